//! The ninth column of GFF3 and of GTF.

use crate::formats::read::genes::features::{Key, Qualifiers};

/// `key=value;key=value`. Escapes are left in.
#[inline]
pub(super) fn of_gff(text: &str) -> Qualifiers<'_> {
    let (mut qualifiers, mut rest) = (Qualifiers::default(), text);
    while let Some(end) = rest.bytes().position(|byte| matches!(byte, b'=' | b';')) {
        let (key, is_pair, value);
        (key, is_pair, rest) = (&rest[..end], rest.as_bytes()[end] == b'=', &rest[end + 1..]);
        if is_pair {
            (value, rest) = split(rest, b';');
            keep(&mut qualifiers, key.trim_ascii(), value);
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
        keep(&mut qualifiers, key, value);
    }
    qualifiers
}

#[inline]
fn keep<'a>(qualifiers: &mut Qualifiers<'a>, key: &str, value: &'a str) {
    if let Some(key) = Key::of(key.as_bytes())
        && qualifiers[key].is_empty()
    {
        qualifiers[key] = value.trim_ascii();
    }
}

#[inline]
fn split(text: &str, mark: u8) -> (&str, &str) {
    memchr::memchr(mark, text.as_bytes()).map_or((text, ""), |at| (&text[..at], &text[at + 1..]))
}
