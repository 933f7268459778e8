//! A family table, once it is read.

use std::fmt;

use super::index::{Ids, Index};
use crate::genome::Names;
use crate::system::text::Text;

/// A table that says which genes are one family, as OrthoFinder, Roary, Panaroo, Proteinortho, MCL,
/// MMseqs2 or PPanGGOLiN write it.
///
/// Genomes that are read with it in their [`ReadOptions`](crate::ReadOptions) have families for
/// genes. They do not need it afterwards.
pub struct Families {
    /// The file's name.
    pub(super) name: Text,
    pub(super) family_names: Names,
    pub(super) columns: Vec<Column>,
    pub(super) shape: Shape,
    pub(super) ids: Ids,
    /// One for each of [`FORMS`](super::forms::FORMS).
    pub(super) indexes: [Index; 3],
}

/// The ids of one column, or of one value in a column of genomes.
pub(super) struct Column {
    /// Its first cell, which may be a genome's name.
    pub(super) heading: Text,
    pub(super) ids: usize,
    /// One of its ids, as [`Ids::push`] gave it.
    pub(super) sample: Option<u32>,
}

/// Whether a column holds the genes of one genome.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    /// It does, by the heading.
    Headed,
    /// It may, since all rows are equally long.
    Rectangular,
    Ragged,
}

impl fmt::Debug for Families {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Families").field("name", &self.name).finish_non_exhaustive()
    }
}
