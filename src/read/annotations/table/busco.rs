//! What BUSCO writes in place of a chromosome's name.

use crate::error::Result;
use crate::read::annotations::collect::{Collector, Style};
use crate::read::source::{Source, is_number, note};
use crate::system::memory::try_collected;

/// `chr1` for the `chr1:100-900` of a sequence that was searched in part.
pub(super) fn without_range(sequence: &str) -> &str {
    let is_range = |range: &str| {
        range.split_once('-').is_some_and(|(from, to)| is_number(from) && is_number(to))
    };
    sequence
        .rsplit_once(':')
        .filter(|(_, range)| is_range(range))
        .map_or(sequence, |(name, _)| name)
}

/// In a prokaryote each sequence is a protein, `contig_7`, so each gene has one of its own. This
/// moves the genes to their contigs.
pub(super) fn join_proteins(source: &mut Source<'_>, collector: &mut Collector) -> Result<()> {
    let contigs = collector.records.iter().map(|record| {
        let (contig, number) = collector.words.get(record.name).rsplit_once('_')?;
        // In scaffold_7 the number is the scaffold's own.
        (is_number(number) && contig.contains(|letter: char| letter.is_ascii_digit()))
            .then_some(contig)
    });
    let (records, genes) = (collector.records.len(), collector.entries.len());
    if records < 10 || 20 * records < 19 * genes || contigs.clone().any(|contig| contig.is_none()) {
        return Ok(());
    }
    let mut joined = Collector::new(Style::Table);
    let numbers =
        try_collected(contigs.flatten().map(|contig| joined.record(source, 1, None, contig)))?;
    if joined.records.len() == records {
        return Ok(());
    }
    for record in &mut joined.records {
        record.name = collector.words.add(joined.words.get(record.name))?;
    }
    collector.records = joined.records;
    collector.entries.iter_mut().for_each(|entry| entry.record = numbers[entry.record as usize]);
    note!(source, None, "its sequences were read as proteins, named as a contig and a number")
}
