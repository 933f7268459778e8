//! No headers, and one genome in all, named after the file.

use super::evidence::notation::{Notation, names_a_sequence};
use super::evidence::rows::is_comment;
use super::evidence::sample::{dimensions, first_words, is_numbered, sampled};
use super::parse::assembly::Assembly;
use crate::error::Result;
use crate::genome::Genome;
use crate::read::source::{Source, is_number};
use crate::read::text::lines::{Line, lines};

pub(super) fn parse(source: &mut Source<'_>, text: &str) -> Result<Vec<Genome>> {
    let rows = lines(text).filter(|&line| !is_comment(line));
    let titles = count_titles(rows.clone());
    if rows.clone().nth(titles).is_none() {
        return Ok(Vec::new());
    }
    let mut first_line = 0;
    for title in rows.clone().take(titles) {
        source.warn_of_title(title)?;
        first_line = title.number + 1;
    }
    let mut assembly = Assembly::new(Notation::of(source, rows.skip(titles))?)?;
    assembly.start_genome(source, 1, source.stem())?;
    for line in lines(text).skip_while(|line| line.number < first_line) {
        assembly.read(source, line)?;
    }
    assembly.finish(source)
}

/// Prose above numbered genes, their count, or the heading of a list. Among named genes a title cannot be told.
fn count_titles<'a>(rows: impl Iterator<Item = Line<'a>> + Clone) -> usize {
    let is_above_numbers = sampled(rows.clone()).last().is_some_and(|row| is_numbered(row.text));
    let is_prose = |row: &Line<'_>| {
        let mut after_label = first_words(row.text).skip(1).peekable();
        let is_labelled = after_label.peek().is_some() && after_label.all(is_number);
        let is_labelled = is_labelled || first_words(row.text).next().is_some_and(names_a_sequence);
        let heads_list = ["gene", "genes", "marker", "order"]
            .iter()
            .any(|word| row.text.eq_ignore_ascii_case(word));
        heads_list || (is_above_numbers && !is_numbered(row.text) && !is_labelled)
    };
    let titles = rows.clone().take_while(is_prose).count();
    titles + dimensions(rows.skip(titles))
}
