//! The ways in which tables write strands, statuses and kinds of feature.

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

/// What stands between a start and an end in one cell.
pub(super) const RANGE_MARK: &str = "..";

/// Also `1` and `-1`, words such as `Plus`, and the `f` and `r` of anvi'o.
#[inline]
pub(super) fn any_strand(cell: &str) -> Option<Strand> {
    let is = |words: [&str; 3]| words.iter().any(|word| cell.eq_ignore_ascii_case(word));
    match cell {
        "+" | "1" | "+1" | "1.0" => Some(Strand::Forward),
        "-" | "-1" | "-1.0" => Some(Strand::Reverse),
        _ if is(["plus", "forward", "f"]) => Some(Strand::Forward),
        _ => is(["minus", "reverse", "r"]).then_some(Strand::Reverse),
    }
}
