//! Rows of named columns, as TSV or as JSON, written as they come.

use std::io::{self, Write};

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

    /// Texts with commas between them, or a JSON array.
    pub(super) fn list<'t>(
        &mut self,
        items: impl Iterator<Item = (&'t str, char)>,
    ) -> io::Result<()> {
        self.cell(|out, syntax| {
            let mut item = String::new();
            out.write_all(if syntax == Syntax::Json { b"[" } else { b"" })?;
            for (index, (name, suffix)) in items.enumerate() {
                item.replace_range(.., name);
                item.push(suffix);
                out.write_all(if index > 0 { b"," } else { b"" })?;
                match syntax {
                    Syntax::Tsv => write_tsv_text(out, &item, index == 0)?,
                    Syntax::Json => write_json_text(out, &item)?,
                }
            }
            out.write_all(if syntax == Syntax::Json { b"]" } else { b"" })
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
            None => self.cell(|out, syntax| {
                out.write_all(if syntax == Syntax::Json { b"null" } else { absent.as_bytes() })
            }),
        }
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
            let opening: &[u8] = match (self.column, self.has_rows) {
                (0, false) => b"\n{\"",
                (0, true) => b",\n{\"",
                _ => b",\"",
            };
            for part in [opening, self.columns[self.column].as_bytes(), b"\":"] {
                self.out.write_all(part)?;
            }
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

pub(super) fn write_json_text(out: &mut impl Write, text: &str) -> io::Result<()> {
    Ok(serde_json::to_writer(out, text)?)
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
