//! A listing of intervals, held without an entry for each.
//!
//! The ends that go with one start mostly follow each other as they did for an earlier start. So
//! the ends are stored once, and a start keeps slices of that store. Where circles or a size window
//! scatter them, a start's ends are stored again in one slice, for later starts to share.

use std::ops::Range;

use crate::error::Result;
use crate::intervals::Comparison;
use crate::permutation::Interval;
use crate::system::memory::{TryGrow, filled};

/// A fan, with the sorting of its lines, takes the memory of about this many ends.
const ENDS_PER_FAN: usize = 24;

const UNSEEN: usize = usize::MAX;

/// Intervals with one start.
pub(super) struct Fan {
    pub(super) start: u32,
    /// Indices for [`Listing::interval`].
    pub(super) ends: Range<usize>,
}

pub(super) struct Listing {
    pub(super) fans: Vec<Fan>,
    /// Each is a start plus a length, so below 2n on circles.
    ends: Vec<u32>,
}

impl Listing {
    pub(super) fn new(
        comparison: &Comparison,
        intervals: impl Iterator<Item = Interval>,
    ) -> Result<Self> {
        let mut listing = Self { fans: Vec::new(), ends: Vec::new() };
        // By end: its latest index in `ends`.
        let mut indices = filled(UNSEEN, 2 * comparison.kept().len())?;
        let (mut first_fan, mut extra_fans) = (0, 0);
        for interval @ Interval { start, len } in intervals {
            comparison.chromosome(interval)?;
            if listing.fans.last().is_some_and(|fan| fan.start != start) {
                // A copy is made once it costs no more than the fans since the last one did.
                let fans = &listing.fans[first_fan..];
                extra_fans += fans.len() - 1;
                if fans.len() > 1
                    && extra_fans * ENDS_PER_FAN >= fans.iter().map(|fan| fan.ends.len()).sum()
                {
                    listing.join_from(first_fan, &mut indices)?;
                    extra_fans = 0;
                }
                first_fan = listing.fans.len();
            }
            listing.push(start, start + len, &mut indices)?;
        }
        Ok(listing)
    }

    fn push(&mut self, start: u32, end: u32, indices: &mut [usize]) -> Result<()> {
        let index = &mut indices[end as usize];
        if *index == UNSEEN {
            *index = self.ends.len();
            self.ends.try_push(end)?;
        }
        match self.fans.last_mut() {
            Some(fan) if fan.start == start && fan.ends.end == *index => fan.ends.end += 1,
            _ => self.fans.try_push(Fan { start, ends: *index..*index + 1 })?,
        }
        Ok(())
    }

    /// Makes one fan of the last ones, which have one start.
    fn join_from(&mut self, first_fan: usize, indices: &mut [usize]) -> Result<()> {
        let copy = self.ends.len();
        for index in self.fans[first_fan..].iter().flat_map(|fan| fan.ends.clone()) {
            let end = self.ends[index];
            indices[end as usize] = self.ends.len();
            self.ends.try_push(end)?;
        }
        self.fans.truncate(first_fan + 1);
        self.fans[first_fan].ends = copy..self.ends.len();
        Ok(())
    }

    pub(super) fn interval(&self, start: u32, end: usize) -> Interval {
        Interval { start, len: self.ends[end] - start }
    }
}
