//! The genomes that have been read or built.

use std::ops::DerefMut;
use std::path::is_separator;

use super::locus::lender::Lender;
use super::names::Names;
use super::proteins::ProteinPool;
use super::{Gene, Genome};
use crate::error::Result;
use crate::system::memory::{TryGrow, copied};
use crate::system::shared::SharedVec;
use crate::system::text::{Text, text};

/// Genomes, as read from files or built by calls.
///
/// A call that fails adds nothing.
#[derive(Default)]
pub struct GenomeSet {
    pub(crate) gene_names: Names,
    pub(super) genomes: Vec<Genome>,
    pub(crate) warnings: Vec<Text>,
    /// How the paths in messages may start, up to a separator. The page leaves these out.
    pub(super) given_folders: Names,
    /// The caller has asked for names as written, and needs no hint about standard ones.
    pub(crate) keeps_names: bool,
    /// The id of each name is the index of its genome.
    genome_names: Names,
    /// Former copies of a genome's ids and products: see [`all_or_nothing`](Self::all_or_nothing).
    pub(super) outgrown_loci: Vec<SharedVec<u8>>,
    lender: Lender,
    proteins: ProteinPool,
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

    /// Runs `change`, and takes back what it added if it fails. Every change to a set goes through
    /// here.
    ///
    /// C holds pointers into the set's text. They must outlive a failed change, and may be the very
    /// input of this one. So text that outgrows its buffer is copied, and the old buffer is kept
    /// until a change has succeeded. Other text has an allocation of its own, which never moves.
    pub(crate) fn all_or_nothing<Set: DerefMut<Target = Self>>(
        mut set: Set,
        change: impl FnOnce(&mut Set) -> Result<()>,
    ) -> Result<()> {
        let (genomes, warnings) = (set.genomes.len(), set.warnings.len());
        let (genes, keeps_names) = (set.gene_names.list().len(), set.keeps_names);
        let given_folders = set.given_folders.list().len();
        set.gene_names.keep_lent_text();
        let outcome = change(&mut set);
        if outcome.is_ok() {
            set.gene_names.free_outgrown_text();
            set.outgrown_loci.clear();
        } else {
            set.keeps_names = keeps_names;
            set.gene_names.truncate(genes);
            set.genome_names.truncate(genomes);
            set.genomes.truncate(genomes);
            set.warnings.truncate(warnings);
            set.given_folders.truncate(given_folders);
        }
        outcome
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
        self.proteins.share(&mut genome.proteins)?;
        let id = self.genome_names.intern(&genome.name)?;
        debug_assert_eq!(id as usize, self.genomes.len());
        self.genomes.try_push(genome)
    }

    /// Adds what comes before the last name of `path` to `given_folders`.
    pub(crate) fn note_path(&mut self, path: &str) -> Result<()> {
        match path.trim_end_matches(is_separator).trim_end_matches(|letter| !is_separator(letter)) {
            "" => Ok(()),
            folder => self.given_folders.intern(folder).map(drop),
        }
    }

    /// Gives the genomes from `first` on a note on their folders.
    pub(crate) fn note_folders(&mut self, first: usize, note: &str) -> Result<()> {
        let mut shared = SharedVec::default();
        *shared.to_mut()? = copied(note.as_bytes())?;
        self.genomes[first..].iter_mut().for_each(|genome| genome.folder_note = shared.clone());
        Ok(())
    }

    /// The index of the genome with exactly this name.
    pub(super) fn position(&self, name: &str) -> Option<usize> {
        self.genome_names.find(name).map(|id| id as usize)
    }
}
