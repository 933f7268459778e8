//! One genome's shared genes, with the places where intervals must end.

use std::ops::Range;

use crate::error::Result;
use crate::system::memory::TryGrow;

/// In place of a label while a row is being written: no interval runs across this point.
pub(in crate::intervals) const BARRIER: i32 = 0;

/// The position of the gene with this label.
#[inline]
pub(in crate::intervals) fn position_of(label: i32) -> usize {
    // `abs` compiles to a branch here, which random strands mispredict.
    let sign = label >> 31;
    ((label ^ sign) + !sign) as u32 as usize
}

/// A part of a row that an interval may run along.
#[derive(Clone)]
pub(in crate::intervals) struct Stretch {
    /// Its part of [`Row::labels`].
    pub(in crate::intervals) range: Range<usize>,
    /// It is a whole circle, and an interval may run across its ends.
    pub(in crate::intervals) is_ring: bool,
}

/// What becomes of circles.
#[derive(Clone, Copy)]
pub(in crate::intervals) enum Circles {
    /// One with a barrier opens there, and any other is a ring.
    Closed,
    /// Each opens at the gene at position `anchor`, or else at its earliest gene, and is turned so
    /// that this gene reads as it does in the reference.
    Opened { anchor: Option<usize> },
}

/// It is written as the genome is, one chromosome at a time, and then [arranged](Self::arrange).
#[derive(Default)]
pub(in crate::intervals) struct Row {
    /// Each gene's position plus 1, negative if it reads against the reference.
    pub(in crate::intervals) labels: Vec<i32>,
    /// They tile `labels`.
    pub(in crate::intervals) stretches: Vec<Stretch>,
    /// Scratch: the stretches that are being split.
    unsplit: Vec<Stretch>,
}

impl Row {
    /// Empties the row, and makes room for this many labels.
    pub(in crate::intervals) fn restart(&mut self, labels: usize) -> Result<()> {
        self.labels.clear();
        self.stretches.clear();
        Ok(self.labels.try_reserve(labels)?)
    }

    pub(in crate::intervals) fn copy_from(&mut self, other: &Self) -> Result<()> {
        self.restart(other.labels.len())?;
        self.stretches.try_reserve(other.stretches.len())?;
        self.labels.extend_from_slice(&other.labels);
        self.stretches.extend_from_slice(&other.stretches);
        Ok(())
    }

    /// Makes a stretch of the labels that are in none yet, if there are any.
    #[inline]
    pub(in crate::intervals) fn end_stretch(&mut self, is_ring: bool) -> Result<()> {
        end_at(&mut self.stretches, self.labels.len(), is_ring)
    }

    /// The labels of each stretch, and whether it is a ring.
    pub(in crate::intervals) fn parts(&self) -> impl Iterator<Item = (&[i32], bool)> + Clone {
        self.stretches.iter().map(|each| (&self.labels[each.range.clone()], each.is_ring))
    }

    pub(in crate::intervals) fn has_ring(&self) -> bool {
        self.stretches.iter().any(|stretch| stretch.is_ring)
    }

    pub(in crate::intervals) fn is_one_ring(&self) -> bool {
        matches!(self.stretches[..], [Stretch { is_ring: true, .. }])
    }

    /// Opens the circles that must be, and turns each [`BARRIER`] into the end of a stretch.
    pub(in crate::intervals) fn arrange(
        &mut self,
        circles: Circles,
        has_barriers: bool,
    ) -> Result<()> {
        let is_alone = self.stretches.len() == 1;
        for stretch in self.stretches.iter_mut().filter(|stretch| stretch.is_ring) {
            let labels = &mut self.labels[stretch.range.clone()];
            match circles {
                Circles::Opened { anchor } => {
                    let anchor = anchor.or(is_alone.then_some(0));
                    let at_anchor = anchor.and_then(|anchor| index_of(labels, anchor));
                    open_at(labels, at_anchor.unwrap_or_else(|| earliest(labels)));
                }
                Circles::Closed if has_barriers && labels.contains(&BARRIER) => {
                    labels.rotate_left(labels.iter().take_while(|&&each| each != BARRIER).count());
                }
                Circles::Closed => continue,
            }
            stretch.is_ring = false;
        }
        if has_barriers { self.split_at_barriers() } else { Ok(()) }
    }

    fn split_at_barriers(&mut self) -> Result<()> {
        let Self { labels, stretches, unsplit } = self;
        std::mem::swap(stretches, unsplit);
        stretches.clear();
        let mut kept = 0;
        for Stretch { range, is_ring } in unsplit.drain(..) {
            for index in range {
                if labels[index] == BARRIER {
                    end_at(stretches, kept, false)?;
                } else {
                    labels[kept] = labels[index];
                    kept += 1;
                }
            }
            end_at(stretches, kept, is_ring)?;
        }
        labels.truncate(kept);
        Ok(())
    }

    /// Ends a stretch of an arranged row at each change of strand, so that the common intervals
    /// are the same-sign ones.
    pub(in crate::intervals) fn split_strands(
        &mut self,
        is_reversed: impl Fn(i32) -> bool,
    ) -> Result<()> {
        let Self { labels, stretches, unsplit } = self;
        std::mem::swap(stretches, unsplit);
        stretches.clear();
        for Stretch { range, mut is_ring } in unsplit.drain(..) {
            let labels = &mut labels[range.clone()];
            let first = is_reversed(labels[0]);
            if is_ring
                && let Some(change) = labels.iter().position(|&each| is_reversed(each) != first)
            {
                labels.rotate_left(change);
                is_ring = false;
            }
            let mut end = range.start;
            for alike in labels.chunk_by(|&one, &next| is_reversed(one) == is_reversed(next)) {
                end += alike.len();
                end_at(stretches, end, is_ring)?;
            }
        }
        Ok(())
    }
}

#[inline]
fn end_at(stretches: &mut Vec<Stretch>, end: usize, is_ring: bool) -> Result<()> {
    let range = stretches.last().map_or(0, |last| last.range.end)..end;
    if range.is_empty() { Ok(()) } else { stretches.try_push(Stretch { range, is_ring }) }
}

/// Where the gene at `position` is among `labels`.
pub(in crate::intervals) fn index_of(labels: &[i32], position: usize) -> Option<usize> {
    const CHUNK: usize = 32;
    let label = position as i32 + 1;
    let is_it = |&each: &i32| (each == label) | (each == -label);
    // Without an early exit inside a chunk, the comparison runs in vectors.
    let lacks_it = |chunk: &&[i32; CHUNK]| !chunk.iter().fold(false, |any, each| any | is_it(each));
    let passed = labels.as_chunks::<CHUNK>().0.iter().take_while(lacks_it).count() * CHUNK;
    Some(passed + labels[passed..].iter().position(is_it)?)
}

/// Where the gene with the least position is; 0 if there are only barriers.
fn earliest(labels: &[i32]) -> usize {
    let position = labels.iter().map(|label| label.unsigned_abs().wrapping_sub(1)).min();
    position
        .filter(|&least| least != u32::MAX)
        .and_then(|least| index_of(labels, least as usize))
        .unwrap_or(0)
}

/// Makes a circle start with the gene at `index`, reading forward.
pub(in crate::intervals) fn open_at(circle: &mut [i32], index: usize) {
    if circle[index] >= 0 {
        return circle.rotate_left(index);
    }
    let (front, back) = circle.split_at_mut(index + 1);
    front.reverse();
    back.reverse();
    circle.iter_mut().for_each(|label| *label = -*label);
}
