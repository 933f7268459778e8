//! The orders of a group of genomes.

use super::order::{BARRIER, Circles, GeneOrder};
use super::passes::GeneOrders;
use crate::error::Result;
use crate::genome::{Gene, Genome, Rules, Topology, Unshared};
use crate::intervals::content::shared::SharedGenes;

/// How the genomes that share some genes become orders.
#[derive(Clone, Copy)]
pub(in crate::intervals) struct Layout<'a> {
    shared: &'a SharedGenes,
    breaks: bool,
    circles: Circles,
}

impl<'a> Layout<'a> {
    pub(in crate::intervals) fn new(
        shared: &'a SharedGenes,
        rules: Rules,
        keeps_rings: bool,
    ) -> Self {
        let anchor = rules.anchor.and_then(|id| shared.position(id));
        let circles = if keeps_rings { Circles::Closed } else { Circles::Opened { anchor } };
        Self { shared, breaks: rules.unshared == Unshared::Break, circles }
    }

    pub(in crate::intervals) fn write(self, genome: &Genome, order: &mut GeneOrder) -> Result<()> {
        order.restart(genome.genes.len())?;
        for chromosome in &genome.chromosomes {
            let labels = self.shared.labels(&genome.genes[chromosome.genes()]);
            if self.breaks || !self.drops_from(genome) {
                order.labels.extend(labels);
            } else {
                let mut kept = order.labels.len();
                order.labels.resize(kept + labels.len(), BARRIER);
                let slots = &mut order.labels[..];
                for label in labels {
                    slots[kept] = label;
                    kept += usize::from(label != BARRIER);
                }
                order.labels.truncate(kept);
            }
            order.end_fragment(chromosome.topology == Topology::Circular)?;
        }
        order.arrange(self.circles, self.has_barriers(genome))
    }

    fn drops_from(self, genome: &Genome) -> bool {
        genome.genes.len() > self.shared.genes().len()
    }

    fn has_barriers(self, genome: &Genome) -> bool {
        self.breaks && self.drops_from(genome)
    }
}

pub(in crate::intervals) struct Group<'a> {
    pub(in crate::intervals) genomes: &'a [Genome],
    pub(in crate::intervals) layout: Layout<'a>,
}

impl GeneOrders for Group<'_> {
    fn count(&self) -> usize {
        self.genomes.len()
    }

    fn genes(&self) -> usize {
        self.layout.shared.genes().len()
    }

    fn write(&self, index: usize, order: &mut GeneOrder) -> Result<()> {
        self.layout.write(&self.genomes[index], order)
    }

    fn is_one_ring(&self, index: usize) -> bool {
        let genome = &self.genomes[index];
        matches!(self.layout.circles, Circles::Closed)
            && (genome.chromosomes.len(), genome.circles()) == (1, 1)
            && !self.layout.has_barriers(genome)
    }

    fn strands(&self) -> Option<&[Gene]> {
        Some(self.layout.shared.genes())
    }
}
