//! Genes with coordinates, family tables and standard names.

mod blocks;
mod families;
mod flat_files;
mod gff;
mod large_files;
mod names;
mod other_readers;
mod reading;
mod real_sets;
#[path = "../support/mod.rs"]
mod support;
mod tables;
mod units;
