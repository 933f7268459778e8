//! Follows the longest stretches of a set of genes through the graph, for many genomes at once.

use std::ops::RangeInclusive;

use super::{ByNode, Edge, End, Genes, Graph, Nodes, Site};
use crate::cluster::prepare::kept::NONE;
use crate::error::Result;
use crate::system::memory::{TryGrow, filled, zeroed};

/// Stretches that end in the same two nodes, one in each of some genomes of a block.
#[derive(Clone, Copy, Default)]
pub(in crate::cluster) struct Bundle {
    /// At least one.
    pub(in crate::cluster) genomes: u64,
    /// They point outwards.
    pub(in crate::cluster) ends: [End; 2],
    pub(in crate::cluster) block: u32,
    /// They go all the way round, so nothing is beside them.
    pub(in crate::cluster) is_ring: bool,
    /// They may differ between their ends.
    pub(in crate::cluster) is_mixed: bool,
}

impl Bundle {
    #[inline]
    pub(in crate::cluster) fn of_site(Site { genomes, node, block }: Site) -> Self {
        Self { genomes, ends: End::both(node), block, is_ring: false, is_mixed: false }
    }

    #[inline]
    pub(in crate::cluster) fn turned(self) -> Self {
        Self { ends: [self.ends[1], self.ends[0]], ..self }
    }
}

/// Each block of some bundles, which come by block, with all its genomes that have one.
#[inline]
pub(in crate::cluster) fn holders(bundles: &[Bundle]) -> impl Iterator<Item = (u32, u64)> + Clone {
    let by_block = bundles.chunk_by(|one, next| one.block == next.block);
    by_block.map(|own| (own[0].block, own.iter().fold(0, |all, bundle| all | bundle.genomes)))
}

/// The copies that some genomes have in a node.
#[derive(Clone, Copy)]
pub(in crate::cluster) struct Passed {
    /// At least one.
    pub(in crate::cluster) genomes: u64,
    pub(in crate::cluster) node: u32,
    label: u32,
}

/// Holds a set of genes, and finds its stretches.
///
/// A stretch must be found once, though it may be reached from several copies of a gene. So the
/// copies of one gene, the *pivot*, are marked as walks come to them, and none starts or goes on
/// from a marked one.
pub(in crate::cluster) struct Walker<'a> {
    nodes: &'a Nodes,
    genes: &'a Genes,
    /// By label. A gene is in the set if this is at most `depth`, so the set can go back to what it
    /// was at a smaller size without a change here.
    pub(in crate::cluster) depths: Vec<u32>,
    pub(in crate::cluster) depth: u32,
    /// By node: the genomes whose copy is marked. Only the nodes of `marked_nodes` have any.
    marks: ByNode,
    marked_nodes: Vec<u32>,
    /// What the last walk has passed, each copy once.
    pub(in crate::cluster) path: Vec<Passed>,
    /// Scratch, by label: the genomes in which that has met a doubled gene. Only `met_labels` have
    /// any.
    met: Vec<u64>,
    met_labels: Vec<u32>,
    /// Scratch: some genomes, and how many genes in a row of the path were new to just those.
    news: Vec<(u64, usize)>,
    /// The bundles that have yet to go on from their second end, each with whether the first is
    /// final.
    unfinished: Vec<(Bundle, bool)>,
    /// The work done since this was last taken.
    pub(in crate::cluster) steps: usize,
}

impl<'a> Walker<'a> {
    /// The set is empty.
    pub(in crate::cluster) fn new(graph: &'a Graph) -> Result<Self> {
        Ok(Self {
            nodes: &graph.nodes,
            genes: &graph.genes,
            depths: filled(NONE, graph.genes.len())?,
            depth: 0,
            marks: ByNode::new(&graph.nodes)?,
            marked_nodes: Vec::new(),
            met: zeroed(graph.genes.len())?,
            met_labels: Vec::new(),
            news: Vec::new(),
            path: Vec::new(),
            unfinished: Vec::new(),
            steps: 0,
        })
    }

    #[inline]
    pub(in crate::cluster) fn has(&self, label: u32) -> bool {
        self.depths.get(label as usize).is_some_and(|&depth| depth <= self.depth)
    }

    /// Adds a gene to the set, which then has that depth.
    #[inline]
    pub(in crate::cluster) fn admit(&mut self, label: u32, depth: usize) {
        (self.depths[label as usize], self.depth) = (depth as u32, depth as u32);
    }

    /// Those of some genomes that have a gene of the set beside an end.
    #[inline(always)]
    pub(in crate::cluster) fn going_on(&self, end: End, genomes: u64) -> u64 {
        self.nodes.beside(end, genomes, |label| self.has(label))
    }

    /// To be called before the set or the pivot changes.
    #[inline]
    pub(in crate::cluster) fn clear_marks(&mut self) {
        self.marked_nodes.drain(..).for_each(|node| self.marks[node] = 0);
    }

    #[inline]
    pub(in crate::cluster) fn unmarked(&self, node: u32, genomes: u64) -> u64 {
        if self.marked_nodes.is_empty() { genomes } else { genomes & !self.marks[node] }
    }

    /// Marks the copies that some genomes have in a node, and gives those that were not marked.
    #[inline]
    fn mark(&mut self, node: u32, genomes: u64) -> Result<u64> {
        let before = self.marks[node];
        if before == 0 {
            self.marked_nodes.try_push(node)?;
        }
        self.marks[node] |= genomes;
        Ok(genomes & !before)
    }

    /// Adds to `found` the longest stretches that have those of `bundle` in them.
    pub(in crate::cluster) fn extend(
        &mut self,
        bundle: Bundle,
        pivot: u32,
        found: &mut Vec<Bundle>,
    ) -> Result<()> {
        self.path.clear();
        self.walk(bundle, pivot, found)
    }

    /// Adds to `found` the longest stretches around some copies of the pivot, if they have at least
    /// `size` distinct genes. Gives the genomes of those.
    pub(in crate::cluster) fn around(
        &mut self,
        site: Site,
        size: usize,
        found: &mut Vec<Bundle>,
    ) -> Result<u64> {
        self.path.clear();
        let (genomes, node) = (self.unmarked(site.node, site.genomes), site.node);
        if genomes == 0 {
            return Ok(0);
        }
        let (label, start) = (self.nodes.get(node).label, found.len());
        self.path.try_push(Passed { genomes, node, label })?;
        self.walk(Bundle::of_site(site.within(genomes)), label, found)?;
        self.keep_large(size, |_| true, (found, start))
    }

    /// Likewise around a bundle of whole stretches of the set's genes with some `depths`, for so
    /// many further genes. That spares walking through those that it has.
    pub(in crate::cluster) fn beyond(
        &mut self,
        bundle: Bundle,
        pivot: u32,
        (depths, further): (&RangeInclusive<u32>, usize),
        found: &mut Vec<Bundle>,
    ) -> Result<()> {
        let start = found.len();
        self.extend(bundle, pivot, found)?;
        self.keep_large(further, |depth| !depths.contains(&depth), (found, start)).map(drop)
    }

    /// Of the bundles from `start` on, keeps those for which `path` has at least `size` distinct
    /// genes whose depth `counts`, and gives their genomes.
    #[inline]
    fn keep_large(
        &mut self,
        size: usize,
        counts: impl Fn(u32) -> bool,
        (found, start): (&mut Vec<Bundle>, usize),
    ) -> Result<u64> {
        let Self { genes, path, met, met_labels, news, depths, .. } = self;
        news.clear();
        if path.len() >= size {
            let mut last = (0, 0);
            for &Passed { genomes: mut new, label, .. } in &*path {
                // Any other gene is new to each genome that passes it.
                if genes.has_doubled && genes.is_doubled(label) {
                    let met = &mut met[label as usize];
                    new &= if counts(depths[label as usize]) { !*met } else { 0 };
                    *met |= new;
                    met_labels.try_push(label)?;
                }
                if new != last.0 {
                    news.try_push(std::mem::replace(&mut last, (new, 0)))?;
                }
                last.1 += 1;
            }
            news.try_push(last)?;
            met_labels.drain(..).for_each(|label| met[label as usize] = 0);
        }
        let (mut end, mut genomes) = (start, 0);
        for index in start..found.len() {
            let bundle = found[index];
            let own = news.iter().filter(|&&(new, _)| new & bundle.genomes != 0);
            if own.map(|&(_, count)| count).sum::<usize>() >= size {
                (found[end], end, genomes) = (bundle, end + 1, genomes | bundle.genomes);
            }
        }
        found.truncate(end);
        Ok(genomes)
    }

    /// Takes in the set's genes on both sides for as long as there are any, and adds them to
    /// `path`. A bundle forks where its genomes differ, so all stretches of one that is `found` run
    /// through the same new nodes.
    #[inline(never)]
    fn walk(&mut self, bundle: Bundle, pivot: u32, found: &mut Vec<Bundle>) -> Result<()> {
        let (mut next, start) = (Some((bundle, false)), self.path.len());
        while let Some((bundle, is_half_done)) = next.take().or_else(|| self.unfinished.pop()) {
            let (back, mut stopping) = (bundle.ends[0], 0);
            let front = self.walk_together(bundle, pivot)?;
            self.nodes.each_edge(
                (front, bundle.genomes),
                #[inline(always)]
                |Edge { mut genomes, to, label }| {
                    if !self.has(label) {
                        stopping |= genomes;
                        return Ok(());
                    }
                    if to.node() == back.node() {
                        return found.try_push(Bundle {
                            genomes,
                            ends: [back, front],
                            is_ring: true,
                            ..bundle
                        });
                    }
                    if label == pivot {
                        genomes = self.mark(to.node(), genomes)?;
                    }
                    if genomes == 0 {
                        return Ok(());
                    }
                    self.path.try_push(Passed { genomes, node: to.node(), label })?;
                    let longer = Bundle { genomes, ends: [back, to], ..bundle };
                    let waiting = next.replace((longer, is_half_done));
                    waiting.map_or(Ok(()), |waiting| self.unfinished.try_push(waiting))
                },
            )?;
            let stopped = Bundle { genomes: stopping, ends: [front, back], ..bundle };
            if stopping != 0 && is_half_done {
                found.try_push(stopped)?;
            } else if stopping != 0
                && let Some(waiting) = next.replace((stopped, true))
            {
                self.unfinished.try_push(waiting)?;
            }
        }
        self.steps += self.path.len() - start;
        Ok(())
    }

    /// Goes on from the second end while all genomes take one edge and nothing else happens, as is
    /// mostly so. Gives the end that it comes to.
    #[inline(always)]
    fn walk_together(&mut self, bundle: Bundle, pivot: u32) -> Result<End> {
        let Bundle { genomes, ends: [back, mut front], .. } = bundle;
        let (nodes, depths, depth) = (self.nodes, &self.depths[..], self.depth);
        // Out of `self`, its length stays in a register.
        let mut path = std::mem::take(&mut self.path);
        loop {
            let Edge { genomes: taking, to, label } = nodes.some_edge(front, genomes);
            let is_member = depths.get(label as usize).is_some_and(|&own| own <= depth);
            if taking != genomes || !is_member || label == pivot || to.node() == back.node() {
                self.path = path;
                return Ok(front);
            }
            path.try_push(Passed { genomes, node: to.node(), label })?;
            front = to;
        }
    }
}
