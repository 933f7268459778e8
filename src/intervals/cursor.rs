//! One iterator for intervals and for arcs.

use std::ops::ControlFlow;

use crate::intervals::circles::arc_list::ArcList;
use crate::permutation::{Interval, Intervals};

/// A listing in progress, by ascending start and then ascending length. It owns what it needs,
/// which is O(n) memory however many intervals there are.
pub struct IntervalCursor {
    source: Source,
}

/// The name that [`IntervalCursor`] had until 0.2.0. For gene clusters, see
/// [`ClusterList`](crate::ClusterList).
pub type Clusters = IntervalCursor;

enum Source {
    Intervals(Intervals),
    Arcs(ArcList),
}

impl IntervalCursor {
    pub(super) fn of_arcs(arcs: ArcList) -> Self {
        Self { source: Source::Arcs(arcs) }
    }

    /// Calls `emit` for each interval until it breaks. Faster than a loop over [`Iterator::next`].
    #[inline]
    pub fn emit<B>(&mut self, emit: impl FnMut(Interval) -> ControlFlow<B>) -> ControlFlow<B> {
        match &mut self.source {
            Source::Intervals(intervals) => intervals.emit(emit),
            Source::Arcs(arcs) => arcs.try_for_each(emit),
        }
    }
}

impl From<Intervals> for IntervalCursor {
    fn from(intervals: Intervals) -> Self {
        Self { source: Source::Intervals(intervals) }
    }
}

impl Iterator for IntervalCursor {
    type Item = Interval;

    #[inline]
    fn next(&mut self) -> Option<Interval> {
        self.emit(ControlFlow::Break).break_value()
    }
}
