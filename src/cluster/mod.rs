//! Clusters: the maximal nested sets of genes that a quorum of genomes holds.
//!
//! `kept` says which genes count, and `lines` cuts a genome into the runs of them that a stretch may
//! follow. `search` finds the sets, `places` finds them in each genome, and `ranking` puts them in
//! order. A [`ClusterList`] holds the result.

mod advice;
mod findings;
mod groups;
mod kept;
mod lines;
mod list;
mod options;
mod places;
mod progress;
mod ranking;
mod request;
mod search;
mod summary;
mod views;

pub use list::ClusterList;
pub use options::{ClusterOptions, Quorum};
pub use views::{Arrangement, Cluster, Place, Standing};
