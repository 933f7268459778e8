//! `>name` lines followed by genes: GRIMM, MGR, MGRA, GRAPPA, UniMoG, CREx, MITOS, Sibelia, Mauve.

use super::records::{self, Record};
use crate::error::Result;
use crate::formats::read::sequences;
use crate::formats::read::source::{Line, Source, data_lines, fault, lines};
use crate::genome::Genome;

pub(super) fn parse(source: &mut Source<'_>, text: &str) -> Result<Vec<Genome>> {
    let body = lines(text).skip_while(|line| line.header().is_none());
    if body.clone().next().is_none() {
        return Err(fault!(
            source,
            None,
            "no line starts with '>' and a genome's name; try --input-format lines or single"
        ));
    }
    if let Some(title) = data_lines(text).next().filter(|line| line.header().is_none()) {
        source.warn_of_title(title)?;
    }
    let genomes = records::read(source, text.len(), body.filter_map(record))?;
    sequences::group(source, genomes)
}

pub(super) fn record(line: Line<'_>) -> Option<Record<'_>> {
    if let Some(comment) = line.comment() {
        return chromosome_named_in(comment).map(Record::Chromosome);
    }
    Some(line.header().map_or(Record::Genes(line), |name| Record::Genome(line.number, name)))
}

/// GRIMM-Synteny writes `# Chromosome X` before each.
fn chromosome_named_in(comment: &str) -> Option<&str> {
    let mut words = comment.split([' ', '\t', ',', ';', '"']).filter(|word| !word.is_empty());
    match (words.next()?, words.next()?, words.next()) {
        (word, name, None) if word.eq_ignore_ascii_case("chromosome") => Some(name),
        _ => None,
    }
}
