//! Reads genomes: `text` makes lines of bytes, `detect` tells the format, and a folder for each
//! family of formats parses it.

mod annotations;
mod contents;
mod detect;
mod families;
mod files;
mod folders;
mod gene_orders;
mod groups;
mod options;
mod records;
mod source;
mod text;

use std::io::Read;
use std::ops::ControlFlow;
use std::path::Path;

pub use self::annotations::MAX_FEATURES;
use self::contents::Contents;
use self::families::check_links;
pub use self::families::{Families, FamilyFormat};
pub(crate) use self::files::read_files;
pub(crate) use self::gene_orders::STORED_MARK;
pub use self::groups::{GroupTable, Groups};
pub use self::options::{Format, GenomePer, Naming, ReadOptions};
pub(crate) use self::text::escape::escaped;
use self::text::input::Input;
pub use self::text::input::{MAX_INPUT_BYTES, MAX_LINE_BYTES};
use crate::error::Result;
use crate::genome::GenomeSet;
use crate::system::memory::collected;

impl GenomeSet {
    /// Adds the genomes of a file, or of a folder.
    pub fn read_file(&mut self, path: impl AsRef<Path>, format: Format) -> Result<()> {
        self.read_files(&[path], &only(format), |_, _| ControlFlow::Continue(()))
    }

    /// Adds the genomes of a stream. `name` stands for the file's in messages and genome names.
    pub fn read(&mut self, input: impl Read, name: &str, format: Format) -> Result<()> {
        self.read_with(input, name, &only(format))
    }

    /// Adds the genomes of a file that is in memory. `name` is as for [`read`](Self::read).
    pub fn read_bytes(&mut self, bytes: &[u8], name: &str, format: Format) -> Result<()> {
        self.read_bytes_with(bytes, name, &only(format))
    }

    /// Adds the genomes of all these files, in their order, or of none. The result is the same for
    /// any number of threads. A folder stands for the annotations in and below it, in the order of
    /// their paths, with one file for each genome.
    ///
    /// `progress` is told, on the caller's thread, how many files have been added and their total.
    /// If it breaks, the error is [`Status::Stopped`](crate::Status::Stopped).
    pub fn read_files(
        &mut self,
        paths: &[impl AsRef<Path>],
        options: &ReadOptions<'_>,
        progress: impl FnMut(u64, u64) -> ControlFlow<()>,
    ) -> Result<()> {
        let paths = collected(paths.iter().map(AsRef::as_ref))?;
        read_files(self, &paths, options, progress)
    }

    /// [`read`](Self::read), with options.
    pub fn read_with(
        &mut self,
        mut input: impl Read,
        name: &str,
        options: &ReadOptions<'_>,
    ) -> Result<()> {
        self.read_input(&mut Input::new(&mut input, None, name)?, options)
    }

    /// [`read_bytes`](Self::read_bytes), with options.
    pub fn read_bytes_with(
        &mut self,
        mut bytes: &[u8],
        name: &str,
        options: &ReadOptions<'_>,
    ) -> Result<()> {
        let size = Some(bytes.len() as u64);
        self.read_input(&mut Input::new(&mut bytes, size, name)?, options)
    }

    fn read_input(&mut self, input: &mut Input<'_>, options: &ReadOptions<'_>) -> Result<()> {
        let contents = Contents::read(input, "", &[], options)?;
        Self::all_or_nothing(self, |set| {
            let first = set.genomes().len();
            contents.add_to(set)?;
            check_links(set, first, options.families)
        })
    }
}

fn only(format: Format) -> ReadOptions<'static> {
    ReadOptions { format, ..ReadOptions::default() }
}
