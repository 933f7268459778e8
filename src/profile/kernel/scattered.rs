//! The path for an order with few runs worth finding: every gene is a piece.

use super::lanes::Lanes;
use super::pieces::{BATCH, Pieces, Place, SplitPairs, all_current};
use super::{CACHED_GENES, Invalid, Verdict};
use crate::profile::lookup::{Lookup, SignedRank};
use crate::profile::{Bounds, Profile};

pub(super) fn fold(
    lanes: impl Lanes,
    lookup: impl Lookup,
    pieces: &mut Pieces,
    profile: &mut Profile,
    labels: &[i32],
) -> Verdict {
    let genes = labels.len();
    let first_number = pieces.take_numbers(genes);
    let (ranks, places) = (&mut pieces.ranks[..], &mut pieces.places[..]);
    lanes.compile(
        #[inline(always)]
        || place_genes(lanes, lookup, labels, first_number, ranks, places),
    )?;
    lanes.compile(
        #[inline(always)]
        || {
            // A repeated gene leaves another one out.
            if !all_current(places, first_number) {
                return Err(Invalid);
            }
            let split =
                SplitPairs { pairs: 0..genes, heres: places, nexts: &places[1..], first_number };
            split.fold(lanes, ranks, &mut pieces.summaries, profile);
            Ok(())
        },
    )
}

/// Writes the rank at each position, and the place of each rank.
#[inline(always)]
fn place_genes(
    lanes: impl Lanes,
    lookup: impl Lookup,
    labels: &[i32],
    first_number: u32,
    ranks: &mut [Bounds],
    places: &mut [Place],
) -> Verdict {
    let is_large = labels.len() > CACHED_GENES;
    let (mut homes, mut genes) = ([0; BATCH], [SignedRank::UNKNOWN; BATCH]);
    let (mut found, mut own) = ([0; BATCH], [Place::new(0, false); BATCH]);
    for (batch, ranks) in ranks[..labels.len()].chunks_mut(BATCH).enumerate() {
        let (start, count) = (batch * BATCH, ranks.len());
        let (labels, later) = labels[start..].split_at(count);
        if is_large {
            let ahead =
                later.iter().take(BATCH).filter_map(|&label| lookup.address(lookup.home(label)));
            ahead.for_each(|address| lanes.prefetch(address));
        }
        for index in 0..count {
            homes[index] = lookup.home(labels[index]);
        }
        for index in 0..count {
            genes[index] = lookup.entry(homes[index], labels[index]);
        }
        for index in 0..count {
            let gene = genes[index].flipped_if_negative(labels[index]);
            found[index] = gene.rank() as u32;
            ranks[index] = Bounds::new(found[index], found[index]);
            own[index] = Place::new(first_number + (start + index) as u32, gene.is_reversed());
        }
        if is_large {
            found
                .iter()
                .for_each(|&rank| lanes.prefetch(places.as_ptr().wrapping_add(rank as usize)));
        }
        for index in 0..count {
            *places.get_mut(found[index] as usize).ok_or(Invalid)? = own[index];
        }
    }
    Ok(())
}
