//! The path for related genomes: the pieces are runs.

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
