//! Range minima and maxima over the pieces of an order, in O(1) each.
//!
//! A short range is read directly. A long one goes to a sparse table (Bender and Farach-Colton)
//! over blocks, and its ragged ends are read only if their blocks could change the answer.

use std::hint::cold_path;
use std::ops::Range;

use super::lanes::{BOUNDS_LANES, Lanes};
use crate::error::Result;
use crate::profile::{Bounds, window};
use crate::system::memory::with_capacity;

/// Ranges up to this long are read in one go. This many pieces make a *group*.
pub(super) const SHORT: u32 = BOUNDS_LANES as u32;

/// The pieces in a block: more than the table has levels, so that the table is smaller than they
/// are.
const BLOCK: u32 = SHORT * SHORT;

/// What long ranges need. It is built for an order only if that has one.
pub(super) struct Summaries {
    /// The join of each group, with padding.
    groups: Vec<Bounds>,
    /// An empty range; then, level by level, the join of 2^level blocks from each block on.
    table: Vec<Bounds>,
}

impl Summaries {
    /// With room for up to `pieces` pieces.
    pub(super) fn new(pieces: usize) -> Result<Self> {
        let blocks = pieces.div_ceil(BLOCK as usize);
        Ok(Self {
            groups: with_capacity((blocks + 1) * BOUNDS_LANES)?,
            table: with_capacity(1 + blocks * (blocks.ilog2() as usize + 1))?,
        })
    }

    pub(super) fn build(&mut self, lanes: impl Lanes, pieces: &[Bounds], count: u32) {
        let Self { groups, table } = self;
        let blocks = count.div_ceil(BLOCK) as usize;
        lanes.compile(
            #[inline(always)]
            || {
                groups.clear();
                for start in (0..count).step_by(BOUNDS_LANES) {
                    groups.push(join_short(
                        lanes,
                        pieces,
                        Bounds::EMPTY,
                        start,
                        SHORT.min(count - start),
                    ));
                }
                groups.resize((blocks + 1) * BOUNDS_LANES, Bounds::EMPTY);
                table.clear();
                table.push(Bounds::EMPTY);
                for block in 0..blocks as u32 {
                    table.push(join_short(lanes, groups, Bounds::EMPTY, block * SHORT, SHORT));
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

    /// `pieces` and `count` are those that it was built for.
    #[inline(always)]
    pub(super) fn long_ranges<'a>(&'a self, pieces: &'a [Bounds], count: u32) -> LongRanges<'a> {
        LongRanges {
            pieces,
            groups: &self.groups,
            table: &self.table,
            blocks: count.div_ceil(BLOCK),
        }
    }
}

/// Joins up to [`SHORT`] of `ranges` to `bounds`. It reads that many whatever `count` is.
#[inline(always)]
pub(super) fn join_short(
    lanes: impl Lanes,
    ranges: &[Bounds],
    bounds: Bounds,
    start: u32,
    count: u32,
) -> Bounds {
    lanes.join_prefix(bounds, window(ranges, start).expect("the ranges are padded"), count as usize)
}

/// The table entries of a range: its first block, two that cover those between, and its last block.
pub(super) type Entries = [u32; 4];

#[derive(Clone, Copy)]
pub(super) struct LongRanges<'a> {
    pieces: &'a [Bounds],
    groups: &'a [Bounds],
    table: &'a [Bounds],
    blocks: u32,
}

impl LongRanges<'_> {
    /// It has no branch, so that a batch of calls runs in vectors.
    #[inline(always)]
    pub(super) fn entries(self, start: u32, count: u32) -> Entries {
        let (head, tail) = (start / BLOCK, (start + count).saturating_sub(1) / BLOCK);
        let between = tail as i32 - head as i32 - 1;
        // The exponent of a float is a logarithm that vectors can take. There are at most 2^24
        // blocks, so the conversion is exact.
        let level = ((between.max(1) as f32).to_bits() >> 23) - 127;
        let row = 1 + level * self.blocks;
        let inner = |block: u32| if between > 0 { row.wrapping_add(block) } else { 0 };
        [1 + head, inner(head + 1), inner(tail.wrapping_sub(1 << level)), 1 + tail]
    }

    /// Joins `count` pieces from `start` on to `bounds`.
    #[inline(always)]
    pub(super) fn join(
        self,
        lanes: impl Lanes,
        bounds: Bounds,
        start: u32,
        count: u32,
        entries: Entries,
    ) -> Bounds {
        let entry = |index: usize| self.table[entries[index] as usize];
        let inner = lanes.join(lanes.join(bounds, entry(1)), entry(2));
        if lanes.join(lanes.join(entry(0), entry(3)), inner) == inner {
            return inner;
        }
        cold_path();
        let end = start + count;
        let head_end = end.min((start + 1).next_multiple_of(BLOCK));
        let tail_start = head_end.max((end - 1) / BLOCK * BLOCK);
        let with_head = self.join_in_block(lanes, inner, start..head_end);
        self.join_in_block(lanes, with_head, tail_start..end)
    }

    #[inline(always)]
    fn join_in_block(
        self,
        lanes: impl Lanes,
        bounds: Bounds,
        Range { start, end }: Range<u32>,
    ) -> Bounds {
        let groups_start = end.min(start.next_multiple_of(SHORT));
        let groups_end = groups_start.max(end / SHORT * SHORT);
        let bounds = join_short(lanes, self.pieces, bounds, start, groups_start - start);
        let bounds = join_short(lanes, self.pieces, bounds, groups_end, end - groups_end);
        join_short(
            lanes,
            self.groups,
            bounds,
            groups_start / SHORT,
            (groups_end - groups_start) / SHORT,
        )
    }
}
