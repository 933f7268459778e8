//! Some consecutive genes of one chromosome, dropped ones included.

use std::ops::Range;

use crate::genome::{Chromosome, Genome};

#[derive(Clone, Copy)]
pub(in crate::cluster) struct Region<'a> {
    pub(in crate::cluster) genome: &'a Genome,
    /// An index of [`Genome::chromosomes`].
    pub(in crate::cluster) chromosome_index: usize,
    /// Indices of [`Genome::genes`] on that chromosome. `first` is the greater across an origin.
    pub(in crate::cluster) first: usize,
    pub(in crate::cluster) last: usize,
}

impl<'a> Region<'a> {
    #[inline]
    pub(in crate::cluster) fn new(genome: &'a Genome, first: usize, last: usize) -> Self {
        let chromosome_index =
            genome.chromosomes().partition_point(|each| each.genes().end <= first);
        Self { genome, chromosome_index, first, last }
    }

    #[inline]
    pub(in crate::cluster) fn chromosome(self) -> &'a Chromosome {
        &self.genome.chromosomes()[self.chromosome_index]
    }

    /// Up to a circle's origin, and on from there.
    pub(in crate::cluster) fn pieces(self) -> [Range<usize>; 2] {
        let Range { start, end } = self.chromosome().genes();
        if self.first <= self.last {
            [self.first..self.last + 1, 0..0]
        } else {
            [self.first..end, start..self.last + 1]
        }
    }

    pub(in crate::cluster) fn len(self) -> usize {
        self.pieces().iter().map(Range::len).sum()
    }

    pub(in crate::cluster) fn indices(
        self,
    ) -> impl DoubleEndedIterator<Item = usize> + Clone + use<> {
        let [before_origin, after_origin] = self.pieces();
        before_origin.chain(after_origin)
    }

    /// The indices of the chromosome's other genes.
    pub(in crate::cluster) fn rest(self) -> impl Iterator<Item = usize> + use<> {
        let Range { start, end } = self.chromosome().genes();
        if self.first <= self.last {
            (start..self.first).chain(self.last + 1..end)
        } else {
            (self.last + 1..self.first).chain(0..0)
        }
    }
}
