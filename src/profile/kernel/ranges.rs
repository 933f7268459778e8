//! Range minima and maxima over the pieces of an order, in O(1) each.
//!
//! A range is its first and last few pieces, some *groups* of pieces, and some *blocks* of groups.
//! These may overlap. The blocks come from a disjoint sparse table (Alon and Schieber), and the rest
//! is read only if it could change the answer.

use super::lanes::{GROUP, Lanes};
use crate::error::Result;
use crate::profile::{Bounds, window};
use crate::system::buffer::Buffer;

/// Ranges up to this long are read in one go, and need no [`Summaries`].
pub(super) const SHORT: u32 = GROUP as u32;

/// The pieces in a block: more than the table has levels, so that the table is smaller than they
/// are.
const BLOCK: u32 = SHORT * SHORT;

/// A range longer than this holds a whole block, and touches two more.
pub(super) const MEDIUM: u32 = 2 * BLOCK;

/// What a range is made of: the rank of one gene, or the ranks of a run.
pub(super) trait Piece: Copy {
    /// The join of the first `count` of `pieces`.
    fn join<L: Lanes>(lanes: L, pieces: &[Self; GROUP], count: usize) -> L::Partial;
}

impl Piece for u32 {
    #[inline(always)]
    fn join<L: Lanes>(lanes: L, pieces: &[Self; GROUP], count: usize) -> L::Partial {
        lanes.of_ranks(pieces, count)
    }
}

impl Piece for Bounds {
    #[inline(always)]
    fn join<L: Lanes>(lanes: L, pieces: &[Self; GROUP], count: usize) -> L::Partial {
        lanes.of_ranges(pieces, count)
    }
}

/// The join of up to [`SHORT`] pieces. It reads that many whatever `count` is.
#[inline(always)]
fn read<L: Lanes, P: Piece>(lanes: L, pieces: &[P], start: u32, count: u32) -> L::Partial {
    P::join(lanes, window(pieces, start).expect("the pieces are padded"), count as usize)
}

/// What longer ranges need. It is built for an order only if that has one.
pub(super) struct Summaries {
    /// The join of each whole group, with padding.
    groups: Buffer<Bounds>,
    /// At each level the blocks are cut into stretches of 2^level, which go in pairs. A block's
    /// entry is the join from it to the middle of its pair.
    table: Buffer<Bounds>,
}

impl Summaries {
    /// With room for up to `pieces` pieces.
    pub(super) fn new(pieces: usize) -> Result<Self> {
        let blocks = pieces.div_ceil(BLOCK as usize);
        Ok(Self {
            groups: Buffer::zeroed((blocks + 2) * GROUP)?,
            table: Buffer::zeroed(blocks * (blocks.ilog2() as usize + 1))?,
        })
    }

    pub(super) fn build<P: Piece>(&mut self, lanes: impl Lanes, pieces: &[P], count: u32) {
        let (groups, table) = (&mut self.groups[..], &mut self.table[..]);
        let blocks = count.div_ceil(BLOCK) as usize;
        lanes.compile(
            #[inline(always)]
            || {
                let (whole, rest) = pieces[..count as usize].as_chunks();
                join_groups(lanes, whole, groups);
                groups[whole.len()..][..GROUP].fill(Bounds::EMPTY);
                let last = read(lanes, pieces, count - rest.len() as u32, rest.len() as u32);
                groups[whole.len()] = lanes.finish(Bounds::EMPTY, last);

                let (singles, levels) = table.split_at_mut(blocks);
                join_groups(lanes, groups.as_chunks().0, singles);
                for (level, row) in (1..=blocks.ilog2()).zip(levels.chunks_exact_mut(blocks)) {
                    let pairs = row.chunks_mut(2 << level).zip(singles.chunks(2 << level));
                    for (entries, singles) in pairs {
                        let middle = entries.len().min(1 << level);
                        let (left, right) = entries.split_at_mut(middle);
                        accumulate(lanes, left.iter_mut().zip(singles).rev());
                        accumulate(lanes, right.iter_mut().zip(&singles[middle..]));
                    }
                }
            },
        );
    }

    /// `pieces` has [`GROUP`] of padding after its `count`.
    #[inline(always)]
    pub(super) fn ranges<'a, P>(&'a self, pieces: &'a [P], count: u32) -> Ranges<'a, P> {
        Ranges { pieces, groups: &self.groups, table: &self.table, blocks: count.div_ceil(BLOCK) }
    }
}

#[inline(always)]
fn join_groups<P: Piece>(lanes: impl Lanes, groups: &[[P; GROUP]], joins: &mut [Bounds]) {
    for (join, group) in joins.iter_mut().zip(groups) {
        *join = lanes.finish(Bounds::EMPTY, P::join(lanes, group, GROUP));
    }
}

#[inline(always)]
fn accumulate<'a>(lanes: impl Lanes, blocks: impl Iterator<Item = (&'a mut Bounds, &'a Bounds)>) {
    let mut joined = Bounds::EMPTY;
    for (entry, &block) in blocks {
        joined = lanes.join(joined, block);
        *entry = joined;
    }
}

/// Where the table has a range's first block and then its second, and its last but one and then
/// its last.
pub(super) type Entries = [u32; 2];

#[derive(Clone, Copy)]
pub(super) struct Ranges<'a, P> {
    pieces: &'a [P],
    groups: &'a [Bounds],
    table: &'a [Bounds],
    blocks: u32,
}

impl<P: Piece> Ranges<'_, P> {
    /// It has no branch, so that a batch of calls runs in vectors. Only a long range has entries.
    #[inline(always)]
    pub(super) fn entries(self, start: u32, count: u32) -> Entries {
        let (head, tail) = (start / BLOCK, (start + count).wrapping_sub(1) / BLOCK);
        // The exponent of a float is a logarithm that vectors can take. There are at most 2^24
        // blocks, so the conversion is exact.
        let level = (((head ^ tail) as i32 as f32).to_bits() >> 23).wrapping_sub(127);
        let row = level.wrapping_mul(self.blocks);
        [row.wrapping_add(head), row.wrapping_add(tail).wrapping_sub(1)]
    }

    /// Joins `count` pieces from `start` on to `bounds`.
    #[inline(always)]
    pub(super) fn join(
        self,
        lanes: impl Lanes,
        bounds: Bounds,
        start: u32,
        count: u32,
        [head, tail]: Entries,
    ) -> Bounds {
        if count <= SHORT {
            return lanes.finish(bounds, read(lanes, self.pieces, start, count));
        }
        let end = start + count;
        let (first_group, groups_end) = (start.div_ceil(SHORT), end / SHORT);
        let (bounds, front, back) = if count <= MEDIUM {
            let groups = groups_end - first_group;
            let front = read(lanes, self.groups, first_group, groups.min(SHORT));
            let rest = groups.saturating_sub(SHORT).min(SHORT);
            (bounds, front, read(lanes, self.groups, first_group + SHORT, rest))
        } else {
            let entries = |at| *window(self.table, at).expect("the range is long");
            let ([with_head, front], [back, with_tail]) = (entries(head), entries(tail));
            let inner = lanes.join(bounds, lanes.join(front, back));
            if lanes.join(inner, lanes.join(with_head, with_tail)) == inner {
                return inner;
            }
            let front = read(lanes, self.groups, first_group, SHORT);
            (inner, front, read(lanes, self.groups, groups_end - SHORT, SHORT))
        };
        let first = read(lanes, self.pieces, start, SHORT);
        let last = read(lanes, self.pieces, end - SHORT, SHORT);
        lanes.finish(bounds, lanes.of_both(lanes.of_both(front, back), lanes.of_both(first, last)))
    }
}
