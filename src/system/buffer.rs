//! An array of a fixed length, on huge pages if it is large.

use std::ops::{Deref, DerefMut};

use bytemuck::Zeroable;

use super::room::Room;
use crate::error::Result;

/// A `Box<[T]>` that is allocated fallibly. Every slot of its room holds an item.
pub(crate) struct Buffer<T>(Room<T>);

impl<T: Copy> Buffer<T> {
    /// Leaves the pages of a large buffer untouched until they are used.
    pub(crate) fn zeroed(len: usize) -> Result<Self>
    where
        T: Zeroable,
    {
        Ok(Self(Room::new(len, true)?))
    }

    #[inline(always)]
    pub(crate) fn filled(value: T, len: usize) -> Result<Self> {
        Self::collected((0..len).map(|_| value))
    }

    #[inline(always)]
    pub(crate) fn copied(source: &[T]) -> Result<Self> {
        Self::collected(source.iter().copied())
    }

    #[inline(always)]
    pub(crate) fn collected(source: impl ExactSizeIterator<Item = T>) -> Result<Self> {
        let mut room = Room::new(source.len(), false)?;
        let mut written = 0;
        for (slot, item) in room.slots_mut().iter_mut().zip(source) {
            slot.write(item);
            written += 1;
        }
        assert!(written == room.slots().len(), "an iterator is shorter than it said");
        Ok(Self(room))
    }
}

impl<T> Deref for Buffer<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        // SAFETY: every slot holds an item.
        unsafe { self.0.slots().assume_init_ref() }
    }
}

impl<T> DerefMut for Buffer<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: likewise.
        unsafe { self.0.slots_mut().assume_init_mut() }
    }
}
