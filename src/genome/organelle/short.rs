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
    #[inline(always)]
    pub(super) fn of(parts: &[&str]) -> Option<Self> {
        let mut short = Self::EMPTY;
        for part in parts {
            short
                .bytes
                .get_mut(short.len..short.len + part.len())?
                .copy_from_slice(part.as_bytes());
            short.len += part.len();
        }
        Some(short)
    }

    /// A name as the tables have it: its letters and digits in lower case, with `p` for a prime
    /// and `q` for a double one after "beta", and without the `mt-` of a nomenclature, the `_1` of a copy, or the words that
    /// products have or lack at will.
    pub(super) fn key(name: &str) -> Option<Self> {
        let mut key = Self::EMPTY;
        for byte in without_copy_mark(without_prefix(name)).bytes() {
            let ends_with = |word: &[u8]| key.bytes[..key.len].ends_with(word);
            let byte = match byte {
                b'\'' if ends_with(b"beta") || ends_with(b"betap") => b'p',
                b'"' if ends_with(b"beta") => b'q',
                _ if byte.is_ascii_alphanumeric() => byte.to_ascii_lowercase(),
                _ if byte.is_ascii() => continue,
                _ => return None,
            };
            match byte {
                b't' if ends_with(b"subuni") => key.len -= "subuni".len(),
                b'n' if ends_with(b"protei") => key.len -= "protei".len(),
                b'n' if ends_with(b"chai") => key.len -= "chai".len(),
                _ => {
                    *key.bytes.get_mut(key.len)? = byte;
                    key.len += 1;
                }
            }
        }
        Some(key)
    }
}

impl Deref for Short {
    type Target = str;

    fn deref(&self) -> &str {
        str::from_utf8(&self.bytes[..self.len]).expect("it is ASCII")
    }
}

#[inline(always)]
pub(super) fn strip_any_case<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}

/// `CO1` for `MT-CO1` and `mt:CO1`.
pub(super) fn without_prefix(name: &str) -> &str {
    strip_any_case(name, "mt").and_then(|rest| rest.strip_prefix(['-', ':', '_'])).unwrap_or(name)
}

/// `nad5` for the `nad5_1`, `nad5-b` and `nad5_copy2` by which annotators tell copies and pieces
/// apart. The number of `COX-1` is no such mark.
fn without_copy_mark(name: &str) -> &str {
    let Some(at) = name.bytes().rposition(|byte| matches!(byte, b'_' | b'-')) else { return name };
    let (stem, mark) = (&name[..at], &name[at + 1..]);
    let mark = mark.strip_prefix("copy").unwrap_or(mark);
    let is_whole = stem.ends_with(|last: char| last.is_ascii_digit())
        || ["cob", "cytb", "nad4L", "rrnS", "rrnL"]
            .iter()
            .any(|end| stem.eq_ignore_ascii_case(end));
    if is_whole && matches!(mark.as_bytes(), [b'0'..=b'9' | b'a'..=b'd']) { stem } else { name }
}
