//! The pieces of a pair: the runs of genes that both have once, and in the same order.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::consensus::{Consensus, StrandBlocks};
use super::encoding::{Encoding, RankSpan};
use super::pair::OrderPair;
use crate::error::Result;
use crate::intervals::orders::order::{BARRIER, GeneOrder};
use crate::system::memory::TryGrow;

/// The overlap of a run of one genome with a run of the other.
#[derive(Clone, Copy, Default)]
struct Piece {
    span: RankSpan,
    /// The index of that span in each encoding.
    within: [u32; 2],
}

/// Takes a piece's index in [`Pieces::list`] to its index in one genome's order. The pieces of a
/// span lie side by side in both, so one mapping serves them all.
#[derive(Clone, Copy, Default)]
struct Mapping {
    /// Where piece 0 would go if the span held it, plus 1 if it is read backwards. It may wrap.
    origin: u32,
    /// All ones if the genome reads the span backwards, or else 0.
    reversal: u32,
}

impl Mapping {
    #[inline]
    fn index(self, piece: usize) -> usize {
        self.origin.wrapping_add(piece as u32 ^ self.reversal) as usize
    }
}

/// Its buffers are reused from one pair to the next. The usual loops have no branch that depends on
/// the pieces, since mispredictions would cost more than all the rest.
#[derive(Default)]
pub(super) struct Pieces {
    /// By ascending rank.
    list: Vec<Piece>,
    /// For each genome and each of its spans: the index of the first piece in it or after it.
    firsts: [Vec<u32>; 2],
    mappings: [Vec<Mapping>; 2],
    /// Scratch for barriers: an order without them, and where its pieces are among the genome's
    /// genes.
    unbroken: GeneOrder,
    offsets: Vec<(usize, usize)>,
}

impl Pieces {
    /// With `strands`, only the parts that matter to same-sign intervals are kept, and the result
    /// is the number of those intervals in the rest.
    pub(super) fn find(
        &mut self,
        encodings: [&Encoding; 2],
        strands: Option<&StrandBlocks>,
    ) -> Result<u64> {
        let (most, mut hidden) = (encodings[0].spans.len() + encodings[1].spans.len(), 0);
        match strands {
            None => self.overlap(encodings, most, |slots, piece| {
                slots[0] = piece;
                usize::from(piece.span.start < piece.span.end)
            }),
            Some(strands) => self.overlap(encodings, 3 * most, |slots, Piece { span, within }| {
                let mut count = 0;
                if span.start < span.end {
                    hidden += strands.reduce(span.start..span.end, |part| {
                        slots[count] =
                            Piece { span: RankSpan { start: part.start, end: part.end }, within };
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
        encodings: [&Encoding; 2],
        most: usize,
        mut keep: impl FnMut(&mut [Piece], Piece) -> usize,
    ) -> Result<()> {
        let [ones, others] = encodings.map(|encoding| &encoding.spans[..]);
        self.list.try_refill(Piece::default(), most)?;
        self.firsts[0].try_refill(0, ones.len() + 1)?;
        self.firsts[1].try_refill(0, others.len() + 1)?;
        let [one_ends, other_ends] = self.firsts.each_mut().map(|firsts| &mut firsts[1..]);
        let (one_ends, other_ends) = (&mut one_ends[..ones.len()], &mut other_ends[..others.len()]);
        let (list, mut count, mut i, mut j) = (&mut self.list[..], 0, 0, 0);
        while let (Some(one), Some(other)) = (ones.get(i), others.get(j)) {
            let span = RankSpan { start: one.start.max(other.start), end: one.end.min(other.end) };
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

    /// Writes the pair's orders, which are yet to be arranged, and the size of each piece.
    pub(super) fn write(&mut self, encodings: [&Encoding; 2], pair: &mut OrderPair) -> Result<()> {
        for (genome, order) in pair.orders.iter_mut().enumerate() {
            self.lay_out(encodings[genome], genome, order)?;
        }
        pair.sizes.try_refill(0, self.list.len())?;
        let [reference, other] = pair.orders.each_mut().map(|order| &mut order.labels[..]);
        reference.iter_mut().zip(1..).for_each(|(slot, label)| *slot = label);
        let (sizes, mappings) = (&mut pair.sizes[..], self.mappings.each_ref().map(Vec::as_slice));
        for (index, Piece { span, within }) in self.list.iter().enumerate() {
            let (here, there) = (mappings[0][within[0] as usize], mappings[1][within[1] as usize]);
            let position = here.index(index);
            sizes[position] = span.end - span.start;
            other[there.index(index)] =
                (position as i32 + 1) * ((here.reversal ^ there.reversal) as i32 | 1);
        }
        Ok(())
    }

    /// Gives `order` its length and its chromosomes.
    fn lay_out(&mut self, encoding: &Encoding, genome: usize, order: &mut GeneOrder) -> Result<()> {
        order.restart(self.list.len())?;
        self.mappings[genome].try_refill(Mapping::default(), encoding.spans.len())?;
        let (mappings, firsts) = (&mut self.mappings[genome][..], &self.firsts[genome][..]);
        let mut placed = 0u32;
        for chromosome in &encoding.chromosomes {
            for run in &encoding.runs[chromosome.runs.clone()] {
                let (first, end) = (firsts[run.span as usize], firsts[run.span as usize + 1]);
                let offset = select_unpredictable(run.is_reversed, end, first.wrapping_neg());
                let reversal = u32::from(run.is_reversed).wrapping_neg();
                mappings[run.span as usize] =
                    Mapping { origin: placed.wrapping_add(offset), reversal };
                placed += end - first;
            }
            order.labels.resize(placed as usize, 0);
            order.end_fragment(chromosome.is_circle)?;
        }
        Ok(())
    }

    /// After [`Self::write`]: puts a barrier wherever a genome has genes that are in no piece.
    pub(super) fn add_barriers(
        &mut self,
        encoding: &Encoding,
        genome: usize,
        order: &mut GeneOrder,
    ) -> Result<()> {
        self.offsets.try_refill((0, 0), self.list.len())?;
        for (index, Piece { span, within }) in self.list.iter().enumerate() {
            let within = within[genome] as usize;
            let (mapping, whole) = (self.mappings[genome][within], encoding.spans[within]);
            let skipped =
                if mapping.reversal == 0 { span.start - whole.start } else { whole.end - span.end };
            let start = encoding.offsets[within] + skipped as usize;
            self.offsets[mapping.index(index)] = (start, start + (span.end - span.start) as usize);
        }
        std::mem::swap(order, &mut self.unbroken);
        order.restart(2 * self.list.len() + encoding.chromosomes.len())?;
        let mut pieces = self.unbroken.labels.iter().zip(&self.offsets).peekable();
        for chromosome in &encoding.chromosomes {
            let Range { start: mut reached, end: goal } = chromosome.genes;
            while let Some((&label, &(start, end))) =
                pieces.next_if(|(_, (start, _))| *start < goal)
            {
                if std::mem::replace(&mut reached, end) != start {
                    order.labels.try_push(BARRIER)?;
                }
                order.labels.try_push(label)?;
            }
            if reached != goal {
                order.labels.try_push(BARRIER)?;
            }
            order.end_fragment(chromosome.is_circle)?;
        }
        Ok(())
    }

    /// After [`Self::write`]: the position of the piece that starts at `rank`.
    pub(super) fn position(&self, rank: u32) -> Option<usize> {
        let index = self.list.binary_search_by_key(&rank, |piece| piece.span.start).ok()?;
        Some(self.mappings[0][self.list[index].within[0] as usize].index(index))
    }

    /// After [`Self::write`]: by position, whether the reference has a piece on its reverse strand.
    pub(super) fn find_strands(
        &self,
        consensus: &Consensus,
        is_reversed: &mut Vec<bool>,
    ) -> Result<()> {
        is_reversed.try_refill(false, self.list.len())?;
        for (index, Piece { span, within }) in self.list.iter().enumerate() {
            let mapping = self.mappings[0][within[0] as usize];
            is_reversed[mapping.index(index)] =
                consensus.is_reversed(span.start) != (mapping.reversal != 0);
        }
        Ok(())
    }
}
