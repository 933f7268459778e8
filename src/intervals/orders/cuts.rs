//! The neighbours in the reference that some genome has in different fragments.

use super::order::{GeneOrder, position_of};
use super::passes::Tally;
use crate::error::Result;
use crate::system::memory::zeroed;

pub(in crate::intervals) struct Cuts<'a> {
    reference: &'a GeneOrder,
    /// By index in the reference's order: whether the next gene, round a ring too, is separated
    /// from this one. Empty until some order has two fragments.
    separated: Vec<bool>,
    /// Scratch: by position, the number of the gene's fragment.
    fragment_of: Vec<u32>,
}

impl<'a> Cuts<'a> {
    pub(in crate::intervals) fn new(reference: &'a GeneOrder) -> Self {
        Self { reference, separated: Vec::new(), fragment_of: Vec::new() }
    }

    pub(in crate::intervals) fn take_in(&mut self, order: &GeneOrder) -> Result<()> {
        if order.fragments.len() == 1 {
            return Ok(());
        }
        if self.separated.is_empty() {
            (self.separated, self.fragment_of) =
                (zeroed(order.labels.len())?, zeroed(order.labels.len())?);
        }
        let fragment_of = &mut self.fragment_of[..];
        for (number, (labels, _)) in (0..).zip(order.by_fragment()) {
            labels.iter().for_each(|&label| fragment_of[position_of(label)] = number);
        }
        // A line's last gene is compared with its first too, but is followed by a cut anyway.
        for (fragment, (labels, _)) in
            self.reference.fragments.iter().zip(self.reference.by_fragment())
        {
            let mut next_number = fragment_of[position_of(labels[0])];
            for (separated, &label) in
                self.separated[fragment.range.clone()].iter_mut().zip(labels).rev()
            {
                let number = fragment_of[position_of(label)];
                *separated |= number != std::mem::replace(&mut next_number, number);
            }
        }
        Ok(())
    }

    /// Whether every order so far is one fragment.
    pub(in crate::intervals) fn are_none(&self) -> bool {
        self.separated.is_empty() && self.reference.fragments.len() == 1
    }

    /// By index in the reference's order: whether no interval runs on from that gene to the next.
    pub(in crate::intervals) fn finish(self) -> Result<Vec<bool>> {
        let mut cuts = if self.separated.is_empty() {
            zeroed(self.reference.labels.len())?
        } else {
            self.separated
        };
        for line in self.reference.fragments.iter().filter(|fragment| !fragment.is_ring) {
            cuts[line.range.end - 1] = true;
        }
        Ok(cuts)
    }
}

impl Tally for Cuts<'_> {
    fn add(&mut self, order: &mut GeneOrder) -> Result<()> {
        self.take_in(order)
    }

    fn merge(&mut self, mut other: Self) {
        if self.separated.is_empty() {
            std::mem::swap(self, &mut other);
        }
        include(&mut self.separated, &other.separated);
    }
}

/// Sets each of `flags` that is set in `others`.
pub(in crate::intervals) fn include(flags: &mut [bool], others: &[bool]) {
    flags.iter_mut().zip(others).for_each(|(flag, other)| *flag |= other);
}
