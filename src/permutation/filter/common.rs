//! Common intervals (Rusu, Algorithm 3): all of `Set_R(t)`.

use super::Sink;
use crate::error::Result;
use crate::permutation::sweep::{Filter, Step};

pub(super) struct Common<S>(pub(super) S);

impl<S: Sink> Filter for Common<S> {
    const NEEDS_ENDS: bool = S::IGNORES_EMPTY_SLICES;

    #[inline(always)]
    fn visit(&mut self, step: &Step<'_>) -> Result<()> {
        self.0.report_slice(step, step.ends())
    }
}
