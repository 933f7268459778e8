//! Numbers for names, each name stored once.

use std::hash::{BuildHasher, RandomState};

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use crate::error::{Error, Result, refuse};
use crate::permutation::profile::MAX_GENES;
use crate::system::memory::{copied, zeroed};
use crate::system::text::TextRef;

/// The most bytes that the name of a gene, chromosome or genome may have.
pub const MAX_NAME_BYTES: usize = 1024;

/// Refuses a name that cannot be stored, or lent to C.
#[inline]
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
    if name.bytes().any(|byte| byte == 0) {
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
    /// C may hold pointers into the buffer of `text`, so growing must not free it.
    is_lent: bool,
    /// Such buffers, which `text` has left.
    outgrown: Vec<String>,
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

    /// All names, with a NUL after each.
    pub(super) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len()).map(|id| self.get(id).as_str())
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        let mut text = String::new();
        text.try_reserve_exact(self.text.len())?;
        text.push_str(&self.text);
        Ok(Self { text, starts: copied(&self.starts)?, ..Self::default() })
    }

    pub(super) fn push(&mut self, name: &str) -> Result<u32> {
        let id = self.len();
        if id == MAX_GENES {
            refuse!(TooLarge, "there are more than {MAX_GENES} names");
        }
        self.starts.try_reserve(1)?;
        if self.text.capacity() - self.text.len() <= name.len() {
            self.grow(name.len() + 1)?;
        }
        self.starts.push(self.text.len());
        self.text.push_str(name);
        self.text.push('\0');
        Ok(id as u32)
    }

    #[cold]
    fn grow(&mut self, more: usize) -> Result<()> {
        if !self.is_lent {
            return Ok(self.text.try_reserve(more)?);
        }
        let mut larger = String::new();
        larger.try_reserve_exact(2 * self.text.len() + more)?;
        larger.push_str(&self.text);
        self.outgrown.try_reserve(1)?;
        self.outgrown.push(std::mem::replace(&mut self.text, larger));
        self.is_lent = false;
        Ok(())
    }
}

/// Most genes are named by numbers below this, which need no hashing.
const NUMERALS: usize = 1 << 21;

/// Gives each distinct name the next number, from 0.
pub(crate) struct Names {
    list: NameList,
    /// By value, for names that are small numbers: the name's own number plus 1, or 0.
    numerals: Vec<u32>,
    /// Half of each name's hash, so that growing reads no name; and its number.
    ids: HashTable<(u32, u32)>,
    hasher: FixedState,
}

impl Default for Names {
    fn default() -> Self {
        // Seeded by std, since the hasher's own seeding allocates.
        let hasher = FixedState::with_seed(RandomState::new().hash_one(0));
        Self { list: NameList::default(), numerals: Vec::new(), ids: HashTable::new(), hasher }
    }
}

impl Names {
    pub(crate) fn list(&self) -> &NameList {
        &self.list
    }

    /// The text of the names so far stays where it is, until
    /// [`free_outgrown_text`](Self::free_outgrown_text).
    pub(super) fn keep_lent_text(&mut self) {
        self.list.is_lent = true;
    }

    pub(super) fn free_outgrown_text(&mut self) {
        self.list.outgrown.clear();
    }

    /// Forgets all but the first `len` names. Those do not move.
    pub(super) fn truncate(&mut self, len: usize) {
        let Some(&end) = self.list.starts.get(len) else { return };
        for id in len..self.list.len() {
            let name = self.list.get(id).as_str();
            if let Some(value) = numeral(name) {
                self.numerals[value] = 0;
            } else if let Ok(entry) =
                self.ids.find_entry(widened(self.hash(name)), |&(_, held)| held as usize == id)
            {
                entry.remove();
            }
        }
        self.list.text.truncate(end);
        self.list.starts.truncate(len);
    }

    pub(crate) fn find(&self, name: &str) -> Option<u32> {
        match numeral(name) {
            Some(value) => self.find_numeral(value),
            None => self.find_hashed(self.hash(name), name),
        }
    }

    /// Finds a name that is `value` in decimal, unless that is large.
    #[inline(always)]
    pub(crate) fn find_numeral(&self, value: usize) -> Option<u32> {
        self.numerals.get(value)?.checked_sub(1)
    }

    #[inline]
    pub(crate) fn intern(&mut self, name: &str) -> Result<u32> {
        if let Some(value) = numeral(name) {
            return self.find_numeral(value).map_or_else(|| self.insert_numeral(value, name), Ok);
        }
        let hash = self.hash(name);
        self.find_hashed(hash, name).map_or_else(|| self.insert_hashed(hash, name), Ok)
    }

    #[inline]
    fn hash(&self, name: &str) -> u32 {
        (self.hasher.hash_one(name) >> 32) as u32
    }

    #[inline]
    fn find_hashed(&self, hash: u32, name: &str) -> Option<u32> {
        let is_it =
            |&(held, id): &(u32, u32)| held == hash && self.list.get(id as usize).as_str() == name;
        self.ids.find(widened(hash), is_it).map(|&(_, id)| id)
    }

    fn insert_numeral(&mut self, value: usize, name: &str) -> Result<u32> {
        if value >= self.numerals.len() {
            let mut larger = zeroed((value + 1).next_power_of_two())?;
            larger[..self.numerals.len()].copy_from_slice(&self.numerals);
            self.numerals = larger;
        }
        let id = self.list.push(name)?;
        self.numerals[value] = id + 1;
        Ok(id)
    }

    fn insert_hashed(&mut self, hash: u32, name: &str) -> Result<u32> {
        let rehash = |&(hash, _): &(u32, u32)| widened(hash);
        self.ids.try_reserve(1, rehash).map_err(|_| Error::OUT_OF_MEMORY)?;
        let id = self.list.push(name)?;
        self.ids.insert_unique(widened(hash), (hash, id), rehash);
        Ok(id)
    }
}

/// The value of a name that is a small number with no leading zero.
#[inline]
fn numeral(name: &str) -> Option<usize> {
    let append = |value: usize, byte: u8| {
        let digit = byte.is_ascii_digit().then(|| usize::from(byte - b'0'))?;
        Some(10 * value + digit).filter(|value| (1..NUMERALS).contains(value))
    };
    name.bytes().try_fold(0, append).filter(|&value| value > 0)
}

/// The table takes bits from both ends of a hash.
#[inline]
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
