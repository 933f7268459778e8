//! Follows the longest stretches of a set of genes through the graph, for many genomes at once.

use super::{End, Graph};
use crate::cluster::prepare::kept::NONE;
use crate::error::Result;
use crate::system::memory::{TryGrow, filled, with_capacity, zeroed};

/// Stretches that end in the same two nodes, one in each of some genomes of a block.
#[derive(Clone, Copy)]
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
    /// By label: the genomes in which a walk has met it. Only the genes of `met_genes` have any.
    met: Vec<u64>,
    met_genes: Vec<u32>,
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
            met_genes: with_capacity(graph.genes.len())?,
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
        if bundle.beside == [gene; 2] {
            return self.extend(bundle, gene, |_, _, _| Ok(()), found);
        }
        let side = usize::from(bundle.beside[1] == gene);
        let (end, other_end, other_beside) =
            (bundle.ends[side], bundle.ends[1 - side], bundle.beside[1 - side]);
        // Mostly the stretch ends right after the gene. No other walk can then come to that copy.
        let mut going_on = 0;
        for edge in self.graph.edges.of(end.0) {
            let genomes = bundle.genomes & edge.genomes;
            if self.has(edge.beside) {
                going_on |= genomes;
            } else if genomes != 0 {
                found(Bundle {
                    genomes,
                    ends: [other_end, edge.to],
                    beside: [other_beside, edge.beside],
                    ..bundle
                })?;
            }
        }
        self.steps += 1;
        if going_on == 0 {
            return Ok(());
        }
        self.extend(Bundle { genomes: going_on, ..bundle }, gene, |_, _, _| Ok(()), found)
    }

    /// Adds to `whole` the longest stretches around the copies that `genomes` have in `node`, if
    /// they have all `size` genes of the set. The node's gene is the pivot. `visit` hears of each
    /// node on the way and its genomes, whole or not. Gives the genomes of the whole stretches.
    pub(in crate::cluster) fn around(
        &mut self,
        (node, genomes): (u32, u64),
        size: usize,
        whole: &mut Vec<Bundle>,
        mut visit: impl FnMut(u32, u64) -> Result<()>,
    ) -> Result<u64> {
        let genomes = self.mark(node, genomes)?;
        if genomes == 0 {
            return Ok(0);
        }
        let (pivot, start) = (self.graph.node(node).label, whole.len());
        let (mut met, mut met_genes) =
            (std::mem::take(&mut self.met), std::mem::take(&mut self.met_genes));
        let mut meet = |label: u32, node: u32, genomes: u64| {
            if met[label as usize] == 0 {
                met_genes.push(label);
            }
            met[label as usize] |= genomes;
            visit(node, genomes)
        };
        meet(pivot, node, genomes)?;
        self.extend(Bundle::of_node(self.graph, node, genomes), pivot, meet, |bundle| {
            whole.try_push(bundle)
        })?;

        let mut with_all = if met_genes.len() == size { genomes } else { 0 };
        met_genes.drain(..).for_each(|label| with_all &= std::mem::take(&mut met[label as usize]));
        (self.met, self.met_genes) = (met, met_genes);
        let mut end = start;
        for index in start..whole.len() {
            whole[end] = Bundle { genomes: whole[index].genomes & with_all, ..whole[index] };
            end += usize::from(whole[end].genomes != 0);
        }
        whole.truncate(end);
        Ok(with_all)
    }

    /// Takes in the set's genes on both sides for as long as there are any. A bundle forks where its
    /// genomes differ, so all stretches of one that is `found` run through the same new nodes.
    #[inline(never)]
    fn extend(
        &mut self,
        bundle: Bundle,
        pivot: u32,
        mut visit: impl FnMut(u32, u32, u64) -> Result<()>,
        mut found: impl FnMut(Bundle) -> Result<()>,
    ) -> Result<()> {
        let mut next = Some(bundle);
        while let Some(mut bundle) = next.take().or_else(|| self.forks.pop()) {
            if !self.has(bundle.beside[1]) {
                if !self.has(bundle.beside[0]) {
                    found(bundle)?;
                    continue;
                }
                bundle.ends.reverse();
                bundle.beside.reverse();
            }
            let Bundle { ends: [fixed, end], beside: [fixed_beside, gene], .. } = bundle;
            self.steps += 1;
            for edge in self.graph.edges.of(end.0) {
                let mut genomes = bundle.genomes & edge.genomes;
                if genomes != 0 && edge.to.node() == fixed.node() {
                    found(Bundle { genomes, beside: [NONE; 2], is_ring: true, ..bundle })?;
                    continue;
                }
                if gene == pivot && genomes != 0 {
                    genomes = self.mark(edge.to.node(), genomes)?;
                }
                if genomes != 0 {
                    visit(gene, edge.to.node(), genomes)?;
                    let moved = Bundle {
                        genomes,
                        ends: [fixed, edge.to],
                        beside: [fixed_beside, edge.beside],
                        ..bundle
                    };
                    if let Some(fork) = next.replace(moved) {
                        self.forks.try_push(fork)?;
                    }
                }
            }
        }
        Ok(())
    }
}
