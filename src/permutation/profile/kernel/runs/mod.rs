//! The path for related genomes: the pieces are runs.

mod narrow;
mod split;
mod starts;
mod steps;
mod tiling;

pub(super) use split::Splitter;
pub(super) use tiling::Tiling;
