//! A vector that several handles can hold without copying it.

use std::fmt;
use std::ops::Deref;
use std::ptr::NonNull;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::memory::{boxed, copied, with_capacity};
use crate::error::Result;

/// An `Arc<Vec<T>>` that is copied on write. `Arc` itself aborts when memory runs out.
pub(crate) struct SharedVec<T> {
    block: Option<NonNull<Counted<T>>>,
}

struct Counted<T> {
    holders: AtomicUsize,
    items: Vec<T>,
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
    pub(crate) fn new(items: Vec<T>) -> Result<Self> {
        let block = boxed(Counted { holders: AtomicUsize::new(1), items })?;
        Ok(Self { block: Some(NonNull::from(Box::leak(block))) })
    }

    /// The items, if they can change in place.
    #[inline]
    fn own_items(&self) -> Option<&Vec<T>> {
        let Counted { holders, items } = self.counted()?;
        (holders.load(Ordering::Acquire) == 1).then_some(items)
    }

    /// Makes room to add `more` items in place. If the items have to move for that, their old
    /// buffer goes to `outgrown`, so pointers into it stay good.
    pub(crate) fn reserve_keeping(&mut self, more: usize, outgrown: &mut Vec<Self>) -> Result<()> {
        if self.own_items().is_none_or(|items| items.capacity() - items.len() < more) {
            let mut larger = with_capacity(self.len() + more.max(self.len()))?;
            larger.extend_from_slice(self);
            let larger = Self::new(larger)?;
            outgrown.try_reserve(1)?;
            outgrown.push(std::mem::replace(self, larger));
        }
        Ok(())
    }

    /// The items, which are copied first if they have another holder.
    #[inline]
    pub(crate) fn to_mut(&mut self) -> Result<&mut Vec<T>> {
        if self.own_items().is_none() {
            *self = Self::new(copied(self)?)?;
        }
        // SAFETY: there is a block, and this is its one holder.
        Ok(unsafe { &mut self.block.unwrap_unchecked().as_mut().items })
    }
}

impl<T> Default for SharedVec<T> {
    fn default() -> Self {
        Self { block: None }
    }
}

impl<T> Clone for SharedVec<T> {
    fn clone(&self) -> Self {
        if let Some(counted) = self.counted() {
            counted.holders.fetch_add(1, Ordering::Relaxed);
        }
        Self { block: self.block }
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
        self.counted().map_or(&[], |counted| &counted.items)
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
