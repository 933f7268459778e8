//! Reduces the arcs that any mix of lines and circles share to the intervals of linear orders.
//!
//! Cuts part the reference into *segments*, and an arc lies in one of them. A ring that holds genes
//! of two segments is opened between those, and no arc is lost. Any other ring is exactly one
//! segment. All such rings of a segment are opened at one gene, its *hinge*, and the arcs without
//! the hinge are then ordinary intervals. The arcs with it are found in one of two ways:
//!
//! - If the segment is a ring in every genome, they are the complements of those intervals.
//! - Otherwise some genome, the *pivot*, has the segment on a line. The hinge is its first gene
//!   there, so an arc with it is a prefix of the pivot's order, and each prefix is tested.

use std::ops::Range;

use crate::compare::content::shared::position_of;
use crate::compare::layout::{Layout, Stretch};
use crate::error::Result;
use crate::system::memory::{TryGrow, filled, try_collected, zeroed};

/// Positions here are *ranks*: indices in the layout's first row as [`open`] leaves it.
#[derive(Default)]
pub(super) struct Openings {
    /// The segments that are a ring in every genome.
    pub(super) circles: Vec<Range<usize>>,
    /// The start and length of each arc that passed the test of prefixes. Those of one start come
    /// by ascending length.
    pub(super) prefixes: Vec<(usize, usize)>,
}

/// What the rows say of one segment.
#[derive(Clone, Copy, Default)]
struct Segment {
    /// The number of rows in which it is a ring.
    rings: usize,
    /// The first row in which it is not.
    pivot: Option<usize>,
    /// The position of its hinge.
    hinge: usize,
    /// The number of its genes that the pivot has shown so far.
    shown: usize,
    /// Its first rank.
    start: usize,
}

/// Opens every ring of `layout`, and leaves its cuts ready for folding.
pub(super) fn open(layout: &mut Layout) -> Result<Openings> {
    open_reference_at_cuts(layout)?;
    let mut rings = Rings::new(layout)?;
    rings.open_between_segments();
    rings.choose_hinges();
    rings.open_at_hinges();
    let prefixes = rings.test_prefixes()?;

    let mut circles = Vec::new();
    for (index, segment) in
        rings.segments.iter().enumerate().filter(|(_, segment)| segment.rings > 0)
    {
        rings.layout.cuts[segment.start] = true;
        if segment.pivot.is_none() {
            circles.try_push(rings.ranks_of(index))?;
        }
    }
    Ok(Openings { circles, prefixes })
}

/// A ring with a cut has at least two, so one of them lies inside the row.
fn open_reference_at_cuts(layout: &mut Layout) -> Result<()> {
    layout.find_cuts()?;
    let Layout { genes, labels, stretches, cuts, .. } = layout;
    let mut turned = false;
    for stretch in stretches.iter_mut().take_while(|stretch| stretch.range.start < *genes) {
        let inner_cuts = &cuts[stretch.range.start..stretch.range.end - 1];
        if stretch.is_ring
            && let Some(cut) = inner_cuts.iter().position(|&cut| cut)
        {
            labels[stretch.range.clone()].rotate_left(cut + 1);
            (stretch.is_ring, turned) = (false, true);
        }
    }
    if turned { layout.find_cuts() } else { Ok(()) }
}

struct Rings<'a> {
    layout: &'a mut Layout,
    segments: Vec<Segment>,
    /// By position: the gene's segment.
    segment_of: Vec<usize>,
    /// By position: the gene's index among those of its segment in the pivot.
    pivot_index: Vec<usize>,
}

impl<'a> Rings<'a> {
    fn new(layout: &'a mut Layout) -> Result<Self> {
        let starts = (0..layout.genes).filter(|&rank| rank == 0 || layout.cuts[rank - 1]);
        let segments =
            try_collected(starts.map(|start| Ok(Segment { start, ..Segment::default() })))?;
        let mut segment_of = zeroed(layout.genes)?;
        let mut segment = 0;
        for (rank, &label) in layout.labels[..layout.genes].iter().enumerate() {
            segment += usize::from(rank > 0 && layout.cuts[rank - 1]);
            segment_of[position_of(label)] = segment;
        }
        Ok(Self { segments, segment_of, pivot_index: zeroed(layout.genes)?, layout })
    }

    fn ranks_of(&self, segment: usize) -> Range<usize> {
        let end = self.segments.get(segment + 1).map_or(self.layout.genes, |next| next.start);
        self.segments[segment].start..end
    }

    fn open_between_segments(&mut self) {
        let segment_of = |label: i32| self.segment_of[position_of(label)];
        for stretch in self.layout.stretches.iter_mut().filter(|stretch| stretch.is_ring) {
            let labels = &mut self.layout.labels[stretch.range.clone()];
            let segment = segment_of(labels[0]);
            match labels.iter().position(|&label| segment_of(label) != segment) {
                Some(other) => {
                    labels.rotate_left(other);
                    stretch.is_ring = false;
                }
                None => self.segments[segment].rings += 1,
            }
        }
    }

    fn choose_hinges(&mut self) {
        for segment in &mut self.segments {
            segment.hinge = position_of(self.layout.labels[segment.start]);
        }
        for Stretch { range, .. } in self.layout.stretches.iter().filter(|stretch| !stretch.is_ring)
        {
            let row = range.start / self.layout.genes;
            for position in
                self.layout.labels[range.clone()].iter().map(|&label| position_of(label))
            {
                let segment = &mut self.segments[self.segment_of[position]];
                if segment.pivot.is_none() {
                    (segment.pivot, segment.hinge) = (Some(row), position);
                }
                if segment.pivot == Some(row) {
                    self.pivot_index[position] = segment.shown;
                    segment.shown += 1;
                }
            }
        }
    }

    fn open_at_hinges(&mut self) {
        for stretch in self.layout.stretches.iter().filter(|stretch| stretch.is_ring) {
            let labels = &mut self.layout.labels[stretch.range.clone()];
            let hinge = self.segments[self.segment_of[position_of(labels[0])]].hinge;
            labels.rotate_left(
                labels.iter().take_while(|&&label| position_of(label) != hinge).count(),
            );
        }
    }

    /// A set of s genes is an arc of a genome if it holds s - 1 of that genome's adjacencies.
    fn test_prefixes(&self) -> Result<Vec<(usize, usize)>> {
        let is_mixed = |segment: &Segment| segment.rings > 0 && segment.pivot.is_some();
        let mixed = (0..self.segments.len()).filter(|&index| is_mixed(&self.segments[index]));
        let mixed = try_collected(mixed.map(|index| Ok(self.ranks_of(index))))?;
        if mixed.is_empty() {
            return Ok(Vec::new());
        }
        // Both are indexed by a segment's start plus the index of a prefix's last gene.
        let mut is_arc = filled(true, self.layout.genes)?;
        let mut completed = zeroed::<usize>(self.layout.genes)?;
        for row in self.layout.rows() {
            completed.fill(0);
            for stretch in row {
                let labels = &self.layout.labels[stretch.range.clone()];
                let closing = stretch.is_ring.then(|| [labels[labels.len() - 1], labels[0]]);
                for [one, other] in
                    labels.array_windows().copied().chain(closing).map(|pair| pair.map(position_of))
                {
                    if self.segment_of[one] == self.segment_of[other] {
                        let start = self.segments[self.segment_of[one]].start;
                        completed[start + self.pivot_index[one].max(self.pivot_index[other])] += 1;
                    }
                }
            }
            for ranks in &mixed {
                let mut adjacencies = 0;
                for (needed, index) in ranks.clone().enumerate() {
                    adjacencies += completed[index];
                    is_arc[index] &= adjacencies >= needed;
                }
            }
        }

        let mut prefixes = Vec::new();
        for ranks in mixed {
            self.place_prefixes(ranks.clone(), &is_arc[ranks], &mut prefixes)?;
        }
        Ok(prefixes)
    }

    /// Finds where in the reference each prefix that is an arc starts.
    fn place_prefixes(
        &self,
        ranks: Range<usize>,
        is_arc: &[bool],
        prefixes: &mut Vec<(usize, usize)>,
    ) -> Result<()> {
        let positions = |rank: usize| position_of(self.layout.labels[rank]);
        let is_ring_in_reference =
            self.segments[self.segment_of[positions(ranks.start)]].pivot != Some(0);
        // The hinge has the first rank, so an arc with it may take in the last ranks too.
        let mut wrapped_from = ranks.end;
        for len in (2..=ranks.len()).filter(|len| is_arc[len - 1]) {
            let start = if !is_ring_in_reference {
                ranks.start
            } else if len == ranks.len() {
                // The whole circle starts where the file opened it.
                ranks.clone().min_by_key(|&rank| positions(rank)).unwrap_or(ranks.start)
            } else {
                while self.pivot_index[positions(wrapped_from - 1)] < len {
                    wrapped_from -= 1;
                }
                if wrapped_from == ranks.end { ranks.start } else { wrapped_from }
            };
            prefixes.try_push((start, len))?;
        }
        Ok(())
    }
}
