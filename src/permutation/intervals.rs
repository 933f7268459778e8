//! Lists intervals by ascending start, from O(n) memory however many there are.
//!
//! The sweep meets the starts in descending order, so it only records them. What lies under an end
//! on R never changes, so a slice of R is known by its top and the links below. The listing lays R
//! out again as it goes: following a link for each interval would cost more than a callback does.

use std::ops::{ControlFlow, Range};

use super::filter::{self, Sink};
use super::sweep::Step;
use super::{Class, Interval, Windows};
use crate::error::Result;
use crate::permutation::profile::Profile;
use crate::system::buffer::Buffer;
use crate::system::stack::Stack;

/// The intervals from `start` to each of the first `count` ends on the links from `nearest`.
#[derive(Clone, Copy)]
struct Chain {
    start: u32,
    nearest: u32,
    count: u32,
    /// How many ends lie under `nearest` on R. A chain of one does not need it.
    depth: u32,
}

/// What the sweep leaves behind.
struct Record {
    /// By descending start and then descending end.
    chains: Stack<Chain>,
    /// For each end, the one under it on R: the paper's `next`.
    links: Buffer<u32>,
}

/// An iterator over intervals, by ascending start and then ascending length. It owns what it
/// needs, so later changes to the search do not reach it.
pub struct Intervals {
    record: Record,
    /// R, as it was at `start`.
    right: Buffer<u32>,
    start: u32,
    /// Where on `right` the ends are that `start` has yet to be listed with.
    pending: Range<usize>,
}

impl Intervals {
    pub(crate) fn new(profile: &Profile, class: Class, windows: impl Windows) -> Result<Self> {
        let record = filter::search(profile, class, Recorder::new(profile, windows)?)?.record;
        Ok(Self { record, right: Buffer::zeroed(profile.genes())?, start: 0, pending: 0..0 })
    }

    /// Calls `emit` for each interval until it breaks. Faster than a loop over [`Iterator::next`].
    #[inline]
    pub fn emit<B>(&mut self, mut emit: impl FnMut(Interval) -> ControlFlow<B>) -> ControlFlow<B> {
        self.emit_pending(&mut emit)?;
        while let Some(chain) = self.record.chains.pop() {
            if chain.count == 1 {
                emit(Interval { start: chain.start, len: chain.nearest - chain.start + 1 })?;
            } else {
                self.lay_out(chain);
                self.emit_pending(&mut emit)?;
            }
        }
        ControlFlow::Continue(())
    }

    /// An end that is in its place has all those under it in theirs, and keeps the place for as
    /// long as it is on R. So over the whole listing each end is written once.
    #[inline]
    fn lay_out(&mut self, Chain { start, nearest: mut end, count, depth }: Chain) {
        let height = depth as usize + 1;
        for slot in self.right[..height].iter_mut().rev() {
            if std::mem::replace(slot, end) == end {
                break;
            }
            end = self.record.links[end as usize];
        }
        (self.start, self.pending) = (start, height - count as usize..height);
    }

    #[inline(always)]
    fn emit_pending<B>(
        &mut self,
        mut emit: impl FnMut(Interval) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let start = self.start;
        // Calls to a short callback are bound by taken branches, so the loop is unrolled.
        let (rest, groups) = self.right[self.pending.clone()].as_rchunks::<8>();
        for group in groups.iter().rev() {
            for end in group.iter().rev() {
                self.pending.end -= 1;
                emit(Interval { start, len: end - start + 1 })?;
            }
        }
        for end in rest.iter().rev() {
            self.pending.end -= 1;
            emit(Interval { start, len: end - start + 1 })?;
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
    /// By start: the nearest end, and the number of ends.
    ends: Buffer<[u32; 2]>,
    links: Buffer<u32>,
}

impl IntervalsByStart {
    pub(crate) fn common(profile: &Profile, windows: impl Windows) -> Result<Self> {
        let Record { chains, links } =
            filter::search_common(profile, Recorder::new(profile, windows)?)?.record;
        let mut ends = Buffer::zeroed(profile.genes())?;
        for chain in &*chains {
            ends[chain.start as usize] = [chain.nearest, chain.count];
        }
        Ok(Self { ends, links })
    }

    /// Ascending.
    pub(crate) fn lens(&self, start: usize) -> impl Iterator<Item = u32> {
        let [mut end, count] = self.ends[start];
        (0..count).map(move |_| {
            let len = end - start as u32 + 1;
            end = self.links[end as usize];
            len
        })
    }
}

struct Recorder<W> {
    windows: W,
    record: Record,
}

impl<W> Recorder<W> {
    fn new(profile: &Profile, windows: W) -> Result<Self> {
        let genes = profile.genes();
        let record = Record { chains: Stack::new(genes)?, links: Buffer::zeroed(genes)? };
        Ok(Self { windows, record })
    }
}

impl<W: Windows> Sink for Recorder<W> {
    #[inline(always)]
    fn report_slice(&mut self, step: &Step<'_>, ends: &[u32]) -> Result<()> {
        let start = step.start;
        if let [.., under, top] = *step.right {
            self.record.links[top as usize] = under;
        }
        let selected = self.windows.at(start).select(start, ends);
        let Some(&nearest) = ends[selected.clone()].last() else { return Ok(()) };
        let depth = (step.right.len() - ends.len() + selected.end - 1) as u32;
        self.record.chains.try_push(Chain { start, nearest, count: selected.len() as u32, depth })
    }

    #[inline(always)]
    fn report_one(&mut self, start: u32, end: u32) -> Result<()> {
        if self.windows.at(start).admits(end - start + 1) {
            self.record.chains.try_push(Chain { start, nearest: end, count: 1, depth: 0 })?;
        }
        Ok(())
    }
}
