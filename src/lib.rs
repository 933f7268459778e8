//! Gene clusters of K genomes in linear time.

mod error;
mod genome;
mod system;

pub use error::{Error, Result, Status};
pub use genome::{Chromosome, Extent, Gene, Genome, Strand, Topology};
