//! Finds the separator, the heading and the two columns of a table of groups.

use crate::error::{Result, error, refuse};
use crate::read::text::cells::Separator;
use crate::read::text::grid::{Grid, LEADING_ROWS, Row, SampleSize};
use crate::read::text::values::most;
use crate::system::memory::try_collected;
use crate::system::text::listed;

/// Tables of metadata are wide: GTDB's has over a hundred columns.
const SAMPLE: SampleSize = SampleSize { rows: 64, cells: 4096 };

/// Not spaces, which would make a group of `coli` in a bare list of species.
const SEPARATORS: [Separator; 3] = [Separator::TAB, Separator::COMMA, Separator::SEMICOLON];

/// A message lists so many headings.
const LISTED_HEADINGS: usize = 20;

/// Where a table has its genomes and groups. Columns are counted in the rows below the heading.
pub(super) struct Layout {
    pub(super) separator: Separator,
    pub(super) heading_line: usize,
    pub(super) genomes: usize,
    pub(super) groups: usize,
    /// The number of columns.
    pub(super) width: usize,
}

impl Layout {
    pub(super) fn of(opening: &str, column: Option<&str>) -> Result<Self> {
        let grids =
            try_collected(SEPARATORS.into_iter().map(|each| Grid::sample(opening, each, SAMPLE)))?;
        let mut headings = grids.iter().flat_map(Heading::candidates);
        // A cell may hold the other separators, but a heading seldom does, and it comes first. One
        // cell alone is likelier a title, or a heading split by the wrong separator.
        let plain = headings.clone().min_by_key(|heading| {
            (heading.row.len() < 2, heading.row.is_comment, heading.row.line)
        });
        let Some(plain) = plain else {
            refuse!(
                BadInput,
                "it is no table of groups, which has a heading, and then rows that start with a genome \
                 and its group, separated by commas or tabs"
            );
        };
        let Some(column) = column.map(str::trim) else { return Ok(plain.layout(None)) };
        if let Some(index) = plain.find(column)? {
            return Ok(plain.layout(Some(index)));
        }
        let other = headings.find_map(|heading| Some((heading, heading.find(column).ok()??)));
        other.map(|(heading, index)| heading.layout(Some(index))).ok_or_else(|| {
            let more = (plain.row.len() > LISTED_HEADINGS).then_some("...");
            let known = listed(plain.row.iter().take(LISTED_HEADINGS).chain(more));
            error!(UnknownName, "no column is named {column:?}; the heading has {known}")
        })
    }
}

/// A row that could be the heading.
#[derive(Clone, Copy)]
struct Heading<'a> {
    grid: &'a Grid,
    row: Row<'a>,
}

impl<'a> Heading<'a> {
    /// The leading rows that most rows below fit under, with two columns or more.
    fn candidates(grid: &'a Grid) -> impl Iterator<Item = Self> + Clone {
        let headings = grid.rows().take(LEADING_ROWS).map(move |row| Self { grid, row });
        headings.filter(|heading| {
            let fits = |row: Row<'_>| row.cells() >= 2 && row.len() <= heading.width();
            heading.unheaded() + heading.row.len() >= 2 && most(heading.rows_below(), fits)
        })
    }

    fn rows_below(self) -> impl Iterator<Item = Row<'a>> {
        self.grid.rows_below(self.row.line)
    }

    /// 1 if the first column has no heading, as R writes the names of rows; or else 0.
    fn unheaded(self) -> usize {
        self.rows_below().all(|row| row.cells() == self.row.cells() + 1).into()
    }

    fn width(self) -> usize {
        self.unheaded() + self.row.cells()
    }

    /// The column under that heading, in any case unless one has exactly that.
    fn find(self, column: &str) -> Result<Option<usize>> {
        for is_equal in [<str as PartialEq>::eq, str::eq_ignore_ascii_case] {
            let mut found = self.row.iter().enumerate().filter(|(_, cell)| is_equal(cell, column));
            match (found.next(), found.next()) {
                (None, _) => {}
                (Some((index, _)), None) => return Ok(Some(self.unheaded() + index)),
                _ => refuse!(BadInput, "two columns are named {column:?}; rename one"),
            }
        }
        Ok(None)
    }

    fn layout(self, groups: Option<usize>) -> Layout {
        let genomes = usize::from(self.width() > 2 && self.grid.has_row_numbers(self.row));
        Layout {
            separator: self.grid.separator,
            heading_line: self.row.line,
            genomes,
            groups: groups.unwrap_or(genomes + 1),
            width: self.width(),
        }
    }
}
