//! The LR-Search sweep (Rusu, Algorithm 1). Every class, and the tree, is a [`Filter`] on it.

use crate::error::Result;
use crate::permutation::lr_stack::{Decreasing, Increasing, LrStack, Sorting};
use crate::permutation::profile::{Bounds, Pair, Profile, Section};

/// The profile is read in sections of this many pairs.
const SECTION: usize = 2048;

/// Idle steps are looked for once in so many steps, so that looking costs little if there are none.
const IDLE_CHECK: usize = 16;

type Stacks = LrStack<Decreasing, Increasing>;

/// The state of the sweep when it calls the filter.
pub(super) struct Step<'a> {
    /// The paper's `t`: the left end of the intervals to choose from.
    pub(super) start: u32,
    /// The profile's entry for `start` and `start + 1`.
    pub(super) pair: Pair,
    /// The bounds of some pairs before that, ending with the one just before if there is one.
    pub(super) earlier: &'a [Bounds],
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

/// Steps on *free* pairs, whose bounds are their own two genes, after a step on one. Each pops
/// nothing but the top of L, and pushes an end into the same set.
pub(super) struct Stride<'a> {
    /// It ends with the steps' pairs.
    section: Section<'a>,
    /// R after the last step.
    right: &'a [u32],
    floor: usize,
    pub(super) steps: usize,
}

impl Stride<'_> {
    /// Step number `index`, from 0.
    #[inline(always)]
    pub(super) fn step(&self, index: usize) -> Step<'_> {
        let (start, pair, earlier) = self.section.at(self.section.len() - 1 - index);
        let right = &self.right[..self.right.len() + 1 + index - self.steps];
        Step { start, pair, earlier, right, floor: self.floor, pushed: true }
    }
}

/// A row of the paper's Table 1: bounding functions, and a choice among the candidates.
pub(super) trait Filter {
    /// Whether a visit does nothing if [`Step::ends`] is empty, so that the sweep may leave it out.
    const NEEDS_ENDS: bool = false;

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

    /// The same as a visit to each step, which a filter may have a quicker way to.
    #[inline(always)]
    fn visit_stride(&mut self, stride: &Stride<'_>) -> Result<()> {
        (0..stride.steps).try_for_each(
            #[inline(always)]
            |index| self.visit(&stride.step(index)),
        )
    }
}

/// Calls `filter` once for each left end, from last to first. O(n), plus the filter's time.
#[inline(never)]
pub(super) fn sweep<F: Filter>(profile: &Profile, filter: F) -> Result<F> {
    // As a local, the filter's state can stay in registers.
    let (mut stack, mut filter) = (Stacks::new(profile.genes())?, filter);
    let (pairs, mut buffer) = (profile.genes() - 1, profile.section_buffer(SECTION + 1)?);
    for first in (0..pairs).step_by(SECTION).rev() {
        // One pair more is read, for `Step::earlier`.
        let extra = first.min(1);
        let section = profile.section(first - extra..pairs.min(first + SECTION), &mut buffer);
        let mut index = section.len();
        while index > extra {
            index -= 1;
            let (t, pair, earlier) = section.at(index);
            let (left_bound, right_bound) = F::bounds(t, pair);
            stack.pop_left(left_bound);
            stack.pop_right(right_bound);
            let pushed = right_bound == t + 1 && F::may_end(pair);
            if pushed {
                stack.push(left_bound, t + 1);
            }
            let right = stack.right();
            let floor = stack.floor_of_top(t).unwrap_or(right.len());
            filter.visit(&Step { start: t, pair, earlier, right, floor, pushed })?;

            if pushed && left_bound == t {
                index -= stride(&mut stack, &mut filter, section.before(index), extra, floor)?;
            } else if F::NEEDS_ENDS && !pushed && index.is_multiple_of(IDLE_CHECK) {
                index -= idle_steps::<F>(stack.tops(), section.before(index), extra);
            }
        }
    }
    Ok(filter)
}

/// A shortcut that changes no result: takes the [`Stride`] at the end of `section`, short of its
/// first `extra` pairs, and gives the number of steps.
#[inline(always)]
fn stride<F: Filter>(
    stack: &mut Stacks,
    filter: &mut F,
    section: Section<'_>,
    extra: usize,
    floor: usize,
) -> Result<usize> {
    let is_free = |t: u32, pair| (F::bounds(t, pair) == (t, t + 1)) & F::may_end(pair);
    let next = section.len().checked_sub(1).map(|index| section.at(index));
    if !next.is_some_and(|(t, pair, _)| is_free(t, pair)) {
        return Ok(0);
    }
    let most = (section.len() - extra).min(stack.room_under_top() as usize);
    let steps = section.count_back(most, is_free);
    if steps > 0 {
        stack.extend_top(steps as u32);
        filter.visit_stride(&Stride { section, right: stack.right(), floor, steps })?;
    }
    Ok(steps)
}

/// Another shortcut: the number of *idle* steps at the end of `section`, short of its first `extra`
/// pairs. Such a step pops nothing, pushes nothing and has no ends. `left` and `right` are the tops
/// of L and R.
#[inline(always)]
fn idle_steps<F: Filter>((left, right): (u32, u32), section: Section<'_>, extra: usize) -> usize {
    section.count_back(section.len() - extra, move |t, pair| {
        let (low, high) = F::bounds(t, pair);
        let pops = Decreasing::blocks(left, low) | Increasing::blocks(right, high);
        !pops & (high != t + 1) & (left != t)
    })
}
