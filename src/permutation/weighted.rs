//! Counts intervals when each gene of the profile stands for several.

use super::Class;
use super::filter::{self, Sink};
use super::sweep::Step;
use crate::error::Result;
use crate::permutation::profile::Profile;
use crate::system::buffer::Buffer;

/// How many genes one stands for, as the first of an interval and as the last.
#[derive(Clone, Copy)]
pub(crate) struct Weight {
    pub(crate) first: u32,
    pub(crate) last: u32,
}

struct Weigher<'a> {
    weights: &'a [Weight],
    /// For each height of R, the weight of the ends below it.
    sums: &'a mut [u32],
    total: u64,
}

impl Weigher<'_> {
    #[inline(always)]
    fn add(&mut self, start: u32, ends_weight: u32) {
        self.total += u64::from(self.weights[start as usize].first) * u64::from(ends_weight);
    }
}

impl Sink for Weigher<'_> {
    #[inline(always)]
    fn report_slice(&mut self, step: &Step<'_>, ends: &[u32]) -> Result<()> {
        let Some(&top) = step.right.last() else { return Ok(()) };
        let height = step.right.len();
        let sum = self.sums[height - 1] + self.weights[top as usize].last;
        self.sums[height] = sum;
        self.add(step.start, sum - self.sums[height - ends.len()]);
        Ok(())
    }

    #[inline(always)]
    fn report_one(&mut self, start: u32, end: u32) -> Result<()> {
        self.add(start, self.weights[end as usize].last);
        Ok(())
    }
}

/// The sum over the intervals of the product of their ends' weights, which are given by rank and
/// add up to under 2³².
pub(crate) fn count_weighted(profile: &Profile, class: Class, weights: &[Weight]) -> Result<u64> {
    let sums = &mut Buffer::zeroed(weights.len() + 1)?;
    Ok(filter::search(profile, class, Weigher { weights, sums, total: 0 })?.total)
}
