//! What is kept of a genome's linking to a family table, so that it can be checked against others'.

#[derive(Debug, Default)]
pub(crate) struct Linking {
    /// The column that it took, in a table with one for each genome.
    pub(crate) column: Option<u32>,
    /// One for each gene, or empty.
    pub(crate) makes: Vec<Makes>,
}

/// What a gene makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Makes {
    Unknown,
    /// With the bases of its longest CDS, or 0 if those are not known.
    Protein {
        bases: u32,
    },
    Rna,
}

impl Linking {
    pub(crate) fn makes(&self, gene: usize) -> Makes {
        self.makes.get(gene).copied().unwrap_or(Makes::Unknown)
    }
}
