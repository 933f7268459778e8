//! Where a genome holds a cluster.

use super::Arrangement;
use super::bases::bases_of;
use crate::cluster::findings::Findings;
use crate::cluster::locate::{Located, StoredPlace};
use crate::cluster::prepare::kept::NONE;
use crate::cluster::prepare::region::Region;
use crate::error::Result;
use crate::genome::{Chromosome, Extent, Genome, Strand};
use crate::intervals::Bases;
use crate::system::memory::TryGrow;

/// A longest stretch of a cluster's genes in one genome.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    findings: &'a Findings,
    stored: StoredPlace,
    genome: usize,
    region: Region<'a>,
    arrangement: Arrangement<'a>,
}

impl<'a> Place<'a> {
    pub(super) fn new(findings: &'a Findings, cluster: &'a Located, stored: StoredPlace) -> Self {
        let (genome, region) = stored.region(&findings.request);
        let arrangement =
            Arrangement { findings, stored: &cluster.arrangements[stored.arrangement()] };
        Self { findings, stored, genome, region, arrangement }
    }

    /// The index of its genome among those of the list.
    pub fn genome_index(self) -> usize {
        self.genome
    }

    /// Its genome.
    pub fn genome(self) -> &'a Genome {
        self.region.genome
    }

    /// Its chromosome.
    pub fn chromosome(self) -> &'a Chromosome {
        self.region.chromosome()
    }

    /// The index of that among the genome's.
    pub fn chromosome_index(self) -> usize {
        self.region.chromosome_index
    }

    /// The index of its arrangement among the cluster's.
    pub fn arrangement(self) -> usize {
        self.stored.arrangement()
    }

    /// Forward if the genome is written the same way round as the arrangement.
    pub fn direction(self) -> Strand {
        Strand::reversed_if(self.stored.is_reversed())
    }

    /// The indices in [`Genome::genes`] of its first and last gene, as the genome is written. The
    /// first is the greater across a circle's origin.
    pub fn ends(self) -> (usize, usize) {
        (self.region.first, self.region.last)
    }

    /// The indices from the first to the last, with those of the dropped genes that were passed over.
    pub fn all_indices(self) -> impl DoubleEndedIterator<Item = usize> + Clone + use<> {
        self.region.indices()
    }

    /// The number of dropped genes that it passes over. A whole circle passes over all of them, so
    /// that it does not matter where the circle starts.
    pub fn skipped(self) -> usize {
        let len = if self.stored.is_circle() {
            self.chromosome().genes().len()
        } else {
            self.region.len()
        };
        len - self.arrangement.genes().len()
    }

    /// The indices of the cluster's genes alone.
    pub fn indices(self) -> impl DoubleEndedIterator<Item = usize> + Clone + 'a {
        let (genes, kept) = (self.genome().genes(), &self.findings.kept);
        self.all_indices().filter(move |&index| kept.label(genes[index].id()) != NONE)
    }

    /// Replaces `indices` by those of [`indices`](Self::indices) in the order of its arrangement.
    pub(crate) fn arranged_indices(self, indices: &mut Vec<usize>) -> Result<()> {
        indices.clear();
        self.indices().try_for_each(|index| indices.try_push(index))?;
        let genes = self.genome().genes();
        let turned = |&index: &usize| {
            if self.stored.is_reversed() { genes[index].flipped() } else { genes[index] }
        };
        if self.stored.is_reversed() {
            indices.reverse();
        }
        // Only a whole circle can start elsewhere.
        let wanted = self.arrangement.genes();
        let fits = |&start: &usize| {
            indices[start..].iter().chain(&indices[..start]).map(turned).eq(wanted.clone())
        };
        let start = (0..indices.len()).find(fits).expect("a place has its arrangement");
        indices.rotate_left(start);
        Ok(())
    }

    /// From the start of its first gene to the greatest end of its genes, if the input had
    /// coordinates.
    pub fn bases(self) -> Option<Extent> {
        bases_of(self.region, self.indices()).map(|Bases { start, end, .. }| Extent { start, end })
    }

    /// Its bases: none without coordinates, and two pieces across a circle's origin.
    pub fn extents(self) -> impl Iterator<Item = Extent> + use<> {
        bases_of(self.region, self.indices()).into_iter().flat_map(Bases::pieces)
    }
}
