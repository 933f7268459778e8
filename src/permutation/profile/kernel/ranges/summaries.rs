//! The joins of an order's pieces, for range queries: by *groups* of 8, by *blocks* of 64, and by
//! *rows* of zones. A *zone* is a block, or 8 blocks if that keeps the table of rows in the cache.

use super::pieces::Piece;
use crate::error::Result;
use crate::permutation::profile::Bounds;
use crate::permutation::profile::cache::CACHED_GENES;
use crate::permutation::profile::lanes::{GROUP, Lanes};
use crate::system::buffer::Buffer;

/// The pieces in a block: more than the table has levels, so that the table is smaller than they
/// are.
pub(super) const BLOCK: u32 = (GROUP * GROUP) as u32;

/// The two entries before this are for a range that is too short for the table. Read as its first
/// two zones and its last two, they add nothing, and leave the answer open.
pub(super) const FIRST_ROW: u32 = 2;
const NO_ZONES: [Bounds; FIRST_ROW as usize] = [Bounds::new(0, u32::MAX), Bounds::EMPTY];

/// It is built for an order only if that has a range longer than a group.
pub(super) struct Summaries {
    /// The arrays have room for so many pieces.
    pub(super) most_pieces: usize,
    /// The pieces in a zone.
    pub(super) zone: u32,
    /// The join of each group, with padding.
    pub(super) groups: Buffer<Bounds>,
    /// The join of each block, with padding. It is empty if a zone is a block.
    pub(super) blocks: Buffer<Bounds>,
    /// A disjoint sparse table, where any row of zones is two entries. At each level the zones are
    /// cut into stretches of 2^level, which go in pairs. A zone's entry is the join from it to the
    /// middle of its pair. The first level starts at [`FIRST_ROW`].
    pub(super) table: Buffer<Bounds>,
}

impl Summaries {
    /// With room for up to `pieces` pieces.
    pub(super) fn new(pieces: usize) -> Result<Self> {
        let has_blocks = pieces > CACHED_GENES;
        let zone = if has_blocks { GROUP as u32 * BLOCK } else { BLOCK };
        let zones = pieces.div_ceil(zone as usize);
        let padded = |joined: usize| (pieces.div_ceil(joined * GROUP) + 3) * GROUP;
        Ok(Self {
            most_pieces: pieces,
            zone,
            groups: Buffer::zeroed(padded(GROUP))?,
            blocks: Buffer::zeroed(if has_blocks { padded(BLOCK as usize) } else { 0 })?,
            table: Buffer::zeroed(NO_ZONES.len() + zones * (zones.ilog2() as usize + 1))?,
        })
    }

    /// `pieces` has a group of padding after its `count`.
    pub(super) fn build<P: Piece>(&mut self, lanes: impl Lanes, pieces: &[P], count: u32) {
        let (groups, blocks) = (&mut self.groups[..], &mut self.blocks[..]);
        let (table, zones) = (&mut self.table[..], count.div_ceil(self.zone) as usize);
        lanes.compile(
            #[inline(always)]
            || {
                let (whole, rest) = pieces[..count as usize].as_chunks();
                join_groups(lanes, whole, groups);
                groups[whole.len()..][..GROUP].fill(Bounds::EMPTY);
                let padded = pieces[whole.len() * GROUP..].first_chunk().expect("there is padding");
                let last = P::join(lanes, padded, rest.len());
                groups[whole.len()] = lanes.finish(Bounds::EMPTY, last);

                let (no_zones, rows) = table.split_at_mut(NO_ZONES.len());
                no_zones.copy_from_slice(&NO_ZONES);
                let (singles, levels) = rows.split_at_mut(zones);
                if blocks.is_empty() {
                    join_groups(lanes, groups.as_chunks().0, singles);
                } else {
                    let (used, padding) = blocks.split_at_mut(count.div_ceil(BLOCK) as usize);
                    join_groups(lanes, groups.as_chunks().0, used);
                    padding[..GROUP].fill(Bounds::EMPTY);
                    join_groups(lanes, blocks.as_chunks().0, singles);
                }
                for (level, row) in (1..=zones.ilog2()).zip(levels.chunks_exact_mut(zones)) {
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

#[inline(always)]
fn join_groups<P: Piece>(lanes: impl Lanes, groups: &[[P; GROUP]], joins: &mut [Bounds]) {
    for (join, group) in joins.iter_mut().zip(groups) {
        *join = lanes.finish(Bounds::EMPTY, P::join(lanes, group, GROUP));
    }
}

#[inline(always)]
fn accumulate<'a>(lanes: impl Lanes, zones: impl Iterator<Item = (&'a mut Bounds, &'a Bounds)>) {
    let mut joined = Bounds::EMPTY;
    for (entry, &zone) in zones {
        joined = lanes.join(joined, zone);
        *entry = joined;
    }
}
