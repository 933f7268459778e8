//! Nested intervals (Rusu, Algorithm 4): `Set_R(t)` up to the end `y_t`.

use super::Sink;
use crate::error::Result;
use crate::permutation::sweep::{Filter, Step};
use crate::system::stack::Stack;

const NONE: u32 = u32::MAX;

/// Follows `y_t`, the furthest end of a nested interval, from step to step.
///
/// A *streak* is a longest sequence of consecutive ranks on R. A nested interval grows to the
/// right through a whole streak, and keeps its end when it grows to the left.
pub(super) struct FurthestEnd {
    /// Where on R each streak has its furthest end (the paper's `R^g`), ascending.
    streaks: Stack<u32>,
    /// Where on R `y_t` is, which the paper hands down in `W`; or [`NONE`].
    furthest: u32,
    /// The streak of `y_t`.
    streak: u32,
}

impl FurthestEnd {
    #[inline(always)]
    pub(super) fn new(genes: usize) -> Result<Self> {
        Ok(Self { streaks: Stack::new(genes)?, furthest: NONE, streak: 0 })
    }

    /// This step's nested ends, descending.
    #[inline(always)]
    pub(super) fn advance<'a>(&mut self, step: &Step<'a>) -> &'a [u32] {
        let height = step.right.len() as u32;
        if !step.pushed {
            while self.streaks.pop_if(|streak| streak >= height).is_some() {}
            if self.furthest >= height {
                self.furthest = NONE;
                return &[];
            }
        } else if !matches!(step.right, [.., under, _] if *under == step.start + 2) {
            self.streaks.push(height - 1);
        }
        if step.ends().is_empty() {
            self.furthest = NONE;
            return &[];
        }
        // Unless the set has grown beyond `y_t`, it stays where it is.
        if self.furthest > step.floor as u32 {
            if self.furthest == NONE {
                self.streak = self.streaks.len() as u32 - 1;
            }
            self.furthest = self.streaks[self.streak as usize].max(step.floor as u32);
        }
        &step.right[self.furthest as usize..]
    }

    /// The streaks of those ends, if there are any. The first may reach past `y_t`.
    #[inline(always)]
    pub(super) fn streaks(&self) -> &[u32] {
        &self.streaks[self.streak as usize..]
    }
}

pub(super) struct Nested<S> {
    pub(super) sink: S,
    furthest_end: FurthestEnd,
}

impl<S> Nested<S> {
    #[inline(always)]
    pub(super) fn new(sink: S, genes: usize) -> Result<Self> {
        Ok(Self { sink, furthest_end: FurthestEnd::new(genes)? })
    }
}

impl<S: Sink> Filter for Nested<S> {
    #[inline(always)]
    fn visit(&mut self, step: &Step<'_>) -> Result<()> {
        self.sink.report_slice(step, self.furthest_end.advance(step))
    }
}
