//! A stack whose room is reserved up front.

use std::ops::{Deref, DerefMut};

use super::memory::with_capacity;
use crate::error::Result;

/// Unlike a `Vec` it has no path that allocates, so a push cannot abort, and a loop can keep the
/// stack's length in a register. Room that is never used is never touched.
pub(crate) struct Stack<T>(Vec<T>);

impl<T: Copy> Stack<T> {
    #[inline(always)]
    pub(crate) fn new(capacity: usize) -> Result<Self> {
        Ok(Self(with_capacity(capacity)?))
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, item: T) {
        assert!(self.0.len() != self.0.capacity(), "a stack is full");
        self.0.push(item);
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<T> {
        self.0.pop()
    }

    #[inline(always)]
    pub(crate) fn pop_if(&mut self, condition: impl FnOnce(T) -> bool) -> Option<T> {
        self.0.pop_if(|top| condition(*top))
    }

    #[inline(always)]
    pub(crate) fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }

    pub(crate) fn into_vec(self) -> Vec<T> {
        self.0
    }
}

impl<T> Deref for Stack<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> DerefMut for Stack<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}
