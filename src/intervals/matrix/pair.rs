//! Counts the intervals of two orders whose labels stand for pieces of any size.
//!
//! The points between the genes of a piece are all alike: if an interval that leaves the piece can
//! start or end at one, it can at each. So two genes stand for the piece, the point between them
//! has the weight of all, and the kernel never sees the rest.

use super::contraction::{Contraction, intervals_within};
use crate::error::Result;
use crate::intervals::circles::arcs::Arcs;
use crate::intervals::lines;
use crate::intervals::orders::order::{Circles, Fragment, GeneOrder, position_of};
use crate::permutation::{Class, Weight, Window, count, count_weighted};
use crate::system::memory::TryGrow;

/// No fewer pieces than this can form an interval in which no two lie side by side in both orders.
const SMALLEST_PRIME: usize = 4;

/// Its buffers are reused from one pair to the next.
#[derive(Default)]
pub(super) struct OrderPair {
    pub(super) orders: [GeneOrder; 2],
    /// By position: the number of genes. Empty if each piece is one gene.
    pub(super) sizes: Vec<u32>,
    contraction: Contraction,
    /// The orders with one or two genes for each piece.
    shortened: [GeneOrder; 2],
    /// By position in those orders.
    weights: Vec<Weight>,
    /// By position of a piece: the position of its first gene in those orders.
    offsets: Vec<i32>,
}

impl OrderPair {
    pub(super) fn genes(&self) -> u64 {
        match &self.sizes[..] {
            [] => self.orders[0].labels.len() as u64,
            sizes => sizes.iter().sum::<u32>().into(),
        }
    }

    /// `is_reversed` says by position whether the reference has a piece on its reverse strand.
    pub(super) fn split_strands(&mut self, is_reversed: impl Fn(usize) -> bool) -> Result<()> {
        let is_reversed = |label: i32| is_reversed(position_of(label)) != (label < 0);
        self.orders.iter_mut().try_for_each(|order| order.split_strands(is_reversed))
    }

    /// The sum over the two orders of the common intervals that each has with itself.
    pub(super) fn intervals_alone(&self) -> u64 {
        let all = self.genes();
        let intervals = |(labels, is_ring): (&[i32], bool)| {
            let genes = match &self.sizes[..] {
                [] => labels.len() as u64,
                sizes if labels.len() == sizes.len() => all,
                sizes => labels.iter().map(|&label| sizes[position_of(label)]).sum::<u32>().into(),
            };
            if is_ring { (genes - 1) * (genes - 1) } else { intervals_within(genes) }
        };
        self.orders.iter().flat_map(GeneOrder::by_fragment).map(intervals).sum()
    }

    /// The orders are arranged, and are used up. `class` is not same-sign, and common if there are
    /// rings.
    pub(super) fn count(&mut self, class: Class) -> Result<u64> {
        if self.orders.iter().all(GeneOrder::is_one_ring) {
            return self.count_on_one_circle();
        }
        let has_ring = self.orders.iter().any(GeneOrder::has_ring);
        if self.sizes.is_empty() {
            return match has_ring {
                true => Arcs::new(&self.orders, 1)?.count(class, Window::ALL),
                false => count(&lines::profile_of_pair(&self.orders)?, class, Window::ALL),
            };
        }
        let mut hidden = 0;
        if class == Class::Common && !has_ring {
            hidden = self.contraction.run(&mut self.orders, &mut self.sizes)?;
            if self.orders[1].fragments.iter().all(|each| each.range.len() < SMALLEST_PRIME) {
                return Ok(hidden
                    + self.sizes.iter().map(|&size| intervals_within(size.into())).sum::<u64>());
            }
        }
        Ok(hidden + self.count_shortened(class, has_ring)?)
    }

    /// The complement of an arc is an arc or a gene. So count those without the first gene, on the
    /// opened circles: each has a complement with it, and so has each other gene.
    fn count_on_one_circle(&mut self) -> Result<u64> {
        let genes = self.genes();
        for order in &mut self.orders {
            order.arrange(Circles::Opened { anchor: None }, false)?;
        }
        if let Some(size @ 2..) = self.sizes.first_mut() {
            *size -= 1;
        } else {
            let reference = &mut self.orders[0];
            reference.fragments[0] = Fragment { range: 0..1, is_ring: false };
            reference.end_fragment(false)?;
        }
        Ok(2 * self.count(Class::Common)? + genes - 1)
    }

    fn count_shortened(&mut self, class: Class, has_ring: bool) -> Result<u64> {
        self.shorten()?;
        let long = self.sizes.iter().filter(|&&size| size > 2).map(|&size| u64::from(size));
        // Inside a long piece, the two genes show one interval.
        let unseen: u64 = match class {
            Class::MaximalNested => 0,
            Class::IrreducibleCommon | Class::IrreducibleConserved => {
                long.map(|size| size - 2).sum()
            }
            _ => long.map(|size| intervals_within(size) - 1).sum(),
        };
        if has_ring {
            return Ok(unseen + Arcs::new(&self.shortened, 1)?.count_weighted(&self.weights)?);
        }
        let profile = lines::profile_of_pair(&self.shortened)?;
        let seen = match class {
            // These are as small or as large as can be, so only one point of a piece can end each.
            Class::MaximalNested | Class::IrreducibleCommon | Class::IrreducibleConserved => {
                count(&profile, class, Window::ALL)?
            }
            _ => count_weighted(&profile, class, &self.weights)?,
        };
        Ok(unseen + seen)
    }

    fn shorten(&mut self) -> Result<()> {
        let Self { orders, sizes, shortened, weights, offsets, .. } = self;
        offsets.try_refill(0, sizes.len())?;
        weights.try_refill(Weight { first: 1, last: 1 }, 2 * sizes.len())?;
        let mut genes = 0;
        for (offset, &size) in offsets.iter_mut().zip(&*sizes) {
            let points = size.max(2) - 1;
            (*offset, weights[genes].last, weights[genes + 1].first) =
                (genes as i32, points, points);
            genes += size.min(2) as usize;
        }
        weights.truncate(genes);
        for (order, shortened) in orders.iter().zip(shortened) {
            shortened.restart(genes + 1)?;
            for (labels, is_ring) in order.by_fragment() {
                for &label in labels {
                    let (offset, len) =
                        (offsets[position_of(label)], sizes[position_of(label)].min(2));
                    let first = if label < 0 { -(offset + len as i32) } else { offset + 1 };
                    let end = shortened.labels.len() + len as usize;
                    shortened.labels.extend_from_slice(&[first, first + 1]);
                    shortened.labels.truncate(end);
                }
                shortened.end_fragment(is_ring)?;
            }
        }
        Ok(())
    }
}
