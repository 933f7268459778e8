//! The ninth column of GFF3 and of GTF.

use crate::read::annotations::features::{Key, Qualifiers};
use crate::read::text::scan::{find, find_near, places, trimmed};

/// The ways to write it. Each row shows its own, since BRAKER and others mix them in one file.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    Gff3,
    Gtf,
    /// One word, as AUGUSTUS gives a gene or a transcript.
    BareId,
}

impl Dialect {
    #[inline(always)]
    pub(super) fn of(text: &str) -> Self {
        // Nearly every row of GFF3 starts so.
        if text.starts_with("ID=") || text.starts_with("Parent=") {
            return Self::Gff3;
        }
        match text.bytes().find(|byte| matches!(byte, b'=' | b'"')) {
            Some(b'=') if !text.starts_with("gene_id ") => Self::Gff3,
            _ if matches!(text, "" | ".") => Self::Gff3,
            _ if text.contains(' ') => Self::Gtf,
            _ => Self::BareId,
        }
    }
}

/// `key=value;key=value`. Escapes are left in.
#[inline]
pub(super) fn read_gff<'a>(text: &'a str, chosen: Option<&str>, qualifiers: &mut Qualifiers<'a>) {
    let (mut ends, mut start) = (places(text, *b";"), 0);
    while start < text.len() {
        let end = ends.next().unwrap_or(text.len());
        if let Some(len) = find_near(&text.as_bytes()[start..], end - start, b'=') {
            let [known, chosen] = keys(text.as_bytes()[start..start + len].trim_ascii(), chosen);
            if known.is_some() || chosen.is_some() {
                let value = &text[start + len + 1..end];
                keep(qualifiers, known, value);
                keep(qualifiers, chosen, value);
            }
        }
        start = end + 1;
    }
}

/// `key "value"; key value;`, where a quoted value may hold semicolons.
#[inline]
pub(super) fn read_gtf<'a>(
    mut text: &'a str,
    chosen: Option<&str>,
    qualifiers: &mut Qualifiers<'a>,
) {
    while !text.is_empty() {
        let (key, rest) = split(text.trim_start_matches([' ', ';', '"']), b' ');
        let value;
        (value, text) = match rest.trim_ascii_start().strip_prefix('"') {
            Some(quoted) if quoted.starts_with("\";") => ("", &quoted[1..]),
            // A spreadsheet doubles the quotes.
            Some(quoted) => split(quoted.trim_start_matches('"'), b'"'),
            None => split(rest, b';'),
        };
        for key in keys(key.as_bytes(), chosen) {
            keep(qualifiers, key, value);
        }
    }
}

/// The keys that an attribute's value is kept under. `chosen` is the caller's gene attribute.
#[inline(always)]
fn keys(name: &[u8], chosen: Option<&str>) -> [Option<Key>; 2] {
    let is_chosen = matches!(chosen, Some(chosen) if chosen.as_bytes() == name);
    [Key::of(name), is_chosen.then_some(Key::Chosen)]
}

#[inline(always)]
fn keep<'a>(qualifiers: &mut Qualifiers<'a>, key: Option<Key>, value: &'a str) {
    if let Some(key) = key
        && qualifiers[key].is_empty()
    {
        qualifiers[key] = trimmed(value);
    }
}

#[inline]
fn split(text: &str, mark: u8) -> (&str, &str) {
    find(text, mark).map_or((text, ""), |at| (&text[..at], &text[at + 1..]))
}
