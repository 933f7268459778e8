//! A list of items for each gene, in two vectors.

use crate::error::Result;
use crate::system::memory::filled;

pub(super) struct Buckets<T> {
    /// Group after group.
    items: Vec<T>,
    /// Where each group starts, and where the last ends.
    starts: Vec<u32>,
}

impl<T: Copy + Default> Buckets<T> {
    /// Sorts fewer than 2³² items by their keys, which are below `keys`, and keeps the order of each
    /// group.
    pub(super) fn new(keys: usize, keyed: impl Iterator<Item = (u32, T)> + Clone) -> Result<Self> {
        // Each group counts two places on, so that filling it leaves its end at the next's start.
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

    #[inline]
    pub(super) fn of(&self, key: u32) -> &[T] {
        &self.items[self.starts[key as usize] as usize..self.starts[key as usize + 1] as usize]
    }
}
