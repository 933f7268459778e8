//! The genomes that have been read or built.

use std::io::Write;

use super::names::{Names, check_name};
use super::{Gene, Genome, Strand, Topology};
use crate::error::{Result, error, refuse};
use crate::system::memory::{TryGrow, try_collected};
use crate::system::text::{Text, text};

/// Genomes, as read from files or built by calls.
///
/// A call that fails adds nothing.
#[derive(Default)]
pub struct GenomeSet {
    pub(crate) gene_names: Names,
    genomes: Vec<Genome>,
    pub(crate) warnings: Vec<Text>,
    /// The caller has asked for names as written, and needs no hint about standard ones.
    pub(crate) keeps_names: bool,
    genome_names: Names,
    /// For each of `genome_names`, the genome that was last given it. A failed call may have taken
    /// that genome away again.
    owners: Vec<usize>,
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

    /// Starts a genome. If its name is taken, it gets `#` and its number from 1, with a warning.
    pub fn add_genome(&mut self, name: &str) -> Result<()> {
        let genome = Genome::new(name)?;
        self.all_or_nothing(|set| set.push(genome))
    }

    /// Adds a chromosome to the last genome. A gene is a name, with `-` before it on the reverse
    /// strand and optionally `+` on the forward one. Without a `name`, the chromosome is numbered.
    pub fn add_chromosome<'a>(
        &mut self,
        name: Option<&str>,
        topology: Topology,
        genes: impl IntoIterator<Item = &'a str>,
    ) -> Result<()> {
        let genes = genes.into_iter().enumerate().map(|(index, gene)| {
            self.intern_signed(gene).map_err(|error| error.within(format_args!("gene {index}")))
        });
        let genes = try_collected(genes)?;
        self.append(name, topology, &genes)
    }

    /// Like [`add_chromosome`](Self::add_chromosome), for genes that are named by numbers.
    pub fn add_numbered_chromosome(
        &mut self,
        name: Option<&str>,
        topology: Topology,
        genes: &[i32],
    ) -> Result<()> {
        let genes = try_collected(genes.iter().map(|number| {
            let mut digits = [0; "-2147483648".len()];
            let mut cursor = std::io::Cursor::new(&mut digits[..]);
            write!(cursor, "{number}").expect("any i32 fits");
            let len = cursor.position() as usize;
            self.intern_signed(str::from_utf8(&digits[..len]).expect("digits are UTF-8"))
        }))?;
        self.append(name, topology, &genes)
    }

    fn intern_signed(&mut self, gene: &str) -> Result<Gene> {
        let name = gene.strip_prefix(['+', '-']).unwrap_or(gene);
        check_name("gene", name)?;
        Ok(Gene::new(self.gene_names.intern(name)?, Strand::reversed_if(gene.starts_with('-'))))
    }

    fn append(&mut self, name: Option<&str>, topology: Topology, genes: &[Gene]) -> Result<()> {
        let no_genome = || error!(NoOrders, "a chromosome needs a genome to be added first");
        let genome = self.genomes.last_mut().ok_or_else(no_genome)?;
        if genes.is_empty() {
            refuse!(EmptyOrder, "a chromosome of genome {} has no genes", genome.name);
        }
        if genome.extents().is_some() {
            refuse!(
                BadArgument,
                "genome {} has coordinates, which new genes would lack",
                genome.name
            );
        }
        let (before, all) = (genome.genes.len(), genome.genes.to_mut()?);
        all.try_reserve(genes.len())?;
        all.extend_from_slice(genes);
        let ended = genome.end_chromosome(name, topology);
        if ended.is_err() {
            genome.genes.to_mut()?.truncate(before);
        }
        ended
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
