//! Rows of named columns, as TSV or as JSON, written as they come.

use std::io::{self, Write};

use crate::error::Error;

/// How a table is written.
#[non_exhaustive]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// Tab-separated, with a header row.
    Tsv,
    /// An array with an object for each row.
    Json,
}

pub(super) struct Table<'a, W> {
    out: W,
    syntax: Syntax,
    columns: &'a [&'a str],
    /// The next cell's.
    column: usize,
    has_rows: bool,
}

impl<'a, W: Write> Table<'a, W> {
    pub(super) fn start(out: W, syntax: Syntax, columns: &'a [&'a str]) -> io::Result<Self> {
        let mut table = Self { out, syntax, columns, column: 0, has_rows: false };
        match syntax {
            Syntax::Tsv => columns.iter().try_for_each(|name| table.text(name))?,
            Syntax::Json => table.out.write_all(b"[")?,
        }
        Ok(table)
    }

    pub(super) fn text(&mut self, text: &str) -> io::Result<()> {
        self.cell(|out, syntax| match syntax {
            Syntax::Tsv => write_tsv_text(out, text, true),
            Syntax::Json => write_json_text(out, text),
        })
    }

    /// Names with a strand after each, as [`texts`](Self::texts) with commas.
    pub(super) fn list<'t>(
        &mut self,
        items: impl Iterator<Item = (&'t str, char)>,
    ) -> io::Result<()> {
        let mut item = String::new();
        self.sequence(items, b',', |out, syntax, index, (name, suffix)| {
            item.clear();
            item.try_reserve(name.len() + suffix.len_utf8()).map_err(Error::from)?;
            item.push_str(name);
            item.push(suffix);
            write_item(out, syntax, index, &item, b',')
        })
    }

    /// A JSON array; or texts with `separator` between them. If all are empty, so is the TSV cell.
    pub(super) fn texts<'t>(
        &mut self,
        items: impl Iterator<Item = &'t str> + Clone,
        separator: u8,
    ) -> io::Result<()> {
        if self.syntax == Syntax::Tsv && items.clone().all(str::is_empty) {
            return self.text("");
        }
        self.sequence(items, separator, |out, syntax, index, text| {
            write_item(out, syntax, index, text, separator)
        })
    }

    fn sequence<T>(
        &mut self,
        items: impl Iterator<Item = T>,
        separator: u8,
        mut write: impl FnMut(&mut W, Syntax, usize, T) -> io::Result<()>,
    ) -> io::Result<()> {
        self.cell(|out, syntax| {
            let is_json = syntax == Syntax::Json;
            out.write_all(if is_json { b"[" } else { b"" })?;
            for (index, item) in items.enumerate() {
                if index > 0 {
                    out.write_all(&[if is_json { b',' } else { separator }])?;
                }
                write(out, syntax, index, item)?;
            }
            out.write_all(if is_json { b"]" } else { b"" })
        })
    }

    pub(super) fn number(&mut self, number: impl itoa::Integer) -> io::Result<()> {
        self.cell(|out, _| out.write_all(itoa::Buffer::new().format(number).as_bytes()))
    }

    /// `None` is `absent` in TSV, and null in JSON.
    pub(super) fn optional(
        &mut self,
        number: Option<impl itoa::Integer>,
        absent: &str,
    ) -> io::Result<()> {
        match number {
            Some(number) => self.number(number),
            None => self.absent(absent),
        }
    }

    /// No value: `mark` in TSV, and null in JSON.
    pub(super) fn absent(&mut self, mark: &str) -> io::Result<()> {
        self.cell(|out, syntax| {
            out.write_all(if syntax == Syntax::Json { b"null" } else { mark.as_bytes() })
        })
    }

    /// `scaled`, with its last so many digits after the point.
    pub(super) fn decimal(&mut self, scaled: u64, digits: u32) -> io::Result<()> {
        let (one, width) = (10u64.pow(digits), digits as usize);
        self.cell(|out, _| write!(out, "{}.{:0width$}", scaled / one, scaled % one))
    }

    pub(super) fn finish(mut self) -> io::Result<()> {
        match self.syntax {
            Syntax::Tsv => Ok(()),
            Syntax::Json => self.out.write_all(if self.has_rows { b"\n]\n" } else { b"]\n" }),
        }
    }

    /// A row ends by itself after its last column.
    #[inline]
    fn cell(&mut self, write: impl FnOnce(&mut W, Syntax) -> io::Result<()>) -> io::Result<()> {
        if self.syntax == Syntax::Json {
            self.out.write_all(match (self.column, self.has_rows) {
                (0, false) => b"\n{",
                (0, true) => b",\n{",
                _ => b",",
            })?;
            write_json_text(&mut self.out, self.columns[self.column])?;
            self.out.write_all(b":")?;
        }
        write(&mut self.out, self.syntax)?;
        self.column += 1;
        let ends_row = self.column == self.columns.len();
        if ends_row {
            (self.column, self.has_rows) = (0, true);
        }
        match (self.syntax, ends_row) {
            (Syntax::Tsv, false) => self.out.write_all(b"\t"),
            (Syntax::Tsv, true) => self.out.write_all(b"\n"),
            (Syntax::Json, false) => Ok(()),
            (Syntax::Json, true) => self.out.write_all(b"}"),
        }
    }
}

/// One text of a cell. In TSV, a `separator` inside it gets a backslash before it.
fn write_item(
    out: &mut impl Write,
    syntax: Syntax,
    index: usize,
    text: &str,
    separator: u8,
) -> io::Result<()> {
    match syntax {
        Syntax::Json => write_json_text(out, text),
        Syntax::Tsv if !text.bytes().any(|byte| byte == separator) => {
            write_tsv_text(out, text, index == 0)
        }
        Syntax::Tsv => {
            text.split(char::from(separator)).enumerate().try_for_each(|(part, text)| {
                out.write_all(&[b'\\', separator][..if part > 0 { 2 } else { 0 }])?;
                write_tsv_text(out, text, index + part == 0)
            })
        }
    }
}

pub(super) fn write_json_text(out: &mut impl Write, text: &str) -> io::Result<()> {
    /// Keeps an error from serde_json, which would allocate to wrap it.
    struct Latch<'a, W>(&'a mut W, io::Result<()>);

    impl<W: Write> Write for Latch<'_, W> {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            if self.1.is_ok() {
                self.1 = self.0.write_all(bytes);
            }
            Ok(bytes.len())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    let mut latch = Latch(out, Ok(()));
    serde_json::to_writer(&mut latch, text)?;
    latch.1
}

/// Control characters are escaped. A cell that a spreadsheet would take for a formula, or for the
/// start of a quotation, gets an apostrophe before it.
pub(super) fn write_tsv_text(
    out: &mut impl Write,
    text: &str,
    starts_cell: bool,
) -> io::Result<()> {
    if starts_cell && text.trim_ascii_start().starts_with(['=', '+', '-', '@', '"']) {
        out.write_all(b"'")?;
    }
    if !text.bytes().any(|byte| byte.is_ascii_control()) {
        return out.write_all(text.as_bytes());
    }
    text.chars().try_for_each(|letter| match letter.is_ascii_control() {
        true => write!(out, "{}", letter.escape_default()),
        false => write!(out, "{letter}"),
    })
}
