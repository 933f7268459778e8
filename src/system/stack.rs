//! A stack whose room is reserved up front.

use std::mem::MaybeUninit;
use std::ops::{Deref, DerefMut, Range};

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

    /// Lends the free room to a loop that pushes.
    #[inline(always)]
    pub(crate) fn push_many(&mut self, push: impl FnOnce(&mut Top<'_, T>)) {
        let mut top = Top { slots: self.room.slots_mut(), len: self.len };
        push(&mut top);
        self.len = top.len;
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
        self.try_reserve(1)?;
        self.push(item);
        Ok(())
    }

    /// Likewise for several. Gives the indices that they get.
    #[inline(always)]
    pub(crate) fn try_append(&mut self, items: &[T]) -> Result<Range<usize>> {
        self.try_reserve(items.len())?;
        self.extend(items.len(), |index| items[index]);
        Ok(self.len - items.len()..self.len)
    }

    #[inline(always)]
    pub(crate) fn try_reserve(&mut self, count: usize) -> Result<()> {
        if count > self.room.slots().len() - self.len { self.grow(count) } else { Ok(()) }
    }

    #[cold]
    fn grow(&mut self, count: usize) -> Result<()> {
        let mut larger = Room::new(2 * self.len + count, false)?;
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

    #[inline(always)]
    pub(crate) fn retain(&mut self, is_kept: impl Fn(&T) -> bool) {
        let (items, mut len) = (&mut self[..], 0);
        for index in 0..items.len() {
            let item = items[index];
            (items[len], len) = (item, len + usize::from(is_kept(&item)));
        }
        self.truncate(len);
    }
}

/// As a local, a stack's length stays in a register.
pub(crate) struct Top<'a, T> {
    slots: &'a mut [MaybeUninit<T>],
    len: usize,
}

impl<T> Top<'_, T> {
    /// There is no branch, so it needs room for the item either way.
    #[inline(always)]
    pub(crate) fn push_if(&mut self, condition: bool, item: T) {
        self.slots[self.len].write(item);
        self.len += usize::from(condition);
    }
}

impl<T> Default for Stack<T> {
    fn default() -> Self {
        Self { room: Room::EMPTY, len: 0 }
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
