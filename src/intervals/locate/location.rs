//! The place of an interval in one genome.

use super::bases::Bases;
use crate::genome::{Chromosome, Extent, Gene, Strand};

/// Where an interval lies in one genome.
#[non_exhaustive]
#[derive(Clone, Copy, Debug)]
pub struct Location<'a> {
    /// The chromosome that holds it.
    pub chromosome: &'a Chromosome,
    /// Its first gene, as this genome is written.
    pub first: Gene,
    /// Its last gene, likewise.
    pub last: Gene,
    /// The indices of those two among all genes of the chromosome. The first is the greater if the
    /// interval runs across the origin of a circle.
    pub indices: (usize, usize),
    /// Forward if its first gene in the reference comes before its last one here too. For one gene
    /// or a whole circle, forward if the first gene is on the same strand as in the reference.
    pub direction: Strand,
    /// The start of the first gene and the greatest end of any, if the input had coordinates. The
    /// start is the greater across the origin of a circle.
    pub bases: Option<(u64, u64)>,
    /// The index of the chromosome in its genome.
    pub(crate) chromosome_index: usize,
    pub(super) covered: Option<Bases>,
    /// The indices in the genome of its genes before the origin, and of those after.
    pub(super) members: [&'a [usize]; 2],
}

impl<'a> Location<'a> {
    /// Whether it runs across the origin of a circle, between two of its genes or inside one.
    pub fn wraps(&self) -> bool {
        self.indices.0 > self.indices.1 || self.covered.is_some_and(|bases| bases.origin.is_some())
    }

    /// Its bases: none without coordinates, and two pieces if they lie on both sides of the origin.
    pub fn extents(&self) -> impl Iterator<Item = Extent> + use<> {
        self.covered.into_iter().flat_map(Bases::pieces)
    }

    /// Its genes from first to last, as indices for [`Genome::genes`](crate::Genome::genes) and
    /// [`Genome::locus`](crate::Genome::locus). Dropped genes that lie between them are left out.
    pub fn members(&self) -> impl ExactSizeIterator<Item = usize> + Clone + use<'a> {
        let [front, back] = self.members;
        (0..front.len() + back.len())
            .map(move |index| *front.get(index).unwrap_or_else(|| &back[index - front.len()]))
    }
}
