//! Numbers the gene copies of all genomes, one genome after another.

use crate::error::{Result, refuse};
use crate::genome::Genome;
use crate::system::memory::with_capacity;

/// Numbers are 32 bits wide, and some values are markers.
const MAX_COPIES: usize = (1 << 32) - 2;

pub(in crate::cluster) struct Numbering {
    /// By genome: the number of its first copy; and the number of all.
    starts: Vec<u32>,
}

impl Numbering {
    pub(in crate::cluster) fn new(genomes: &[Genome]) -> Result<Self> {
        let copies: usize = genomes.iter().map(|genome| genome.genes().len()).sum();
        if copies > MAX_COPIES {
            refuse!(TooLarge, "the genomes have {copies} genes in all; the limit is {MAX_COPIES}");
        }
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
}
