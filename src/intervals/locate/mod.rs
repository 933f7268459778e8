//! Where an interval lies in each genome.

pub(super) mod bases;
pub(super) mod location;
pub(super) mod locator;
