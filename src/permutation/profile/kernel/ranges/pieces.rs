//! An order cut into pieces, each a stretch of the reference read forwards or backwards.
//!
//! A pair inside a piece changes nothing in the profile. The genes between a pair that is split
//! over two pieces are whole pieces, so one range query gives its bounds.

use bytemuck::{Pod, Zeroable};

use crate::permutation::profile::Bounds;
use crate::permutation::profile::lanes::{GROUP, Lanes};

/// The ranks of a piece: the rank of one gene, or the ranks of a run.
pub(in crate::permutation::profile::kernel) trait Piece:
    Copy
{
    /// The join of the first `count` of `pieces`.
    fn join<L: Lanes>(lanes: L, pieces: &[Self; GROUP], count: usize) -> L::Partial;

    /// The join of all of both.
    fn join_two<L: Lanes>(lanes: L, these: &[Self; GROUP], those: &[Self; GROUP]) -> L::Partial;
}

impl Piece for u32 {
    #[inline(always)]
    fn join<L: Lanes>(lanes: L, pieces: &[Self; GROUP], count: usize) -> L::Partial {
        lanes.of_ranks(pieces, count)
    }

    #[inline(always)]
    fn join_two<L: Lanes>(lanes: L, these: &[Self; GROUP], those: &[Self; GROUP]) -> L::Partial {
        lanes.of_two_ranks(these, those)
    }
}

impl Piece for Bounds {
    #[inline(always)]
    fn join<L: Lanes>(lanes: L, pieces: &[Self; GROUP], count: usize) -> L::Partial {
        lanes.of_ranges(pieces, count)
    }

    #[inline(always)]
    fn join_two<L: Lanes>(lanes: L, these: &[Self; GROUP], those: &[Self; GROUP]) -> L::Partial {
        lanes.of_both(lanes.of_ranges(these, GROUP), lanes.of_ranges(those, GROUP))
    }
}

/// A piece's number along its order, and its direction. No piece has number 0, so zeroed memory
/// holds none.
#[repr(transparent)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub(in crate::permutation::profile::kernel) struct SignedPiece(u32);

impl SignedPiece {
    pub(in crate::permutation::profile::kernel) const NUMBERS: u32 = 1 << 31;

    #[inline(always)]
    pub(in crate::permutation::profile::kernel) fn new(number: u32, reversed: bool) -> Self {
        Self(number + number + u32::from(reversed))
    }

    #[inline(always)]
    pub(in crate::permutation::profile::kernel) fn is_reversed(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline(always)]
    pub(super) fn is_before(self, other: Self) -> bool {
        self.0 < other.0
    }

    /// The gap between pieces that touches this one's lowest rank. Gap i lies before piece i.
    #[inline(always)]
    pub(super) fn low_gap(self) -> u32 {
        (self.0 + 1) >> 1
    }

    /// The gap that touches its highest rank.
    #[inline(always)]
    pub(super) fn high_gap(self) -> u32 {
        Self(self.0 ^ 1).low_gap()
    }
}

/// Whether all of `pieces` belong to the order whose pieces are numbered from `first`.
#[inline(always)]
pub(in crate::permutation::profile::kernel) fn all_current(
    pieces: &[SignedPiece],
    first: u32,
) -> bool {
    pieces.iter().fold(u32::MAX, |least, piece| least.min(piece.0))
        >= SignedPiece::new(first, false).0
}
