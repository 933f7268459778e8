//! A vector that several handles can hold without copying it.

use std::fmt;
use std::ops::Deref;
use std::ptr::NonNull;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::memory::{boxed, copied};
use crate::error::Result;

/// An `Arc<Vec<T>>` that is copied on write. `Arc` itself aborts when memory runs out.
pub(crate) struct SharedVec<T>(Option<NonNull<Counted<T>>>);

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
        self.0.map(|block| unsafe { block.as_ref() })
    }
}

impl<T: Copy> SharedVec<T> {
    /// The items, which are copied first if they have another holder.
    #[inline]
    pub(crate) fn to_mut(&mut self) -> Result<&mut Vec<T>> {
        if self.counted().is_none_or(|counted| counted.holders.load(Ordering::Acquire) > 1) {
            let own = boxed(Counted { holders: AtomicUsize::new(1), items: copied(self)? })?;
            *self = Self(Some(NonNull::from(Box::leak(own))));
        }
        // SAFETY: there is a block, and this is its one holder.
        Ok(unsafe { &mut self.0.unwrap_unchecked().as_mut().items })
    }
}

impl<T> Default for SharedVec<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T> Clone for SharedVec<T> {
    fn clone(&self) -> Self {
        if let Some(counted) = self.counted() {
            counted.holders.fetch_add(1, Ordering::Relaxed);
        }
        Self(self.0)
    }
}

impl<T> Drop for SharedVec<T> {
    fn drop(&mut self) {
        let is_last = |counted: &Counted<T>| counted.holders.fetch_sub(1, Ordering::AcqRel) == 1;
        if let Some(block) = self.0.filter(|_| self.counted().is_some_and(is_last)) {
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
