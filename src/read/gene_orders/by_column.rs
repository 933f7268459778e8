//! A table with one genome in each column, and one gene in each cell.

use super::evidence::grid::{Grid, GridRow, one_line};
use super::evidence::notation::Notation;
use super::evidence::rows::{rows, rows_and_comments};
use super::evidence::sample::{MISSING, counts_from, counts_up, most, without_point};
use super::parse::assembly::Assembly;
use crate::error::Result;
use crate::genome::{Genome, Names};
use crate::read::source::{Source, excerpt, is_number, note};
use crate::read::text::cells::open_quote;
use crate::read::text::lines::raw_lines;
use crate::system::memory::{TryGrow, filled, try_collected};

/// How much of the table is evidence.
const EVIDENCE_BYTES: usize = 1 << 17;

/// How many rows may stand above the genes.
const MOST_HEADINGS: usize = 5;

pub(in crate::read) struct Shape {
    delimiter: u8,
    /// The last of these rows has the genomes' names.
    headings: usize,
    columns: Vec<usize>,
}

/// A genome holds most genes, once each. Here the columns do so, and the rows do not.
pub(in crate::read) fn find(text: &str) -> Result<Option<Shape>> {
    let text = &text[..text.floor_char_boundary(EVIDENCE_BYTES)];
    let is_in_most =
        |&byte: &u8| most(rows(text).take(16), |row| row.text.contains(char::from(byte)));
    let Some(delimiter) = b"\t,; ".iter().copied().find(is_in_most) else { return Ok(None) };
    let grid = read(text, delimiter)?;
    let width = grid.width();
    if grid.rows.len() < 3
        || grid.rows.iter().map(|row| row.cells).sum::<usize>() < width * grid.rows.len() / 4
    {
        return Ok(None);
    }

    // A gene is a word that several columns have.
    let (mut words, mut holders) = (Names::default(), Vec::new());
    for (column, word) in
        (0..width).flat_map(|column| genes(&grid, column, 0).map(move |word| (column, word)))
    {
        match holders.get_mut(words.intern(word)? as usize) {
            Some((first, are_several)) => *are_several |= *first != column,
            None => holders.try_push((column, false))?,
        }
    }
    let is_gene = |word: &str| words.find(word).is_some_and(|id| holders[id as usize].1);
    let is_heading = |(index, &row): (usize, &GridRow)| {
        let cells =
            (0..row.cells).map(|column| grid.cell(row, column)).filter(|cell| !cell.is_empty());
        let is_name = |cell| !is_gene(unsigned(cell)) && !is_number(unsigned(cell));
        // pandas numbers the columns from 0.
        most(cells.clone(), is_name) || (index == 0 && row.cells > 1 && counts_from(0, cells))
    };
    let mut tops = grid.rows.iter().take(MOST_HEADINGS.min(grid.rows.len() - 2)).enumerate();
    let headings = tops.rposition(is_heading).map_or(0, |last| last + 1);
    let first = usize::from(numbers_rows(&grid, headings));
    let columns = (first..width).filter(|&column| most(genes(&grid, column, headings), is_gene));
    let shape = Shape { delimiter, headings, columns: try_collected(columns.map(Ok))? };
    let are_most = shape.columns.len() > 1 && 2 * shape.columns.len() > width - first;
    Ok((are_most && is_transposed(&grid, &shape, &words)?).then_some(shape))
}

/// Whether the first column counts the rows, and is not a genome whose genes are in that order.
fn numbers_rows(grid: &Grid, headings: usize) -> bool {
    const CORNERS: [&str; 6] = ["", "pos", "position", "index", "order", "rank"];
    let is_headed_so = |&heading: &GridRow| {
        heading.cells < grid.width()
            || CORNERS.iter().any(|word| grid.cell(heading, 0).eq_ignore_ascii_case(word))
    };
    counts_up(genes(grid, 0, headings)) && grid.rows[..headings].last().is_some_and(is_headed_so)
}

fn is_transposed(grid: &Grid, shape: &Shape, words: &Names) -> Result<bool> {
    let body = &grid.rows[shape.headings..];
    // How many cells hold a gene that is not yet in their group.
    let firsts = |cells: &mut dyn Iterator<Item = (usize, &str)>| -> Result<usize> {
        let mut latest = filled(usize::MAX, words.list().len())?;
        let ids =
            cells.filter_map(|(group, cell)| Some((group, words.find(unsigned(cell))? as usize)));
        Ok(ids.filter(|&(group, id)| std::mem::replace(&mut latest[id], group) != group).count())
    };
    let by_column = shape
        .columns
        .iter()
        .flat_map(|&column| body.iter().map(move |&row| (column, grid.cell(row, column))));
    let by_row = body.iter().flat_map(|&row| {
        shape.columns.iter().map(move |&column| (row.line, grid.cell(row, column)))
    });
    let cells = firsts(&mut by_row.clone().map(|(_, cell)| cell).enumerate())? as f64;
    let genes = firsts(&mut by_row.clone().map(|(_, cell)| (0, cell)))? as f64;
    let (in_columns, in_rows) =
        (firsts(&mut by_column.clone())? as f64, firsts(&mut by_row.clone())? as f64);
    let (per_column, per_row) =
        (in_columns / shape.columns.len() as f64, in_rows / body.len() as f64);
    Ok(per_column > 0.7 * genes
        && in_columns > 0.8 * cells
        && (per_row < 0.75 * per_column || in_rows < 0.67 * cells))
}

pub(super) fn parse(source: &mut Source<'_>, text: &str, shape: &Shape) -> Result<Vec<Genome>> {
    note!(
        source,
        None,
        "each column was read as a genome; --input-format lines reads each row as one"
    )?;
    rows(text)
        .take(shape.headings.saturating_sub(1))
        .try_for_each(|title| source.warn_of_title(title))?;
    let grid = read(text, shape.delimiter)?;
    if let Some(row) = grid.rows.iter().find(|row| row.cells == 0) {
        return source.at(row.line, Err(open_quote()));
    }
    let cells =
        |column| grid.column(column).skip(shape.headings).filter(|cell| !cell.text.is_empty());
    let others = (0..grid.width()).filter(|column| shape.columns.binary_search(column).is_err());
    for (column, cell) in others.filter_map(|column| Some((column + 1, cells(column).next()?))) {
        note!(source, cell.number, "skipped column {column}, such as {}", excerpt(cell.text))?;
    }
    let mut all = shape.columns.iter().flat_map(|&column| cells(column));
    if let Some(cell) = all.find(|cell| MISSING.contains(&cell.text)) {
        note!(
            source,
            cell.number,
            "skipped {} as padding; with + before it, it would be a gene",
            cell.text
        )?;
    }

    let mut assembly =
        Assembly::new(Notation { numbers_have_points: true, ..Notation::default() })?;
    for comment in rows_and_comments(text).filter(|row| row.is_comment) {
        assembly.read(source, comment.line)?;
    }
    let heading = grid.rows[..shape.headings].last();
    for &column in &shape.columns {
        // R heads no column of row numbers.
        let name = heading.map_or("", |&heading| {
            grid.cell(
                heading,
                column
                    - usize::from(
                        shape.columns[0] > 0
                            && heading.cells + 1 == grid.rows[shape.headings].cells,
                    ),
            )
        });
        assembly.start_genome(source, grid.rows[0].line, &one_line(name)?)?;
        for cell in cells(column).filter(|cell| !MISSING.contains(&cell.text)) {
            assembly.read_cell(source, cell)?;
        }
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

/// The unsigned words of a column, below its first `skipped` rows.
fn genes(grid: &Grid, column: usize, skipped: usize) -> impl Iterator<Item = &str> + Clone {
    let cells = grid.column(column).skip(skipped).map(|cell| unsigned(cell.text));
    cells.filter(|cell| !cell.is_empty() && !MISSING.contains(cell))
}

fn unsigned(cell: &str) -> &str {
    without_point(cell.trim_start_matches(['+', '-']))
}
