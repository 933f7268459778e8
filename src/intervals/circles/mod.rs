//! Intervals on circles that stay closed: the arcs that any mix of lines and circles share.
//!
//! Cuts divide the reference into *segments*, and an arc lies in one of them. A *ring* is a circle
//! that nothing has opened. One that holds genes of two segments is opened between those, and no
//! arc is lost. Any other ring is exactly one segment. All such rings of a segment are opened at
//! one gene, its *hinge*, and the arcs without the hinge are then ordinary intervals. The arcs with
//! it are found in one of two ways:
//!
//! - If the segment is a ring in every genome, they are the complements of those intervals.
//! - Otherwise some genome, the *pivot*, has the segment on a line. The hinge is its first gene
//!   there, so an arc with it is a prefix of the pivot's order, and each prefix is tested.

pub(super) mod arc_list;
pub(super) mod arcs;
mod opening;
mod prefixes;
mod segments;

use crate::genome::Rules;
use crate::permutation::Class;

/// Whether the intervals of `class` are arcs. For any other, circles are opened.
pub(super) fn has_arcs(class: Class, rules: Rules) -> bool {
    matches!(class, Class::Common | Class::SameSign) && rules.anchor.is_none()
}
