//! Where each gene is in the graph.
//!
//! A *context* of a gene is a pair of neighbours that it has somewhere, either way round.

use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::fast::FixedState;

use super::BLOCK;
use super::contexts::{ContextSorter, Listed};
use crate::cluster::buckets::Buckets;
use crate::cluster::progress::Progress;
use crate::error::Result;
use crate::system::buffer::Buffer;
use crate::system::memory::{TryGrow, try_collected, with_capacity};

/// The filter has at least a word for so many nodes, of which about each other adds a pair to it.
const NODES_PER_WORD: usize = 12;

/// A gene is abundant only among so many with the most copies. Each costs the growth memory, and in a
/// polyploid every gene has several copies.
const MAX_ABUNDANT: usize = 32;

/// The genomes of one block that have a gene.
#[derive(Clone, Copy)]
pub(in crate::cluster) struct Carriers {
    /// At least one.
    pub(in crate::cluster) all: u64,
    /// Those of them with one copy.
    pub(in crate::cluster) single: u64,
    pub(in crate::cluster) block: u32,
}

#[derive(Clone, Copy)]
struct Counts {
    copies: u32,
    genomes: u32,
    /// The neighbours of its commonest context, and its copies in the others.
    usual: [u32; 2],
    unusual_copies: u32,
}

pub(in crate::cluster) struct Genes {
    /// By label: the neighbours of each context, ascending.
    contexts: Buckets<[u32; 2]>,
    /// By the index of a context among those of all genes: its first node. Last is the number of nodes.
    first_nodes: Vec<u32>,
    /// By label, and then by block.
    carriers: Buckets<Carriers>,
    /// By label.
    counts: Vec<Counts>,
    /// An abundant gene has more copies than this.
    most_ordinary_copies: u32,
    /// A Bloom filter of each gene with each of its neighbours, and with itself if some copy has one
    /// gene on both sides. It has a power of two of words.
    filter: Buffer<u64>,
}

impl Genes {
    /// `listed` is by label, and then by block. `place` is told the index and the context of each node.
    pub(super) fn new(
        listed: Buckets<Listed>,
        labels: usize,
        progress: &mut Progress<'_>,
        mut place: impl FnMut(&Listed, u32, u32),
    ) -> Result<Self> {
        let mut genes = Self {
            contexts: Buckets::with_capacity(labels, labels)?,
            first_nodes: with_capacity(labels + 1)?,
            carriers: Buckets::with_capacity(labels, labels)?,
            counts: with_capacity(labels)?,
            most_ordinary_copies: 0,
            filter: Buffer::zeroed((listed.len() / NODES_PER_WORD).next_power_of_two())?,
        };
        let (mut contexts, mut index) = (ContextSorter::new(), 0);
        for label in 0..labels as u32 {
            let own = listed.of(label);
            genes.add_carriers(own)?;
            contexts.sort(own)?;
            let first_context = genes.first_nodes.len() as u32;
            for context in &mut contexts.distinct {
                genes.add_context(label, context.beside, context.copies)?;
                genes.first_nodes.try_push(index)?;
                (context.next_node, index) = (index, index + context.nodes);
            }
            genes.contexts.close()?;
            for (node, &number) in own.iter().zip(&contexts.numbers) {
                let next_node = &mut contexts.distinct[number as usize].next_node;
                place(node, *next_node, first_context + number);
                *next_node += 1;
            }
            progress.advance(4 * own.len(), (label as usize, 2 * labels))?;
        }
        genes.first_nodes.try_push(index)?;
        let abundant = (0..labels as u32).filter(|&label| genes.is_abundant(label));
        let mut copies = try_collected(abundant.map(|label| Ok(genes.copies(label))))?;
        if let Some(rank) = copies.len().checked_sub(MAX_ABUNDANT + 1) {
            genes.most_ordinary_copies = *copies.select_nth_unstable(rank).1;
        }
        Ok(genes)
    }

    fn add_context(&mut self, label: u32, beside: [u32; 2], copies: u32) -> Result<()> {
        for neighbour in [beside[0], if beside[0] == beside[1] { label } else { beside[1] }] {
            let (word, bits) = self.filter_bits(label, neighbour);
            self.filter[word] |= bits;
        }
        let counts = &mut self.counts[label as usize];
        if counts.copies - copies < counts.unusual_copies {
            (counts.usual, counts.unusual_copies) = (beside, counts.copies - copies);
        }
        self.contexts.push(beside)
    }

    fn add_carriers(&mut self, by_block: &[Listed]) -> Result<()> {
        let mut counts = Counts { copies: 0, genomes: 0, usual: [0; 2], unusual_copies: u32::MAX };
        for nodes in by_block.chunk_by(|one, next| one.block == next.block) {
            let (mut all, mut doubled) = (0, 0);
            for node in nodes {
                (all, doubled) = (all | node.genomes, doubled | (all & node.genomes));
                counts.copies += node.genomes.count_ones();
            }
            counts.genomes += all.count_ones();
            self.carriers.push(Carriers { all, single: all & !doubled, block: nodes[0].block })?;
        }
        self.counts.push(counts);
        self.carriers.close()
    }

    pub(in crate::cluster) fn len(&self) -> usize {
        self.counts.len()
    }

    /// The indices of the gene's nodes.
    #[inline]
    pub(in crate::cluster) fn nodes(&self, label: u32) -> Range<u32> {
        let contexts = self.contexts.range_of(label);
        self.first_nodes[contexts.start]..self.first_nodes[contexts.end]
    }

    /// The index of the gene's first context, and the neighbours of each.
    #[inline]
    pub(in crate::cluster) fn contexts(&self, label: u32) -> (u32, &[[u32; 2]]) {
        (self.contexts.range_of(label).start as u32, self.contexts.of(label))
    }

    /// The indices of the nodes with a context, by block.
    #[inline]
    pub(in crate::cluster) fn nodes_in(&self, context: u32) -> Range<u32> {
        self.first_nodes[context as usize]..self.first_nodes[context as usize + 1]
    }

    #[inline]
    pub(in crate::cluster) fn carriers(&self, label: u32) -> &[Carriers] {
        self.carriers.of(label)
    }

    /// Whether the genome of that slot has the gene.
    pub(in crate::cluster) fn is_in(&self, label: u32, slot: usize) -> bool {
        let carriers = self.carriers(label);
        let found = carriers.binary_search_by_key(&(slot / BLOCK), |each| each.block as usize);
        found.is_ok_and(|index| carriers[index].all >> (slot % BLOCK) & 1 == 1)
    }

    pub(in crate::cluster) fn copies(&self, label: u32) -> u32 {
        self.counts[label as usize].copies
    }

    /// The neighbours of the gene's commonest context, and the number of its copies in the others.
    #[inline]
    pub(in crate::cluster) fn usual_context(&self, label: u32) -> ([u32; 2], usize) {
        let Counts { usual, unusual_copies, .. } = self.counts[label as usize];
        (usual, unusual_copies as usize)
    }

    /// False only if no copy of the gene lies between two of `others` or of its own copies.
    #[inline]
    pub(in crate::cluster) fn may_lie_within(
        &self,
        label: u32,
        others: impl Iterator<Item = u32>,
    ) -> bool {
        let may_touch = |&other: &u32| {
            let (word, bits) = self.filter_bits(label, other);
            self.filter[word] & bits == bits
        };
        usize::from(may_touch(&label)) + others.filter(may_touch).count() >= 2
    }

    #[inline]
    fn filter_bits(&self, label: u32, neighbour: u32) -> (usize, u64) {
        let hash = FixedState::default().hash_one(u64::from(label) << 32 | u64::from(neighbour));
        ((hash >> 12) as usize & (self.filter.len() - 1), 1 << (hash % 64) | 1 << (hash / 64 % 64))
    }

    #[inline]
    pub(in crate::cluster) fn is_doubled(&self, label: u32) -> bool {
        self.counts[label as usize].copies > self.counts[label as usize].genomes
    }

    /// Whether the genomes that have it have over two copies on average, as of a transposase; see
    /// also [`MAX_ABUNDANT`].
    #[inline]
    pub(in crate::cluster) fn is_abundant(&self, label: u32) -> bool {
        let Counts { copies, genomes, .. } = self.counts[label as usize];
        u64::from(copies) > 2 * u64::from(genomes) && copies > self.most_ordinary_copies
    }
}
