//! Splits the rows of a table into cells.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use super::input::{Input, MAX_LINE_BYTES};
use super::lines::Line;
use super::scan;
use crate::error::{Error, Result, error};
use crate::system::memory::TryGrow;

/// What separates the cells of a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum Separator {
    /// As in RFC 4180: a quoted cell may hold this byte, doubled quotes and line breaks.
    Delimiter(u8),
    /// Any run of spaces and tabs, as in [`words`].
    Blanks,
}

impl Separator {
    pub(in crate::read) const TAB: Self = Self::Delimiter(b'\t');
    pub(in crate::read) const COMMA: Self = Self::Delimiter(b',');
    pub(in crate::read) const SEMICOLON: Self = Self::Delimiter(b';');

    /// In the order that they are tried. Blanks come last, since they would split `Gene Start`.
    pub(in crate::read) const ALL: [Self; 4] =
        [Self::TAB, Self::COMMA, Self::SEMICOLON, Self::Blanks];

    pub(in crate::read) fn byte(self) -> u8 {
        if let Self::Delimiter(byte) = self { byte } else { b' ' }
    }
}

/// One row at a time, in reused buffers.
pub(in crate::read) struct Cells {
    /// Made at the first quote, since building its tables costs more than reading a small file.
    reader: Option<Reader>,
    separator: Separator,
    /// The cells without their quotes, with one byte after each.
    text: String,
    ends: Vec<usize>,
    /// The latest line, as the reader writes it.
    unquoted: Vec<u8>,
    line: usize,
    is_open: bool,
}

impl Cells {
    pub(in crate::read) fn new(separator: Separator) -> Self {
        Self {
            reader: None,
            separator,
            text: String::new(),
            ends: Vec::new(),
            unquoted: Vec::new(),
            line: 0,
            is_open: false,
        }
    }

    /// Reads the next row, if there is one. An empty line is a row of one empty cell.
    pub(in crate::read) fn read(&mut self, input: &mut Input<'_>) -> Result<bool> {
        while let Some(line) = input.next_line()? {
            if self.feed(line)? {
                return Ok(true);
            }
            if self.text.len() > MAX_LINE_BYTES {
                break;
            }
        }
        if self.is_open { Err(input.placed(Some(self.line), open_quote())) } else { Ok(false) }
    }

    /// Takes the next line, and tells whether that ends a row. If not, a quote is open.
    pub(in crate::read) fn feed(&mut self, line: Line<'_>) -> Result<bool> {
        if !self.is_open {
            self.text.clear();
            self.ends.clear();
            self.line = line.number;
        }
        self.text.try_reserve(line.text.len() + 1)?;
        if self.separator == Separator::Blanks {
            for word in words(line.text) {
                self.ends.try_push(self.text.len() + word.len())?;
                self.text.extend([word, " "]);
            }
        } else if self.is_open || scan::find(line.text, b'"').is_some() {
            self.unquote(line.text.as_bytes())?;
        } else {
            self.text.push_str(line.text);
            for end in scan::places(line.text, [self.separator.byte()]) {
                self.ends.try_push(end)?;
            }
            self.ends.try_push(line.text.len())?;
        }
        Ok(!self.is_open)
    }

    /// As [`feed`](Self::feed), but the line starts a row even if a quote is open.
    pub(super) fn feed_alone(&mut self, line: Line<'_>) -> Result<bool> {
        if std::mem::take(&mut self.is_open) {
            self.reader.iter_mut().for_each(Reader::reset);
        }
        self.feed(line)
    }

    /// The line where the row starts.
    pub(in crate::read) fn line(&self) -> usize {
        self.line
    }

    pub(in crate::read) fn len(&self) -> usize {
        self.ends.len()
    }

    /// Without white space at its ends. Past the last cell it is empty.
    #[inline(always)]
    pub(in crate::read) fn get(&self, column: usize) -> &str {
        let Some(&end) = self.ends.get(column) else { return "" };
        let start = column.checked_sub(1).map_or(0, |before| self.ends[before] + 1);
        self.text[start..end].trim_ascii()
    }

    pub(in crate::read) fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len()).map(|column| self.get(column))
    }

    fn unquote(&mut self, line: &[u8]) -> Result<()> {
        self.unquoted.try_refill(0, line.len() + 2)?;
        let reader = self
            .reader
            .get_or_insert_with(|| ReaderBuilder::new().delimiter(self.separator.byte()).build());
        self.is_open = true;
        let mut len = 0;
        for mut input in [line, b"\n"] {
            // The reader would take empty input for the end of the file.
            while !input.is_empty() {
                let (result, read, written) = reader.read_field(input, &mut self.unquoted[len..]);
                (input, len) = (&input[read..], len + written);
                if let ReadFieldResult::Field { record_end } = result {
                    self.ends.try_push(self.text.len() + len)?;
                    (len, self.is_open) = (len + 1, !record_end);
                }
            }
        }
        self.text.push_str(str::from_utf8(&self.unquoted[..len]).expect("only ASCII is removed"));
        Ok(())
    }
}

/// The words of a line, where one in quotes may hold spaces, as R writes them.
pub(in crate::read) fn words(mut line: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let text = line.trim_ascii_start();
        let is_blank = |letter: char| letter.is_ascii_whitespace();
        let quoted = text.strip_prefix('"').and_then(|rest| rest.split_once('"'));
        let word;
        (word, line) = quoted
            .filter(|(_, rest)| rest.starts_with(is_blank) || rest.is_empty())
            .unwrap_or_else(|| text.split_once(is_blank).unwrap_or((text, "")));
        (!text.is_empty()).then(|| word.trim_matches('"'))
    })
}

pub(in crate::read) fn open_quote() -> Error {
    error!(BadInput, "a quote is not closed in this row")
}
