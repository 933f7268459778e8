//! A cluster's *usual chain*: enough of its genes to make a genome near, each a usual neighbour of
//! one before. Many near genomes have an operon that way, and are then known 64 at a time.

use super::follower::MAX_BETWEEN;
use crate::cluster::find::Task;
use crate::cluster::graph::{Graph, each_block};
use crate::error::Result;
use crate::system::memory::{TryGrow, filled};

pub(super) struct UsualChain {
    /// By label: it is the cluster's, and has yet to be reached.
    are_open: Vec<bool>,
    genes: Vec<u32>,
    /// For each of those but the first: the gene before, and which of its usual neighbours it is.
    ties: Vec<(u32, usize)>,
    /// By block.
    genomes: Vec<u64>,
}

impl UsualChain {
    pub(super) fn new(Task { request, kept, .. }: Task<'_>) -> Result<Self> {
        Ok(Self {
            are_open: filled(false, kept.len())?,
            genes: Vec::new(),
            ties: Vec::new(),
            genomes: filled(0, request.roll.blocks())?,
        })
    }

    /// By block: some genomes that have a chain of `enough` of a cluster's genes, of which the
    /// commonest come last. It is empty if there is no usual chain.
    pub(super) fn find(
        &mut self,
        Task { request, graph, .. }: Task<'_>,
        cluster: &[u32],
        enough: usize,
    ) -> Result<&[u64]> {
        // Neighbours in the graph may have as many dropped genes between them as a stretch may.
        if request.barriers.max_gap.is_none_or(|gap| gap as usize > MAX_BETWEEN) {
            return Ok(&[]);
        }
        cluster.iter().for_each(|&gene| self.are_open[gene as usize] = true);
        let mut is_found = false;
        for &start in cluster.iter().rev().take(enough) {
            is_found = is_found || self.spread_from(graph, start, enough)?;
        }
        cluster.iter().for_each(|&gene| self.are_open[gene as usize] = false);
        if !is_found {
            return Ok(&[]);
        }
        self.genomes.fill(u64::MAX);
        for &(gene, usual) in &self.ties {
            each_block(graph.carriers(gene), &mut self.genomes, |genomes, own| {
                *genomes &= own.all & !own.maybe_apart(Some(usual));
            });
        }
        Ok(&self.genomes)
    }

    /// Whether a gene leads to `enough`, among those that are open.
    fn spread_from(&mut self, graph: &Graph, start: u32, enough: usize) -> Result<bool> {
        let mut is_new =
            |gene: u32| self.are_open.get_mut(gene as usize).is_some_and(std::mem::take);
        self.genes.clear();
        self.ties.clear();
        if is_new(start) {
            self.genes.try_push(start)?;
        }
        let mut next = 0;
        while let Some(&gene) = self.genes.get(next) {
            for (usual, neighbour) in graph.summary(gene).usual.into_iter().enumerate() {
                if is_new(neighbour) {
                    self.genes.try_push(neighbour)?;
                    self.ties.try_push((gene, usual))?;
                    if self.genes.len() == enough {
                        return Ok(true);
                    }
                }
            }
            next += 1;
        }
        Ok(false)
    }
}
