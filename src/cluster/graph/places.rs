//! Finds all places of a given set of genes.

use super::Graph;
use super::walk::{Bundle, Walker};
use crate::cluster::prepare::kept::NONE;
use crate::error::Result;
use crate::system::memory::{TryGrow, filled};

pub(in crate::cluster) struct PlaceFinder<'a> {
    graph: &'a Graph,
    /// Its set is empty between calls.
    walker: Walker<'a>,
    /// The places that were last found. Those of one bundle run through the same nodes.
    pub(in crate::cluster) bundles: Vec<Bundle>,
    /// Their gene copies, each once: a node, and some of its genomes.
    pub(in crate::cluster) copies: Vec<(u32, u64)>,
    /// Scratch, by block: the genomes that have the set's genes, and how many of those it has seen.
    candidates: Vec<(u64, usize)>,
}

impl<'a> PlaceFinder<'a> {
    pub(in crate::cluster) fn new(graph: &'a Graph) -> Result<Self> {
        let (walker, candidates) = (Walker::new(graph)?, filled((0, 0), graph.blocks())?);
        Ok(Self { graph, walker, bundles: Vec::new(), copies: Vec::new(), candidates })
    }

    /// Gives the work done. Each place has a copy of the set's rarest gene, so only those are tried.
    pub(in crate::cluster) fn find(&mut self, labels: &[u32]) -> Result<usize> {
        let Self { graph, walker, bundles, copies, candidates } = self;
        bundles.clear();
        copies.clear();
        let Some(&pivot) = labels.iter().min_by_key(|&&label| graph.genes.copies(label)) else {
            return Ok(0);
        };
        graph
            .genes
            .carriers(pivot)
            .iter()
            .for_each(|each| candidates[each.block as usize] = (u64::MAX, 0));
        for &label in labels {
            walker.depths[label as usize] = 0;
            for carriers in graph.genes.carriers(label) {
                let (genomes, genes) = &mut candidates[carriers.block as usize];
                (*genomes, *genes) = (*genomes & carriers.all, *genes + 1);
            }
        }
        for context in graph.genes.contexts(pivot) {
            if !context.beside.iter().any(|&gene| walker.has(gene)) {
                continue;
            }
            for &index in graph.genes.nodes_in(pivot, context) {
                let (node, start) = (graph.node(index), copies.len());
                let (genomes, genes) = candidates[node.block as usize];
                if genes < labels.len() || genomes & node.genomes == 0 {
                    continue;
                }
                let note = |node, genomes| copies.try_push((node, genomes));
                let holders =
                    walker.around((index, genomes & node.genomes), labels.len(), bundles, note)?;
                copies[start..].iter_mut().for_each(|(_, genomes)| *genomes &= holders);
                copies.truncate(if holders == 0 { start } else { copies.len() });
            }
        }
        walker.clear_marks();
        labels.iter().for_each(|&label| walker.depths[label as usize] = NONE);
        Ok(labels.len() + graph.genes.contexts(pivot).len() + std::mem::take(&mut walker.steps))
    }
}
