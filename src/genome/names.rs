//! Numbers for names, each name stored once.

use std::hash::{BuildHasher, RandomState};

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use crate::error::refuse;
use crate::system::memory::copied;
use crate::system::text::TextRef;
use crate::{Error, MAX_GENES, Result};

/// The most bytes that the name of a gene, chromosome or genome may have.
pub const MAX_NAME_BYTES: usize = 1024;

/// Refuses a name that cannot be stored, or lent to C.
pub(crate) fn check_name(what: &str, name: &str) -> Result<()> {
    if name.is_empty() {
        refuse!(BadInput, "a {what} has no name");
    }
    if name.len() > MAX_NAME_BYTES {
        let (start, bytes) = (&name[..name.floor_char_boundary(20)], name.len());
        refuse!(
            TooLarge,
            "the {what} name {start:?}... has {bytes} bytes; the limit is {MAX_NAME_BYTES}"
        );
    }
    if name.contains('\0') {
        refuse!(BadInput, "the {what} name {name:?} holds a NUL");
    }
    Ok(())
}

/// Names by number.
#[derive(Default)]
pub(crate) struct NameList {
    /// Each name, with a NUL after it.
    text: String,
    /// Where each name starts.
    starts: Vec<usize>,
}

impl NameList {
    pub(crate) fn len(&self) -> usize {
        self.starts.len()
    }

    #[inline]
    pub(crate) fn get(&self, id: usize) -> TextRef<'_> {
        let end = self.starts.get(id + 1).map_or(self.text.len(), |&next| next);
        TextRef::new(&self.text[self.starts[id]..end])
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        let mut text = String::new();
        text.try_reserve_exact(self.text.len())?;
        text.push_str(&self.text);
        Ok(Self { text, starts: copied(&self.starts)? })
    }

    fn push(&mut self, name: &str) -> Result<()> {
        self.starts.try_reserve(1)?;
        self.text.try_reserve(name.len() + 1)?;
        self.starts.push(self.text.len());
        self.text.push_str(name);
        self.text.push('\0');
        Ok(())
    }
}

/// Gives each distinct name the next number, from 0.
pub(crate) struct Names {
    list: NameList,
    ids: HashTable<u32>,
    hasher: FixedState,
}

impl Default for Names {
    fn default() -> Self {
        // Seeded by std, since the hasher's own seeding allocates.
        let hasher = FixedState::with_seed(RandomState::new().hash_one(0));
        Self { list: NameList::default(), ids: HashTable::new(), hasher }
    }
}

impl Names {
    pub(crate) fn list(&self) -> &NameList {
        &self.list
    }

    #[inline]
    pub(crate) fn find(&self, name: &str) -> Option<u32> {
        self.find_hashed(self.hasher.hash_one(name), name)
    }

    #[inline]
    pub(crate) fn intern(&mut self, name: &str) -> Result<u32> {
        let hash = self.hasher.hash_one(name);
        match self.find_hashed(hash, name) {
            Some(id) => Ok(id),
            None => self.insert(hash, name),
        }
    }

    #[inline]
    fn find_hashed(&self, hash: u64, name: &str) -> Option<u32> {
        self.ids.find(hash, |&id| self.list.get(id as usize).as_str() == name).copied()
    }

    fn insert(&mut self, hash: u64, name: &str) -> Result<u32> {
        let Self { list, ids, hasher } = self;
        let id = list.len();
        if id == MAX_GENES {
            refuse!(TooLarge, "there are more than {MAX_GENES} names");
        }
        let rehash = |list: &NameList, id: u32| hasher.hash_one(list.get(id as usize).as_str());
        ids.try_reserve(1, |&id| rehash(list, id)).map_err(|_| Error::OUT_OF_MEMORY)?;
        list.push(name)?;
        ids.insert_unique(hash, id as u32, |&id| rehash(list, id));
        Ok(id as u32)
    }
}
