//! What BUSCO writes in place of a chromosome's name.

use crate::error::Result;
use crate::read::annotations::collect::{Collector, Style};
use crate::read::source::{Source, is_number, note};
use crate::read::text::values::digits;
use crate::system::memory::{collected, try_collected};
use crate::system::sort::sort;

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

/// With fewer sequences than this, one gene on each may be chance.
const LEAST_PROTEINS: usize = 10;

/// In a prokaryote each sequence is a protein, `contig_7`, so each gene has one of its own. This
/// moves the genes to their contigs.
pub(super) fn join_proteins(source: &mut Source<'_>, collector: &mut Collector) -> Result<()> {
    let proteins = collector.records.iter().map(|record| {
        let (contig, number) = collector.words.get(record.name).rsplit_once('_')?;
        Some((contig, digits(number)?))
    });
    let (records, genes) = (collector.records.len(), collector.entries.len());
    // One protein in 20 may be a fusion of two genes.
    if records < LEAST_PROTEINS
        || 20 * records < 19 * genes
        || proteins.clone().any(|each| each.is_none())
    {
        return Ok(());
    }
    let proteins = try_collected(proteins.flatten().map(Ok))?;
    let starts =
        collector.entries.iter().map(|gene| (proteins[gene.record as usize], gene.extent.start));
    let mut starts = collected(starts)?;
    sort(&mut starts)?;
    // Proteins are numbered along their contig. The numbers of scaffold_7 and scaffold_8 say
    // nothing of where genes start in them.
    let pairs = starts.array_windows().filter(|[((one, _), _), ((next, _), _)]| one == next);
    let descents = pairs.clone().filter(|[(_, one), (_, next)]| one >= next).count();
    if 10 * descents >= pairs.count() {
        return Ok(());
    }
    let mut joined = Collector::new(Style::Table);
    let numbers =
        try_collected(proteins.iter().map(|(contig, _)| joined.record(source, 1, None, contig)))?;
    for record in &mut joined.records {
        record.name = collector.words.add(joined.words.get(record.name))?;
    }
    collector.records = joined.records;
    collector.entries.iter_mut().for_each(|entry| entry.record = numbers[entry.record as usize]);
    note!(source, None, "its sequences were read as proteins, named as a contig and a number")
}
