//! Finds gene clusters: the stretches of genes that stay together in K genomes.
//!
//! It implements Irena Rusu's "MinMax-Profiles: A Unifying View of Common Intervals, Nested Common
//! Intervals and Conserved Intervals of K Permutations": seven [classes](Class) of common intervals
//! in O(Kn + N) time and O(n) extra space. This is the Rust API under the C one, `lrsearch.h`.
//!
//! - [`Search`] takes signed permutations.
//! - [`GenomeSet`] reads or builds genomes, with names, chromosomes, circles and unequal content.
//!   A [`Comparison`] searches them, and a [`Matrix`] compares every pair.
//! - A [`ClusterList`] has the clusters that a quorum of them holds, with genes missing or doubled;
//!   or those of [every quorum at once](Quorum::Any), ranked by the history that they survived.
//!
//! Nothing here prints or exits, and running out of memory is an [`Error`] like any other.

#![cfg_attr(
    test,
    allow(dead_code, unused_imports, reason = "unit tests leave out the C functions")
)]

mod cluster;
mod error;
mod ffi;
mod genome;
mod intervals;
mod permutation;
mod read;
mod system;
pub mod write;

pub use cluster::{
    Arrangement, Chain, Cluster, ClusterList, ClusterOptions, Lineages, MAX_LINEAGE_GENOMES,
    MaxGap, Place, Quorum, Standing,
};
pub use error::{Error, Result, Status};
pub use genome::{
    AnnotatedGene, Chromosome, Extent, Gene, Genome, GenomeSet, Locus, MAX_NAME_BYTES, Options,
    Protein, Strand, Topology, Unshared,
};
pub use intervals::{Clusters, Comparison, Dropped, IntervalCursor, Location, Matrix, Measure};
pub use permutation::profile::{Kernel, MAX_GENES, Pair};
pub use permutation::{Class, Interval, Intervals, Node, NodeKind, Search, Window};
pub use read::{
    Families, FamilyFormat, Format, GenomePer, GroupTable, Groups, MAX_FEATURES, MAX_INPUT_BYTES,
    MAX_LINE_BYTES, Naming, ReadOptions,
};
