//! The cells of some rows, held together so that columns can be looked at. Every reader of tables
//! tells its layout from such a sample of the first rows.

use super::cells::{Cells, Separator};
use super::lines::{Line, raw_lines};
use super::values::digits;
use crate::error::Result;
use crate::genome::Names;
use crate::system::memory::{TryGrow, try_collected, zeroed};

/// Titles and comments above a heading are fewer rows of a sample than this.
pub(in crate::read) const LEADING_ROWS: usize = 10;

/// Of the comments above the first row, a sample keeps so many: the last, since one may be the heading.
const KEPT_COMMENTS: usize = 6;

/// A sampled row is cut after so many bytes for each cell that is wanted.
const CELL_BYTES: usize = 256;

/// How much of a table is sampled.
#[derive(Clone, Copy)]
pub(in crate::read) struct SampleSize {
    pub(in crate::read) rows: usize,
    pub(in crate::read) cells: usize,
}

pub(in crate::read) struct Grid {
    pub(in crate::read) separator: Separator,
    /// The text of all cells, without quotes.
    text: String,
    /// Where each cell ends in `text`, after a first 0.
    ends: Vec<usize>,
    rows: Vec<RowStart>,
}

struct RowStart {
    line: usize,
    is_comment: bool,
    has_open_quote: bool,
    /// Its first cell starts at this one of [`Grid::ends`], and the next row's follows its last.
    first: usize,
}

#[derive(Clone, Copy)]
pub(in crate::read) struct Row<'a> {
    pub(in crate::read) line: usize,
    pub(in crate::read) is_comment: bool,
    /// The cell that has it, and all later ones, are left out.
    pub(in crate::read) has_open_quote: bool,
    text: &'a str,
    /// Where its first cell starts in `text`, and where each ends. Never empty.
    ends: &'a [usize],
}

impl Grid {
    /// A row for each of `lines`, with at most so many cells.
    pub(in crate::read) fn read<'a>(
        lines: impl Iterator<Item = Line<'a>>,
        separator: Separator,
        most_cells: usize,
    ) -> Result<Self> {
        let mut grid = Self { separator, text: String::new(), ends: zeroed(1)?, rows: Vec::new() };
        let mut cells = Cells::new(separator);
        for line in lines {
            let has_open_quote = !cells.feed_alone(line)?;
            let (is_comment, first) = (line.comment().is_some(), grid.ends.len() - 1);
            grid.rows.try_push(RowStart {
                line: line.number,
                is_comment,
                has_open_quote,
                first,
            })?;
            for cell in cells.iter().take(most_cells) {
                grid.text.try_reserve(cell.len())?;
                grid.text.push_str(cell);
                grid.ends.try_push(grid.text.len())?;
            }
        }
        Ok(grid)
    }

    /// The first rows of a file's opening that are not empty, after the last few comments above them.
    pub(in crate::read) fn sample(
        opening: &str,
        separator: Separator,
        size: SampleSize,
    ) -> Result<Self> {
        let lines = raw_lines(opening).filter(|line| !line.is_blank_row());
        let comments = lines.clone().take_while(|line| line.comment().is_some()).count();
        let lines = lines.skip(comments.saturating_sub(KEPT_COMMENTS)).enumerate();
        let kept =
            lines.filter(|(index, line)| *index <= KEPT_COMMENTS || line.comment().is_none());
        let bytes = size.cells.saturating_mul(CELL_BYTES);
        let cut = kept.map(|(_, line)| Line {
            text: &line.text[..line.text.floor_char_boundary(bytes)],
            ..line
        });
        Self::read(cut.take(size.rows), separator, size.cells)
    }

    /// A [`sample`](Self::sample) for each of [`Separator::ALL`].
    pub(in crate::read) fn samples(opening: &str, size: SampleSize) -> Result<Vec<Self>> {
        try_collected(Separator::ALL.into_iter().map(|each| Self::sample(opening, each, size)))
    }

    pub(in crate::read) fn row(&self, index: usize) -> Row<'_> {
        let RowStart { line, is_comment, has_open_quote, first } = self.rows[index];
        let last = self.rows.get(index + 1).map_or(self.ends.len() - 1, |next| next.first);
        Row { line, is_comment, has_open_quote, text: &self.text, ends: &self.ends[first..=last] }
    }

    pub(in crate::read) fn rows(
        &self,
    ) -> impl ExactSizeIterator<Item = Row<'_>> + DoubleEndedIterator + Clone {
        (0..self.rows.len()).map(|index| self.row(index))
    }

    /// The rows after this line that are no comments.
    pub(in crate::read) fn rows_below(&self, line: usize) -> impl Iterator<Item = Row<'_>> + Clone {
        self.rows().filter(move |row| row.line > line && !row.is_comment)
    }

    /// The greatest [`Row::len`].
    pub(in crate::read) fn width(&self) -> usize {
        self.rows().map(Row::len).max().unwrap_or(0)
    }

    /// Its cells, each with its row's line.
    pub(in crate::read) fn column(&self, column: usize) -> impl Iterator<Item = Line<'_>> + Clone {
        self.rows().map(move |row| Line { number: row.line, text: row.get(column) })
    }

    /// Whether the rows below a heading start with the numbers that R and pandas give them. The
    /// heading has an empty cell above those, or none.
    pub(in crate::read) fn has_row_numbers(&self, heading: Row<'_>) -> bool {
        let mut latest = None;
        let mut rows = self.rows_below(heading.line).peekable();
        rows.peek().is_some()
            && rows.all(|row| {
                let number = digits(row.get(0));
                (heading.get(0).is_empty() || row.cells() == heading.cells() + 1)
                    && number.is_some()
                    && std::mem::replace(&mut latest, number) != number
            })
    }
}

impl<'a> Row<'a> {
    /// How many cells it has, empty ones included.
    pub(in crate::read) fn cells(self) -> usize {
        self.ends.len() - 1
    }

    /// How many it has without the empty ones at its end.
    pub(in crate::read) fn len(self) -> usize {
        self.ends.partition_point(|&end| end < self.ends[self.cells()])
    }

    /// Past the row's end it is empty.
    pub(in crate::read) fn get(self, column: usize) -> &'a str {
        self.ends.get(column + 1).map_or("", |&end| &self.text[self.ends[column]..end])
    }

    /// Its first [`len`](Self::len) cells.
    pub(in crate::read) fn iter(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.len()).map(move |column| self.get(column))
    }

    pub(in crate::read) fn without_first_cell(self) -> Self {
        Self { ends: &self.ends[self.cells().min(1)..], ..self }
    }
}

/// How many different values these rows have in a column.
pub(in crate::read) fn count_values<'a>(
    mut rows: impl Iterator<Item = Row<'a>>,
    column: usize,
) -> Result<usize> {
    let mut values = Names::default();
    rows.try_for_each(|row| values.intern(row.get(column)).map(drop))?;
    Ok(values.list().len())
}
