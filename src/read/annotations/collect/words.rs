//! The ids, names and products of one file, in one string.

use crate::error::{Result, error};
use crate::read::text::escape::unescaped;
use crate::read::text::scan::find;

/// A text in [`Words`]. Those that were added earlier sort first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Word {
    start: u32,
    len: u32,
}

impl Word {
    pub(crate) fn len(self) -> usize {
        self.len as usize
    }

    pub(crate) fn is_empty(self) -> bool {
        self.len == 0
    }

    /// Its first `len` bytes, which end at a character's end.
    pub(super) fn prefix(self, len: usize) -> Self {
        Self { len: len as u32, ..self }
    }

    pub(crate) fn or(self, other: Self) -> Self {
        if self.is_empty() { other } else { self }
    }
}

#[derive(Default)]
pub(crate) struct Words {
    text: String,
    /// Whether `%XX` stands for a byte.
    pub(crate) are_escaped: bool,
}

impl Words {
    #[inline(always)]
    pub(crate) fn get(&self, word: Word) -> &str {
        let start = word.start as usize;
        if word.is_empty() { "" } else { &self.text[start..start + word.len as usize] }
    }

    /// Whether `word` is what adding `text` would give.
    #[inline(always)]
    pub(crate) fn is(&self, word: Word, text: &str) -> bool {
        let is_escaped = || self.are_escaped && word.len() < text.len() && text.contains('%');
        self.get(word) == text
            || (is_escaped() && unescaped(text).is_ok_and(|text| *text == *self.get(word)))
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, text: &str) -> Result<Word> {
        if text.is_empty() {
            return Ok(Word::default());
        }
        let has_escapes = self.are_escaped && find(text, b'%').is_some();
        if has_escapes { self.add_escaped(text) } else { self.add_plain(text) }
    }

    #[cold]
    fn add_escaped(&mut self, text: &str) -> Result<Word> {
        self.add_plain(&unescaped(text)?)
    }

    #[inline(always)]
    fn add_plain(&mut self, text: &str) -> Result<Word> {
        u32::try_from(self.text.len() + text.len())
            .map_err(|_| error!(TooLarge, "its ids and products pass the limit of 4 GiB"))?;
        let word = Word { start: self.text.len() as u32, len: text.len() as u32 };
        if self.text.capacity() - self.text.len() < text.len() {
            self.text.try_reserve(text.len())?;
        }
        self.text.push_str(text);
        Ok(word)
    }
}
