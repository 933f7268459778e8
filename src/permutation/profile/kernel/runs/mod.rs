//! The path for related genomes: the pieces are runs.
//!
//! `split` finds the runs, in the `steps` of a vector, or those of `narrow` for 16-bit labels.
//! `sampled` finds them without the reference's table. `tiling` then checks them and folds them in.

mod narrow;
mod numbering;
mod sampled;
mod samples;
mod split;
mod steps;
mod tiling;

pub(super) use sampled::split_by_samples;
pub(super) use split::{Run, Splitter};
pub(super) use tiling::Tiling;
