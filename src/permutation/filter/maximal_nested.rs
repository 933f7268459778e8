//! Maximal nested intervals (Rusu, Algorithm 7): nested, and unable to grow at either end.
//!
//! As printed, that algorithm hands `W` down only when it outputs an interval, and so loses some.
//! [`FurthestEnd`] hands it down at every step.

use super::Sink;
use super::nested::FurthestEnd;
use crate::error::Result;
use crate::permutation::sweep::{Filter, Step};

pub(super) struct MaximalNested<S> {
    pub(super) sink: S,
    furthest_end: FurthestEnd,
}

impl<S> MaximalNested<S> {
    #[inline(always)]
    pub(super) fn new(sink: S, genes: usize) -> Result<Self> {
        Ok(Self { sink, furthest_end: FurthestEnd::new(genes)? })
    }
}

impl<S: Sink> Filter for MaximalNested<S> {
    #[inline(always)]
    fn visit(&mut self, step: &Step<'_>) -> Result<()> {
        let Some(&nearest) = self.furthest_end.advance(step).last() else { return Ok(()) };
        let grows_left_from = match step.earlier.last() {
            Some(bounds) if bounds.low() + 1 == step.start => bounds.high(),
            _ => u32::MAX,
        };
        if nearest >= grows_left_from {
            return Ok(());
        }
        // Only the furthest end of a streak cannot grow to the right.
        let streaks = self.furthest_end.streaks();
        let end_of = |streak: &u32| step.right[step.floor.max(*streak as usize)];
        let maximal = streaks.iter().rev().take_while(|streak| end_of(streak) < grows_left_from);
        for streak in &streaks[streaks.len() - maximal.count()..] {
            self.sink.report_one(step.start, end_of(streak))?;
        }
        Ok(())
    }
}
