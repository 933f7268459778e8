//! Conserved intervals (Rusu, Algorithm 5), with two flags in place of the paper's sign groups.

use super::Sink;
use crate::error::Result;
use crate::permutation::profile::Pair;
use crate::permutation::sweep::{Filter, Step};

pub(super) struct Conserved<S>(pub(super) S);

impl<S: Sink> Filter for Conserved<S> {
    /// A gene that lies between the pair in some order is no end of the interval there, so the
    /// interval reaches one further.
    #[inline(always)]
    fn bounds(t: u32, Pair { low, high, .. }: Pair) -> (u32, u32) {
        (low.wrapping_sub(u32::from(low < t)), high.saturating_add(u32::from(high > t + 1)))
    }

    #[inline(always)]
    fn may_end(pair: Pair) -> bool {
        pair.flags & Pair::NO_CLOSE == 0
    }

    #[inline(always)]
    fn visit(&mut self, step: &Step<'_>) -> Result<()> {
        self.0.report_slice(step, conserved_ends(step))
    }
}

/// The candidates, if the paper's `Position(t, t+1)` holds.
#[inline(always)]
pub(super) fn conserved_ends<'a>(step: &Step<'a>) -> &'a [u32] {
    if step.ends().is_empty() || step.pair.flags & Pair::NO_OPEN != 0 { &[] } else { step.ends() }
}
