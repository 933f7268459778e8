//! The path for an order with few runs worth finding: every gene is a piece.
//!
//! Each pass reaches into one table at random, so that this one has the cache to itself.

use bytemuck::Zeroable;

use super::ranges::{Answers, BATCH, Place, Queries, Workspace, all_current};
use super::verdict::{Invalid, Verdict};
use crate::error::Result;
use crate::permutation::profile::cache::{CACHED_GENES, Lookahead, Slots};
use crate::permutation::profile::lanes::{GROUP, Lanes};
use crate::permutation::profile::lookup::{Lookup, SignedRank};
use crate::permutation::profile::{Bounds, Profile, Reference};
use crate::system::buffer::Buffer;

/// The number of the gene at position 0.
const FIRST_NUMBER: u32 = 1;

/// Scratch memory, overwritten for each order.
pub(super) struct Scattered {
    /// The rank at each position, with padding.
    ranks: Buffer<u32>,
    /// The place of each rank.
    places: Buffer<Place>,
    is_used: bool,
    workspace: Workspace,
}

impl Scattered {
    pub(super) fn new(genes: usize) -> Result<Self> {
        Ok(Self {
            ranks: Buffer::zeroed(genes + GROUP)?,
            places: Buffer::zeroed(genes)?,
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
        let (ranks, places) = (&mut self.ranks[..labels.len()], &mut self.places[..]);
        lanes.compile(
            #[inline(always)]
            || look_up(lookup, labels, bytemuck::cast_slice_mut(ranks)),
        );
        if std::mem::replace(&mut self.is_used, true) {
            places.fill(Place::zeroed());
        }
        lanes.compile(
            #[inline(always)]
            || place(ranks, places),
        )?;
        lanes.compile(
            #[inline(always)]
            || widen(lanes, &self.ranks, places, &mut self.workspace, profile),
        );
        Ok(())
    }
}

/// Folds the first order into a large profile, whose room for bounds is still unused. That room
/// holds the reference's table first, and then the places. `None` if the table does not fit.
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
    // At the far end, the places stay ahead of the bounds that replace them.
    let room: &mut [Place] = bounds.spare_room();
    let first_place = room.len() - genes;
    room[first_place..].fill(Place::zeroed());
    let verdict = lanes.compile(
        #[inline(always)]
        || place(&mut ranks[..genes], &mut room[first_place..]),
    );
    if verdict.is_ok() {
        lanes.compile(
            #[inline(always)]
            || {
                let mut queries = Queries::new(&ranks, FIRST_NUMBER, &mut workspace);
                for (start, flags) in (0..).step_by(BATCH).zip(flags.chunks_mut(BATCH)) {
                    let places = &room[first_place + start..][..=flags.len()];
                    let answers = queries.ask(lanes, places, &places[1..]);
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

/// Moves the strand of each of `ranks`, which come signed, into its place.
#[inline(always)]
fn place(ranks: &mut [u32], places: &mut [Place]) -> Verdict {
    let (mut slots, mut own) = (Slots::new(), [Place::zeroed(); Slots::BATCH]);
    let (table, is_large) = (places.as_ptr(), places.len() > 8192);
    for start in (0..ranks.len()).step_by(Slots::BATCH) {
        let ranks = &mut ranks[start..];
        slots.set(ranks, |rank| SignedRank(rank as i32).rank() as u32);
        let count = ranks.len().min(Slots::BATCH);
        for index in 0..count {
            let gene = SignedRank(ranks[index] as i32);
            own[index] = Place::new(FIRST_NUMBER + (start + index) as u32, gene.is_reversed());
            ranks[index] = gene.rank() as u32;
        }
        let address = |rank| Some(table.wrapping_add(rank as usize));
        slots
            .each(
                count,
                is_large,
                address,
                #[inline(always)]
                |index, rank| places.get_mut(rank as usize).map(|place| *place = own[index]),
            )
            .ok_or(Invalid)?;
    }
    // A repeated gene leaves another one out.
    if all_current(places, FIRST_NUMBER) { Ok(()) } else { Err(Invalid) }
}

/// Folds in every pair.
#[inline(always)]
fn widen(
    lanes: impl Lanes,
    ranks: &[u32],
    places: &[Place],
    workspace: &mut Workspace,
    profile: &mut Profile,
) {
    let mut queries = Queries::new(ranks, FIRST_NUMBER, workspace);
    let (bounds, flags) = profile.arrays();
    let pairs = bounds.chunks_mut(BATCH).zip(flags.chunks_mut(BATCH));
    for ((bounds, flags), (heres, nexts)) in
        pairs.zip(places.chunks(BATCH).zip(places[1..].chunks(BATCH)))
    {
        take_in(lanes, queries.ask(lanes, heres, nexts), bounds, flags);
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
