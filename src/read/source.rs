//! What every reader needs: the file's name, the options, and somewhere to put genes and warnings.

use std::fmt::{self, Display};
use std::path::PathBuf;

use super::options::ReadOptions;
use super::text::lines::Line;
use crate::error::{Error, Result, error};
use crate::genome::{Names, check_name};
use crate::system::memory::TryGrow;
use crate::system::text::{Text, text};

pub(super) struct Source<'a> {
    pub(super) name: &'a str,
    /// The folders that tell this file from others of its name, or nothing.
    pub(super) folders: &'a str,
    /// The FASTA files to look for proteins in, if those are wanted.
    pub(super) beside: &'a [PathBuf],
    pub(super) options: &'a ReadOptions<'a>,
    pub(super) genes: &'a mut Names,
    pub(super) warnings: &'a mut Vec<Text>,
}

impl<'a> Source<'a> {
    fn place(&self, line: Option<usize>) -> impl Display {
        fmt::from_fn(move |out| match line {
            Some(line) => write!(out, "{}, line {line}", self.name),
            None => write!(out, "{}", self.name),
        })
    }

    #[cold]
    pub(super) fn fault(&self, line: impl Into<Option<usize>>, cause: fmt::Arguments<'_>) -> Error {
        error!(BadInput, "{}: {cause}", self.place(line.into()))
    }

    /// Gives an error from elsewhere its place.
    #[inline]
    pub(super) fn at<T>(&self, line: impl Into<Option<usize>>, result: Result<T>) -> Result<T> {
        result.map_err(|error| error.within(format_args!("{}", self.place(line.into()))))
    }

    pub(super) fn warn(
        &mut self,
        line: impl Into<Option<usize>>,
        note: fmt::Arguments<'_>,
    ) -> Result<()> {
        let warning = text!("{}: {note}", self.place(line.into()))?;
        self.warnings.try_push(warning)
    }

    pub(super) fn warn_of_title(&mut self, line: Line<'_>) -> Result<()> {
        self.warn(line.number, format_args!("skipped {} as a title", excerpt(line.text)))
    }

    #[inline]
    pub(super) fn gene_id(&mut self, line: usize, name: &str) -> Result<u32> {
        let id = check_name("gene", name).and_then(|()| self.genes.intern(name));
        self.at(line, id)
    }

    /// The name of a genome that is the whole file. Gene orders and BED use [`stem`](Self::stem).
    pub(super) fn genome_name(&self) -> &'a str {
        if self.folders.is_empty() { self.stem() } else { self.folders }
    }

    pub(super) fn stem(&self) -> &'a str {
        stem(self.name)
    }
}

/// A file's name without its folder, `.gz` and extension.
pub(super) fn stem(path: &str) -> &str {
    let file = path.rsplit(std::path::is_separator).next().unwrap_or(path);
    let file = file.strip_suffix(".gz").unwrap_or(file);
    let stem = file.rsplit_once('.').map_or(file, |(stem, _)| stem);
    [stem, file].into_iter().find(|name| !name.is_empty()).unwrap_or("genome")
}

/// [`Source::fault`], with a format string.
macro_rules! fault {
    ($source:expr, $line:expr, $($cause:tt)+) => {
        $source.fault($line, format_args!($($cause)+))
    };
}

/// [`Source::warn`], with a format string.
macro_rules! note {
    ($source:expr, $line:expr, $($note:tt)+) => {
        $source.warn($line, format_args!($($note)+))
    };
}

pub(super) use {fault, note};

/// The start of `text` in quotes, for a message.
pub(super) fn excerpt(text: &str) -> impl Display {
    let shown = &text[..text.floor_char_boundary(40)];
    fmt::from_fn(move |out| {
        write!(out, "{shown:?}{}", if shown.len() < text.len() { "..." } else { "" })
    })
}

pub(super) fn is_number(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}
