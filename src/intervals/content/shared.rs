//! The genes that occur exactly once in every genome of a group.

use crate::error::Result;
use crate::genome::{Chromosome, Gene, Genome, Strand, Topology};
use crate::system::memory::zeroed;

/// Numbering them takes time for the genes of the reference, not for all names of the set, so that
/// one value serves many small groups.
pub(in crate::intervals) struct SharedGenes {
    /// The reference's, in its order and on its strands. A gene's index here is its *position*.
    genes: Vec<Gene>,
    /// By gene id: the [label](Self::label) of each of its strands.
    labels: Vec<[i32; 2]>,
}

impl SharedGenes {
    /// For gene ids below `names`.
    pub(in crate::intervals) fn new(names: usize) -> Result<Self> {
        Ok(Self { genes: Vec::new(), labels: zeroed(names)? })
    }

    /// Asks `is_shared` about the id of each gene of the reference. The circle that holds `anchor`
    /// starts there.
    pub(in crate::intervals) fn number(
        &mut self,
        reference: &Genome,
        anchor: Option<usize>,
        mut is_shared: impl FnMut(usize) -> bool,
    ) -> Result<()> {
        let labels = &mut self.labels[..];
        self.genes.iter().for_each(|gene| labels[gene.id()] = [0; 2]);
        self.genes.clear();
        self.genes.try_reserve(reference.genes.len())?;
        self.genes.extend_from_slice(&reference.genes);
        let (genes, mut count) = (&mut self.genes[..], 0);
        for chromosome in &reference.chromosomes {
            for part in from_anchor(reference, chromosome, anchor) {
                for &gene in part.iter().filter(|gene| is_shared(gene.id())) {
                    genes[count] = gene;
                    count += 1;
                    labels[gene.id()] = [1, -1].map(|sign| sign * gene.sign() * count as i32);
                }
            }
        }
        self.genes.truncate(count);
        Ok(())
    }

    pub(in crate::intervals) fn genes(&self) -> &[Gene] {
        &self.genes
    }

    /// The gene's position plus 1, negative if it reads against the reference; 0 if not shared.
    #[inline]
    pub(in crate::intervals) fn label(&self, gene: Gene) -> i32 {
        self.labels.as_flattened()[strand_index(gene)]
    }

    /// The label of each of `genes`.
    #[inline]
    pub(in crate::intervals) fn labels(
        &self,
        genes: &[Gene],
    ) -> impl ExactSizeIterator<Item = i32> {
        let labels = self.labels.as_flattened();
        genes.iter().map(move |&gene| labels[strand_index(gene)])
    }

    /// The position of the gene with this id, if it is shared.
    pub(in crate::intervals) fn position(&self, id: usize) -> Option<usize> {
        (self.labels[id][0].unsigned_abs() as usize).checked_sub(1)
    }
}

/// A chromosome's genes in two parts. If it is a circle with the anchor, the first starts there.
pub(in crate::intervals) fn from_anchor<'a>(
    genome: &'a Genome,
    chromosome: &Chromosome,
    anchor: Option<usize>,
) -> [&'a [Gene]; 2] {
    let genes = &genome.genes[chromosome.genes()];
    let anchor = anchor.filter(|_| chromosome.topology == Topology::Circular);
    let start = anchor.and_then(|id| genes.iter().position(|gene| gene.id() == id)).unwrap_or(0);
    [&genes[start..], &genes[..start]]
}

/// For tables with an entry for each strand of each gene.
#[inline]
pub(in crate::intervals) fn strand_index(gene: Gene) -> usize {
    2 * gene.id() + usize::from(gene.strand() == Strand::Reverse)
}
