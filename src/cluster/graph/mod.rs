//! The lines of all genomes as a graph, in which what relatives share is stored and walked once.
//!
//! Each block of the [`Roll`](super::prepare::roll::Roll) has a graph of its own, so that any set
//! of genomes there is one word. A *node* stands for one copy of a gene in each genome that has it.
//! A second copy is in a second node, and so on. An *edge* has the genomes in which two nodes are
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
//! | `positions` | says where each copy is in its genome |
//! | `genes` | lists each gene's nodes |
//! | `survey` | reads each gene's edges once, for the next two |
//! | `carriers` | says which genomes have a gene, and which have it in an unusual context |
//! | `contexts`, `filter` | tell, without a look at the nodes, which neighbours a gene cannot have |
//! | `summary` | has what the search asks of a gene most often |
//! | `walk`, `places` | follow stretches through the graph, and find all that a set has |

mod block;
mod carriers;
mod contexts;
mod filter;
mod genes;
mod nodes;
mod places;
mod positions;
mod summary;
mod survey;
pub(super) mod walk;

use std::hash::RandomState;
use std::sync::Mutex;

use self::block::BlockBuilder;
pub(super) use self::carriers::{Carriers, each_block};
pub(super) use self::contexts::Contexts;
pub(super) use self::filter::{Filter, Neighbours, SMALL_SET};
use self::genes::Genes;
pub(super) use self::genes::Site;
pub(super) use self::nodes::{ByNode, Edge, End, Nodes};
pub(super) use self::places::{Places, Traced};
pub(super) use self::positions::InNode;
use self::positions::Positions;
use self::summary::Summary;
use self::survey::Survey;
use super::prepare::kept::Kept;
use super::prepare::request::Request;
use super::prepare::roll::BLOCK;
use super::progress::Progress;
use crate::error::Result;
use crate::system::bits::count_ones;
use crate::system::memory::{collected, with_capacity};
use crate::system::prefetch::{CACHE_LINE, prefetch};
use crate::system::threads::lock;

/// The share of the time that the blocks take.
const BLOCKS_SHARE: f64 = 0.7;

/// The processor fetches the rest of a longer list by itself.
const FETCHED_LINES: usize = 4;

pub(super) struct Graph {
    pub(super) nodes: Nodes,
    pub(super) genes: Genes,
    pub(super) contexts: Contexts,
    /// By label, and then by block.
    carriers: Vec<Carriers>,
    positions: Positions,
}

impl Graph {
    pub(super) fn new(request: &Request, kept: &Kept, progress: &mut Progress<'_>) -> Result<Self> {
        let (roll, total) = (&request.roll, request.numbering.len());
        let longest = request.genomes().iter().map(|genome| genome.genes().len()).max();
        let mut positions = Positions::new(total, longest.unwrap_or(0))?;
        // By block: its nodes. Threads may finish the blocks in any order.
        let mut blocks = collected((0..roll.blocks()).map(|_| Vec::new()))?;
        let nodes = Mutex::new(Nodes::new(total, kept.len() * roll.blocks())?);
        let mut rest = positions.all();
        // Each block has room for all genes of its genomes, though it fills only that of the kept
        // ones.
        let tasks = blocks.iter_mut().enumerate().map(|(block, sites)| {
            let slots = block * BLOCK..roll.len().min((block + 1) * BLOCK);
            let room = slots.clone().map(|slot| request.genome_in(slot).genes().len()).sum();
            (slots, sites, rest.split_off(room))
        });
        progress.part(0.0..BLOCKS_SHARE, |progress| {
            progress.share_out(
                request.threads,
                tasks,
                || BlockBuilder::new(request, kept),
                |builder, (slots, sites, positions), progress| {
                    *sites = builder.build(slots, &nodes, positions, progress)?;
                    Ok(())
                },
            )
        })?;
        let nodes = std::mem::replace(&mut *lock(&nodes), Nodes::new(0, 0)?);
        let genes = Genes::new(blocks, kept.len())?;
        let (mut survey, mut contexts) =
            (Survey::new(kept.len())?, Contexts::with_capacity(kept.len())?);
        let (mut carriers, seed) = (with_capacity(genes.nodes())?, RandomState::new());
        progress.part(BLOCKS_SHARE..1.0, |progress| {
            (0..kept.len()).try_for_each(|gene| {
                survey.turn_to(gene as u32, &nodes, &genes)?;
                let own = Carriers::add(&mut carriers, &survey, &genes)?;
                let known = Summary::new((&genes, gene as u32), own, &seed);
                contexts.add(known, &survey, roll, kept.quorum)?;
                progress.advance(8 * survey.contexts.len(), (gene, kept.len()))
            })
        })?;
        Ok(Self { nodes, genes, contexts, carriers, positions })
    }

    #[inline(always)]
    pub(super) fn summary(&self, gene: u32) -> &Summary {
        self.contexts.of(gene)
    }

    /// Those of a gene, by block.
    #[inline(always)]
    pub(super) fn carriers(&self, gene: u32) -> &[Carriers] {
        let [start, end] = self.summary(gene).carriers;
        &self.carriers[start as usize..end as usize]
    }

    /// Asks for the first of those, which will soon be needed.
    #[inline(always)]
    pub(super) fn fetch_carriers(&self, gene: u32) {
        let start = self.carriers.as_ptr().wrapping_add(self.summary(gene).carriers[0] as usize);
        (0..FETCHED_LINES).for_each(|line| prefetch(start.wrapping_byte_add(line * CACHE_LINE)));
    }

    /// Those of a node's copies.
    #[inline]
    pub(super) fn positions(&self, node: u32) -> InNode<'_> {
        let node = self.nodes.get(node);
        self.positions.in_node(node.first_position as usize, node.genomes)
    }

    /// Asks for the positions of a node's copies, which will soon be needed.
    #[inline]
    pub(super) fn fetch_positions(&self, node: u32) {
        let node = self.nodes.get(node);
        self.positions.fetch(node.first_position as usize, count_ones(node.genomes) as usize);
    }
}
