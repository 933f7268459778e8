//! The rows above the genomes, in a file of one genome a row.

use std::ops::Range;

use super::rows::{DELIMITERS, split_field};
use super::sample::{Sample, counts_from, counts_up, dimensions, is_numbered, words};
use crate::read::text::lines::Line;
use crate::read::text::values::is_among;

pub(super) struct Headings<'a> {
    pub(super) rows: usize,
    /// The last of them, or nothing.
    pub(super) last: &'a str,
    /// That one is numbers, and not prose.
    pub(super) numbers_columns: bool,
}

impl<'a> Headings<'a> {
    /// `sample` is that of `rows`.
    pub(super) fn of(rows: impl Iterator<Item = Line<'a>> + Clone, sample: &Sample<'a>) -> Self {
        let titles = sample.titles();
        let numbers_columns = numbers_columns(sample, titles);
        let rows = titles + if numbers_columns { 1 } else { dimensions(rows.skip(titles)) };
        Self { rows, last: sample.texts().take(rows).last().unwrap_or(""), numbers_columns }
    }

    /// How many first columns are headed by words such as "species" and "family", if others follow.
    pub(super) fn other_columns(&self) -> usize {
        self.last.split(DELIMITERS).position(|cell| !heads_other_column(cell)).unwrap_or(0)
    }

    /// The columns of the numbered series in a heading such as `species,family,g1,g2,g3,notes`, and
    /// how many follow it.
    pub(super) fn series(&self) -> Option<(Range<usize>, usize)> {
        let cells = self.last.trim_end_matches(DELIMITERS).split(DELIMITERS);
        let numbers = cells.map(|cell| {
            let cell = cell.trim_matches([' ', '"']);
            cell[cell.trim_end_matches(|letter: char| letter.is_ascii_digit()).len()..].parse().ok()
        });
        let (start, first) = numbers
            .clone()
            .enumerate()
            .find_map(|(at, number)| Some((at, number.filter(|&number: &usize| number < 2)?)))?;
        let len = numbers
            .clone()
            .skip(start)
            .zip(first..)
            .take_while(|&(number, next)| number == Some(next))
            .count();
        (len > 1).then(|| (start..start + len, numbers.count() - start - len))
    }
}

fn heads_other_column(cell: &str) -> bool {
    const HEADINGS: &str = "species name genome taxon id sample strain organism accession length \
        genus family class phylum lineage clade group host";
    is_among(cell, HEADINGS)
}

/// Whether the row after the titles numbers the columns: from 0 as pandas does, or from 1 after a
/// word such as "species".
fn numbers_columns(sample: &Sample<'_>, titles: usize) -> bool {
    let mut rows = sample.texts().skip(titles);
    let Some((heading, row)) = rows.next().zip(rows.clone().next()) else { return false };
    let (corner, numbers) = split_field(heading);
    if heads_other_column(corner) {
        return counts_up(words(numbers));
    }
    let firsts = rows.map(|row| split_field(row).0);
    let are_labelled = || {
        (firsts.clone().count() > 1 && counts_from(0, firsts.clone()))
            || !firsts.clone().any(is_numbered)
    };
    counts_from(0, words(heading))
        && match words(row).count().checked_sub(words(heading).count()) {
            Some(0) => sample.rows_with("0") == 1,
            _ => words(split_field(row).1).count() == words(heading).count() && are_labelled(),
        }
}
