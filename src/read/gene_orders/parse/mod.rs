//! From lines of genes to genomes. The `assembly` takes the lines, and a `gene_list` reads each.

pub(super) mod assembly;
mod fast_path;
mod gene_list;
mod known_names;
