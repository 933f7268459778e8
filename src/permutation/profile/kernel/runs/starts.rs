//! Numbers the runs of an order by where they start in the reference, in two bits a gene.
//!
//! A table by that number is as short as the list of runs. A table by rank would take a cache miss
//! for each run, and touch all its pages however few they are.

use bytemuck::{Pod, Zeroable};

use crate::error::Result;
use crate::system::buffer::Buffer;

/// 32 ranks.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Word {
    is_start: u32,
    starts_before: u32,
}

pub(super) struct Starts {
    words: Buffer<Word>,
}

impl Starts {
    pub(super) fn new(genes: usize) -> Result<Self> {
        Ok(Self { words: Buffer::zeroed(genes.div_ceil(32))? })
    }

    /// Replaces the starts. One that is far past the last gene is left out.
    #[inline(always)]
    pub(super) fn set(&mut self, ranks: impl Iterator<Item = u32>) {
        self.words.fill(Word::zeroed());
        for rank in ranks {
            if let Some(word) = self.words.get_mut(rank as usize / 32) {
                word.is_start |= 1 << (rank % 32);
            }
        }
        let mut total = 0;
        for word in &mut *self.words {
            word.starts_before = total;
            total += word.is_start.count_ones();
        }
    }

    /// The number of starts below `rank`, if it is one itself.
    #[inline(always)]
    pub(super) fn number(&self, rank: usize) -> Option<usize> {
        let (word, bit) = (self.words.get(rank / 32)?, 1 << (rank % 32));
        let below = word.starts_before + (word.is_start & (bit - 1)).count_ones();
        (word.is_start & bit != 0).then_some(below as usize)
    }
}
