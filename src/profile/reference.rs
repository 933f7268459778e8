//! The first order, by which all others are relabelled.

use super::diagnosis;
use super::labels::{Labels, SignedRank};
use crate::Result;
use crate::system::memory::{copied, with_capacity};

/// The most genes that an order may have: 2³⁰.
pub const MAX_GENES: usize = 1 << 30;

/// How far past its end [`Reference::labels_from`] may be read.
pub(super) const PADDING: usize = 32;

/// No valid order holds this, so it ends a comparison with one.
const NO_LABEL: i32 = i32::MIN;

pub(crate) struct Reference {
    genes: usize,
    /// The label of each signed rank from `-genes` up: the reference backwards with its signs
    /// flipped, then forwards, then padding.
    strands: Vec<i32>,
    /// The rank of label 0, which has no reversed form.
    zero_rank: Option<usize>,
    table: Labels,
}

impl Reference {
    /// Refuses an order by its length alone, so before any of it is read.
    #[inline]
    pub(crate) fn check_length(reference: Option<&Self>, genes: usize, order: u64) -> Result<()> {
        let expected = reference.map_or(genes.clamp(1, MAX_GENES), Self::genes);
        if genes == expected { Ok(()) } else { Err(diagnosis::length(order, genes, expected)) }
    }

    pub(crate) fn new(labels: &[i32]) -> Result<Self> {
        let genes = labels.len();
        Self::check_length(None, genes, 0)?;
        let magnitudes = labels.iter().map(|label| label.unsigned_abs());
        let (smallest, largest) =
            magnitudes.fold((u32::MAX, 0), |(low, high), each| (low.min(each), high.max(each)));
        if largest == NO_LABEL.unsigned_abs() {
            let position = labels.iter().take_while(|&&label| label != NO_LABEL).count();
            return Err(diagnosis::invalid_label(0, position));
        }
        let mut table = Labels::new(genes, smallest, largest)?;
        table.enter(labels).map_err(|(first, again)| diagnosis::repeat(0, labels, first, again))?;

        let mut strands = with_capacity(2 * genes + PADDING)?;
        strands.extend(labels.iter().rev().map(|label| -label));
        strands.extend_from_slice(labels);
        strands.extend_from_slice(&[NO_LABEL; PADDING]);
        let zero_rank = (smallest == 0).then(|| table.find(0).rank());
        if let Some(rank) = zero_rank {
            strands[genes - 1 - rank] = NO_LABEL;
        }
        Ok(Self { genes, strands, zero_rank, table })
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        Ok(Self { strands: copied(&self.strands)?, table: self.table.try_clone()?, ..*self })
    }

    pub(crate) fn genes(&self) -> usize {
        self.genes
    }

    /// The order as it was given.
    pub(crate) fn labels(&self) -> &[i32] {
        &self.strands[self.genes..2 * self.genes]
    }

    /// What an order would read from `first` on if it followed the reference. Empty if `first` is
    /// unknown.
    #[inline(always)]
    pub(super) fn labels_from(&self, first: SignedRank) -> &[i32] {
        self.strands.get(self.genes.wrapping_add_signed(first.0 as isize)..).unwrap_or(&[])
    }

    pub(super) fn zero_rank(&self) -> Option<usize> {
        self.zero_rank
    }

    #[inline(always)]
    pub(super) fn table(&self) -> &Labels {
        &self.table
    }
}
