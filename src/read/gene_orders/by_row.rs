//! No headers, and one genome a row, perhaps after its name.

use std::fmt;

use super::evidence::margins::Margins;
use super::evidence::notation::Notation;
use super::evidence::rows::{one_line, rows, rows_and_comments};
use super::evidence::sample::Sample;
use super::parse::assembly::Assembly;
use crate::error::Result;
use crate::genome::Genome;
use crate::read::source::{Source, excerpt, note};
use crate::read::text::lines::Line;
use crate::read::text::values::{MISSING_MARKS, MISSING_WORDS, is_missing_mark};
use crate::system::text::{Text, text};

pub(super) fn parse(source: &mut Source<'_>, text: &str) -> Result<Vec<Genome>> {
    let margins = Margins::of(rows(text))?;
    rows(text).take(margins.headings).try_for_each(|title| source.warn_of_title(title))?;
    let Some(&first) = margins.sample.rows.first() else { return Ok(Vec::new()) };
    warn_of_margins(source, &margins, first)?;
    let padding = padding(source, &margins.sample)?;
    let genes = |row| without_padding(margins.genes(row), padding).0;

    let lists = rows(text).skip(margins.headings).map(|row| Line { text: genes(row.text), ..row });
    let mut assembly = Assembly::new(Notation::of(source, lists)?)?;
    for row in rows_and_comments(text) {
        let Line { number, text } = row.line;
        if row.is_comment {
            assembly.read(source, row.line)?;
        } else if number >= first.number {
            let name = margins.name.and_then(|name| margins.fields(text).nth(name));
            assembly.start_genome(source, number, &unquoted(name.map_or("", |(name, _)| name))?)?;
            assembly.read_cell(source, Line { number, text: genes(text) })?;
        }
    }
    assembly.finish(source)
}

fn warn_of_margins<'a>(
    source: &mut Source<'_>,
    margins: &Margins<'a>,
    first: Line<'a>,
) -> Result<()> {
    for (index, (field, _)) in margins.fields(first.text).take(margins.before).enumerate() {
        let (column, field) = (index + 1, excerpt(field));
        if margins.name == Some(index) {
            note!(source, first.number, "each line starts with a genome's name, such as {field}")?;
        } else {
            note!(
                source,
                first.number,
                "skipped column {column}, such as {field}; with + before it, it would be a gene"
            )?;
        }
    }
    if let Some(word) = margins.doubtful_column()? {
        note!(
            source,
            first.number,
            "{} was read as a gene, though it keeps to its column and does not look like one",
            excerpt(word)
        )?;
    }
    let mut last_cells = margins.sample.texts().map(|row| margins.split_genes(row).1);
    if let Some(cells) = last_cells.find(|cells| !cells.is_empty()).map(excerpt) {
        note!(
            source,
            first.number,
            "skipped the last cells, such as {cells}; with + before them, they would be genes"
        )?;
    }
    Ok(())
}

/// The word that fills up short rows: it occurs only at their ends.
fn padding(source: &mut Source<'_>, sample: &Sample<'_>) -> Result<Option<&'static str>> {
    for word in MISSING_WORDS.into_iter().chain(MISSING_MARKS).chain(["0"]) {
        let counts = sample.texts().map(|row| without_padding(row, Some(word)).1);
        // The longest row needs no padding, so what ends each row once is a gene, as 0 or
        // influenza's NA may be.
        let is_gene = !is_missing_mark(word) && counts.clone().all(|count| count == 1);
        if let Some(row) = counts.clone().position(|count| count > 0)
            && counts.sum::<usize>() >= sample.count(word)
            && !is_gene
        {
            let line = sample.rows[row].number;
            note!(
                source,
                line,
                "skipped {word} at the end of rows as padding; with + before it, it would be a gene"
            )?;
            return Ok(Some(word));
        }
    }
    Ok(None)
}

/// The row without the padding at its end, and how many times that stood there.
fn without_padding<'a>(mut row: &'a str, padding: Option<&str>) -> (&'a str, usize) {
    const GAPS: [char; 5] = [' ', '\t', ',', ';', '"'];
    let mut count = 0;
    while let Some(rest) = padding.and_then(|word| row.trim_end_matches(GAPS).strip_suffix(word))
        && rest.ends_with(GAPS)
    {
        (row, count) = (rest, count + 1);
    }
    (row, count)
}

/// A name as it stood between its quotes, with doubled ones made single.
fn unquoted(name: &str) -> Result<Text> {
    let parts = name.split("\"\"").enumerate();
    one_line(&text!(
        "{}",
        fmt::from_fn(|out| {
            parts.clone().try_for_each(|(index, part)| {
                write!(out, "{}{part}", if index > 0 { "\"" } else { "" })
            })
        })
    )?)
}
