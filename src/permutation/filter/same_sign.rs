//! Same-sign common intervals (Rusu, section 6.1): common, with a cut wherever the sign changes.

use super::Sink;
use crate::error::Result;
use crate::permutation::profile::Pair;
use crate::permutation::sweep::{Filter, Step};

pub(super) struct SameSign<S>(pub(super) S);

impl<S: Sink> Filter for SameSign<S> {
    #[inline(always)]
    fn bounds(_: u32, pair: Pair) -> (u32, u32) {
        (pair.low, if pair.flags & Pair::MIXED_SIGNS == 0 { pair.high } else { Pair::CUT })
    }

    #[inline(always)]
    fn visit(&mut self, step: &Step<'_>) -> Result<()> {
        self.0.report_slice(step, step.ends())
    }
}
