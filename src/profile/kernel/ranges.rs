//! Range minima and maxima over the pieces of an order.
//!
//! A short range is read directly. A long one goes to a sparse table (Bender and Farach-Colton)
//! over blocks, and its ragged ends are read only if their blocks could change the answer.

use std::ops::Range;

use super::lanes::{BOUNDS_LANES, Lanes};
use crate::Result;
use crate::profile::Bounds;
use crate::system::memory::with_capacity;

/// More than the table has levels, so that the table is smaller than the pieces.
const BLOCK: usize = 64;

/// Room for the sparse table of up to `pieces` pieces.
pub(super) fn table_for(pieces: usize) -> Result<Vec<Bounds>> {
    let blocks = pieces.div_ceil(BLOCK);
    with_capacity(blocks * (blocks.ilog2() as usize + 1))
}

pub(super) struct Ranges<'a> {
    /// The pieces, then at least [`BOUNDS_LANES`] more that are read but never count.
    padded: &'a [Bounds],
    count: usize,
    /// Level by level, the join of 2^level blocks from each block on. Built for the first long range.
    table: &'a mut Vec<Bounds>,
}

impl<'a> Ranges<'a> {
    pub(super) fn new(padded: &'a [Bounds], count: usize, table: &'a mut Vec<Bounds>) -> Self {
        table.clear();
        Self { padded, count, table }
    }

    /// Joins the pieces in `range` to `bounds`.
    #[inline(always)]
    pub(super) fn join(
        &mut self,
        lanes: impl Lanes,
        bounds: Bounds,
        range: Range<usize>,
    ) -> Bounds {
        let count = range.end - range.start;
        if count <= BOUNDS_LANES {
            return lanes.join_prefix(bounds, self.lanes_at(range.start), count);
        }
        let (first, end) = (range.start.div_ceil(BLOCK), range.end / BLOCK);
        if first >= end {
            return self.scan(lanes, bounds, range);
        }
        if self.table.is_empty() {
            self.build_table(lanes);
        }
        let level = (end - first).ilog2() as usize;
        let row = &self.table[level * self.count.div_ceil(BLOCK)..];
        let mut joined = bounds.join(row[first]).join(row[end - (1 << level)]);
        if !joined.covers(self.table[range.start / BLOCK]) {
            joined = self.scan(lanes, joined, range.start..first * BLOCK);
        }
        if !joined.covers(self.table[(range.end - 1) / BLOCK]) {
            joined = self.scan(lanes, joined, end * BLOCK..range.end);
        }
        joined
    }

    #[inline(always)]
    fn lanes_at(&self, start: usize) -> &[Bounds; BOUNDS_LANES] {
        self.padded[start..].first_chunk().expect("the pieces are padded")
    }

    #[inline(always)]
    fn scan(&self, lanes: impl Lanes, mut bounds: Bounds, range: Range<usize>) -> Bounds {
        let mut start = range.start;
        while start < range.end {
            let count = BOUNDS_LANES.min(range.end - start);
            bounds = lanes.join_prefix(bounds, self.lanes_at(start), count);
            start += BOUNDS_LANES;
        }
        bounds
    }

    #[cold]
    fn build_table(&mut self, lanes: impl Lanes) {
        lanes.compile(
            #[inline(always)]
            || {
                let blocks = self.count.div_ceil(BLOCK);
                for start in (0..self.count).step_by(BLOCK) {
                    let block =
                        self.scan(lanes, Bounds::EMPTY, start..self.count.min(start + BLOCK));
                    self.table.push(block);
                }
                for level in 0..blocks.ilog2() as usize {
                    self.table.extend_from_within(level * blocks..);
                    let (below, row) = self.table[level * blocks..].split_at_mut(blocks);
                    for (entry, &later) in row.iter_mut().zip(&below[1 << level..]) {
                        *entry = entry.join(later);
                    }
                }
            },
        );
    }
}
