//! File formats, one to a file.

pub(crate) mod read;
#[cfg(feature = "output")]
pub mod write;
