//! Where each gene is in the graph.

use super::{BLOCK, Node};
use crate::cluster::buckets::Buckets;
use crate::error::Result;
use crate::system::memory::{TryGrow, with_capacity};

/// The genomes of one block that have a gene.
#[derive(Clone, Copy)]
pub(in crate::cluster) struct Carriers {
    /// At least one.
    pub(in crate::cluster) all: u64,
    /// Those of them with one copy.
    pub(in crate::cluster) single: u64,
    pub(in crate::cluster) block: u32,
}

/// The nodes of a gene that have the same two neighbours, in any block and either way round.
#[derive(Clone, Copy)]
pub(in crate::cluster) struct Context {
    /// Ascending, so `NONE` comes last.
    pub(in crate::cluster) beside: [u32; 2],
    /// Its part of the gene's nodes.
    nodes: [u32; 2],
}

/// All by label.
pub(in crate::cluster) struct Genes {
    /// By context, and then by block.
    nodes: Buckets<u32>,
    /// By their neighbours.
    contexts: Buckets<Context>,
    /// By block.
    carriers: Buckets<Carriers>,
    /// Its copies in all genomes, and its genomes.
    counts: Vec<[u32; 2]>,
}

impl Genes {
    pub(super) fn new(all_nodes: &[Node], labels: usize) -> Result<Self> {
        let mut genes = Self {
            nodes: Buckets::new(
                labels,
                all_nodes.iter().zip(0..).map(|(node, index)| (node.label, index)),
            )?,
            contexts: Buckets::with_capacity(labels, labels)?,
            carriers: Buckets::with_capacity(labels, labels)?,
            counts: with_capacity(labels)?,
        };
        let mut own = Vec::new();
        for label in 0..labels as u32 {
            own.clear();
            for &index in genes.nodes.of(label) {
                let Node { beside: [one, other], block, genomes, .. } = all_nodes[index as usize];
                own.try_push(Listed {
                    beside: [one.min(other), one.max(other)],
                    block,
                    index,
                    genomes,
                })?;
            }
            own.sort_unstable_by_key(|node| node.block);
            genes.add_carriers(&own)?;
            own.sort_unstable_by_key(|node| {
                (u64::from(node.beside[0]) << 32 | u64::from(node.beside[1]), node.block)
            });
            genes
                .nodes
                .of_mut(label)
                .iter_mut()
                .zip(&own)
                .for_each(|(slot, node)| *slot = node.index);
            genes.add_contexts(&own)?;
        }
        Ok(genes)
    }

    fn add_carriers(&mut self, by_block: &[Listed]) -> Result<()> {
        let (mut copies, mut genomes) = (0, 0);
        for nodes in by_block.chunk_by(|one, next| one.block == next.block) {
            let (mut all, mut doubled) = (0, 0);
            for node in nodes {
                (all, doubled) = (all | node.genomes, doubled | (all & node.genomes));
                copies += node.genomes.count_ones();
            }
            genomes += all.count_ones();
            self.carriers.push(Carriers { all, single: all & !doubled, block: nodes[0].block })?;
        }
        self.counts.push([copies, genomes]);
        self.carriers.close()
    }

    fn add_contexts(&mut self, by_context: &[Listed]) -> Result<()> {
        let mut start = 0;
        for nodes in by_context.chunk_by(|one, next| one.beside == next.beside) {
            let end = start + nodes.len() as u32;
            self.contexts.push(Context { beside: nodes[0].beside, nodes: [start, end] })?;
            start = end;
        }
        self.contexts.close()
    }

    pub(in crate::cluster) fn len(&self) -> usize {
        self.counts.len()
    }

    #[inline]
    pub(in crate::cluster) fn nodes(&self, label: u32) -> &[u32] {
        self.nodes.of(label)
    }

    #[inline]
    pub(in crate::cluster) fn contexts(&self, label: u32) -> &[Context] {
        self.contexts.of(label)
    }

    /// `context` is one of the gene's.
    #[inline]
    pub(in crate::cluster) fn nodes_in(&self, label: u32, context: &Context) -> &[u32] {
        &self.nodes(label)[context.nodes[0] as usize..context.nodes[1] as usize]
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
        self.counts[label as usize][0]
    }

    /// Whether the genomes that have it have over two copies on average, as of a transposase.
    #[inline]
    pub(in crate::cluster) fn is_abundant(&self, label: u32) -> bool {
        let [copies, genomes] = self.counts[label as usize];
        u64::from(copies) > 2 * u64::from(genomes)
    }
}

/// A node, with what it is sorted by.
#[derive(Clone, Copy)]
struct Listed {
    beside: [u32; 2],
    block: u32,
    index: u32,
    genomes: u64,
}
