//! The neighbours in the reference that some genome has in different stretches.

use super::order::{Row, position_of};
use super::passes::Tally;
use crate::error::Result;
use crate::system::memory::zeroed;

pub(in crate::intervals) struct Cuts<'a> {
    reference: &'a Row,
    /// By index in the reference's row: whether the next gene, round a ring too, is parted from
    /// this one. Empty until some row has two stretches.
    parted: Vec<bool>,
    /// Scratch: by position, the number of the gene's stretch.
    homes: Vec<u32>,
}

impl<'a> Cuts<'a> {
    pub(in crate::intervals) fn new(reference: &'a Row) -> Self {
        Self { reference, parted: Vec::new(), homes: Vec::new() }
    }

    pub(in crate::intervals) fn take_in(&mut self, row: &Row) -> Result<()> {
        if row.stretches.len() == 1 {
            return Ok(());
        }
        if self.parted.is_empty() {
            (self.parted, self.homes) = (zeroed(row.labels.len())?, zeroed(row.labels.len())?);
        }
        let homes = &mut self.homes[..];
        for (home, (labels, _)) in (0..).zip(row.parts()) {
            labels.iter().for_each(|&label| homes[position_of(label)] = home);
        }
        // A line's last gene is compared with its first too, but is followed by a cut anyway.
        for (stretch, (labels, _)) in self.reference.stretches.iter().zip(self.reference.parts()) {
            let mut next_home = homes[position_of(labels[0])];
            for (parted, &label) in self.parted[stretch.range.clone()].iter_mut().zip(labels).rev()
            {
                let home = homes[position_of(label)];
                *parted |= home != std::mem::replace(&mut next_home, home);
            }
        }
        Ok(())
    }

    /// Whether every row so far is one stretch.
    pub(in crate::intervals) fn are_none(&self) -> bool {
        self.parted.is_empty() && self.reference.stretches.len() == 1
    }

    /// By index in the reference's row: whether no interval runs on from that gene to the next.
    pub(in crate::intervals) fn finish(self) -> Result<Vec<bool>> {
        let mut cuts =
            if self.parted.is_empty() { zeroed(self.reference.labels.len())? } else { self.parted };
        for line in self.reference.stretches.iter().filter(|stretch| !stretch.is_ring) {
            cuts[line.range.end - 1] = true;
        }
        Ok(cuts)
    }
}

impl Tally for Cuts<'_> {
    fn add(&mut self, row: &mut Row) -> Result<()> {
        self.take_in(row)
    }

    fn merge(&mut self, mut other: Self) {
        if self.parted.is_empty() {
            std::mem::swap(self, &mut other);
        }
        include(&mut self.parted, &other.parted);
    }
}

/// Sets each of `flags` that is set in `others`.
pub(in crate::intervals) fn include(flags: &mut [bool], others: &[bool]) {
    flags.iter_mut().zip(others).for_each(|(flag, other)| *flag |= other);
}
