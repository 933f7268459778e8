//! Builds genomes by calls.
