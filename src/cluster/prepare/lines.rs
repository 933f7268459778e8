//! Cuts a genome into *lines*: the longest runs of kept genes that a stretch may follow.

use std::ops::Range;

use super::kept::{Kept, NONE, Signed};
use crate::error::Result;
use crate::genome::{Gene, Genome, Topology};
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
    #[inline(always)]
    fn lie_between(self, [one, next]: [Signed; 2], gap: u32) -> bool {
        (gap > self.max_gap.unwrap_or(u32::MAX))
            | (self.between_strands & (one.is_reversed() != next.is_reversed()))
    }

    /// How many of some kept genes come before the first barrier. They have those indices on a
    /// chromosome of `len` genes, and may cross its origin.
    fn first_line(self, genes: &[Signed], indices: &[u32], len: u32) -> usize {
        /// So many neighbours are looked at together, with no branch.
        const AT_ONCE: usize = 16;
        let is_barrier = |(&genes, &[from, to]): (&[Signed; 2], &[u32; 2])| {
            let lap = if from < to { 0 } else { len };
            self.lie_between(genes, to.wrapping_sub(from + 1).wrapping_add(lap))
        };
        let neighbours = |range: Range<usize>| {
            genes[range.clone()].array_windows().zip(indices[range].array_windows())
        };
        if self.max_gap.is_none() && !self.between_strands {
            return genes.len();
        }
        let mut start = 0;
        while start + AT_ONCE < genes.len()
            && !neighbours(start..start + AT_ONCE + 1).fold(false, |any, two| any | is_barrier(two))
        {
            start += AT_ONCE;
        }
        neighbours(start..genes.len())
            .position(is_barrier)
            .map_or(genes.len(), |last| start + last + 1)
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
        self.genes.try_lengthen(Signed::default(), genes.len())?;
        self.indices.try_lengthen(0, genes.len())?;
        self.lines.clear();
        for chromosome in genome.chromosomes() {
            let (start, all) = (len, chromosome.genes());
            let room = (&mut self.genes[start..], &mut self.indices[start..]);
            len += take_kept((&genes[all.clone()], all.start as u32), kept, room);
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
        let (genes, indices) = (&mut self.genes[kept.clone()], &mut self.indices[kept.clone()]);
        let last = genes.len() - 1;
        let across_origin = len - 1 - (indices[last] - indices[0]);
        if is_circle && !barriers.lie_between([genes[last], genes[0]], across_origin) {
            let opening = barriers.first_line(genes, indices, len);
            if opening == genes.len() {
                return self.lines.try_push(Line { range: kept, is_ring: true });
            }
            genes.rotate_left(opening);
            indices.rotate_left(opening);
        }
        let mut start = 0;
        while start < genes.len() {
            let end = start + barriers.first_line(&genes[start..], &indices[start..], len);
            self.lines
                .try_push(Line { range: kept.start + start..kept.start + end, is_ring: false })?;
            start = end;
        }
        Ok(())
    }
}

/// Writes the kept ones of some genes, the first of which has that index, and gives their number.
#[inline(never)]
fn take_kept(
    (genes, first): (&[Gene], u32),
    kept: &Kept,
    room: (&mut [Signed], &mut [u32]),
) -> usize {
    let (signed, indices, mut len) = (&mut room.0[..genes.len()], &mut room.1[..genes.len()], 0);
    // A dropped gene is written and then overwritten, which spares the loop a branch.
    for (index, gene) in (first..).zip(genes) {
        let label = kept.label(gene.id());
        (signed[len], indices[len]) = (Signed::new(label, gene.strand()), index);
        len += usize::from(label != NONE);
    }
    len
}
