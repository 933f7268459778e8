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
//! written the other way round has the same nodes. `walk` follows stretches through the graph.

mod block;
mod genes;
pub(super) mod places;
pub(super) mod walk;

use std::sync::Mutex;

use self::block::BlockBuilder;
pub(super) use self::genes::Genes;
use super::buckets::Buckets;
use super::prepare::kept::Kept;
use super::prepare::request::Request;
use super::progress::Progress;
use crate::error::Result;
use crate::system::memory::collected;
use crate::system::threads::lock;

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
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default)]
pub(super) struct End(u32);

impl End {
    #[inline]
    fn new(node: u32, is_downstream: bool) -> Self {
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

#[derive(Clone, Copy)]
pub(super) struct Node {
    /// The genomes with a copy here. There is at least one.
    pub(super) genomes: u64,
    /// Those of them that have it on the reverse strand.
    reversed: u64,
    /// The labels at its upstream and downstream end; `NONE` where the line ends.
    pub(super) beside: [u32; 2],
    pub(super) label: u32,
    pub(super) block: u32,
    /// Where its part of the block's [`Graph::copies`] starts.
    first_copy: u32,
}

/// Leads from an end through the next node.
#[derive(Clone, Copy)]
struct Edge {
    /// The edges of one end share out the genomes of its node, unless the line ends there.
    genomes: u64,
    /// The far end of the next node, and the label beside that.
    to: End,
    beside: u32,
}

pub(super) struct Graph {
    nodes: Vec<Node>,
    /// By end.
    edges: Buckets<Edge>,
    /// By block, then by node and slot: the index of the copy in its genome.
    copies: Vec<Vec<u32>>,
    pub(super) genes: Genes,
}

impl Graph {
    pub(super) fn new(request: &Request, kept: &Kept, progress: &mut Progress<'_>) -> Result<Self> {
        let blocks = request.roll.len().div_ceil(BLOCK);
        let mut copies = collected((0..blocks).map(|_| Vec::new()))?;
        let linked = Mutex::new((Vec::new(), Buckets::with_capacity(0, 0)?));
        progress.share_out(
            request.threads,
            copies.iter_mut().enumerate(),
            || BlockBuilder::new(request, kept),
            |builder, (block, copies), progress| {
                *copies = builder.build(block as u32, progress)?;
                let (nodes, edges) = &mut *lock(&linked);
                builder.append_to(nodes, edges)
            },
        )?;
        let (nodes, edges) = linked.into_inner().unwrap_or_else(|poisoned| poisoned.into_inner());
        Ok(Self { genes: Genes::new(&nodes, kept.len())?, nodes, edges, copies })
    }

    pub(super) fn blocks(&self) -> usize {
        self.copies.len()
    }

    pub(super) fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    #[inline]
    pub(super) fn node(&self, node: u32) -> &Node {
        &self.nodes[node as usize]
    }

    /// The index in its genome of the copy that the genome of `slot` has in a node.
    #[inline]
    pub(super) fn copy(&self, node: u32, slot: usize) -> usize {
        let node = self.node(node);
        debug_assert!(
            slot / BLOCK == node.block as usize && node.genomes >> (slot % BLOCK) & 1 == 1
        );
        let earlier = node.genomes & ((1 << (slot % BLOCK)) - 1);
        self.copies[node.block as usize][(node.first_copy + earlier.count_ones()) as usize] as usize
    }

    /// The genomes in which `end` points onwards, as they are written.
    #[inline]
    pub(super) fn pointing_onwards(&self, end: End) -> u64 {
        let node = self.node(end.node());
        if end.is_downstream() { node.genomes & !node.reversed } else { node.reversed }
    }
}
