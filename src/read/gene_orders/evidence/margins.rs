//! What stands beside the genes, in a file of one genome a row: names, and other columns such as taxa.

use super::headings::Headings;
use super::look::{Look, is_plain_word};
use super::rows::{DELIMITERS, split_field, split_last};
use super::sample::{Sample, counts_up, first_words, words};
use crate::error::Result;
use crate::read::source::is_number;
use crate::read::text::lines::Line;
use crate::read::text::values::{MISSING_WORDS, most};
use crate::system::memory::try_collected;
use crate::system::sort::sort;

/// More columns than this are not looked for on either side of the genes.
const MOST_COLUMNS: usize = 16;

/// A name that runs on further than any species' is a row of lower-case genes.
const MOST_NAME_BYTES: usize = 200;

pub(in crate::read) struct Margins<'a> {
    /// How many leading rows are no genomes.
    pub(in crate::read) headings: usize,
    /// Of the rows below those.
    pub(in crate::read) sample: Sample<'a>,
    /// What most genes look like.
    genes: Look,
    /// How many fields come before the genes.
    pub(in crate::read) before: usize,
    /// How many cells hold genes, if the heading says that others follow.
    width: Option<usize>,
    /// Without that, how many cells may follow.
    after: usize,
    /// The field that is the genome's name.
    pub(in crate::read) name: Option<usize>,
}

impl<'a> Margins<'a> {
    pub(in crate::read) fn of(rows: impl Iterator<Item = Line<'a>> + Clone) -> Result<Self> {
        let mut sample = Sample::of(rows.clone())?;
        let headings = Headings::of(rows.clone(), &sample);
        if headings.rows > 0 {
            sample = Sample::of(rows.skip(headings.rows))?;
        }
        let genes = Look::of_genes(sample.texts().last().unwrap_or(""));
        let mut margins = Self {
            headings: headings.rows,
            sample,
            genes,
            before: 0,
            width: None,
            after: 0,
            name: None,
        };
        margins.find_first_columns(&headings)?;
        while margins.width.is_none()
            && margins.after < MOST_COLUMNS
            && margins.ends_in_other_column()?
        {
            margins.after += 1;
        }
        Ok(margins)
    }

    /// How many columns are not genes.
    pub(in crate::read) fn columns(&self) -> usize {
        self.before + self.after
    }

    /// A row's first fields, which are no genes; and then the rest.
    pub(in crate::read) fn fields(
        &self,
        row: &'a str,
    ) -> impl Iterator<Item = (&'a str, &'a str)> + Clone {
        std::iter::successors(Some(self.split_name(row)), |(_, rest)| Some(split_field(rest)))
    }

    pub(in crate::read) fn genes(&self, row: &'a str) -> &'a str {
        self.split_genes(row).0
    }

    /// A row's genes, and what follows them.
    pub(in crate::read) fn split_genes(&self, row: &'a str) -> (&'a str, &'a str) {
        let rest = self.before.checked_sub(1).and_then(|last| self.fields(row).nth(last));
        let rest = rest.map_or(row, |(_, rest)| rest);
        if let Some(width) = self.width {
            let end = rest.match_indices(DELIMITERS).nth(width - 1);
            return end.map_or((rest, ""), |(end, _)| (&rest[..end], &rest[end + 1..]));
        }
        // Where such a cell is empty, the last one is a gene.
        let shorter = std::iter::successors(Some((rest, "")), |&(rest, _)| {
            Some(split_last(rest))
                .filter(|(_, last)| self.genes.excludes(last) || MISSING_WORDS.contains(last))
        });
        shorter.take(1 + self.after).last().unwrap_or((rest, ""))
    }

    /// The first gene, if its column has only plain words that are nowhere else, unlike the others.
    pub(in crate::read) fn doubtful_column(&self) -> Result<Option<&'a str>> {
        let firsts = self.sample.texts().map(|row| split_field(self.genes(row)).0);
        let is_doubtful = self.sample.rows.len() > 1
            && firsts.clone().all(is_plain_word)
            && !most(
                self.sample.texts().take(1).flat_map(|row| first_words(self.genes(row)).skip(1)),
                is_plain_word,
            )
            && self.stay_in_place(firsts.clone())?;
        Ok(firsts.take(1).find(|_| is_doubtful))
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
            && name.len() < MOST_NAME_BYTES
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

    fn find_first_columns(&mut self, headings: &Headings<'_>) -> Result<()> {
        let rows = self.sample.rows.len();
        let cells = |index| self.column(index).map(|(field, _)| field);
        let is_counted = rows > 1 && counts_up(cells(0));
        // Numbers before the names are row numbers or frequencies.
        let name =
            usize::from(is_counted || (self.genes != Look::Number && cells(0).all(is_number)));
        let others =
            (name + 1..MOST_COLUMNS).take_while(|&index| self.are_unlike_genes(cells(index)));
        let mut before = name + 1 + others.count();
        while before > name && !self.stay_in_place((name..before).flat_map(cells))? {
            before -= 1;
        }

        if before > name && self.are_names(name, before) {
            (self.before, self.name) = (before, Some(name));
        } else if is_counted && (self.has_doubled_row_numbers() || self.is_below_numbers(headings))
        {
            (self.before, self.name) = (1, Some(0));
        }
        let headed = headings.other_columns().min(MOST_COLUMNS);
        if headed > self.before {
            self.start_genes_at(headed);
        }
        self.follow_series(headings);
        Ok(())
    }

    /// A heading that numbers the genes says where they are, if some row is as wide as it.
    fn follow_series(&mut self, headings: &Headings<'_>) {
        let Some((genes, after)) = headings.series() else { return };
        let Some(last) = genes.start.checked_sub(1).filter(|&last| last < MOST_COLUMNS) else {
            return;
        };
        let fits = |(_, rest): (&str, &str)| {
            rest.trim_end_matches(DELIMITERS).split(DELIMITERS).count() == genes.len() + after
        };
        if genes.start >= self.before && self.column(last).any(fits) {
            self.start_genes_at(genes.start);
            self.width = (after > 0).then_some(genes.len());
        }
    }

    /// The names are in the first column before it that is not all numbers.
    fn start_genes_at(&mut self, column: usize) {
        let worded =
            (0..column).find(|&index| !self.column(index).all(|(field, _)| is_number(field)));
        (self.before, self.name) = (column, worded.or(Some(0)));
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

    fn ends_in_other_column(&self) -> Result<bool> {
        let parts = self.sample.texts().map(|row| split_last(self.genes(row)));
        let cells = parts.clone().map(|(_, last)| last);
        Ok(self.sample.rows.len() > 1
            && parts
                .clone()
                .all(|(genes, last)| words(genes).nth(1).is_some() && words(last).nth(3).is_none())
            && self.are_unlike_genes(cells.clone())
            && self.stay_in_place(cells)?)
    }

    /// As a column of taxa, accessions or lengths is.
    fn are_unlike_genes(&self, fields: impl Iterator<Item = &'a str> + Clone) -> bool {
        let mut given = fields.filter(|field| !field.is_empty() && !MISSING_WORDS.contains(field));
        let Some(first) = given.clone().next() else { return false };
        let is_epithet = |field| self.genes != Look::Epithet && Look::of(field) == Look::Epithet;
        given.clone().all(|field| self.genes.excludes(field))
            || (given.clone().all(is_epithet) && given.any(|field| field != first))
    }

    /// Whether the words of these fields occur nowhere else, as those of genes would.
    fn stay_in_place(&self, fields: impl Iterator<Item = &'a str> + Clone) -> Result<bool> {
        let all = fields.flat_map(|field| words(field).take(16));
        let mut all = try_collected(
            all.filter(|word| !is_number(word) && !MISSING_WORDS.contains(word)).map(Ok),
        )?;
        sort(&mut all)?;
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

    /// Whether the heading numbers all columns but the first.
    fn is_below_numbers(&self, headings: &Headings<'_>) -> bool {
        headings.numbers_columns
            && self.column(0).any(|(_, genes)| words(genes).count() == words(headings.last).count())
    }
}
