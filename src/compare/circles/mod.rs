//! Intervals on circles that stay closed.

pub(super) mod arcs;
mod rings;
