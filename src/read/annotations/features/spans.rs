//! Distances between stretches. Until loci are made, one across the origin ends past the last base.

use crate::genome::Extent;

/// On a circle or in an organelle, parts that are further apart are spliced in trans. The longest
/// introns there, such as that of a plastid's trnK, have a few thousand bases.
pub(crate) const MAX_INTRON: u64 = 10_000;

pub(crate) fn length(extent: Extent) -> u64 {
    extent.end.saturating_sub(extent.start)
}

pub(super) fn overlap(one: Extent, other: Extent) -> bool {
    one.start.max(other.start) < one.end.min(other.end)
}

pub(crate) fn gap(one: Extent, other: Extent) -> u64 {
    one.start.max(other.start).saturating_sub(one.end.min(other.end))
}

pub(crate) fn hull(one: Extent, other: Extent) -> Extent {
    Extent { start: one.start.min(other.start), end: one.end.max(other.end) }
}

/// The gap between two stretches by way of the origin, and the stretch that covers both that way.
pub(crate) fn around_origin(one: Extent, other: Extent, bases: u64) -> (u64, Extent) {
    let (low, high) = if one.start < other.start { (one, other) } else { (other, one) };
    let next =
        Extent { start: low.start.saturating_add(bases), end: low.end.saturating_add(bases) };
    (gap(high, next), hull(high, next))
}
