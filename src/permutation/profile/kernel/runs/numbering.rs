//! Numbers the members of a sparse set in ascending order, in two bits for each possible member.
//!
//! A table by that number is as short as the set. A table by the member itself would take a cache
//! miss for each, and touch all its pages however few they are.

use bytemuck::{Pod, Zeroable};

use crate::error::Result;
use crate::system::buffer::Buffer;

/// 32 possible members.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Word {
    is_member: u32,
    members_before: u32,
}

pub(super) struct Numbering {
    words: Buffer<Word>,
}

impl Numbering {
    /// For members below `limit`.
    pub(super) fn new(limit: usize) -> Result<Self> {
        Ok(Self { words: Buffer::zeroed(limit.div_ceil(32))? })
    }

    /// Replaces the members. One that is far past the limit is left out.
    #[inline(always)]
    pub(super) fn set(&mut self, members: impl Iterator<Item = u32>) {
        self.words.fill(Word::zeroed());
        for member in members {
            if let Some(word) = self.words.get_mut(member as usize / 32) {
                word.is_member |= 1 << (member % 32);
            }
        }
        let mut total = 0;
        for word in &mut *self.words {
            word.members_before = total;
            total += word.is_member.count_ones();
        }
    }

    /// The number of members below `value`, if it is one itself.
    #[inline(always)]
    pub(super) fn number(&self, value: usize) -> Option<usize> {
        let (word, bit) = (self.words.get(value / 32)?, 1 << (value % 32));
        let below = word.members_before + (word.is_member & (bit - 1)).count_ones();
        (word.is_member & bit != 0).then_some(below as usize)
    }
}
