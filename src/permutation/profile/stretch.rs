//! Consecutive pairs of a profile, as the sweep reads them.

use super::{Bounds, Pair};

#[derive(Clone, Copy)]
pub(crate) struct Stretch<'a> {
    first: u32,
    bounds: &'a [Bounds],
    flags: &'a [u8],
}

impl<'a> Stretch<'a> {
    /// The pairs from `first` on.
    #[inline(always)]
    pub(super) fn new(first: u32, bounds: &'a [Bounds], flags: &'a [u8]) -> Self {
        Self { first, bounds, flags: &flags[..bounds.len()] }
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        self.bounds.len()
    }

    #[inline(always)]
    pub(crate) fn before(self, index: usize) -> Self {
        Self::new(self.first, &self.bounds[..index], self.flags)
    }

    /// The pair's `t`, the pair, and the bounds of those before it.
    #[inline(always)]
    pub(crate) fn at(self, index: usize) -> (u32, Pair, &'a [Bounds]) {
        let pair = Pair::new(self.bounds[index], self.flags[index]);
        (self.first + index as u32, pair, &self.bounds[..index])
    }
}
