//! Keeps the features of an annotation as they come.

use super::hierarchy::Hierarchy;
use super::qualifiers::{Key, Qualifiers};
use crate::error::Result;
use crate::genome::{Extent, Strand};
use crate::read::annotations::collect::{Clues, Collector, Entry, Kind, Style, Word, check_count};
use crate::read::annotations::proteins::{Cds, CdsNumber};
use crate::read::source::Source;
use crate::system::memory::TryGrow;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Gene,
    Transcript,
    /// What makes its locus count as a gene.
    Counted(Kind),
}

impl Role {
    /// From a feature's key, or from its type: a term of the Sequence Ontology, or its number.
    #[inline]
    pub(crate) fn of(kind: &str) -> Option<Self> {
        Some(match kind {
            "CDS" | "cds" | "SO:0000316" => Self::Counted(Kind::Protein),
            "tRNA" | "trna" | "SO:0000253" => Self::Counted(Kind::Trna),
            "rRNA" | "rrna" | "SO:0000252" => Self::Counted(Kind::Rrna),
            "SO:0000704" => Self::Gene,
            "SO:0000234" | "SO:0000673" => Self::Transcript,
            _ if kind.ends_with("gene") => Self::Gene,
            _ if ["RNA", "transcript", "gene_segment"].iter().any(|end| kind.ends_with(end)) => {
                Self::Transcript
            }
            _ => return None,
        })
    }

    pub(crate) fn is_counted(self) -> bool {
        matches!(self, Self::Counted(_))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Row {
    pub(crate) line: usize,
    pub(crate) record: u32,
    pub(crate) role: Role,
    pub(crate) extent: Extent,
    pub(crate) strand: Option<Strand>,
}

/// A gene's own row, a transcript, a CDS, a tRNA or an rRNA, with all its rows.
#[derive(Clone, Copy)]
pub(super) struct Feature {
    pub(super) entry: Entry,
    pub(super) role: Role,
    /// Its locus tag or gene id.
    pub(super) tag: Word,
    /// Its own node or its parent's, in [`Features::hierarchy`]. Once loci are made, its gene's.
    pub(super) node: Option<u32>,
    /// For a CDS with a parent: its own id, and the parent's CDS before it.
    pub(super) cds_id: Word,
    pub(super) earlier_cds: Option<u32>,
    /// It is one of several parts, which other genes may lie between.
    pub(super) is_part: bool,
    /// It is a gene's own row, or has taken one in.
    pub(super) has_gene_row: bool,
}

pub(crate) struct Features {
    pub(crate) collector: Collector,
    pub(super) list: Vec<Feature>,
    pub(crate) hierarchy: Hierarchy,
}

impl Features {
    pub(crate) fn new() -> Self {
        let collector = Collector::new(Style::Annotation);
        Self { collector, list: Vec::new(), hierarchy: Hierarchy::default() }
    }

    /// How many features there are so far.
    pub(crate) fn count(&self) -> usize {
        self.list.len()
    }

    /// Gives a CDS to the features from `first` on, which are its parts.
    pub(crate) fn set_cds(&mut self, first: usize, cds: Cds) -> Result<CdsNumber> {
        let number = self.collector.translator.add(cds)?;
        self.list[first..].iter_mut().for_each(|part| part.entry.cds = Some(number));
        Ok(number)
    }

    /// That of the feature at `index`. If it has none yet, it is the latest feature.
    pub(crate) fn cds(&mut self, index: usize) -> Result<&mut Cds> {
        let Entry { cds, line, record, .. } = self.list[index].entry;
        let number = cds.map_or_else(|| self.set_cds(index, Cds::new(line, record)), Ok)?;
        Ok(&mut self.collector.translator[number])
    }

    /// Adds a feature of one row.
    pub(crate) fn add(
        &mut self,
        source: &Source<'_>,
        row: Row,
        node: Option<u32>,
        qualifiers: &Qualifiers<'_>,
    ) -> Result<()> {
        check_count(source, row.line, self.list.len())?;
        match self.push(source, row, node, qualifiers) {
            Ok(()) => Ok(()),
            error => source.at(row.line, error),
        }
    }

    /// Adds a feature whose parts lie apart, if it has several. Its exons have `bases` in all.
    pub(crate) fn add_parts(
        &mut self,
        source: &Source<'_>,
        mut rows: impl Iterator<Item = Row>,
        bases: u64,
        qualifiers: &Qualifiers<'_>,
    ) -> Result<()> {
        let (Some(row), first) = (rows.next(), self.list.len()) else { return Ok(()) };
        self.add(source, row, None, qualifiers)?;
        self.list[first].entry.add_coding_bases(bases);
        rows.try_for_each(|row| self.add_part(source, first, row).map(drop))
    }

    /// Adds another part of the feature at `index`, with its words, and gives the part's index.
    pub(super) fn add_part(
        &mut self,
        source: &Source<'_>,
        index: usize,
        row: Row,
    ) -> Result<usize> {
        check_count(source, row.line, self.list.len())?;
        if self.list[index].node.is_none() {
            self.list[index].node = Some(self.hierarchy.add(None)?);
        }
        self.list[index].is_part = true;
        let mut part = self.list[index];
        (part.entry.extent, part.entry.strand) = (row.extent, row.strand);
        self.list.try_push(part)?;
        Ok(self.list.len() - 1)
    }

    #[inline(always)]
    fn push(
        &mut self,
        source: &Source<'_>,
        row: Row,
        node: Option<u32>,
        qualifiers: &Qualifiers<'_>,
    ) -> Result<()> {
        let Row { line, record, role, extent, strand } = row;
        let collector = &mut self.collector;
        let tag = qualifiers.either(Key::LocusTag, Key::GeneId);
        let ids =
            [tag, qualifiers[Key::Id], qualifiers[Key::ProteinId], qualifiers[Key::TranscriptId]];
        let id = ids.into_iter().find(|id| !id.is_empty()).unwrap_or("");
        let mut entry = Entry::new(line, record, extent, strand);
        entry.id = collector.words.add(id)?;
        entry.name = collector.words.add(qualifiers.name(source.options))?;
        entry.product = collector.words.add(qualifiers.product())?;
        if let Role::Counted(kind) = role {
            entry.kind = kind;
        }
        if source.options.needs_ids() {
            for alias in Key::IDS.map(|key| qualifiers[key]) {
                if !["", qualifiers[Key::Product], qualifiers[Key::Gene]].contains(&alias) {
                    let word = if alias == id { entry.id } else { collector.words.add(alias)? };
                    entry.aliases = collector.add_alias(entry.aliases, word)?;
                }
            }
        }
        if entry.kind == Kind::Trna && source.options.families.is_none() {
            let mut word = |key| collector.words.add(qualifiers[key]);
            let (anticodon, codon, note) =
                (word(Key::Anticodon)?, word(Key::Codon)?, word(Key::Note)?);
            collector.clues.try_push(Clues { anticodon, codon, note, bases: 0..0 })?;
            entry.clues = collector.clues.len() as u32;
        }
        let tag = if tag.is_empty() { Word::default() } else { entry.id };
        let has_gene_row = role == Role::Gene;
        self.list.try_reserve(1)?;
        self.list.push(Feature {
            entry,
            role,
            tag,
            node,
            cds_id: Word::default(),
            earlier_cds: None,
            is_part: false,
            has_gene_row,
        });
        Ok(())
    }
}
