//! Reading gene orders, annotations and family tables.

mod blocks;
mod collections;
mod families;
mod folders;
mod genbank;
mod gene_orders;
mod gff;
mod groups;
#[path = "../support/gzip.rs"]
mod gzip;
mod helpers;
mod identity;
mod large_files;
mod links;
mod names;
mod other_readers;
mod proteins;
mod real_sets;
#[path = "../support/mod.rs"]
mod support;
mod tables;
mod units;
