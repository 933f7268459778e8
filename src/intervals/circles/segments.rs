//! Divides the reference into segments, and chooses their hinges.

use std::ops::Range;

use crate::error::Result;
use crate::intervals::orders::cuts::Cuts;
use crate::intervals::orders::order::{GeneOrder, index_of, open_at, position_of};
use crate::intervals::orders::passes::{GeneOrders, tally};
use crate::system::memory::{TryGrow, zeroed};

pub(super) struct Segment {
    /// Its part of [`Segments::order`]. The hinge comes first.
    pub(super) ranks: Range<usize>,
    /// The first order in which it is no ring.
    pub(super) pivot: Option<usize>,
    /// The position of its hinge.
    hinge: usize,
}

impl Segment {
    pub(super) fn is_ring_in_reference(&self) -> bool {
        self.pivot != Some(0)
    }
}

pub(super) struct Segments {
    /// The reference's labels, with its rings turned. An index here is a *rank*.
    pub(super) order: Vec<i32>,
    pub(super) list: Vec<Segment>,
    /// By position.
    genes: Vec<Membership>,
}

#[derive(Clone, Copy, bytemuck::Zeroable)]
pub(super) struct Membership {
    pub(super) segment: u32,
    /// Its index among the genes of its segment in the pivot.
    pub(super) pivot_index: u32,
}

impl Segments {
    pub(super) fn new(orders: &impl GeneOrders, threads: usize) -> Result<Self> {
        let reference = orders.reference()?;
        let may_cut = |index: usize| index > 0 && !orders.is_one_ring(index);
        let cuts = tally(orders, threads, may_cut, || Ok(Cuts::new(&reference)))?.finish()?;
        let mut segments = Self::between(reference, cuts)?;
        segments.find_pivots(orders)?;
        for segment in segments.list.iter().filter(|segment| segment.is_ring_in_reference()) {
            let ring = &mut segments.order[segment.ranks.clone()];
            ring.rotate_left(index_of(ring, segment.hinge).expect("the hinge is in its segment"));
        }
        Ok(segments)
    }

    /// A ring with a cut is turned to end at one.
    fn between(reference: GeneOrder, mut cuts: Vec<bool>) -> Result<Self> {
        let GeneOrder { labels: mut order, fragments, .. } = reference;
        let (mut list, mut genes) = (Vec::new(), zeroed::<Membership>(order.len())?);
        for fragment in fragments {
            let (mut start, cuts) = (fragment.range.start, &mut cuts[fragment.range.clone()]);
            let last_cut = cuts.iter().rposition(|&cut| cut);
            if let Some(cut) = last_cut {
                order[fragment.range].rotate_left(cut + 1);
                cuts.rotate_left(cut + 1);
            }
            for part in cuts.split_inclusive(|&cut| cut) {
                let (ranks, segment) = (start..start + part.len(), list.len() as u32);
                for (pivot_index, &label) in (0..).zip(&order[ranks.clone()]) {
                    genes[position_of(label)] = Membership { segment, pivot_index };
                }
                let pivot = (last_cut.is_some() || part.len() == 1).then_some(0);
                list.try_push(Segment { ranks, pivot, hinge: position_of(order[start]) })?;
                start += part.len();
            }
        }
        Ok(Self { order, list, genes })
    }

    /// Reads orders until each of the reference's rings has one, or none are left.
    fn find_pivots(&mut self, orders: &impl GeneOrders) -> Result<()> {
        let mut wanted = self.list.iter().filter(|segment| segment.pivot.is_none()).count();
        let (mut order, mut shown) = (GeneOrder::default(), Vec::new());
        for index in 1..orders.count() {
            if wanted == 0 {
                break;
            } else if self.list.len() == 1 && orders.is_one_ring(index) {
                continue;
            }
            orders.write(index, &mut order)?;
            self.open(&mut order);
            shown.try_refill(0, self.list.len())?;
            for &label in
                order.by_fragment().filter(|(_, is_ring)| !is_ring).flat_map(|(line, _)| line)
            {
                let gene = &mut self.genes[position_of(label)];
                let segment = &mut self.list[gene.segment as usize];
                if segment.pivot.is_none() {
                    (segment.pivot, segment.hinge) = (Some(index), position_of(label));
                    wanted -= 1;
                }
                if segment.pivot == Some(index) {
                    gene.pivot_index = shown[gene.segment as usize];
                    shown[gene.segment as usize] += 1;
                }
            }
        }
        Ok(())
    }

    #[inline]
    pub(super) fn member(&self, label: i32) -> Membership {
        self.genes[position_of(label)]
    }

    /// Opens an order's rings. One that is a segment starts at its hinge, and stays marked as a
    /// ring.
    pub(super) fn open(&self, order: &mut GeneOrder) {
        for fragment in order.fragments.iter_mut().filter(|fragment| fragment.is_ring) {
            let ring = &mut order.labels[fragment.range.clone()];
            let first = self.member(ring[0]).segment;
            let segment = &self.list[first as usize];
            fragment.is_ring = ring.len() == segment.ranks.len() && ring.len() > 1;
            if fragment.is_ring {
                open_at(ring, index_of(ring, segment.hinge).expect("the hinge is in its segment"));
            } else {
                let alike = ring.iter().take_while(|&&label| self.member(label).segment == first);
                ring.rotate_left(alike.count());
            }
        }
    }
}
