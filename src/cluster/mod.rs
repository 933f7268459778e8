//! Clusters: the nested sets of genes that enough genomes hold, and that cannot grow.
//!
//! | stage | what it does |
//! |---|---|
//! | `lineage` | groups close relatives, for [`Quorum::Any`] |
//! | `prepare` | says which genes are kept, and cuts the genomes into lines of them |
//! | `graph` | stores the lines once for every 64 genomes, so that what they share costs once |
//! | `find` | finds the sets of genes that are clusters, and sorts them |
//! | `rank` | tells which are redundant |
//! | `locate` | gives the listed ones their places, arrangements and near holders |
//!
//! A [`ClusterList`] runs the stages, and `views` has what callers see of the result.

mod advice;
mod buckets;
mod find;
mod findings;
mod graph;
mod lineage;
mod list;
mod locate;
mod options;
mod prepare;
mod progress;
mod rank;
mod summary;
mod table;
mod views;

pub use lineage::{Lineages, MAX_LINEAGE_GENOMES};
pub use list::ClusterList;
pub use options::{ClusterOptions, MaxGap, Quorum};
pub use views::{Arrangement, Chain, Cluster, Place, Standing};
