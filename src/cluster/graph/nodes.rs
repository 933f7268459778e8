//! The nodes and edges of all blocks.
//!
//! A node has two *ends*, upstream and downstream by the gene's own strand, so a stretch that is
//! written the other way round has the same edges. Each genome of a node takes exactly one edge
//! from each end.
//!
//! A node lies between its edges, so that one wait for memory brings both. Each list runs outwards
//! from its commonest edge. It has no length: it is over when each genome has had its edge.
//!
//! ```text
//!     … upstream 1, upstream 0, node, downstream 0, downstream 1 …
//! ```

use std::convert::Infallible;
use std::hint::select_unpredictable;
use std::ops::{Index, IndexMut};

use crate::error::{Result, refuse};
use crate::system::bits::count_ones;
use crate::system::memory::{TryGrow, with_capacity, zeroed};
use crate::system::prefetch::{CACHE_LINE, prefetch};

/// A node takes two cells. With an edge for each end, it is so many from the next at least.
const LEAST_CELLS: usize = 4;

/// Room is reserved for a further edge to every so many gene copies. Only unrelated genomes need
/// more.
const COPIES_PER_EDGE: usize = 4;

/// Twice the index of a node, plus 1 for its downstream end.
#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub(in crate::cluster) struct End(u32);

impl End {
    /// Where an edge leads at the end of a line.
    pub(super) const NOWHERE: Self = Self(u32::MAX);

    #[inline]
    pub(super) fn new(node: u32, is_downstream: bool) -> Self {
        Self(node << 1 | u32::from(is_downstream))
    }

    #[inline]
    pub(in crate::cluster) fn both(node: u32) -> [Self; 2] {
        [Self::new(node, false), Self::new(node, true)]
    }

    #[inline]
    pub(in crate::cluster) fn node(self) -> u32 {
        self.0 >> 1
    }

    /// Among the ends of all nodes.
    #[inline]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }

    /// 0 upstream, and 1 downstream.
    #[inline]
    pub(super) fn side(self) -> usize {
        (self.0 & 1) as usize
    }

    #[inline]
    pub(super) fn other(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// Leads from an end through the next node.
#[derive(Clone, Copy, Default)]
pub(in crate::cluster) struct Edge {
    /// Those that take it.
    pub(in crate::cluster) genomes: u64,
    /// The far end of the next node.
    pub(in crate::cluster) to: End,
    /// The label of that node, or `NONE` where the line ends.
    pub(in crate::cluster) label: u32,
}

#[derive(Clone, Copy)]
pub(in crate::cluster) struct Node {
    /// The genomes with a copy here, of which there is one at least; and those that have it
    /// reversed.
    pub(super) genomes: u64,
    pub(super) reversed: u64,
    pub(in crate::cluster) label: u32,
    /// Where its part of the graph's positions starts.
    pub(super) first_position: u32,
}

pub(in crate::cluster) struct Nodes {
    /// Block after block, each along its genomes. A node is stored as two edges that lead nowhere,
    /// and its index is that of the first.
    cells: Vec<Edge>,
}

impl Nodes {
    /// For so many gene copies, with about that many nodes or fewer.
    pub(super) fn new(copies: usize, nodes: usize) -> Result<Self> {
        Ok(Self {
            cells: with_capacity(LEAST_CELLS * copies.min(nodes) + copies / COPIES_PER_EDGE)?,
        })
    }

    /// Adds a node with the edges of each end, the commonest first, and gives its index.
    #[inline(always)]
    pub(super) fn push(&mut self, node: Node, [upstream, downstream]: [&[Edge]; 2]) -> Result<u32> {
        upstream.iter().rev().try_for_each(|&edge| self.cells.try_push(edge))?;
        let index = self.cells.len() as u32;
        for (genomes, label) in [(node.genomes, node.label), (node.reversed, node.first_position)] {
            self.cells.try_push(Edge { genomes, to: End::NOWHERE, label })?;
        }
        downstream.iter().try_for_each(|&edge| self.cells.try_push(edge))?;
        Ok(index)
    }

    /// The edges from the cell `start` on lead to nodes by their numbers. This gives them those
    /// `indices` instead.
    pub(super) fn link(&mut self, start: usize, indices: &[u32]) {
        for Edge { to, .. } in &mut self.cells[start..] {
            let index = indices[(to.node() as usize).min(indices.len() - 1)];
            *to = select_unpredictable(*to == End::NOWHERE, *to, End::new(index, to.side() == 1));
        }
    }

    pub(super) fn cells(&self) -> usize {
        self.cells.len()
    }

    #[inline(always)]
    pub(in crate::cluster) fn get(&self, node: u32) -> Node {
        let cells = &self.cells[node as usize..][..2];
        let [(genomes, label), (reversed, first_position)] =
            [cells[0], cells[1]].map(|cell| (cell.genomes, cell.label));
        Node { genomes, reversed, label, first_position }
    }

    /// The cell of an end's commonest edge, and the step to the next.
    #[inline(always)]
    fn list_of(end: End) -> (usize, isize) {
        ((end.node() as usize + 3 * end.side()).wrapping_sub(1), 2 * end.side() as isize - 1)
    }

    /// Gives `take` the edges of an end until each of some genomes has had its own, or it fails.
    /// Each comes with those of them that take it, who may be none.
    #[inline(always)]
    pub(in crate::cluster) fn scan<E>(
        &self,
        (end, mut genomes): (End, u64),
        mut take: impl FnMut(Edge) -> std::result::Result<(), E>,
    ) -> std::result::Result<(), E> {
        debug_assert!(genomes & !self.get(end.node()).genomes == 0);
        let (cells, (mut cell, step)) = (&self.cells[..], Self::list_of(end));
        loop {
            let edge = cells[cell];
            take(Edge { genomes: edge.genomes & genomes, ..edge })?;
            (genomes, cell) = (genomes & !edge.genomes, cell.wrapping_add_signed(step));
            if genomes == 0 {
                return Ok(());
            }
        }
    }

    /// Likewise only those that some take.
    #[inline(always)]
    pub(in crate::cluster) fn each_edge<E>(
        &self,
        from: (End, u64),
        mut take: impl FnMut(Edge) -> std::result::Result<(), E>,
    ) -> std::result::Result<(), E> {
        self.scan(
            from,
            #[inline(always)]
            |edge| if edge.genomes == 0 { Ok(()) } else { take(edge) },
        )
    }

    /// The first of those. There must be a genome.
    #[inline(always)]
    pub(in crate::cluster) fn some_edge(&self, end: End, genomes: u64) -> Edge {
        let (mut cell, step) = Self::list_of(end);
        let mut edge = self.cells[cell];
        while edge.genomes & genomes == 0 {
            std::hint::cold_path();
            cell = cell.wrapping_add_signed(step);
            edge = self.cells[cell];
        }
        Edge { genomes: edge.genomes & genomes, ..edge }
    }

    /// Those of some genomes that have, beside an end, a gene whose label passes a test.
    #[inline(always)]
    pub(in crate::cluster) fn beside(
        &self,
        end: End,
        genomes: u64,
        test: impl Fn(u32) -> bool,
    ) -> u64 {
        let mut passing = 0;
        let Ok(()) = self.scan::<Infallible>((end, genomes), |edge| {
            passing |= select_unpredictable(test(edge.label), edge.genomes, 0);
            Ok(())
        });
        passing
    }

    /// Those of some genomes that do not have a gene beside either of two ends.
    #[inline(always)]
    pub(in crate::cluster) fn apart_from(&self, gene: u32, ends: [End; 2], genomes: u64) -> u64 {
        // Mostly one of the commonest edges has them all, which is seen with no branch to
        // mispredict.
        let by_commonest = |end: End| {
            let edge = self.cells[Self::list_of(end).0];
            select_unpredictable(edge.label == gene, edge.genomes, 0)
        };
        let mut left = genomes & !(by_commonest(ends[0]) | by_commonest(ends[1]));
        if left != 0 {
            left ^= self.beside(ends[1], left, |label| label == gene);
            left ^= self.beside(ends[0], left, |label| label == gene);
        }
        left
    }

    /// Asks for the first edges of an end, which will soon be needed.
    #[inline(always)]
    pub(in crate::cluster) fn fetch(&self, end: End) {
        let (cell, step) = Self::list_of(end);
        let first = self.cells.as_ptr().wrapping_add(cell);
        prefetch(first);
        prefetch(first.wrapping_byte_offset(step * CACHE_LINE as isize));
    }

    /// Likewise for a node.
    #[inline(always)]
    pub(in crate::cluster) fn fetch_head(&self, node: u32) {
        (0..2).for_each(|cell| prefetch(self.cells.as_ptr().wrapping_add(node as usize + cell)));
    }

    /// And for the first edges of both its ends too.
    #[inline(always)]
    pub(in crate::cluster) fn fetch_node(&self, node: u32) {
        let middle = self.cells.as_ptr().wrapping_add(node as usize + 1);
        (-1..=1).for_each(|line| prefetch(middle.wrapping_byte_offset(line * CACHE_LINE as isize)));
    }

    /// The genomes in which `end` points onwards, as they are written.
    #[inline]
    pub(in crate::cluster) fn pointing_onwards(&self, end: End) -> u64 {
        let node = self.get(end.node());
        if end.side() == 1 { node.genomes & !node.reversed } else { node.reversed }
    }
}

/// Some genomes for each node.
pub(in crate::cluster) struct ByNode(Vec<u64>);

impl ByNode {
    /// There are none.
    pub(in crate::cluster) fn new(nodes: &Nodes) -> Result<Self> {
        Ok(Self(zeroed(nodes.cells() / LEAST_CELLS + 1)?))
    }

    /// Over all nodes.
    pub(in crate::cluster) fn count(&self) -> usize {
        self.0.iter().map(|&genomes| count_ones(genomes) as usize).sum()
    }
}

impl Index<u32> for ByNode {
    type Output = u64;

    #[inline(always)]
    fn index(&self, node: u32) -> &u64 {
        &self.0[node as usize / LEAST_CELLS]
    }
}

impl IndexMut<u32> for ByNode {
    #[inline(always)]
    fn index_mut(&mut self, node: u32) -> &mut u64 {
        &mut self.0[node as usize / LEAST_CELLS]
    }
}

/// An [`End`] is 32 bits wide. This is for so many cells, and so many more nodes and further edges.
pub(super) fn refuse_past_limit(cells: usize, nodes: usize, edges: usize) -> Result<()> {
    if cells + LEAST_CELLS * nodes + edges >= (1 << 31) - 1 {
        refuse!(
            TooLarge,
            "the genomes have so many different neighbourhoods of genes that they would take 32 GiB, \
             which is past the limit"
        );
    }
    Ok(())
}
