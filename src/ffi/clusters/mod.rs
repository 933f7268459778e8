//! Clusters, with the lineages and groups of their genomes.

// The header lists the functions in the order of these modules, so rustfmt must not sort them.
mod finding;

mod reading;

mod chains;

mod lineages;

mod groups;

mod writing;
