//! Numbers random keys as they come. Unlike with hashbrown's tables, a lookup can be prefetched.

use crate::error::Result;
use crate::system::memory::{TryGrow, filled, with_capacity};
use crate::system::prefetch::prefetch;

const EMPTY: u32 = 0;

/// It has linear probing, and a key's low bits are its hash. There are fewer than 2³² keys.
pub(super) struct Table<Key> {
    /// As they came. Those that are met again are mostly the last, and so are in the cache.
    keys: Vec<Key>,
    /// A power of two of them, of which at most half are taken. One that is has the number of its
    /// key plus 1 in the bits that an index of a slot needs, and a part of the key in the others.
    slots: Vec<u32>,
}

impl<Key: Copy + Eq + Into<u128>> Table<Key> {
    /// Up to so many keys need not be moved as it grows. Room for them is not touched until then.
    pub(super) fn new(capacity: usize) -> Result<Self> {
        Ok(Self { keys: with_capacity(capacity)?, slots: filled(EMPTY, 1 << 6)? })
    }

    pub(super) fn len(&self) -> usize {
        self.keys.len()
    }

    /// The other keys are numbered anew.
    pub(super) fn forget_first(&mut self, count: usize) {
        if count > 0 {
            self.keys.drain(..count);
            self.slots.fill(EMPTY);
            self.place_all();
        }
    }

    /// Asks for the memory that a lookup will soon need.
    #[inline]
    pub(super) fn fetch(&self, key: Key) {
        prefetch(&self.slots[self.home(key).0]);
    }

    #[inline]
    pub(super) fn has(&self, key: Key) -> bool {
        self.find(key).is_ok()
    }

    /// A key that is new gets the number of those before it.
    #[inline]
    pub(super) fn number(&mut self, key: Key) -> Result<u32> {
        let free = match self.find(key) {
            Ok(number) => return Ok(number),
            Err(free) => free,
        };
        self.keys.try_push(key)?;
        self.slots[free] = self.home(key).1 | self.keys.len() as u32;
        if 2 * self.keys.len() > self.slots.len() {
            self.grow()?;
        }
        Ok(self.keys.len() as u32 - 1)
    }

    #[inline]
    fn mask(&self) -> usize {
        self.slots.len() - 1
    }

    /// The first slot to try, and the part of the key that a slot has.
    #[inline]
    fn home(&self, key: Key) -> (usize, u32) {
        let hash = key.into() as usize;
        (hash & self.mask(), (hash & !self.mask()) as u32)
    }

    /// The key's number, or else the free slot where it belongs.
    #[inline]
    fn find(&self, key: Key) -> std::result::Result<u32, usize> {
        let (mut slot, part) = self.home(key);
        while self.slots[slot] != EMPTY {
            let number = (self.slots[slot] ^ part).wrapping_sub(1);
            if self.keys.get(number as usize) == Some(&key) {
                return Ok(number);
            }
            slot = (slot + 1) & self.mask();
        }
        Err(slot)
    }

    /// After an error, the table is of no further use.
    #[cold]
    fn grow(&mut self) -> Result<()> {
        /// While it has fewer slots, the time to grow matters more than the room.
        const FEW: usize = 1 << 20;
        let len = std::mem::take(&mut self.slots).len();
        self.slots = filled(EMPTY, if len < FEW { 4 * len } else { 2 * len })?;
        self.place_all();
        Ok(())
    }

    /// Gives each key a slot. All are empty.
    fn place_all(&mut self) {
        const FETCHED_AHEAD: usize = 16;
        for (number, &key) in self.keys.iter().enumerate() {
            self.fetch(*self.keys.get(number + FETCHED_AHEAD).unwrap_or(&key));
            let (mut slot, part) = self.home(key);
            while self.slots[slot] != EMPTY {
                slot = (slot + 1) & self.mask();
            }
            self.slots[slot] = part | (number + 1) as u32;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Table;

    /// Half of the keys are alike in their low bits, so they meet in the same slots.
    #[test]
    fn keys_keep_their_numbers_while_the_table_grows() {
        let mut rng = fastrand::Rng::with_seed(0);
        let (mut table, mut keys) = (Table::new(0).unwrap(), Vec::new());
        for _ in 0..3000 {
            let key = rng.u64(..1000) << if rng.bool() { 40 } else { 0 };
            let known = keys.iter().position(|&other| other == key);
            assert_eq!(table.has(key), known.is_some());
            assert_eq!(table.number(key).unwrap() as usize, known.unwrap_or(keys.len()));
            keys.extend(known.is_none().then_some(key));
        }
        table.forget_first(100);
        assert!(table.len() == keys.len() - 100 && !table.has(keys[99]));
        assert_eq!(table.number(keys[150]).unwrap(), 50);
    }
}
