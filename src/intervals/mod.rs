//! The seven classes on genomes: shared genes, circles, locations and matrices.
//!
//! `content` chooses the genes that each genome has once, and `orders` lays each genome out as labels
//! of those. `lines` and `circles` fold the orders into profiles, which a `Comparison` searches.

mod circles;
mod comparison;
mod content;
mod cursor;
mod lines;
mod locate;
mod matrix;
mod orders;
mod summary;

pub use comparison::{Comparison, Dropped};
pub(crate) use content::diagnosis::why_unrelated;
pub use cursor::{Clusters, IntervalCursor};
pub(crate) use locate::bases::{Bases, Reach};
pub use locate::location::Location;
pub use matrix::{Matrix, Measure};
pub(crate) use summary::examples;
