//! A table with one genome in each column, and one gene in each cell.

use super::assembly::Assembly;
use super::gene_list::MISSING;
use super::grid::{Grid, one_line};
use super::notation::Notation;
use super::rows::{rows, rows_and_comments};
use super::sample::{counts_from, counts_up, most};
use crate::error::Result;
use crate::formats::read::source::{Source, fault, is_number, note};
use crate::formats::read::text::lines::raw_lines;
use crate::genome::{Genome, Names};
use crate::system::memory::{TryGrow, filled};

/// How much of the table is evidence.
const EVIDENCE_BYTES: usize = 1 << 18;

pub(in crate::formats::read) struct Shape {
    delimiter: u8,
    has_heading: bool,
    /// 1 if the first column numbers the rows, or else 0.
    first_genome: usize,
}

/// A genome holds most genes, once each. Here the columns do so, and the rows do not.
pub(in crate::formats::read) fn find(text: &str) -> Result<Option<Shape>> {
    let text = &text[..text.floor_char_boundary(EVIDENCE_BYTES)];
    let Some(third) = rows(text).nth(2) else { return Ok(None) };
    let Some(delimiter) =
        b"\t,; ".iter().copied().find(|&byte| third.text.contains(char::from(byte)))
    else {
        return Ok(None);
    };
    let grid = read(text, delimiter)?;
    let body = |column| grid.column(column).skip(1).map(|cell| cell.text);
    let (heading, width) = (grid.rows[0], grid.rows[1].cells);
    let corner = grid.cell(heading, 0);
    let is_index = counts_up(body(0))
        && (heading.cells < width
            || !most(body(1).map(unsigned), is_number)
            || ["", "pos", "position", "index", "order", "rank"]
                .iter()
                .any(|word| corner.eq_ignore_ascii_case(word)));
    let columns = usize::from(is_index)..width;
    if columns.len() < 2 || grid.width() > width.max(heading.cells) {
        return Ok(None);
    }

    // By gene, the latest row or column that holds it.
    let (mut genes, mut latest) = (Names::default(), Vec::new());
    let (mut cells, mut once_in_row) = (0, 0);
    for (index, &row) in grid.rows.iter().enumerate().skip(1) {
        for gene in columns
            .clone()
            .map(|column| unsigned(grid.cell(row, column)))
            .filter(|cell| is_gene(cell))
        {
            let id = genes.intern(gene)? as usize;
            if id == latest.len() {
                latest.try_push(0)?;
            }
            once_in_row += usize::from(std::mem::replace(&mut latest[id], index) != index);
            cells += 1;
        }
    }
    let (mut latest, mut once_in_column) = (filled(usize::MAX, latest.len())?, 0);
    for column in columns.clone() {
        for id in body(column).filter_map(|cell| genes.find(unsigned(cell))) {
            once_in_column +=
                usize::from(std::mem::replace(&mut latest[id as usize], column) != column);
        }
    }
    let share = |held: usize, holders: usize| held as f64 / (holders * latest.len()) as f64;
    let (of_column, of_row) =
        (share(once_in_column, columns.len()), share(once_in_row, grid.rows.len() - 1));
    let is_transposed = of_column > 0.7
        && 5 * once_in_column > 4 * cells
        && (of_row < 0.75 * of_column || 3 * once_in_row < 2 * cells);

    // Names are no genes and differ from each other. pandas numbers the columns from 0.
    let names =
        (0..heading.cells).map(|column| grid.cell(heading, column)).filter(|name| !name.is_empty());
    let is_name =
        |name: &str| !is_number(name) && name == unsigned(name) && genes.find(name).is_none();
    let are_distinct = !names.clone().zip(names.clone().skip(1)).all(|(one, next)| one == next);
    let has_heading = (are_distinct && most(names.clone(), is_name)) || counts_from(0, names);
    Ok(is_transposed.then_some(Shape { delimiter, has_heading, first_genome: columns.start }))
}

pub(super) fn parse(source: &mut Source<'_>, text: &str, shape: &Shape) -> Result<Vec<Genome>> {
    note!(
        source,
        None,
        "each column was read as a genome; --input-format lines reads each row as one"
    )?;
    let grid = read(text, shape.delimiter)?;
    let (heading, width) = (grid.rows[0], grid.rows[1].cells.max(grid.rows[0].cells));
    if let Some(row) = grid.rows.iter().find(|row| !(1..=width).contains(&row.cells)) {
        return Err(fault!(
            source,
            row.line,
            "expected up to {width} cells, with no quote left open"
        ));
    }
    let skipped = usize::from(shape.has_heading);
    let genes = |column| grid.column(column).skip(skipped).filter(|cell| is_gene(cell.text));
    let mut cells =
        (shape.first_genome..width).flat_map(|column| grid.column(column).skip(skipped));
    if let Some(cell) = cells.find(|cell| MISSING.contains(&cell.text)) {
        note!(
            source,
            cell.number,
            "skipped {} as padding; with + before it, it would be a gene",
            cell.text
        )?;
    }

    let mut assembly = Assembly::new(Notation::default())?;
    for comment in rows_and_comments(text).filter(|row| row.is_comment) {
        assembly.read(source, comment.line)?;
    }
    for column in shape.first_genome..width {
        // R heads no column of row numbers.
        let name = grid.cell(heading, column - shape.first_genome.min(width - heading.cells));
        assembly.start_genome(
            source,
            heading.line,
            &one_line(if shape.has_heading { name } else { "" })?,
        )?;
        genes(column).try_for_each(|cell| assembly.read_cell(source, cell))?;
    }
    assembly.finish(source)
}

/// A column that has run out leaves empty cells, so leading tabs count.
fn read(text: &str, delimiter: u8) -> Result<Grid> {
    let mut raw = raw_lines(text);
    let untrimmed = rows(text).map(|row| {
        let line = raw.find(|line| line.number == row.number).filter(|_| !row.text.contains('\n'));
        line.filter(|_| delimiter == b'\t').unwrap_or(row)
    });
    Grid::read(untrimmed, delimiter)
}

fn unsigned(cell: &str) -> &str {
    cell.trim_start_matches(['+', '-'])
}

fn is_gene(cell: &str) -> bool {
    !cell.is_empty() && !MISSING.contains(&cell)
}
