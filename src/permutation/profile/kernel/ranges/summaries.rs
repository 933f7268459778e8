//! The joins of an order's pieces by *groups* of 8 and *blocks* of 64, for range queries. The
//! blocks are in a disjoint sparse table, where any row of them is two entries.

use super::pieces::Piece;
use crate::error::Result;
use crate::permutation::profile::Bounds;
use crate::permutation::profile::lanes::{GROUP, Lanes};
use crate::system::buffer::Buffer;

/// The pieces in a block: more than the table has levels, so that the table is smaller than they
/// are.
pub(super) const BLOCK: u32 = (GROUP * GROUP) as u32;

/// It is built for an order only if that has a range longer than a group.
pub(super) struct Summaries {
    /// The join of each group, with padding.
    pub(super) groups: Buffer<Bounds>,
    /// At each level the blocks are cut into stretches of 2^level, which go in pairs. A block's
    /// entry is the join from it to the middle of its pair.
    pub(super) table: Buffer<Bounds>,
}

impl Summaries {
    /// With room for up to `pieces` pieces.
    pub(super) fn new(pieces: usize) -> Result<Self> {
        let (groups, entries) = sizes(pieces);
        Ok(Self { groups: Buffer::zeroed(groups)?, table: Buffer::zeroed(entries)? })
    }

    #[inline]
    pub(super) fn has_room_for(&self, pieces: usize) -> bool {
        let (groups, entries) = sizes(pieces);
        groups <= self.groups.len() && entries <= self.table.len()
    }

    /// `pieces` has a group of padding after its `count`.
    pub(super) fn build<P: Piece>(&mut self, lanes: impl Lanes, pieces: &[P], count: u32) {
        let (groups, table) = (&mut self.groups[..], &mut self.table[..]);
        let blocks = count.div_ceil(BLOCK) as usize;
        lanes.compile(
            #[inline(always)]
            || {
                let (whole, rest) = pieces[..count as usize].as_chunks();
                join_groups(lanes, whole, groups);
                groups[whole.len()..][..GROUP].fill(Bounds::EMPTY);
                let padded = pieces[whole.len() * GROUP..].first_chunk().expect("there is padding");
                let last = P::join(lanes, padded, rest.len());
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
}

/// Of `groups` and of `table`.
#[inline]
fn sizes(pieces: usize) -> (usize, usize) {
    let blocks = pieces.div_ceil(BLOCK as usize);
    ((blocks + 3) * GROUP, blocks * (blocks.ilog2() as usize + 1))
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
