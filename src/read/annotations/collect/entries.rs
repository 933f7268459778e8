//! What the readers fill: a file's records, and the genes on them.

use std::ops::Range;

use super::scoped::Scoped;
use super::words::{Word, Words};
use crate::error::{Result, refuse};
use crate::genome::organelle::Organelle;
use crate::genome::{Extent, Names, Strand, Topology};
use crate::read::annotations::proteins::{CdsNumber, Translator};
use crate::read::source::Source;
use crate::system::memory::TryGrow;

/// The most genes that a file with coordinates may have, and the most records. In an annotation, a
/// gene's own row, each of its transcripts and each CDS count one each.
pub const MAX_FEATURES: usize = 1 << 25;

/// Refuses one more than [`MAX_FEATURES`].
#[inline]
pub(crate) fn check_count(source: &Source<'_>, line: usize, count: usize) -> Result<()> {
    let check = || refuse!(TooLarge, "it is past the limit of {MAX_FEATURES} features; split it");
    if count < MAX_FEATURES { Ok(()) } else { source.at(line, check()) }
}

/// The families of formats, as far as their genes are put together differently.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    /// inferCARs and Sibelia.
    Blocks,
    Bed,
    Table,
    /// What `lrsearch genes` writes.
    Stored,
    Annotation,
}

/// One sequence.
#[derive(Clone, Copy, Default)]
pub(crate) struct Record {
    pub(crate) line: usize,
    pub(crate) name: Word,
    /// Its number in [`Collector::genomes`], where the file names genomes.
    pub(crate) genome: Option<u32>,
    pub(crate) organism: Word,
    pub(crate) topology: Option<Topology>,
    pub(crate) bases: Option<u64>,
    pub(crate) organelle: Option<Organelle>,
    /// Prokka numbers the copies of a gene: `rpoA_1`, `rpoA_2`.
    pub(crate) is_by_prokka: bool,
}

impl Record {
    pub(crate) fn is_circular(&self) -> bool {
        self.topology == Some(Topology::Circular)
    }

    /// Whether it is of a kind that has no long introns.
    pub(crate) fn is_compact(&self) -> bool {
        self.is_circular() || self.organelle.is_some()
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    #[default]
    Unknown,
    Protein,
    Trna,
    Rrna,
}

/// One copy of a gene.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) line: usize,
    pub(crate) record: u32,
    pub(crate) extent: Extent,
    /// Whether it has coordinates. Otherwise `extent` is empty, at 0.
    pub(crate) is_placed: bool,
    pub(crate) strand: Option<Strand>,
    pub(crate) kind: Kind,
    /// The length of its longest CDS; 0 if that is not known.
    pub(crate) coding_bases: u32,
    /// The CDS that gives its protein, if proteins are wanted.
    pub(crate) cds: Option<CdsNumber>,
    pub(crate) id: Word,
    pub(crate) name: Word,
    pub(crate) product: Word,
    /// The latest of its other ids in [`Collector::aliases`], from 1; or 0.
    pub(crate) aliases: u32,
    /// Its place in [`Collector::clues`], from 1; or 0.
    pub(crate) clues: u32,
}

impl Entry {
    pub(crate) fn new(line: usize, record: u32, extent: Extent, strand: Option<Strand>) -> Self {
        let (kind, [id, name, product]) = Default::default();
        Self {
            line,
            record,
            extent,
            is_placed: true,
            strand,
            kind,
            coding_bases: 0,
            cds: None,
            id,
            name,
            product,
            aliases: 0,
            clues: 0,
        }
    }

    /// Counts more bases of its CDS, if it is one.
    #[inline(always)]
    pub(crate) fn add_coding_bases(&mut self, bases: u64) {
        if self.kind == Kind::Protein {
            self.coding_bases =
                self.coding_bases.saturating_add(bases.try_into().unwrap_or(u32::MAX));
        }
    }
}

/// What may tell a tRNA's anticodon, beside its name and product.
#[derive(Default)]
pub(crate) struct Clues {
    pub(crate) anticodon: Word,
    pub(crate) codon: Word,
    pub(crate) note: Word,
    /// Its part of [`Collector::bases`], on the forward strand.
    pub(crate) bases: Range<usize>,
}

pub(crate) struct Collector {
    pub(crate) style: Style,
    /// Its ids are those of another genome's genes, so they say which genes are alike.
    pub(crate) has_borrowed_ids: bool,
    pub(crate) words: Words,
    pub(crate) genomes: Names,
    pub(crate) records: Vec<Record>,
    pub(crate) entries: Vec<Entry>,
    pub(crate) clues: Vec<Clues>,
    pub(crate) bases: Vec<u8>,
    pub(crate) translator: Translator,
    /// Linked lists: an id, and the one before it.
    aliases: Vec<(Word, u32)>,
    /// Each record's genome and name.
    keys: Scoped,
}

impl Collector {
    pub(crate) fn new(style: Style) -> Self {
        Self {
            style,
            has_borrowed_ids: false,
            words: Words::default(),
            genomes: Names::default(),
            records: Vec::new(),
            entries: Vec::new(),
            clues: Vec::new(),
            bases: Vec::new(),
            translator: Translator::default(),
            aliases: Vec::new(),
            keys: Scoped::default(),
        }
    }

    /// The number of the record of this name, which is started if it is new.
    #[inline(always)]
    pub(crate) fn record(
        &mut self,
        source: &Source<'_>,
        line: usize,
        genome: Option<&str>,
        name: &str,
    ) -> Result<u32> {
        // Rows mostly repeat the genome of the last new record.
        let likely = self.records.last().and_then(|record| record.genome);
        let genome = match (genome, likely) {
            (Some(name), Some(id)) if self.genomes.list().get(id as usize).as_str() == name => {
                likely
            }
            _ => genome.map(|name| self.genomes.intern(name)).transpose()?,
        };
        let number = self.keys.intern(genome.unwrap_or(0), name)?;
        if number as usize == self.records.len() {
            check_count(source, line, self.records.len())?;
            let name = source.at(line, self.words.add(name))?;
            self.records.try_push(Record { line, name, genome, ..Record::default() })?;
        }
        Ok(number)
    }

    /// The number of a record that [`record`](Self::record) has started, in no named genome.
    pub(crate) fn find_record(&self, name: &str) -> Option<u32> {
        self.keys.find(0, name)
    }

    /// The bases that [`Translator::feed`] gets from now on are this record's.
    pub(crate) fn start_sequence(&mut self, record: Option<u32>) -> Result<()> {
        self.translator.start_sequence(record, &self.records)
    }

    pub(crate) fn push(&mut self, source: &Source<'_>, entry: Entry) -> Result<()> {
        check_count(source, entry.line, self.entries.len())?;
        self.entries.try_push(entry)
    }

    /// Adds an id to a list, and gives the longer list.
    pub(crate) fn add_alias(&mut self, list: u32, alias: Word) -> Result<u32> {
        if self.aliases.len() == 8 * MAX_FEATURES {
            refuse!(TooLarge, "its genes have more than {} ids", self.aliases.len());
        }
        self.aliases.try_push((alias, list))?;
        Ok(self.aliases.len() as u32)
    }

    /// Adds the ids of `other` to a list, and gives the longer list.
    pub(crate) fn join_aliases(&mut self, mut list: u32, mut other: u32) -> Result<u32> {
        while list != 0 && other != 0 {
            let (alias, before) = self.aliases[other as usize - 1];
            (list, other) = (self.add_alias(list, alias)?, before);
        }
        Ok(list.max(other))
    }

    /// The ids of a list, from the latest.
    pub(crate) fn aliases(&self, list: u32) -> impl Iterator<Item = Word> {
        let at = |place: u32| Some(self.aliases[place.checked_sub(1)? as usize]);
        std::iter::successors(at(list), move |&(_, before)| at(before)).map(|(alias, _)| alias)
    }
}
