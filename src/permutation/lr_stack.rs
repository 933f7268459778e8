//! The LR-stack (Rusu, section 3.1). The sweep and the paper's kernel both run on it.

use std::marker::PhantomData;

use crate::error::Result;
use crate::system::stack::Stack;

/// The way a stack is sorted, from top to bottom.
pub(crate) trait Sorting {
    /// A value that blocks none, and that every other blocks.
    const BOTTOM: u32;

    /// Whether `stacked` has to go before `incoming` can be pushed.
    fn blocks(stacked: u32, incoming: u32) -> bool;
}

/// The paper's superscript `+`.
pub(crate) struct Increasing;

/// The paper's superscript `-`.
pub(crate) struct Decreasing;

impl Sorting for Increasing {
    const BOTTOM: u32 = u32::MAX;

    #[inline(always)]
    fn blocks(stacked: u32, incoming: u32) -> bool {
        stacked < incoming
    }
}

impl Sorting for Decreasing {
    const BOTTOM: u32 = i32::MIN as u32;

    #[inline(always)]
    fn blocks(stacked: u32, incoming: u32) -> bool {
        // Signed, so that a bound of -1, which no interval can meet, sorts before every rank.
        stacked as i32 > incoming as i32
    }
}

/// An element of L.
#[derive(Clone, Copy)]
struct Left {
    value: u32,
    /// The index on R of the last element of its set (`R⊥`). The set runs up from there to the
    /// next element's floor, so the paper's `R⊤` pointers need no storage and no updates.
    floor: u32,
}

/// Two sorted stacks, L and R. Each element `a` of L owns a non-empty slice of R, `Set_R(a)`.
pub(crate) struct LrStack<L, R> {
    /// The top of L, kept apart so that it stays in registers. L starts with a stand-in, which is
    /// never popped.
    top: Left,
    under_top: Stack<Left>,
    /// R. The floors of L ascend on it from 0, so every element of R is in one set.
    right: Stack<u32>,
    sorting: PhantomData<(L, R)>,
}

impl<L: Sorting, R: Sorting> LrStack<L, R> {
    /// A stack that takes `capacity` pushes.
    #[inline(always)]
    pub(crate) fn new(capacity: usize) -> Result<Self> {
        let (under_top, right) = (Stack::new(capacity)?, Stack::new(capacity)?);
        let top = Left { value: L::BOTTOM, floor: u32::MAX };
        Ok(Self { top, under_top, right, sorting: PhantomData })
    }

    /// `Pop_L`: `value` replaces the elements of L that block it, and takes over their sets.
    #[inline(always)]
    pub(crate) fn pop_left(&mut self, value: u32) {
        if L::blocks(self.top.value, value) {
            self.top.value = value;
            // That takes in `value` itself too, if it is on L already.
            while let Some(under) = self.under_top.pop_if(|under| !L::blocks(value, under.value)) {
                self.top.floor = under.floor;
            }
        }
    }

    /// `Pop_R`: drops the elements of R that block `value`, and those of L left with no set.
    #[inline(always)]
    pub(crate) fn pop_right(&mut self, value: u32) {
        while self.right.pop_if(|top| R::blocks(top, value)).is_some() {
            if self.top.floor as usize == self.right.len()
                && let Some(under) = self.under_top.pop()
            {
                self.top = under;
            }
        }
    }

    /// `Push_LR`: adds `right` to the set of `left`. Nothing on the stacks may block either.
    #[inline(always)]
    pub(crate) fn push(&mut self, left: u32, right: u32) {
        debug_assert!(!L::blocks(self.top.value, left) && !R::blocks(self.tops().1, right));
        if self.top.value != left {
            self.under_top.push(self.top);
            self.top = Left { value: left, floor: self.right.len() as u32 };
        }
        self.right.push(right);
    }

    /// `Find_L`: the element of L whose set holds `right`, which must be on R. O(log n).
    pub(crate) fn find_left(&self, right: u32) -> u32 {
        let index = self.right.partition_point(|&below| R::blocks(right, below));
        let starts_below = |left: &Left| left.floor as usize <= index;
        if starts_below(&self.top) {
            return self.top.value;
        }
        self.under_top[self.under_top[1..].partition_point(starts_below)].value
    }

    /// The top of L and that of R. Where a stack is empty, it is a value that blocks none.
    #[inline(always)]
    pub(crate) fn tops(&self) -> (u32, u32) {
        (self.top.value, self.right.last().map_or(R::BOTTOM, |&top| top))
    }

    /// R, from bottom to top.
    #[inline(always)]
    pub(crate) fn right(&self) -> &[u32] {
        &self.right
    }

    /// Where on R `Set_R(left)` starts, if `left` is the top of L. It ends at the top of R.
    #[inline(always)]
    pub(crate) fn floor_of_top(&self, left: u32) -> Option<usize> {
        (self.top.value == left).then_some(self.top.floor as usize)
    }
}

impl LrStack<Decreasing, Increasing> {
    /// How many values lie between the top of L and the next element.
    #[inline(always)]
    pub(crate) fn room_under_top(&self) -> u32 {
        self.under_top.last().map_or(0, |under| self.top.value.wrapping_sub(under.value) - 1)
    }

    /// `Pop_L(t)` and `Push_LR(t, t + 1)` for each of the `steps` values of t below the top of L,
    /// which are at most [`Self::room_under_top`].
    #[inline(always)]
    pub(crate) fn extend_top(&mut self, steps: u32) {
        let top = self.top.value;
        self.right.extend(steps as usize, |step| top - step as u32);
        self.top.value -= steps;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The paper's example of the operations, which is its Figure 1 from t = 6 to t = 3.
    #[test]
    fn follows_the_papers_example() {
        let mut stack = LrStack::<Decreasing, Increasing>::new(7).unwrap();
        for (left, right) in [(1, 7), (4, 6), (4, 5)] {
            stack.push(left, right);
        }
        assert_eq!([5, 6, 7].map(|right| stack.find_left(right)), [4, 4, 1]);

        stack.pop_left(3);
        assert_eq!([5, 6, 7].map(|right| stack.find_left(right)), [3, 3, 1]);
        stack.pop_right(6);
        assert_eq!(stack.right()[stack.floor_of_top(3).unwrap()..], [6]);
        stack.pop_right(7);
        assert_eq!((stack.floor_of_top(3), stack.floor_of_top(1)), (None, Some(0)));
    }
}
