//! What every reader needs: the file's name and lines, and somewhere to put genes and warnings.

use std::fmt::{self, Display};

use crate::error::{Error, Result, error};
use crate::genome::{Names, check_name};
use crate::system::memory::TryGrow;
use crate::system::text::{Text, text};

pub(super) struct Source<'a> {
    pub(super) name: &'a str,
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

    /// The file's name without its folder, `.gz` and extension.
    pub(super) fn stem(&self) -> &'a str {
        let file = self.name.rsplit(std::path::is_separator).next().unwrap_or(self.name);
        let file = file.strip_suffix(".gz").unwrap_or(file);
        let stem = file.rsplit_once('.').map_or(file, |(stem, _)| stem);
        [stem, file].into_iter().find(|name| !name.is_empty()).unwrap_or("genome")
    }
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

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// From 1.
    pub(super) number: usize,
    /// Trimmed.
    pub(super) text: &'a str,
}

impl<'a> Line<'a> {
    /// What follows the `#` or `//` of a line that is all comment. A Markdown fence is one too.
    pub(super) fn comment(self) -> Option<&'a str> {
        let text = self.text.trim_start_matches('"');
        ["#", "//", "```"].into_iter().find_map(|mark| text.strip_prefix(mark))
    }

    /// What follows the `>` of a header, without a comment or a spreadsheet's quotes and empty
    /// cells.
    pub(super) fn header(self) -> Option<&'a str> {
        let name = self.text.trim_start_matches('"').strip_prefix('>')?;
        // A '#' inside a word stays, as in the lane name 5463_3#10.
        let comments = [" #", "\t#", " //", "\t//"].into_iter().filter_map(|mark| name.find(mark));
        Some(name[..comments.min().unwrap_or(name.len())].trim_matches(is_padding))
    }

    /// The fields of a line of a table: between tabs if it has any, or else between spaces, commas
    /// or semicolons.
    pub(super) fn fields(self) -> impl Iterator<Item = &'a str> + Clone {
        let separators: &[char] = if self.text.contains('\t') { &['\t'] } else { &[' ', ',', ';'] };
        self.text
            .split(separators)
            .map(|field| field.trim_matches([' ', '"']))
            .filter(|field| !field.is_empty())
    }
}

fn is_padding(letter: char) -> bool {
    matches!(letter, ' ' | '\t' | ',' | ';' | '"')
}

/// The lines that hold more than a spreadsheet's empty cells.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let mut start = 0;
    let ends = memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]);
    ends.zip(1..).filter_map(move |(end, number)| {
        let text = text[std::mem::replace(&mut start, end + 1)..end].trim_ascii();
        // A lone semicolon ends a chromosome.
        (text == ";" || !text.chars().all(is_padding)).then_some(Line { number, text })
    })
}

/// The [`lines`] that are not comments.
pub(super) fn data_lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    lines(text).filter(|line| line.comment().is_none())
}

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
