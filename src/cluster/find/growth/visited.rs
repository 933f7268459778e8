//! The hashes of the nested sets that have been grown lately.

use crate::error::Result;
use crate::system::buffer::Buffer;
use crate::system::prefetch::prefetch;

/// Forgetting a set only means that it may be grown again. A seed mostly meets the sets of the seeds
/// just before it, so the older of two generations is forgotten when the newer is full.
pub(super) struct Visited {
    newer: Generation,
    older: Generation,
}

impl Visited {
    pub(super) fn new() -> Result<Self> {
        Ok(Self { newer: Generation::new(1 << 6)?, older: Generation::new(1 << 6)? })
    }

    /// The number of sets in the newer generation.
    pub(super) fn recent(&self) -> usize {
        self.newer.len
    }

    /// Starts a generation if the newer has more than `most` sets. It is called between seeds, so no
    /// set is grown twice from one.
    pub(super) fn make_room(&mut self, most: usize) {
        if self.newer.len > most {
            std::mem::swap(&mut self.newer, &mut self.older);
            self.newer.slots.fill(EMPTY);
            self.newer.len = 0;
        }
    }

    /// Asks for the memory that a lookup will soon need.
    #[inline]
    pub(super) fn fetch(&self, hash: u128) {
        for generation in [&self.newer, &self.older] {
            prefetch(&generation.slots[generation.home(hash)]);
        }
    }

    #[inline]
    pub(super) fn has(&self, hash: u128) -> bool {
        self.newer.find(hash).is_ok() || self.older.find(hash).is_ok()
    }

    /// False if it was there.
    #[inline]
    pub(super) fn insert(&mut self, hash: u128) -> Result<bool> {
        match self.newer.find(hash) {
            Err(free) if self.older.find(hash).is_err() => {
                self.newer.put(free, hash).map(|()| true)
            }
            _ => Ok(false),
        }
    }
}

/// A set with this hash is never found, and so is grown again.
const EMPTY: u128 = 0;

/// A table with linear probing. Unlike hashbrown's it lies on huge pages and can be prefetched, and
/// the search waits for little else.
struct Generation {
    /// A power of two of them, of which at most 5 in 8 are taken.
    slots: Buffer<u128>,
    len: usize,
}

impl Generation {
    fn new(slots: usize) -> Result<Self> {
        Ok(Self { slots: Buffer::zeroed(slots)?, len: 0 })
    }

    #[inline]
    fn home(&self, hash: u128) -> usize {
        hash as usize & (self.slots.len() - 1)
    }

    /// The slot of a hash, or else the free one where it belongs.
    #[inline]
    fn find(&self, hash: u128) -> std::result::Result<usize, usize> {
        let mut slot = self.home(hash);
        while self.slots[slot] != EMPTY {
            if self.slots[slot] == hash {
                return Ok(slot);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        Err(slot)
    }

    #[inline]
    fn put(&mut self, free: usize, hash: u128) -> Result<()> {
        (self.slots[free], self.len) = (hash, self.len + 1);
        if 8 * self.len > 5 * self.slots.len() { self.double() } else { Ok(()) }
    }

    #[cold]
    fn double(&mut self) -> Result<()> {
        let mut larger = Self { len: self.len, ..Self::new(2 * self.slots.len())? };
        for &hash in self.slots.iter().filter(|&&hash| hash != EMPTY) {
            let (Ok(slot) | Err(slot)) = larger.find(hash);
            larger.slots[slot] = hash;
        }
        *self = larger;
        Ok(())
    }
}
