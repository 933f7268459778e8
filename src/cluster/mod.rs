//! Clusters: the maximal nested sets of genes that a quorum of genomes holds.
//!
//! `kept` says which genes count, and `lines` cuts a genome into the runs of them that a stretch may
//! follow. `search` finds the sets, `places` finds them in each genome, and `ranking` puts them in
//! order. A [`ClusterList`] holds the result.

mod advice;
mod buckets;
mod find;
mod findings;
mod list;
mod locate;
mod options;
mod prepare;
mod progress;
mod rank;
mod summary;
mod views;

pub use list::ClusterList;
pub use options::{ClusterOptions, Quorum};
pub use views::{Arrangement, Cluster, Place, Standing};
