//! The LR-Search sweep (Rusu, Algorithm 1). Every class, and the tree, is a [`Filter`] on it.

use crate::error::Result;
use crate::lr_stack::{Decreasing, Increasing, LrStack};
use crate::profile::{Pair, Profile};

/// The state of the sweep when it calls the filter.
pub(super) struct Step<'a> {
    /// The paper's `t`: the left end of the intervals to choose from.
    pub(super) start: u32,
    /// The profile's entry for `start` and `start + 1`.
    pub(super) pair: Pair,
    /// All candidate right ends (R), from bottom to top, so descending.
    pub(super) right: &'a [u32],
    /// Where on `right` the ends of [`Self::ends`] begin.
    pub(super) floor: usize,
    /// Whether this step pushed `start + 1`. If so, it popped nothing from R.
    pub(super) pushed: bool,
}

impl<'a> Step<'a> {
    /// `Set_R(t)`, descending: the right ends that make an interval with `start`.
    #[inline(always)]
    pub(super) fn ends(&self) -> &'a [u32] {
        &self.right[self.floor..]
    }
}

/// A row of the paper's Table 1: bounding functions, and a choice among the candidates.
pub(super) trait Filter {
    /// The bounds `b_t` and `B_t` of pair `t`. One outside the genes forbids any interval across
    /// it.
    #[inline(always)]
    fn bounds(_t: u32, pair: Pair) -> (u32, u32) {
        (pair.low, pair.high)
    }

    /// Whether the pair's second gene may end an interval.
    #[inline(always)]
    fn may_end(_: Pair) -> bool {
        true
    }

    fn visit(&mut self, step: &Step<'_>) -> Result<()>;
}

/// Calls `filter` once for each left end, from last to first. O(n), plus the filter's time.
#[inline(always)]
pub(super) fn sweep<F: Filter>(profile: &Profile, mut filter: F) -> Result<F> {
    let mut stack = LrStack::<Decreasing, Increasing>::new(profile.genes())?;
    for (t, pair) in profile.pairs().enumerate().rev() {
        let t = t as u32;
        let (left_bound, right_bound) = F::bounds(t, pair);
        stack.pop_left(left_bound);
        stack.pop_right(right_bound);
        let pushed = right_bound == t + 1 && F::may_end(pair);
        if pushed {
            stack.push(left_bound, t + 1);
        }
        let right = stack.right();
        let floor = stack.floor_of_top(t).unwrap_or(right.len());
        filter.visit(&Step { start: t, pair, right, floor, pushed })?;
    }
    Ok(filter)
}
