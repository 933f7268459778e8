//! The smallest and largest rank of a stretch of genes.

use bytemuck::{Pod, Zeroable};

/// A range of ranks. The high end is stored inverted, so that one minimum over both lanes joins
/// two ranges, in a vector as well.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
pub(crate) struct Bounds {
    low: u32,
    inverted_high: u32,
}

impl Bounds {
    /// The range that changes no other when joined to it.
    pub(crate) const EMPTY: Self = Self::new(u32::MAX, 0);

    #[inline(always)]
    pub(crate) const fn new(low: u32, high: u32) -> Self {
        Self { low, inverted_high: !high }
    }

    /// Pair `t` and nothing else.
    #[inline(always)]
    pub(crate) fn of_pair(t: u32) -> Self {
        Self::new(t, t + 1)
    }

    #[inline(always)]
    pub(crate) fn low(self) -> u32 {
        self.low
    }

    #[inline(always)]
    pub(crate) fn high(self) -> u32 {
        !self.inverted_high
    }

    /// The smallest range that covers both.
    #[inline(always)]
    pub(crate) fn join(self, other: Self) -> Self {
        Self {
            low: self.low.min(other.low),
            inverted_high: self.inverted_high.min(other.inverted_high),
        }
    }
}
