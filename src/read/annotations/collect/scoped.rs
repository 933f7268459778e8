//! Numbers for names that need be distinct only within a genome or a record.

use std::hash::{BuildHasher, RandomState};

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use crate::error::{Error, Result, refuse};
use crate::permutation::profile::MAX_GENES;
use crate::system::memory::TryGrow;

/// Gives each distinct pair of a scope and a name the next number, from 0.
pub(crate) struct Scoped {
    /// The names, end to end.
    text: Vec<u8>,
    keys: Vec<Key>,
    /// Half of each key's hash, so that growing reads no name; and its number.
    numbers: HashTable<(u32, u32)>,
    hasher: FixedState,
    /// The number that was given last, since rows mostly repeat the one before.
    latest: u32,
}

struct Key {
    scope: u32,
    len: u32,
    start: usize,
}

/// A table of fewer keys grows fourfold, which moves a third as many as doubling does.
const SMALL_TABLE: usize = 1 << 15;

impl Default for Scoped {
    fn default() -> Self {
        // Seeded by std, since the hasher's own seeding allocates.
        let hasher = FixedState::with_seed(RandomState::new().hash_one(0));
        Self { text: Vec::new(), keys: Vec::new(), numbers: HashTable::new(), hasher, latest: 0 }
    }
}

impl Scoped {
    #[inline(always)]
    pub(crate) fn intern(&mut self, scope: u32, name: &str) -> Result<u32> {
        if !self.is(self.latest, scope, name) {
            self.turn_to(scope, name)?;
        }
        Ok(self.latest)
    }

    pub(crate) fn find(&self, scope: u32, name: &str) -> Option<u32> {
        self.find_hashed(self.hash(scope, name), scope, name)
    }

    fn turn_to(&mut self, scope: u32, name: &str) -> Result<()> {
        let hash = self.hash(scope, name);
        self.latest = match self.find_hashed(hash, scope, name) {
            Some(number) => number,
            None => self.insert(hash, scope, name)?,
        };
        Ok(())
    }

    #[inline(always)]
    fn is(&self, number: u32, scope: u32, name: &str) -> bool {
        self.keys.get(number as usize).is_some_and(|key| {
            key.scope == scope && self.text[key.start..][..key.len as usize] == *name.as_bytes()
        })
    }

    #[inline(always)]
    fn hash(&self, scope: u32, name: &str) -> u32 {
        (self.hasher.hash_one((scope, name)) >> 32) as u32
    }

    #[inline(always)]
    fn find_hashed(&self, hash: u32, scope: u32, name: &str) -> Option<u32> {
        let is_it = |&(held, number): &(u32, u32)| held == hash && self.is(number, scope, name);
        self.numbers.find(spread(hash), is_it).map(|&(_, number)| number)
    }

    fn insert(&mut self, hash: u32, scope: u32, name: &str) -> Result<u32> {
        let (count, rehash) = (self.keys.len(), |&(hash, _): &(u32, u32)| spread(hash));
        if count == MAX_GENES {
            refuse!(TooLarge, "there are more than {MAX_GENES} names");
        }
        if count == self.numbers.capacity() {
            let more = if count < SMALL_TABLE { 2 * count + 1 } else { 1 };
            self.numbers.try_reserve(more, rehash).map_err(|_| Error::OUT_OF_MEMORY)?;
        }
        self.text.try_reserve(name.len())?;
        // A name is no longer than a line.
        self.keys.try_push(Key { scope, len: name.len() as u32, start: self.text.len() })?;
        self.text.extend_from_slice(name.as_bytes());
        self.numbers.insert_unique(spread(hash), (hash, count as u32), rehash);
        Ok(count as u32)
    }
}

/// The table takes bits from both ends of a hash.
fn spread(hash: u32) -> u64 {
    u64::from(hash) * (1 << 32 | 1)
}
