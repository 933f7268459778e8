//! Writes results as the command does. It needs the `output` feature.
//!
//! The C ABI has none of this, so it allocates as ordinary Rust does. Every writer makes many small
//! writes, so give it a buffered one.

mod bed;
mod newick;
mod phylip;
mod picture;
mod reports;
mod table;

pub use bed::bed;
pub use newick::newick;
pub use phylip::{phylip, phylip_names};
pub use picture::svg;
pub use reports::{Details, counts, intervals, matrix, tree};
pub use table::Syntax;

use crate::compare::Comparison;
use crate::search::Interval;

impl From<crate::error::Error> for std::io::Error {
    fn from(error: crate::error::Error) -> Self {
        Self::other(error)
    }
}

/// The names of an interval's first and last gene in the reference.
fn end_names(comparison: &Comparison, interval: Interval) -> crate::error::Result<[&str; 2]> {
    let mut genes = comparison.genes(interval)?;
    let first = genes.next().expect("an interval has genes");
    Ok([first, genes.next_back().unwrap_or(first)].map(|gene| comparison.gene_name(gene)))
}
