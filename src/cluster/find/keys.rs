//! Hashes for sets of genes.

use std::hash::{BuildHasher, RandomState};

use crate::error::Result;
use crate::system::memory::collected;

/// A set's hash is the XOR of its genes' keys. They are drawn anew for each search, so any two sets
/// have one hash with a chance of 2⁻¹²⁸, whatever the input.
pub(super) fn random_keys(labels: usize) -> Result<Vec<u128>> {
    let seed = RandomState::new();
    let half = |label: usize, half: u8| u128::from(seed.hash_one((label, half)));
    collected((0..labels).map(|label| half(label, 0) << 64 | half(label, 1)))
}
