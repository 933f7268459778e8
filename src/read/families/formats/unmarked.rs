//! Knows a family table with no mark that is given as a genome.

use super::layout::{FAMILY_HEADINGS, ID_HEADINGS, TOOLS};
use crate::error::Result;
use crate::read::families::ids::is_id;
use crate::read::text::cells::Separator;
use crate::read::text::grid::{Grid, LEADING_ROWS, Row, SampleSize};
use crate::read::text::values::is_among;

/// PIRATE's own columns are the most, with 20.
const CELLS: usize = 32;
const ROWS: usize = 200;

/// Whether a text is plainly a family table, and so no genome.
pub(in crate::read) fn resembles(opening: &str) -> Result<bool> {
    let tops = Grid::samples(opening, SampleSize { rows: LEADING_ROWS, cells: CELLS })?;
    let sample = Grid::sample(opening, Separator::TAB, SampleSize { rows: ROWS, cells: CELLS })?;
    Ok(tops.iter().flat_map(Grid::rows).any(is_known_heading)
        || sample.rows().take(LEADING_ROWS).any(is_orthogroup)
        || has_representatives(&sample)
        || has_a_column_for_each_genome(&sample))
}

fn is_known_heading(row: Row<'_>) -> bool {
    // R and pandas leave the cell above their row numbers empty.
    let row = if row.get(0).is_empty() { row.without_first_cell() } else { row };
    let is = |column, known| is_among(row.get(column), known);
    (is(0, "orthogroup hog") && row.len() > 1)
        || (is(0, FAMILY_HEADINGS) && is(1, ID_HEADINGS))
        || (is(0, ID_HEADINGS) && is(2, "orthogroup") && row.len() == 3)
        || TOOLS.iter().any(|tool| row.iter().any(|cell| is_among(cell, tool.heading)))
}

/// A numbered orthogroup, before a colon or before a cell that lists ids.
fn is_orthogroup(row: Row<'_>) -> bool {
    let Some(number) = row.get(0).strip_prefix("OG_").or(row.get(0).strip_prefix("OG0")) else {
        return false;
    };
    let rest = number.trim_start_matches(|letter: char| letter.is_ascii_digit());
    rest.len() < number.len()
        && (rest.starts_with(':') || rest.is_empty() && row.iter().any(|cell| cell.contains(", ")))
}

/// MMseqs2 and PPanGGOLiN name a family after a member, which so stands beside itself.
fn has_representatives(sample: &Grid) -> bool {
    let (mut heads, mut members, mut family) = (0, 0, "");
    for row in sample.rows_below(0) {
        if !(2..=4).contains(&row.len()) {
            return false;
        }
        heads += usize::from(row.get(0) == row.get(1));
        members += usize::from(std::mem::replace(&mut family, row.get(0)) == row.get(0));
    }
    heads > 0 && members > 0 && heads + members >= sample.rows_below(0).count()
}

/// Many rows of ids, where those of a column start alike, and unlike those of the next.
fn has_a_column_for_each_genome(sample: &Grid) -> bool {
    fn starts(row: Row<'_>) -> impl Iterator<Item = Option<&str>> + Clone {
        row.iter().map(|id| id.get(..2).filter(|_| is_id(id) && !id.contains([' ', ','])))
    }
    let mut rows = sample.rows_below(0).skip(1);
    let Some(first) = rows.next().map(starts) else { return false };
    first.clone().all(|start| start.is_some())
        && first.clone().count() > 1
        && first.clone().zip(first.clone().skip(1)).all(|(one, next)| one != next)
        && rows.filter(|&row| starts(row).eq(first.clone())).count() >= ROWS / 4
}
