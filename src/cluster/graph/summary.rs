//! A gene's *summary*: what the search asks of nearly every gene that it meets.

use std::hash::{BuildHasher, RandomState};
use std::ops::Range;

use super::genes::Genes;

/// It fills one cache line.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(in crate::cluster) struct Summary {
    /// A set's hash is the XOR of its genes' keys. They are drawn anew for each graph, so any two
    /// sets have one hash with a chance of 2⁻¹²⁸, whatever the input.
    pub(in crate::cluster) key: u128,
    /// Where its part of the graph's carriers starts and ends.
    pub(super) carriers: [u32; 2],
    /// As [`Genes`] has them.
    pub(in crate::cluster) is_doubled: bool,
    pub(in crate::cluster) is_abundant: bool,
    /// The labels of its two commonest neighbours.
    pub(in crate::cluster) usual: [u32; 2],
    /// The number of copies that are not between those.
    pub(in crate::cluster) exceptions: u32,
    /// As many as the quorum may be beside a gene that is not usual, or beside another copy.
    pub(super) is_varied: bool,
    /// Where the words of its [`Filter`](super::Filter) start, and their number.
    pub(super) first_word: u32,
    pub(super) words: u16,
    /// Some copy has one gene on both sides, or lies beside another copy. The filter has such a
    /// context as that of one gene twice.
    pub(in crate::cluster) has_lone_neighbour: bool,
}

impl Summary {
    /// It has yet to get the gene's contexts.
    pub(super) fn new(
        (genes, gene): (&Genes, u32),
        carriers: Range<usize>,
        seed: &RandomState,
    ) -> Self {
        let half = |half: u8| u128::from(seed.hash_one((gene, half)));
        Self {
            key: half(0) << 64 | half(1),
            carriers: [carriers.start as u32, carriers.end as u32],
            is_doubled: genes.is_doubled(gene),
            is_abundant: genes.is_abundant(gene),
            ..Self::default()
        }
    }

    /// The index of a gene among the usual neighbours.
    #[inline]
    pub(in crate::cluster) fn index_of(&self, neighbour: u32) -> Option<usize> {
        let [first, second] = self.usual.map(|usual| usual == neighbour);
        (first | second).then_some(usize::from(second))
    }
}
