//! Writes results as the command does.
//!
//! Every writer makes many small writes, so give it a buffered one.

mod bed;
mod clusters;
mod families;
mod genes;
pub(crate) mod memory;
mod newick;
mod page;
mod phylip;
mod picture;
mod proteins;
mod reports;
mod table;

pub use bed::bed;
pub(crate) use bed::rows::check_for_bed;
pub use clusters::{
    ClusterDetails, ClusterTable, cluster_bed, cluster_bed_with, cluster_places, cluster_presence,
    cluster_table, clusters, lineage_newick,
};
pub use families::families;
pub use genes::{Inventory, census, gene_orders, genes};
pub use newick::newick;
pub use page::{cluster_page, cluster_page_with_groups};
pub(crate) use phylip::check_for_phylip;
pub use phylip::{phylip, phylip_names};
pub use picture::svg;
pub(crate) use proteins::check_for_proteins;
pub use proteins::proteins;
pub use reports::{Details, counts, intervals, matrix, tree};
pub use table::Syntax;

use std::io::{self, ErrorKind};

use crate::error::{Error, Result, Status};
use crate::intervals::Comparison;
use crate::permutation::Interval;

impl From<Error> for io::Error {
    fn from(error: Error) -> Self {
        match error.status() {
            // Wrapping the error would allocate.
            Status::OutOfMemory => ErrorKind::OutOfMemory.into(),
            _ => Self::other(error),
        }
    }
}

/// The names of an interval's first and last gene in the reference.
fn end_names(comparison: &Comparison, interval: Interval) -> Result<[&str; 2]> {
    let mut genes = comparison.genes(interval)?;
    let first = genes.next().expect("an interval has genes");
    Ok([first, genes.next_back().unwrap_or(first)].map(|gene| comparison.gene_name(gene)))
}
