//! The cells of some rows, held together so that columns can be looked at.

use std::fmt::{self, Write};

use crate::error::Result;
use crate::read::text::cells::Cells;
use crate::read::text::lines::Line;
use crate::system::memory::{TryGrow, zeroed};
use crate::system::text::{Text, text};

pub(in crate::read) struct Grid {
    /// The text of all cells, without quotes.
    text: String,
    /// Where each cell ends in `text`, after a first 0.
    ends: Vec<usize>,
    pub(in crate::read) rows: Vec<GridRow>,
}

#[derive(Clone, Copy)]
pub(in crate::read) struct GridRow {
    pub(in crate::read) line: usize,
    /// Without the empty cells at its end.
    pub(in crate::read) cells: usize,
    /// An index in `ends`.
    first: usize,
}

impl Grid {
    /// A row that leaves a quote open has no cells.
    pub(in crate::read) fn read<'a>(
        rows: impl Iterator<Item = Line<'a>>,
        delimiter: u8,
    ) -> Result<Self> {
        let mut grid = Self { text: String::new(), ends: zeroed(1)?, rows: Vec::new() };
        let mut cells = Cells::new(delimiter);
        for line in rows {
            let mut row = GridRow { line: line.number, cells: 0, first: grid.ends.len() - 1 };
            if cells.feed(line)? {
                for (column, cell) in cells.iter().enumerate() {
                    grid.text.try_reserve(cell.len())?;
                    grid.text.push_str(cell);
                    grid.ends.try_push(grid.text.len())?;
                    row.cells = if cell.is_empty() { row.cells } else { column + 1 };
                }
            } else {
                cells = Cells::new(delimiter);
            }
            grid.rows.try_push(row)?;
        }
        Ok(grid)
    }

    pub(in crate::read) fn width(&self) -> usize {
        self.rows.iter().map(|row| row.cells).max().unwrap_or(0)
    }

    /// Past the row's end it is empty.
    pub(in crate::read) fn cell(&self, row: GridRow, column: usize) -> &str {
        let index = row.first + column;
        if column < row.cells { &self.text[self.ends[index]..self.ends[index + 1]] } else { "" }
    }

    /// Its cells, each with its row's line.
    pub(in crate::read) fn column(&self, column: usize) -> impl Iterator<Item = Line<'_>> + Clone {
        self.rows.iter().map(move |&row| Line { number: row.line, text: self.cell(row, column) })
    }
}

/// A cell with spaces for its line breaks.
pub(in crate::read) fn one_line(cell: &str) -> Result<Text> {
    let letters = || cell.chars().map(|letter| if letter == '\n' { ' ' } else { letter });
    text!("{}", fmt::from_fn(|out| letters().try_for_each(|letter| out.write_char(letter))))
}
