//! A vector that several handles can hold without copying it.

use std::fmt;
use std::ops::{Deref, Range};
use std::ptr::NonNull;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::buffer::Buffer;
use super::memory::{boxed, copied, with_capacity};
use crate::error::Result;

/// An `Arc<Vec<T>>` that is copied on write. `Arc` itself aborts when memory runs out.
pub(crate) struct SharedVec<T> {
    block: Option<NonNull<Counted<T>>>,
    /// Its part of a packed block.
    part: Range<u32>,
}

struct Counted<T> {
    holders: AtomicUsize,
    items: Items<T>,
}

enum Items<T> {
    Growable(Vec<T>),
    /// Those of many vectors, end to end, so that they can lie on huge pages.
    Packed(Buffer<T>),
}

// SAFETY: as for `Arc`: the count is atomic, and the items change only under their one holder.
unsafe impl<T: Send + Sync> Send for SharedVec<T> {}
// SAFETY: likewise.
unsafe impl<T: Send + Sync> Sync for SharedVec<T> {}

impl<T> SharedVec<T> {
    #[inline]
    fn counted(&self) -> Option<&Counted<T>> {
        // SAFETY: the block lives while it has a holder.
        self.block.map(|block| unsafe { block.as_ref() })
    }
}

impl<T: Copy> SharedVec<T> {
    fn new(items: Items<T>, part: Range<u32>) -> Result<Self> {
        let block = boxed(Counted { holders: AtomicUsize::new(1), items })?;
        Ok(Self { block: Some(NonNull::from(Box::leak(block))), part })
    }

    /// Makes a vector of each of these parts of `items`, without a copy.
    pub(crate) fn packed(
        items: Buffer<T>,
        parts: impl Iterator<Item = Range<u32>>,
    ) -> Result<impl Iterator<Item = Self>> {
        let whole = Self::new(Items::Packed(items), 0..0)?;
        Ok(parts.map(move |part| {
            let mut vector = whole.clone();
            vector.part = part;
            vector
        }))
    }

    /// The items, if they can change in place.
    #[inline]
    fn own_items(&self) -> Option<&Vec<T>> {
        match self.counted()? {
            Counted { holders, items: Items::Growable(items) } => {
                (holders.load(Ordering::Acquire) == 1).then_some(items)
            }
            Counted { items: Items::Packed(_), .. } => None,
        }
    }

    /// Makes room to add `more` items in place. If the items have to move for that, their old
    /// buffer goes to `outgrown`, so pointers into it stay good.
    pub(crate) fn reserve_keeping(&mut self, more: usize, outgrown: &mut Vec<Self>) -> Result<()> {
        if self.own_items().is_none_or(|items| items.capacity() - items.len() < more) {
            let mut larger = with_capacity(self.len() + more.max(self.len()))?;
            larger.extend_from_slice(self);
            let larger = Self::new(Items::Growable(larger), 0..0)?;
            outgrown.try_reserve(1)?;
            outgrown.push(std::mem::replace(self, larger));
        }
        Ok(())
    }

    /// The items, which are copied first if they are packed or have another holder.
    #[inline]
    pub(crate) fn to_mut(&mut self) -> Result<&mut Vec<T>> {
        if self.own_items().is_none() {
            *self = Self::new(Items::Growable(copied(self)?), 0..0)?;
        }
        // SAFETY: there is a block, and this is its one holder.
        match unsafe { &mut self.block.unwrap_unchecked().as_mut().items } {
            Items::Growable(items) => Ok(items),
            Items::Packed(_) => unreachable!("they have been copied"),
        }
    }
}

impl<T> Default for SharedVec<T> {
    fn default() -> Self {
        Self { block: None, part: 0..0 }
    }
}

impl<T> Clone for SharedVec<T> {
    fn clone(&self) -> Self {
        if let Some(counted) = self.counted() {
            counted.holders.fetch_add(1, Ordering::Relaxed);
        }
        Self { block: self.block, part: self.part.clone() }
    }
}

impl<T> Drop for SharedVec<T> {
    fn drop(&mut self) {
        let is_last = |counted: &Counted<T>| counted.holders.fetch_sub(1, Ordering::AcqRel) == 1;
        if let Some(block) = self.block.filter(|_| self.counted().is_some_and(is_last)) {
            // SAFETY: the block came from a `Box`, and has no other holder.
            drop(unsafe { Box::from_raw(block.as_ptr()) });
        }
    }
}

impl<T> Deref for SharedVec<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        match self.counted().map(|counted| &counted.items) {
            None => &[],
            Some(Items::Growable(items)) => items,
            Some(Items::Packed(items)) => &items[self.part.start as usize..self.part.end as usize],
        }
    }
}

impl<T: fmt::Debug> fmt::Debug for SharedVec<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&**self, formatter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_write_leaves_other_holders_alone() {
        let mut first = SharedVec::default();
        first.to_mut().unwrap().extend([1, 2]);
        let second = first.clone();
        assert_eq!(first.as_ptr(), second.as_ptr());
        first.to_mut().unwrap().push(3);
        assert_eq!((&*first, &*second), (&[1, 2, 3][..], &[1, 2][..]));
    }
}
