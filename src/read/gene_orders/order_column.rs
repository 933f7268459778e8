//! CSV or TSV with a column of names and a column that holds whole gene orders.

use super::evidence::grid::{Grid, one_line};
use super::evidence::notation::Notation;
use super::evidence::rows::{DELIMITERS, rows, rows_and_comments};
use super::evidence::sample::{Sample, first_words, most, sampled, signed_words};
use super::parse::assembly::Assembly;
use crate::error::Result;
use crate::genome::Genome;
use crate::read::source::{Source, fault, is_number, note};
use crate::read::text::cells::open_quote;
use crate::read::text::lines::Line;

/// A row with more cells has one gene in each.
const MAX_COLUMNS: usize = 64;

pub(in crate::read) struct Shape {
    delimiter: u8,
    columns: usize,
    /// The column of gene orders.
    order: usize,
}

pub(in crate::read) fn find(text: &str) -> Result<Option<Shape>> {
    let Some(last) = sampled(rows(text)).last() else { return Ok(None) };
    let is_quoted = last.text.contains('"');
    for delimiter in DELIMITERS.map(|delimiter| delimiter as u8) {
        let cells =
            memchr::memchr_iter(delimiter, last.text.as_bytes()).take(4 * MAX_COLUMNS).count();
        // Only quotes can hide many delimiters in few cells.
        if cells > 0
            && (is_quoted || cells < 4 * MAX_COLUMNS || last.text.ends_with(char::from(delimiter)))
            && let Some(shape) =
                shape(&Grid::read(sampled(rows(text)), delimiter)?, delimiter, is_quoted)?
        {
            return Ok(Some(shape));
        }
    }
    Ok(None)
}

fn shape(grid: &Grid, delimiter: u8, is_quoted: bool) -> Result<Option<Shape>> {
    let columns = grid.width();
    if !(2..=MAX_COLUMNS).contains(&columns) {
        return Ok(None);
    }
    let longest =
        |column| grid.column(column).map(|cell| first_words(cell.text).count()).max().unwrap_or(0);
    // Genes have numbers or signs, which a lineage or a remark has not.
    let is_like_genes = |column| {
        let words = grid
            .column(column)
            .last()
            .into_iter()
            .flat_map(|cell| signed_words(cell.text).take(64));
        let is_marked = |word: &&str| {
            word.starts_with(['+', '-']) || word.contains(|letter: char| letter.is_ascii_digit())
        };
        3 * words.clone().filter(is_marked).count() >= words.count()
    };
    let is_headed = |column: usize| {
        // R and pandas head no column of row numbers.
        let mut headings = grid.rows.iter().take(4).filter(|row| row.cells + 1 >= columns);
        headings.any(|&row| {
            (column + row.cells)
                .checked_sub(columns)
                .is_some_and(|column| heads_orders(grid.cell(row, column)))
        })
    };
    let evidence = |column| {
        let len = longest(column);
        let is_list =
            len > 2 && most(grid.column(column), |cell| first_words(cell.text).nth(1).is_some());
        (
            is_list && is_headed(column),
            is_list && is_like_genes(column) && len >= columns.min(8),
            len,
        )
    };
    let order = (0..columns).max_by_key(|&column| evidence(column)).unwrap_or(0);
    let shape = Some(Shape { delimiter, columns, order });
    match evidence(order) {
        (true, ..) => return Ok(shape),
        // The cells hold one gene each, and the longest is a name.
        (_, false, len) if len < columns => return Ok(None),
        _ => {}
    }

    // Genomes of several chromosomes split into cells too, but then no column holds names.
    let genes = Sample::of(grid.column(order))?;
    let mut has_names = false;
    for column in (0..columns).filter(|&column| column != order) {
        let names = Sample::of(grid.column(column))?;
        let is_own =
            |word| !is_number(word) && genes.rows_with(word) == 0 && names.rows_with(word) == 1;
        has_names |= 2 * names.texts().filter(|cell| first_words(cell).any(is_own)).count()
            >= names.rows.len()
            || (delimiter != b';' && longest(column) == 1 && columns == 2);
    }
    Ok(shape.filter(|_| has_names || is_quoted))
}

fn is_one_word(cell: &str) -> bool {
    cell.chars().all(|letter| letter.is_alphabetic() || "_.".contains(letter))
}

fn heads_orders(cell: &str) -> bool {
    let ends_with = |end: &str| {
        cell.get(cell.len().wrapping_sub(end.len())..)
            .is_some_and(|rest| rest.eq_ignore_ascii_case(end))
    };
    cell.len() < 40
        && ["order", "orders", "genes", "arrangement", "permutation", "blocks"]
            .into_iter()
            .any(ends_with)
}

pub(super) fn parse(source: &mut Source<'_>, text: &str, shape: &Shape) -> Result<Vec<Genome>> {
    let &Shape { delimiter, columns, order } = shape;
    let grid = Grid::read(rows(text), delimiter)?;
    let titles = Sample::of(grid.column(order))?.titles();
    // A heading is plainly no genome, so it is not worth a warning.
    for (line, cell) in rows(text).zip(grid.column(order)).take(titles) {
        let is_last = line.number == grid.rows[titles - 1].line;
        if !(is_last && (heads_orders(cell.text) || (titles == 1 && is_one_word(cell.text)))) {
            source.warn_of_title(line)?;
        }
    }

    // R and pandas put row numbers first.
    let mut others = (0..columns).filter(|&column| column != order);
    let has_words =
        |&column: &usize| !grid.column(column).skip(titles).all(|cell| is_number(cell.text));
    let name = others.clone().find(has_words).or(others.next()).unwrap_or(0);
    if columns > 2 {
        note!(
            source,
            None,
            "names were read from column {}, and genes from column {}",
            name + 1,
            order + 1
        )?;
    }

    let mut assembly = Assembly::new(Notation::of(source, grid.column(order).skip(titles))?)?;
    for comment in rows_and_comments(text).filter(|row| row.is_comment) {
        assembly.read(source, comment.line)?;
    }
    for &row in &grid.rows[titles..] {
        let (genes, cells) = (grid.cell(row, order), row.cells);
        if cells == 0 {
            return source.at(row.line, Err(open_quote()));
        } else if cells > columns || genes.is_empty() {
            return Err(fault!(
                source,
                row.line,
                "expected {columns} cells with genes in cell {}, but the row has {cells} or that cell is empty",
                order + 1
            ));
        }
        assembly.start_genome(source, row.line, &one_line(grid.cell(row, name))?)?;
        assembly.read_cell(source, Line { number: row.line, text: genes })?;
    }
    assembly.finish(source)
}
