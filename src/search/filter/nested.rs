//! Nested intervals (Rusu, Algorithm 4): `Set_R(t)` up to the end `y_t`.

use super::Sink;
use crate::Result;
use crate::search::sweep::{Filter, Step};
use crate::system::stack::Stack;

/// Follows `y_t`, the furthest end of a nested interval, from step to step.
///
/// A *streak* is a longest sequence of consecutive ranks on R. A nested interval grows to the
/// right through a whole streak, and keeps its end when it grows to the left.
pub(super) struct Reach {
    /// Where on R each streak has its furthest end (the paper's `R^g`), ascending.
    streaks: Stack<u32>,
    /// The streak of the last step's `y_t`, if that step had a nested interval.
    inherited: Option<usize>,
    /// That `y_t`, which the paper hands down in `W`.
    furthest: u32,
}

impl Reach {
    pub(super) fn new(genes: usize) -> Result<Self> {
        Ok(Self { streaks: Stack::new(genes)?, inherited: None, furthest: 0 })
    }

    /// The streaks that hold this step's nested ends. The first may reach past `step.floor`.
    #[inline(always)]
    pub(super) fn advance(&mut self, step: &Step<'_>) -> &[u32] {
        let pushed = step.pushed();
        let older = &step.right[..step.right.len() - usize::from(pushed)];
        if !pushed {
            while self.streaks.pop_if(|streak| streak as usize >= older.len()).is_some() {}
        } else if older.last() != Some(&(step.start + 2)) {
            self.streaks.push(older.len() as u32);
        }
        self.inherited = match self.inherited {
            _ if step.ends().is_empty() => None,
            Some(streak) if step.pair.high <= self.furthest => Some(streak),
            _ if pushed => Some(self.streaks.len() - 1),
            _ => None,
        };
        let Some(streak) = self.inherited else { return &[] };
        self.furthest = step.right[step.floor.max(self.streaks[streak] as usize)];
        &self.streaks[streak..]
    }
}

pub(super) struct Nested<S> {
    pub(super) sink: S,
    reach: Reach,
}

impl<S> Nested<S> {
    pub(super) fn new(sink: S, genes: usize) -> Result<Self> {
        Ok(Self { sink, reach: Reach::new(genes)? })
    }
}

impl<S: Sink> Filter for Nested<S> {
    #[inline(always)]
    fn visit(&mut self, step: &Step<'_>) -> Result<()> {
        let ends = match self.reach.advance(step).first() {
            Some(&streak) => &step.right[step.floor.max(streak as usize)..],
            None => &[],
        };
        self.sink.report_slice(step, ends)
    }
}
