//! Intervals as BED6.

use std::io::{self, Write};

use super::end_names;
use super::table::write_tsv_text;
use crate::compare::Comparison;
use crate::error::error;
use crate::search::Interval;

/// A line for each interval in the reference, named `first..last`, with its size (at most 1000) as
/// the score. An arc across the origin takes two lines.
///
/// With `all_genomes` there are lines for each genome, on chromosomes named `genome.chromosome`.
pub fn bed(
    mut out: impl Write,
    comparison: &Comparison,
    intervals: impl Iterator<Item = Interval>,
    all_genomes: bool,
) -> io::Result<()> {
    let genomes = &comparison.genomes()[..if all_genomes { comparison.genomes().len() } else { 1 }];
    if let Some(genome) = genomes.iter().find(|genome| genome.extents().is_none()) {
        let name = genome.name();
        let remedy = "read BED, inferCARs or blocks_coords files";
        let error = error!(BadInput, "BED needs coordinates, and genome {name} has none; {remedy}");
        return Err(error.into());
    }
    for interval in intervals {
        let name = end_names(comparison, interval)?.join("..");
        for (index, genome) in genomes.iter().enumerate() {
            let location = comparison.locate(interval, index)?;
            let is_prefixed = all_genomes && genome.name() != location.chromosome.name();
            for extent in location.extents() {
                if is_prefixed {
                    write_tsv_text(&mut out, genome.name(), true)?;
                    out.write_all(b".")?;
                }
                write_tsv_text(&mut out, location.chromosome.name(), !is_prefixed)?;
                write!(out, "\t{}\t{}\t", extent.start, extent.end)?;
                write_tsv_text(&mut out, &name, true)?;
                writeln!(out, "\t{}\t{}", interval.len.min(1000), location.direction.symbol())?;
            }
        }
    }
    Ok(())
}
