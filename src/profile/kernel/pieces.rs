//! An order cut into pieces, each a stretch of the reference read forwards or backwards.
//!
//! A pair inside a piece changes nothing in the profile. The genes between a pair that is split
//! over two pieces are whole pieces, so one range query gives its bounds.

use bytemuck::{Pod, Zeroable};

use super::lanes::Lanes;
use super::ranges::{MEDIUM, Piece, Ranges, SHORT, Summaries};
use crate::profile::Bounds;
use crate::profile::pair::flags_of;

/// Work goes in batches of this size, so that its arithmetic runs in vectors and its cache misses
/// overlap.
pub(super) const BATCH: usize = 64;

/// A piece's number and direction. No piece has number 0.
#[repr(transparent)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub(super) struct Place(u32);

impl Place {
    pub(super) const NUMBERS: u32 = 1 << 31;

    #[inline(always)]
    pub(super) fn new(number: u32, reversed: bool) -> Self {
        Self(number + number + u32::from(reversed))
    }

    #[inline(always)]
    pub(super) fn is_reversed(self) -> bool {
        self.0 & 1 == 1
    }

    /// The gap between pieces that touches this one's lowest rank. Gap i lies before piece i.
    #[inline(always)]
    fn low_gap(self) -> u32 {
        (self.0 + 1) >> 1
    }

    /// The gap that touches its highest rank.
    #[inline(always)]
    fn high_gap(self) -> u32 {
        Self(self.0 ^ 1).low_gap()
    }
}

/// Whether all of `places` belong to the order whose pieces are numbered from `first`.
#[inline(always)]
pub(super) fn all_current(places: &[Place], first: u32) -> bool {
    places.iter().fold(u32::MAX, |least, place| least.min(place.0)) >= Place::new(first, false).0
}

/// A batch of pairs that are split over two pieces, as range queries.
pub(super) struct Queries {
    starts: [u32; BATCH],
    counts: [u32; BATCH],
    heads: [u32; BATCH],
    tails: [u32; BATCH],
    pub(super) flags: [u8; BATCH],
    is_summarized: bool,
}

/// The pieces of one order.
#[derive(Clone, Copy)]
pub(super) struct Pieces<'a, P> {
    /// The ranks of each, in the order's direction, and then padding.
    pub(super) ranks: &'a [P],
    pub(super) count: u32,
    pub(super) first_number: u32,
}

impl Queries {
    #[inline(always)]
    pub(super) fn new() -> Self {
        let [starts, counts, heads, tails] = [[0; BATCH]; 4];
        Self { starts, counts, heads, tails, flags: [0; BATCH], is_summarized: false }
    }

    /// The first gene of each pair ends the piece in `heres`, and the second starts that in `nexts`.
    #[inline(always)]
    pub(super) fn set<'a, P: Piece>(
        &mut self,
        lanes: impl Lanes,
        heres: &[Place],
        nexts: &[Place],
        pieces: Pieces<'a, P>,
        summaries: &'a mut Summaries,
    ) -> Ranges<'a, P> {
        let mut longest = 0;
        for (index, (here, next)) in (0..BATCH).zip(heres.iter().zip(nexts)) {
            let (from, to) = (here.high_gap(), next.low_gap());
            self.starts[index] = from.min(to) - pieces.first_number;
            self.counts[index] = from.abs_diff(to);
            self.flags[index] =
                flags_of(here.0 < next.0, here.is_reversed(), next.is_reversed()) as u8;
            longest = longest.max(self.counts[index]);
        }
        if longest > SHORT && !std::mem::replace(&mut self.is_summarized, true) {
            summaries.build(lanes, pieces.ranks, pieces.count);
        }
        let ranges = summaries.ranges(pieces.ranks, pieces.count);
        if longest > MEDIUM {
            for index in 0..BATCH {
                [self.heads[index], self.tails[index]] =
                    ranges.entries(self.starts[index], self.counts[index]);
            }
        }
        ranges
    }

    /// Widens `bounds` by the genes between pair `index`.
    #[inline(always)]
    pub(super) fn answer(
        &self,
        lanes: impl Lanes,
        ranges: Ranges<'_, impl Piece>,
        index: usize,
        bounds: &mut Bounds,
    ) {
        let entries = [self.heads[index], self.tails[index]];
        *bounds = ranges.join(lanes, *bounds, self.starts[index], self.counts[index], entries);
    }
}
