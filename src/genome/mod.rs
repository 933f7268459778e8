//! Genomes: names, chromosomes, circles and shared content.

mod model;

pub use model::{Chromosome, Extent, Gene, Genome, Strand, Topology};
