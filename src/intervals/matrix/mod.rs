//! Counts and distances for every pair of genomes, at a cost that follows their differences.
//!
//! The plain way takes the genes that a pair shares, folds one order into a profile of the other,
//! and sweeps: O(n) for each pair. `entry` does that for genomes that are far apart. Related ones
//! are first cut into *pieces*: stretches that both have, forwards or backwards.
//!
//! ```text
//! consensus    a  b  c  d  e  f  g  h
//! genome A    [a  b  c  d  e  f]   [h]      2 runs of the consensus
//! genome B    [a  b|-e -d -c| f  g  h]      3 runs
//! pieces       a b | c d e | f | h          where the runs overlap; of 2, 3, 1 and 1 genes
//!
//! A in pieces  1  2  3  4
//! B in pieces  1 -2  3  4
//! ```
//!
//! Each speed-up keeps the answer:
//!
//! 1. **Equal genomes are compared once** (`copies`). An entry depends on nothing but the genes.
//! 2. **Each genome is written once as runs of a consensus** (`consensus`, `encoding`). Genes that
//!    follow the consensus in two genomes follow each other in both, so the overlaps of their runs
//!    are pieces, found by one merge (`pieces`). A piece need not be as long as it could be, so any
//!    consensus is right, and a good one only gives fewer pieces.
//! 3. **Two genes and a weight stand for a piece** (`pair`). An interval that leaves a piece and
//!    can end between two of its genes can end between any two, since both genomes have them in one
//!    order. The intervals inside a piece follow from its size.
//! 4. **Pieces that are neighbours in both genomes are joined** (`contraction`), for common and
//!    same-sign intervals. They make a linear node of the strong interval tree, in which every run
//!    of children is common, as every run of genes is in a piece. Above, all four join into a node
//!    with the children a, b, (c d e), f and h. That gives 10 intervals, and (c d e) holds 3: 13 in
//!    all, with nothing left to sweep.
//!
//! `job` shares the entries among threads, and `table` is what callers see.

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
