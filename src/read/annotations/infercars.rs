//! inferCARs blocks: `>block`, then a line `genome.chromosome:start-end strand` for each copy.

use super::collect::{Collector, Entry, Style};
use super::fields::strand;
use crate::error::Result;
use crate::genome::{Extent, Genome, Names, check_name};
use crate::read::source::{Source, excerpt, fault, note};
use crate::read::text::lines::{Line, data_lines};
use crate::system::memory::TryGrow;

pub(in crate::read) fn is_occurrence(line: Line<'_>) -> bool {
    let mut words = line.text.split_ascii_whitespace();
    words.next().and_then(locus).is_some() && words.next().is_none_or(|word| strand(word).is_some())
}

pub(super) fn parse(source: &mut Source<'_>, text: &str) -> Result<Vec<Genome>> {
    let mut collector = Collector::new(Style::Blocks);
    let mut block = None;
    let mut split: Split = at_first_dot;
    let has_two_dots = |line: Line<'_>| {
        line.text.split(':').next().is_some_and(|name| name.matches('.').count() > 1)
    };
    if data_lines(text).any(has_two_dots)
        && single_copies(text, at_last_dot)? > single_copies(text, at_first_dot)?
    {
        split = at_last_dot;
        note!(source, None, "genome names were read up to the last dot, not the first")?;
    }
    for line in data_lines(text) {
        if let Some(header) = line.header() {
            let name = header.split_ascii_whitespace().next().unwrap_or(header);
            source.at(line.number, check_name("gene", name))?;
            block = Some(collector.words.add(name)?);
            continue;
        }
        let Some(name) = block else {
            if is_occurrence(line) {
                return Err(fault!(source, line.number, "no '>' line has named this block"));
            }
            source.warn_of_title(line)?;
            continue;
        };
        let mut words = line.text.split_ascii_whitespace();
        let (Some((sequence, extent)), Some(strand)) =
            (words.next().and_then(locus), words.next().and_then(strand))
        else {
            return Err(fault!(
                source,
                line.number,
                "expected genome.chromosome:start-end and + or -, but found {}",
                excerpt(line.text)
            ));
        };
        let (genome, chromosome) = split(sequence);
        let Extent { start, end } = extent;
        if start > end {
            return Err(fault!(source, line.number, "the start, {start}, is after the end, {end}"));
        }
        let record = collector.record(source, line.number, Some(genome), chromosome)?;
        collector.push(
            source,
            Entry { name, ..Entry::new(line.number, record, extent, Some(strand)) },
        )?;
    }
    collector.into_genomes(source)
}

fn locus(word: &str) -> Option<(&str, Extent)> {
    let (sequence, range) = word.rsplit_once(':')?;
    let (start, end) = range.split_once('-')?;
    Some((sequence, Extent { start: start.parse().ok()?, end: end.parse().ok()? }))
}

/// Splits a sequence's name into genome and chromosome. Either may have dots of its own.
type Split = fn(&str) -> (&str, &str);

fn at_first_dot(sequence: &str) -> (&str, &str) {
    sequence.split_once('.').unwrap_or((sequence, sequence))
}

fn at_last_dot(sequence: &str) -> (&str, &str) {
    sequence.rsplit_once('.').unwrap_or((sequence, sequence))
}

/// How many blocks a genome has exactly once, on average. The wrong split lowers that, by joining
/// genomes or by taking each chromosome for one.
fn single_copies(text: &str, split: Split) -> Result<f64> {
    // By genome: the latest block that it has, and its copies of that.
    let (mut genomes, mut latest) = (Names::default(), Vec::new());
    let (mut block, mut singles) = (0, 0usize);
    for line in data_lines(text) {
        block += usize::from(line.header().is_some());
        let Some((sequence, _)) = line.text.split_ascii_whitespace().next().and_then(locus) else {
            continue;
        };
        let genome = genomes.intern(split(sequence).0)? as usize;
        if genome == latest.len() {
            latest.try_push((block, 0))?;
        }
        let copies = if latest[genome].0 == block { latest[genome].1 + 1 } else { 1 };
        latest[genome] = (block, copies);
        singles = singles + usize::from(copies == 1) - usize::from(copies == 2);
    }
    Ok(singles as f64 / latest.len().max(1) as f64)
}
