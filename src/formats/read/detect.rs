//! Tells a file's format. Each list holds the evidence in the order that it is tried, and the first
//! that fits decides.

use super::families;
use super::genes::{infercars, sibelia, table};
use super::options::{Format, GenomePer};
use super::orders::margins::Margins;
use super::orders::notation::are_iags_rows;
use super::orders::rows::rows;
use super::orders::sample::first_words;
use super::orders::{by_column, facts, order_column};
use super::source::{Source, fault, is_number};
use super::text::input::Input;
use super::text::lines::{Line, data_lines, first_header, lines};
use crate::error::{Error, Result};

/// How many lines are looked at for a mark that need not be on the first.
const FIRST_LINES: usize = 32;

/// What texts with a first line like this are.
const FOREIGN: &[(&str, &str)] = &[
    ("##fileformat=VCF", "VCF"),
    ("##maf", "a MAF alignment; turn it into blocks with maf2synteny"),
    ("#FormatVersion Mauve", "a Mauve alignment; export it as a permutation"),
    ("#NEXUS", "a NEXUS file"),
    (">Feature ", "a feature table for submission to NCBI; use the GenBank or GFF3 file"),
    ("@HD\t", "a SAM alignment"),
    ("version https://git-lfs", "a Git LFS pointer; fetch the file itself"),
    ("<", "HTML or XML"),
    ("{", "JSON"),
    ("[{", "JSON"),
];

/// Never gives [`Format::Detect`].
pub(super) fn detect(source: &Source<'_>, input: &mut Input<'_>) -> Result<Format> {
    match marked(source, input.opening())? {
        Some(format) => Ok(format),
        None => unmarked(source, input.rest()?),
    }
}

/// The formats that show themselves in a file's opening.
fn marked(source: &Source<'_>, opening: &str) -> Result<Option<Format>> {
    let first_lines = || lines(opening).take(FIRST_LINES);
    let has = |start: &str| first_lines().any(|line| line.text.starts_with(start));
    let first = first_lines().next().unwrap_or(Line { number: 1, text: "" });
    let header = first_header(opening);
    let after_header = data_lines(opening)
        .filter(|line| line.number > header.map_or(0, |header| header.number))
        .find(|line| line.header().is_none());
    let second = first_lines().nth(1).filter(|_| first.text.starts_with('@'));

    Ok(Some(if first.text.starts_with("LOCUS ") || (has("LOCUS       ") && has("DEFINITION")) {
        Format::Genbank
    } else if has("ID   ") && (first.text.contains(';') || has("XX") || has("FT   ")) {
        Format::Embl
    } else if let Some(format) = data_lines(opening).take(8).find_map(feature_format) {
        format
    } else if has("##gff-version") {
        Format::Gff
    } else if has("#gtf-version") {
        Format::Gtf
    } else if let Some((_, kind)) = FOREIGN.iter().find(|(start, _)| first.text.starts_with(start))
    {
        return Err(foreign(source, first, kind));
    } else if let Some((line, kind)) =
        after_header.and_then(|line| Some((line, sequence_kind(line)?)))
    {
        return Err(foreign(source, line, kind));
    } else if let Some(line) = second.filter(|&line| sequence_kind(line).is_some()) {
        return Err(foreign(source, line, "FASTQ"));
    } else if data_lines(opening).take(8).any(sibelia::is_heading) {
        Format::Sibelia
    } else if header.is_some() && after_header.is_some_and(infercars::is_occurrence) {
        Format::Infercars
    } else if header.is_some() {
        Format::GeneOrders
    } else if source.options.columns.is_some() {
        Format::GeneTable
    } else if let Some(format) = table::recognise(opening)? {
        format
    } else if families::resembles(opening) {
        return Err(foreign(source, first, "a family table; give it to --families, with the genomes"));
    } else {
        return Ok(None);
    }))
}

/// Gene orders with no headers. Genomes have their genes in common, and the lines of one do not.
fn unmarked(source: &Source<'_>, text: &str) -> Result<Format> {
    if first_header(text).is_some() {
        return Ok(Format::GeneOrders);
    } else if are_iags_rows(rows(text).take(FIRST_LINES).map(|row| row.text)) {
        return Ok(Format::Single);
    } else if order_column::find(text)?.is_some() || by_column::find(text)?.is_some() {
        return Ok(Format::Table);
    }
    let margins = Margins::of(rows(text))?;
    let (sample, options) = (&margins.sample, source.options);
    let lists = || sample.texts().map(|row| margins.genes(row));
    let words = || lists().flat_map(first_words);
    let (all, shared) =
        (words().count(), words().filter(|word| sample.rows_with(word) > 1).count());
    let refusal = |kind| Err(fault!(source, sample.rows.first().map(|row| row.number), "{kind}"));

    if facts::is_table_of_facts(sample)? {
        refusal(
            "it seems to be a table with one gene a row, but its columns are not known; name them, \
             as in --columns chromosome,gene,start,end",
        )
    } else if 4 * words().filter(|word| is_fraction(word)).count() > all {
        refusal("these are not gene orders: it seems to be a table of measurements")
    } else if 12
        * words()
            .filter(|word| ["the", "of", "and", "is", "to", "in", "for", "with"].contains(word))
            .count()
        > all
    {
        refusal("these are not gene orders: it seems to be prose")
    } else if options.genome_per == GenomePer::Record {
        Ok(Format::Lines)
    } else if options.chromosome_per_line || 4 * shared <= all || all <= sample.rows.len() {
        Ok(Format::Single)
    } else if 2 * shared >= all {
        Ok(Format::Lines)
    } else if options.genome_per == GenomePer::File {
        Ok(Format::Single)
    } else {
        Err(fault!(
            source,
            None,
            "it has no '>' headers, and its lines share only some genes; say --input-format lines \
             if each is a genome, or --input-format single if they make one"
        ))
    }
}

fn foreign(source: &Source<'_>, line: Line<'_>, kind: &str) -> Error {
    fault!(source, line.number, "these are not gene orders: it seems to be {kind}")
}

/// A row of GFF3 has `key=value` in its ninth column, and one of GTF `key "value"`.
fn feature_format(line: Line<'_>) -> Option<Format> {
    let mut fields = line.text[..line.text.floor_char_boundary(1024)].split('\t');
    let [_, _, kind, start, end, _, strand, phase, attributes] =
        [(); 9].map(|()| fields.next().unwrap_or(""));
    let is_feature = !is_number(kind)
        && is_number(start)
        && is_number(end)
        && matches!(strand, "+" | "-" | "." | "?")
        && matches!(phase, "." | "0" | "1" | "2");
    let is_gtf = attributes.trim_start_matches([' ', '"']).matches(['=', ' ']).next() == Some(" ");
    is_feature.then_some(if is_gtf { Format::Gtf } else { Format::Gff })
}

/// A gene name could look like a short sequence, so the line must be long, or plainly DNA.
fn sequence_kind(line: Line<'_>) -> Option<&'static str> {
    let len = line.text.len();
    let is_all = |allowed: fn(u8) -> bool| {
        line.text.bytes().all(|byte| allowed(byte) || b"-*".contains(&byte))
    };
    if len >= 8 && is_all(|byte| b"ACGTUNacgtun".contains(&byte)) {
        Some("DNA FASTA; annotate it, and list its genes in order")
    } else if (len >= 10 && is_all(|byte| byte.is_ascii_uppercase()))
        || (len >= 40 && is_all(|byte| byte.is_ascii_alphabetic()))
    {
        Some("protein or DNA FASTA; annotate it, and list its genes in order")
    } else {
        None
    }
}

fn is_fraction(word: &str) -> bool {
    word.strip_prefix("0.")
        .is_some_and(|rest| rest.starts_with(|first: char| first.is_ascii_digit()))
}
