//! Tables that say which genes are one family, and linking a genome's genes to them.

mod evidence;
mod forms;
mod index;
mod layout;
mod link;
mod rows;
mod table;

use std::io::Read;
use std::path::Path;

pub(super) use self::evidence::resembles;
pub(super) use self::forms::unversioned;
pub(super) use self::link::Matches;
pub use self::table::Families;
use super::text::input::{Input, with_file};
use crate::error::Result;

impl Families {
    /// Reads a family table, which may be gzipped.
    pub fn read_file(path: impl AsRef<Path>) -> Result<Self> {
        with_file(path.as_ref(), rows::read)
    }

    /// Reads a table from a stream. `name` stands for the file's in messages.
    pub fn read(mut input: impl Read, name: &str) -> Result<Self> {
        rows::read(&mut Input::new(&mut input, None, name)?)
    }

    /// Reads a table that is in memory. `name` is as for [`read`](Self::read).
    pub fn read_bytes(mut bytes: &[u8], name: &str) -> Result<Self> {
        let size = Some(bytes.len() as u64);
        rows::read(&mut Input::new(&mut bytes, size, name)?)
    }
}
