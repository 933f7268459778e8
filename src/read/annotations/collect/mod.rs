//! From the genes of one file, in any order, to its genomes.

mod entries;
mod gene_tags;
mod genomes;
mod mitos;
mod naming;
mod ordering;
mod scoped;
mod standard;
mod units;
mod words;

pub use self::entries::MAX_FEATURES;
pub(super) use self::entries::{Clues, Collector, Entry, Kind, Record, Style, check_count};
pub(super) use self::scoped::Scoped;
pub(super) use self::words::{Word, Words};
