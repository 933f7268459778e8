//! One order of a cluster's genes.

use crate::cluster::findings::Findings;
use crate::cluster::locate::StoredArrangement;
use crate::genome::{Gene, Strand};

/// One signed order of a cluster's genes. A reversal, or a rotation of a whole circle, is no other.
#[derive(Clone, Copy)]
pub struct Arrangement<'a> {
    pub(super) findings: &'a Findings,
    pub(super) stored: &'a StoredArrangement,
}

impl<'a> Arrangement<'a> {
    /// Its genes, turned so that most are forward.
    pub fn genes(self) -> impl ExactSizeIterator<Item = Gene> + Clone + 'a {
        self.stored.genes.iter().map(move |&gene| {
            self.findings.kept.gene(gene.number(), Strand::reversed_if(gene.is_reversed()))
        })
    }

    /// Whether each of its places is a whole circle, so that any gene could be the first.
    pub fn is_circle(self) -> bool {
        self.stored.is_circle
    }

    /// The number of places that have it.
    pub fn places(self) -> usize {
        self.stored.places as usize
    }

    /// The number of genomes with such a place.
    pub fn genomes(self) -> usize {
        self.stored.genomes as usize
    }
}
