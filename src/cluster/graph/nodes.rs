//! The nodes and edges of all blocks.
//!
//! A node has two *ends*, upstream and downstream by the gene's own strand, so a stretch that is
//! written the other way round has the same edges. Each genome of a node takes exactly one edge
//! from each end. The commonest is stored in the node, and the others are its *forks*.

use std::convert::Infallible;
use std::hint::select_unpredictable;
use std::ops::Index;

use crate::error::{Result, refuse};
use crate::system::prefetch::prefetch;
use crate::system::stack::Stack;

/// Room is reserved for a fork to every so many gene copies. Only unrelated genomes need more.
const COPIES_PER_FORK: usize = 4;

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

    /// The same end, where so many nodes have come before those that it was numbered among.
    #[inline]
    pub(super) fn after(self, nodes: u32) -> Self {
        Self(self.0.saturating_add(2 * nodes))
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

/// It fills one cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(in crate::cluster) struct Node {
    /// By side: the commonest edge, and the index of the first fork.
    pub(super) edges: [Edge; 2],
    pub(super) first_forks: [u32; 2],
    /// The genomes with a copy here, of which there is one at least; and those that have it
    /// reversed.
    pub(super) genomes: u64,
    pub(super) reversed: u64,
    pub(in crate::cluster) label: u32,
    /// Where its part of the graph's positions starts.
    pub(super) first_position: u32,
}

pub(in crate::cluster) struct Nodes {
    /// Block after block, each along its genomes.
    nodes: Stack<Node>,
    /// End after end.
    forks: Stack<Edge>,
}

impl Nodes {
    /// For so many gene copies, with about that many nodes or fewer.
    pub(super) fn new(copies: usize, nodes: usize) -> Result<Self> {
        Ok(Self {
            nodes: Stack::new(copies.min(nodes))?,
            forks: Stack::new(copies / COPIES_PER_FORK)?,
        })
    }

    /// The index that the next fork gets.
    pub(super) fn next_fork(&self) -> u32 {
        self.forks.len() as u32
    }

    #[inline]
    pub(super) fn push_fork(&mut self, fork: Edge) -> Result<()> {
        self.forks.try_push(fork)
    }

    #[inline]
    pub(super) fn push(&mut self, node: Node) -> Result<()> {
        self.nodes.try_push(node)
    }

    pub(in crate::cluster) fn len(&self) -> usize {
        self.nodes.len()
    }

    /// Gives `take` the edges that some genomes of a node take from an end, each with those of them
    /// that do, until it fails. A list of forks has no length: it is over when each has had its
    /// edge.
    #[inline(always)]
    pub(in crate::cluster) fn each_edge<E>(
        &self,
        (end, mut genomes): (End, u64),
        mut take: impl FnMut(Edge) -> std::result::Result<(), E>,
    ) -> std::result::Result<(), E> {
        let node = &self[end.node()];
        debug_assert!(genomes & !node.genomes == 0);
        let commonest = node.edges[end.side()];
        if commonest.genomes & genomes != 0 {
            take(Edge { genomes: commonest.genomes & genomes, ..commonest })?;
            genomes &= !commonest.genomes;
        }
        if genomes != 0 {
            for fork in &self.forks[node.first_forks[end.side()] as usize..] {
                if fork.genomes & genomes != 0 {
                    take(Edge { genomes: fork.genomes & genomes, ..*fork })?;
                    genomes &= !fork.genomes;
                    if genomes == 0 {
                        break;
                    }
                }
            }
        }
        Ok(())
    }

    /// The first of those. There must be a genome.
    #[inline(always)]
    pub(in crate::cluster) fn some_edge(&self, end: End, genomes: u64) -> Edge {
        self.each_edge((end, genomes), Err).expect_err("each genome takes an edge")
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
        let Ok(()) = self.each_edge::<Infallible>((end, genomes), |edge| {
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
            let edge = self[end.node()].edges[end.side()];
            select_unpredictable(edge.label == gene, edge.genomes, 0)
        };
        let mut left = genomes & !(by_commonest(ends[0]) | by_commonest(ends[1]));
        if left != 0 {
            left ^= self.beside(ends[1], left, |label| label == gene);
            left ^= self.beside(ends[0], left, |label| label == gene);
        }
        left
    }

    /// Asks for the first forks of an end, which will soon be needed.
    #[inline]
    pub(in crate::cluster) fn fetch_forks(&self, end: End) {
        let first =
            self.forks.as_ptr().wrapping_add(self[end.node()].first_forks[end.side()] as usize);
        prefetch(first);
        prefetch(first.wrapping_add(4));
    }

    /// The genomes in which `end` points onwards, as they are written.
    #[inline]
    pub(in crate::cluster) fn pointing_onwards(&self, end: End) -> u64 {
        let node = &self[end.node()];
        if end.side() == 1 { node.genomes & !node.reversed } else { node.reversed }
    }
}

impl Index<u32> for Nodes {
    type Output = Node;

    #[inline(always)]
    fn index(&self, node: u32) -> &Node {
        &self.nodes[node as usize]
    }
}

/// An [`End`] and the index of a fork are 32 bits wide.
pub(super) fn refuse_past_limit(nodes_or_forks: usize) -> Result<()> {
    if nodes_or_forks >= (1 << 31) - 1 {
        refuse!(
            TooLarge,
            "the genomes have 2³¹ different neighbourhoods of genes or more, which is past the limit"
        );
    }
    Ok(())
}
