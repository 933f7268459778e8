//! The path for an order with few runs worth finding: every gene is a piece.
//!
//! Each pass reaches into one table at random, so that this one has the cache to itself.

use bytemuck::Zeroable;

use super::lanes::{GROUP, Lanes};
use super::pieces::{BATCH, Pieces, Place, Queries, all_current};
use super::ranges::Summaries;
use super::{Invalid, Verdict};
use crate::error::Result;
use crate::profile::Profile;
use crate::profile::lookup::{Lookup, SignedRank};
use crate::profile::prefetch::{CACHED_GENES, prefetch};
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
    summaries: Summaries,
}

impl Scattered {
    pub(super) fn new(genes: usize) -> Result<Self> {
        Ok(Self {
            ranks: Buffer::zeroed(genes + GROUP)?,
            places: Buffer::zeroed(genes)?,
            is_used: false,
            summaries: Summaries::new(genes)?,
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
        let pieces =
            Pieces { ranks: &self.ranks, count: labels.len() as u32, first_number: FIRST_NUMBER };
        lanes.compile(
            #[inline(always)]
            || widen(lanes, pieces, places, &mut self.summaries, profile),
        );
        Ok(())
    }
}

#[inline(always)]
fn look_up(lookup: impl Lookup, labels: &[i32], genes: &mut [SignedRank]) {
    let mut homes = [0; BATCH];
    for (labels, genes) in labels.chunks(BATCH).zip(genes.chunks_mut(BATCH)) {
        for (home, &label) in homes.iter_mut().zip(labels) {
            *home = lookup.home(label);
        }
        for ((gene, &home), &label) in genes.iter_mut().zip(&homes).zip(labels) {
            *gene = lookup.entry(home, label);
        }
        for (gene, &label) in genes.iter_mut().zip(labels) {
            *gene = gene.flipped_if_negative(label);
        }
    }
}

/// Moves the strand of each of `ranks`, which come signed, into its place.
#[inline(always)]
fn place(ranks: &mut [u32], places: &mut [Place]) -> Verdict {
    let is_large = ranks.len() > CACHED_GENES;
    let mut own = [Place::zeroed(); BATCH];
    for (first, ranks) in (FIRST_NUMBER..).step_by(BATCH).zip(ranks.chunks_mut(BATCH)) {
        for (index, (own, rank)) in own.iter_mut().zip(&mut *ranks).enumerate() {
            let gene = SignedRank(*rank as i32);
            *own = Place::new(first + index as u32, gene.is_reversed());
            *rank = gene.rank() as u32;
        }
        if is_large {
            ranks.iter().for_each(|&rank| prefetch(places.as_ptr().wrapping_add(rank as usize)));
        }
        for (&own, &rank) in own.iter().zip(&*ranks) {
            *places.get_mut(rank as usize).ok_or(Invalid)? = own;
        }
    }
    // A repeated gene leaves another one out.
    if all_current(places, FIRST_NUMBER) { Ok(()) } else { Err(Invalid) }
}

/// Folds in every pair.
#[inline(always)]
fn widen(
    lanes: impl Lanes,
    pieces: Pieces<'_, u32>,
    places: &[Place],
    summaries: &mut Summaries,
    profile: &mut Profile,
) {
    let mut queries = Queries::new();
    let pairs = profile.bounds.chunks_mut(BATCH).zip(profile.flags.chunks_mut(BATCH));
    for ((bounds, flags), (heres, nexts)) in
        pairs.zip(places.chunks(BATCH).zip(places[1..].chunks(BATCH)))
    {
        let ranges = queries.set(lanes, heres, nexts, pieces, summaries);
        for (index, bounds) in bounds.iter_mut().enumerate() {
            queries.answer(lanes, ranges, index, bounds);
        }
        for (flags, new) in flags.iter_mut().zip(&queries.flags) {
            *flags |= new;
        }
    }
}
