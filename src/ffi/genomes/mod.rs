//! Sets of genomes, read or built.

// The header lists the functions in the order of these modules, so rustfmt must not sort them.
mod reading;

mod building;

mod contents;

mod proteins;

mod locus;
