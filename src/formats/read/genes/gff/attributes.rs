//! The ninth column of GFF3 and of GTF.

use crate::formats::read::genes::features::{Key, Qualifiers};

/// `key=value;key=value`. Escapes are left in.
#[inline]
pub(super) fn of_gff(text: &str) -> Qualifiers<'_> {
    let (mut qualifiers, mut start) = (Qualifiers::default(), 0);
    for end in memchr::memchr_iter(b';', text.as_bytes()).chain([text.len()]) {
        let pair = text[std::mem::replace(&mut start, end + 1)..end].trim_ascii();
        if let Some(equals) = pair.bytes().position(|byte| byte == b'=') {
            keep(&mut qualifiers, &pair[..equals], &pair[equals + 1..]);
        }
    }
    qualifiers
}

/// `key "value"; key value;`, where a quoted value may hold semicolons.
#[inline]
pub(super) fn of_gtf(mut text: &str) -> Qualifiers<'_> {
    let mut qualifiers = Qualifiers::default();
    while !text.is_empty() {
        let (key, rest) = split(text.trim_start_matches([' ', ';', '"']), b' ');
        let value;
        (value, text) = match rest.trim_ascii_start().strip_prefix('"') {
            Some(quoted) if quoted.starts_with("\";") => ("", &quoted[1..]),
            // A spreadsheet doubles the quotes.
            Some(quoted) => split(quoted.trim_start_matches('"'), b'"'),
            None => split(rest, b';'),
        };
        keep(&mut qualifiers, key, value.trim_ascii());
    }
    qualifiers
}

#[inline]
fn keep<'a>(qualifiers: &mut Qualifiers<'a>, key: &str, value: &'a str) {
    if let Some(key) = Key::of(key.as_bytes())
        && qualifiers[key].is_empty()
    {
        qualifiers[key] = value;
    }
}

#[inline]
fn split(text: &str, mark: u8) -> (&str, &str) {
    memchr::memchr(mark, text.as_bytes()).map_or((text, ""), |at| (&text[..at], &text[at + 1..]))
}
