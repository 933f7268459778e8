//! The table that `lrsearch families` writes. Users store it, so it must always read as it does now.

use crate::error::{Result, error};
use crate::read::families::builder::Builder;
use crate::read::families::table::{Columns, Traits};
use crate::read::text::cells::{Cells, Separator};
use crate::read::text::escape::unescaped;
use crate::read::text::input::Input;
use crate::read::text::lines::{Line, data_lines};

const HEADING: [&str; 3] = ["family", "genome", "id"];

pub(super) fn is_marked(opening: &str) -> bool {
    heading(opening).is_some()
}

/// A spreadsheet may have saved it with other separators.
fn heading(opening: &str) -> Option<Line<'_>> {
    data_lines(opening).next().filter(|line| line.fields().eq(HEADING))
}

pub(super) fn read(input: &mut Input<'_>, builder: &mut Builder) -> Result<Traits> {
    let heading = heading(input.opening());
    let separates =
        |each: &Separator| heading.is_some_and(|line| line.text.contains(char::from(each.byte())));
    let mut cells =
        Cells::new(Separator::ALL.into_iter().find(separates).unwrap_or(Separator::TAB));
    let heading = heading.map_or(0, |line| line.number);
    while cells.read(input)? {
        // A cell that starts with # is written with an escape, so this is a comment.
        let is_row = cells.iter().any(|cell| !cell.is_empty()) && !cells.get(0).starts_with('#');
        // Tables that were joined end to end repeat the heading.
        if cells.line() > heading && is_row && !cells.iter().eq(HEADING) {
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
