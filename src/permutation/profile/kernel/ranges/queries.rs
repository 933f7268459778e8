//! Finds the genes between each pair that is split over two pieces, in O(1) for each.
//!
//! A range of pieces is its first and last few, some groups and blocks, and a row of zones. These
//! may overlap. Of a long range the zones come first, and the rest is read only if it could change
//! the answer.

use super::pieces::{Piece, SignedPiece};
use super::summaries::{BLOCK, FIRST_ROW, Summaries};
use crate::error::Result;
use crate::permutation::profile::Bounds;
use crate::permutation::profile::lanes::{GROUP, Lanes};
use crate::permutation::profile::pair::flags_of;
use crate::system::memory::boxed;

/// Queries are prepared in batches of this size, so that their arithmetic runs in vectors.
pub(in crate::permutation::profile::kernel) const BATCH: usize = 64;

/// A range up to this long is read in one go.
const SHORT: u32 = GROUP as u32;

/// The range of pieces between each pair of a batch.
struct Batch {
    starts: [u32; BATCH],
    counts: [u32; BATCH],
    /// For a long range, where the table has its first two zones, and its last two.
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
        assert!(len <= summaries.most_pieces);
        Self { pieces, len: len as u32, first_number, summaries, is_summarized: false, batch }
    }

    /// For each pair t, `lowers` has the piece whose highest rank is t, and `uppers` the one whose
    /// lowest is t + 1.
    #[inline(always)]
    pub(in crate::permutation::profile::kernel) fn ask(
        &mut self,
        lanes: impl Lanes,
        lowers: &[SignedPiece],
        uppers: &[SignedPiece],
    ) -> Answers<'_, P> {
        let (batch, first_number, len) = (&mut *self.batch, self.first_number, self.len);
        let (asked, mut longest) = (lowers.len().min(uppers.len()).min(BATCH), 0);
        for index in 0..asked {
            let (lower, upper) = (lowers[index], uppers[index]);
            let gap = |number: u32| number.wrapping_sub(first_number).min(len);
            let (from, to) = (gap(lower.high_gap()), gap(upper.low_gap()));
            let (start, end) = (from.min(to), from.max(to));
            (batch.starts[index], batch.counts[index]) = (start, end - start);
            batch.flags[index] =
                flags_of(lower.is_before(upper), lower.is_reversed(), upper.is_reversed());
            longest = longest.max(end - start);
        }
        if longest > SHORT && !std::mem::replace(&mut self.is_summarized, true) {
            self.summaries.build(lanes, self.pieces, len);
        }
        let Summaries { zone, groups, blocks, table, .. } = &*self.summaries;
        let medium = 2 * zone;
        if longest > medium {
            let (zones, shift) = (len.div_ceil(*zone), zone.trailing_zeros());
            for index in 0..BATCH {
                let (start, count) = (batch.starts[index], batch.counts[index]);
                let (head, tail) = (start >> shift, (start + count).wrapping_sub(1) >> shift);
                // The exponent of a float is a logarithm that vectors can take. There are at most
                // 2^21 zones, so the conversion is exact.
                let level = (((head ^ tail) as i32 as f32).to_bits() >> 23).wrapping_sub(127);
                let row = level.wrapping_mul(zones).wrapping_add(FIRST_ROW);
                let is_long = count > medium;
                batch.heads[index] = if is_long { row.wrapping_add(head) } else { 0 };
                batch.tails[index] =
                    if is_long { row.wrapping_add(tail).wrapping_sub(1) } else { 1 };
            }
        }
        Answers { pieces: self.pieces, groups, blocks, table, medium, longest, batch, asked }
    }
}

/// The join of the groups inside a range, after what decides it: the groups that the range's ends
/// are in, and whether it is long. Where intervals nest, one range after another has the same.
type Middle<L> = ((u32, u32, bool), <L as Lanes>::Partial);

/// For one batch.
pub(in crate::permutation::profile::kernel) struct Answers<'a, P> {
    pieces: &'a [P],
    groups: &'a [Bounds],
    blocks: &'a [Bounds],
    table: &'a [Bounds],
    /// A range longer than this is *long*: it holds a whole zone, and touches two more.
    medium: u32,
    longest: u32,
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
        if !(self.batch.counts[..self.asked][index] > self.medium
            && self.widen_by_zones(lanes, index, bounds))
        {
            self.widen_by_ends(lanes, index, bounds, &mut None);
        }
    }

    /// [`Self::widen`] for each pair. Among unrelated orders the zones answer nearly all, so they
    /// get a loop of their own, with no branch.
    #[inline(always)]
    pub(in crate::permutation::profile::kernel) fn widen_each(
        &self,
        lanes: impl Lanes,
        bounds: &mut [Bounds],
    ) {
        let Some(bounds) = bounds
            .first_chunk_mut::<BATCH>()
            .filter(|_| self.asked == BATCH && self.longest > self.medium)
        else {
            for (index, bounds) in bounds.iter_mut().enumerate() {
                self.widen(lanes, index, bounds);
            }
            return;
        };
        let (mut open, mut count) = ([0u8; BATCH], 0);
        for (index, bounds) in bounds.iter_mut().enumerate() {
            // SAFETY: the count is at most the index.
            *unsafe { open.get_unchecked_mut(count) } = index as u8;
            count += usize::from(!self.widen_by_zones(lanes, index, bounds));
        }
        let mut last = None;
        for &index in &open[..count] {
            self.widen_by_ends(lanes, index.into(), &mut bounds[usize::from(index)], &mut last);
        }
    }

    /// Joins the whole zones of a range, and says whether the rest could add nothing. The batch
    /// has a long range.
    #[inline(always)]
    fn widen_by_zones(&self, lanes: impl Lanes, index: usize, bounds: &mut Bounds) -> bool {
        debug_assert!(self.longest > self.medium && index < self.asked);
        let (head, tail) = (self.batch.heads[index], self.batch.tails[index]);
        // SAFETY: a long range's entries are those of its own zones, at a level that they differ
        // in. Those of another range are the table's first.
        unsafe { lanes.join_inner(bounds, at(self.table, head), at(self.table, tail)) }
    }

    /// Joins all of a range but the whole zones of a long one.
    #[inline(always)]
    fn widen_by_ends<L: Lanes>(
        &self,
        lanes: L,
        index: usize,
        bounds: &mut Bounds,
        last: &mut Option<Middle<L>>,
    ) {
        let Self { pieces, groups, blocks, medium, batch, asked, .. } = *self;
        let (start, count) = (batch.starts[..asked][index], batch.counts[index]);
        // SAFETY: `start + count <= len`. The pieces have a group of padding, and the groups and
        // blocks have two.
        unsafe {
            if count <= SHORT {
                *bounds = lanes.finish(*bounds, P::join(lanes, at(pieces, start), count as usize));
                return;
            }
            let end = start + count;
            let range = (start / SHORT, end / SHORT, count > medium);
            let middle = match *last {
                Some((same, middle)) if same == range => middle,
                _ => {
                    let has_many_groups = count > 2 * BLOCK;
                    let mut middle =
                        join_inside(lanes, groups, start / SHORT, end / SHORT, has_many_groups);
                    if has_many_groups && !blocks.is_empty() {
                        let of_blocks =
                            join_inside(lanes, blocks, start / BLOCK, end / BLOCK, count > medium);
                        middle = lanes.of_both(middle, of_blocks);
                    }
                    last.insert((range, middle)).1
                }
            };
            let ends = P::join_two(lanes, at(pieces, start), at(pieces, end - SHORT));
            *bounds = lanes.finish(*bounds, lanes.of_both(middle, ends));
        }
    }
}

/// The join of the items after `before` and below `end`: of all, which are at most two groups; or
/// else of the first group and the last.
///
/// # Safety
/// `items` has two groups after `before`, and goes on to `end`. With `only_ends`, a group lies
/// between the two.
#[inline(always)]
unsafe fn join_inside<L: Lanes>(
    lanes: L,
    items: &[Bounds],
    before: u32,
    end: u32,
    only_ends: bool,
) -> L::Partial {
    let first = before + 1;
    // SAFETY: the caller's promise.
    unsafe {
        if only_ends {
            return Bounds::join_two(lanes, at(items, first), at(items, end - SHORT));
        }
        let count = (end - first) as usize;
        lanes.of_both(
            lanes.of_ranges(at(items, first), count.min(GROUP)),
            lanes.of_ranges(at(items, first + SHORT), count.saturating_sub(GROUP)),
        )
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
