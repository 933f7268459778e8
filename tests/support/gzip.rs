//! Packs the input of a test.

use std::io::Write;

use flate2::{Compression, GzBuilder};

/// With every optional part of the header.
pub fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let builder = GzBuilder::new().filename("name").comment("comment").extra(*b"extra");
    let mut encoder = builder.write(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}
