//! File formats, one to a file.

mod read;
#[cfg(feature = "output")]
pub mod write;

pub use read::{Format, MAX_INPUT_BYTES};
