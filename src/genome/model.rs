//! One genome: chromosomes of stranded genes.

use std::fmt::{self, Display};
use std::ops::Range;

use super::linking::Linking;
use super::locus::{Loci, Locus};
use super::names::{MAX_NAME_BYTES, Names, check_name};
use super::proteins::{GeneProtein, Protein};
use super::reading::Reading;
use crate::error::Result;
use crate::system::memory::{TryGrow, collected, try_collected};
use crate::system::shared::SharedVec;
use crate::system::text::{Text, counted, text};

/// Whether a chromosome's two ends are joined.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topology {
    /// It has two ends.
    Linear = 1,
    /// Its last gene is followed by its first.
    Circular = 2,
}

/// The way a gene, or a stretch of genes, reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strand {
    /// Written `+`.
    Forward,
    /// Written `-`.
    Reverse,
}

impl Strand {
    pub(crate) fn reversed_if(reversed: bool) -> Self {
        if reversed { Self::Reverse } else { Self::Forward }
    }

    /// `'+'` or `'-'`.
    pub fn symbol(self) -> char {
        match self {
            Self::Forward => '+',
            Self::Reverse => '-',
        }
    }
}

/// A stretch of bases: 0-based and half-open, as in BED.
///
/// On a stretch across a circle's origin, `start` is above `end`: it runs from `start` to the
/// chromosome's last base, and on from the first base to `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extent {
    /// The first base.
    pub start: u64,
    /// One past the last base.
    pub end: u64,
}

/// One occurrence of a gene. [`GenomeSet::gene_name`](crate::GenomeSet::gene_name) names it.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, bytemuck::Zeroable, bytemuck::NoUninit)]
pub struct Gene(u32);

impl Gene {
    /// `id` indexes the set's gene names, and is below 2³¹.
    #[inline]
    pub(crate) fn new(id: u32, strand: Strand) -> Self {
        Self(id << 1 | u32::from(strand == Strand::Reverse))
    }

    pub(crate) fn id(self) -> usize {
        (self.0 >> 1) as usize
    }

    /// Twice its id, plus 1 on the reverse strand.
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    /// 1 on the forward strand, -1 on the reverse one.
    pub(crate) fn sign(self) -> i32 {
        1 - 2 * (self.0 & 1) as i32
    }

    pub(crate) fn flipped(self) -> Self {
        Self(self.0 ^ 1)
    }

    /// The strand that the gene lies on.
    pub fn strand(self) -> Strand {
        Strand::reversed_if(self.0 & 1 == 1)
    }
}

/// A linear or circular run of a genome's genes.
#[derive(Debug)]
pub struct Chromosome {
    pub(crate) name: Text,
    pub(crate) topology: Topology,
    /// Its part of [`Genome::genes`]. The chromosomes tile that list in order.
    pub(crate) genes: Range<usize>,
    /// Its length in bases, where the input gave it.
    pub(crate) bases: Option<u64>,
}

impl Chromosome {
    /// The name from the input, or else its number in the genome, from 1.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The topology as read.
    pub fn topology(&self) -> Topology {
        self.topology
    }

    /// Its part of [`Genome::genes`].
    pub fn genes(&self) -> Range<usize> {
        self.genes.clone()
    }
}

/// A named list of chromosomes.
#[derive(Debug)]
pub struct Genome {
    pub(crate) name: Text,
    pub(crate) chromosomes: Vec<Chromosome>,
    pub(crate) genes: SharedVec<Gene>,
    /// One for each gene, or empty when the input had no coordinates.
    pub(crate) extents: SharedVec<Extent>,
    pub(crate) loci: Loci,
    /// One for each gene that was read with proteins.
    pub(crate) proteins: Vec<GeneProtein>,
    pub(crate) reading: Reading,
    /// For the summary: what was taken from the folders that it came from, as UTF-8; or nothing.
    pub(crate) folder_note: SharedVec<u8>,
    /// Only reading needs it, so a clone has none.
    pub(crate) linking: Linking,
    /// The indices of genes that no other genome has, until they get names of their own.
    pub(crate) loners: Vec<u32>,
}

impl Genome {
    /// Its name, which no other genome of the set has.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its chromosomes, in input order.
    pub fn chromosomes(&self) -> &[Chromosome] {
        &self.chromosomes
    }

    /// Every gene, chromosome after chromosome.
    pub fn genes(&self) -> &[Gene] {
        &self.genes
    }

    /// The bases of each of [`genes`](Self::genes), if the input had coordinates.
    pub fn extents(&self) -> Option<&[Extent]> {
        (!self.extents.is_empty()).then_some(&self.extents)
    }

    /// What the annotation says of the gene at this index of [`genes`](Self::genes).
    pub fn locus(&self, index: usize) -> Locus<'_> {
        self.loci.get(index)
    }

    /// The protein of that gene, if it has one and was read with
    /// [`proteins`](crate::ReadOptions::proteins).
    pub fn protein(&self, index: usize) -> Option<Protein<'_>> {
        self.proteins.get(index)?.protein()
    }

    /// Whether any gene has an id, a name or a product.
    pub(crate) fn has_loci(&self) -> bool {
        !self.loci.is_empty()
    }

    pub(crate) fn new(name: &str) -> Result<Self> {
        check_name("genome", name)?;
        Ok(Self {
            name: Text::new(name)?,
            chromosomes: Vec::new(),
            genes: SharedVec::default(),
            extents: SharedVec::default(),
            loci: Loci::default(),
            proteins: Vec::new(),
            reading: Reading::default(),
            folder_note: SharedVec::default(),
            linking: Linking::default(),
            loners: Vec::new(),
        })
    }

    /// Names each loner `genome:id`. No other genome can have such a gene once this one's name is
    /// its own, so it is the last step of joining a set.
    pub(crate) fn name_loners(&mut self, names: &mut Names) -> Result<()> {
        if self.loners.is_empty() {
            return Ok(());
        }
        // A very long name gives up its start, to leave room for a number.
        let genome =
            &self.name[self.name.ceil_char_boundary(self.name.len().saturating_sub(1000))..];
        let (mut name, genes) = (String::new(), self.genes.to_mut()?);
        name.try_reserve(MAX_NAME_BYTES)?;
        name.extend([genome, ":"]);
        for index in std::mem::take(&mut self.loners).into_iter().map(|index| index as usize) {
            name.truncate(genome.len() + 1);
            match self.loci.id(index) {
                id if (1..=MAX_NAME_BYTES - name.len()).contains(&id.len()) => name.push_str(id),
                _ => name.push_str(&text!("{}", index + 1)?),
            }
            genes[index] = Gene::new(names.intern(&name)?, genes[index].strand());
        }
        Ok(())
    }

    /// The genes that are in no chromosome yet.
    pub(crate) fn loose_genes(&self) -> Range<usize> {
        self.chromosomes.last().map_or(0, |last| last.genes.end)..self.genes.len()
    }

    /// Makes a chromosome of the loose genes, if there are any.
    pub(crate) fn end_chromosome(&mut self, name: Option<&str>, topology: Topology) -> Result<()> {
        let genes = self.loose_genes();
        if genes.is_empty() {
            return Ok(());
        }
        let name = match name {
            Some(name) => check_name("chromosome", name).and_then(|()| Text::new(name))?,
            None => text!("{}", self.chromosomes.len() + 1)?,
        };
        self.chromosomes.try_push(Chromosome { name, topology, genes, bases: None })
    }

    pub(crate) fn circles(&self) -> usize {
        self.chromosomes.iter().filter(|each| each.topology == Topology::Circular).count()
    }

    /// The genes are shared, not copied.
    pub(crate) fn try_clone(&self) -> Result<Self> {
        let chromosomes = self.chromosomes.iter().map(|chromosome| {
            let name = Text::new(&chromosome.name)?;
            Ok(Chromosome { name, genes: chromosome.genes(), ..*chromosome })
        });
        Ok(Self {
            name: Text::new(&self.name)?,
            chromosomes: try_collected(chromosomes)?,
            genes: self.genes.clone(),
            extents: self.extents.clone(),
            loci: self.loci.clone(),
            proteins: collected(self.proteins.iter().cloned())?,
            reading: self.reading,
            folder_note: self.folder_note.clone(),
            linking: Linking::default(),
            loners: Vec::new(),
        })
    }
}

/// Such as "3 genomes, 60 linear and 2 circular chromosomes".
pub(crate) fn describe(genomes: &[Genome]) -> impl Display {
    let circles: usize = genomes.iter().map(Genome::circles).sum();
    let lines = genomes.iter().map(|genome| genome.chromosomes.len()).sum::<usize>() - circles;
    fmt::from_fn(move |out| {
        write!(out, "{}, ", counted(genomes.len(), "genome"))?;
        match (lines, circles) {
            (_, 0) => write!(out, "{}", counted(lines, "linear chromosome")),
            (0, _) => write!(out, "{}", counted(circles, "circular chromosome")),
            _ => write!(out, "{lines} linear and {circles} circular chromosomes"),
        }
    })
}
