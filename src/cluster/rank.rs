//! Goes down the clusters, and tells which of them say little that is new.

use super::find::{Found, GeneSet, Task};
use super::graph::walk::{Bundle, Walker};
use super::graph::{Places, Site};
use super::prepare::kept::NONE;
use super::progress::Progress;
use crate::error::Result;
use crate::system::bits::count_ones;
use crate::system::memory::{TryGrow, collected, copied, filled, with_capacity, zeroed};
use crate::system::prefetch::prefetch;

/// The places that the search has left lie anywhere in memory, so they are asked for so many sets early.
const FETCHED_AHEAD: usize = 4;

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
pub(super) fn rank(
    sets: Vec<Found>,
    task: Task<'_>,
    progress: &mut Progress<'_>,
) -> Result<(Vec<Listed>, Ranking)> {
    let (total, lists_all) = (sets.len(), task.request.options.redundant);
    let (mut walker, mut found) = (Walker::new(task.graph)?, Places::default());
    let (mut coverage, mut sets) = (Coverage::new(task)?, sets.into_iter());
    let (mut listed, mut redundant) = (Vec::new(), Vec::new());
    while let Some((set, known)) = sets.next() {
        if let Some((set, known)) = sets.as_slice().get(FETCHED_AHEAD) {
            prefetch(set.ranks.as_ptr());
            known.copies.chunks(4).for_each(|line| prefetch(line.as_ptr()));
        }
        let work = set.ranks.len() + std::mem::take(&mut walker.steps);
        progress.advance(work, (total - sets.len(), total))?;
        if !lists_all && coverage.leaves_little_of(&set) {
            continue;
        }
        let is_known = !known.copies.is_empty();
        if !is_known {
            find_places(task, &set, &mut walker, &mut found)?;
        }
        let copies = if is_known { &known.copies } else { &found.copies };
        let is_redundant = coverage.has_most_of(copies);
        if !is_redundant {
            coverage.add(copies);
        }
        if lists_all || !is_redundant {
            let bundles = if is_known { known.bundles } else { copied(&found.bundles)? };
            let list = if is_redundant { &mut redundant } else { &mut listed };
            list.try_push(Listed { set, bundles })?;
        }
    }
    let leading = listed.len();
    listed.try_reserve(redundant.len())?;
    listed.append(&mut redundant);
    Ok((listed, Ranking { leading, redundant: total - leading, covered_copies: coverage.copies }))
}

/// Each place has a copy of the set's rarest gene, so only those are tried. The walker's set is empty.
fn find_places(
    Task { kept, graph, .. }: Task<'_>,
    set: &GeneSet,
    walker: &mut Walker<'_>,
    places: &mut Places,
) -> Result<()> {
    let rarest = set.labels(kept).min_by_key(|&label| graph.genes.copies(label));
    let pivots = rarest.map_or(&[][..], |label| graph.genes.sites(label));
    pivots.iter().for_each(|site| prefetch(&graph.nodes[site.node]));
    set.labels(kept).for_each(|label| walker.depths[label as usize] = 0);
    places.find(walker, pivots.iter().copied(), set.ranks.len())?;
    set.labels(kept).for_each(|label| walker.depths[label as usize] = NONE);
    Ok(())
}

/// The gene copies that lie in places of leading clusters are *covered*.
struct Coverage<'a> {
    task: Task<'a>,
    /// By node: the genomes whose copy is covered.
    covered: Vec<u64>,
    /// The number of all those copies; and by label, of the others.
    copies: usize,
    uncovered: Vec<u32>,
    /// Scratch, by lineage: how many more of its copies in a cluster's places are covered than not. Only
    /// the lineages of `holding` have a count.
    leads: Vec<Option<i64>>,
    holding: Vec<u32>,
}

impl<'a> Coverage<'a> {
    fn new(task: Task<'a>) -> Result<Self> {
        let Task { request, graph, .. } = task;
        let lineages = request.lineages.as_ref().map_or(0, |lineages| lineages.count());
        Ok(Self {
            task,
            covered: zeroed(graph.nodes.len())?,
            copies: 0,
            uncovered: collected((0..graph.genes.len() as u32).map(|l| graph.genes.copies(l)))?,
            leads: filled(None, lineages)?,
            holding: with_capacity(lineages)?,
        })
    }

    fn add(&mut self, copies: &[Site]) {
        for &Site { genomes, node, .. } in copies {
            let new = count_ones(genomes & !self.covered[node as usize]);
            self.covered[node as usize] |= genomes;
            self.copies += new as usize;
            if self.task.request.lineages.is_none() {
                self.uncovered[self.task.graph.nodes[node].label as usize] -= new;
            }
        }
    }

    /// Whether a cluster is redundant wherever its places are, as most are at a high quorum: its genes
    /// have so few uncovered copies that those cannot be half of the places' copies.
    fn leaves_little_of(&self, set: &GeneSet) -> bool {
        let uncovered = set.labels(self.task.kept).map(|l| self.uncovered[l as usize] as usize);
        self.task.request.lineages.is_none()
            && 2 * uncovered.sum::<usize>() < set.ranks.len() * set.support
    }

    /// Whether the cluster with these copies in its places is redundant: if more than half of them are
    /// covered, or with lineages, if that is so in more than half of those.
    fn has_most_of(&mut self, copies: &[Site]) -> bool {
        let lead = |node: u32, genomes: u64| {
            let covered = genomes & self.covered[node as usize];
            2 * i64::from(count_ones(covered)) - i64::from(count_ones(genomes))
        };
        if self.task.request.lineages.is_none() {
            return copies.iter().map(|site| lead(site.node, site.genomes)).sum::<i64>() > 0;
        }
        if copies.iter().all(|site| site.genomes & self.covered[site.node as usize] == 0) {
            return false;
        }
        for &Site { node, block, genomes } in copies {
            for (lineage, own) in self.task.request.roll.by_voter(block, genomes) {
                *self.leads[lineage as usize].get_or_insert_with(|| {
                    self.holding.push(lineage);
                    0
                }) += lead(node, own);
            }
        }
        let lineages = self.holding.len();
        let leads = self.holding.drain(..).map(|lineage| self.leads[lineage as usize].take());
        2 * leads.filter(|&lead| lead > Some(0)).count() > lineages
    }
}
