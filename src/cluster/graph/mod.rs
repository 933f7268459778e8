//! The lines of all genomes as a graph, in which what relatives share is stored and walked once.
//!
//! The genomes are taken in *blocks* of 64 slots, so that any set of a block's genomes is one word.
//! Within a block, a *node* stands for the copies of a gene that have the same two neighbours, at
//! most one in each genome. For the lines `a b c d` in genomes 0 and 1, and `a b d` in genome 2:
//!
//! ```text
//!                 ┌─ b {0,1} ── c {0,1} ── d {0,1}
//!     a {0,1,2} ──┤
//!                 └─ b {2} ─────────────── d {2}
//! ```
//!
//! A node has two *ends*, upstream and downstream by the gene's own strand, so a stretch that is
//! written the other way round has the same nodes. `block` makes one block's nodes, `assembly`
//! sorts those of all, and `walk` follows stretches through them.

mod assembly;
mod block;
mod contexts;
mod genes;
pub(super) mod walk;

use std::ops::Range;

use bytemuck::Zeroable;

use self::block::{Block, BlockBuilder};
pub(super) use self::genes::Genes;
use super::prepare::kept::Kept;
use super::prepare::request::Request;
use super::progress::Progress;
use crate::error::Result;
use crate::system::buffer::Buffer;
use crate::system::memory::collected;
use crate::system::prefetch::prefetch;

pub(super) const BLOCK: usize = u64::BITS as usize;

/// The slots of some genomes of a block, ascending.
#[inline]
pub(super) fn slots(block: u32, mut genomes: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let bit = (genomes != 0).then(|| genomes.trailing_zeros() as usize)?;
        genomes &= genomes - 1;
        Some(block as usize * BLOCK + bit)
    })
}

/// The bits of the slots of a block that are below `end`, which is past the block's first.
#[inline]
pub(super) fn bits_below(block: u32, end: usize) -> u64 {
    u64::MAX >> ((block as usize + 1) * BLOCK).saturating_sub(end)
}

/// Twice the index of a node, plus 1 for its downstream end.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default, Zeroable)]
pub(super) struct End(u32);

impl End {
    #[inline]
    pub(super) fn new(node: u32, is_downstream: bool) -> Self {
        Self(node << 1 | u32::from(is_downstream))
    }

    #[inline]
    pub(super) fn node(self) -> u32 {
        self.0 >> 1
    }

    #[inline]
    fn is_downstream(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline]
    fn other(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// It fills one cache line.
#[derive(Clone, Copy, Zeroable)]
#[repr(align(64))]
pub(super) struct Node {
    /// The genomes with a copy here. There is at least one.
    pub(super) genomes: u64,
    /// Those of them that take a fork at either end.
    forking: u64,
    /// By end: the label there, or `NONE` where the line ends.
    pub(super) beside: [u32; 2],
    /// By end, unless the line ends: the edge of the genomes that take none of its forks.
    edges: [Edge; 2],
    /// Where its part of [`Graph::forks`] starts, and by end, how many it has.
    first_fork: u32,
    fork_counts: [u8; 2],
    pub(super) label: u32,
    pub(super) block: u32,
    /// See [`Genes::nodes_in`].
    pub(super) context: u32,
    /// Where its part of [`Graph::copies`] starts.
    first_copy: u32,
}

/// Leads from an end through the next node.
#[derive(Clone, Copy, Zeroable)]
pub(super) struct Edge {
    /// The far end of the next node, and the label beside that.
    pub(super) to: End,
    pub(super) beside: u32,
}

pub(super) struct Graph {
    /// By gene, then by context, then by block: a step in all blocks reads them in a row.
    nodes: Buffer<Node>,
    /// By node: the genomes that have it on the reverse strand.
    reversed: Buffer<u64>,
    /// The other edges of the ends that have several, each with its genomes.
    forks: Buffer<(u64, Edge)>,
    /// By block, then by node and slot: the index of the copy in its genome.
    copies: Buffer<u32>,
    blocks: usize,
    pub(super) genes: Genes,
}

impl Graph {
    pub(super) fn new(request: &Request, kept: &Kept, progress: &mut Progress<'_>) -> Result<Self> {
        let mut copies = Buffer::zeroed(request.numbering.len())?;
        let mut blocks =
            collected((0..request.roll.len().div_ceil(BLOCK)).map(|_| Block::default()))?;
        let (mut rest, mut first_copy) = (&mut copies[..], 0);
        // Each block has room for all genes of its genomes, though it fills only that of the kept ones.
        let tasks = blocks.iter_mut().enumerate().map(|(index, block)| {
            let slots = index * BLOCK..request.roll.len().min((index + 1) * BLOCK);
            let room = slots
                .clone()
                .map(|slot| request.genomes()[request.roll.genome(slot)].genes().len())
                .sum();
            let own;
            (own, rest) = std::mem::take(&mut rest).split_at_mut(room);
            (block.first_copy, first_copy) = (first_copy, first_copy + room as u32);
            (slots, block, own)
        });
        progress.part(0.0..0.7, |progress| {
            progress.share_out(
                request.threads,
                tasks,
                || BlockBuilder::new(request, kept),
                |builder, (slots, block, copies), progress| {
                    builder.build(slots, block, copies, progress)
                },
            )
        })?;
        progress.part(0.7..1.0, |progress| assembly::assemble(blocks, copies, kept.len(), progress))
    }

    /// An edge that some of `genomes` take from an end, and which of them. Their line goes on there.
    #[inline(always)]
    pub(super) fn some_edge(&self, end: End, genomes: u64) -> (u64, Edge) {
        let (node, side) = (self.node(end.node()), usize::from(end.is_downstream()));
        if genomes & node.forking == 0 {
            return (genomes, node.edges[side]);
        }
        let first = node.first_fork as usize + side * usize::from(node.fork_counts[0]);
        let mut forks = self.forks[first..][..usize::from(node.fork_counts[side])].iter();
        let fork = forks.find(|(taking, _)| taking & genomes != 0);
        fork.map_or((genomes, node.edges[side]), |&(taking, edge)| (taking & genomes, edge))
    }

    /// Some nodes, with their indices.
    #[inline]
    pub(super) fn nodes_at(
        &self,
        indices: Range<u32>,
    ) -> impl Iterator<Item = (u32, &Node)> + Clone {
        indices.clone().zip(&self.nodes[indices.start as usize..indices.end as usize])
    }

    pub(super) fn blocks(&self) -> usize {
        self.blocks
    }

    pub(super) fn node_count(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    pub(super) fn node(&self, node: u32) -> &Node {
        &self.nodes[node as usize]
    }

    /// Asks for the copies of some nodes, which lie far apart in memory.
    pub(super) fn fetch_copies(&self, nodes: impl Iterator<Item = u32>) {
        for node in nodes.map(|node| self.node(node)) {
            prefetch(&self.copies[node.first_copy as usize]);
        }
    }

    /// The index in its genome of the copy that the genome of `slot` has in a node.
    #[inline]
    pub(super) fn copy(&self, node: u32, slot: usize) -> usize {
        let node = self.node(node);
        debug_assert!(
            slot / BLOCK == node.block as usize && node.genomes >> (slot % BLOCK) & 1 == 1
        );
        let earlier = node.genomes & ((1 << (slot % BLOCK)) - 1);
        self.copies[(node.first_copy + earlier.count_ones()) as usize] as usize
    }

    /// The genomes in which `end` points onwards, as they are written.
    #[inline]
    pub(super) fn pointing_onwards(&self, end: End) -> u64 {
        let reversed = self.reversed[end.node() as usize];
        if end.is_downstream() { self.node(end.node()).genomes & !reversed } else { reversed }
    }
}
