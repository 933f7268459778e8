//! Short texts that need no allocation.

use std::ops::Deref;

/// More than any product that has a standard name.
const CAPACITY: usize = 80;

/// ASCII.
#[derive(Clone, Copy)]
pub(crate) struct Short {
    bytes: [u8; CAPACITY],
    len: usize,
}

impl Short {
    const EMPTY: Self = Self { bytes: [0; CAPACITY], len: 0 };

    /// The parts, which are ASCII, joined; `None` if they are too long.
    pub(super) fn of(parts: &[&str]) -> Option<Self> {
        parts.iter().flat_map(|part| part.bytes()).try_fold(Self::EMPTY, Self::with)
    }

    /// A name as the tables have it: its letters and digits in lower case, with `p` for a prime
    /// after "beta", and without the `mt-` of a nomenclature or the `_1` of a copy.
    pub(super) fn key(name: &str) -> Option<Self> {
        let name = without_copy_mark(without_prefix(name));
        let mut key = Self::EMPTY;
        for byte in name.bytes() {
            let byte = match byte {
                b'\'' if key.ends_with("beta") || key.ends_with("betap") => b'p',
                _ if byte.is_ascii_alphanumeric() => byte.to_ascii_lowercase(),
                _ if byte.is_ascii() => continue,
                _ => return None,
            };
            *key.bytes.get_mut(key.len)? = byte;
            key.len += 1;
        }
        Some(key)
    }

    fn with(mut self, byte: u8) -> Option<Self> {
        *self.bytes.get_mut(self.len)? = byte;
        self.len += 1;
        Some(self)
    }
}

impl Deref for Short {
    type Target = str;

    fn deref(&self) -> &str {
        str::from_utf8(&self.bytes[..self.len]).expect("it is ASCII")
    }
}

pub(super) fn strip_any_case<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}

/// `CO1` for `MT-CO1` and `mt:CO1`.
pub(super) fn without_prefix(name: &str) -> &str {
    ["mt-", "mt:", "mt_"].into_iter().find_map(|mark| strip_any_case(name, mark)).unwrap_or(name)
}

/// `nad5` for the `nad5_1`, `nad5-b` and `nad5_copy2` by which annotators tell copies and pieces
/// apart. The number of `COX-1` is no such mark.
fn without_copy_mark(name: &str) -> &str {
    let Some((stem, mark)) = name.rsplit_once(['_', '-']) else { return name };
    let mark = mark.strip_prefix("copy").unwrap_or(mark);
    let is_whole = stem.ends_with(|last: char| last.is_ascii_digit())
        || ["cob", "cytb", "nad4L", "rrnS", "rrnL"]
            .iter()
            .any(|end| stem.eq_ignore_ascii_case(end));
    if is_whole && matches!(mark.as_bytes(), [b'0'..=b'9' | b'a'..=b'd']) { stem } else { name }
}
