//! CSBFinder's input: records named `genome|contig`, with a family and its strand on each line, and
//! `X` for a gene in no family.

use crate::error::Result;
use crate::genome::{Gene, Genome};
use crate::read::source::{Source, note};
use crate::system::memory::try_collected;

const UNKNOWN: &str = "X";

/// Whether records, whose genes have their strands after them, are such. Once, `X` is a name like any.
pub(super) fn fits(source: &Source<'_>, records: &[Genome]) -> bool {
    let Some(unknown) = source.genes.find(UNKNOWN) else { return false };
    let is_unknown = |gene: &&Gene| gene.id() == unknown as usize;
    records.iter().any(|record| record.genes.iter().filter(is_unknown).nth(1).is_some())
}

/// Makes each `X` a gene that no other genome has.
pub(super) fn separate_unknown_genes(
    source: &mut Source<'_>,
    genomes: &mut [Genome],
) -> Result<()> {
    let unknown = source.genes.intern(UNKNOWN)? as usize;
    for genome in genomes {
        let places = genome.genes.iter().zip(0..).filter(|(gene, _)| gene.id() == unknown);
        genome.loners = try_collected(places.map(|(_, index)| Ok(index)))?;
        genome.reading.unmatched = genome.loners.len();
    }
    note!(source, None, "{UNKNOWN} was read as a gene in no family, as CSBFinder writes it")
}
