//! Consecutive pairs of a profile, as the sweep reads them.

use super::{Bounds, Pair};

#[derive(Clone, Copy)]
pub(crate) struct Section<'a> {
    first: u32,
    bounds: &'a [Bounds],
    flags: &'a [u8],
}

impl<'a> Section<'a> {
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

    /// How many of the last pairs pass `test`, which is also given their `t`; up to `most`.
    ///
    /// Not inlined, so that the sweep's own loop keeps its registers.
    #[inline(never)]
    pub(crate) fn count_back(self, most: usize, test: impl Fn(u32, Pair) -> bool) -> usize {
        const CHUNK: usize = 16;
        let (floor, mut end) = (self.len() - most, self.len());
        while end >= floor + CHUNK {
            let first = end - CHUNK;
            let (bounds, flags) = (&self.bounds[first..end], &self.flags[first..end]);
            let passes =
                |at| test(self.first + (first + at) as u32, Pair::new(bounds[at], flags[at]));
            // Without an early exit inside a chunk, the test runs in vectors.
            if !(0..CHUNK).fold(true, |all, at| all & passes(at)) {
                break;
            }
            end = first;
        }
        let rest = (floor..end).rev().map(|index| self.at(index));
        self.len() - end + rest.take_while(|&(t, pair, _)| test(t, pair)).count()
    }

    /// The pair's `t`, the pair, and the bounds of those before it.
    #[inline(always)]
    pub(crate) fn at(self, index: usize) -> (u32, Pair, &'a [Bounds]) {
        let pair = Pair::new(self.bounds[index], self.flags[index]);
        (self.first + index as u32, pair, &self.bounds[..index])
    }
}
