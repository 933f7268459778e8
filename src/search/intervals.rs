//! Lists intervals by ascending start, from O(n) memory however many there are.
//!
//! The sweep meets the starts in descending order, so it only records them. What lies under an end
//! on R never changes, so a slice of R is known by its two ends and the links between them.

use std::ops::ControlFlow;

use super::filter::{self, Sink};
use super::sweep::Step;
use super::{Class, Interval, Windows};
use crate::Result;
use crate::profile::Profile;
use crate::system::memory::{TryGrow, with_capacity, zeroed};

/// The intervals from `start` to each end on the links from `nearest` to `furthest`.
#[derive(Clone, Copy)]
struct Chain {
    start: u32,
    nearest: u32,
    furthest: u32,
}

/// An iterator over intervals, by ascending start and then ascending length. It owns what it
/// needs, so later changes to the search do not reach it.
pub struct Intervals {
    /// What is left to list; the next comes last.
    chains: Vec<Chain>,
    /// For each end, the one under it on R: the paper's `next`.
    links: Vec<u32>,
}

impl Intervals {
    pub(crate) fn new(profile: &Profile, class: Class, windows: impl Windows) -> Result<Self> {
        let genes = profile.genes();
        let intervals = Self { chains: with_capacity(genes)?, links: zeroed(genes)? };
        Ok(filter::search(profile, class, Recorder { windows, intervals })?.intervals)
    }

    /// Calls `emit` for each interval until it breaks. Faster than a loop over [`Iterator::next`].
    #[inline]
    pub fn emit<B>(&mut self, mut emit: impl FnMut(Interval) -> ControlFlow<B>) -> ControlFlow<B> {
        let links = &self.links[..];
        while let Some(Chain { start, nearest: mut end, furthest }) = self.chains.pop() {
            loop {
                let flow = emit(Interval { start, len: end - start + 1 });
                if end == furthest {
                    flow?;
                    break;
                }
                end = links[end as usize];
                if flow.is_break() {
                    self.chains.push(Chain { start, nearest: end, furthest });
                    return flow;
                }
            }
        }
        ControlFlow::Continue(())
    }
}

impl Iterator for Intervals {
    type Item = Interval;

    #[inline]
    fn next(&mut self) -> Option<Interval> {
        self.emit(ControlFlow::Break).break_value()
    }
}

/// The common intervals, for any start on request.
pub(crate) struct IntervalsByStart {
    /// By start: the nearest and furthest end, or 0 for both.
    ends: Vec<[u32; 2]>,
    links: Vec<u32>,
}

impl IntervalsByStart {
    pub(crate) fn common(profile: &Profile, windows: impl Windows) -> Result<Self> {
        let Intervals { chains, links } = Intervals::new(profile, Class::Common, windows)?;
        let mut ends = zeroed(profile.genes())?;
        for chain in chains {
            ends[chain.start as usize] = [chain.nearest, chain.furthest];
        }
        Ok(Self { ends, links })
    }

    /// Ascending.
    pub(crate) fn lens(&self, start: usize) -> impl Iterator<Item = u32> {
        let [nearest, furthest] = self.ends[start];
        let next = move |&end: &u32| (end != furthest).then(|| self.links[end as usize]);
        std::iter::successors((nearest != 0).then_some(nearest), next)
            .map(move |end| end - start as u32 + 1)
    }
}

struct Recorder<W> {
    windows: W,
    intervals: Intervals,
}

impl<W: Windows> Sink for Recorder<W> {
    #[inline(always)]
    fn report_slice(&mut self, step: &Step<'_>, ends: &[u32]) -> Result<()> {
        let start = step.start;
        if let [.., under, top] = *step.right {
            self.intervals.links[top as usize] = under;
        }
        let ends = &ends[self.windows.at(start).select(start, ends)];
        match ends.first().zip(ends.last()) {
            Some((&furthest, &nearest)) => {
                self.intervals.chains.try_push(Chain { start, nearest, furthest })
            }
            None => Ok(()),
        }
    }

    #[inline(always)]
    fn report_one(&mut self, start: u32, end: u32) -> Result<()> {
        if self.windows.at(start).admits(end - start + 1) {
            self.intervals.chains.try_push(Chain { start, nearest: end, furthest: end })?;
        }
        Ok(())
    }
}
