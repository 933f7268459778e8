//! Counts and distances for every pair of genomes, at a cost that follows their differences.
//!
//! Equal genomes are compared once (`copies`). The others are written as runs of one order that is
//! close to most of them (`consensus`, `sketch`). Two sketches give the *pieces* that a pair has in
//! common (`pieces`), and the intervals are counted from the pieces' order and sizes (`pair`,
//! `contraction`). A genome that is too far from the consensus is compared gene by gene (`entry`).

mod consensus;
mod contraction;
mod copies;
mod encoding;
mod entry;
mod job;
mod pair;
mod pieces;
mod table;

pub use entry::Measure;
pub use table::Matrix;
