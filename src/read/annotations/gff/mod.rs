//! GFF3 and GTF. They share eight columns, and differ in how a row names its gene.

mod attributes;
mod cds;
mod columns;
mod rows;

use super::features::{Bases, Features};
use super::fields::cut_off;
use crate::error::Result;
use crate::genome::Genome;
use crate::read::source::{Source, note};
use crate::read::text::input::Input;
use crate::read::text::lines::Line;
use crate::read::text::values::whole_number;

pub(super) fn parse(source: &mut Source<'_>, input: &mut Input<'_>) -> Result<Vec<Genome>> {
    input.take_by_lines();
    let mut features = Features::new();
    features.collector.words.are_escaped = true;
    let (mut bases, mut planned) = (Bases::default(), 0);
    let (mut is_in_fasta, mut last_row) = (false, None);
    while let Some(line) = input.next_line()? {
        let (features, text) = (&mut features, line.text.trim_ascii_start());
        match text.strip_prefix('"').unwrap_or(text).as_bytes().first() {
            None => {}
            Some(b'#') => directive(source, features, Line { text, ..line })?,
            Some(b'>') => {
                if planned < features.count() {
                    bases.plan(source, features, planned)?;
                    planned = features.count();
                }
                let name = text[1..].split_ascii_whitespace().next().unwrap_or("");
                let record = features.collector.find_record(name);
                bases.start(record);
                features.collector.start_sequence(record)?;
                is_in_fasta = true;
            }
            // Rows follow a sequence in files that were joined.
            _ if is_in_fasta
                && memchr::memchr(b'\t', text.trim_ascii_end().as_bytes()).is_none() =>
            {
                bases.feed(features, text)?;
                bases.feed(features, input.skip_lines_without(*b">#\t"))?;
            }
            _ if last_row.is_none() && !text.trim_ascii_end().contains('\t') => {
                source.warn_of_title(line)?
            }
            _ => {
                (is_in_fasta, last_row) = (false, Some(line.number));
                let outcome = rows::read(source, features, Line { text, ..line });
                if input.lacks_last_ending() {
                    outcome.map_err(cut_off)?;
                    note!(
                        source,
                        last_row,
                        "the last row has no line ending; was the file cut off?"
                    )?;
                } else {
                    outcome?;
                }
            }
        }
        input.split_long_lines(is_in_fasta);
    }
    features.into_genomes(source, true)
}

fn directive(source: &Source<'_>, features: &mut Features, line: Line<'_>) -> Result<()> {
    let mut words = line.text.split_ascii_whitespace();
    if let ["##sequence-region", name, "1", end] = [(); 4].map(|()| words.next().unwrap_or("")) {
        let record = features.collector.record(source, line.number, None, name)?;
        features.collector.records[record as usize].bases = whole_number(end);
    }
    Ok(())
}
