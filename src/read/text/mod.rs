//! From bytes to lines: gzip, encodings and limits.

mod bytes;
pub(super) mod cells;
mod decode;
pub(super) mod escape;
mod gzip;
pub(super) mod input;
pub(super) mod lines;
pub(super) mod scan;
mod stream;
