//! The hashes of the nested sets that have been grown lately.

use crate::error::Result;
use crate::system::buffer::Buffer;
use crate::system::prefetch::prefetch;
use crate::system::stack::Stack;

/// Forgetting a set only means that it may be grown again. A seed mostly meets the sets of the
/// seeds just before it, so the older of two generations is forgotten when the newer is full.
pub(super) struct Visited {
    newer: Generation,
    older: Generation,
}

impl Visited {
    pub(super) fn new() -> Result<Self> {
        Ok(Self { newer: Generation::new()?, older: Generation::new()? })
    }

    /// The number of sets in the newer generation.
    pub(super) fn recent(&self) -> usize {
        self.newer.hashes.len()
    }

    /// Starts a generation if the newer has more than `most` sets. It is called between seeds, so
    /// no set is grown twice from one.
    pub(super) fn make_room(&mut self, most: usize) {
        if self.recent() > most {
            std::mem::swap(&mut self.newer, &mut self.older);
            self.newer.slots.fill(EMPTY);
            self.newer.hashes.truncate(0);
        }
    }

    /// Asks for the memory that a lookup will soon need.
    #[inline]
    pub(super) fn fetch(&self, hash: u128) {
        for generation in [&self.newer, &self.older] {
            prefetch(&generation.slots[generation.home(hash).0]);
        }
    }

    #[inline]
    pub(super) fn has(&self, hash: u128) -> bool {
        self.newer.free_slot(hash).is_none() || self.older.free_slot(hash).is_none()
    }

    /// False if it was there.
    #[inline]
    pub(super) fn insert(&mut self, hash: u128) -> Result<bool> {
        match self.newer.free_slot(hash) {
            Some(free) if self.older.free_slot(hash).is_some() => {
                self.newer.put(free, hash).map(|()| true)
            }
            _ => Ok(false),
        }
    }
}

const EMPTY: u32 = 0;

/// A table with linear probing. Unlike hashbrown's it lies on huge pages and can be prefetched. The
/// hashes are kept as they came, since those that are met again are mostly the last, and so are in
/// the cache.
struct Generation {
    hashes: Stack<u128>,
    /// A power of two of them, of which at most half are taken. One that is has the number of its
    /// hash, from 1, in the bits that an index of a slot needs, and a part of the hash in the
    /// others.
    slots: Buffer<u32>,
}

impl Generation {
    fn new() -> Result<Self> {
        Ok(Self { hashes: Stack::new(1 << 5)?, slots: Buffer::zeroed(1 << 6)? })
    }

    #[inline]
    fn mask(&self) -> usize {
        self.slots.len() - 1
    }

    /// The first slot to try, and the part of the hash that a slot has.
    #[inline]
    fn home(&self, hash: u128) -> (usize, u32) {
        (hash as usize & self.mask(), hash as u32 & !(self.mask() as u32))
    }

    /// Where a hash belongs, unless it is there.
    #[inline]
    fn free_slot(&self, hash: u128) -> Option<usize> {
        let (mut slot, part) = self.home(hash);
        while self.slots[slot] != EMPTY {
            let number = (self.slots[slot] ^ part) as usize;
            if number <= self.mask() && self.hashes[number - 1] == hash {
                return None;
            }
            slot = (slot + 1) & self.mask();
        }
        Some(slot)
    }

    #[inline]
    fn put(&mut self, free: usize, hash: u128) -> Result<()> {
        self.hashes.try_push(hash)?;
        self.slots[free] = self.home(hash).1 | self.hashes.len() as u32;
        if 2 * self.hashes.len() > self.slots.len() { self.double() } else { Ok(()) }
    }

    #[cold]
    fn double(&mut self) -> Result<()> {
        self.slots = Buffer::zeroed(2 * self.slots.len())?;
        for (number, &hash) in (1..).zip(self.hashes.iter()) {
            if let Some(free) = self.free_slot(hash) {
                self.slots[free] = self.home(hash).1 | number;
            }
        }
        Ok(())
    }
}
