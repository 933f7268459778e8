//! inferCARs blocks: `>block`, then a line `genome.chromosome:start-end strand` for each copy.

use super::placed::{Placed, Placement, strand};
use super::source::{Line, Source, data_lines, excerpt};
use crate::{Extent, Genome, Result};

pub(super) fn is_occurrence(line: Line<'_>) -> bool {
    let mut words = line.text.split_ascii_whitespace();
    words.next().and_then(locus).is_some() && words.next().is_none_or(|word| strand(word).is_some())
}

pub(super) fn parse(source: &mut Source<'_>, text: &str) -> Result<Vec<Genome>> {
    let mut placed = Placed::default();
    let mut block = None;
    for line in data_lines(text) {
        if let Some(header) = line.header() {
            block = Some(header.split_ascii_whitespace().next().unwrap_or(header));
            continue;
        }
        let Some(gene) = block else {
            if is_occurrence(line) {
                return Err(
                    source.fault(line.number, format_args!("no '>' line has named this block"))
                );
            }
            source.warn_of_title(line)?;
            continue;
        };
        let mut words = line.text.split_ascii_whitespace();
        let (Some((sequence, extent)), Some(strand)) =
            (words.next().and_then(locus), words.next().and_then(strand))
        else {
            let cause = format_args!(
                "expected genome.chromosome:start-end and + or -, but found {}",
                excerpt(line.text)
            );
            return Err(source.fault(line.number, cause));
        };
        let (genome, chromosome) = sequence.split_once('.').unwrap_or((sequence, sequence));
        placed.add(
            source,
            Placement { line: line.number, genome, chromosome, gene, strand, extent },
        )?;
    }
    placed.into_genomes(source)
}

fn locus(word: &str) -> Option<(&str, Extent)> {
    let (sequence, range) = word.rsplit_once(':')?;
    let (start, end) = range.split_once('-')?;
    Some((sequence, Extent { start: start.parse().ok()?, end: end.parse().ok()? }))
}
