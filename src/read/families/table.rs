//! A family table, once it is read.

use std::fmt;

use super::index::{Ids, Index};
use super::protein_ids::ProteinIds;
use crate::genome::Names;
use crate::system::text::Text;

/// A table that says which genes are one family, as `lrsearch families`, OrthoFinder, Roary,
/// MMseqs2, CD-HIT, eggNOG-mapper and others write it.
///
/// Genomes that are read with it in their [`ReadOptions`](crate::ReadOptions) have families for
/// genes. They do not need it afterwards.
pub struct Families {
    /// The file's name.
    pub(super) name: Text,
    pub(super) family_names: Names,
    pub(super) columns: Vec<Column>,
    pub(super) traits: Traits,
    /// All ids but those of `protein_ids`.
    pub(super) ids: Ids,
    /// One for each of [`Form::INDEXED`](super::ids::Form::INDEXED).
    pub(super) indexes: [Index; 3],
    pub(super) protein_ids: ProteinIds,
    /// What was assumed while it was read. A set gets these with its first genome that is linked.
    pub(super) warnings: Vec<Text>,
}

/// The ids of one column, or of one value in a column of genomes.
pub(super) struct Column {
    /// Its first cell, which may be a genome's name.
    pub(super) heading: Text,
    pub(super) ids: usize,
    /// One of its ids, as [`Ids::push`] gave it.
    pub(super) sample: Option<u32>,
}

/// For a table that has most ids in several families.
pub(super) const HITS_ARE_NO_FAMILIES: &str =
    "if it lists hits or pairs, cluster those into families first";

/// What a table's format says about linking to it.
#[derive(Clone, Copy)]
pub(super) struct Traits {
    pub(super) columns: Columns,
    /// How its tool changes ids, if it is known to, and what to give instead.
    pub(super) changed_ids: Option<&'static str>,
}

/// What the columns of ids stand for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Columns {
    /// Each is a genome, under the very name that lrsearch gave it, with its genes' own ids.
    Stored,
    /// Each is a genome, by the heading.
    Genomes,
    /// They have headings, but may be kinds of id, as in `family gene protein`.
    Headed,
    /// Each may be a genome, since all rows are equally long.
    Rectangular,
    /// Nothing: a genome's ids may stand in any.
    Ragged,
}

impl Families {
    /// Whether `lrsearch families` wrote it, with a genome of exactly this name.
    pub(in crate::read) fn has_stored_genome(&self, name: &str) -> bool {
        self.traits.columns == Columns::Stored
            && self.columns.iter().any(|column| *column.heading == *name)
    }

    /// What to do about links that seem wrong.
    pub(super) fn advice(&self) -> &'static str {
        self.traits.changed_ids.unwrap_or(
            "give the very annotations that the table was made from; if its tool wrote copies of \
             them with new ids, give those",
        )
    }
}

impl fmt::Debug for Families {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Families").field("name", &self.name).finish_non_exhaustive()
    }
}
