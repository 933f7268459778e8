//! Where a genome nearly holds a cluster.

use super::bases::bases_of;
use crate::cluster::findings::Findings;
use crate::cluster::locate::chains::FoundChain;
use crate::cluster::prepare::kept::NONE;
use crate::cluster::prepare::region::Region;
use crate::error::Result;
use crate::genome::{Chromosome, Extent, Gene, Genome};
use crate::intervals::Bases;
use crate::system::memory::{filled, try_collected};

/// Copies of a cluster's genes along a chromosome of a genome that does not hold it, on any strands,
/// with at most three other genes between one and the next. It has at least three of the cluster's
/// genes, and three quarters of them.
#[derive(Clone, Copy)]
pub struct Chain<'a> {
    findings: &'a Findings,
    /// Of the cluster's genes, ascending.
    ranks: &'a [u32],
    genome: usize,
    region: Region<'a>,
    size: usize,
}

impl<'a> Chain<'a> {
    pub(super) fn new(findings: &'a Findings, ranks: &'a [u32], found: FoundChain) -> Self {
        let FoundChain { genome, first, last, size } = found;
        let region = Region::new(&findings.request.genomes()[genome], first, last);
        Self { findings, ranks, genome, region, size }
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

    /// The number of the cluster's distinct genes that it has.
    pub fn size(self) -> usize {
        self.size
    }

    /// The indices in [`Genome::genes`] of its first and last gene, as the genome is written. The
    /// first is the greater across a circle's origin.
    pub fn ends(self) -> (usize, usize) {
        (self.region.first, self.region.last)
    }

    /// The indices from the first to the last, with those of the other genes between.
    pub fn all_indices(self) -> impl DoubleEndedIterator<Item = usize> + Clone + use<> {
        self.region.indices()
    }

    /// The indices of the cluster's genes alone.
    pub fn indices(self) -> impl DoubleEndedIterator<Item = usize> + Clone + 'a {
        self.all_indices().filter(move |&index| self.member_at(index).is_some())
    }

    /// The number of other genes between its first and its last, dropped or kept.
    pub fn skipped(self) -> usize {
        self.region.len() - self.indices().count()
    }

    /// The cluster's genes that it lacks, by name, on the forward strand. Its genome may have them
    /// elsewhere.
    pub fn missing(self) -> Result<Vec<Gene>> {
        let mut is_missing = filled(true, self.ranks.len())?;
        self.all_indices()
            .filter_map(|index| self.member_at(index))
            .for_each(|member| is_missing[member] = false);
        let missing = self.ranks.iter().zip(is_missing).filter(|&(_, is_missing)| is_missing);
        try_collected(missing.map(|(&rank, _)| Ok(self.findings.gene(rank))))
    }

    /// Where the gene at `index` is among the cluster's.
    fn member_at(self, index: usize) -> Option<usize> {
        let kept = &self.findings.kept;
        let label =
            Some(kept.label(self.genome().genes()[index].id())).filter(|&label| label != NONE)?;
        self.ranks.binary_search(&kept.rank(label)).ok()
    }

    /// From the start of its first gene to the greatest end of the cluster's genes in it, if the
    /// input had coordinates.
    pub fn bases(self) -> Option<Extent> {
        bases_of(self.region, self.indices()).map(|Bases { start, end, .. }| Extent { start, end })
    }

    /// Its bases: none without coordinates, and two pieces across a circle's origin.
    pub fn extents(self) -> impl Iterator<Item = Extent> + use<> {
        bases_of(self.region, self.indices()).into_iter().flat_map(Bases::pieces)
    }
}
