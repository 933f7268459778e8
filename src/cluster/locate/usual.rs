//! A cluster's *usual chain*: enough of its genes to make a genome near, each a usual neighbour of
//! one before. Most near genomes have an operon that way, and are then known 64 at a time.

use super::follower::{Follower, MAX_BETWEEN};
use crate::cluster::find::Task;
use crate::cluster::graph::each_block;
use crate::cluster::prepare::kept::NONE;
use crate::cluster::prepare::request::Request;
use crate::error::Result;
use crate::system::memory::{TryGrow, filled};

pub(super) struct UsualChain {
    genes: Vec<u32>,
    /// For each of those but the first: the gene before, and which of its usual neighbours it is.
    ties: Vec<(u32, usize)>,
    /// By block.
    genomes: Vec<u64>,
}

impl UsualChain {
    pub(super) fn new(request: &Request) -> Result<Self> {
        Ok(Self { genes: Vec::new(), ties: Vec::new(), genomes: filled(0, request.roll.blocks())? })
    }

    /// By block: some genomes that have a chain of `enough` genes, from one of `starts`. It is
    /// empty if there is no usual chain.
    pub(super) fn find(
        &mut self,
        task @ Task { request, graph, .. }: Task<'_>,
        (starts, enough): (&[u32], usize),
        follower: &mut Follower<'_>,
    ) -> Result<&[u64]> {
        // Neighbours in the graph may have as many dropped genes between them as a stretch may.
        if request.barriers.max_gap.is_none_or(|gap| gap as usize > MAX_BETWEEN) {
            return Ok(&[]);
        }
        follower.start();
        for &start in starts.iter().rev() {
            if self.spread_from(task, (start, enough), follower)? {
                self.genomes.fill(u64::MAX);
                for &(gene, usual) in &self.ties {
                    each_block(graph.carriers(gene), &mut self.genomes, |genomes, own| {
                        *genomes &= own.all & !own.maybe_apart(Some(usual));
                    });
                }
                return Ok(&self.genomes);
            }
        }
        Ok(&[])
    }

    /// Whether a gene leads to `enough`, among those that the follower has not yet taken.
    fn spread_from(
        &mut self,
        Task { kept, graph, .. }: Task<'_>,
        (start, enough): (u32, usize),
        follower: &mut Follower<'_>,
    ) -> Result<bool> {
        let mut is_new = |gene| gene != NONE && follower.take(kept.id(gene));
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
