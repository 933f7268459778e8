//! An order cut into pieces, each a stretch of the reference read forwards or backwards.
//!
//! A pair inside a piece changes nothing in the profile. The genes between a pair that is split
//! over two pieces are whole pieces, so one range query gives its bounds.

use bytemuck::{Pod, Zeroable};

use super::lanes::{BOUNDS_LANES, Lanes};
use super::ranges::{SHORT, Summaries, join_short};
use crate::error::Result;
use crate::profile::pair::flags_of;
use crate::profile::{Bounds, Profile};
use crate::system::memory::zeroed;

/// Work goes in batches of this size, so that its arithmetic runs in vectors and its cache misses
/// overlap.
pub(super) const BATCH: usize = 64;

/// A piece's number and direction. The numbers run on from one order to the next, so what an
/// earlier order left behind is recognised and never has to be cleared.
#[repr(transparent)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub(super) struct Place(u32);

impl Place {
    const NUMBERS: u32 = 1 << 31;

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

/// Scratch memory, overwritten for each order.
pub(super) struct Pieces {
    /// The ranks of each piece, in the order's direction, with padding for [`join_short`].
    pub(super) ranks: Vec<Bounds>,
    /// The place of each piece, by where it starts in the reference.
    pub(super) places: Vec<Place>,
    pub(super) summaries: Summaries,
    next_number: u32,
}

impl Pieces {
    pub(super) fn new(genes: usize) -> Result<Self> {
        Ok(Self {
            ranks: zeroed(genes + BOUNDS_LANES)?,
            places: zeroed(genes)?,
            summaries: Summaries::new(genes)?,
            next_number: 1,
        })
    }

    /// Takes numbers for the `count` pieces of a new order, and gives the first.
    pub(super) fn take_numbers(&mut self, count: usize) -> u32 {
        if self.next_number + count as u32 >= Place::NUMBERS {
            self.places.fill(Place(0));
            self.next_number = 1;
        }
        self.next_number += count as u32;
        self.next_number - count as u32
    }
}

/// The pairs that are split over two pieces. For each `t` of `pairs`, gene t ends the piece in
/// `heres`, and gene t + 1 starts that in `nexts`. A `t` past the last pair is skipped.
pub(super) struct SplitPairs<'a, I> {
    pub(super) pairs: I,
    pub(super) heres: &'a [Place],
    pub(super) nexts: &'a [Place],
    pub(super) first_number: u32,
}

impl<I: Iterator<Item = usize>> SplitPairs<'_, I> {
    /// `ranks` and `summaries` are those of [`Pieces`].
    #[inline(always)]
    pub(super) fn fold(
        self,
        lanes: impl Lanes,
        ranks: &[Bounds],
        summaries: &mut Summaries,
        profile: &mut Profile,
    ) {
        let Self { mut pairs, heres, nexts, first_number } = self;
        let count = heres.len() as u32;
        let all_bounds = &mut profile.bounds[..];
        let all_flags = &mut profile.flags[..all_bounds.len()];
        let mut is_summarized = false;
        let (mut starts, mut counts, mut flags) = ([0; BATCH], [0; BATCH], [0; BATCH]);
        let (mut heads, mut fronts, mut backs, mut tails) =
            ([0; BATCH], [0; BATCH], [0; BATCH], [0; BATCH]);
        for (heres, nexts) in heres.chunks(BATCH).zip(nexts.chunks(BATCH)) {
            for (index, (here, next)) in heres.iter().zip(nexts).enumerate() {
                let (from, to) = (here.high_gap(), next.low_gap());
                starts[index] = from.min(to) - first_number;
                counts[index] = from.abs_diff(to);
                flags[index] = flags_of(here.0 < next.0, here.is_reversed(), next.is_reversed());
            }
            let has_long = counts.iter().fold(0, |most, &count| count.max(most)) > SHORT;
            if has_long && !std::mem::replace(&mut is_summarized, true) {
                summaries.build(lanes, ranks, count);
            }
            let long = summaries.long_ranges(ranks, count);
            if has_long {
                for index in 0..BATCH {
                    [heads[index], fronts[index], backs[index], tails[index]] =
                        long.entries(starts[index], counts[index]);
                }
            }
            for (index, t) in (0..nexts.len()).zip(&mut pairs) {
                let Some(bounds) = all_bounds.get_mut(t) else { continue };
                let (start, count) = (starts[index], counts[index]);
                *bounds = if count <= SHORT {
                    join_short(lanes, ranks, *bounds, start, count)
                } else {
                    long.join(
                        lanes,
                        *bounds,
                        start,
                        count,
                        [heads[index], fronts[index], backs[index], tails[index]],
                    )
                };
                all_flags[t] |= flags[index] as u8;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn old_places_stay_old_when_the_numbers_start_again() {
        let mut pieces = Pieces::new(10).unwrap();
        pieces.next_number = Place::NUMBERS - 15;
        let first = pieces.take_numbers(10);
        pieces.places.fill(Place::new(first + 9, true));
        assert!(all_current(&pieces.places, first));
        let first = pieces.take_numbers(10);
        assert!(first == 1 && pieces.places.iter().all(|&place| !all_current(&[place], first)));
    }
}
