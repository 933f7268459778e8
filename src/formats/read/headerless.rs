//! Genes with no `>` headers: one genome a line, or one in the whole file.

use super::records::{self, Record};
use super::source::{Line, Source, data_lines, fault, is_number, lines, note};
use super::vocabulary::{SAMPLE, Vocabulary, count_titles, is_numbered, words};
use super::{Format, gene_orders};
use crate::{Genome, Result};

fn texts<'a>(
    lines: impl Iterator<Item = Line<'a>> + Clone,
) -> impl Iterator<Item = &'a str> + Clone {
    lines.map(|line| line.text)
}

/// Genomes have their genes in common, and the lines of one genome do not.
pub(super) fn detect(source: &Source<'_>, text: &str) -> Result<Format> {
    let rows = texts(data_lines(text));
    let rows = rows.clone().skip(count_titles(rows)?).take(SAMPLE);
    let vocabulary = Vocabulary::of(rows.clone())?;
    let all: usize = rows.clone().map(|row| words(row).count()).sum();
    let shared: usize = rows.clone().map(|row| vocabulary.shared_words(row)).sum();
    if 4 * shared <= all || all == rows.count() {
        Ok(Format::Single)
    } else if 2 * shared >= all {
        Ok(Format::Lines)
    } else {
        Err(fault!(
            source,
            None,
            "it has no '>' headers, and its lines share only some genes; say --input-format lines \
             if each is a genome, or --input-format single if they make one"
        ))
    }
}

pub(super) fn parse_single(source: &mut Source<'_>, text: &str) -> Result<Vec<Genome>> {
    refuse_headers(source, text)?;
    // Among named genes a title cannot be told from a line of genes.
    let is_above_numbers =
        data_lines(text).take(SAMPLE).last().is_some_and(|line| is_numbered(line.text));
    let is_prose = |line: &Line<'_>| {
        let mut after_label = words(line.text).skip(1).peekable();
        let is_labelled_row = after_label.peek().is_some() && after_label.all(is_number);
        is_above_numbers && !is_numbered(line.text) && !is_labelled_row
    };
    let mut first_line = 0;
    for title in data_lines(text).take_while(is_prose) {
        source.warn_of_title(title)?;
        first_line = title.number + 1;
    }
    if data_lines(text).next().is_none() {
        return Ok(Vec::new());
    }
    let start = Record::Genome(1, source.stem());
    let body = lines(text)
        .skip_while(move |line| line.number < first_line)
        .filter_map(gene_orders::record);
    records::read(source, text.len(), [start].into_iter().chain(body))
}

pub(super) fn parse_lines(source: &mut Source<'_>, text: &str) -> Result<Vec<Genome>> {
    refuse_headers(source, text)?;
    let titles = count_titles(texts(data_lines(text)))?;
    data_lines(text).take(titles).try_for_each(|title| source.warn_of_title(title))?;
    let rows = data_lines(text).skip(titles);
    let are_named = start_with_names(texts(rows.clone()).take(SAMPLE))?;
    if let Some(first) = rows.clone().next().filter(|_| are_named) {
        let name = split_name(first.text).0;
        note!(source, first.number, "each line starts with a genome's name, such as {name:?}")?;
    }
    let records = rows.flat_map(move |line| {
        let (name, genes) = if are_named { split_name(line.text) } else { ("", line.text) };
        [Record::Genome(line.number, name), Record::Genes(Line { text: genes, ..line })]
    });
    records::read(source, text.len(), records)
}

fn refuse_headers(source: &Source<'_>, text: &str) -> Result<()> {
    match lines(text).find(|line| line.header().is_some()) {
        Some(line) => {
            Err(fault!(source, line.number, "this is a header; try --input-format gene-orders"))
        }
        None => Ok(()),
    }
}

/// The first cell of a row, or else its first word; and the rest.
fn split_name(row: &str) -> (&str, &str) {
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

/// Names are never used as genes. They stand before numbers, or differ from row to row.
fn start_with_names<'a>(rows: impl Iterator<Item = &'a str> + Clone) -> Result<bool> {
    let rows = rows.map(split_name);
    let names = Vocabulary::of(rows.clone().map(|(name, _)| name))?;
    let genes = Vocabulary::of(rows.clone().map(|(_, genes)| genes))?;
    let could_be_name = |(name, _): (&str, &str)| {
        let mut letters = words(name).filter(|word| !is_number(word));
        !name.starts_with(['+', '-'])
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
