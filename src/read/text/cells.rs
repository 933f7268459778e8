//! The cells of CSV and TSV, as RFC 4180 has them: a quoted cell may hold the delimiter, doubled
//! quotes and line breaks.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use super::input::{Input, MAX_LINE_BYTES};
use super::lines::Line;
use crate::error::{Error, Result, error};
use crate::system::memory::TryGrow;

/// One row at a time, in reused buffers.
pub(in crate::read) struct Cells {
    /// Made at the first quote, since building its tables costs more than reading a small file.
    reader: Option<Reader>,
    delimiter: u8,
    /// The cells without their quotes, with one byte after each.
    text: String,
    ends: Vec<usize>,
    /// The latest line, as the reader writes it.
    unquoted: Vec<u8>,
    line: usize,
    is_open: bool,
}

impl Cells {
    pub(in crate::read) fn new(delimiter: u8) -> Self {
        Self {
            reader: None,
            delimiter,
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
        if self.is_open || memchr::memchr(b'"', line.text.as_bytes()).is_some() {
            self.unquote(line.text.as_bytes())?;
        } else {
            self.text.push_str(line.text);
            let ends = memchr::memchr_iter(self.delimiter, line.text.as_bytes());
            ends.chain([line.text.len()]).try_for_each(|end| self.ends.try_push(end))?;
        }
        Ok(!self.is_open)
    }

    /// The line where the row starts.
    pub(in crate::read) fn line(&self) -> usize {
        self.line
    }

    pub(in crate::read) fn len(&self) -> usize {
        self.ends.len()
    }

    /// Without white space at its ends. Past the last cell it is empty.
    #[inline]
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
            .get_or_insert_with(|| ReaderBuilder::new().delimiter(self.delimiter).build());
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

pub(in crate::read) fn open_quote() -> Error {
    error!(BadInput, "a quote is not closed in this row")
}
