//! The hashes of the nested sets that have been grown lately.

use crate::cluster::table::Table;
use crate::error::Result;

/// Room is reserved for a set to each gene copy, up to so many.
const MOST_RESERVED: usize = 1 << 19;

/// Forgetting a set only means that it may be grown again. A seed mostly meets the sets of the
/// seeds just before it, so the older of two generations is forgotten when the newer is full.
pub(super) struct Visited {
    hashes: Table<u128>,
    /// So many first ones are the older generation.
    older: usize,
}

impl Visited {
    /// For genomes with so many gene copies.
    pub(super) fn new(copies: usize) -> Result<Self> {
        Ok(Self { hashes: Table::new(copies.min(MOST_RESERVED))?, older: 0 })
    }

    /// The number of sets in the newer generation.
    pub(super) fn recent(&self) -> usize {
        self.hashes.len() - self.older
    }

    /// Starts a generation if the newer has more than `most` sets. It is called between seeds, so
    /// no set is grown twice from one.
    pub(super) fn make_room(&mut self, most: usize) {
        if self.recent() > most {
            self.hashes.forget_first(self.older);
            self.older = self.hashes.len();
        }
    }

    /// Asks for the memory that a lookup will soon need.
    #[inline]
    pub(super) fn fetch(&self, hash: u128) {
        self.hashes.fetch(hash);
    }

    #[inline]
    pub(super) fn has(&self, hash: u128) -> bool {
        self.hashes.has(hash)
    }

    /// False if it was there.
    #[inline]
    pub(super) fn insert(&mut self, hash: u128) -> Result<bool> {
        let count = self.hashes.len();
        Ok(self.hashes.number(hash)? as usize == count)
    }
}
