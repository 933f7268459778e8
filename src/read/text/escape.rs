//! The `%XX` escapes of the files that lrsearch writes to be read back.

use std::fmt::{self, Display};

use super::decode::is_kept;
use crate::error::Result;
use crate::system::memory::with_capacity;
use crate::system::text::Text;

/// `text`, with an escape for whatever reading would change, and for each character that
/// `is_special` picks by its place.
pub(crate) fn escaped(text: &str, is_special: impl Fn(usize, char) -> bool) -> impl Display {
    fmt::from_fn(move |out| {
        let looks_escaped = |at: usize| matches!(text.as_bytes()[at..], [b'%', high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit());
        let mut written = 0;
        for (at, letter) in text.char_indices() {
            if !is_kept(letter) || is_special(at, letter) || looks_escaped(at) {
                out.write_str(&text[written..at])?;
                written = at + letter.len_utf8();
                text[at..written].bytes().try_for_each(|byte| write!(out, "%{byte:02X}"))?;
            }
        }
        out.write_str(&text[written..])
    })
}

/// `text` with each `%XX` as the byte that it stands for; or as it is, if that gives no name.
pub(in crate::read) fn unescaped(text: &str) -> Result<Text> {
    let (mut bytes, mut rest) = (with_capacity(text.len())?, text.as_bytes());
    let digit = |byte: u8| char::from(byte).to_digit(16);
    while let [first, after @ ..] = rest {
        if let [b'%', high, low, after @ ..] = rest
            && let Some((high, low)) = digit(*high).zip(digit(*low))
        {
            bytes.push((16 * high + low) as u8);
            rest = after;
        } else {
            bytes.push(*first);
            rest = after;
        }
    }
    Text::new(str::from_utf8(&bytes).ok().filter(|name| !name.contains('\0')).unwrap_or(text))
}
