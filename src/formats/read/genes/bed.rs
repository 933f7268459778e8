//! BED6: one genome, a gene on each line.

use super::placed::{Placed, Placement, coordinate, strand};
use crate::error::Result;
use crate::formats::read::source::{Line, Source, data_lines, excerpt, fault, is_number, note};
use crate::genome::{Extent, Genome, Strand};

fn fields(line: Line<'_>) -> [&str; 6] {
    let mut fields = line.fields();
    [(); 6].map(|()| fields.next().unwrap_or(""))
}

/// Also true of BED without strands, so that it is refused and not read as a list of genes.
pub(in crate::formats::read) fn is_row(line: Line<'_>) -> bool {
    let [chromosome, start, end, name, _, strand] = fields(line);
    let lacks_strand = strand.is_empty()
        && line.text.contains('\t')
        && !is_number(chromosome)
        && name.parse::<i64>().is_err()
        && start.len().max(end.len()) > 1
        && start.parse::<u64>().ok() < end.parse().ok();
    is_number(start) && is_number(end) && (matches!(strand, "+" | "-" | ".") || lacks_strand)
}

pub(super) fn parse(source: &mut Source<'_>, text: &str) -> Result<Vec<Genome>> {
    let (mut placed, genome) = (Placed::default(), source.stem());
    let (mut has_rows, mut has_unstranded) = (false, false);
    for line in data_lines(text) {
        if matches!(line.text.split([' ', '\t']).next(), Some("track" | "browser")) {
            continue;
        }
        let [chromosome, start, end, gene, _, sign] = fields(line);
        if !has_rows && !is_number(start) && !is_number(end) && strand(sign).is_none() {
            source.warn_of_title(line)?;
            continue;
        }
        has_rows = true;
        let start = coordinate(source, line.number, "start", start)?;
        let extent = Extent { start, end: coordinate(source, line.number, "end", end)? };
        let Some(strand) = strand(sign).or((sign == ".").then_some(Strand::Forward)) else {
            return Err(fault!(
                source,
                line.number,
                "BED needs a name in column 4, a score in 5, and + or - in 6, but found {}",
                excerpt(line.text)
            ));
        };
        if sign == "." && !std::mem::replace(&mut has_unstranded, true) {
            note!(source, line.number, "genes with the strand '.' were read as forward")?;
        }
        placed.add(
            source,
            Placement { line: line.number, genome, chromosome, gene, strand, extent },
        )?;
    }
    placed.into_genomes(source)
}
