//! From a caller's labels to ranks, as the kernels see it: one small view for each kind of
//! reference, so that a kernel is compiled for each and chooses outside its loops.

use std::hint::cold_path;

use bytemuck::{Pod, Zeroable};

use super::lanes::LABEL_LANES;
use super::window;

/// A rank with a strand relative to the reference: `rank` forward, `!rank` reversed. Along a
/// stretch of the reference, read in either direction, it goes up by one at each gene.
#[repr(transparent)]
#[derive(Clone, Copy, PartialEq, Eq, Pod, Zeroable)]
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
    pub(super) fn flipped_if_negative(self, label: i32) -> Self {
        Self(self.0 ^ (label >> 31))
    }
}

pub(super) enum View<'a> {
    Consecutive(Consecutive),
    Direct(Direct<'a>),
    Hashed(Hashed<'a>),
}

impl View<'_> {
    pub(super) fn find(&self, label: i32) -> SignedRank {
        match self {
            Self::Consecutive(lookup) => lookup.find(label),
            Self::Direct(lookup) => lookup.find(label),
            Self::Hashed(lookup) => lookup.find(label),
        }
    }
}

/// A lookup has two stages, so that a batch can do the first in vectors and prefetch for the
/// second.
pub(super) trait Lookup: Copy {
    /// The index at which to look for `label`.
    fn home(self, label: i32) -> u32;

    /// The signed rank of `label`'s positive form.
    fn entry(self, home: u32, label: i32) -> SignedRank;

    /// The memory that [`Self::entry`] will read, if any.
    fn address(self, home: u32) -> Option<*const u8>;

    /// What an order would read from `label` on if it followed the reference. Where the reference
    /// ends, anything may follow. `None` if the label is unknown, or only [`Self::mirrored`] has
    /// it.
    fn expected(self, label: i32, gene: SignedRank) -> Option<[i32; LABEL_LANES]>;

    /// The same, for a reversed gene whose strand is not kept.
    fn mirrored(self, gene: SignedRank) -> Option<[i32; LABEL_LANES]>;

    #[inline(always)]
    fn find(self, label: i32) -> SignedRank {
        self.entry(self.home(label), label).flipped_if_negative(label)
    }
}

/// A reference that counts up from a positive label, as the paper's does. It needs no table.
#[derive(Clone, Copy)]
pub(super) struct Consecutive {
    pub(super) smallest: u32,
    pub(super) genes: u32,
}

impl Lookup for Consecutive {
    #[inline(always)]
    fn home(self, label: i32) -> u32 {
        label.unsigned_abs().wrapping_sub(self.smallest)
    }

    #[inline(always)]
    fn entry(self, home: u32, _: i32) -> SignedRank {
        if home < self.genes { SignedRank(home as i32) } else { SignedRank::UNKNOWN }
    }

    #[inline(always)]
    fn address(self, _: u32) -> Option<*const u8> {
        None
    }

    #[inline(always)]
    fn expected(self, label: i32, _: SignedRank) -> Option<[i32; LABEL_LANES]> {
        let is_known = self.home(label) < self.genes;
        is_known.then_some(std::array::from_fn(|index| label.wrapping_add(index as i32)))
    }

    #[inline(always)]
    fn mirrored(self, _: SignedRank) -> Option<[i32; LABEL_LANES]> {
        None
    }
}

/// No valid order holds this, so it ends a comparison with one.
pub(super) const NO_LABEL: i32 = i32::MIN;

/// The label of the same gene on the other strand. Label 0 has none.
#[inline(always)]
pub(super) fn opposite(label: i32) -> i32 {
    if label == 0 { NO_LABEL } else { label.wrapping_neg() }
}

/// The label of each signed rank from `-reversed` up: the start of the reference backwards with its
/// signs flipped, then all of it forwards, then [`LABEL_LANES`] of padding.
#[derive(Clone, Copy)]
pub(super) struct Strands<'a> {
    pub(super) labels: &'a [i32],
    /// All genes, or else at least [`LABEL_LANES`].
    pub(super) reversed: u32,
}

impl<'a> Strands<'a> {
    /// The reference, and the padding.
    #[inline(always)]
    pub(super) fn forwards(self) -> &'a [i32] {
        &self.labels[self.reversed as usize..]
    }

    #[inline(always)]
    pub(super) fn label(self, gene: SignedRank) -> Option<i32> {
        let &label = self.forwards().get(gene.rank())?;
        Some(if gene.is_reversed() { opposite(label) } else { label })
    }

    /// The labels from `gene` on, if they are kept in that direction.
    #[inline(always)]
    pub(super) fn kept(self, gene: SignedRank) -> Option<[i32; LABEL_LANES]> {
        window(self.labels, self.reversed.wrapping_add_signed(gene.0)).copied()
    }

    /// The same for any reversed gene.
    #[inline(always)]
    pub(super) fn mirrored(self, gene: SignedRank) -> Option<[i32; LABEL_LANES]> {
        let end = self.reversed + gene.rank() as u32 + 1;
        let forwards: &[i32; LABEL_LANES] = window(self.labels, end - LABEL_LANES as u32)?;
        let mut expected = [0; LABEL_LANES];
        for (expected, &label) in expected.iter_mut().zip(forwards.iter().rev()) {
            *expected = opposite(label);
        }
        Some(expected)
    }
}

/// An array, for magnitudes that lie close together.
#[derive(Clone, Copy)]
pub(super) struct Direct<'a> {
    pub(super) smallest: u32,
    pub(super) entries: &'a [SignedRank],
    pub(super) strands: Strands<'a>,
}

impl Lookup for Direct<'_> {
    #[inline(always)]
    fn home(self, label: i32) -> u32 {
        label.unsigned_abs().wrapping_sub(self.smallest)
    }

    #[inline(always)]
    fn entry(self, home: u32, _: i32) -> SignedRank {
        let Some(&entry) = self.entries.get(home as usize) else {
            cold_path();
            return SignedRank::UNKNOWN;
        };
        entry
    }

    #[inline(always)]
    fn address(self, home: u32) -> Option<*const u8> {
        Some(self.entries.as_ptr().wrapping_add(home as usize).cast())
    }

    #[inline(always)]
    fn expected(self, _: i32, gene: SignedRank) -> Option<[i32; LABEL_LANES]> {
        self.strands.kept(gene)
    }

    #[inline(always)]
    fn mirrored(self, gene: SignedRank) -> Option<[i32; LABEL_LANES]> {
        self.strands.mirrored(gene)
    }
}

/// A magnitude and its entry. A free slot's entry is unknown.
pub(super) type Slot = (u32, SignedRank);

/// Linear probing, for sparse magnitudes. The hash is seeded, so no input is slow every time.
#[derive(Clone, Copy)]
pub(super) struct Hashed<'a> {
    pub(super) seed: u64,
    pub(super) slots: &'a [Slot],
    pub(super) strands: Strands<'a>,
}

impl Hashed<'_> {
    /// The slot that holds `label`'s magnitude, or else the free one where it belongs.
    #[inline(always)]
    pub(super) fn slot(self, home: u32, label: i32) -> usize {
        let mut slot = home as usize;
        loop {
            let (held, entry) = self.slots[slot];
            if held == label.unsigned_abs() || entry == SignedRank::UNKNOWN {
                return slot;
            }
            slot = if slot + 1 == self.slots.len() { 0 } else { slot + 1 };
        }
    }
}

impl Lookup for Hashed<'_> {
    #[inline(always)]
    fn home(self, label: i32) -> u32 {
        const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
        let mixed = (u64::from(label.unsigned_abs()) ^ self.seed).wrapping_mul(GOLDEN_RATIO);
        let hash = (mixed ^ mixed >> 32).wrapping_mul(GOLDEN_RATIO) >> 32;
        ((hash * self.slots.len() as u64) >> 32) as u32
    }

    #[inline(always)]
    fn entry(self, home: u32, label: i32) -> SignedRank {
        self.slots[self.slot(home, label)].1
    }

    #[inline(always)]
    fn address(self, home: u32) -> Option<*const u8> {
        Some(self.slots.as_ptr().wrapping_add(home as usize).cast())
    }

    #[inline(always)]
    fn expected(self, _: i32, gene: SignedRank) -> Option<[i32; LABEL_LANES]> {
        self.strands.kept(gene)
    }

    #[inline(always)]
    fn mirrored(self, gene: SignedRank) -> Option<[i32; LABEL_LANES]> {
        self.strands.mirrored(gene)
    }
}
