//! From bytes to lines and cells: gzip, encodings, limits, and what all tables have in common.

mod bytes;
pub(super) mod cells;
mod decode;
pub(super) mod escape;
pub(super) mod grid;
mod gzip;
pub(super) mod input;
pub(super) mod lines;
pub(super) mod scan;
mod stream;
pub(super) mod values;
