//! Counts and lists the arcs of genomes with circles. [`rings`] has the method.

use super::rings;
use crate::compare::content::shared::position_of;
use crate::compare::layout::Layout;
use crate::error::Result;
use crate::profile::Profile;
use crate::search::{Class, Interval, IntervalsByStart, Window, count, count_within};
use crate::system::memory::{TryGrow, collected, copied, with_capacity, zeroed};

/// The common arcs of a layout, in O(n) memory.
pub(in crate::compare) struct Arcs {
    /// Over ranks. Its common intervals are the arcs without a hinge.
    profile: Profile,
    /// The rank at each position. The two differ only where a circle of the reference was turned.
    ranks: Vec<u32>,
    /// By rank: the size of the gene's segment if that is a circle in every genome, or else 0.
    /// Such a circle is never turned.
    circle_sizes: Vec<u32>,
    /// The arcs that are neither intervals nor complements of intervals, by position. Each is
    /// longer than the arcs of those kinds with its start, and those of one start ascend.
    extras: Vec<Interval>,
}

impl Arcs {
    pub(in crate::compare) fn new(layout: &mut Layout, threads: usize) -> Result<Self> {
        let openings = rings::open(layout)?;
        let reference = &layout.labels[..layout.genes];
        let mut ranks = zeroed(layout.genes)?;
        for (rank, &label) in (0..).zip(reference) {
            ranks[position_of(label)] = rank;
        }
        let arc = |(rank, len): (usize, usize)| Interval {
            start: position_of(reference[rank]) as u32,
            len: len as u32,
        };
        let mut extras = collected(openings.prefixes.into_iter().map(arc))?;
        let mut circle_sizes = zeroed(layout.genes)?;
        for circle in openings.circles {
            let (hinge, size) = (circle.start, circle.len());
            circle_sizes[circle.clone()].fill(size as u32);
            // All genes but one, and then all. Without the hinge that is an interval already.
            for start in circle.filter(|&start| start != hinge + 1) {
                extras.try_push(arc((start, size - 1)))?;
            }
            extras.try_push(arc((hinge, size)))?;
        }
        Ok(Self { profile: layout.fold(threads)?, ranks, circle_sizes, extras })
    }

    pub(in crate::compare) fn count(&self, window: Window) -> Result<u64> {
        let complemented = |rank: u32| complemented(window, self.circle_sizes[rank as usize]);
        Ok(count(&self.profile, Class::Common, window)?
            + count_within(&self.profile, Class::Common, complemented)?
            + self.extras.iter().filter(|arc| window.admits(arc.len)).count() as u64)
    }

    pub(in crate::compare) fn list(&self, window: Window) -> Result<ArcList> {
        let genes = self.ranks.len();
        let complemented =
            |mirrored: u32| complemented(window, self.circle_sizes[genes - 1 - mirrored as usize]);
        let (extra_starts, extra_lens) =
            by_start(genes, self.extras.iter().filter(|arc| window.admits(arc.len)))?;
        Ok(ArcList {
            intervals: IntervalsByStart::common(&self.profile, window)?,
            mirrored: IntervalsByStart::common(&self.profile.mirrored_bounds()?, complemented)?,
            ranks: copied(&self.ranks)?,
            circle_sizes: copied(&self.circle_sizes)?,
            extra_starts,
            extra_lens,
            next_start: 0,
            circle_end: 0,
            lens: with_capacity(genes)?,
        })
    }
}

/// The sizes of the intervals whose complements in a circle of `size` genes lie in `window`.
fn complemented(window: Window, size: u32) -> Window {
    Window {
        min_len: size.saturating_sub(window.max_len),
        max_len: size.saturating_sub(window.min_len.max(2)),
    }
}

/// A stable counting sort: where each start's lengths begin, and the lengths.
fn by_start<'a>(
    genes: usize,
    arcs: impl Iterator<Item = &'a Interval> + Clone,
) -> Result<(Vec<u32>, Vec<u32>)> {
    let mut starts = zeroed::<u32>(genes + 2)?;
    arcs.clone().for_each(|arc| starts[arc.start as usize + 2] += 1);
    (1..starts.len()).for_each(|index| starts[index] += starts[index - 1]);
    let mut lens = zeroed(starts[genes + 1] as usize)?;
    for arc in arcs {
        let slot = &mut starts[arc.start as usize + 1];
        lens[*slot as usize] = arc.len;
        *slot += 1;
    }
    Ok((starts, lens))
}

/// An iterator over arcs, by ascending start and then ascending length.
pub(in crate::compare) struct ArcList {
    intervals: IntervalsByStart,
    /// The intervals to complement. Mirrored, so that they are found by their last gene.
    mirrored: IntervalsByStart,
    ranks: Vec<u32>,
    circle_sizes: Vec<u32>,
    extra_starts: Vec<u32>,
    extra_lens: Vec<u32>,
    next_start: usize,
    /// Where the latest circle of `circle_sizes` ends.
    circle_end: usize,
    /// The lengths still to come at the start before `next_start`, descending.
    lens: Vec<u32>,
}

impl ArcList {
    fn gather(&mut self, start: usize) {
        let (genes, rank) = (self.ranks.len(), self.ranks[start] as usize);
        self.lens.extend(self.intervals.lens(rank));
        let size = self.circle_sizes[rank];
        if size > 0 {
            if start >= self.circle_end {
                self.circle_end = start + size as usize;
            }
            let is_hinge = start + size as usize == self.circle_end;
            let previous = if is_hinge { self.circle_end - 1 } else { start - 1 };
            let ordinary = self.lens.len();
            self.lens.extend(self.mirrored.lens(genes - 1 - previous).map(|len| size - len));
            self.lens[ordinary..].reverse();
        }
        let extras = self.extra_starts[start] as usize..self.extra_starts[start + 1] as usize;
        self.lens.extend_from_slice(&self.extra_lens[extras]);
        self.lens.reverse();
    }
}

impl Iterator for ArcList {
    type Item = Interval;

    #[inline]
    fn next(&mut self) -> Option<Interval> {
        loop {
            if let Some(len) = self.lens.pop() {
                return Some(Interval { start: self.next_start as u32 - 1, len });
            }
            if self.next_start == self.ranks.len() {
                return None;
            }
            self.gather(self.next_start);
            self.next_start += 1;
        }
    }
}
