//! Cuts a genome into *lines*: the longest runs of kept genes that a stretch may follow.

use std::ops::Range;

use super::kept::{Kept, NONE, Signed};
use crate::error::Result;
use crate::genome::{Genome, Topology};
use crate::system::memory::TryGrow;

/// What ends a stretch, besides the end of a linear chromosome.
#[derive(Clone, Copy)]
pub(in crate::cluster) struct Barriers {
    /// More dropped genes in a row than this.
    pub(in crate::cluster) max_gap: Option<u32>,
    pub(in crate::cluster) between_strands: bool,
}

impl Barriers {
    /// Whether one lies between two kept genes, with `gap` dropped ones between them.
    #[inline]
    fn lie_between(self, one: Signed, next: Signed, gap: u32) -> bool {
        self.max_gap.is_some_and(|most| gap > most)
            || (self.between_strands && one.is_reversed() != next.is_reversed())
    }
}

pub(in crate::cluster) struct Line {
    /// Its part of [`Lines::genes`], which is not empty.
    pub(in crate::cluster) range: Range<usize>,
    /// It is a circle with no barrier, so a stretch may cross its ends.
    pub(in crate::cluster) is_ring: bool,
}

/// Those of one genome.
#[derive(Default)]
pub(in crate::cluster) struct Lines {
    pub(in crate::cluster) genes: Vec<Signed>,
    /// For each of `genes`, its index in [`Genome::genes`].
    pub(in crate::cluster) indices: Vec<u32>,
    /// They tile `genes`.
    pub(in crate::cluster) lines: Vec<Line>,
}

impl Lines {
    /// Replaces the lines by those of `genome`.
    pub(in crate::cluster) fn cut(
        &mut self,
        genome: &Genome,
        kept: &Kept,
        barriers: Barriers,
    ) -> Result<()> {
        let (genes, mut len) = (genome.genes(), 0);
        self.genes.try_refill(Signed::default(), genes.len())?;
        self.indices.try_refill(0, genes.len())?;
        self.lines.clear();
        for chromosome in genome.chromosomes() {
            let (start, all) = (len, chromosome.genes());
            let (signed, indices) =
                (&mut self.genes[..genes.len()], &mut self.indices[..genes.len()]);
            // A dropped gene is written and then overwritten, which spares the loop a branch.
            for (index, gene) in (all.start as u32..).zip(&genes[all.clone()]) {
                let label = kept.label(gene.id());
                (signed[len], indices[len]) = (Signed::new(label, gene.strand()), index);
                len += usize::from(label != NONE);
            }
            if len > start {
                let is_circle = chromosome.topology() == Topology::Circular;
                self.split(start..len, is_circle, all.len() as u32, barriers)?;
            }
        }
        self.genes.truncate(len);
        self.indices.truncate(len);
        Ok(())
    }

    /// Makes lines of `kept`, the kept genes of a chromosome with `len` genes in all.
    fn split(
        &mut self,
        kept: Range<usize>,
        is_circle: bool,
        len: u32,
        barriers: Barriers,
    ) -> Result<()> {
        let is_barrier = |lines: &Self, before: usize, at: usize| {
            let (from, to) = (lines.indices[before], lines.indices[at]);
            let gap = if from < to { to - from - 1 } else { len - 1 - (from - to) };
            barriers.lie_between(lines.genes[before], lines.genes[at], gap)
        };
        let has_barriers = barriers.max_gap.is_some() || barriers.between_strands;
        let mut inner = kept.start + 1..if has_barriers { kept.end } else { 0 };
        if is_circle && !is_barrier(self, kept.end - 1, kept.start) {
            let Some(opening) = inner.clone().find(|&at| is_barrier(self, at - 1, at)) else {
                return self.lines.try_push(Line { range: kept, is_ring: true });
            };
            self.genes[kept.clone()].rotate_left(opening - kept.start);
            self.indices[kept.clone()].rotate_left(opening - kept.start);
        }
        let mut start = kept.start;
        while start < kept.end {
            let end = inner.find(|&at| is_barrier(self, at - 1, at)).unwrap_or(kept.end);
            self.lines.try_push(Line { range: start..end, is_ring: false })?;
            start = end;
        }
        Ok(())
    }
}
