//! The pieces of a pair: the runs of genes that both have once, and in the same order.

use super::consensus::{Consensus, StrandBlocks};
use super::pair::Pair;
use super::sketch::{Sketch, Span, Step};
use crate::compare::rows::row::{BARRIER, Row, position_of};
use crate::error::Result;
use crate::system::memory::TryGrow;

/// Its buffers are reused from one pair to the next.
#[derive(Default)]
pub(super) struct Pieces {
    /// Ascending. Each is the overlap of a run of one genome with a run of the other.
    spans: Vec<Span>,
    /// For each genome and each of its spans: the index of the first piece in it or after it.
    firsts: [Vec<u32>; 2],
    /// By piece: its position plus 1, negative if the reference has it against the consensus.
    labels: Vec<i32>,
}

impl Pieces {
    /// With `strands`, only the parts that matter to same-sign intervals are kept, and the result
    /// is the number of those intervals in the rest.
    pub(super) fn find(
        &mut self,
        sketches: [&Sketch; 2],
        strands: Option<&StrandBlocks>,
    ) -> Result<u64> {
        let most = sketches[0].spans.len() + sketches[1].spans.len();
        let Some(strands) = strands else {
            return self
                .overlap(sketches, most, |slots, span| {
                    slots[0] = span;
                    usize::from(span.start < span.end)
                })
                .map(|()| 0);
        };
        let mut hidden = 0;
        self.overlap(sketches, 3 * most, |slots, Span { start, end }| {
            let mut count = 0;
            if start < end {
                hidden += strands.reduce(start..end, |part| {
                    slots[count] = Span { start: part.start, end: part.end };
                    count += 1;
                });
            }
            count
        })?;
        Ok(hidden)
    }

    /// `keep` writes the pieces of an overlap, which may be empty, and gives their number.
    #[inline]
    fn overlap(
        &mut self,
        sketches: [&Sketch; 2],
        most: usize,
        mut keep: impl FnMut(&mut [Span], Span) -> usize,
    ) -> Result<()> {
        let [ones, others] = sketches.map(|sketch| &sketch.spans[..]);
        self.spans.try_refill(Span::default(), most)?;
        self.firsts[0].try_refill(0, ones.len() + 1)?;
        self.firsts[1].try_refill(0, others.len() + 1)?;
        let [one_ends, other_ends] = self.firsts.each_mut().map(|firsts| &mut firsts[1..]);
        let (spans, mut count, mut i, mut j) = (&mut self.spans[..], 0, 0, 0);
        while let (Some(one), Some(other)) = (ones.get(i), others.get(j)) {
            let span = Span { start: one.start.max(other.start), end: one.end.min(other.end) };
            count += keep(&mut spans[count..], span);
            (one_ends[i], other_ends[j]) = (count as u32, count as u32);
            i += usize::from(one.end <= other.end);
            j += usize::from(other.end <= one.end);
        }
        one_ends[i..].fill(count as u32);
        other_ends[j..].fill(count as u32);
        self.spans.truncate(count);
        Ok(())
    }

    /// Writes the pair's rows, which are yet to be arranged, and the size of each piece.
    pub(super) fn write(
        &mut self,
        sketches: [&Sketch; 2],
        breaks: bool,
        pair: &mut Pair,
    ) -> Result<()> {
        let Self { spans, firsts, labels } = self;
        labels.try_refill(0, spans.len())?;
        pair.sizes.try_refill(0, spans.len())?;
        let (labels, sizes, mut count) = (&mut labels[..], &mut pair.sizes[..], 0);
        let walk =
            |index: usize| Walk { sketch: sketches[index], spans, firsts: &firsts[index], breaks };
        walk(0).write(&mut pair.rows[0], |piece, sign| {
            sizes[count] = spans[piece].end - spans[piece].start;
            count += 1;
            labels[piece] = sign * count as i32;
            count as i32
        })?;
        walk(1).write(&mut pair.rows[1], |piece, sign| sign * labels[piece])
    }

    /// After [`Self::write`]: the position of the piece that starts at `place`.
    pub(super) fn position(&self, place: u32) -> Option<usize> {
        let piece = self.spans.binary_search_by_key(&place, |span| span.start).ok()?;
        Some(position_of(self.labels[piece]))
    }

    /// After [`Self::write`]: by position, whether the reference has a piece on its reverse strand.
    pub(super) fn find_strands(
        &self,
        consensus: &Consensus,
        is_reversed: &mut Vec<bool>,
    ) -> Result<()> {
        is_reversed.try_refill(false, self.spans.len())?;
        for (span, &label) in self.spans.iter().zip(&self.labels) {
            is_reversed[position_of(label)] = consensus.is_reversed(span.start) != (label < 0);
        }
        Ok(())
    }
}

/// The pieces along one genome.
struct Walk<'a> {
    sketch: &'a Sketch,
    spans: &'a [Span],
    firsts: &'a [u32],
    /// Genes that are in no piece end intervals.
    breaks: bool,
}

impl Walk<'_> {
    /// `label` is given each piece in turn, and -1 if it reads against the consensus or else 1.
    #[inline]
    fn write(self, row: &mut Row, mut label: impl FnMut(usize, i32) -> i32) -> Result<()> {
        let Self { sketch, spans, firsts, breaks } = self;
        row.restart(2 * spans.len() + sketch.steps.len())?;
        for (steps, is_circle) in &sketch.chromosomes {
            for &step in &sketch.steps[steps.clone()] {
                let Step::Run { span, is_reversed } = step else {
                    row.labels.try_push(BARRIER)?;
                    continue;
                };
                let (first, end) =
                    (firsts[span as usize] as usize, firsts[span as usize + 1] as usize);
                let ends =
                    |Span { start, end }| if is_reversed { (end, start) } else { (start, end) };
                let (mut reached, goal) = ends(sketch.spans[span as usize]);
                for index in first..end {
                    let (piece, sign) =
                        if is_reversed { (first + end - 1 - index, -1) } else { (index, 1) };
                    if breaks {
                        let (near, far) = ends(spans[piece]);
                        if std::mem::replace(&mut reached, far) != near {
                            row.labels.try_push(BARRIER)?;
                        }
                    }
                    row.labels.try_push(label(piece, sign))?;
                }
                if breaks && reached != goal {
                    row.labels.try_push(BARRIER)?;
                }
            }
            row.end_stretch(*is_circle)?;
        }
        Ok(())
    }
}
