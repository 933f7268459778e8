//! The gene copies whose chain of the cluster at hand has been followed.

use std::ops::Range;

use super::chains::FoundChain;
use crate::cluster::prepare::region::Region;
use crate::cluster::prepare::request::Request;
use crate::error::Result;
use crate::system::memory::{TryGrow, zeroed};

pub(super) struct Followed {
    /// A bit for each copy of all genomes. Only `marked_words` have any.
    marks: Vec<u64>,
    marked_words: Vec<u32>,
}

impl Followed {
    pub(super) fn new(request: &Request) -> Result<Self> {
        Ok(Self { marks: zeroed(request.numbering.len().div_ceil(64))?, marked_words: Vec::new() })
    }

    #[inline]
    pub(super) fn has(&self, request: &Request, slot: usize, index: usize) -> bool {
        !self.marked_words.is_empty() && {
            let copy = request.numbering.first_of(request.roll.genome(slot)) as usize + index;
            self.marks[copy / 64] >> (copy % 64) & 1 == 1
        }
    }

    #[inline(never)]
    pub(super) fn add(&mut self, request: &Request, chain: FoundChain) -> Result<()> {
        let offset = request.numbering.first_of(chain.genome) as usize;
        for Range { start, end } in
            Region::new(&request.genomes()[chain.genome], chain.first, chain.last).pieces()
        {
            let (start, end) = (offset + start, offset + end);
            for word in start / 64..end.div_ceil(64) {
                let (before, after) =
                    (start.saturating_sub(64 * word), (64 * word + 64).saturating_sub(end));
                self.marks[word] |= (u64::MAX << before) & (u64::MAX >> after);
                self.marked_words.try_push(word as u32)?;
            }
        }
        Ok(())
    }

    pub(super) fn clear(&mut self) {
        self.marked_words.drain(..).for_each(|word| self.marks[word as usize] = 0);
    }
}
