//! Tables that say which genes are one family, and linking a genome's genes to them.
//!
//! Each of the `formats` hands pairs of a family and an id to the `builder`. `matches` finds the
//! genes of a file among those ids, by the steps of `ids`; `pairing` gives each genome its column;
//! `link` gives each gene its family; and `check` tests the outcome against other evidence.

mod builder;
mod check;
mod formats;
mod ids;
mod index;
mod link;
mod matches;
mod pairing;
mod protein_ids;
mod table;

use std::io::Read;
use std::path::Path;

pub(super) use self::check::check_links;
pub use self::formats::FamilyFormat;
pub(super) use self::formats::{is_marked, resembles};
pub(super) use self::ids::{Form, without_ending};
pub(super) use self::matches::Matches;
pub use self::table::Families;
use super::text::input::{Input, with_file};
use crate::error::Result;

impl Families {
    /// Reads a family table, which may be gzipped.
    pub fn read_file(path: impl AsRef<Path>) -> Result<Self> {
        Self::read_file_as(path, FamilyFormat::Detect)
    }

    /// Reads a table from a stream. `name` stands for the file's in messages.
    pub fn read(input: impl Read, name: &str) -> Result<Self> {
        Self::read_as(input, name, FamilyFormat::Detect)
    }

    /// Reads a table that is in memory. `name` is as for [`read`](Self::read).
    pub fn read_bytes(bytes: &[u8], name: &str) -> Result<Self> {
        Self::read_bytes_as(bytes, name, FamilyFormat::Detect)
    }

    /// [`read_file`](Self::read_file), in a given format.
    pub fn read_file_as(path: impl AsRef<Path>, format: FamilyFormat) -> Result<Self> {
        with_file(path.as_ref(), |input| formats::read(input, format))
    }

    /// [`read`](Self::read), in a given format.
    pub fn read_as(mut input: impl Read, name: &str, format: FamilyFormat) -> Result<Self> {
        formats::read(&mut Input::new(&mut input, None, name)?, format)
    }

    /// [`read_bytes`](Self::read_bytes), in a given format.
    pub fn read_bytes_as(mut bytes: &[u8], name: &str, format: FamilyFormat) -> Result<Self> {
        let size = Some(bytes.len() as u64);
        formats::read(&mut Input::new(&mut bytes, size, name)?, format)
    }
}
