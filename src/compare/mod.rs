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
pub(crate) use content::diagnosis::why_unrelated;
pub use listing::Clusters;
#[allow(unused_imports, reason = "for clusters")]
pub(crate) use locate::bases::{Bases, Reach};
pub use locate::location::Location;
pub use matrix::{Matrix, Measure};
