//! The genes that occur exactly once in every genome of a group.

use crate::error::Result;
use crate::genome::{Chromosome, Gene, Genome, Topology};
use crate::system::memory::{TryGrow, zeroed};

/// Numbering them takes time for the genes of the reference, not for all names of the set, so that
/// one value serves many small groups.
pub(in crate::compare) struct SharedGenes {
    /// The reference's, in its order and on its strands. A gene's index here is its *position*.
    genes: Vec<Gene>,
    /// By gene id: 0 if it is not shared, or else its position plus 1, negative if the reference
    /// has it reversed.
    labels: Vec<i32>,
}

impl SharedGenes {
    /// For gene ids below `names`.
    pub(in crate::compare) fn new(names: usize) -> Result<Self> {
        Ok(Self { genes: Vec::new(), labels: zeroed(names)? })
    }

    /// Asks `is_shared` about the id of each gene of the reference. The circle that holds `anchor`
    /// starts there.
    pub(in crate::compare) fn number(
        &mut self,
        reference: &Genome,
        anchor: Option<usize>,
        mut is_shared: impl FnMut(usize) -> bool,
    ) -> Result<()> {
        self.genes.drain(..).for_each(|gene| self.labels[gene.id()] = 0);
        self.genes.try_reserve(reference.genes.len())?;
        for chromosome in &reference.chromosomes {
            for part in from_anchor(reference, chromosome, anchor) {
                for &gene in part.iter().filter(|gene| is_shared(gene.id())) {
                    self.genes.try_push(gene)?;
                    self.labels[gene.id()] = gene.sign() * self.genes.len() as i32;
                }
            }
        }
        Ok(())
    }

    pub(in crate::compare) fn genes(&self) -> &[Gene] {
        &self.genes
    }

    /// The gene's position plus 1, negative if it reads against the reference; 0 if not shared.
    #[inline]
    pub(in crate::compare) fn label(&self, gene: Gene) -> i32 {
        self.labels[gene.id()] * gene.sign()
    }

    /// The label of each of `genes`.
    #[inline]
    pub(in crate::compare) fn labels(&self, genes: &[Gene]) -> impl ExactSizeIterator<Item = i32> {
        let labels = &self.labels[..];
        genes.iter().map(move |gene| labels[gene.id()] * gene.sign())
    }

    /// The position of the gene with this id, if it is shared.
    pub(in crate::compare) fn position(&self, id: usize) -> Option<usize> {
        (self.labels[id].unsigned_abs() as usize).checked_sub(1)
    }
}

/// A chromosome's genes in two parts. If it is a circle with the anchor, the first starts there.
pub(in crate::compare) fn from_anchor<'a>(
    genome: &'a Genome,
    chromosome: &Chromosome,
    anchor: Option<usize>,
) -> [&'a [Gene]; 2] {
    let genes = &genome.genes[chromosome.genes()];
    let anchor = anchor.filter(|_| chromosome.topology == Topology::Circular);
    let start = anchor.and_then(|id| genes.iter().position(|gene| gene.id() == id)).unwrap_or(0);
    [&genes[start..], &genes[..start]]
}
