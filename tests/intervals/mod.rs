//! The seven classes, on permutations and on genomes.

mod classes;
mod combining;
mod genomes;
mod kernels;
mod locations;
mod losses;
mod matrix;
mod real_files;
mod tree;
