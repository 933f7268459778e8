//! The path for an order with few runs worth finding: every gene is a piece.
//!
//! Each pass reaches into one table at random, so that this one has the cache to itself.

use bytemuck::Zeroable;

use super::ranges::{Answers, BATCH, Queries, SignedPiece, Workspace, all_current};
use super::verdict::{Invalid, Verdict};
use crate::error::Result;
use crate::permutation::profile::cache::{CACHED_GENES, Lookahead, Slots};
use crate::permutation::profile::lanes::{GROUP, Lanes};
use crate::permutation::profile::lookup::{Lookup, SignedRank};
use crate::permutation::profile::{Bounds, Profile, Reference};
use crate::system::buffer::Buffer;

/// The number of the gene at position 0.
const FIRST_NUMBER: u32 = 1;

/// Stores finish one after another, so past the smallest cache their lines are fetched first.
const FETCHED_PIECES: usize = 1 << 13;

/// Scratch memory, overwritten for each order.
pub(super) struct Scattered {
    /// The rank at each position, with padding.
    ranks: Buffer<u32>,
    /// The piece that has each rank.
    pieces: Buffer<SignedPiece>,
    is_used: bool,
    workspace: Workspace,
}

impl Scattered {
    pub(super) fn new(genes: usize) -> Result<Self> {
        Ok(Self {
            ranks: Buffer::zeroed(genes + GROUP)?,
            pieces: Buffer::zeroed(genes)?,
            is_used: false,
            workspace: Workspace::new(genes)?,
        })
    }

    pub(super) fn fold(
        &mut self,
        lanes: impl Lanes,
        lookup: impl Lookup,
        profile: &mut Profile,
        labels: &[i32],
    ) -> Verdict {
        let (ranks, pieces) = (&mut self.ranks[..labels.len()], &mut self.pieces[..]);
        lanes.compile(
            #[inline(always)]
            || look_up(lookup, labels, bytemuck::cast_slice_mut(ranks)),
        );
        if std::mem::replace(&mut self.is_used, true) {
            pieces.fill(SignedPiece::zeroed());
        }
        lanes.compile(
            #[inline(always)]
            || invert(ranks, pieces),
        )?;
        lanes.compile(
            #[inline(always)]
            || widen(lanes, &self.ranks, pieces, &mut self.workspace, profile),
        );
        Ok(())
    }
}

/// Folds the first order into a large profile, whose room for bounds is still unused. That room
/// holds the reference's table first, and then the pieces. `None` if the table does not fit.
pub(super) fn fold_first(
    lanes: impl Lanes,
    reference: &Reference,
    profile: &mut Profile,
    labels: &[i32],
) -> Result<Option<Verdict>> {
    let genes = labels.len();
    let (mut ranks, mut workspace) = (Buffer::zeroed(genes + GROUP)?, Workspace::new(genes)?);
    let Profile { bounds, flags } = profile;
    let Some(lookup) = reference.direct_in(bounds.spare_room()) else { return Ok(None) };
    lanes.compile(
        #[inline(always)]
        || look_up(lookup, labels, bytemuck::cast_slice_mut(&mut ranks[..genes])),
    );
    // At the far end, the pieces stay ahead of the bounds that replace them.
    let room: &mut [SignedPiece] = bounds.spare_room();
    let first_piece = room.len() - genes;
    room[first_piece..].fill(SignedPiece::zeroed());
    let verdict = lanes.compile(
        #[inline(always)]
        || invert(&mut ranks[..genes], &mut room[first_piece..]),
    );
    if verdict.is_ok() {
        lanes.compile(
            #[inline(always)]
            || {
                let mut queries = Queries::new(&ranks, FIRST_NUMBER, &mut workspace);
                for (start, flags) in (0..).step_by(BATCH).zip(flags.chunks_mut(BATCH)) {
                    let pieces = &room[first_piece + start..][..=flags.len()];
                    let answers = queries.ask(lanes, pieces, &pieces[1..]);
                    let bounds = &mut bytemuck::cast_slice_mut(room)[start..][..flags.len()];
                    for (t, bounds) in (start as u32..).zip(&mut *bounds) {
                        *bounds = Bounds::of_pair(t);
                    }
                    take_in(lanes, answers, bounds, flags);
                }
            },
        );
        bounds.take_room_as_array();
    }
    Ok(Some(verdict))
}

#[inline(always)]
fn look_up(lookup: impl Lookup, labels: &[i32], genes: &mut [SignedRank]) {
    let (mut homes, is_large) = (Slots::new(), labels.len() > CACHED_GENES);
    let mut entries = [SignedRank::UNKNOWN; Slots::BATCH];
    for (batch, genes) in genes.chunks_mut(Slots::BATCH).enumerate() {
        let labels = &labels[batch * Slots::BATCH..];
        homes.set(labels, |label| lookup.home(label));
        let labels = &labels[..genes.len()];
        Lookahead::after(labels).fetch(2 * Slots::BATCH / Lookahead::LINE);
        let address = |home| lookup.address(home);
        homes.each(
            genes.len(),
            is_large,
            address,
            #[inline(always)]
            |index, home| {
                entries[index] = lookup.entry(home, labels.get(index).map_or(0, |&label| label));
                Some(())
            },
        );
        for ((gene, entry), &label) in genes.iter_mut().zip(&entries).zip(labels) {
            *gene = entry.flipped_if_negative(label);
        }
    }
}

/// Writes the piece that has each rank. `ranks` come signed, and give up their strands to those.
#[inline(always)]
fn invert(ranks: &mut [u32], pieces: &mut [SignedPiece]) -> Verdict {
    let (mut slots, mut own) = (Slots::new(), [SignedPiece::zeroed(); Slots::BATCH]);
    let (table, is_large) = (pieces.as_ptr(), pieces.len() > FETCHED_PIECES);
    for start in (0..ranks.len()).step_by(Slots::BATCH) {
        let ranks = &mut ranks[start..];
        slots.set(ranks, |rank| SignedRank(rank as i32).rank() as u32);
        let count = ranks.len().min(Slots::BATCH);
        for index in 0..count {
            let gene = SignedRank(ranks[index] as i32);
            own[index] =
                SignedPiece::new(FIRST_NUMBER + (start + index) as u32, gene.is_reversed());
            ranks[index] = gene.rank() as u32;
        }
        let address = |rank| Some(table.wrapping_add(rank as usize));
        slots
            .each(
                count,
                is_large,
                address,
                #[inline(always)]
                |index, rank| pieces.get_mut(rank as usize).map(|piece| *piece = own[index]),
            )
            .ok_or(Invalid)?;
    }
    // A repeated gene leaves another one out.
    if all_current(pieces, FIRST_NUMBER) { Ok(()) } else { Err(Invalid) }
}

/// Folds in every pair.
#[inline(always)]
fn widen(
    lanes: impl Lanes,
    ranks: &[u32],
    pieces: &[SignedPiece],
    workspace: &mut Workspace,
    profile: &mut Profile,
) {
    let mut queries = Queries::new(ranks, FIRST_NUMBER, workspace);
    let (bounds, flags) = profile.arrays();
    let pairs = bounds.chunks_mut(BATCH).zip(flags.chunks_mut(BATCH));
    for ((bounds, flags), (lowers, uppers)) in
        pairs.zip(pieces.chunks(BATCH).zip(pieces[1..].chunks(BATCH)))
    {
        take_in(lanes, queries.ask(lanes, lowers, uppers), bounds, flags);
    }
}

/// Folds in a batch of consecutive pairs.
#[inline(always)]
fn take_in(lanes: impl Lanes, answers: Answers<'_, u32>, bounds: &mut [Bounds], flags: &mut [u8]) {
    answers.widen_each(lanes, bounds);
    for (flags, &new) in flags.iter_mut().zip(answers.flags()) {
        *flags |= new as u8;
    }
}
