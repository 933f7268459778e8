//! CSV or TSV with a column of names and a column that holds whole gene orders.

use super::evidence::notation::Notation;
use super::evidence::rows::{DELIMITERS, grid, one_line, rows, rows_and_comments};
use super::evidence::sample::{Sample, first_words, sampled, signed_words};
use super::parse::assembly::Assembly;
use crate::error::Result;
use crate::genome::Genome;
use crate::read::source::{Source, fault, is_number, note};
use crate::read::text::cells::{Separator, open_quote};
use crate::read::text::grid::Grid;
use crate::read::text::lines::Line;
use crate::read::text::values::{is_missing, most};

/// A row with more cells has one gene in each.
const MAX_COLUMNS: usize = 64;

pub(in crate::read) struct OrderColumn {
    separator: Separator,
    columns: usize,
    /// The column of gene orders.
    order: usize,
}

pub(in crate::read) fn find(text: &str) -> Result<Option<OrderColumn>> {
    let Some((last, count)) = sampled(rows(text)).zip(1..).last() else { return Ok(None) };
    let is_quoted = last.text.contains('"');
    for delimiter in DELIMITERS.map(|delimiter| delimiter as u8) {
        let cells =
            memchr::memchr_iter(delimiter, last.text.as_bytes()).take(4 * MAX_COLUMNS).count();
        // Only quotes can hide many delimiters in few cells.
        if cells > 0
            && (is_quoted || cells < 4 * MAX_COLUMNS || last.text.ends_with(char::from(delimiter)))
            && let Some(layout) =
                layout(&grid(text, Separator::Delimiter(delimiter), count)?, is_quoted)?
        {
            return Ok(Some(layout));
        }
    }
    Ok(None)
}

fn layout(grid: &Grid, is_quoted: bool) -> Result<Option<OrderColumn>> {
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
        let mut headings = grid.rows().take(4).filter(|row| row.len() + 1 >= columns);
        headings.any(|row| {
            (column + row.len())
                .checked_sub(columns)
                .is_some_and(|column| heads_orders(row.get(column)))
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
    let layout = Some(OrderColumn { separator: grid.separator, columns, order });
    match evidence(order) {
        (true, ..) => return Ok(layout),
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
            || (grid.separator != Separator::SEMICOLON && longest(column) == 1 && columns == 2);
    }
    Ok(layout.filter(|_| has_names || is_quoted))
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

pub(super) fn parse(
    source: &mut Source<'_>,
    text: &str,
    layout: &OrderColumn,
) -> Result<Vec<Genome>> {
    let &OrderColumn { separator, columns, order } = layout;
    let grid = grid(text, separator, usize::MAX)?;
    let titles = Sample::of(grid.column(order))?.titles();
    // A heading is plainly no genome, so it is not worth a warning.
    for (line, cell) in rows(text).zip(grid.column(order)).take(titles) {
        let is_last = line.number == grid.row(titles - 1).line;
        if !(is_last && (heads_orders(cell.text) || (titles == 1 && is_one_word(cell.text)))) {
            source.warn_of_title(line)?;
        }
    }

    // R and pandas put row numbers first, and a column of clades may have gaps.
    let others = (0..columns).filter(|&column| column != order);
    let cells = |column| grid.column(column).skip(titles).map(|cell| cell.text);
    let name =
        others.min_by_key(|&column| (cells(column).all(is_number), cells(column).any(is_missing)));
    let name = name.unwrap_or(0);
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
    for row in grid.rows().skip(titles) {
        let (genes, cells) = (row.get(order), row.len());
        if row.has_open_quote {
            return source.at(row.line, Err(open_quote()));
        } else if cells > columns || genes.is_empty() {
            return Err(fault!(
                source,
                row.line,
                "expected {columns} cells with genes in cell {}, but the row has {cells} or that cell is empty",
                order + 1
            ));
        }
        assembly.start_genome(source, row.line, &one_line(row.get(name))?)?;
        assembly.read_cell(source, Line { number: row.line, text: genes })?;
    }
    assembly.finish(source)
}
