//! The path for an order with few runs worth finding: every gene is a piece.

use super::lanes::Lanes;
use super::pieces::{Pieces, Place, fold_split_pair};
use super::ranges::Ranges;
use super::{Invalid, Verdict};
use crate::profile::labels::LabelTable;
use crate::profile::{Bounds, Profile};

pub(super) fn fold(
    lanes: impl Lanes,
    table: &impl LabelTable,
    pieces: &mut Pieces,
    profile: &mut Profile,
    labels: &[i32],
) -> Verdict {
    lanes.compile(
        #[inline(always)]
        || {
            let places = &mut pieces.places[..];
            places.fill(Place::NOWHERE);
            for (position, (&label, ranks)) in labels.iter().zip(&mut pieces.ranks).enumerate() {
                let gene = table.find(label);
                *places.get_mut(gene.rank()).ok_or(Invalid)? =
                    Place::new(position, gene.is_reversed());
                *ranks = Bounds::new(gene.rank() as u32, gene.rank() as u32);
            }
            // A repeated gene leaves another one out.
            if places.iter().fold(false, |missing, &place| missing | (place == Place::NOWHERE)) {
                return Err(Invalid);
            }
            let mut ranges = Ranges::new(&pieces.ranks, labels.len(), &mut pieces.table);
            for (t, &pair) in places.array_windows().enumerate() {
                fold_split_pair(lanes, &mut ranges, profile, t, pair);
            }
            Ok(())
        },
    )
}
