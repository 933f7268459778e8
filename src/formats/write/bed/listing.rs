//! A listing of intervals, held without an entry for each.
//!
//! The ends that go with one start mostly follow each other as they did for an earlier start. So
//! each end is stored once, and a start keeps slices of that store.

use std::ops::Range;

use crate::compare::Comparison;
use crate::error::Result;
use crate::search::Interval;
use crate::system::memory::{TryGrow, filled};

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
        const UNSEEN: usize = usize::MAX;
        let (mut fans, mut ends) = (Vec::<Fan>::new(), Vec::new());
        let mut indices = filled(UNSEEN, 2 * comparison.kept().len())?;
        for interval @ Interval { start, len } in intervals {
            comparison.chromosome(interval)?;
            let index = &mut indices[(start + len) as usize];
            if *index == UNSEEN {
                *index = ends.len();
                ends.try_push(start + len)?;
            }
            match fans.last_mut() {
                Some(fan) if fan.start == start && fan.ends.end == *index => fan.ends.end += 1,
                _ => fans.try_push(Fan { start, ends: *index..*index + 1 })?,
            }
        }
        Ok(Self { fans, ends })
    }

    pub(super) fn interval(&self, start: u32, end: usize) -> Interval {
        Interval { start, len: self.ends[end] - start }
    }
}
