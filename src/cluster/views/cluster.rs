//! One cluster of a list.

use super::{Arrangement, Chain, Place};
use crate::cluster::findings::Findings;
use crate::cluster::locate::{Located, StoredPlace};
use crate::error::{Result, refuse};
use crate::genome::Gene;
use crate::system::memory::collected;

/// One cluster of a [`ClusterList`](crate::ClusterList).
#[derive(Clone, Copy)]
pub struct Cluster<'a> {
    findings: &'a Findings,
    index: usize,
}

/// Whether a genome holds a cluster, or else why not.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// Some stretch has exactly the cluster's genes.
    Holds = 0,
    /// It lacks one of the genes.
    Missing = 1,
    /// It has all the genes, but they lie apart.
    Apart = 2,
}

impl<'a> Cluster<'a> {
    pub(in crate::cluster) fn new(findings: &'a Findings, index: usize) -> Self {
        Self { findings, index }
    }

    fn located(self) -> &'a Located {
        &self.findings.clusters[self.index]
    }

    fn stored_places(self) -> &'a [StoredPlace] {
        self.located().places.get(self.findings.task())
    }

    /// Its index in the list, from 0. The command numbers clusters from 1.
    pub fn index(self) -> usize {
        self.index
    }

    /// The number of its distinct genes.
    pub fn size(self) -> usize {
        self.located().set.ranks.len()
    }

    /// The number of genomes that hold it.
    pub fn support(self) -> usize {
        self.located().set.support
    }

    /// With [`Quorum::Any`](crate::Quorum::Any), the number of lineages that hold it.
    pub fn lineages(self) -> Option<usize> {
        self.findings.request.lineages.as_ref().map(|_| self.located().set.votes)
    }

    /// With [`Quorum::Any`](crate::Quorum::Any), about the number of breaks that an ordinary stretch of
    /// its size would have suffered in the history that parts its holders. It is a whole number of
    /// thousandths. It ranks clusters, and is no p-value.
    pub fn score(self) -> Option<f64> {
        self.findings.request.lineages.as_ref().map(|_| self.located().set.millis as f64 / 1000.0)
    }

    /// The lower median of the dropped genes that its places [pass over](Place::skipped).
    pub fn skipped(self) -> usize {
        self.located().skipped
    }

    /// The number of genomes that do not hold it, but have a [`Chain`] of it.
    pub fn near(self) -> usize {
        self.located().near
    }

    /// The chains of the genomes that are [near](Self::near), by genome and then by position. A genome
    /// may have several. Each call finds them anew.
    pub fn chains(self) -> Result<Vec<Chain<'a>>> {
        if self.near() == 0 {
            return Ok(Vec::new());
        }
        let set = &self.located().set;
        let chains = self.findings.chains(set, self.holders())?;
        collected(chains.into_iter().map(|found| Chain::new(self.findings, &set.ranks, found)))
    }

    /// Whether more than half of the gene copies in its places lie in places of better clusters that
    /// are not redundant. With lineages, whether that is so in more than half of those that hold it.
    pub fn is_redundant(self) -> bool {
        self.index >= self.findings.ranking.leading
    }

    /// The genes of its commonest arrangement. A gene may come more than once.
    pub fn genes(self) -> impl ExactSizeIterator<Item = Gene> + Clone + 'a {
        Arrangement { findings: self.findings, stored: &self.located().arrangements[0] }.genes()
    }

    /// Each of its genes once, by name, on the forward strand.
    pub fn distinct_genes(self) -> impl ExactSizeIterator<Item = Gene> + Clone + 'a {
        self.located().set.ranks.iter().map(move |&rank| self.findings.gene(rank))
    }

    /// The distinct signed orders of its places, commonest first.
    pub fn arrangements(self) -> impl ExactSizeIterator<Item = Arrangement<'a>> + Clone {
        (0..self.located().arrangements.len())
            .map(move |index| self.arrangement(index).expect("it is in range"))
    }

    /// One of [`arrangements`](Self::arrangements).
    pub fn arrangement(self, index: usize) -> Option<Arrangement<'a>> {
        Some(Arrangement {
            findings: self.findings,
            stored: self.located().arrangements.get(index)?,
        })
    }

    /// Its longest stretches, by genome and then by position. A genome may have several.
    pub fn places(self) -> impl ExactSizeIterator<Item = Place<'a>> + Clone {
        self.stored_places()
            .iter()
            .map(move |&place| Place::new(self.findings, self.located(), place))
    }

    /// One of [`places`](Self::places).
    pub fn place(self, index: usize) -> Option<Place<'a>> {
        Some(Place::new(self.findings, self.located(), *self.stored_places().get(index)?))
    }

    /// The first place with the commonest arrangement.
    pub fn example(self) -> Place<'a> {
        self.places().find(|place| place.arrangement() == 0).expect("each arrangement has a place")
    }

    /// The indices of the genomes that hold it, ascending.
    pub fn holders(self) -> impl Iterator<Item = usize> + Clone + 'a {
        let (numbering, mut last) = (&self.findings.request.numbering, usize::MAX);
        self.stored_places().iter().filter_map(move |place| {
            let genome = numbering.genome_of(place.first, last.wrapping_add(1));
            (std::mem::replace(&mut last, genome) != genome).then_some(genome)
        })
    }

    /// Whether the genome of that index holds it, or else why not.
    pub fn standing(self, genome: usize) -> Result<Standing> {
        if self.missing(genome)?.next().is_some() {
            return Ok(Standing::Missing);
        }
        let (numbering, places) = (&self.findings.request.numbering, self.stored_places());
        let next =
            places.get(places.partition_point(|place| place.first < numbering.first_of(genome)));
        let holds = next.is_some_and(|place| place.first < numbering.first_of(genome + 1));
        Ok(if holds { Standing::Holds } else { Standing::Apart })
    }

    /// Those of [`distinct_genes`](Self::distinct_genes) that the genome of that index lacks.
    pub fn missing(self, genome: usize) -> Result<impl Iterator<Item = Gene> + Clone + 'a> {
        let count = self.findings.request.genomes().len();
        if genome >= count {
            refuse!(BadArgument, "there is no genome {genome}; the clusters are of {count}");
        }
        let (slot, genes) = (self.findings.request.roll.slot(genome), &self.findings.graph.genes);
        let lacks = move |rank: &&u32| !genes.is_in(self.findings.kept.label_of_rank(**rank), slot);
        Ok(self.located().set.ranks.iter().filter(lacks).map(move |&rank| self.findings.gene(rank)))
    }
}
