//! What a CDS row says of its protein. It is read only for callers who ask for proteins.

use super::columns::Columns;
use crate::error::Result;
use crate::genome::Strand;
use crate::read::annotations::features::Row;
use crate::read::annotations::proteins::{Cds, Exon};
use crate::system::memory::TryGrow;

pub(super) fn add_row(cds: &mut Cds, row: Row, columns: &Columns<'_>) -> Result<()> {
    let phase = columns.get(7).parse().ok().filter(|&phase| phase < 3).unwrap_or(0);
    let strand = row.strand.unwrap_or(Strand::Forward);
    cds.exons.try_push(Exon { extent: row.extent, strand, phase })?;
    let pairs =
        columns.attributes().split(';').filter_map(|pair| pair.trim_ascii().split_once(['=', ' ']));
    for (key, value) in pairs {
        match (key, value.trim_matches([' ', '"']), strand) {
            // The marks of NCBI and of Ensembl.
            ("start_range", _, Strand::Forward)
            | ("end_range", _, Strand::Reverse)
            | ("tag", "cds_start_NF", _) => cds.lacks_start = true,
            ("partial", ends, _) => cds.read_prodigal_ends(ends, strand),
            (key, value, _) => cds.read_qualifier(key, value)?,
        }
    }
    Ok(())
}
