//! What stands above and before the genes, in a file of one genome a line.

use super::vocabulary::{SAMPLE, Vocabulary, count_titles, words};
use crate::error::Result;
use crate::formats::read::source::is_number;

/// The leading rows that are no genomes.
#[derive(Clone, Copy)]
pub(super) struct Headings {
    titles: usize,
    /// pandas numbers the columns from 0, and the rows too unless they have names.
    numbers_columns: bool,
}

impl Headings {
    pub(super) fn of<'a>(rows: impl Iterator<Item = &'a str> + Clone) -> Result<Self> {
        let titles = count_titles(rows.clone())?;
        let mut rows = rows.skip(titles).take(SAMPLE);
        let Some((heading, row)) = rows.next().zip(rows.clone().next()) else {
            return Ok(Self { titles, numbers_columns: false });
        };
        let numbers_columns = counts_from(0, words(heading))
            && words(heading).count() == words(split_name(row).1).count()
            && (are_numbered_from(0, rows.clone()) || start_with_names(rows)?);
        Ok(Self { titles, numbers_columns })
    }

    pub(super) fn count(self) -> usize {
        self.titles + usize::from(self.numbers_columns)
    }

    /// Whether each of `rows`, which are those below the headings, starts with a name.
    pub(super) fn head_named_rows<'a>(
        self,
        rows: impl Iterator<Item = &'a str> + Clone,
    ) -> Result<bool> {
        let rows = rows.take(SAMPLE);
        Ok(self.numbers_columns || start_with_row_numbers(rows.clone()) || start_with_names(rows)?)
    }
}

/// The first cell of a row, or else its first word; and the rest.
pub(super) fn split_name(row: &str) -> (&str, &str) {
    let quoted = row.strip_prefix('"').and_then(|row| row.split_once('"'));
    let is_short =
        |(cell, _): &(&str, &str)| words(cell).count() < words(row).count().div_ceil(2).min(8);
    let cell = || row.split_once(['\t', ',', ';', ':']).filter(is_short);
    let (name, rest) = quoted
        .filter(is_short)
        .or_else(cell)
        .or_else(|| row.split_once([' ', '\t', ',', ';']))
        .unwrap_or((row, ""));
    (name.trim_ascii(), rest)
}

fn counts_from<'a>(first: usize, words: impl Iterator<Item = &'a str>) -> bool {
    words.zip(first..).all(|(word, number)| word.parse() == Ok(number))
}

fn are_numbered_from<'a>(first: usize, rows: impl Iterator<Item = &'a str> + Clone) -> bool {
    rows.clone().count() > 1 && counts_from(first, rows.map(|row| split_name(row).0))
}

/// Read as a gene, the row numbers 1 and 2 would each be doubled in their row.
fn start_with_row_numbers<'a>(rows: impl Iterator<Item = &'a str> + Clone) -> bool {
    let mut lowest = rows.clone().map(split_name).filter(|(name, _)| matches!(*name, "1" | "2"));
    (0..=1).any(|first| are_numbered_from(first, rows.clone()))
        && lowest.clone().next().is_some()
        && lowest.all(|(name, genes)| words(genes).any(|gene| gene == name))
}

/// Names are never used as genes. They stand before numbers, or differ from row to row.
fn start_with_names<'a>(rows: impl Iterator<Item = &'a str> + Clone) -> Result<bool> {
    let rows = rows.map(split_name);
    let names = Vocabulary::of(rows.clone().map(|(name, _)| name))?;
    let genes = Vocabulary::of(rows.clone().map(|(_, genes)| genes))?;
    let could_be_name = |(name, _): (&str, &str)| {
        let mut letters = words(name).filter(|word| !is_number(word));
        !name.starts_with(['+', '-'])
            && name.matches(['(', '[']).count() <= name.matches([')', ']']).count()
            && letters.clone().next().is_some()
            && letters.all(|word| genes.rows_with(word) == 0)
    };
    let own =
        rows.clone().filter(|(name, _)| words(name).any(|word| names.rows_with(word) == 1)).count();
    let count = rows.clone().count();
    Ok(rows.clone().all(could_be_name)
        && ((count > 1 && 2 * own >= count)
            || rows.clone().all(|(_, genes)| words(genes).all(is_number))))
}
