//! The seven classes on genomes: shared genes, circles, locations and matrices.
//!
//! `SharedGenes` are those that each chosen genome has once, a `Layout` is their rows of labels, and
//! a `Plan` is its profile.

mod circles;
mod comparison;
mod content;
mod layout;
mod listing;
mod locate;
mod matrix;
mod plan;
mod summary;

pub use comparison::{Comparison, Dropped};
pub use listing::Clusters;
pub use locate::Location;
pub use matrix::{Matrix, Measure};
