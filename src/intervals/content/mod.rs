//! Which genes are compared, and what the others cost.

pub(super) mod census;
pub(super) mod diagnosis;
pub(super) mod losses;
pub(super) mod shared;
