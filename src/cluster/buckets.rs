//! A list of items for each key, such as a gene, in two vectors.

use std::ops::Range;

use crate::error::Result;
use crate::system::memory::{TryGrow, filled, with_capacity};

/// It holds fewer than 2³² items.
pub(super) struct Buckets<T> {
    /// Bucket after bucket.
    items: Vec<T>,
    /// Where each bucket starts, and where the last ends.
    starts: Vec<u32>,
}

impl<T: Copy + Default> Buckets<T> {
    /// Sorts items by their keys, which are below `keys`, and keeps the order within each bucket.
    pub(super) fn new(keys: usize, keyed: impl Iterator<Item = (u32, T)> + Clone) -> Result<Self> {
        // Each bucket counts two entries on, so that filling it leaves its end at the next's start.
        let mut starts = filled(0, keys + 2)?;
        keyed.clone().for_each(|(key, _)| starts[key as usize + 2] += 1);
        (1..starts.len()).for_each(|key| starts[key] += starts[key - 1]);
        let mut items = filled(T::default(), starts[keys + 1] as usize)?;
        keyed.for_each(|(key, item)| {
            let next = &mut starts[key as usize + 1];
            items[*next as usize] = item;
            *next += 1;
        });
        Ok(Self { items, starts })
    }
}

impl<T: Copy> Buckets<T> {
    /// To be filled in the order of the keys, by [`extend`](Self::extend) and
    /// [`close`](Self::close).
    pub(super) fn with_capacity(keys: usize, items: usize) -> Result<Self> {
        let mut starts = with_capacity(keys + 1)?;
        starts.push(0);
        Ok(Self { items: with_capacity(items)?, starts })
    }

    #[inline]
    pub(super) fn extend(&mut self, items: &[T]) -> Result<()> {
        self.items.try_append(items).map(drop)
    }

    /// Ends a bucket, so that later items go to the next.
    #[inline]
    pub(super) fn close(&mut self) -> Result<()> {
        self.starts.try_push(self.items.len() as u32)
    }

    /// The indices that a bucket's items have among all.
    #[inline]
    pub(super) fn range_of(&self, key: u32) -> Range<usize> {
        self.starts[key as usize] as usize..self.starts[key as usize + 1] as usize
    }

    #[inline]
    pub(super) fn of(&self, key: u32) -> &[T] {
        &self.items[self.range_of(key)]
    }

    /// Bucket after bucket.
    pub(super) fn items(&self) -> &[T] {
        &self.items
    }
}
