//! Range minima and maxima over the pieces of an order.
//!
//! A short range is read directly. A long one goes to a sparse table (Bender and Farach-Colton)
//! over blocks, and its ragged ends are read only if their blocks could change the answer.

use std::ops::Range;

use super::lanes::{BOUNDS_LANES, Lanes};
use crate::Result;
use crate::profile::{Bounds, window};
use crate::system::memory::with_capacity;

/// More than the table has levels, so that the table is smaller than the pieces.
const BLOCK: u32 = 64;

/// Ranges up to this long are read in one go, and need no table.
pub(super) const SHORT: u32 = BOUNDS_LANES as u32;

/// Room for the sparse table of up to `pieces` pieces.
pub(super) fn table_for(pieces: usize) -> Result<Vec<Bounds>> {
    let blocks = pieces.div_ceil(BLOCK as usize);
    with_capacity(1 + blocks * (blocks.ilog2() as usize + 1))
}

#[derive(Clone, Copy)]
pub(super) struct Ranges<'a> {
    /// The pieces, then at least [`BOUNDS_LANES`] more that are read but never count.
    padded: &'a [Bounds],
    blocks: u32,
    /// An empty range; then, level by level, the join of 2^level blocks from each block on.
    table: &'a [Bounds],
}

impl<'a> Ranges<'a> {
    /// `table` is empty, or was filled by [`Self::build_table`] for these `count` pieces.
    #[inline(always)]
    pub(super) fn new(padded: &'a [Bounds], count: u32, table: &'a [Bounds]) -> Self {
        Self { padded, blocks: count.div_ceil(BLOCK), table }
    }

    pub(super) fn build_table(
        lanes: impl Lanes,
        padded: &[Bounds],
        count: u32,
        table: &mut Vec<Bounds>,
    ) {
        let pieces = Ranges::new(padded, count, &[]);
        let blocks = pieces.blocks as usize;
        lanes.compile(
            #[inline(always)]
            || {
                table.push(Bounds::EMPTY);
                for start in (0..count).step_by(BLOCK as usize) {
                    table.push(pieces.scan(lanes, Bounds::EMPTY, start..count.min(start + BLOCK)));
                }
                for level in 0..blocks.ilog2() as usize {
                    table.extend_from_within(1 + level * blocks..);
                    let (below, row) = table[1 + level * blocks..].split_at_mut(blocks);
                    for (entry, &later) in row.iter_mut().zip(&below[1 << level..]) {
                        *entry = entry.join(later);
                    }
                }
            },
        );
    }

    /// The table entries for `count` pieces from `start` on. It has no branch, so that a batch of
    /// calls runs in vectors.
    #[inline(always)]
    pub(super) fn plan(self, start: u32, count: u32) -> [u32; 4] {
        let (head, tail) = (start / BLOCK, (start + count).saturating_sub(1) / BLOCK);
        let between = tail as i32 - head as i32 - 1;
        // The exponent of a float is a logarithm that vectors can take. There are at most 2^24
        // blocks, so the conversion is exact.
        let level = ((between.max(1) as f32).to_bits() >> 23) - 127;
        let row = 1 + level * self.blocks;
        let inner = |block: u32| if between > 0 { row.wrapping_add(block) } else { 0 };
        [1 + head, inner(head + 1), inner(tail.wrapping_sub(1 << level)), 1 + tail]
    }

    /// Joins `count` pieces from `start` on to `bounds`, by their [`Self::plan`].
    #[inline(always)]
    pub(super) fn join_long(
        self,
        lanes: impl Lanes,
        bounds: Bounds,
        start: u32,
        count: u32,
        plan: [u32; 4],
    ) -> Bounds {
        let entry = |index: usize| self.table[plan[index] as usize];
        let (head, tail) = (entry(0), entry(3));
        let mut joined = lanes.join(lanes.join(bounds, entry(1)), entry(2));
        if lanes.join(lanes.join(head, tail), joined) != joined {
            std::hint::cold_path();
            let end = start + count;
            let head_end = end.min((start + 1).next_multiple_of(BLOCK));
            let tail_start = head_end.max((end - 1) / BLOCK * BLOCK);
            for (block, ragged) in [(head, start..head_end), (tail, tail_start..end)] {
                if joined.join(block) != joined {
                    joined = self.scan(lanes, joined, ragged);
                }
            }
        }
        joined
    }

    #[inline(always)]
    pub(super) fn join_short(
        self,
        lanes: impl Lanes,
        bounds: Bounds,
        start: u32,
        count: u32,
    ) -> Bounds {
        let pieces = window(self.padded, start).expect("the pieces are padded");
        lanes.join_prefix(bounds, pieces, count as usize)
    }

    #[inline(always)]
    fn scan(
        self,
        lanes: impl Lanes,
        mut bounds: Bounds,
        Range { mut start, end }: Range<u32>,
    ) -> Bounds {
        while start < end {
            bounds = self.join_short(lanes, bounds, start, SHORT.min(end - start));
            start += SHORT;
        }
        bounds
    }
}
