//! The genes that occur exactly once in every genome of a group.

use std::borrow::Borrow;

use crate::error::Result;
use crate::genome::{Chromosome, Gene, Genome, Topology};
use crate::system::memory::{TryGrow, zeroed};

/// Finding them takes time for the genes of the group, not for all names of the set, so that one
/// value serves many small groups.
pub(in crate::compare) struct SharedGenes {
    /// The reference's, in its order and on its strands. A gene's index here is its *position*.
    genes: Vec<Gene>,
    /// By gene id: 0 if it is not shared, or else its position plus 1, negative if the reference
    /// has it reversed.
    labels: Vec<i32>,
    /// By gene id: how many genomes in a row have had it once. 0 between calls.
    tallies: Vec<usize>,
}

impl SharedGenes {
    /// For gene ids below `names`.
    pub(in crate::compare) fn new(names: usize) -> Result<Self> {
        Ok(Self { genes: Vec::new(), labels: zeroed(names)?, tallies: zeroed(names)? })
    }

    /// The reference's circle that holds `anchor` starts there.
    pub(in crate::compare) fn find(
        &mut self,
        group: &[impl Borrow<Genome>],
        anchor: Option<usize>,
    ) -> Result<()> {
        const DOUBLED: usize = usize::MAX;
        let reference = group[0].borrow();
        self.genes.drain(..).for_each(|gene| self.labels[gene.id()] = 0);
        self.genes.try_reserve(reference.genes.len())?;

        for (earlier, genome) in group.iter().enumerate() {
            for gene in genome.borrow().genes() {
                let tally = &mut self.tallies[gene.id()];
                *tally = if *tally > earlier {
                    DOUBLED
                } else {
                    *tally + usize::from(*tally == earlier)
                };
            }
        }
        for chromosome in &reference.chromosomes {
            let genes = &reference.genes[chromosome.genes()];
            let (before, from_anchor) =
                genes.split_at(anchor_index(chromosome, genes, anchor).unwrap_or(0));
            for &gene in from_anchor.iter().chain(before) {
                if std::mem::take(&mut self.tallies[gene.id()]) == group.len() {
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

    pub(in crate::compare) fn holds(&self, id: usize) -> bool {
        self.labels[id] != 0
    }
}

/// The position of the gene with this label.
#[inline]
pub(in crate::compare) fn position_of(label: i32) -> usize {
    label.unsigned_abs() as usize - 1
}

/// Where `anchor` is among `genes`, if they are a circle's.
pub(in crate::compare) fn anchor_index(
    chromosome: &Chromosome,
    genes: &[Gene],
    anchor: Option<usize>,
) -> Option<usize> {
    let anchor = anchor.filter(|_| chromosome.topology == Topology::Circular)?;
    genes.iter().position(|gene| gene.id() == anchor)
}
