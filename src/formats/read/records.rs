//! Makes genomes of names and lines of genes. The quirks that only a whole file shows are settled
//! here: row labels, and semicolons between genes.

use super::gene_list::{GeneLists, is_separator};
use super::source::{Line, Source, is_number};
use super::vocabulary::words;
use crate::system::memory::TryGrow;
use crate::system::text::text;
use crate::{Genome, Result, Topology};

#[derive(Clone, Copy)]
pub(super) enum Record<'a> {
    /// A genome starts. Without a name it gets the file's and a number.
    Genome {
        line: usize,
        name: Option<&'a str>,
    },
    /// The name of the next chromosome.
    Chromosome(&'a str),
    Genes(Line<'a>),
}

/// What starts a row and is no gene.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Label {
    /// A name before numbered genes. It names a chromosome.
    Name,
    /// A number before named genes, such as a frequency.
    Number,
}

/// `records` starts with a genome, and comes from a text of `bytes` bytes.
pub(super) fn read<'a>(
    source: &mut Source<'_>,
    bytes: usize,
    records: impl Iterator<Item = Record<'a>> + Clone,
) -> Result<Vec<Genome>> {
    let mut rows = records.clone().filter_map(|record| match record {
        Record::Genes(line) => Some(line),
        _ => None,
    });
    let semicolons_separate = are_separated_by_semicolons(rows.clone());
    if semicolons_separate {
        source.warn(
            None,
            format_args!("semicolons were read as separating genes, not chromosomes"),
        )?;
    }
    let lists = || GeneLists::new(bytes, semicolons_separate);

    // The first row suggests a kind of label, and the other rows may prove it to be a gene.
    let suggested = rows.next().and_then(|row| {
        let (first, rest) = split_label(row.text, semicolons_separate)?;
        let is_labelled =
            words(rest).next().is_some_and(|second| is_number(second) != is_number(first));
        is_labelled.then_some((
            row.number,
            first,
            if is_number(first) { Label::Number } else { Label::Name },
        ))
    });
    if let Some((line, example, label)) = suggested {
        let warnings = source.warnings.len();
        if let Some(genomes) =
            assemble(source, lists(), records.clone(), Some(label), semicolons_separate)?
        {
            let note = format_args!(
                "skipped row labels such as {example:?}; to keep one as a gene, write +{example}"
            );
            return source.warn(line, note).map(|()| genomes);
        }
        source.warnings.truncate(warnings);
    }
    Ok(assemble(source, lists(), records, None, semicolons_separate)?.unwrap_or_default())
}

/// As ends of chromosomes they would leave every gene alone on its own.
fn are_separated_by_semicolons<'a>(mut rows: impl Iterator<Item = Line<'a>> + Clone) -> bool {
    let is_between_genes =
        |row: Line<'_>| row.text.contains(';') && words(row.text).nth(1).is_some();
    rows.clone().all(|row| row.text.split(';').all(|cell| words(cell).nth(1).is_none()))
        && rows.any(is_between_genes)
}

/// The first word of a row, if it has no sign and a separator follows it; and the rest.
fn split_label(row: &str, semicolons_separate: bool) -> Option<(&str, &str)> {
    let row = row.trim_start_matches('"');
    let first =
        words(row).next().filter(|first| row.starts_with(first) && !first.contains(['(', '[']))?;
    let rest = &row[first.len()..];
    let next = rest.bytes().next()?;
    (is_separator(next) || (semicolons_separate && next == b';')).then_some((first, rest))
}

/// `None` if a gene turns up that is of the kind of `label`.
fn assemble<'a>(
    source: &mut Source<'_>,
    mut lists: GeneLists<'a>,
    records: impl Iterator<Item = Record<'a>>,
    label: Option<Label>,
    semicolons_separate: bool,
) -> Result<Option<Vec<Genome>>> {
    let mut genomes = Vec::new();
    let mut open: Option<(usize, Genome)> = None;
    for record in records.map(Some).chain([None]) {
        match (record, &mut open) {
            (Some(Record::Genes(mut line)), Some((_, genome))) => {
                let labelled = label.and_then(|_| split_label(line.text, semicolons_separate));
                if let Some((first, rest)) =
                    labelled.filter(|(first, _)| is_number(first) == (label == Some(Label::Number)))
                {
                    line.text = rest;
                    if label == Some(Label::Name) && lists.chromosome != Some(first) {
                        source.at(line.number, lists.end_chromosome(genome, Topology::Linear))?;
                        lists.chromosome = Some(first);
                    }
                }
                lists.read(source, genome, line)?;
                if label.is_some() && lists.is_mixed() {
                    return Ok(None);
                }
            }
            (Some(Record::Chromosome(name)), Some((_, genome))) => {
                // A comment names a chromosome, but does not end the one before.
                if genome.chromosomes.last().map_or(0, |last| last.genes.end) == genome.genes.len()
                {
                    lists.chromosome = Some(name);
                }
            }
            (Some(Record::Genome { .. }) | None, _) => {
                if let Some((line, mut genome)) = open.take() {
                    source.at(line, lists.end_chromosome(&mut genome, Topology::Linear))?;
                    check(source, line, &genome, genomes.is_empty())?;
                    genomes.try_push(genome)?;
                }
                if let Some(Record::Genome { line, name }) = record {
                    let genome = match name {
                        Some(name) => Genome::new(name),
                        None => Genome::new(&text!("{}_{}", source.stem(), genomes.len() + 1)?),
                    };
                    (open, lists.chromosome) = (Some((line, source.at(line, genome)?)), None);
                }
            }
            (Some(_), None) => {}
        }
    }
    Ok(Some(genomes))
}

fn check(source: &mut Source<'_>, line: usize, genome: &Genome, is_first: bool) -> Result<()> {
    if genome.genes.is_empty() {
        let cause = format_args!(
            "genome {} has no genes; they go on the lines after its name",
            genome.name
        );
        return Err(source.fault(line, cause));
    }
    let ends_in_sign =
        |gene: &crate::Gene| source.genes.list().get(gene.id()).as_str().ends_with(['+', '-']);
    if is_first && genome.genes.iter().all(ends_in_sign) {
        source.warn(
            line,
            format_args!("a sign after a gene is part of its name; write strands before genes"),
        )?;
    }
    Ok(())
}
