//! Finds the genes between each pair that is split over two pieces, in O(1) for each.
//!
//! A range of pieces is its first and last few, some groups, and some blocks. These may overlap.
//! Of a long range the blocks come first, and the rest is read only if it could change the answer.

use super::pieces::{Piece, Place};
use super::summaries::{BLOCK, Summaries};
use crate::error::Result;
use crate::permutation::profile::Bounds;
use crate::permutation::profile::lanes::{GROUP, Lanes};
use crate::permutation::profile::pair::flags_of;
use crate::system::memory::boxed;

/// Queries are prepared in batches of this size, so that their arithmetic runs in vectors.
pub(in crate::permutation::profile::kernel) const BATCH: usize = 64;

/// A range up to this long is read in one go.
const SHORT: u32 = GROUP as u32;

/// A range longer than this holds a whole block, and touches two more.
const MEDIUM: u32 = 2 * BLOCK;

/// The range of pieces between each pair of a batch.
struct Batch {
    starts: [u32; BATCH],
    counts: [u32; BATCH],
    /// For a long range, where the table has its first two blocks, and its last two.
    heads: [u32; BATCH],
    tails: [u32; BATCH],
    flags: [u32; BATCH],
}

/// Scratch memory, overwritten for each order.
pub(in crate::permutation::profile::kernel) struct Workspace {
    summaries: Summaries,
    batch: Box<Batch>,
}

impl Workspace {
    /// With room for up to `pieces` pieces.
    pub(in crate::permutation::profile::kernel) fn new(pieces: usize) -> Result<Self> {
        let [starts, counts, heads, tails, flags] = [[0; BATCH]; 5];
        let batch = boxed(Batch { starts, counts, heads, tails, flags })?;
        Ok(Self { summaries: Summaries::new(pieces)?, batch })
    }
}

/// The range queries of one order, a batch at a time.
///
/// Bounds checks would be a third of an answer's instructions. So `new` checks the sizes of the
/// arrays for `len` pieces, and `ask` keeps every range inside those.
pub(in crate::permutation::profile::kernel) struct Queries<'a, P> {
    pieces: &'a [P],
    len: u32,
    first_number: u32,
    summaries: &'a mut Summaries,
    is_summarized: bool,
    batch: &'a mut Batch,
}

impl<'a, P: Piece> Queries<'a, P> {
    /// `pieces` is in the order's direction, numbered from `first_number`, and ends in a group of
    /// padding.
    #[inline(always)]
    pub(in crate::permutation::profile::kernel) fn new(
        pieces: &'a [P],
        first_number: u32,
        workspace: &'a mut Workspace,
    ) -> Self {
        let (len, Workspace { summaries, batch }) = (pieces.len().strict_sub(GROUP), workspace);
        assert!(summaries.has_room_for(len));
        Self { pieces, len: len as u32, first_number, summaries, is_summarized: false, batch }
    }

    /// The first gene of each pair ends the piece in `heres`, and the second starts that in
    /// `nexts`.
    #[inline(always)]
    pub(in crate::permutation::profile::kernel) fn ask(
        &mut self,
        lanes: impl Lanes,
        heres: &[Place],
        nexts: &[Place],
    ) -> Answers<'_, P> {
        let (batch, first_number, len) = (&mut *self.batch, self.first_number, self.len);
        let (asked, mut longest) = (heres.len().min(nexts.len()).min(BATCH), 0);
        for index in 0..asked {
            let (here, next) = (heres[index], nexts[index]);
            let gap = |number: u32| number.wrapping_sub(first_number).min(len);
            let (from, to) = (gap(here.high_gap()), gap(next.low_gap()));
            let (start, end) = (from.min(to), from.max(to));
            (batch.starts[index], batch.counts[index]) = (start, end - start);
            batch.flags[index] =
                flags_of(here.is_before(next), here.is_reversed(), next.is_reversed());
            longest = longest.max(end - start);
        }
        if longest > SHORT && !std::mem::replace(&mut self.is_summarized, true) {
            self.summaries.build(lanes, self.pieces, len);
        }
        if longest > MEDIUM {
            let blocks = len.div_ceil(BLOCK);
            for index in 0..BATCH {
                let (start, count) = (batch.starts[index], batch.counts[index]);
                let (head, tail) = (start / BLOCK, (start + count).wrapping_sub(1) / BLOCK);
                // The exponent of a float is a logarithm that vectors can take. There are at most
                // 2^24 blocks, so the conversion is exact.
                let level = (((head ^ tail) as i32 as f32).to_bits() >> 23).wrapping_sub(127);
                let row = level.wrapping_mul(blocks);
                batch.heads[index] = row.wrapping_add(head);
                batch.tails[index] = row.wrapping_add(tail).wrapping_sub(1);
            }
        }
        let Summaries { groups, table } = &*self.summaries;
        Answers { pieces: self.pieces, groups, table, batch, asked }
    }
}

/// For one batch.
pub(in crate::permutation::profile::kernel) struct Answers<'a, P> {
    pieces: &'a [P],
    groups: &'a [Bounds],
    table: &'a [Bounds],
    batch: &'a Batch,
    asked: usize,
}

impl<P: Piece> Answers<'_, P> {
    /// What each pair adds to the profile's flags.
    #[inline(always)]
    pub(in crate::permutation::profile::kernel) fn flags(&self) -> &[u32] {
        &self.batch.flags[..self.asked]
    }

    /// Widens `bounds` by the genes between pair `index`.
    #[inline(always)]
    pub(in crate::permutation::profile::kernel) fn widen(
        &self,
        lanes: impl Lanes,
        index: usize,
        bounds: &mut Bounds,
    ) {
        let Self { pieces, groups, table, batch, asked } = *self;
        let (start, count) = (batch.starts[..asked][index], batch.counts[index]);
        // SAFETY: `start + count <= len`. The pieces have a group of padding, and the groups have
        // two. A long range's entries are those of its own blocks, at a level that they differ in.
        unsafe {
            if count <= SHORT {
                *bounds = lanes.finish(*bounds, P::join(lanes, at(pieces, start), count as usize));
                return;
            }
            if count > MEDIUM {
                let (head, tail) = (at(table, batch.heads[index]), at(table, batch.tails[index]));
                if lanes.join_inner(bounds, head, tail) {
                    return;
                }
            }
            let end = start + count;
            let (first_group, groups_end) = (start / SHORT + 1, end / SHORT);
            let middle = if count > MEDIUM {
                Bounds::join_two(lanes, at(groups, first_group), at(groups, groups_end - SHORT))
            } else {
                let whole = (groups_end - first_group) as usize;
                let (front, back) = (whole.min(GROUP), whole.saturating_sub(GROUP));
                lanes.of_both(
                    lanes.of_ranges(at(groups, first_group), front),
                    lanes.of_ranges(at(groups, first_group + SHORT), back),
                )
            };
            let ends = P::join_two(lanes, at(pieces, start), at(pieces, end - SHORT));
            *bounds = lanes.finish(*bounds, lanes.of_both(middle, ends));
        }
    }
}

/// # Safety
/// `items` has `N` items from `start` on.
#[inline(always)]
unsafe fn at<T, const N: usize>(items: &[T], start: u32) -> &[T; N] {
    debug_assert!(start as usize + N <= items.len());
    // SAFETY: the caller's promise.
    unsafe { &*items.as_ptr().add(start as usize).cast() }
}
