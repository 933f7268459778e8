//! What locating reads of a genome, with no pointer to go through.

use super::follower::MAX_BETWEEN;
use crate::cluster::prepare::region::Region;
use crate::cluster::prepare::request::Request;
use crate::error::Result;
use crate::genome::{Gene, Genome, Topology};
use crate::system::memory::collected;
use crate::system::prefetch::prefetch_for_later;

pub(super) struct Track<'a> {
    genome: &'a Genome,
    genes: &'a [Gene],
    /// That of its chromosome, if it has only one.
    topology: Option<Topology>,
}

/// By slot.
pub(super) fn tracks(request: &Request) -> Result<Vec<Track<'_>>> {
    collected((0..request.roll.len()).map(|slot| {
        let genome = request.genome_in(slot);
        Track {
            genome,
            genes: genome.genes(),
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

    /// All genes of a place with these ends, up to a circle's origin and on from there. A ring is
    /// its whole chromosome.
    #[inline(always)]
    pub(super) fn pieces(&self, [first, last]: [u32; 2], is_ring: bool) -> [&'a [Gene]; 2] {
        let (first, last) = (first as usize, last as usize);
        if first <= last && !is_ring {
            return [&self.genes[first..last + 1], &[]];
        }
        std::hint::cold_path();
        let region = Region::new(self.genome, first, last);
        let pieces = if is_ring { [region.chromosome().genes(), 0..0] } else { region.pieces() };
        pieces.map(|piece| &self.genes[piece])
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
