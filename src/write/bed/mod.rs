//! Intervals as BED6, sorted as bedtools wants them.

mod listing;
mod merge;
pub(super) mod rows;

use std::io::{self, Write};

use self::listing::Listing;
use self::merge::Merge;
use self::rows::Sequences;
use super::end_names;
use crate::intervals::Comparison;
use crate::permutation::Interval;

/// A line for each interval in the reference, named `first..last`, with its size (at most 1000) as
/// the score. An arc across the origin takes two lines.
///
/// With `all_genomes` there are lines for each genome, on chromosomes named `genome.chromosome`.
///
/// Lines are sorted by the bytes of the chromosome's name, then by start and end. So `intervals` is
/// read to its end first. It is held in a packed form, in which a long listing takes far less
/// memory than an entry for each interval would.
pub fn bed(
    mut out: impl Write,
    comparison: &Comparison,
    intervals: impl Iterator<Item = Interval>,
    all_genomes: bool,
) -> io::Result<()> {
    let genomes = &comparison.genomes()[..if all_genomes { comparison.genomes().len() } else { 1 }];
    let sequences = Sequences::new(genomes, all_genomes)?;
    let listing = Listing::new(comparison, intervals)?;
    let mut merge = Merge::new(comparison, &sequences, &listing, genomes.len())?;
    while let Some(row) = merge.pop()? {
        let [first, last] = end_names(comparison, row.interval)?;
        let score = row.interval.len as usize;
        sequences.write_row(
            &mut out,
            row.place,
            &[first, "..", last],
            score,
            row.direction().symbol(),
        )?;
    }
    Ok(())
}
