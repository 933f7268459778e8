//! The ids of a table, and finding them. There may be millions, so each takes little but its text.

use std::hash::{BuildHasher, RandomState};
use std::hint::black_box;
use std::ops::Deref;

use foldhash::fast::FixedState;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

use super::ids::Form;
use crate::error::{Error, Result, error};
use crate::system::memory::{TryGrow, collected, try_collected, with_capacity};

/// Where a table has an id.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Member {
    /// The offset in [`Ids`] of the first id that is written alike.
    pub(super) first: u32,
    pub(super) column: u32,
    pub(super) family: u32,
}

/// Each id's column, family, length and text.
#[derive(Default)]
pub(super) struct Ids(Vec<u8>);

const HEAD_BYTES: usize = 4 + 4 + 2;

impl Ids {
    /// Gives its offset. `id` has at most [`MAX_NAME_BYTES`](crate::MAX_NAME_BYTES).
    pub(super) fn push(&mut self, id: &str, column: u32, family: u32) -> Result<u32> {
        let end = self.0.len() + HEAD_BYTES + id.len();
        u32::try_from(end).map_err(|_| error!(TooLarge, "its ids pass the limit of 4 GiB"))?;
        let offset = self.0.len() as u32;
        self.0.try_reserve(HEAD_BYTES + id.len())?;
        self.0.extend_from_slice(&column.to_le_bytes());
        self.0.extend_from_slice(&family.to_le_bytes());
        self.0.extend_from_slice(&(id.len() as u16).to_le_bytes());
        self.0.extend_from_slice(id.as_bytes());
        Ok(offset)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn text(&self, offset: u32) -> &str {
        let len = usize::from(u16::from_le_bytes(self.bytes(offset + 8)));
        str::from_utf8(&self.0[offset as usize + HEAD_BYTES..][..len]).expect("it was a str")
    }

    fn member(&self, offset: u32) -> Member {
        let [column, family] = [offset, offset + 4].map(|at| u32::from_le_bytes(self.bytes(at)));
        Member { first: offset, column, family }
    }

    fn bytes<const N: usize>(&self, at: u32) -> [u8; N] {
        *self.0[at as usize..].first_chunk().expect("an id has its head")
    }

    fn iter(&self) -> impl Iterator<Item = (u32, &str)> + Clone {
        let at = |offset: usize| {
            (offset < self.0.len()).then(|| (offset as u32, self.text(offset as u32)))
        };
        std::iter::successors(at(0), move |(offset, id)| {
            at(*offset as usize + HEAD_BYTES + id.len())
        })
    }
}

/// Wherever the table has one id, sorted by column.
#[derive(Clone, Copy)]
pub(super) enum Members<'a> {
    One([Member; 1]),
    Several(&'a [Member]),
}

impl Deref for Members<'_> {
    type Target = [Member];

    fn deref(&self) -> &[Member] {
        match self {
            Self::One(member) => member,
            Self::Several(members) => members,
        }
    }
}

/// Finds ids by one [`Form`]. It holds only those that differ from their stricter form.
pub(super) struct Index {
    form: Form,
    firsts: HashTable<u32>,
    /// Every member of the ids that have several, sorted.
    repeats: Vec<Member>,
    hasher: FixedState,
}

impl Index {
    pub(super) fn new(ids: &Ids, form: Form) -> Result<Self> {
        let keys = ids.iter().filter_map(|(offset, id)| {
            let Some(stricter) = form.stricter().map(|stricter| stricter.of(id)) else {
                return Some((offset, id));
            };
            let key = form.of_stricter(stricter);
            (key.len() < stricter.len()).then_some((offset, key))
        });
        // Seeded by std, since the hasher's own seeding allocates.
        let hasher = FixedState::with_seed(RandomState::new().hash_one(0));
        let rehash = |&offset: &u32| hasher.hash_one(form.of(ids.text(offset)));
        let (mut firsts, mut repeats) = (HashTable::new(), Vec::new());
        let count = keys.clone().count();
        firsts.try_reserve(count, rehash).map_err(|_| Error::OUT_OF_MEMORY)?;
        for (offset, key) in keys.take(count) {
            let is_it = |&first: &u32| form.of(ids.text(first)) == key;
            match firsts.entry(hasher.hash_one(key), is_it, rehash) {
                Entry::Vacant(slot) => drop(slot.insert(offset)),
                Entry::Occupied(first) => {
                    repeats.try_push(Member { first: *first.get(), ..ids.member(offset) })?;
                }
            }
        }
        repeats.sort_unstable();
        for index in 0..repeats.len() {
            if index == 0 || repeats[index - 1].first != repeats[index].first {
                repeats.try_push(ids.member(repeats[index].first))?;
            }
        }
        repeats.sort_unstable();
        repeats.dedup();
        Ok(Self { form, firsts, repeats, hasher })
    }

    /// Brings into the cache what finding these keys will read. Taken in steps that do not wait for
    /// each other, the misses of a large table overlap.
    pub(super) fn fetch<'a>(&self, ids: &Ids, keys: impl Iterator<Item = &'a str>) -> Result<()> {
        let hashes = try_collected(keys.map(|key| Ok(self.hasher.hash_one(key))))?;
        let mut buckets = with_capacity(hashes.len())?;
        buckets.extend(hashes.into_iter().filter_map(|hash| self.firsts.find(hash, |_| true)));
        let offsets = collected(buckets.into_iter().copied())?;
        black_box(offsets.into_iter().fold(0, |any, offset| any | ids.member(offset).family));
        Ok(())
    }

    pub(super) fn find(&self, ids: &Ids, key: &str) -> Option<Members<'_>> {
        if self.firsts.is_empty() {
            return None;
        }
        let is_it = |&first: &u32| self.form.of(ids.text(first)) == key;
        let first = *self.firsts.find(self.hasher.hash_one(key), is_it)?;
        let later = &self.repeats[self.repeats.partition_point(|member| member.first < first)..];
        Some(match later.first() {
            Some(member) if member.first == first => {
                Members::Several(&later[..later.partition_point(|member| member.first == first)])
            }
            _ => Members::One([ids.member(first)]),
        })
    }
}
