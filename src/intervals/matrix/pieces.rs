//! The pieces of a pair: the runs of genes that both have once, and in the same order.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::consensus::{Consensus, StrandBlocks};
use super::encoding::{Sketch, Span};
use super::pair::Pair;
use crate::error::Result;
use crate::intervals::orders::order::{BARRIER, Row};
use crate::system::memory::TryGrow;

/// The overlap of a run of one genome with a run of the other.
#[derive(Clone, Copy, Default)]
struct Piece {
    span: Span,
    /// The index of that span in each sketch.
    within: [u32; 2],
}

/// Where the pieces of one span go in a row.
#[derive(Clone, Copy, Default)]
struct Placing {
    origin: u32,
    /// All ones if the genome reads the span backwards, or else 0.
    reversal: u32,
}

impl Placing {
    #[inline]
    fn index(self, piece: usize) -> usize {
        self.origin.wrapping_add(piece as u32 ^ self.reversal) as usize
    }
}

/// Its buffers are reused from one pair to the next. The usual loops have no branch that depends on
/// the pieces, since mispredictions would cost more than all the rest.
#[derive(Default)]
pub(super) struct Pieces {
    /// By ascending place.
    list: Vec<Piece>,
    /// For each genome and each of its spans: the index of the first piece in it or after it.
    firsts: [Vec<u32>; 2],
    placings: [Vec<Placing>; 2],
    /// Scratch for barriers: a row without them, and where its pieces are among the genome's genes.
    unbroken: Row,
    offsets: Vec<(usize, usize)>,
}

impl Pieces {
    /// With `strands`, only the parts that matter to same-sign intervals are kept, and the result
    /// is the number of those intervals in the rest.
    pub(super) fn find(
        &mut self,
        sketches: [&Sketch; 2],
        strands: Option<&StrandBlocks>,
    ) -> Result<u64> {
        let (most, mut hidden) = (sketches[0].spans.len() + sketches[1].spans.len(), 0);
        match strands {
            None => self.overlap(sketches, most, |slots, piece| {
                slots[0] = piece;
                usize::from(piece.span.start < piece.span.end)
            }),
            Some(strands) => self.overlap(sketches, 3 * most, |slots, Piece { span, within }| {
                let mut count = 0;
                if span.start < span.end {
                    hidden += strands.reduce(span.start..span.end, |part| {
                        slots[count] =
                            Piece { span: Span { start: part.start, end: part.end }, within };
                        count += 1;
                    });
                }
                count
            }),
        }?;
        Ok(hidden)
    }

    /// `keep` writes the pieces of an overlap, which may be empty, and gives their number.
    fn overlap(
        &mut self,
        sketches: [&Sketch; 2],
        most: usize,
        mut keep: impl FnMut(&mut [Piece], Piece) -> usize,
    ) -> Result<()> {
        let [ones, others] = sketches.map(|sketch| &sketch.spans[..]);
        self.list.try_refill(Piece::default(), most)?;
        self.firsts[0].try_refill(0, ones.len() + 1)?;
        self.firsts[1].try_refill(0, others.len() + 1)?;
        let [one_ends, other_ends] = self.firsts.each_mut().map(|firsts| &mut firsts[1..]);
        let (one_ends, other_ends) = (&mut one_ends[..ones.len()], &mut other_ends[..others.len()]);
        let (list, mut count, mut i, mut j) = (&mut self.list[..], 0, 0, 0);
        while let (Some(one), Some(other)) = (ones.get(i), others.get(j)) {
            let span = Span { start: one.start.max(other.start), end: one.end.min(other.end) };
            count += keep(&mut list[count..], Piece { span, within: [i as u32, j as u32] });
            (one_ends[i], other_ends[j]) = (count as u32, count as u32);
            i += usize::from(one.end <= other.end);
            j += usize::from(other.end <= one.end);
        }
        one_ends[i..].fill(count as u32);
        other_ends[j..].fill(count as u32);
        self.list.truncate(count);
        Ok(())
    }

    /// Writes the pair's rows, which are yet to be arranged, and the size of each piece.
    pub(super) fn write(&mut self, sketches: [&Sketch; 2], pair: &mut Pair) -> Result<()> {
        for (genome, row) in pair.rows.iter_mut().enumerate() {
            self.place(sketches[genome], genome, row)?;
        }
        pair.sizes.try_refill(0, self.list.len())?;
        let [reference, other] = pair.rows.each_mut().map(|row| &mut row.labels[..]);
        reference.iter_mut().zip(1..).for_each(|(slot, label)| *slot = label);
        let (sizes, placings) = (&mut pair.sizes[..], self.placings.each_ref().map(Vec::as_slice));
        for (index, Piece { span, within }) in self.list.iter().enumerate() {
            let (here, there) = (placings[0][within[0] as usize], placings[1][within[1] as usize]);
            let position = here.index(index);
            sizes[position] = span.end - span.start;
            other[there.index(index)] =
                (position as i32 + 1) * ((here.reversal ^ there.reversal) as i32 | 1);
        }
        Ok(())
    }

    /// Gives `row` its length and its chromosomes.
    fn place(&mut self, sketch: &Sketch, genome: usize, row: &mut Row) -> Result<()> {
        row.restart(self.list.len())?;
        self.placings[genome].try_refill(Placing::default(), sketch.spans.len())?;
        let (placings, firsts) = (&mut self.placings[genome][..], &self.firsts[genome][..]);
        let mut placed = 0u32;
        for chromosome in &sketch.chromosomes {
            for run in &sketch.runs[chromosome.runs.clone()] {
                let (first, end) = (firsts[run.span as usize], firsts[run.span as usize + 1]);
                let offset = select_unpredictable(run.is_reversed, end, first.wrapping_neg());
                let reversal = u32::from(run.is_reversed).wrapping_neg();
                placings[run.span as usize] =
                    Placing { origin: placed.wrapping_add(offset), reversal };
                placed += end - first;
            }
            row.labels.resize(placed as usize, 0);
            row.end_stretch(chromosome.is_circle)?;
        }
        Ok(())
    }

    /// After [`Self::write`]: puts a barrier wherever a genome has genes that are in no piece.
    pub(super) fn add_barriers(
        &mut self,
        sketch: &Sketch,
        genome: usize,
        row: &mut Row,
    ) -> Result<()> {
        self.offsets.try_refill((0, 0), self.list.len())?;
        for (index, Piece { span, within }) in self.list.iter().enumerate() {
            let within = within[genome] as usize;
            let (placing, whole) = (self.placings[genome][within], sketch.spans[within]);
            let skipped =
                if placing.reversal == 0 { span.start - whole.start } else { whole.end - span.end };
            let start = sketch.offsets[within] + skipped as usize;
            self.offsets[placing.index(index)] = (start, start + (span.end - span.start) as usize);
        }
        std::mem::swap(row, &mut self.unbroken);
        row.restart(2 * self.list.len() + sketch.chromosomes.len())?;
        let mut pieces = self.unbroken.labels.iter().zip(&self.offsets).peekable();
        for chromosome in &sketch.chromosomes {
            let Range { start: mut reached, end: goal } = chromosome.genes;
            while let Some((&label, &(start, end))) =
                pieces.next_if(|(_, (start, _))| *start < goal)
            {
                if std::mem::replace(&mut reached, end) != start {
                    row.labels.try_push(BARRIER)?;
                }
                row.labels.try_push(label)?;
            }
            if reached != goal {
                row.labels.try_push(BARRIER)?;
            }
            row.end_stretch(chromosome.is_circle)?;
        }
        Ok(())
    }

    /// After [`Self::write`]: the position of the piece that starts at `place`.
    pub(super) fn position(&self, place: u32) -> Option<usize> {
        let index = self.list.binary_search_by_key(&place, |piece| piece.span.start).ok()?;
        Some(self.placings[0][self.list[index].within[0] as usize].index(index))
    }

    /// After [`Self::write`]: by position, whether the reference has a piece on its reverse strand.
    pub(super) fn find_strands(
        &self,
        consensus: &Consensus,
        is_reversed: &mut Vec<bool>,
    ) -> Result<()> {
        is_reversed.try_refill(false, self.list.len())?;
        for (index, Piece { span, within }) in self.list.iter().enumerate() {
            let placing = self.placings[0][within[0] as usize];
            is_reversed[placing.index(index)] =
                consensus.is_reversed(span.start) != (placing.reversal != 0);
        }
        Ok(())
    }
}
