//! Tells the caller how far the work has come, and hears whether to stop.

use std::ops::{ControlFlow, Range};

use crate::error::{Result, refuse};

/// The listener is called after about this many steps, each of some nanoseconds.
pub(super) const STEPS_PER_REPORT: usize = 1 << 18;

/// How much work there is shows only as it is done, so each stage has a fixed part of this.
const TOTAL: u64 = 1000;

pub(super) const REDUCING: Range<u64> = 0..50;
pub(super) const GROWING: Range<u64> = 50..400;
pub(super) const LEVELLING: Range<u64> = 400..700;
pub(super) const LOCATING: Range<u64> = 700..950;
pub(super) const RANKING: Range<u64> = 950..TOTAL - 1;

pub(super) type Listener<'a> = &'a mut dyn FnMut(u64, u64) -> ControlFlow<()>;

pub(super) struct Progress<'a> {
    listener: Listener<'a>,
    unreported: usize,
    /// It never falls.
    done: u64,
}

impl<'a> Progress<'a> {
    pub(super) fn new(listener: Listener<'a>) -> Self {
        Self { listener, unreported: 0, done: 0 }
    }

    /// Notes that `steps` were taken, and that `done` of the `parts` of `stage` are finished.
    #[inline]
    pub(super) fn advance(
        &mut self,
        steps: usize,
        stage: Range<u64>,
        (done, parts): (usize, usize),
    ) -> Result<()> {
        self.unreported += steps;
        if self.unreported < STEPS_PER_REPORT {
            return Ok(());
        }
        self.report(stage.start + (stage.end - stage.start) * done as u64 / parts.max(1) as u64)
    }

    pub(super) fn finish(&mut self) -> Result<()> {
        self.report(TOTAL)
    }

    /// Gives the listener its chance to stop.
    pub(super) fn report(&mut self, done: u64) -> Result<()> {
        (self.unreported, self.done) = (0, self.done.max(done));
        if (self.listener)(self.done, TOTAL).is_break() {
            refuse!(Stopped, "the search for clusters was cancelled");
        }
        Ok(())
    }
}
