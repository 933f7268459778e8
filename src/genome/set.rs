//! The genomes that have been read or built.

use super::locus::lender::Lender;
use super::names::Names;
use super::{Gene, Genome};
use crate::error::Result;
use crate::system::memory::TryGrow;
use crate::system::text::{Text, text};

/// Genomes, as read from files or built by calls.
///
/// A call that fails adds nothing.
#[derive(Default)]
pub struct GenomeSet {
    pub(crate) gene_names: Names,
    pub(super) genomes: Vec<Genome>,
    pub(crate) warnings: Vec<Text>,
    /// The caller has asked for names as written, and needs no hint about standard ones.
    pub(crate) keeps_names: bool,
    genome_names: Names,
    /// For each of `genome_names`, the genome that was last given it. A failed call may have taken
    /// that genome away again.
    owners: Vec<usize>,
    lender: Lender,
}

impl GenomeSet {
    /// A set with no genomes.
    pub fn new() -> Self {
        Self::default()
    }

    /// The genomes, in the order that they were added.
    pub fn genomes(&self) -> &[Genome] {
        &self.genomes
    }

    /// The name of a gene of this set.
    pub fn gene_name(&self, gene: Gene) -> &str {
        self.gene_names.list().get(gene.id()).as_str()
    }

    /// What was assumed or passed over while reading.
    pub fn warnings(&self) -> impl ExactSizeIterator<Item = &str> {
        self.warnings.iter().map(|warning| &**warning)
    }

    /// Runs `change`, and takes back its genomes and warnings if it fails.
    pub(crate) fn all_or_nothing(
        &mut self,
        change: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let (genomes, warnings) = (self.genomes.len(), self.warnings.len());
        let keeps_names = self.keeps_names;
        change(self).inspect_err(|_| {
            self.keeps_names = keeps_names;
            self.genomes.truncate(genomes);
            self.warnings.truncate(warnings);
        })
    }

    pub(crate) fn push(&mut self, mut genome: Genome) -> Result<()> {
        while self.position(&genome.name).is_some() {
            let number = self.genomes.len() + 1;
            let (taken, name) = (&genome.name, text!("{}#{number}", genome.name)?);
            self.warnings
                .try_push(text!("two genomes are named {taken}; the later one is now {name}")?)?;
            genome.name = name;
        }
        genome.name_loners(&mut self.gene_names)?;
        self.lender.share(genome.genes.iter().map(|gene| gene.id()), &mut genome.loci)?;
        self.owners.try_reserve(1)?;
        match self.owners.get_mut(self.genome_names.intern(&genome.name)? as usize) {
            Some(owner) => *owner = self.genomes.len(),
            None => self.owners.push(self.genomes.len()),
        }
        self.genomes.try_push(genome)
    }

    /// The index of the genome with exactly this name.
    pub(super) fn position(&self, name: &str) -> Option<usize> {
        let owner = self.owners[self.genome_names.find(name)? as usize];
        (self.genomes.get(owner)?.name() == name).then_some(owner)
    }
}
