//! From a caller's labels to ranks, in O(n) memory whatever the labels are.

use std::hash::{BuildHasher, RandomState};

use crate::Result;
use crate::system::memory::{copied, filled};

/// A rank with a strand relative to the reference: `rank` forward, `!rank` reversed. Along a
/// stretch of the reference, read in either direction, it goes up by one at each gene.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct SignedRank(pub(super) i32);

impl SignedRank {
    /// Of a label that the reference lacks. Its rank is past any real one.
    pub(super) const UNKNOWN: Self = Self(i32::MAX);

    #[inline(always)]
    pub(super) fn rank(self) -> usize {
        (self.0 ^ (self.0 >> 31)) as u32 as usize
    }

    #[inline(always)]
    pub(super) fn is_reversed(self) -> bool {
        self.0 < 0
    }

    #[inline(always)]
    fn flipped_if_negative(self, label: i32) -> Self {
        Self(self.0 ^ (label >> 31))
    }
}

/// A map from the magnitude of each label to the signed rank of its positive form.
pub(super) trait LabelTable {
    fn get(&self, magnitude: u32) -> SignedRank;

    /// Gives the entry that was there before.
    fn replace(&mut self, magnitude: u32, entry: SignedRank) -> SignedRank;

    #[inline(always)]
    fn find(&self, label: i32) -> SignedRank {
        self.get(label.unsigned_abs()).flipped_if_negative(label)
    }

    /// Enters the reference. Fails with the two positions of the first repeated label.
    fn enter(&mut self, labels: &[i32]) -> std::result::Result<(), (usize, usize)> {
        for (rank, &label) in labels.iter().enumerate() {
            let entry = SignedRank(rank as i32).flipped_if_negative(label);
            let earlier = self.replace(label.unsigned_abs(), entry);
            if earlier != SignedRank::UNKNOWN {
                return Err((earlier.rank(), rank));
            }
        }
        Ok(())
    }
}

/// An array, for magnitudes that lie close together.
pub(super) struct DirectTable {
    smallest: u32,
    entries: Vec<SignedRank>,
}

impl LabelTable for DirectTable {
    #[inline(always)]
    fn get(&self, magnitude: u32) -> SignedRank {
        let index = magnitude.wrapping_sub(self.smallest) as usize;
        self.entries.get(index).copied().unwrap_or(SignedRank::UNKNOWN)
    }

    #[inline(always)]
    fn replace(&mut self, magnitude: u32, entry: SignedRank) -> SignedRank {
        std::mem::replace(&mut self.entries[(magnitude - self.smallest) as usize], entry)
    }
}

/// Linear probing, for sparse magnitudes. The hash is seeded, so no input is slow every time.
pub(super) struct HashedTable {
    seed: u64,
    slots: Vec<(u32, SignedRank)>,
}

impl HashedTable {
    /// Probes stay short in a table that is at most a third full.
    const SLOTS_PER_LABEL: usize = 3;

    /// The slot that holds `magnitude`, or else the free one where it belongs.
    #[inline(always)]
    fn slot(&self, magnitude: u32) -> usize {
        const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
        let mixed = (u64::from(magnitude) ^ self.seed).wrapping_mul(GOLDEN_RATIO);
        let hash = (mixed ^ mixed >> 32).wrapping_mul(GOLDEN_RATIO) >> 32;
        let mut slot = ((hash * self.slots.len() as u64) >> 32) as usize;
        loop {
            let (held, entry) = self.slots[slot];
            if held == magnitude || entry == SignedRank::UNKNOWN {
                return slot;
            }
            slot = if slot + 1 == self.slots.len() { 0 } else { slot + 1 };
        }
    }
}

impl LabelTable for HashedTable {
    #[inline(always)]
    fn get(&self, magnitude: u32) -> SignedRank {
        self.slots[self.slot(magnitude)].1
    }

    #[inline(always)]
    fn replace(&mut self, magnitude: u32, entry: SignedRank) -> SignedRank {
        let slot = self.slot(magnitude);
        std::mem::replace(&mut self.slots[slot], (magnitude, entry)).1
    }
}

/// The table that suits a reference's labels. Kernels match on it once, outside their loops.
pub(super) enum Labels {
    Direct(DirectTable),
    Hashed(HashedTable),
}

impl Labels {
    /// An empty table for `count` magnitudes from `smallest` to `largest`.
    pub(super) fn new(count: usize, smallest: u32, largest: u32) -> Result<Self> {
        let span = (largest - smallest) as usize + 1;
        let slots = count * HashedTable::SLOTS_PER_LABEL;
        // A slot takes the memory of two entries, so the smaller table wins.
        Ok(if span / 2 <= slots {
            Self::Direct(DirectTable { smallest, entries: filled(SignedRank::UNKNOWN, span)? })
        } else {
            let seed = RandomState::new().hash_one(count);
            Self::Hashed(HashedTable { seed, slots: filled((0, SignedRank::UNKNOWN), slots)? })
        })
    }

    pub(super) fn try_clone(&self) -> Result<Self> {
        Ok(match self {
            Self::Direct(table) => {
                Self::Direct(DirectTable { entries: copied(&table.entries)?, ..*table })
            }
            Self::Hashed(table) => {
                Self::Hashed(HashedTable { slots: copied(&table.slots)?, ..*table })
            }
        })
    }

    pub(super) fn enter(&mut self, labels: &[i32]) -> std::result::Result<(), (usize, usize)> {
        match self {
            Self::Direct(table) => table.enter(labels),
            Self::Hashed(table) => table.enter(labels),
        }
    }

    pub(super) fn find(&self, label: i32) -> SignedRank {
        match self {
            Self::Direct(table) => table.find(label),
            Self::Hashed(table) => table.find(label),
        }
    }
}
