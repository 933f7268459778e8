//! One file as text, streamed or whole.

use std::fs::{File, Metadata};
use std::io::Read;
use std::ops::Range;
use std::path::Path;

use super::bytes::Bytes;
use super::decode::Decoder;
use super::lines::Line;
use super::scan::{count, find};
use super::stream::{CHUNK_BYTES, Stream, unreadable};
use crate::error::{Error, Result, error};
use crate::system::memory::zeroed;
use crate::system::text::text;

/// The most bytes that a file of gene orders or blocks may have, packed or unpacked: 1 GiB.
pub const MAX_INPUT_BYTES: usize = 1 << 30;

/// The most bytes that a line of an annotation or a family table may have: 64 MiB.
pub const MAX_LINE_BYTES: usize = 1 << 26;

/// Where [`Input::split_long_lines`] is on, a line is given in pieces of about this size.
const PIECE_BYTES: usize = 1 << 20;

/// How much of a file is looked at to tell its format: this many lines, within these bounds.
const OPENING_LINES: usize = 32;
const OPENING_BYTES: Range<usize> = 1 << 17..1 << 20;

/// The warning for [`Input::latin1_line`].
pub(in crate::read) const NOT_UTF8: &str =
    "it is not UTF-8, so it was read as Latin-1 (Windows-1252)";

/// Opens a file, and lends it to `read`.
pub(in crate::read) fn with_file<T>(
    path: &Path,
    read: impl FnOnce(&mut Input<'_>) -> Result<T>,
) -> Result<T> {
    let name = text!("{}", path.display())?;
    let mut file =
        File::open(path).map_err(|error| unreadable(&error).within(format_args!("{name}")))?;
    let size = file.metadata().ok().filter(Metadata::is_file).map(|metadata| metadata.len());
    read(&mut Input::new(&mut file, size, &name)?)
}

/// Its text is UTF-8, with no control characters but tabs and line feeds. Its errors name the file.
pub(in crate::read) struct Input<'a> {
    name: &'a str,
    /// The file's bytes as stored, if that is known.
    size: Option<u64>,
    bytes: Bytes<'a>,
    chunk: Vec<u8>,
    /// How many bytes at the start of `chunk` are left from the one before.
    carried: usize,
    unpacked: u64,
    is_exhausted: bool,
    decoder: Decoder,
    /// What has been decoded, of which all before `at` has been given out.
    text: String,
    at: usize,
    lines_given: usize,
    lacks_last_ending: bool,
    limits_size: bool,
    splits_long_lines: bool,
    latin1_line: Option<usize>,
}

impl<'a> Input<'a> {
    pub(in crate::read) fn new(
        reader: &'a mut dyn Read,
        size: Option<u64>,
        name: &'a str,
    ) -> Result<Self> {
        let mut input = Self {
            name,
            size,
            bytes: Bytes::new(Stream::new(reader)),
            chunk: zeroed(CHUNK_BYTES)?,
            carried: 0,
            unpacked: 0,
            is_exhausted: false,
            decoder: Decoder::default(),
            text: String::new(),
            at: 0,
            lines_given: 0,
            lacks_last_ending: false,
            limits_size: false,
            splits_long_lines: false,
            latin1_line: None,
        };
        input.text.try_reserve_exact(size.unwrap_or(0).min(OPENING_BYTES.end as u64) as usize)?;
        while !input.has_opening() {
            input.decode_chunk()?;
        }
        if input.is_exhausted && input.text.trim_ascii_start().is_empty() {
            return Err(error!(BadInput, "{name}: it is empty"));
        }
        Ok(input)
    }

    pub(in crate::read) fn name(&self) -> &'a str {
        self.name
    }

    /// The first lines, from 128 KiB to about 1 MiB, until one has been taken. Only a very long one is cut.
    pub(in crate::read) fn opening(&self) -> &str {
        let text = &self.text[self.at..];
        let whole_lines = memchr::memrchr(b'\n', text.as_bytes()).map_or(0, |end| end + 1);
        if self.is_exhausted || whole_lines < text.len() / 2 { text } else { &text[..whole_lines] }
    }

    /// Promises that the rest is only taken by [`next_line`](Self::next_line) and skipped, which is
    /// faster where lines end in CR LF. Skipped lines may then keep that ending.
    pub(in crate::read) fn take_by_lines(&mut self) {
        self.decoder.keeps_returns = true;
    }

    /// While this is on, a long line with no tab is given in pieces, and so has no limit. It is for
    /// the lines after a FASTA header, since a whole chromosome may stand on one.
    pub(in crate::read) fn split_long_lines(&mut self, is_on: bool) {
        self.splits_long_lines = is_on && self.lines_given > 0;
    }

    /// The next line, not trimmed. One of more than [`MAX_LINE_BYTES`] is refused.
    #[inline(always)]
    pub(in crate::read) fn next_line(&mut self) -> Result<Option<Line<'_>>> {
        let len = match find(&self.text[self.at..], b'\n') {
            Some(len) => len,
            None => match self.complete_line()? {
                Some(len) => len,
                None => return Ok(None),
            },
        };
        let text = &self.text[self.at..self.at + len];
        self.at += len + 1;
        self.lines_given += 1;
        Ok(Some(Line { number: self.lines_given, text: without_return(text) }))
    }

    /// Gives each line that is left to `take`, whose errors get the file's name and the line.
    pub(in crate::read) fn for_each_line(
        &mut self,
        mut take: impl FnMut(Line<'_>) -> Result<()>,
    ) -> Result<()> {
        while let Some(line) = self.next_line()? {
            take(line).map_err(|error| self.placed(Some(self.lines_given), error))?;
        }
        Ok(())
    }

    /// Passes over the lines that hold none of these bytes, or over some of them, and gives them
    /// together. That is much faster than taking them one by one.
    pub(in crate::read) fn skip_lines_without(&mut self, [one, two, three]: [u8; 3]) -> &str {
        let rest = &self.text.as_bytes()[self.at..];
        let plain = &rest[..memchr::memchr3(one, two, three, rest).unwrap_or(rest.len())];
        let len = memchr::memrchr(b'\n', plain).map_or(0, |end| end + 1);
        self.lines_given += count(plain, |byte| byte == b'\n');
        self.at += len;
        &self.text[self.at - len..self.at]
    }

    /// Whether the last line has been given, and had no ending. A cut-off download seldom has one.
    pub(in crate::read) fn lacks_last_ending(&self) -> bool {
        self.lacks_last_ending
    }

    /// All the text that has not been given, under the limit of [`limit_size`](Self::limit_size).
    pub(in crate::read) fn rest(&mut self) -> Result<&str> {
        self.limit_size()?;
        let expected = self.size.unwrap_or(0).saturating_sub(self.unpacked);
        self.text.try_reserve_exact(expected as usize)?;
        while !self.is_exhausted {
            self.decode_chunk()?;
        }
        Ok(&self.text[self.at..])
    }

    /// Limits the file to [`MAX_INPUT_BYTES`], in place of the limit on a line.
    pub(in crate::read) fn limit_size(&mut self) -> Result<()> {
        self.limits_size = true;
        if self.size.unwrap_or(0).max(self.unpacked) > MAX_INPUT_BYTES as u64 {
            let cause =
                error!(TooLarge, "it is past the limit of {MAX_INPUT_BYTES} bytes; split it");
            return Err(self.placed(None, cause));
        }
        Ok(())
    }

    /// The line where the file turned out not to be UTF-8.
    pub(in crate::read) fn latin1_line(&self) -> Option<usize> {
        self.latin1_line
    }

    #[cold]
    pub(in crate::read) fn placed(&self, line: Option<usize>, error: Error) -> Error {
        match line {
            Some(line) => error.within(format_args!("{}, line {line}", self.name)),
            None => error.within(format_args!("{}", self.name)),
        }
    }

    fn has_opening(&self) -> bool {
        let (len, mut ends) = (self.text.len(), memchr::memchr_iter(b'\n', self.text.as_bytes()));
        self.is_exhausted
            || len >= OPENING_BYTES.end
            || (len >= OPENING_BYTES.start && ends.nth(OPENING_LINES).is_some())
    }

    /// Reads on until the text holds a line with an ending, and gives that line's length.
    #[cold]
    fn complete_line(&mut self) -> Result<Option<usize>> {
        self.text.drain(..std::mem::take(&mut self.at));
        while !self.is_exhausted {
            let searched = self.text.len();
            self.decode_chunk()?;
            let end = memchr::memchr(b'\n', &self.text.as_bytes()[searched..]);
            let len = end.map_or(self.text.len(), |end| searched + end);
            if without_return(&self.text[..len]).len() > MAX_LINE_BYTES && !self.limits_size {
                let cause =
                    error!(TooLarge, "the line is past the limit of {MAX_LINE_BYTES} bytes");
                return Err(self.placed(Some(self.lines_given + 1), cause));
            }
            if end.is_some() {
                return Ok(Some(len));
            }
            // A longer one has been searched already, and found to be no sequence.
            if self.splits_long_lines
                && (PIECE_BYTES..2 * PIECE_BYTES).contains(&len)
                && !self.text.starts_with(['>', '#'])
                && !self.text.contains('\t')
            {
                // Only its last piece counts as a line.
                self.lines_given -= 1;
                return self.end_line().map(Some);
            }
        }
        if self.text.is_empty() {
            return Ok(None);
        }
        self.lacks_last_ending = true;
        self.end_line().map(Some)
    }

    /// Gives the text, which is one line, an ending; and gives that line's length.
    fn end_line(&mut self) -> Result<usize> {
        self.text.try_reserve_exact(1)?;
        self.text.push('\n');
        Ok(self.text.len() - 1)
    }

    /// Gives the number of bytes in the chunk.
    fn fill_chunk(&mut self) -> Result<usize> {
        let read = self.bytes.fill(&mut self.chunk[self.carried..]);
        let read = read.map_err(|error| self.placed(None, error))?;
        self.unpacked += read as u64;
        self.is_exhausted = self.carried + read < CHUNK_BYTES;
        if self.limits_size {
            self.limit_size()?;
        }
        Ok(self.carried + read)
    }

    fn decode_chunk(&mut self) -> Result<()> {
        let (is_first, before) = (self.unpacked == 0, self.text.len());
        let len = self.fill_chunk()?;
        let mark = if is_first { self.decoder.start(&self.chunk[..len]) } else { Ok(0) };
        let mark = mark.map_err(|error| self.placed(None, error))?;
        let decoded =
            self.decoder.decode(&self.chunk[mark..len], self.is_exhausted, &mut self.text);
        let decoded =
            decoded.map_err(|error| self.placed(Some(self.line_at(self.text.len())), error))?;
        if let Some(lines) = decoded.lines_before_latin1 {
            self.latin1_line = Some(self.line_at(before) + lines);
        }
        self.chunk.copy_within(mark + decoded.used..len, 0);
        self.carried = len - mark - decoded.used;
        Ok(())
    }

    fn line_at(&self, offset: usize) -> usize {
        let ungiven = &self.text.as_bytes()[self.at..offset];
        self.lines_given + 1 + memchr::memchr_iter(b'\n', ungiven).count()
    }
}

#[inline(always)]
fn without_return(line: &str) -> &str {
    if line.as_bytes().last() == Some(&b'\r') { &line[..line.len() - 1] } else { line }
}
