//! The lines of all genomes as a graph, in which what relatives share is stored and walked once.
//!
//! Each block of the [`Roll`](super::prepare::roll::Roll) has a graph of its own, so that any set of
//! genomes there is one word. A *node* stands for one copy of a gene in each genome that has it. A
//! second copy is in a second node, and so on. An *edge* has the genomes in which two nodes are
//! neighbours. For the lines `a b c d` in genomes 0 and 1, and `a b d` in genome 2:
//!
//! ```text
//!     a ── {0,1,2} ── b ── {0,1} ── c ── {0,1} ── d
//!                     └──────────── {2} ──────────┘
//! ```
//!
//! | module | what it does |
//! |---|---|
//! | `nodes` | stores the nodes and edges |
//! | `block` | makes those of one block |
//! | `genes` | lists each gene's nodes |
//! | `contexts` | tells, without a look at the nodes, which neighbours a gene cannot have |
//! | `walk`, `places` | follow stretches through the graph, and find all that a set has |

mod block;
mod contexts;
mod genes;
mod nodes;
mod places;
pub(super) mod walk;

use std::sync::Mutex;

use self::block::BlockBuilder;
use self::contexts::Contexts;
use self::genes::Genes;
pub(super) use self::genes::Site;
pub(super) use self::nodes::{Edge, End, Nodes};
pub(super) use self::places::Places;
use super::prepare::kept::Kept;
use super::prepare::request::Request;
use super::prepare::roll::BLOCK;
use super::progress::Progress;
use crate::error::Result;
use crate::system::bits::count_ones;
use crate::system::buffer::Buffer;
use crate::system::memory::collected;
use crate::system::prefetch::prefetch;
use crate::system::threads::lock;

/// The share of the time that the blocks take.
const BLOCKS_SHARE: f64 = 0.8;

pub(super) struct Graph {
    pub(super) nodes: Nodes,
    pub(super) genes: Genes,
    pub(super) contexts: Contexts,
    /// By block, then by node and slot: the index of the copy in its genome.
    copies: Buffer<u32>,
}

impl Graph {
    pub(super) fn new(request: &Request, kept: &Kept, progress: &mut Progress<'_>) -> Result<Self> {
        let (roll, total) = (&request.roll, request.numbering.len());
        let mut copies = Buffer::zeroed(total)?;
        // By block: the indices of its nodes. Threads may finish the blocks in any order.
        let mut ranges = collected((0..roll.blocks()).map(|_| 0..0))?;
        let nodes = Mutex::new(Nodes::new(total, kept.len() * roll.blocks())?);
        let (mut rest, mut taken) = (&mut copies[..], 0);
        // Each block has room for all genes of its genomes, though it fills only that of the kept ones.
        let tasks = ranges.iter_mut().enumerate().map(|(block, range)| {
            let slots = block * BLOCK..roll.len().min((block + 1) * BLOCK);
            let room = slots.clone().map(|slot| request.genome_in(slot).genes().len()).sum();
            let own;
            (own, rest) = std::mem::take(&mut rest).split_at_mut(room);
            taken += room;
            (slots, range, own, taken - room)
        });
        progress.part(0.0..BLOCKS_SHARE, |progress| {
            progress.share_out(
                request.threads,
                tasks,
                || BlockBuilder::new(request, kept),
                |builder, (slots, range, copies, first_copy), progress| {
                    *range = builder.build(slots, &nodes, (copies, first_copy as u32), progress)?;
                    Ok(())
                },
            )
        })?;
        let nodes = std::mem::replace(&mut *lock(&nodes), Nodes::new(0, 0)?);
        let genes = Genes::new(&nodes, &ranges, kept.len())?;
        let contexts =
            progress.part(BLOCKS_SHARE..1.0, |progress| Contexts::new(&nodes, &genes, progress))?;
        Ok(Self { nodes, genes, contexts, copies })
    }

    /// For each genome of a node, ascending: the index of its copy among its genes.
    #[inline]
    pub(super) fn copies(&self, node: u32) -> &[u32] {
        let node = &self.nodes[node];
        &self.copies[node.first_copy as usize..][..count_ones(node.genomes) as usize]
    }

    /// Asks for those, which lie far from the last in memory.
    #[inline]
    pub(super) fn fetch_copies(&self, node: u32) {
        self.copies(node).chunks(16).for_each(|line| prefetch(line.as_ptr()));
    }

    /// That of the genome of `slot`.
    #[inline]
    pub(super) fn copy(&self, node: u32, slot: usize) -> usize {
        let (node, bit) = (&self.nodes[node], 1 << (slot % BLOCK));
        debug_assert!(node.genomes & bit != 0);
        self.copies[(node.first_copy + count_ones(node.genomes & (bit - 1))) as usize] as usize
    }
}
