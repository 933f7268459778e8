//! What a file's first rows show: how its genes are written, and which words are no genes.

pub(in crate::read) mod gene_table;
mod headings;
pub(super) mod look;
pub(in crate::read) mod margins;
pub(in crate::read) mod notation;
pub(in crate::read) mod rows;
pub(in crate::read) mod sample;
