//! From bytes to lines: gzip, encodings and limits.

pub(super) mod decode;
pub(super) mod unpack;
