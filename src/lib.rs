//! Gene clusters of K genomes in linear time.

mod error;
mod ffi;
mod formats;
mod genome;
mod lr_stack;
mod profile;
mod search;
mod system;

pub use error::{Error, Result, Status};
#[cfg(feature = "output")]
pub use formats::write;
pub use formats::{Format, MAX_INPUT_BYTES};
pub use genome::{
    Chromosome, Clusters, Comparison, Dropped, Extent, Gene, Genome, GenomeSet, Location,
    MAX_NAME_BYTES, Matrix, Measure, Options, Strand, Topology, Unshared,
};
pub use profile::{Kernel, MAX_GENES, Pair};
pub use search::{Class, Interval, Intervals, Node, NodeKind, Search, Window};
