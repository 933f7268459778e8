//! An order cut into pieces, each a stretch of the reference read forwards or backwards.
//!
//! A pair inside a piece changes nothing in the profile. The genes between a pair that is split
//! over two pieces are whole pieces, so one range query gives its bounds.

use bytemuck::{Pod, Zeroable};

use super::lanes::{BOUNDS_LANES, Lanes};
use super::ranges::{self, Ranges};
use crate::Result;
use crate::profile::pair::flags_of;
use crate::profile::{Bounds, Profile};
use crate::system::memory::zeroed;

/// A piece's index in its order, and its direction.
#[repr(transparent)]
#[derive(Clone, Copy, PartialEq, Eq, Pod, Zeroable)]
pub(super) struct Place(u32);

impl Place {
    pub(super) const NOWHERE: Self = Self(u32::MAX);

    #[inline(always)]
    pub(super) fn new(index: usize, reversed: bool) -> Self {
        Self((index as u32) << 1 | u32::from(reversed))
    }

    #[inline(always)]
    pub(super) fn index(self) -> usize {
        (self.0 >> 1) as usize
    }

    #[inline(always)]
    pub(super) fn is_reversed(self) -> bool {
        self.0 & 1 == 1
    }

    /// The gap between pieces that touches this one's lowest rank. Gap i lies before piece i.
    #[inline(always)]
    fn low_gap(self) -> usize {
        self.index() + usize::from(self.is_reversed())
    }

    /// The gap that touches its highest rank.
    #[inline(always)]
    fn high_gap(self) -> usize {
        self.index() + usize::from(!self.is_reversed())
    }
}

/// Scratch memory, overwritten for each order.
pub(super) struct Pieces {
    /// The ranks of each piece, in the order's direction, with padding for [`Ranges`].
    pub(super) ranks: Vec<Bounds>,
    /// At the lowest rank of each piece, its place. Other entries are left over from earlier orders.
    pub(super) places: Vec<Place>,
    pub(super) table: Vec<Bounds>,
}

impl Pieces {
    pub(super) fn new(genes: usize) -> Result<Self> {
        Ok(Self {
            ranks: zeroed(genes + BOUNDS_LANES)?,
            places: zeroed(genes)?,
            table: ranges::table_for(genes)?,
        })
    }
}

/// Folds in pair `t`, whose first gene ends the piece at `here` and second starts that at `next`.
#[inline(always)]
pub(super) fn fold_split_pair(
    lanes: impl Lanes,
    ranges: &mut Ranges<'_>,
    profile: &mut Profile,
    t: usize,
    [here, next]: [Place; 2],
) {
    let (from, to) = (here.high_gap(), next.low_gap());
    let bounds = &mut profile.bounds[t];
    *bounds = ranges.join(lanes, *bounds, from.min(to)..from.max(to));
    profile.flags[t] |= flags_of(here.0 < next.0, here.is_reversed(), next.is_reversed());
}
