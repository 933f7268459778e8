//! The pass that opens the rings of each order, and folds it.

use std::ops::Range;

use super::segments::{Segment, Segments};
use crate::error::Result;
use crate::genome::Gene;
use crate::intervals::orders::cuts::include;
use crate::intervals::orders::order::{GeneOrder, position_of};
use crate::intervals::orders::passes::{Folding, Ranking, Tally};
use crate::system::memory::{collected, try_collected, zeroed};

/// A segment that is a ring in the reference.
pub(super) struct Ring {
    pub(super) ranks: Range<usize>,
    /// Its last gene and its hinge lie on different strands in some genome. The profile says that
    /// of all other neighbours.
    pub(super) is_mixed: bool,
}

pub(super) struct Opening<'a> {
    segments: &'a Segments,
    pub(super) folding: Folding<'a>,
    /// By segment: whether it is a ring in some order.
    pub(super) is_ring: Vec<bool>,
    pub(super) rings: Vec<Ring>,
    /// Scratch: by position, whether the gene reads against the reference. Empty if not needed.
    is_reversed: Vec<bool>,
}

impl<'a> Opening<'a> {
    pub(super) fn new(
        segments: &'a Segments,
        ranking: &'a Ranking,
        strands: Option<&[Gene]>,
    ) -> Result<Self> {
        let is_ring = collected(segments.list.iter().map(Segment::is_ring_in_reference))?;
        let rings = segments.list.iter().filter(|segment| segment.is_ring_in_reference());
        let rings = try_collected(rings.map(|Segment { ranks, .. }| {
            let [last, hinge] = seam(segments, ranks);
            let is_mixed =
                strands.is_some_and(|genes| genes[last].strand() != genes[hinge].strand());
            Ok(Ring { ranks: ranks.clone(), is_mixed })
        }))?;
        let is_reversed = zeroed(strands.map_or(0, <[Gene]>::len))?;
        Ok(Self { segments, folding: ranking.start()?, is_ring, rings, is_reversed })
    }

    fn compare_seams(&mut self, order: &GeneOrder) {
        let is_reversed = &mut self.is_reversed[..];
        if is_reversed.is_empty() || self.rings.iter().all(|ring| ring.is_mixed) {
            return;
        }
        // Most often a lone ring ends as the reference's does.
        if order.is_one_ring() && order.labels.last() == self.segments.order.last() {
            return;
        }
        order.labels.iter().for_each(|&label| is_reversed[position_of(label)] = label < 0);
        for ring in &mut self.rings {
            let [last, hinge] = seam(self.segments, &ring.ranks);
            ring.is_mixed |= is_reversed[last] != is_reversed[hinge];
        }
    }
}

/// The positions of a ring's last gene and its hinge.
fn seam(segments: &Segments, ring: &Range<usize>) -> [usize; 2] {
    [ring.end - 1, ring.start].map(|rank| position_of(segments.order[rank]))
}

impl Tally for Opening<'_> {
    fn add(&mut self, order: &mut GeneOrder) -> Result<()> {
        self.segments.open(order);
        for (ring, _) in order.by_fragment().filter(|&(_, is_ring)| is_ring) {
            self.is_ring[self.segments.member(ring[0]).segment as usize] = true;
        }
        self.compare_seams(order);
        self.folding.add(order)
    }

    fn merge(&mut self, other: Self) {
        self.folding.profile.merge(&other.folding.profile);
        include(&mut self.is_ring, &other.is_ring);
        self.rings
            .iter_mut()
            .zip(other.rings)
            .for_each(|(ring, other)| ring.is_mixed |= other.is_mixed);
    }
}
