//! Finds the ids of one file's genes in a table.

use std::ops::Range;

use super::ids::Form::{self, Bare, Stem, Written};
use super::ids::as_orthofinder_writes;
use super::index::{Member, Members};
use super::table::{Columns, Families};
use crate::error::Result;
use crate::genome::Names;
use crate::genome::protein_id::{FileTag, GeneTag};
use crate::read::source::{Source, note};
use crate::system::memory::{TryGrow, with_capacity};

/// What so many ids need of the table stays in the cache.
const FETCHED_IDS: usize = 512;

/// One way of finding a gene's id among the table's.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lookup {
    AsWritten,
    /// `l(2)gl` finds `l_2_gl`.
    AsOrthofinderWrites,
    /// `transcript:X.1` finds `man|X.1`.
    WithoutPrefixes,
    /// `X.1` finds `X.1.p`.
    OneEndingMore,
    /// `X.1` finds `X` and `X.2`.
    WithoutEndings,
}

impl Lookup {
    /// From the strictest. The next is tried only if none of a gene's ids has been found.
    const ALL: &[Self] = &[
        Self::AsWritten,
        Self::AsOrthofinderWrites,
        Self::WithoutPrefixes,
        Self::OneEndingMore,
        Self::WithoutEndings,
    ];

    /// The form of the gene's id, and the forms of the table's that it is compared with.
    fn forms(self) -> (Form, &'static [Form]) {
        match self {
            Self::AsWritten | Self::AsOrthofinderWrites => (Written, &[Written]),
            Self::WithoutPrefixes => (Bare, &[Written, Bare]),
            Self::OneEndingMore => (Bare, &[Stem]),
            Self::WithoutEndings => (Stem, &[Written, Bare, Stem]),
        }
    }
}

/// A gene's index, and one of its ids.
type Id<'a> = (usize, &'a str);

/// One id of a gene, found in the table.
pub(super) struct Hit<'a> {
    pub(super) gene: usize,
    /// Its index in [`Matches::ids`].
    pub(super) id: usize,
    pub(super) members: Members<'a>,
}

/// Where the table has the genes of one file.
pub(in crate::read) struct Matches<'a> {
    pub(super) table: &'a Families,
    pub(super) ids: &'a [Id<'a>],
    /// By gene, the family of its protein id; or empty. A gene that has one has no hits.
    pub(super) by_protein_id: Vec<Option<u32>>,
    /// In the order of `ids`.
    hits: Vec<Hit<'a>>,
}

/// What the table says of one gene.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Link {
    Absent,
    Family(u32),
    Ambiguous,
}

impl<'a> Matches<'a> {
    /// `ids` are sorted by gene, with each gene's own id first. `tags` gives each gene's, or none.
    pub(in crate::read) fn new(
        source: &mut Source<'_>,
        table: &'a Families,
        ids: &'a [Id<'a>],
        tags: impl FnOnce() -> Result<Vec<GeneTag>>,
    ) -> Result<Self> {
        let by_protein_id = match table.protein_ids.is_empty() {
            false => table.protein_ids.families(FileTag::of(source.genome_name()), &tags()?)?,
            true => Vec::new(),
        };
        let hits = with_capacity(ids.last().map_or(0, |last| last.0 + 1))?;
        let mut matches = Self { table, ids, by_protein_id, hits };
        if table.traits.columns == Columns::Stored {
            matches.find(&[Lookup::AsWritten], 1)?;
            if matches.likely_families().next().is_some() {
                return Ok(matches);
            }
        }
        matches.find(Lookup::ALL, usize::MAX)?;
        // People give tables of their own that heading too.
        if table.traits.columns == Columns::Stored && !matches.hits.is_empty() {
            note!(source, None, "{} lacks its genes' own ids, so others were tried", table.name)?;
        }
        Ok(matches)
    }

    fn find(&mut self, lookups: &[Lookup], ids_per_gene: usize) -> Result<()> {
        let (table, ids) = (self.table, self.ids);
        let mut clashes: [Option<Names>; Form::INDEXED.len()] = Default::default();
        let (mut end, mut fetched, mut rewritten) = (0, 0, String::new());
        for own in ids.chunk_by(|one, other| one.0 == other.0) {
            let (first, before) = (end, self.hits.len());
            end += own.len();
            if table.ids.is_empty() || matches!(self.by_protein_id.get(own[0].0), Some(Some(_))) {
                continue;
            }
            if first >= fetched {
                fetched = ids.len().min(first + FETCHED_IDS);
                let keys = ids[first..fetched].iter().map(|id| id.1);
                table.indexes[Written as usize].fetch(&table.ids, keys)?;
            }
            for &lookup in lookups {
                let (form, table_forms) = lookup.forms();
                for (&(gene, written), id) in own.iter().zip(first..).take(ids_per_gene) {
                    let key = match lookup {
                        Lookup::AsOrthofinderWrites => {
                            if !as_orthofinder_writes(written, &mut rewritten)? {
                                continue;
                            }
                            &rewritten
                        }
                        // An id with no ending is left to the last lookup, which knows of its clashes.
                        Lookup::OneEndingMore if Stem.of(written) == form.of(written) => continue,
                        _ => form.of(written),
                    };
                    let indexes = table_forms.iter().map(|&form| &table.indexes[form as usize]);
                    for members in indexes.filter_map(|index| index.find(&table.ids, key)) {
                        let clashes = match &mut clashes[form as usize] {
                            Some(known) => known,
                            unknown => unknown.insert(clashing_keys(ids, form)?),
                        };
                        if form == Written || clashes.find(key).is_none() {
                            self.hits.try_push(Hit { gene, id, members })?;
                        }
                    }
                }
                if self.hits.len() > before {
                    break;
                }
            }
        }
        Ok(())
    }

    /// Each gene that is in the table, in order, with one of its families, whatever the column.
    pub(in crate::read) fn likely_families(&self) -> impl Iterator<Item = (usize, u32)> {
        let genes = self.by_protein_id.len().max(self.hits.last().map_or(0, |last| last.gene + 1));
        let mut hits = by_gene(&self.hits).map(|hits| &hits[0]).peekable();
        (0..genes).filter_map(move |gene| {
            let by_id = hits.next_if(|hit| hit.gene == gene).map(|hit| hit.members[0].family);
            Some((gene, by_id.or_else(|| *self.by_protein_id.get(gene)?)?))
        })
    }

    pub(super) fn hits_of(&self, genes: &Range<usize>) -> &[Hit<'a>] {
        let start = |gene| self.hits.partition_point(|hit| hit.gene < gene);
        &self.hits[start(genes.start)..start(genes.end)]
    }
}

pub(super) fn by_gene<'h, 'a>(hits: &'h [Hit<'a>]) -> impl Iterator<Item = &'h [Hit<'a>]> {
    hits.chunk_by(|one, other| one.gene == other.gene)
}

pub(super) fn within(members: &[Member], column: u32) -> &[Member] {
    let start = |column| members.partition_point(|member| member.column < column);
    &members[start(column)..start(column + 1)]
}

/// The family of a gene's first id that has just one, in this column or in any.
pub(super) fn link(own: &[Hit<'_>], column: Option<u32>) -> Link {
    let mut outcome = Link::Absent;
    for hits in own.chunk_by(|one, other| one.id == other.id) {
        let members =
            hits.iter().flat_map(|hit| column.map_or(&*hit.members, |at| within(&hit.members, at)));
        let mut families = members.map(|member| member.family);
        match families.next() {
            Some(first) if families.all(|other| other == first) => return Link::Family(first),
            Some(_) => outcome = Link::Ambiguous,
            None => {}
        }
    }
    outcome
}

/// The keys that genes share in this form but not in the stricter one, as `a.1` and `a.2` do.
fn clashing_keys(ids: &[Id<'_>], form: Form) -> Result<Names> {
    let (mut keys, mut clashes) = (Names::default(), Names::default());
    let Some(stricter) = form.stricter() else { return Ok(clashes) };
    // For each key: the latest gene that has it, and the stricter form in the first such gene.
    let mut holders = Vec::new();
    for &(gene, id) in ids {
        let (key, stricter) = (form.of(id), stricter.of(id));
        let number = keys.intern(key)? as usize;
        match holders.get_mut(number) {
            None => holders.try_push((gene, stricter))?,
            Some((latest, first)) => {
                if std::mem::replace(latest, gene) != gene && *first != stricter {
                    clashes.intern(key)?;
                }
            }
        }
    }
    Ok(clashes)
}
