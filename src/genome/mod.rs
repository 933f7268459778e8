//! Genomes: names, chromosomes, circles and shared content, on top of the search.
//!
//! A [`GenomeSet`] holds what was read. A `Selection` is the genomes chosen from it, `SharedGenes`
//! are those that each has once, a `Layout` is their rows of labels, and a `Plan` is its profile.

mod arcs;
mod census;
mod clusters;
mod comparison;
mod layout;
mod locate;
mod matrix;
mod model;
mod names;
mod plan;
mod rings;
mod selection;
mod set;
mod shared;
mod spelling;
mod summary;

pub use clusters::Clusters;
pub use comparison::{Comparison, Dropped};
pub use locate::Location;
pub use matrix::{Matrix, Measure};
pub use model::{Chromosome, Extent, Gene, Genome, Strand, Topology};
pub use names::MAX_NAME_BYTES;
pub(crate) use names::{Names, check_name};
pub use selection::{Options, Unshared};
pub use set::GenomeSet;
