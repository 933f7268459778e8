//! The hashes of the nested sets that have been grown lately.

use hashbrown::HashTable;

use crate::error::{Error, Result};

/// Forgetting a set only means that it may be grown again. A seed mostly meets the sets of the seeds
/// just before it, so the older of two generations is forgotten when the newer is full.
#[derive(Default)]
pub(super) struct Visited {
    newer: HashTable<u128>,
    older: HashTable<u128>,
}

impl Visited {
    /// The number of sets in the newer generation.
    pub(super) fn recent(&self) -> usize {
        self.newer.len()
    }

    /// Starts a generation if the newer has more than `most` sets. It is called between seeds, so no
    /// set is grown twice from one.
    pub(super) fn make_room(&mut self, most: usize) {
        if self.newer.len() > most {
            self.older.clear();
            std::mem::swap(&mut self.newer, &mut self.older);
        }
    }

    #[inline]
    pub(super) fn has(&self, hash: u128) -> bool {
        let has =
            |table: &HashTable<u128>| table.find(hash as u64, |&known| known == hash).is_some();
        has(&self.newer) || has(&self.older)
    }

    /// False if it was there.
    #[inline]
    pub(super) fn insert(&mut self, hash: u128) -> Result<bool> {
        if self.has(hash) {
            return Ok(false);
        }
        self.newer.try_reserve(1, |&known| known as u64).map_err(|_| Error::OUT_OF_MEMORY)?;
        self.newer.insert_unique(hash as u64, hash, |&known| known as u64);
        Ok(true)
    }
}
