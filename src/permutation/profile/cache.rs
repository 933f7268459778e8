//! What the kernel does about cache misses.

use crate::system::prefetch::{prefetch, prefetch_for_later};

/// Up to this many genes, tables by rank or by label stay in cache.
pub(super) const CACHED_GENES: usize = 1 << 18;

/// Fetches what follows an order in memory, a little at a time while that order is worked on.
///
/// A short order is gone before the processor's own prefetching gets going. It is often a row of a
/// matrix, so the next row is worth fetching; if there is none, nothing is lost.
#[derive(Clone, Copy)]
pub(super) struct Lookahead {
    next: *const i32,
    end: *const i32,
}

impl Lookahead {
    /// The labels in a cache line.
    pub(super) const LINE: usize = 16;

    #[inline(always)]
    pub(super) fn after(labels: &[i32]) -> Self {
        let next = labels.as_ptr_range().end;
        // A longer order would push its own labels out of the cache.
        let fetched = if labels.len() <= 1 << 15 { labels.len() } else { 0 };
        Self { next, end: next.wrapping_add(fetched) }
    }

    #[inline(always)]
    pub(super) fn fetch(&mut self, lines: usize) {
        if self.next < self.end {
            for line in 0..lines {
                prefetch_for_later(self.next.wrapping_add(line * Self::LINE));
            }
            self.next = self.next.wrapping_add(lines * Self::LINE);
        }
    }
}

/// The indices at which a batch of items reaches into a table, and those of a few items more.
pub(super) struct Slots([u32; Self::BATCH + Self::AHEAD]);

impl Slots {
    pub(super) const BATCH: usize = 256;
    /// How far ahead a slot is fetched.
    const AHEAD: usize = 32;

    #[inline(always)]
    pub(super) fn new() -> Self {
        Self([0; _])
    }

    /// `items` goes on past the batch, if it can. This runs in vectors.
    #[inline(always)]
    pub(super) fn set<T: Copy>(&mut self, items: &[T], slot: impl Fn(T) -> u32) {
        for (own, &item) in self.0.iter_mut().zip(items) {
            *own = slot(item);
        }
    }

    /// Calls `visit` on the index and slot of each of the first `count` items, until it fails. If
    /// the table is large, it fetches the `address` of a later slot meanwhile.
    #[inline(always)]
    pub(super) fn each<T>(
        &self,
        count: usize,
        is_large: bool,
        address: impl Fn(u32) -> Option<*const T>,
        mut visit: impl FnMut(usize, u32) -> Option<()>,
    ) -> Option<()> {
        if count < Self::BATCH {
            for index in 0..count {
                visit(index, self.0[index])?;
            }
            return Some(());
        }
        // Unrolled, because the loop's own instructions are a good part of the work.
        for eight in 0..Self::BATCH / 8 {
            let first = 8 * eight;
            if is_large {
                for &later in &self.0[first + Self::AHEAD..][..8] {
                    if let Some(later) = address(later) {
                        prefetch(later);
                    }
                }
            }
            for offset in 0..8 {
                visit(first + offset, self.0[first + offset])?;
            }
        }
        Some(())
    }
}
