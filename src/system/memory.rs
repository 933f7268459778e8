//! Fallible allocation. `vec!`, `push` past capacity, `collect` and `clone` abort when memory runs
//! out, so the library uses these instead.

use std::alloc::{self, Layout};
use std::mem::MaybeUninit;
use std::ops::Range;

use bytemuck::Zeroable;

use crate::error::{Error, Result};

/// An empty vector that takes `capacity` pushes without allocating.
pub(crate) fn with_capacity<T>(capacity: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(capacity)?;
    Ok(items)
}

pub(crate) fn filled<T: Copy>(value: T, len: usize) -> Result<Vec<T>> {
    let mut items = with_capacity(len)?;
    items.resize(len, value);
    Ok(items)
}

/// Unlike [`filled`], leaves the pages of a large vector untouched until they are used.
pub(crate) fn zeroed<T: Zeroable>(len: usize) -> Result<Vec<T>> {
    bytemuck::try_zeroed_vec(len).map_err(|()| Error::OUT_OF_MEMORY)
}

pub(crate) fn copied<T: Copy>(source: &[T]) -> Result<Vec<T>> {
    let mut items = with_capacity(source.len())?;
    items.extend_from_slice(source);
    Ok(items)
}

pub(crate) fn collected<T>(source: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
    let mut items = with_capacity(source.len())?;
    items.extend(source);
    Ok(items)
}

/// Collects items whose making can fail, or whose number is unknown.
pub(crate) fn try_collected<T>(source: impl Iterator<Item = Result<T>>) -> Result<Vec<T>> {
    let mut items = with_capacity(source.size_hint().0)?;
    for item in source {
        items.try_push(item?)?;
    }
    Ok(items)
}

/// `Box::new`, but fallible.
pub(crate) fn boxed<T>(value: T) -> Result<Box<T>> {
    const { assert!(size_of::<T>() > 0) };
    // SAFETY: the layout is not empty. A block of `T`'s layout from the global allocator, holding
    // a `T`, is what a `Box` owns.
    unsafe {
        let block = alloc::alloc(Layout::new::<T>()).cast::<T>();
        if block.is_null() {
            return Err(Error::OUT_OF_MEMORY);
        }
        block.write(value);
        Ok(Box::from_raw(block))
    }
}

pub(crate) trait TryGrow<T> {
    fn try_push(&mut self, item: T) -> Result<()>;

    /// Gives the indices that the items get.
    fn try_append(&mut self, items: &[T]) -> Result<Range<usize>>
    where
        T: Copy;

    /// Lends room for `most` more items to a loop that pushes some.
    fn try_push_some(&mut self, most: usize, push: impl FnOnce(&mut Spare<'_, T>)) -> Result<()>
    where
        T: Copy;

    /// Adds copies of `value` until there are at least `len` items.
    fn try_lengthen(&mut self, value: T, len: usize) -> Result<()>
    where
        T: Copy;

    /// Replaces the contents with `len` copies of `value`, reusing the allocation.
    fn try_refill(&mut self, value: T, len: usize) -> Result<()>
    where
        T: Copy;
}

impl<T> TryGrow<T> for Vec<T> {
    #[inline]
    fn try_push(&mut self, item: T) -> Result<()> {
        if self.len() == self.capacity() {
            self.try_reserve(1)?;
        }
        self.push(item);
        Ok(())
    }

    #[inline]
    fn try_append(&mut self, items: &[T]) -> Result<Range<usize>>
    where
        T: Copy,
    {
        self.try_reserve(items.len())?;
        self.extend_from_slice(items);
        Ok(self.len() - items.len()..self.len())
    }

    #[inline(always)]
    fn try_push_some(&mut self, most: usize, push: impl FnOnce(&mut Spare<'_, T>)) -> Result<()>
    where
        T: Copy,
    {
        self.try_reserve(most)?;
        let mut spare = Spare { slots: self.spare_capacity_mut(), len: 0 };
        push(&mut spare);
        let pushed = spare.len;
        // SAFETY: so many of the spare slots have been written.
        unsafe { self.set_len(self.len() + pushed) };
        Ok(())
    }

    #[inline]
    fn try_lengthen(&mut self, value: T, len: usize) -> Result<()>
    where
        T: Copy,
    {
        if self.len() < len {
            self.try_reserve(len - self.len())?;
            self.resize(len, value);
        }
        Ok(())
    }

    fn try_refill(&mut self, value: T, len: usize) -> Result<()>
    where
        T: Copy,
    {
        self.clear();
        self.try_lengthen(value, len)
    }
}

/// The room after a vector's items. As a local, its length stays in a register.
pub(crate) struct Spare<'a, T> {
    slots: &'a mut [MaybeUninit<T>],
    len: usize,
}

impl<T> Spare<'_, T> {
    /// There is no branch, so it needs room for the item either way.
    #[inline(always)]
    pub(crate) fn push_if(&mut self, condition: bool, item: T) {
        self.slots[self.len].write(item);
        self.len += usize::from(condition);
    }
}
