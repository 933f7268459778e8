//! A table with one genome in each column, and one gene in each cell.

use super::evidence::notation::Notation;
use super::evidence::rows::{grid, one_line, rows, rows_and_comments};
use super::evidence::sample::{counts_from, counts_up};
use super::parse::assembly::Assembly;
use crate::error::Result;
use crate::genome::{Genome, Names};
use crate::read::source::{Source, excerpt, is_number, note};
use crate::read::text::cells::{Separator, open_quote};
use crate::read::text::grid::{Grid, Row};
use crate::read::text::values::{MISSING_WORDS, is_among, most, without_zero_fraction};
use crate::system::memory::{TryGrow, filled, try_collected};

/// How much of the table is evidence.
const EVIDENCE_BYTES: usize = 1 << 17;

/// How many rows may stand above the genes.
const MOST_HEADINGS: usize = 5;

pub(in crate::read) struct GenomeColumns {
    separator: Separator,
    /// The last of these rows has the genomes' names.
    headings: usize,
    columns: Vec<usize>,
}

/// A genome holds most genes, once each. Here the columns do so, and the rows do not.
pub(in crate::read) fn find(text: &str) -> Result<Option<GenomeColumns>> {
    let text = &text[..text.floor_char_boundary(EVIDENCE_BYTES)];
    let is_in_most = |each: &Separator| {
        most(rows(text).take(16), |row| row.text.contains(char::from(each.byte())))
    };
    let Some(separator) = Separator::ALL.into_iter().find(is_in_most) else { return Ok(None) };
    let grid = grid(text, separator, usize::MAX)?;
    let width = grid.width();
    let height = grid.rows().len();
    // Mostly empty, it is no table, and its columns would take quadratic time.
    if height < 3 || grid.rows().map(Row::len).sum::<usize>() < width * height / 4 {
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
    let is_heading = |(index, row): (usize, Row<'_>)| {
        let cells = row.iter().filter(|cell| !cell.is_empty());
        let is_name = |cell| !is_gene(unsigned(cell)) && !is_number(unsigned(cell));
        // pandas numbers the columns from 0.
        most(cells.clone(), is_name) || (index == 0 && row.len() > 1 && counts_from(0, cells))
    };
    let mut tops = grid.rows().take(MOST_HEADINGS.min(height - 2)).enumerate();
    let headings = tops.rposition(is_heading).map_or(0, |last| last + 1);
    let first = usize::from(numbers_rows(&grid, headings));
    let columns = (first..width).filter(|&column| most(genes(&grid, column, headings), is_gene));
    let layout = GenomeColumns { separator, headings, columns: try_collected(columns.map(Ok))? };
    let are_most = layout.columns.len() > 1 && 2 * layout.columns.len() > width - first;
    Ok((are_most && is_transposed(&grid, &layout, &words)?).then_some(layout))
}

/// Whether the first column counts the rows, and is not a genome whose genes are in that order.
fn numbers_rows(grid: &Grid, headings: usize) -> bool {
    let is_headed_so = |heading: Row<'_>| {
        heading.len() < grid.width()
            || heading.get(0).is_empty()
            || is_among(heading.get(0), "pos position index order rank")
    };
    counts_up(genes(grid, 0, headings))
        && grid.rows().take(headings).next_back().is_some_and(is_headed_so)
}

fn is_transposed(grid: &Grid, layout: &GenomeColumns, words: &Names) -> Result<bool> {
    let body = grid.rows().skip(layout.headings);
    // How many cells hold a gene that is not yet in their group.
    let firsts = |cells: &mut dyn Iterator<Item = (usize, &str)>| -> Result<usize> {
        let mut latest = filled(usize::MAX, words.list().len())?;
        let ids =
            cells.filter_map(|(group, cell)| Some((group, words.find(unsigned(cell))? as usize)));
        Ok(ids.filter(|&(group, id)| std::mem::replace(&mut latest[id], group) != group).count())
    };
    let by_column = layout
        .columns
        .iter()
        .flat_map(|&column| body.clone().map(move |row| (column, row.get(column))));
    let by_row = body
        .clone()
        .flat_map(|row| layout.columns.iter().map(move |&column| (row.line, row.get(column))));
    let cells = firsts(&mut by_row.clone().map(|(_, cell)| cell).enumerate())? as f64;
    let genes = firsts(&mut by_row.clone().map(|(_, cell)| (0, cell)))? as f64;
    let (in_columns, in_rows) =
        (firsts(&mut by_column.clone())? as f64, firsts(&mut by_row.clone())? as f64);
    let (per_column, per_row) =
        (in_columns / layout.columns.len() as f64, in_rows / body.len() as f64);
    let columns_hold_most_genes = per_column > 0.7 * genes;
    let columns_seldom_repeat = in_columns > 0.8 * cells;
    // Related genomes often have one gene at one position, which then repeats in its row.
    let rows_are_no_genomes = per_row < 0.75 * per_column || in_rows < 0.67 * cells;
    Ok(columns_hold_most_genes && columns_seldom_repeat && rows_are_no_genomes)
}

pub(super) fn parse(
    source: &mut Source<'_>,
    text: &str,
    layout: &GenomeColumns,
) -> Result<Vec<Genome>> {
    note!(
        source,
        None,
        "each column was read as a genome; if each row is one, set the format to lines \
         (--input-format lines)"
    )?;
    rows(text)
        .take(layout.headings.saturating_sub(1))
        .try_for_each(|title| source.warn_of_title(title))?;
    let grid = grid(text, layout.separator, usize::MAX)?;
    if let Some(row) = grid.rows().find(|row| row.has_open_quote) {
        return source.at(row.line, Err(open_quote()));
    }
    let cells =
        |column| grid.column(column).skip(layout.headings).filter(|cell| !cell.text.is_empty());
    let others = (0..grid.width()).filter(|column| layout.columns.binary_search(column).is_err());
    for (column, cell) in others.filter_map(|column| Some((column + 1, cells(column).next()?))) {
        note!(source, cell.number, "skipped column {column}, such as {}", excerpt(cell.text))?;
    }
    let mut all = layout.columns.iter().flat_map(|&column| cells(column));
    if let Some(cell) = all.find(|cell| MISSING_WORDS.contains(&cell.text)) {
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
    let heading = grid.rows().take(layout.headings).next_back();
    // R heads no column of row numbers.
    let lacks_corner = layout.columns[0] > 0
        && heading.is_some_and(|heading| heading.len() + 1 == grid.row(layout.headings).len());
    for &column in &layout.columns {
        let name = heading.map_or("", |heading| heading.get(column - usize::from(lacks_corner)));
        assembly.start_genome(source, grid.row(0).line, &one_line(name)?)?;
        for cell in cells(column).filter(|cell| !MISSING_WORDS.contains(&cell.text)) {
            assembly.read_cell(source, cell)?;
        }
    }
    assembly.finish(source)
}

/// The unsigned words of a column, below its first `skipped` rows.
fn genes(grid: &Grid, column: usize, skipped: usize) -> impl Iterator<Item = &str> + Clone {
    let cells = grid.column(column).skip(skipped).map(|cell| unsigned(cell.text));
    cells.filter(|cell| !cell.is_empty() && !MISSING_WORDS.contains(cell))
}

fn unsigned(cell: &str) -> &str {
    without_zero_fraction(cell.trim_start_matches(['+', '-']))
}
