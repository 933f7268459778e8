//! Genes with no `>` headers: one genome a line, or one in the whole file.

use super::margins::{Headings, split_name};
use super::records::{self, Record};
use super::vocabulary::{SAMPLE, Vocabulary, is_numbered, words};
use super::{Format, gene_orders};
use crate::error::Result;
use crate::formats::read::source::{Line, Source, data_lines, fault, is_number, lines, note};
use crate::genome::Genome;

fn texts<'a>(
    lines: impl Iterator<Item = Line<'a>> + Clone,
) -> impl Iterator<Item = &'a str> + Clone {
    lines.map(|line| line.text)
}

/// Genomes have their genes in common, and the lines of one genome do not.
pub(in crate::formats::read) fn detect(source: &Source<'_>, text: &str) -> Result<Format> {
    let rows = texts(data_lines(text));
    let rows = rows.clone().skip(Headings::of(rows)?.count()).take(SAMPLE);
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
    let headings = Headings::of(texts(data_lines(text)))?;
    data_lines(text).take(headings.count()).try_for_each(|title| source.warn_of_title(title))?;
    let rows = data_lines(text).skip(headings.count());
    let are_named = headings.head_named_rows(texts(rows.clone()))?;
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
