//! Follows the longest stretches of a set of genes through the graph, for many genomes at once.

use super::{End, Graph};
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
    /// The labels beyond the ends; [`NONE`] where the line ends, and for a whole ring.
    pub(in crate::cluster) beside: [u32; 2],
    pub(in crate::cluster) block: u32,
    pub(in crate::cluster) is_ring: bool,
}

impl Bundle {
    /// The copies of a node that some of its genomes have.
    #[inline]
    pub(in crate::cluster) fn of_node(graph: &Graph, index: u32, genomes: u64) -> Self {
        let (node, ends) = (graph.node(index), [false, true].map(|side| End::new(index, side)));
        Self { genomes, ends, beside: node.beside, block: node.block, is_ring: false }
    }
}

/// Each block of some bundles, which come by block, with all its genomes that have one.
#[inline]
pub(in crate::cluster) fn holders(bundles: &[Bundle]) -> impl Iterator<Item = (u32, u64)> {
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
/// copies of one gene, the *pivot*, are marked as they are met, and a walk ends at a marked one.
pub(in crate::cluster) struct Walker<'a> {
    graph: &'a Graph,
    /// By label. A gene is in the set if this is at most `depth`, so the set can go back to what it
    /// was at a smaller size without a change here.
    pub(in crate::cluster) depths: Vec<u32>,
    pub(in crate::cluster) depth: u32,
    /// By node: the genomes whose copy is marked. Only the nodes of `marked_nodes` have any.
    marks: Vec<u64>,
    marked_nodes: Vec<u32>,
    /// What the last walk [`around`](Self::around) a node has passed, each copy once.
    pub(in crate::cluster) path: Vec<Passed>,
    /// Scratch, by label: the genomes in which that has met the gene. It is 0 between calls.
    met: Vec<u64>,
    /// The bundles that forked off the one at hand.
    forks: Vec<Bundle>,
    /// The work done since this was last taken.
    pub(in crate::cluster) steps: usize,
}

impl<'a> Walker<'a> {
    /// The set is empty.
    pub(in crate::cluster) fn new(graph: &'a Graph) -> Result<Self> {
        Ok(Self {
            graph,
            depths: filled(NONE, graph.genes.len())?,
            depth: 0,
            marks: zeroed(graph.nodes.len())?,
            marked_nodes: Vec::new(),
            met: zeroed(graph.genes.len())?,
            path: Vec::new(),
            forks: Vec::new(),
            steps: 0,
        })
    }

    #[inline]
    pub(in crate::cluster) fn has(&self, label: u32) -> bool {
        self.depths.get(label as usize).is_some_and(|&depth| depth <= self.depth)
    }

    /// To be called before the set or the pivot changes.
    #[inline]
    pub(in crate::cluster) fn clear_marks(&mut self) {
        self.marked_nodes.drain(..).for_each(|node| self.marks[node as usize] = 0);
    }

    #[inline]
    pub(in crate::cluster) fn unmarked(&self, node: u32, genomes: u64) -> u64 {
        if self.marked_nodes.is_empty() { genomes } else { genomes & !self.marks[node as usize] }
    }

    /// Marks the copies that some genomes have in a node, and gives those that were not marked.
    #[inline]
    fn mark(&mut self, node: u32, genomes: u64) -> Result<u64> {
        let before = self.marks[node as usize];
        if before == 0 {
            self.marked_nodes.try_push(node)?;
        }
        self.marks[node as usize] |= genomes;
        Ok(genomes & !before)
    }

    /// Takes in `gene`, the pivot, which is beside a bundle of longest stretches of the set's other
    /// genes. Gives `found` the longest stretches that come of it.
    #[inline]
    pub(in crate::cluster) fn take_in(
        &mut self,
        bundle: Bundle,
        gene: u32,
        mut found: impl FnMut(Bundle) -> Result<()>,
    ) -> Result<()> {
        self.steps += 1;
        // Mostly the stretch ends right after the gene. No other walk can then come to that copy.
        let side = usize::from(bundle.beside[1] == gene);
        let (other_end, other_beside) = (bundle.ends[1 - side], bundle.beside[1 - side]);
        let (mut left, mut going_on) =
            if other_beside == gene { (0, bundle.genomes) } else { (bundle.genomes, 0) };
        while left != 0 {
            let (genomes, edge) = self.graph.some_edge(bundle.ends[side], left);
            if self.has(edge.beside) {
                going_on |= genomes;
            } else {
                found(Bundle {
                    genomes,
                    ends: [other_end, edge.to],
                    beside: [other_beside, edge.beside],
                    ..bundle
                })?;
            }
            left &= !genomes;
        }
        if going_on == 0 {
            return Ok(());
        }
        self.path.clear();
        self.extend(Bundle { genomes: going_on, ..bundle }, gene, found)
    }

    /// Adds to `whole` the longest stretches around the copies that `genomes` have in `node`, if they
    /// have all `size` genes of the set. The node's gene is the pivot. Gives the genomes of those.
    ///
    /// `partial` hears of each bundle that lacks a gene, and can ask which genomes have met any gene.
    pub(in crate::cluster) fn around(
        &mut self,
        (node, genomes): (u32, u64),
        size: usize,
        whole: &mut Vec<Bundle>,
        partial: impl FnMut(Bundle, &[u64]),
    ) -> Result<u64> {
        self.path.clear();
        let genomes = self.mark(node, genomes)?;
        if genomes == 0 {
            return Ok(0);
        }
        let (label, start) = (self.graph.node(node).label, whole.len());
        self.path.try_push(Passed { genomes, node, label })?;
        self.extend(Bundle::of_node(self.graph, node, genomes), label, |bundle| {
            whole.try_push(bundle)
        })?;
        Ok(self.keep_whole(genomes, size, (whole, start), partial))
    }

    /// Likewise around a bundle of whole stretches of the set as it was at `depth`, which lacked so many
    /// genes. That spares walking through those that it had.
    pub(in crate::cluster) fn beyond(
        &mut self,
        bundle: Bundle,
        pivot: u32,
        (depth, lacked): (u32, usize),
        whole: &mut Vec<Bundle>,
    ) -> Result<()> {
        self.path.clear();
        let start = whole.len();
        self.extend(bundle, pivot, |bundle| whole.try_push(bundle))?;
        self.path.retain(|passed| self.depths[passed.label as usize] > depth);
        self.keep_whole(bundle.genomes, lacked, (whole, start), |_, _| {});
        Ok(())
    }

    /// Of the bundles from `start` on, keeps the genomes in which `path` has `size` distinct genes.
    #[inline]
    fn keep_whole(
        &mut self,
        genomes: u64,
        size: usize,
        (whole, start): (&mut Vec<Bundle>, usize),
        mut partial: impl FnMut(Bundle, &[u64]),
    ) -> u64 {
        let (met, mut distinct) = (&mut self.met[..], 0);
        for passed in &self.path {
            distinct += usize::from(met[passed.label as usize] == 0);
            met[passed.label as usize] |= passed.genomes;
        }
        let with_each = self.path.iter().map(|passed| met[passed.label as usize]);
        let with_all =
            if distinct == size { with_each.fold(genomes, |all, each| all & each) } else { 0 };
        let mut end = start;
        for index in start..whole.len() {
            let bundle = whole[index];
            if bundle.genomes & !with_all != 0 {
                partial(Bundle { genomes: bundle.genomes & !with_all, ..bundle }, met);
            }
            whole[end] = Bundle { genomes: bundle.genomes & with_all, ..bundle };
            end += usize::from(bundle.genomes & with_all != 0);
        }
        whole.truncate(end);
        self.path.iter().for_each(|passed| met[passed.label as usize] = 0);
        with_all
    }

    /// Takes in the set's genes on both sides for as long as there are any, and adds them to `path`.
    /// A bundle forks where its genomes differ, so all stretches of one that is `found` run through
    /// the same new nodes.
    #[inline(never)]
    fn extend(
        &mut self,
        bundle: Bundle,
        pivot: u32,
        mut found: impl FnMut(Bundle) -> Result<()>,
    ) -> Result<()> {
        let (mut next, start) = (Some(bundle), self.path.len());
        while let Some(mut bundle) = next.take().or_else(|| self.forks.pop()) {
            for side in [1, 0] {
                self.extend_side(&mut bundle, side, pivot)?;
            }
            if bundle.genomes != 0 {
                found(bundle)?;
            }
        }
        self.steps += self.path.len() - start;
        Ok(())
    }

    /// The bundle is left with no genome if all meet a marked copy.
    #[inline(always)]
    fn extend_side(&mut self, bundle: &mut Bundle, side: usize, pivot: u32) -> Result<()> {
        let (mut end, mut label, mut genomes) =
            (bundle.ends[side], bundle.beside[side], bundle.genomes);
        while genomes != 0 && self.has(label) {
            let (taking, edge) = self.graph.some_edge(end, genomes);
            if taking != genomes {
                let mut fork = Bundle { genomes: genomes & !taking, ..*bundle };
                (fork.ends[side], fork.beside[side], genomes) = (end, label, taking);
                self.forks.try_push(fork)?;
            }
            let node = edge.to.node();
            if node == bundle.ends[1 - side].node() {
                (bundle.is_ring, bundle.beside, label) = (true, [NONE; 2], NONE);
                break;
            }
            if label == pivot {
                genomes = self.mark(node, genomes)?;
            }
            if genomes != 0 {
                self.path.try_push(Passed { genomes, node, label })?;
            }
            (end, label) = (edge.to, edge.beside);
        }
        (bundle.ends[side], bundle.beside[side], bundle.genomes) = (end, label, genomes);
        Ok(())
    }
}
