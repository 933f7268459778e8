//! One genome's shared genes, with the points where intervals must end.

use std::ops::Range;

use crate::error::Result;
use crate::system::memory::TryGrow;

/// In place of a label while an order is being written: no interval runs across this point.
pub(in crate::intervals) const BARRIER: i32 = 0;

/// The position of the gene with this label.
#[inline]
pub(in crate::intervals) fn position_of(label: i32) -> usize {
    // `abs` compiles to a branch here, which random strands mispredict.
    let sign = label >> 31;
    ((label ^ sign) + !sign) as u32 as usize
}

/// A chromosome, or the part of one between two barriers. No interval leaves it.
#[derive(Clone)]
pub(in crate::intervals) struct Fragment {
    /// Its part of [`GeneOrder::labels`].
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

/// A genome's shared genes. It is written as the genome is, one chromosome at a time, and then
/// [arranged](Self::arrange).
#[derive(Default)]
pub(in crate::intervals) struct GeneOrder {
    /// Each gene's position plus 1, negative if it reads against the reference.
    pub(in crate::intervals) labels: Vec<i32>,
    /// None is empty, and they tile `labels` in order.
    pub(in crate::intervals) fragments: Vec<Fragment>,
    /// Scratch: the fragments that are being split.
    unsplit: Vec<Fragment>,
}

impl GeneOrder {
    /// Empties the order, and makes room for this many labels.
    pub(in crate::intervals) fn restart(&mut self, labels: usize) -> Result<()> {
        self.labels.clear();
        self.fragments.clear();
        Ok(self.labels.try_reserve(labels)?)
    }

    pub(in crate::intervals) fn copy_from(&mut self, other: &Self) -> Result<()> {
        self.restart(other.labels.len())?;
        self.fragments.try_reserve(other.fragments.len())?;
        self.labels.extend_from_slice(&other.labels);
        self.fragments.extend_from_slice(&other.fragments);
        Ok(())
    }

    /// Makes a fragment of the labels that are in none yet, if there are any.
    #[inline]
    pub(in crate::intervals) fn end_fragment(&mut self, is_ring: bool) -> Result<()> {
        end_at(&mut self.fragments, self.labels.len(), is_ring)
    }

    /// The labels of each fragment, and whether it is a ring.
    pub(in crate::intervals) fn by_fragment(&self) -> impl Iterator<Item = (&[i32], bool)> + Clone {
        self.fragments.iter().map(|each| (&self.labels[each.range.clone()], each.is_ring))
    }

    pub(in crate::intervals) fn has_ring(&self) -> bool {
        self.fragments.iter().any(|fragment| fragment.is_ring)
    }

    pub(in crate::intervals) fn is_one_ring(&self) -> bool {
        matches!(self.fragments[..], [Fragment { is_ring: true, .. }])
    }

    fn is_tiled(&self) -> bool {
        let follows = |end: usize, each: &Fragment| {
            (each.range.start == end && !each.range.is_empty()).then_some(each.range.end)
        };
        self.fragments.iter().try_fold(0, follows) == Some(self.labels.len())
    }

    /// Opens the circles that must be, and turns each [`BARRIER`] into the end of a fragment.
    pub(in crate::intervals) fn arrange(
        &mut self,
        circles: Circles,
        has_barriers: bool,
    ) -> Result<()> {
        debug_assert!(self.is_tiled());
        let is_alone = self.fragments.len() == 1;
        for fragment in self.fragments.iter_mut().filter(|fragment| fragment.is_ring) {
            let labels = &mut self.labels[fragment.range.clone()];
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
            fragment.is_ring = false;
        }
        if has_barriers { self.split_at_barriers() } else { Ok(()) }
    }

    fn split_at_barriers(&mut self) -> Result<()> {
        let Self { labels, fragments, unsplit } = self;
        std::mem::swap(fragments, unsplit);
        fragments.clear();
        let mut kept = 0;
        for Fragment { range, is_ring } in unsplit.drain(..) {
            for index in range {
                if labels[index] == BARRIER {
                    end_at(fragments, kept, false)?;
                } else {
                    labels[kept] = labels[index];
                    kept += 1;
                }
            }
            end_at(fragments, kept, is_ring)?;
        }
        labels.truncate(kept);
        Ok(())
    }

    /// Ends a fragment of an arranged order at each change of strand, so that the common intervals
    /// are the same-sign ones.
    pub(in crate::intervals) fn split_strands(
        &mut self,
        is_reversed: impl Fn(i32) -> bool,
    ) -> Result<()> {
        let Self { labels, fragments, unsplit } = self;
        std::mem::swap(fragments, unsplit);
        fragments.clear();
        for Fragment { range, mut is_ring } in unsplit.drain(..) {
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
                end_at(fragments, end, is_ring)?;
            }
        }
        Ok(())
    }
}

#[inline]
fn end_at(fragments: &mut Vec<Fragment>, end: usize, is_ring: bool) -> Result<()> {
    let range = fragments.last().map_or(0, |last| last.range.end)..end;
    if range.is_empty() { Ok(()) } else { fragments.try_push(Fragment { range, is_ring }) }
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
