//! What was decided while a genome was read.

/// What a gene that no other genome has is called, until its genome joins a set.
pub(crate) const LONER: &str = "?";

/// The part of a file that was taken as a genome.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    File,
    Record,
    /// The rows with one value in a table's genome column.
    Rows,
}

/// How a genome's genes were matched with those of others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Matching {
    #[default]
    Names,
    StandardNames,
    Families,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Reading {
    /// `None` where the format leaves no choice.
    pub(crate) unit: Option<Unit>,
    pub(crate) matching: Matching,
    /// How many genes have no name or family to be matched by.
    pub(crate) unmatched: usize,
    /// How many genes have no name of their own, in an annotation whose genes are compared by
    /// their names. `None` for any other genome, and if the names are known to be families.
    pub(crate) nameless: Option<usize>,
    /// The input gave no strands, so every gene is forward.
    pub(crate) lacks_strands: bool,
    /// The input did not say whether its chromosomes are linear or circular.
    pub(crate) lacks_topology: bool,
}
