//! Tells a table with one gene a row, in a layout that no reader knows, from gene orders.

use super::sample::{Sample, signed_words};
use crate::error::Result;
use crate::read::source::is_number;
use crate::read::text::values::most;
use crate::system::memory::try_collected;

/// NCBI's feature table, the widest that is known, has 20. Wider rows are gene orders.
const MOST_COLUMNS: usize = 24;

/// Numbers that differ by more than the length of the shortest tRNA may be a gene's ends.
const LEAST_BASES: u64 = 50;

/// The rows are equally wide, and there is a column of strands, or two of coordinates, or genes
/// beside their chromosomes or positions.
pub(in crate::read) fn is_gene_table(sample: &Sample<'_>) -> Result<bool> {
    let rows =
        sample.texts().map(|row| try_collected(signed_words(row).take(MOST_COLUMNS).map(Ok)));
    let rows = try_collected(rows)?;
    let width = rows.first().map_or(0, Vec::len);
    let least_rows = if sample.texts().all(|row| row.contains('\t')) { 2 } else { 3 };
    if !(2..MOST_COLUMNS).contains(&width)
        || rows.len() < least_rows
        || rows.iter().any(|row| row.len() != width)
        || sample.texts().any(|row| row.ends_with(['$', '@', '|']))
    {
        return Ok(false);
    }
    let cells = |column: usize| rows.iter().map(move |row| row[column]);
    let is_strands = |column| cells(column).all(|cell| matches!(cell, "+" | "-"));
    let is_numbers = |column| cells(column).all(is_number);
    // No word of it is anywhere else, as those of gene orders are.
    let is_ids =
        |column| most(cells(column), |cell| sample.count(cell.trim_matches(['+', '-'])) == 1);
    let is_groups = |column| {
        let here = |cell| cells(column).filter(|&other| other == cell).count();
        cells(column).all(|cell| here(cell) == sample.count(cell))
            && most(cells(column), |cell| here(cell) > 1)
    };
    let is_span = |column: usize| {
        let length = |row: &Vec<&str>| {
            Some(row[column].parse::<u64>().ok()?.abs_diff(row[column + 1].parse().ok()?))
        };
        is_numbers(column)
            && is_ids(column)
            && most(rows.iter(), |row| length(row) > Some(LEAST_BASES))
    };
    let (columns, has_groups) = (0..width, (0..width).any(is_groups));
    let mixes_kinds = (1..width).any(is_numbers) && !(1..width).all(is_numbers);
    Ok(match width {
        // A gene before its strand, or after its rank, is in a list.
        2 => {
            !is_strands(1)
                && ((has_groups && columns.clone().any(is_ids))
                    || (!is_numbers(0) && is_numbers(1)))
        }
        _ => {
            columns.clone().filter(|&column| is_strands(column)).count() == 1
                || ((0..width - 1).any(is_span)
                    && (has_groups || mixes_kinds || (width == 3 && !is_numbers(0))))
                || (width == 3 && (1..width).any(is_ids) && (has_groups || mixes_kinds))
        }
    })
}
