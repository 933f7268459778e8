//! Tells a text's format from its first lines.

use super::Format;
use super::genes::{bed, infercars, sibelia};
use super::orders::{headerless, table};
use super::source::{Line, Source, data_lines, fault, lines};
use crate::error::Result;

/// What texts with a first line like this are.
const FOREIGN: &[(&str, &str)] = &[
    ("LOCUS ", "a GenBank record"),
    ("ID   ", "an EMBL record"),
    ("##gff", "GFF; convert its genes to BED"),
    ("##fileformat=VCF", "VCF"),
    ("##maf", "a MAF alignment; turn it into blocks with maf2synteny"),
    ("#FormatVersion Mauve", "a Mauve alignment; export it as a permutation"),
    ("#NEXUS", "a NEXUS file"),
    ("version https://git-lfs", "a Git LFS pointer; fetch the file itself"),
    ("<", "HTML or XML"),
    ("{", "JSON"),
];

/// Never gives [`Format::Detect`].
pub(super) fn detect(source: &Source<'_>, text: &str) -> Result<Format> {
    if let Some(first) = lines(text).next()
        && let Some((_, kind)) = FOREIGN.iter().find(|(start, _)| first.text.starts_with(start))
    {
        return Err(foreign(source, first, kind));
    }
    let opening = || data_lines(text).take(8);
    if opening().any(sibelia::is_heading) {
        return Ok(Format::Sibelia);
    }
    // Searching for the byte first spares a text without headers a pass over its lines.
    let has_header = memchr::memchr(b'>', text.as_bytes()).is_some()
        && lines(text).any(|line| line.header().is_some());
    let mut body = data_lines(text).skip_while(|line| has_header && line.header().is_none());
    if let Some(first) = body.find(|line| line.header().is_none()) {
        if let Some(kind) = sequence_kind(first) {
            return Err(foreign(source, first, kind));
        }
        if has_header && infercars::is_occurrence(first) {
            return Ok(Format::Infercars);
        }
    }
    if has_header {
        Ok(Format::GeneOrders)
    } else if let Some(line) = opening().find(|&line| is_gff(line)) {
        Err(foreign(source, line, "GFF or GTF; convert its genes to BED"))
    } else if let Some(line) =
        opening().nth(1).filter(|line| text.starts_with('@') && sequence_kind(*line).is_some())
    {
        Err(foreign(source, line, "FASTQ"))
    } else if opening().any(bed::is_row) {
        Ok(Format::Bed)
    } else if table::is_table(text)? {
        Ok(Format::Table)
    } else {
        headerless::detect(source, text)
    }
}

fn foreign(source: &Source<'_>, line: Line<'_>, kind: &str) -> crate::error::Error {
    fault!(source, line.number, "these are not gene orders: it seems to be {kind}")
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

fn is_gff(line: Line<'_>) -> bool {
    let field = |index| line.text.split('\t').nth(index).unwrap_or("");
    super::source::is_number(field(3))
        && super::source::is_number(field(4))
        && matches!(field(6), "+" | "-" | ".")
}
