//! What a caller sees of one cluster.

use std::ops::Range;

use super::findings::Findings;
use crate::cluster::locate::{Located, Order, Span};
use crate::cluster::prepare::kept::NONE;
use crate::error::{Result, refuse};
use crate::genome::{Chromosome, Extent, Gene, Genome, Strand};
use crate::intervals::{Bases, Reach};
use crate::system::memory::TryGrow;

/// One cluster of a [`ClusterList`](super::ClusterList).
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
    pub(super) fn new(findings: &'a Findings, index: usize) -> Self {
        Self { findings, index }
    }

    fn located(self) -> &'a Located {
        &self.findings.ranking.clusters[self.index]
    }

    /// Its index in the list, from 0. The command numbers clusters from 1.
    pub fn index(self) -> usize {
        self.index
    }

    /// The number of its distinct genes.
    pub fn size(self) -> usize {
        self.located().labels.len()
    }

    /// The number of genomes that hold it.
    pub fn support(self) -> usize {
        self.located().support
    }

    /// Whether more than half of the gene copies in its places lie in places of better clusters that
    /// are not redundant.
    pub fn is_redundant(self) -> bool {
        self.index >= self.findings.ranking.leading
    }

    /// The genes of its commonest arrangement. A gene may come more than once.
    pub fn genes(self) -> impl ExactSizeIterator<Item = Gene> + Clone + 'a {
        Arrangement { findings: self.findings, order: &self.located().orders[0] }.genes()
    }

    /// Each of its genes once, by name, on the forward strand.
    pub fn distinct_genes(self) -> impl ExactSizeIterator<Item = Gene> + Clone + 'a {
        self.located().labels.iter().map(move |&label| self.gene(label))
    }

    fn gene(self, label: u32) -> Gene {
        Gene::new(self.findings.kept.id(label) as u32, Strand::Forward)
    }

    /// The distinct signed orders of its places, commonest first.
    pub fn arrangements(self) -> impl ExactSizeIterator<Item = Arrangement<'a>> + Clone {
        (0..self.located().orders.len())
            .map(move |index| self.arrangement(index).expect("it is in range"))
    }

    /// One of [`arrangements`](Self::arrangements).
    pub fn arrangement(self, index: usize) -> Option<Arrangement<'a>> {
        Some(Arrangement { findings: self.findings, order: self.located().orders.get(index)? })
    }

    /// Its longest stretches, by genome and then by position. A genome may have several.
    pub fn places(self) -> impl ExactSizeIterator<Item = Place<'a>> + Clone {
        self.located()
            .spans
            .iter()
            .map(move |&span| Place::new(self.findings, self.located(), span))
    }

    /// One of [`places`](Self::places).
    pub fn place(self, index: usize) -> Option<Place<'a>> {
        Some(Place::new(self.findings, self.located(), *self.located().spans.get(index)?))
    }

    /// The first place with the commonest arrangement.
    pub fn example(self) -> Place<'a> {
        self.places().find(|place| place.arrangement() == 0).expect("each arrangement has a place")
    }

    /// The indices of the genomes that hold it, ascending.
    pub fn holders(self) -> impl Iterator<Item = usize> + Clone + 'a {
        let (numbering, mut last) = (&self.findings.request.numbering, usize::MAX);
        self.located().spans.iter().filter_map(move |span| {
            let genome = numbering.genome_of(span.first, last.wrapping_add(1));
            (std::mem::replace(&mut last, genome) != genome).then_some(genome)
        })
    }

    /// Whether the genome of that index holds it, or else why not. The first call on a list takes
    /// time and memory linear in the genomes.
    pub fn standing(self, genome: usize) -> Result<Standing> {
        if self.missing(genome)?.next().is_some() {
            return Ok(Standing::Missing);
        }
        let (numbering, spans) = (&self.findings.request.numbering, &self.located().spans);
        let next = spans.get(spans.partition_point(|span| span.first < numbering.first_of(genome)));
        let holds = next.is_some_and(|span| span.first < numbering.first_of(genome + 1));
        Ok(if holds { Standing::Holds } else { Standing::Apart })
    }

    /// Those of [`distinct_genes`](Self::distinct_genes) that the genome of that index lacks.
    pub fn missing(self, genome: usize) -> Result<impl Iterator<Item = Gene> + Clone + 'a> {
        let count = self.findings.request.genomes().len();
        if genome >= count {
            refuse!(BadArgument, "there is no genome {genome}; the clusters are of {count}");
        }
        let owners = self.findings.owners()?;
        let lacks = move |label: &&u32| owners.of(**label).binary_search(&(genome as u32)).is_err();
        Ok(self.located().labels.iter().filter(lacks).map(move |&label| self.gene(label)))
    }
}

/// One signed order of a cluster's genes. A reversal, or a rotation of a whole circle, is no other.
#[derive(Clone, Copy)]
pub struct Arrangement<'a> {
    findings: &'a Findings,
    order: &'a Order,
}

impl<'a> Arrangement<'a> {
    /// Its genes, turned so that most are forward.
    pub fn genes(self) -> impl ExactSizeIterator<Item = Gene> + Clone + 'a {
        self.order.genes.iter().map(move |&gene| self.findings.kept.gene(gene))
    }

    /// Whether each of its places is a whole circle, so that any gene could be the first.
    pub fn is_circle(self) -> bool {
        self.order.is_circle
    }

    /// The number of places that have it.
    pub fn places(self) -> usize {
        self.order.places as usize
    }

    /// The number of genomes with such a place.
    pub fn genomes(self) -> usize {
        self.order.genomes as usize
    }
}

/// A longest stretch of a cluster's genes in one genome.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    findings: &'a Findings,
    span: Span,
    genome: usize,
    chromosome: usize,
    order: &'a Order,
}

impl<'a> Place<'a> {
    fn new(findings: &'a Findings, cluster: &'a Located, span: Span) -> Self {
        let span = cluster.settled(span);
        let (genome, chromosome) =
            findings.request.numbering.home(findings.request.genomes(), span, 0);
        Self { findings, span, genome, chromosome, order: &cluster.orders[span.order()] }
    }

    /// The index of its genome among those of the list.
    pub fn genome_index(self) -> usize {
        self.genome
    }

    /// Its genome.
    pub fn genome(self) -> &'a Genome {
        &self.findings.request.genomes()[self.genome]
    }

    /// Its chromosome.
    pub fn chromosome(self) -> &'a Chromosome {
        &self.genome().chromosomes()[self.chromosome]
    }

    /// The index of that among the genome's.
    pub fn chromosome_index(self) -> usize {
        self.chromosome
    }

    /// The index of its arrangement among the cluster's.
    pub fn arrangement(self) -> usize {
        self.span.order()
    }

    /// Forward if the genome is written the same way round as the arrangement.
    pub fn direction(self) -> Strand {
        Strand::reversed_if(self.span.is_reversed())
    }

    /// The indices in [`Genome::genes`] of its first and last gene, as the genome is written. The
    /// first is the greater across a circle's origin.
    pub fn ends(self) -> (usize, usize) {
        let offset = self.findings.request.numbering.first_of(self.genome);
        ((self.span.first - offset) as usize, (self.span.last - offset) as usize)
    }

    /// The indices from the first to the last, with those of the dropped genes that were passed over.
    pub fn all_indices(self) -> impl DoubleEndedIterator<Item = usize> + Clone + use<> {
        let ((first, last), Range { start, end }) = (self.ends(), self.chromosome().genes());
        if first <= last {
            (first..last + 1).chain(0..0)
        } else {
            (first..end).chain(start..last + 1)
        }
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
            if self.span.is_reversed() { genes[index].flipped() } else { genes[index] }
        };
        if self.span.is_reversed() {
            indices.reverse();
        }
        // Only a whole circle can start elsewhere.
        let wanted = Arrangement { findings: self.findings, order: self.order }.genes();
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
        self.covered().map(|Bases { start, end, .. }| Extent { start, end })
    }

    /// Its bases: none without coordinates, and two pieces across a circle's origin.
    pub fn extents(self) -> impl Iterator<Item = Extent> + use<> {
        self.covered().into_iter().flat_map(Bases::pieces)
    }

    fn covered(self) -> Option<Bases> {
        let (extents, chromosome, (first, _)) =
            (self.genome().extents()?, self.chromosome(), self.ends());
        let reaches = self.indices().map(|index| match Reach::of(extents, chromosome, index) {
            reach if index < first => reach.after_origin(),
            reach => reach,
        });
        let (furthest, start) = (reaches.max()?, extents[first]);
        let bases = Bases::new(start, furthest, 0);
        // The chromosome's length is slow to find, and matters only across the origin.
        Some(if bases.start < bases.end {
            bases
        } else {
            Bases::new(start, furthest, Bases::length_of(extents, chromosome))
        })
    }
}
