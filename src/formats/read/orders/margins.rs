//! What stands above and beside the genes, in a file of one genome a row: headings, names, and
//! columns of other facts.

use super::gene_list::MISSING;
use super::rows::DELIMITERS;
use super::sample::{
    Sample, counts_from, counts_up, first_words, is_numbered, most, starts_with_dimensions, words,
};
use crate::error::Result;
use crate::formats::read::source::is_number;
use crate::formats::read::text::lines::Line;
use crate::genome::organelle::{Organelle, standard_name};
use crate::system::memory::try_collected;

/// More columns than this are not looked for on either side of the genes.
const MOST_COLUMNS: usize = 16;

pub(in crate::formats::read) struct Margins<'a> {
    /// How many leading rows are no genomes.
    pub(super) headings: usize,
    /// Of the rows below those.
    pub(in crate::formats::read) sample: Sample<'a>,
    /// What most genes look like.
    genes: Look,
    /// How many fields come before the genes, and after them.
    pub(super) before: usize,
    pub(super) after: usize,
    /// The field that is the genome's name.
    pub(super) name: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Look {
    Number,
    /// Such as `Apidae` or `Apis`.
    Taxon,
    /// Such as `mellifera` or `sp.`.
    Epithet,
    /// Such as `NC_012920.1`.
    Accession,
    Other,
}

impl Look {
    fn of(word: &str) -> Self {
        let is_lower = |text: &str| text.bytes().all(|byte| byte.is_ascii_lowercase());
        let is_gene = || standard_name(word, Organelle::Mitochondrion).is_some();
        let is_latin = word.len() > 3 && word.ends_with(['a', 'e', 'i', 'o', 's', 'm', 'n', 'x']);
        if word.split('.').all(is_number) {
            Self::Number
        } else if word.strip_prefix(|first: char| first.is_ascii_uppercase()).is_some_and(is_lower)
            && is_latin
            && !is_gene()
        {
            Self::Taxon
        } else if (word.len() > 3 && is_lower(word) && !is_gene())
            || matches!(word, "sp." | "sp" | "cf.")
        {
            Self::Epithet
        } else if word.split(|letter: char| !letter.is_ascii_digit()).any(|digits| digits.len() > 4)
        {
            Self::Accession
        } else {
            Self::Other
        }
    }
}

impl<'a> Margins<'a> {
    pub(in crate::formats::read) fn of(
        rows: impl Iterator<Item = Line<'a>> + Clone,
    ) -> Result<Self> {
        let mut sample = Sample::of(rows.clone())?;
        let mut headings = sample.titles();
        let heads_columns = heads_columns(&sample, headings);
        headings +=
            usize::from(heads_columns || starts_with_dimensions(rows.clone().skip(headings)));
        let heading = headings.checked_sub(1).map(|last| sample.rows[last].text);
        if headings > 0 {
            sample = Sample::of(rows.skip(headings))?;
        }
        let last = sample.texts().last().unwrap_or("");
        let looks = [Look::Number, Look::Taxon, Look::Epithet, Look::Accession];
        let later_half = first_words(last).take(64).skip(first_words(last).take(64).count() / 3);
        let genes =
            looks.into_iter().find(|&look| most(later_half.clone(), |word| Look::of(word) == look));
        let mut margins = Self {
            headings,
            sample,
            genes: genes.unwrap_or(Look::Other),
            before: 0,
            after: 0,
            name: None,
        };
        margins.find_columns(heading, heads_columns)?;
        Ok(margins)
    }

    /// A row's first fields, which are no genes; and then the rest.
    pub(super) fn fields(&self, row: &'a str) -> impl Iterator<Item = (&'a str, &'a str)> + Clone {
        std::iter::successors(Some(self.split_name(row)), |(_, rest)| Some(split_field(rest)))
    }

    pub(in crate::formats::read) fn genes(&self, row: &'a str) -> &'a str {
        self.split_genes(row).0
    }

    /// A row's genes, and the cell after them.
    pub(super) fn split_genes(&self, row: &'a str) -> (&'a str, &'a str) {
        let rest = self.before.checked_sub(1).and_then(|last| self.fields(row).nth(last));
        (0..self.after)
            .fold((rest.map_or(row, |(_, rest)| rest), ""), |(rest, _), _| split_last(rest))
    }

    /// Between spaces alone, a name runs on over the words that are no genes: `Apis mellifera`.
    fn split_name(&self, row: &'a str) -> (&'a str, &'a str) {
        let (first, mut rest) = split_field(row);
        let rows = self.sample.rows.len();
        let belongs = |word: &str| match (self.genes, Look::of(word)) {
            (Look::Number, look) => look != Look::Number && word.starts_with(char::is_alphabetic),
            (genes, look) => {
                look == Look::Epithet
                    && genes != look
                    && first.starts_with(char::is_uppercase)
                    && 2 * self.sample.rows_with(word) <= rows + 1
            }
        };
        let mut name = first;
        while !is_number(first)
            && name.len() < 200
            && row
                .strip_prefix(name)
                .is_some_and(|after| after.starts_with(' ') && after.len() == rest.len() + 1)
            && let Some((word, after)) = rest.split_once(' ').filter(|(word, _)| belongs(word))
        {
            (name, rest) = (&row[..name.len() + 1 + word.len()], after);
        }
        (name, rest)
    }

    fn column(&self, index: usize) -> impl Iterator<Item = (&'a str, &'a str)> + Clone {
        self.sample.texts().filter_map(move |row| self.fields(row).nth(index))
    }

    fn find_columns(&mut self, heading: Option<&str>, heads_columns: bool) -> Result<()> {
        let rows = self.sample.rows.len();
        let cells = |index| self.column(index).map(|(field, _)| field);
        let is_counted = rows > 1 && counts_up(cells(0));
        // Numbers before the names are row numbers or frequencies.
        let name =
            usize::from(is_counted || (self.genes != Look::Number && cells(0).all(is_number)));
        let facts =
            (name + 1..MOST_COLUMNS).take_while(|&index| self.are_unlike_genes(cells(index)));
        let mut before = name + 1 + facts.count();
        while before > name && !self.stay_in_place((name..before).flat_map(cells))? {
            before -= 1;
        }

        let headed = heading.and_then(|heading| self.columns_before_series(heading));
        (self.before, self.name) =
            match (before > name && self.are_names(name, before)).then_some(before) {
                found if headed > found => {
                    let before = headed.unwrap_or(0);
                    (before, (0..before).find(|&index| !cells(index).all(is_number)).or(Some(0)))
                }
                Some(before) => (before, Some(name)),
                None if is_counted
                    && (self.has_doubled_row_numbers()
                        || (heads_columns && self.is_one_wider(heading))) =>
                {
                    (1, Some(0))
                }
                None => (0, None),
            };
        while rows > 1 && self.after < MOST_COLUMNS && self.ends_in_facts()? {
            self.after += 1;
        }
        Ok(())
    }

    /// Names stand before numbers, or differ from row to row, or look unlike the genes.
    fn are_names(&self, index: usize, before: usize) -> bool {
        let (names, rows) = (self.column(index).map(|(name, _)| name), self.sample.rows.len());
        let could_be_name = |name: &str| {
            !name.starts_with(['+', '-'])
                && name.matches(['(', '[']).count() <= name.matches([')', ']']).count()
                && !words(name).all(is_number)
        };
        let is_own = |name: &&str| {
            words(name).any(|word| {
                names.clone().filter(|other| words(other).any(|each| each == word)).count() == 1
            })
        };
        names.clone().all(could_be_name)
            && (self.column(before - 1).all(|(_, genes)| first_words(genes).all(is_number))
                || (rows > 1
                    && (2 * names.clone().filter(is_own).count() >= rows
                        || self.are_unlike_genes(names))))
    }

    fn ends_in_facts(&self) -> Result<bool> {
        let parts = self.sample.texts().map(|row| split_last(self.genes(row)));
        let cells = parts.clone().map(|(_, last)| last);
        Ok(parts
            .clone()
            .all(|(genes, last)| words(genes).nth(1).is_some() && words(last).nth(3).is_none())
            && self.are_unlike_genes(cells.clone())
            && self.stay_in_place(cells)?)
    }

    /// As a column of taxa, accessions or lengths is.
    fn are_unlike_genes(&self, fields: impl Iterator<Item = &'a str> + Clone) -> bool {
        let is_unlike = |field: &str| {
            let look = words(field).next().map_or(self.genes, Look::of);
            let is_distinct =
                self.genes == Look::Number || !matches!(look, Look::Other | Look::Epithet);
            look != self.genes && is_distinct && !field.starts_with(['+', '-'])
        };
        let mut given = fields.filter(|field| !field.is_empty() && !MISSING.contains(field));
        given.clone().next().is_some() && given.all(is_unlike)
    }

    /// Whether the words of these fields occur nowhere else, as those of genes would.
    fn stay_in_place(&self, fields: impl Iterator<Item = &'a str> + Clone) -> Result<bool> {
        let all = fields.flat_map(|field| words(field).take(16));
        let mut all =
            try_collected(all.filter(|word| !is_number(word) && !MISSING.contains(word)).map(Ok))?;
        all.sort_unstable();
        Ok(all
            .chunk_by(|one, other| one == other)
            .all(|same| same.len() >= self.sample.count(same[0])))
    }

    /// Read as a gene, the row numbers 1 and 2 would each be doubled in their row.
    fn has_doubled_row_numbers(&self) -> bool {
        let mut lowest = self.column(0).filter(|(name, _)| matches!(*name, "1" | "2"));
        lowest.clone().next().is_some()
            && lowest.all(|(name, genes)| words(genes).any(|gene| gene == name))
    }

    fn is_one_wider(&self, heading: Option<&str>) -> bool {
        heading.is_some_and(|heading| {
            self.column(0).any(|(_, genes)| words(genes).count() == words(heading).count())
        })
    }

    /// For a heading such as `species,family,g1,g2,g3`, the number of columns before the series.
    fn columns_before_series(&self, heading: &str) -> Option<usize> {
        let cells = heading.split(DELIMITERS).map(|cell| cell.trim_matches([' ', '"']));
        let stem =
            |cell: &'_ str| cell.trim_end_matches(|letter: char| letter.is_ascii_digit()).len();
        let before = cells
            .clone()
            .take(MOST_COLUMNS)
            .position(|cell| matches!(&cell[stem(cell)..], "0" | "1"))?;
        let series =
            cells.skip(before).filter(|cell| !cell.is_empty()).map(|cell| &cell[stem(cell)..]);
        let len = series.clone().count();
        let fits = |(_, genes): (&str, &str)| {
            genes.trim_end_matches(DELIMITERS).split(DELIMITERS).count() == len
        };
        (len > 1 && counts_up(series) && self.column(before.checked_sub(1)?).any(fits))
            .then_some(before)
    }
}

/// Whether the row after the titles numbers the columns: from 0 as pandas does, or from 1 after a
/// word such as "species".
fn heads_columns(sample: &Sample<'_>, titles: usize) -> bool {
    const CORNERS: [&str; 8] =
        ["species", "name", "genome", "taxon", "id", "sample", "strain", "organism"];
    let mut rows = sample.texts().skip(titles);
    let Some((heading, row)) = rows.next().zip(rows.clone().next()) else { return false };
    let (corner, numbers) = split_field(heading);
    if CORNERS.iter().any(|word| corner.eq_ignore_ascii_case(word)) {
        return counts_up(words(numbers));
    }
    let firsts = rows.map(|row| split_field(row).0);
    let are_labelled = || {
        (firsts.clone().count() > 1 && counts_from(0, firsts.clone()))
            || !firsts.clone().any(|first| is_numbered(first))
    };
    counts_from(0, words(heading))
        && match words(row).count().checked_sub(words(heading).count()) {
            Some(0) => sample.rows_with("0") == 1,
            _ => words(split_field(row).1).count() == words(heading).count() && are_labelled(),
        }
}

/// The first cell of a row, or else its first word; and the rest. A quoted cell keeps doubled quotes.
fn split_field(row: &str) -> (&str, &str) {
    let row = row.trim_start_matches(' ');
    let len = words(row).take(16).count();
    let is_short = |(cell, _): &(&str, &str)| words(cell).take(8).count() < len.div_ceil(2);
    let quoted = row.strip_prefix('"').and_then(|inside| {
        let ends = |&(at, _): &(usize, &str)| {
            inside[at + 1..].starts_with(['\t', ',', ';', ' ', ':']) && !inside[..at].ends_with('"')
                || inside[..at].ends_with("\"\"")
        };
        inside
            .match_indices('"')
            .take(16)
            .find(ends)
            .map(|(at, _)| (&inside[..at], inside.get(at + 2..).unwrap_or("")))
    });
    let start = &row[..row.floor_char_boundary(1024)];
    let at = |marks: &[char]| start.find(marks).map(|at| (&row[..at], &row[at + 1..]));
    let (field, rest) = quoted
        .filter(is_short)
        .or_else(|| at(&['\t', ',', ';', ':']).filter(is_short))
        .or_else(|| at(&[' ', '\t', ',', ';']))
        .unwrap_or((row, ""));
    (field.trim_ascii(), rest)
}

/// All but the last cell of a row, and that cell.
fn split_last(row: &str) -> (&str, &str) {
    let row = row.trim_end_matches(DELIMITERS);
    let start = row.ceil_char_boundary(row.len().saturating_sub(1024));
    let Some(at) = row[start..].rfind(DELIMITERS) else { return (row, "") };
    (&row[..start + at], row[start + at + 1..].trim_matches([' ', '"']))
}
