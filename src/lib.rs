//! Finds gene clusters: the stretches of genes that stay together in K genomes.
//!
//! It implements Irena Rusu's "MinMax-Profiles: A Unifying View of Common Intervals, Nested Common
//! Intervals and Conserved Intervals of K Permutations": seven [classes](Class) of common intervals
//! in O(Kn + N) time and O(n) extra space. This is the Rust API under the C one, `lrsearch.h`.
//!
//! - [`Search`] takes signed permutations.
//! - [`GenomeSet`] reads or builds genomes, with names, chromosomes, circles and unequal content.
//!   A [`Comparison`] searches them, and a [`Matrix`] compares every pair.
//! - A [`ClusterList`] has the clusters that a quorum of them holds, with genes missing or doubled.
//!
//! Nothing here prints or exits, and running out of memory is an [`Error`] like any other.

mod cluster;
mod compare;
mod error;
mod ffi;
mod formats;
mod genome;
mod lr_stack;
mod profile;
mod search;
mod system;

pub use cluster::{Arrangement, Cluster, ClusterList, ClusterOptions, Place, Quorum, Standing};
pub use compare::{Clusters, Comparison, Dropped, Location, Matrix, Measure};
pub use error::{Error, Result, Status};
pub use formats::read::{
    Families, Format, GenomePer, MAX_FEATURES, MAX_INPUT_BYTES, MAX_LINE_BYTES, Naming, ReadOptions,
};
pub use formats::write;
pub use genome::{
    AnnotatedGene, Chromosome, Extent, Gene, Genome, GenomeSet, Locus, MAX_NAME_BYTES, Options,
    Strand, Topology, Unshared,
};
pub use profile::{Kernel, MAX_GENES, Pair};
pub use search::{Class, Interval, Intervals, Node, NodeKind, Search, Window};
