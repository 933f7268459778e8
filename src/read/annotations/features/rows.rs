//! Takes an annotation's rows as they come. Those of one transcript take the room of one.

use super::qualifiers::{Key, Qualifiers};
use super::spans::{MAX_INTRON, around_origin, gap, hull};
use crate::error::Result;
use crate::genome::{Extent, Strand};
use crate::read::annotations::collect::{
    Clues, Collector, Entry, Kind, Scoped, Style, Word, check_count,
};
use crate::read::source::Source;
use crate::system::memory::TryGrow;
use crate::system::text::text;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Gene,
    Transcript,
    /// What makes its locus count as a gene.
    Counted(Kind),
}

impl Role {
    /// From a feature's key or type.
    #[inline]
    pub(crate) fn of(kind: &str) -> Option<Self> {
        Some(match kind {
            "CDS" | "cds" => Self::Counted(Kind::Protein),
            "tRNA" | "trna" => Self::Counted(Kind::Trna),
            "rRNA" | "rrna" => Self::Counted(Kind::Rrna),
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

#[derive(Clone, Copy)]
pub(super) struct Feature {
    pub(super) entry: Entry,
    pub(super) role: Role,
    /// Its locus tag or gene id.
    pub(super) tag: Word,
    pub(super) node: Option<u32>,
    /// It is one of several parts, which other genes may lie between.
    pub(super) is_part: bool,
    /// It is a gene's own row, or has taken one in.
    pub(super) has_gene_row: bool,
}

/// What an `ID` stands for.
#[derive(Clone, Copy, Default)]
pub(super) struct Node {
    pub(super) parent: Option<u32>,
    /// Its latest uncounted feature and its latest counted one, which later rows may extend.
    latest: [Option<u32>; 2],
}

pub(crate) struct Features {
    pub(crate) collector: Collector,
    pub(super) list: Vec<Feature>,
    pub(super) nodes: Vec<Node>,
    pub(super) ids: Scoped,
}

impl Features {
    pub(crate) fn new() -> Self {
        let collector = Collector::new(Style::Annotation);
        Self { collector, list: Vec::new(), nodes: Vec::new(), ids: Scoped::default() }
    }

    /// How many features there are so far.
    pub(crate) fn count(&self) -> usize {
        self.list.len()
    }

    /// The node of an id on a record; `None` for no id.
    #[inline(always)]
    pub(crate) fn node(&mut self, record: u32, id: &str) -> Result<Option<u32>> {
        if id.is_empty() {
            return Ok(None);
        }
        let node = self.ids.intern(record, id)?;
        if node as usize == self.nodes.len() {
            self.nodes.try_push(Node::default())?;
        }
        Ok(Some(node))
    }

    pub(crate) fn set_parent(&mut self, node: u32, parent: Option<u32>) {
        let node = &mut self.nodes[node as usize];
        node.parent = node.parent.or(parent);
    }

    /// Adds a row that defines `node`, or that stands alone.
    pub(crate) fn add(
        &mut self,
        source: &Source<'_>,
        row: Row,
        node: Option<u32>,
        qualifiers: &Qualifiers<'_>,
    ) -> Result<()> {
        check_count(source, row.line, self.list.len())?;
        if let Err(error) = self.push(source, row, node, qualifiers) {
            return source.at(row.line, Err(error));
        }
        if let Some(node) = node {
            // A gene or transcript that is defined again starts another locus.
            let latest = &mut self.nodes[node as usize].latest;
            latest[1] = None;
            latest[usize::from(row.role.is_counted())] = Some(self.list.len() as u32 - 1);
        }
        Ok(())
    }

    /// Adds the parts of one feature that lie apart.
    pub(crate) fn add_parts(
        &mut self,
        source: &Source<'_>,
        rows: impl Iterator<Item = Row>,
        qualifiers: &Qualifiers<'_>,
    ) -> Result<()> {
        let first = self.list.len();
        for row in rows {
            match self.list.get(first) {
                None => self.add(source, row, None, qualifiers)?,
                Some(_) => self.add_part(source, first, row)?,
            }
        }
        Ok(())
    }

    /// Adds a row that may be one of many of `node`, as those of a CDS are. Unless the node is its
    /// parent, a row between them parts them.
    pub(crate) fn extend(
        &mut self,
        source: &Source<'_>,
        row: Row,
        node: u32,
        is_parent: bool,
        qualifiers: &Qualifiers<'_>,
    ) -> Result<()> {
        let latest = self.nodes[node as usize].latest[usize::from(row.role.is_counted())];
        let latest = latest.map(|index| index as usize).filter(|&index| {
            let Feature { role, tag, .. } = self.list[index];
            let own_tag = qualifiers[Key::LocusTag];
            role == row.role && (own_tag.is_empty() || own_tag == self.collector.words.get(tag))
        });
        let Some(index) = latest else { return self.add(source, row, Some(node), qualifiers) };
        let record = &self.collector.records[row.record as usize];
        let is_compact = record.is_compact();
        let is_last = index + 1 == self.list.len();
        let entry = &mut self.list[index].entry;
        let apart = gap(entry.extent, row.extent);
        let around = record.bases.filter(|_| record.is_circular() && entry.strand == row.strand);
        match around.map(|bases| around_origin(entry.extent, row.extent, bases)) {
            Some((gap, across)) if gap == 0 && apart > 0 => entry.extent = across,
            _ if !is_parent && !is_last => return self.add(source, row, Some(node), qualifiers),
            Some((gap, across)) if gap < apart.min(MAX_INTRON) && apart > MAX_INTRON => {
                entry.extent = across
            }
            _ if entry.strand != row.strand
                || qualifiers.is_trans_spliced()
                || (is_compact && apart > MAX_INTRON) =>
            {
                self.nodes[node as usize].latest[usize::from(row.role.is_counted())] =
                    Some(self.list.len() as u32);
                return self.add_part(source, index, row);
            }
            _ => entry.extent = hull(entry.extent, row.extent),
        }
        Ok(())
    }

    /// Adds another part of the feature at `index`, with its words.
    fn add_part(&mut self, source: &Source<'_>, index: usize, row: Row) -> Result<()> {
        check_count(source, row.line, self.list.len())?;
        if self.list[index].node.is_none() {
            // No id has a tab, so this node is new.
            let id = text!("\t{index}")?;
            self.list[index].node = self.node(row.record, &id)?;
        }
        self.list[index].is_part = true;
        let mut part = self.list[index];
        (part.entry.extent, part.entry.strand) = (row.extent, row.strand);
        self.list.try_push(part)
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
        let either = |one, other| {
            if qualifiers[one].is_empty() { qualifiers[other] } else { qualifiers[one] }
        };
        let tag = either(Key::LocusTag, Key::GeneId);
        let id = if tag.is_empty() { either(Key::Id, Key::ProteinId) } else { tag };
        let mut entry = Entry::new(line, record, extent, strand);
        entry.id = collector.words.add(id)?;
        entry.name = collector.words.add(qualifiers.name())?;
        entry.product = collector.words.add(qualifiers.product())?;
        if let Role::Counted(kind) = role {
            entry.kind = kind;
        }
        if source.options.families.is_some() {
            for alias in Key::IDS.map(|key| qualifiers[key]) {
                if !["", qualifiers[Key::Product], qualifiers[Key::Gene]].contains(&alias) {
                    let word = if alias == id { entry.id } else { collector.words.add(alias)? };
                    entry.aliases = collector.add_alias(entry.aliases, word)?;
                }
            }
        } else if entry.kind == Kind::Trna {
            let mut word = |key| collector.words.add(qualifiers[key]);
            let (anticodon, codon, note) =
                (word(Key::Anticodon)?, word(Key::Codon)?, word(Key::Note)?);
            collector.clues.try_push(Clues { anticodon, codon, note, bases: 0..0 })?;
            entry.clues = collector.clues.len() as u32;
        }
        let tag = if tag.is_empty() { Word::default() } else { entry.id };
        let has_gene_row = role == Role::Gene;
        self.list.try_reserve(1)?;
        self.list.push(Feature { entry, role, tag, node, is_part: false, has_gene_row });
        Ok(())
    }
}
