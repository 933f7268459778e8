//! The names that the fast path may take as they stand, in a table that is quick to ask.

use crate::error::Result;
use crate::genome::Names;
use crate::system::memory::{TryGrow, zeroed};

/// A name lies at most this far from its slot. One that finds no room is left to the full rules.
const PROBES: usize = 8;

#[derive(Default)]
pub(super) struct KnownNames {
    /// An index in `entries` plus 1, or 0. Slots are small and many, so that few are shared.
    slots: Vec<u32>,
    /// In the order that the file first has them.
    entries: Vec<(Key, u32)>,
}

/// A name's first and last 8 bytes, which is all of a short one.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(C, packed(4))]
struct Key {
    first: u64,
    last: u64,
    len: u32,
}

impl Key {
    /// Of the first `len` of `bytes`; `None` if there are not 8 to load.
    #[inline(always)]
    fn of(bytes: &[u8], len: usize) -> Option<Self> {
        let load = |at: usize| Some(u64::from_le_bytes(*bytes.get(at..)?.first_chunk()?));
        let short = len.min(8);
        let excess = (64 - 8 * short) % 64;
        Some(Self {
            first: load(0)? << excess,
            last: load(len - short)? << excess,
            len: len as u32,
        })
    }

    #[inline(always)]
    fn hash(self) -> usize {
        const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
        let mixed = (self.first.wrapping_mul(GOLDEN_RATIO) ^ self.last).swap_bytes();
        (mixed.wrapping_mul(GOLDEN_RATIO) >> 36) as usize
    }
}

impl KnownNames {
    /// The gene that the first `len` of `bytes` name. At least 8 bytes must be there.
    ///
    /// `latest` is the entry that was found last. Genomes mostly keep their genes' neighbours, so
    /// the entries beside it are tried first, which spares a miss in the cache.
    #[inline(always)]
    pub(super) fn find(
        &self,
        names: &Names,
        bytes: &[u8],
        len: usize,
        latest: &mut usize,
    ) -> Option<u32> {
        let key = Key::of(bytes, len)?;
        let word = &bytes[..len];
        let mut entry = *latest + 1;
        if !self.holds(entry, key, word, names) {
            entry = latest.wrapping_sub(1);
            let mut probes = self.probes(key);
            while !self.holds(entry, key, word, names) {
                entry = (*self.slots.get(probes.next()?)? as usize).checked_sub(1)?;
            }
        }
        *latest = entry;
        Some(self.entries[entry].1)
    }

    #[inline(always)]
    fn holds(&self, entry: usize, key: Key, word: &[u8], names: &Names) -> bool {
        let Some(&(held, id)) = self.entries.get(entry) else { return false };
        held == key
            && (word.len() <= 16 || names.list().get(id as usize).as_str().as_bytes() == word)
    }

    /// Notes that `name`, after any sign, is the gene `id`.
    pub(super) fn learn(&mut self, names: &Names, name: &str, id: u32) -> Result<()> {
        let (mut padded, len) = ([0; 8], name.len());
        padded[..len.min(8)].copy_from_slice(&name.as_bytes()[..len.min(8)]);
        let bytes = if len < 8 { &padded } else { name.as_bytes() };
        let Some(key) =
            Key::of(bytes, len).filter(|_| self.find(names, bytes, len, &mut 0).is_none())
        else {
            return Ok(());
        };
        if 8 * self.entries.len() >= self.slots.len() {
            self.slots = zeroed((2 * self.slots.len()).max(1024))?;
            (0..self.entries.len()).for_each(|index| _ = self.place(index));
        }
        self.entries.try_push((key, id))?;
        if !self.place(self.entries.len() - 1) {
            self.entries.pop();
        }
        Ok(())
    }

    fn place(&mut self, entry: usize) -> bool {
        let free = self.probes(self.entries[entry].0).find(|&slot| self.slots[slot] == 0);
        free.map(|slot| self.slots[slot] = entry as u32 + 1).is_some()
    }

    #[inline(always)]
    fn probes(&self, key: Key) -> impl Iterator<Item = usize> + use<> {
        let mask = self.slots.len().wrapping_sub(1);
        (0..PROBES).map(move |step| (key.hash() + step) & mask)
    }
}
