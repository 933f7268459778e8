//! What locating reads of a genome, with no pointer to go through.

use super::follower::MAX_BETWEEN;
use crate::cluster::prepare::region::Region;
use crate::cluster::prepare::request::Request;
use crate::error::Result;
use crate::genome::{Gene, Genome, Topology};
use crate::system::memory::collected;
use crate::system::prefetch::prefetch_for_later;

pub(super) struct Track<'a> {
    pub(super) genome: &'a Genome,
    pub(super) genes: &'a [Gene],
    /// Its index among the chosen genomes, and the number of its first gene copy.
    pub(super) index: u32,
    pub(super) first_copy: u32,
    /// That of its chromosome, if it has only one.
    topology: Option<Topology>,
}

/// By slot.
pub(super) fn tracks(request: &Request) -> Result<Vec<Track<'_>>> {
    collected((0..request.roll.len()).map(|slot| {
        let (index, genome) = (request.roll.genome(slot), request.genome_in(slot));
        Track {
            genome,
            genes: genome.genes(),
            index: index as u32,
            first_copy: request.numbering.first_of(index),
            topology: if let [only] = genome.chromosomes() { Some(only.topology()) } else { None },
        }
    }))
}

impl<'a> Track<'a> {
    /// Asks for the genes around one. Each that is read lies in another genome, far from the last.
    #[inline(always)]
    pub(super) fn fetch(&self, index: usize) {
        let gene = self.genes.as_ptr().wrapping_add(index);
        prefetch_for_later(gene.wrapping_sub(MAX_BETWEEN + 1));
        prefetch_for_later(gene.wrapping_add(MAX_BETWEEN + 1));
    }

    /// The genes of the chromosome that has the one at `index`, its index there, and the topology.
    #[inline(always)]
    pub(super) fn chromosome_with(&self, index: usize) -> (&'a [Gene], usize, Topology) {
        if let Some(topology) = self.topology {
            return (self.genes, index, topology);
        }
        let chromosome = Region::new(self.genome, index, index).chromosome();
        (&self.genes[chromosome.genes()], index - chromosome.genes().start, chromosome.topology())
    }
}
