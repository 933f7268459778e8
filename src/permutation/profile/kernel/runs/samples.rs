//! The ranks of every eighth label: an eighth of the reference's table, at an eighth of its cost.

use crate::error::Result;
use crate::permutation::profile::Reference;
use crate::permutation::profile::lookup::SignedRank;
use crate::system::buffer::Buffer;
use crate::system::prefetch::prefetch;

/// A label is *sampled* if its magnitude is a multiple of this. With fewer samples, the runs that
/// have none cost more than is saved.
const SPACING: u32 = 8;

/// So many labels are tested at once, for the bits of a word.
const WORD: usize = 64;

pub(super) struct Samples {
    /// The smallest magnitude, divided by [`SPACING`].
    first: u32,
    /// For each sampled magnitude, the signed rank of its positive form. One that the reference
    /// lacks has zero.
    entries: Buffer<SignedRank>,
}

impl Samples {
    #[inline(always)]
    pub(super) fn new(reference: &Reference) -> Result<Self> {
        let first = reference.smallest() / SPACING;
        let entries = Buffer::zeroed(reference.span() / SPACING as usize + 2)?;
        let mut samples = Self { first, entries };
        let labels = &reference.strands().forwards()[..reference.genes()];
        // Entries are fetched a word of labels ahead, and written once they have arrived.
        let mut fetched = sampled_in(labels);
        for start in (0..labels.len()).step_by(WORD) {
            let later = labels.get(start + WORD..).unwrap_or_default();
            for offset in std::mem::replace(&mut fetched, samples.fetch(later)) {
                let (gene, label) = (SignedRank((start + offset) as i32), labels[start + offset]);
                let entry = samples.entry_of(label);
                samples.entries[entry] = gene.flipped_if_negative(label);
            }
        }
        Ok(samples)
    }

    #[inline(always)]
    fn entry_of(&self, label: i32) -> usize {
        (label.unsigned_abs() / SPACING).wrapping_sub(self.first) as usize
    }

    /// Starts to fetch the entries of the first few sampled `labels`, and gives their offsets.
    #[inline(always)]
    fn fetch(&self, labels: &[i32]) -> SetBits {
        let offsets = sampled_in(labels);
        for offset in offsets.clone() {
            prefetch(self.entries.as_ptr().wrapping_add(self.entry_of(labels[offset])));
        }
        offsets
    }

    /// The offset of the first sampled label. The next few are fetched, since they often follow.
    #[inline(always)]
    pub(super) fn first_in(&self, labels: &[i32]) -> Option<usize> {
        for start in (0..labels.len()).step_by(WORD) {
            if let Some(offset) = self.fetch(&labels[start..]).next() {
                return Some(start + offset);
            }
        }
        None
    }

    /// The signed rank of a sampled label, if the reference has it. Otherwise it may be any, so the
    /// caller compares the label with the reference's.
    #[inline(always)]
    pub(super) fn find(&self, label: i32) -> Option<SignedRank> {
        Some(self.entries.get(self.entry_of(label))?.flipped_if_negative(label))
    }
}

/// The offsets of the sampled ones among the first [`WORD`] of `labels`.
#[inline(always)]
fn sampled_in(labels: &[i32]) -> SetBits {
    #[inline(always)]
    fn bits(labels: &[i32]) -> u32 {
        let mut bits = 0;
        for (offset, &label) in labels.iter().enumerate() {
            bits |= u32::from((label as u32).is_multiple_of(SPACING)) << offset;
        }
        bits
    }
    // With a length that is known, the test runs in vectors.
    let (front, back) = match labels.first_chunk::<WORD>() {
        Some(word) => (bits(&word[..WORD / 2]), bits(&word[WORD / 2..])),
        None => {
            let (front, back) = labels.split_at(labels.len().min(WORD / 2));
            (bits(front), bits(back))
        }
    };
    SetBits(u64::from(front) | u64::from(back) << (WORD / 2))
}

/// The indices of a word's set bits, ascending.
#[derive(Clone)]
pub(super) struct SetBits(pub(super) u64);

impl Iterator for SetBits {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let lowest = (self.0 != 0).then(|| self.0.trailing_zeros() as usize)?;
        self.0 &= self.0 - 1;
        Some(lowest)
    }
}
