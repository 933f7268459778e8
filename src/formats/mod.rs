//! File formats, one to a file.

pub(crate) mod read;
pub mod write;
