//! The table that `lrsearch families` writes. Users store it, so it must always read as it does now.

use crate::error::{Result, error};
use crate::read::families::builder::Builder;
use crate::read::families::table::{Columns, Traits};
use crate::read::text::cells::{Cells, Separator};
use crate::read::text::escape::unescaped;
use crate::read::text::grid::LEADING_ROWS;
use crate::read::text::input::Input;
use crate::read::text::lines::{Line, data_lines};

const HEADING: [&str; 3] = ["family", "genome", "id"];

pub(super) fn is_marked(opening: &str) -> bool {
    heading(opening).is_some()
}

/// A spreadsheet may have given it a title, more columns, and other separators.
fn heading(opening: &str) -> Option<Line<'_>> {
    data_lines(opening).take(LEADING_ROWS).find(|line| is_heading(line.fields()))
}

fn is_heading<'a>(mut cells: impl Iterator<Item = &'a str>) -> bool {
    HEADING.into_iter().all(|name| cells.next().is_some_and(|cell| cell.eq_ignore_ascii_case(name)))
}

pub(super) fn read(input: &mut Input<'_>, builder: &mut Builder) -> Result<Traits> {
    let heading = heading(input.opening());
    let separates =
        |each: &Separator| heading.is_some_and(|line| line.text.contains(char::from(each.byte())));
    let mut cells =
        Cells::new(Separator::ALL.into_iter().find(separates).unwrap_or(Separator::TAB));
    let heading = heading.map_or(0, |line| line.number);
    while cells.read(input)? {
        // A family that starts as a comment does is written with an escape.
        let is_comment = Line { number: cells.line(), text: cells.get(0) }.comment().is_some();
        let is_row = cells.iter().any(|cell| !cell.is_empty()) && !is_comment;
        // Tables that were joined end to end repeat the heading.
        if cells.line() > heading && is_row && !is_heading(cells.iter()) {
            add(builder, &cells).map_err(|error| input.placed(Some(cells.line()), error))?;
        }
    }
    Ok(Traits { columns: Columns::Stored, changed_ids: None })
}

fn add(builder: &mut Builder, cells: &Cells) -> Result<()> {
    let [family, genome, id] = [0, 1, 2].map(|column| cells.get(column));
    if genome.is_empty() || id.is_empty() {
        return Err(error!(BadInput, "expected a family, a genome and an id"));
    }
    if family.is_empty() {
        return Ok(());
    }
    let (family, column) =
        (builder.family(&unescaped(family)?)?, builder.column_of_genome(&unescaped(genome)?)?);
    builder.add(family, &unescaped(id)?, column)
}
