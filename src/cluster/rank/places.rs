//! Finds all places of a given set of genes.

use crate::cluster::graph::Graph;
use crate::cluster::graph::walk::{Bundle, Walker};
use crate::cluster::prepare::kept::NONE;
use crate::error::Result;
use crate::system::memory::filled;

/// Those that some genomes, or none, have in a node.
pub(super) struct Copies {
    pub(super) genomes: u64,
    pub(super) node: u32,
    pub(super) block: u32,
}

pub(super) struct PlaceFinder<'a> {
    graph: &'a Graph,
    /// Its set is empty between calls.
    walker: Walker<'a>,
    /// The places that were last found. Those of one bundle run through the same nodes.
    pub(super) bundles: Vec<Bundle>,
    /// Their gene copies, each once.
    pub(super) copies: Vec<Copies>,
    /// Scratch, by block: the genomes that have the set's genes, and how many of those it has seen.
    candidates: Vec<(u64, usize)>,
}

impl<'a> PlaceFinder<'a> {
    pub(super) fn new(graph: &'a Graph) -> Result<Self> {
        let (walker, candidates) = (Walker::new(graph)?, filled((0, 0), graph.blocks())?);
        Ok(Self { graph, walker, bundles: Vec::new(), copies: Vec::new(), candidates })
    }

    /// Gives the work done. Each place has a copy of the set's rarest gene, so only those are tried.
    pub(super) fn find(
        &mut self,
        labels: impl ExactSizeIterator<Item = u32> + Clone,
    ) -> Result<usize> {
        let Self { graph, walker, bundles, copies, candidates } = self;
        bundles.clear();
        copies.clear();
        let Some(pivot) = labels.clone().min_by_key(|&label| graph.genes.copies(label)) else {
            return Ok(0);
        };
        graph
            .genes
            .carriers(pivot)
            .iter()
            .for_each(|each| candidates[each.block as usize] = (u64::MAX, 0));
        for label in labels.clone() {
            walker.depths[label as usize] = 0;
            for carriers in graph.genes.carriers(label) {
                let (genomes, genes) = &mut candidates[carriers.block as usize];
                (*genomes, *genes) = (*genomes & carriers.all, *genes + 1);
            }
        }
        let (first_context, contexts) = graph.genes.contexts(pivot);
        for (context, beside) in (first_context..).zip(contexts) {
            if !beside.iter().any(|&gene| walker.has(gene)) {
                continue;
            }
            for (index, node) in graph.nodes_at(graph.genes.nodes_in(context)) {
                let (genomes, genes) = candidates[node.block as usize];
                if genes < labels.len() || genomes & node.genomes == 0 {
                    continue;
                }
                let holders = walker.around(
                    (index, genomes & node.genomes),
                    labels.len(),
                    bundles,
                    |_, _| {},
                )?;
                if holders != 0 {
                    copies.try_reserve(walker.path.len())?;
                    copies.extend(walker.path.iter().map(|passed| Copies {
                        genomes: passed.genomes & holders,
                        node: passed.node,
                        block: node.block,
                    }));
                }
            }
        }
        walker.clear_marks();
        labels.clone().for_each(|label| walker.depths[label as usize] = NONE);
        Ok(labels.len() + contexts.len() + std::mem::take(&mut walker.steps))
    }
}
