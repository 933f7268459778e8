//! Irreducible conserved intervals (Rusu, section 6.3): the shortest conserved one of each start.

use super::Sink;
use super::conserved::{Conserved, conserved_ends};
use crate::error::Result;
use crate::permutation::profile::Pair;
use crate::permutation::sweep::{Filter, Step};

pub(super) struct IrreducibleConserved<S>(pub(super) S);

impl<S: Sink> Filter for IrreducibleConserved<S> {
    #[inline(always)]
    fn bounds(t: u32, pair: Pair) -> (u32, u32) {
        Conserved::<S>::bounds(t, pair)
    }

    #[inline(always)]
    fn may_end(pair: Pair) -> bool {
        Conserved::<S>::may_end(pair)
    }

    #[inline(always)]
    fn visit(&mut self, step: &Step<'_>) -> Result<()> {
        conserved_ends(step).last().map_or(Ok(()), |&end| self.0.report_one(step.start, end))
    }
}
