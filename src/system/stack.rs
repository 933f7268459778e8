//! A stack whose room is reserved up front.

use std::ops::{Deref, DerefMut};

use super::room::Room;
use crate::error::Result;

/// Unlike that of a `Vec`, its `push` never allocates, so it cannot abort, and a loop can keep the
/// stack's length in a register. Room that is never used is never touched.
pub(crate) struct Stack<T> {
    room: Room<T>,
    /// The room has this many slots or more, and they hold items.
    len: usize,
}

impl<T: Copy> Stack<T> {
    #[inline(always)]
    pub(crate) fn new(capacity: usize) -> Result<Self> {
        Ok(Self { room: Room::new(capacity, false)?, len: 0 })
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, item: T) {
        self.room.slots_mut().get_mut(self.len).expect("a stack is full").write(item);
        self.len += 1;
    }

    /// Pushes `item` of each index below `count`.
    #[inline(always)]
    pub(crate) fn extend(&mut self, count: usize, item: impl Fn(usize) -> T) {
        for (index, slot) in self.room.slots_mut()[self.len..][..count].iter_mut().enumerate() {
            slot.write(item(index));
        }
        self.len += count;
    }

    /// Moves to a larger room if this one is full.
    #[inline(always)]
    pub(crate) fn try_push(&mut self, item: T) -> Result<()> {
        if self.len == self.room.slots().len() {
            self.grow()?;
        }
        self.push(item);
        Ok(())
    }

    #[cold]
    fn grow(&mut self) -> Result<()> {
        let mut larger = Room::new(2 * self.len + 1, false)?;
        larger.slots_mut()[..self.len].copy_from_slice(&self.room.slots()[..self.len]);
        self.room = larger;
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<T> {
        self.pop_if(|_| true)
    }

    #[inline(always)]
    pub(crate) fn pop_if(&mut self, condition: impl FnOnce(T) -> bool) -> Option<T> {
        let top = self.last().copied().filter(|&top| condition(top))?;
        self.len -= 1;
        Some(top)
    }

    #[inline(always)]
    pub(crate) fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }
}

impl<T> Deref for Stack<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        // SAFETY: by the rule on `len`.
        unsafe { self.room.slots().get_unchecked(..self.len).assume_init_ref() }
    }
}

impl<T> DerefMut for Stack<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: likewise.
        unsafe { self.room.slots_mut().get_unchecked_mut(..self.len).assume_init_mut() }
    }
}
