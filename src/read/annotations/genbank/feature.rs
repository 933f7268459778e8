//! The lines of one feature in the table that GenBank and EMBL share.

use std::ops::Range;

use crate::error::{Result, refuse};
use crate::read::annotations::features::{Key, Qualifiers};
use crate::read::text::input::MAX_LINE_BYTES;
use crate::read::text::scan::{find, find_near, places, trimmed};

/// What the next line continues.
#[derive(Clone, Copy, Default, PartialEq)]
enum Open {
    #[default]
    Location,
    /// The value of these keys, with a bit for each.
    Value(u32),
    /// Its lines are many, and need not be looked at.
    Translation,
    Other,
}

/// A feature's location and wanted qualifiers, each joined from its lines.
#[derive(Default)]
pub(super) struct FeatureText<'a> {
    /// The caller's gene attribute.
    chosen: Option<&'a str>,
    text: String,
    location_len: usize,
    values: [Range<usize>; Key::COUNT],
    /// A bit for each key whose value is this feature's.
    given: u32,
    open: Open,
    is_in_quotes: bool,
    wants_note: bool,
}

impl<'a> FeatureText<'a> {
    pub(super) fn new(chosen: Option<&'a str>) -> Self {
        Self { chosen, ..Self::default() }
    }

    pub(super) fn start(&mut self, location: &str, wants_note: bool) -> Result<()> {
        self.text.clear();
        (self.open, self.is_in_quotes, self.wants_note) = (Open::Location, false, wants_note);
        (self.location_len, self.given) = (0, 0);
        self.feed(location)
    }

    /// Takes a line without its margin.
    #[inline(always)]
    pub(super) fn feed(&mut self, line: &str) -> Result<()> {
        match self.qualifier_in(line) {
            Some(qualifier) => self.start_qualifier(qualifier),
            None => self.go_on(line),
        }
    }

    /// What follows the slash, if the next line is this one and starts a qualifier.
    #[inline(always)]
    pub(super) fn qualifier_in<'l>(&self, line: &'l str) -> Option<&'l str> {
        line.strip_prefix('/').filter(|rest| !self.is_in_quotes || is_assignment(rest))
    }

    fn go_on(&mut self, line: &str) -> Result<()> {
        self.is_in_quotes &= !line.ends_with('"');
        match self.open {
            Open::Translation | Open::Other => self.open = Open::Other,
            Open::Location => {
                if places(line, *b" \t").next().is_some() {
                    line.split_ascii_whitespace().try_for_each(|word| self.append(word))?;
                } else {
                    self.append(line)?;
                }
                self.location_len = self.text.len();
            }
            Open::Value(keys) => {
                // Lines are broken at spaces, or else after a hyphen or a comma.
                self.append(if self.text.ends_with('-') { "" } else { " " })?;
                self.append_value(keys, line)?;
            }
        }
        Ok(())
    }

    fn start_qualifier(&mut self, qualifier: &str) -> Result<()> {
        let name_len =
            find_near(qualifier.as_bytes(), qualifier.len(), b'=').unwrap_or(qualifier.len());
        // A qualifier with no value stands for itself.
        let (name, value) =
            (&qualifier[..name_len], qualifier.get(name_len + 1..).unwrap_or(qualifier));
        let quoted = value.strip_prefix('"');
        self.is_in_quotes = quoted.is_some_and(|rest| !rest.ends_with('"'));
        self.open = if name == "translation" && self.is_in_quotes {
            Open::Translation
        } else {
            Open::Other
        };
        let known = Key::of(name.as_bytes()).filter(|&key| key != Key::Note || self.wants_note);
        let chosen = u32::from(self.chosen == Some(name)) << Key::Chosen as u32;
        let keys = (known.map_or(0, |key| 1 << key as u32) | chosen) & !self.given;
        if keys != 0 {
            (self.open, self.given) = (Open::Value(keys), self.given | keys);
            bits(keys).for_each(|key| self.values[key].start = self.text.len());
            self.append_value(keys, quoted.unwrap_or(value))?;
        }
        Ok(())
    }

    /// A quote in a value is written twice.
    fn append_value(&mut self, keys: u32, line: &str) -> Result<()> {
        let line = if self.is_in_quotes { line } else { line.strip_suffix('"').unwrap_or(line) };
        if find(line, b'"').is_some() {
            line.split_inclusive("\"\"").try_for_each(|part| {
                self.append(part.strip_suffix("\"\"").map_or(part, |start| &part[..=start.len()]))
            })?;
        } else {
            self.append(line)?;
        }
        bits(keys).for_each(|key| self.values[key].end = self.text.len());
        Ok(())
    }

    #[inline(always)]
    fn append(&mut self, text: &str) -> Result<()> {
        if self.text.len() + text.len() > MAX_LINE_BYTES {
            refuse!(TooLarge, "the feature is past the limit of {MAX_LINE_BYTES} bytes");
        }
        if self.text.capacity() - self.text.len() < text.len() {
            self.text.try_reserve(text.len())?;
        }
        self.text.push_str(text);
        Ok(())
    }

    /// Whether the latest line started a translation that goes on.
    pub(super) fn starts_translation(&self) -> bool {
        self.open == Open::Translation
    }

    pub(super) fn location(&self) -> &str {
        &self.text[..self.location_len]
    }

    #[inline(always)]
    pub(super) fn qualifiers(&self) -> Qualifiers<'_> {
        let mut qualifiers = Qualifiers::default();
        for key in bits(self.given) {
            qualifiers.0[key] = trimmed(&self.text[self.values[key].clone()]);
        }
        qualifiers
    }
}

/// The positions of the bits that are set.
#[inline(always)]
fn bits(mut set: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(lowest)
    })
}

/// Whether this is `name="`, and so a qualifier even though a quote was left open above it.
fn is_assignment(text: &str) -> bool {
    let rest =
        text.trim_start_matches(|letter: char| letter.is_ascii_alphanumeric() || letter == '_');
    rest.starts_with("=\"")
}
