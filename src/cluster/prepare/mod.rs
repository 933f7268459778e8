//! Puts the genomes in the forms that the later stages read.

pub(super) mod kept;
pub(super) mod lines;
pub(super) mod numbering;
pub(super) mod region;
pub(super) mod request;
pub(super) mod roll;
