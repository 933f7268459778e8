//! Gene clusters of K genomes in linear time.

mod error;
mod ffi;
mod genome;
mod lr_stack;
mod profile;
mod search;
mod system;

pub use error::{Error, Result, Status};
pub use genome::{Chromosome, Extent, Gene, Genome, Strand, Topology};
pub use profile::{Kernel, MAX_GENES, Pair};
pub use search::{Class, Interval, Intervals, Node, NodeKind, Search, Window};
