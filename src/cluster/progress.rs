//! Tells the caller how far the work has come, hears whether to stop, and shares tasks among
//! threads.

use std::ops::{ControlFlow, Range};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Condvar, Mutex};
use std::time::Duration;

use crate::error::{Result, refuse};
use crate::system::threads::{self, lock};

/// The listener is called after about this many steps, each of some nanoseconds.
pub(super) const STEPS_PER_REPORT: usize = 1 << 18;

/// It is called this often while the caller's thread waits for others.
const PAUSE: Duration = Duration::from_millis(20);

/// What the listener is told is the whole of the work.
const TOTAL: u64 = 1000;

pub(super) type Listener<'a> = &'a mut dyn FnMut(u64, u64) -> ControlFlow<()>;

pub(super) struct Progress<'a> {
    listener: Listener<'a>,
    /// Steps since the listener was last called.
    unreported: usize,
    /// The share of all work that is done. It never falls.
    done: f64,
    /// The shares at which the task at hand starts and ends.
    task: Range<f64>,
}

impl<'a> Progress<'a> {
    pub(super) fn new(listener: Listener<'a>) -> Self {
        Self { listener, unreported: 0, done: 0.0, task: 0.0..1.0 }
    }

    /// Runs `work` as the given part, within 0 to 1, of the task at hand.
    pub(super) fn part<T>(&mut self, part: Range<f64>, work: impl FnOnce(&mut Self) -> T) -> T {
        let part = self.share_at(part.start)..self.share_at(part.end);
        let whole = std::mem::replace(&mut self.task, part);
        let outcome = work(self);
        self.task = whole;
        outcome
    }

    /// The task at hand starts over, in what is left of its share.
    pub(super) fn restart(&mut self) {
        self.task.start = self.done.max(self.task.start);
    }

    fn share_at(&self, fraction: f64) -> f64 {
        self.task.start + (self.task.end - self.task.start) * fraction
    }

    /// Notes that `steps` were taken, and that `done` of the `parts` of the task are finished.
    #[inline]
    pub(super) fn advance(&mut self, steps: usize, (done, parts): (usize, usize)) -> Result<()> {
        self.unreported += steps;
        if self.unreported < STEPS_PER_REPORT {
            return Ok(());
        }
        self.done = self.done.max(self.share_at(done as f64 / parts.max(1) as f64));
        self.report()
    }

    /// Likewise, where the task cannot tell how far it has come.
    #[inline]
    pub(super) fn spend(&mut self, steps: usize) -> Result<()> {
        self.advance(steps, (0, 1))
    }

    pub(super) fn finish(&mut self) -> Result<()> {
        self.tell(TOTAL)
    }

    /// Gives the listener its chance to stop.
    pub(super) fn report(&mut self) -> Result<()> {
        self.tell(((self.done * TOTAL as f64) as u64).min(TOTAL - 1))
    }

    fn tell(&mut self, done: u64) -> Result<()> {
        self.unreported = 0;
        if (self.listener)(done, TOTAL).is_break() {
            refuse!(Stopped, "the search for clusters was cancelled");
        }
        Ok(())
    }

    /// Does `work` on each task, on up to `threads` threads, and gives the first error. Each thread
    /// makes one `scratch`. Only the caller's thread calls the listener.
    pub(super) fn share_out<T, S>(
        &mut self,
        threads: usize,
        tasks: impl ExactSizeIterator<Item = T> + Send,
        scratch: impl Fn() -> Result<S> + Sync,
        work: impl Fn(&mut S, T, &mut Progress<'_>) -> Result<()> + Sync,
    ) -> Result<()> {
        let (count, threads) = (tasks.len(), threads.clamp(1, tasks.len().max(1)));
        let (queue, has_failed) = (Mutex::new(tasks.enumerate()), AtomicBool::new(false));
        let (outcome, helpers) = (Mutex::new(Ok(())), Helpers::default());
        let take_tasks = |progress: &mut Progress<'_>| {
            let next = || lock(&queue).next().filter(|_| !has_failed.load(Relaxed));
            let mut scratch = scratch()?;
            std::iter::from_fn(next).try_for_each(|(index, task)| {
                // While one thread does a task, so does each other.
                let [start, end] = [index, count.min(index + threads)].map(|done| done as f64);
                let part = start / count as f64..end / count as f64;
                progress.part(part, |progress| work(&mut scratch, task, progress))
            })
        };
        let note = |own_outcome: Result<()>| {
            if own_outcome.is_err() && !has_failed.swap(true, Relaxed) {
                *lock(&outcome) = own_outcome;
            }
            Ok(())
        };
        let help = || {
            let _at_work = helpers.join();
            note(take_tasks(&mut Progress::new(&mut |_, _| match has_failed.load(Relaxed) {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            })))
        };
        let lead = || note(take_tasks(self).and_then(|()| helpers.wait(|| self.report())));
        threads::run(threads, help, lead)?;
        std::mem::replace(&mut lock(&outcome), Ok(()))
    }
}

/// Counts the other threads that are at work, so that the caller's can listen while it waits for
/// them.
#[derive(Default)]
struct Helpers {
    at_work: Mutex<usize>,
    one_has_left: Condvar,
}

/// A helper is at work until this is dropped.
struct AtWork<'a>(&'a Helpers);

impl Helpers {
    fn join(&self) -> AtWork<'_> {
        *lock(&self.at_work) += 1;
        AtWork(self)
    }

    /// Until none is at work, or `meanwhile` fails.
    fn wait(&self, mut meanwhile: impl FnMut() -> Result<()>) -> Result<()> {
        let is_busy = || {
            let waited =
                self.one_has_left
                    .wait_timeout_while(lock(&self.at_work), PAUSE, |count| *count > 0);
            waited.is_ok_and(|(_, waited)| waited.timed_out())
        };
        while is_busy() {
            meanwhile()?;
        }
        Ok(())
    }
}

impl Drop for AtWork<'_> {
    fn drop(&mut self) {
        *lock(&self.0.at_work) -= 1;
        self.0.one_has_left.notify_one();
    }
}
