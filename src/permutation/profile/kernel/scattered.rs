//! The path for an order with few runs worth finding: every gene is a piece.
//!
//! Each pass reaches into one table at random, so that this one has the cache to itself.

use bytemuck::Zeroable;

use super::ranges::{BATCH, Place, Queries, Workspace, all_current};
use super::verdict::{Invalid, Verdict};
use crate::error::Result;
use crate::permutation::profile::Profile;
use crate::permutation::profile::cache::{CACHED_GENES, Slots};
use crate::permutation::profile::lanes::{GROUP, Lanes};
use crate::permutation::profile::lookup::{Lookup, SignedRank};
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

#[inline(always)]
fn look_up(lookup: impl Lookup, labels: &[i32], genes: &mut [SignedRank]) {
    let (mut homes, is_large) = (Slots::new(), labels.len() > CACHED_GENES);
    for (batch, genes) in genes.chunks_mut(Slots::BATCH).enumerate() {
        let labels = &labels[batch * Slots::BATCH..];
        homes.set(labels, |label| lookup.home(label));
        let labels = &labels[..genes.len()];
        let address = |home| lookup.address(home);
        homes.each(
            genes.len(),
            is_large,
            address,
            #[inline(always)]
            |index, home| {
                genes[index] = lookup.entry(home, labels[index]);
                Some(())
            },
        );
        for (gene, &label) in genes.iter_mut().zip(labels) {
            *gene = gene.flipped_if_negative(label);
        }
    }
}

/// Moves the strand of each of `ranks`, which come signed, into its place.
#[inline(always)]
fn place(ranks: &mut [u32], places: &mut [Place]) -> Verdict {
    let (mut slots, mut own) = (Slots::new(), [Place::zeroed(); Slots::BATCH]);
    let (table, is_large) = (places.as_ptr(), places.len() > CACHED_GENES);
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
        let answers = queries.ask(lanes, heres, nexts);
        for (index, bounds) in bounds[..answers.flags().len()].iter_mut().enumerate() {
            answers.widen(lanes, index, bounds);
        }
        for (flags, &new) in flags.iter_mut().zip(answers.flags()) {
            *flags |= new as u8;
        }
    }
}
