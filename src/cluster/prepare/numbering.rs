//! Numbers the gene copies of all genomes, one genome after another.

use std::ops::Range;

use crate::cluster::locate::Span;
use crate::error::Result;
use crate::genome::Genome;
use crate::system::memory::with_capacity;

pub(in crate::cluster) struct Numbering {
    /// By genome: the number of its first copy; and the number of all.
    starts: Vec<u32>,
}

impl Numbering {
    /// The genomes have fewer than 2³² copies.
    pub(in crate::cluster) fn new(genomes: &[Genome]) -> Result<Self> {
        let mut starts = with_capacity(genomes.len() + 1)?;
        starts.push(0);
        for (index, genome) in genomes.iter().enumerate() {
            starts.push(starts[index] + genome.genes().len() as u32);
        }
        Ok(Self { starts })
    }

    pub(in crate::cluster) fn len(&self) -> usize {
        self.starts[self.starts.len() - 1] as usize
    }

    pub(in crate::cluster) fn first_of(&self, genome: usize) -> u32 {
        self.starts[genome]
    }

    /// The genome of a copy. It is quickest if that is `likely`, or soon after.
    #[inline]
    pub(in crate::cluster) fn genome_of(&self, copy: u32, likely: usize) -> usize {
        let nearby = self.starts.iter().enumerate().skip(likely).take(4);
        match nearby.take_while(|&(_, &start)| start <= copy).last() {
            Some((genome, _)) if copy < self.starts[genome + 1] => genome,
            _ => self.starts.partition_point(|&start| start <= copy) - 1,
        }
    }

    /// The genome of a span, which is quickest found if it is `likely`, and its chromosome there.
    pub(in crate::cluster) fn home(
        &self,
        genomes: &[Genome],
        span: Span,
        likely: usize,
    ) -> (usize, usize) {
        let genome = self.genome_of(span.first, likely);
        let (chromosomes, index) =
            (genomes[genome].chromosomes(), (span.first - self.starts[genome]) as usize);
        (genome, chromosomes.partition_point(|each| each.genes().end <= index))
    }

    /// The copies of a span, dropped ones included: up to its circle's origin, and on from there.
    #[inline]
    pub(in crate::cluster) fn copies(&self, genomes: &[Genome], span: Span) -> [Range<usize>; 2] {
        let (first, end) = (span.first as usize, span.last as usize + 1);
        if first < end {
            return [first..end, 0..0];
        }
        let (genome, circle) = self.home(genomes, span, 0);
        let (offset, circle) =
            (self.starts[genome] as usize, &genomes[genome].chromosomes()[circle]);
        [first..offset + circle.genes().end, offset + circle.genes().start..end]
    }
}
