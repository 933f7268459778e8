//! The ways in which tables write strands, statuses and nothing.

use crate::genome::Strand;

/// Those of BUSCO and compleasm for a gene that was found.
pub(super) const STATUSES: [&str; 6] =
    ["Complete", "Single", "Duplicated", "Fragmented", "Interspaced", "Retrocopy"];

/// The features of MITOS and Bakta that are no genes.
pub(super) const OTHER_FEATURES: [&str; 10] = [
    "rep_origin",
    "intron",
    "oriC",
    "oriT",
    "oriV",
    "gap",
    "assembly_gap",
    "crispr",
    "crispr-repeat",
    "crispr-spacer",
];

pub(super) fn any_strand(cell: &str) -> Option<Strand> {
    match cell {
        "+" | "1" | "+1" | "1.0" | "plus" | "forward" | "Forward" => Some(Strand::Forward),
        "-" | "-1" | "-1.0" | "minus" | "reverse" | "Reverse" => Some(Strand::Reverse),
        _ => None,
    }
}

pub(super) fn is_absent(cell: &str) -> bool {
    matches!(cell, "" | "." | "?" | "NA" | "NaN" | "nan" | "None")
}
