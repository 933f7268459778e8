//! Lists arcs by their start in the reference.

use super::arcs::Arcs;
use crate::error::Result;
use crate::intervals::orders::order::position_of;
use crate::permutation::{Class, Interval, IntervalsByStart, Window};
use crate::system::memory::{collected, with_capacity, zeroed};

/// A stable counting sort: where each start's lengths begin, and the lengths.
fn by_start(
    genes: usize,
    arcs: impl Iterator<Item = Interval> + Clone,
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
pub(in crate::intervals) struct ArcList {
    intervals: IntervalsByStart,
    /// The intervals to complement. Mirrored, so that they are found by their last gene.
    mirrored: IntervalsByStart,
    /// The rank at each position. The two differ only where a circle of the reference was turned.
    ranks: Vec<u32>,
    /// By rank: the size of the gene's segment if that is a ring in every genome, or else 0. Such a
    /// circle is never turned.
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
    pub(in crate::intervals) fn new(arcs: &Arcs, class: Class, window: Window) -> Result<Self> {
        let (sizes, genes) = (arcs.sizes(class, window)?, arcs.order.len());
        let mut ranks = zeroed(genes)?;
        for (rank, &label) in (0..).zip(&arcs.order) {
            ranks[position_of(label)] = rank;
        }
        let extras = arcs.extras().filter(|arc| sizes.at(arc.start).admits(arc.len));
        let by_position = |arc: Interval| Interval {
            start: position_of(arcs.order[arc.start as usize]) as u32,
            ..arc
        };
        let (extra_starts, extra_lens) = by_start(genes, extras.map(by_position))?;
        let mirror = arcs.profile.mirrored_bounds()?;
        Ok(Self {
            intervals: IntervalsByStart::common(&arcs.profile, |rank| sizes.at(rank))?,
            mirrored: IntervalsByStart::common(&mirror, |rank| sizes.to_complement(rank))?,
            ranks,
            circle_sizes: collected(sizes.circles.iter().map(|[start, end]| end - start))?,
            extra_starts,
            extra_lens,
            next_start: 0,
            circle_end: 0,
            lens: with_capacity(genes)?,
        })
    }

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
