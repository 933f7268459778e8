//! The nine columns of a row, of which the last may be missing.

use crate::read::text::scan::{places, trimmed};

pub(super) struct Columns<'a> {
    line: &'a str,
    /// Where each of the first eight ends.
    ends: [usize; 8],
}

impl<'a> Columns<'a> {
    #[inline(always)]
    pub(super) fn of(line: &'a str) -> Option<Self> {
        let (mut tabs, mut ends) = (places(line, *b"\t"), [0; 8]);
        for end in &mut ends[..7] {
            *end = tabs.next()?;
        }
        ends[7] = tabs.next().unwrap_or(line.len());
        Some(Self { line, ends })
    }

    /// One of the first eight, from 0.
    #[inline(always)]
    pub(super) fn get(&self, column: usize) -> &'a str {
        let start = column.checked_sub(1).map_or(0, |before| self.ends[before] + 1);
        trimmed(&self.line[start..self.ends[column]])
    }

    /// The ninth, which a spreadsheet puts in quotes.
    #[inline(always)]
    pub(super) fn attributes(&self) -> &'a str {
        let last = trimmed(self.line.get(self.ends[7] + 1..).unwrap_or(""));
        last.strip_prefix('"').and_then(|last| last.strip_suffix('"')).unwrap_or(last)
    }
}
