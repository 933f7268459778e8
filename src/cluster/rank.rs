//! Goes down the clusters, and tells which of them say little that is new.

use super::find::{Found, GeneSet, Task, Whereabouts};
use super::graph::walk::{Bundle, Walker};
use super::graph::{ByNode, Places, Site};
use super::prepare::kept::NONE;
use super::progress::Progress;
use crate::error::Result;
use crate::system::bits::count_ones;
use crate::system::memory::{TryGrow, copied, filled, with_capacity};
use crate::system::prefetch::prefetch;

/// Whether its copies are covered is asked so many turns before that of a cluster.
const FETCHED_AHEAD: usize = 2;

/// A cluster of the list.
pub(super) struct Listed {
    pub(super) set: GeneSet,
    /// Those of its [`Places`].
    pub(super) bundles: Vec<Bundle>,
}

pub(super) struct Ranking {
    /// How many clusters are not redundant, and how many are.
    pub(super) leading: usize,
    pub(super) redundant: usize,
    /// The gene copies in the places of the leading ones.
    pub(super) covered_copies: usize,
}

/// Gives the list: the leading clusters, and then the redundant ones if they were asked for.
#[inline(never)]
pub(super) fn rank(
    sets: Found,
    task: Task<'_>,
    progress: &mut Progress<'_>,
) -> Result<(Vec<Listed>, Ranking)> {
    let (total, lists_all) = (sets.len(), task.request.options.redundant);
    let (mut coverage, mut finder) = (Coverage::new(task)?, PlaceFinder::new(task)?);
    let (mut listed, mut redundant) = (Vec::new(), Vec::new());
    for (turn, (set, kept)) in (0..).map_while(|turn| sets.get(turn)).enumerate() {
        sets.fetch_after(turn);
        if let Some((_, Whereabouts { nodes, .. })) = sets.get(turn + FETCHED_AHEAD) {
            nodes.iter().for_each(|&node| prefetch(&coverage.covered[node]));
        }
        let work = set.ranks.len() + std::mem::take(&mut finder.walker.steps);
        progress.advance(work, (turn, total))?;
        let bundles = if kept.nodes.is_empty() {
            finder.narrow_to(kept.holders);
            if !lists_all && coverage.leaves_little_of(&set, &finder.possible) {
                continue;
            }
            finder.find(&set)?;
            &finder.places.bundles
        } else {
            finder.places.list_copies(kept.bundles, kept.nodes)?;
            kept.bundles
        };
        let copies = &finder.places.copies;
        let is_redundant = coverage.has_most_of(copies);
        if !is_redundant {
            coverage.add(copies);
        }
        if lists_all || !is_redundant {
            let list = if is_redundant { &mut redundant } else { &mut listed };
            list.try_push(Listed { set: set.try_to_owned()?, bundles: copied(bundles)? })?;
        }
    }
    let leading = listed.len();
    listed.try_reserve(redundant.len())?;
    listed.append(&mut redundant);
    let covered_copies = coverage.covered.count();
    Ok((listed, Ranking { leading, redundant: total - leading, covered_copies }))
}

/// Finds the places that the search has not kept.
struct PlaceFinder<'a> {
    task: Task<'a>,
    /// Its set is empty between calls.
    walker: Walker<'a>,
    /// These two are for the set at hand. By block: the genomes that may hold it.
    possible: Vec<u64>,
    places: Places,
}

impl<'a> PlaceFinder<'a> {
    fn new(task: Task<'a>) -> Result<Self> {
        let (walker, possible) = (Walker::new(task.graph)?, filled(0, task.request.roll.blocks())?);
        Ok(Self { task, walker, possible, places: Places::default() })
    }

    /// To the holders, unless they are unknown.
    fn narrow_to(&mut self, holders: &[(u32, u64)]) {
        self.possible.fill(if holders.is_empty() { u64::MAX } else { 0 });
        holders.iter().for_each(|&(block, genomes)| self.possible[block as usize] = genomes);
    }

    /// Each place has a copy of the set's rarest gene, so only those are tried.
    fn find(&mut self, set: &GeneSet<&[u32]>) -> Result<()> {
        let Self { task: Task { kept, graph, .. }, walker, possible, places } = self;
        let rarest = set.labels(kept).min_by_key(|&label| graph.genes.copies(label));
        let sites = rarest.map_or(&[][..], |label| graph.genes.sites(label));
        sites.iter().for_each(|site| graph.nodes.fetch_node(site.node));
        let pivots = sites.iter().map(|site| site.within(possible[site.block as usize]));
        set.labels(kept).for_each(|label| walker.depths[label as usize] = 0);
        places.find(walker, pivots, set.ranks.len())?;
        set.labels(kept).for_each(|label| walker.depths[label as usize] = NONE);
        Ok(())
    }
}

/// The gene copies that lie in places of leading clusters are *covered*.
struct Coverage<'a> {
    task: Task<'a>,
    /// By node: the genomes whose copy is covered.
    covered: ByNode,
    /// Scratch, by lineage: how many more of its copies in a cluster's places are covered than not.
    /// Only the lineages of `holding` have a count.
    leads: Vec<Option<i64>>,
    holding: Vec<u32>,
}

impl<'a> Coverage<'a> {
    fn new(task: Task<'a>) -> Result<Self> {
        let Task { request, graph, .. } = task;
        let lineages = request.lineages.as_ref().map_or(0, |lineages| lineages.count());
        Ok(Self {
            task,
            covered: ByNode::new(&graph.nodes)?,
            leads: filled(None, lineages)?,
            holding: with_capacity(lineages)?,
        })
    }

    fn add(&mut self, copies: &[Site]) {
        copies.iter().for_each(|site| self.covered[site.node] |= site.genomes);
    }

    /// Whether a cluster is redundant wherever its places are, as most are. To lead, it needs
    /// uncovered copies of half of its genes for each voter, or for half of its lineages. The
    /// genomes that may hold it, by block, may not have so many anywhere.
    fn leaves_little_of(&self, set: &GeneSet<&[u32]>, possible: &[u64]) -> bool {
        let (Task { request, kept, graph, .. }, mut uncovered) = (self.task, 0);
        let needed =
            (set.ranks.len() * set.votes).div_ceil(if request.lineages.is_some() { 4 } else { 2 });
        set.labels(kept).flat_map(|label| graph.genes.sites(label)).all(|site| {
            let genomes = site.genomes & possible[site.block as usize];
            if genomes != 0 {
                uncovered += count_ones(genomes & !self.covered[site.node]) as usize;
            }
            uncovered < needed
        })
    }

    /// Whether the cluster with these copies in its places is redundant: if more than half of them
    /// are covered, or with lineages, if that is so in more than half of those.
    fn has_most_of(&mut self, copies: &[Site]) -> bool {
        let lead = |node: u32, genomes: u64| {
            let covered = genomes & self.covered[node];
            2 * i64::from(count_ones(covered)) - i64::from(count_ones(genomes))
        };
        if self.task.request.lineages.is_none() {
            return copies.iter().map(|site| lead(site.node, site.genomes)).sum::<i64>() > 0;
        }
        if copies.iter().all(|site| site.genomes & self.covered[site.node] == 0) {
            return false;
        }
        // Those of one bundle come together.
        for same in
            copies.chunk_by(|one, next| (one.block, one.genomes) == (next.block, next.genomes))
        {
            let Site { block, genomes, .. } = same[0];
            // Mostly a node is covered in all of them or in none.
            let (mut in_each, mut is_mixed) = (0, false);
            for site in same {
                let covered = genomes & self.covered[site.node];
                in_each += if covered == 0 { -1 } else { 1 };
                is_mixed |= (covered != 0) & (covered != genomes);
            }
            for (lineage, own) in self.task.request.roll.by_voter(block, genomes) {
                *self.leads[lineage as usize].get_or_insert_with(|| {
                    self.holding.push(lineage);
                    0
                }) += match is_mixed {
                    true => same.iter().map(|site| lead(site.node, own)).sum(),
                    false => in_each * i64::from(count_ones(own)),
                };
            }
        }
        let lineages = self.holding.len();
        let leads = self.holding.drain(..).map(|lineage| self.leads[lineage as usize].take());
        2 * leads.filter(|&lead| lead > Some(0)).count() > lineages
    }
}
