//! The rows of a file without headers, and its comments.

use std::fmt::{self, Write};

use super::sample::{sampled, words};
use crate::error::Result;
use crate::read::source::is_number;
use crate::read::text::cells::Separator;
use crate::read::text::grid::Grid;
use crate::read::text::lines::{Line, lines};
use crate::system::text::{Text, text};

pub(in crate::read) const DELIMITERS: [char; 3] = ['\t', ',', ';'];

pub(in crate::read) fn is_comment(line: Line<'_>) -> bool {
    line.comment().is_some() || is_remark(line)
}

/// A comment in the manner of another language: `;`, `%` or `!`, and then some plain word.
pub(in crate::read) fn is_remark(line: Line<'_>) -> bool {
    let is_plain = |word: &str| word.len() > 2 && word.chars().all(char::is_alphabetic);
    line.text.starts_with([';', '%', '!']) && {
        // `;;x` is a row with empty cells.
        let text =
            line.text.strip_prefix(";; ").unwrap_or(&line.text[1..]).trim_start_matches(['%', '!']);
        !text.contains(';') && text.split([' ', ',', ':', '.']).any(is_plain)
    }
}

/// A row of a table, or a comment.
#[derive(Clone, Copy)]
pub(in crate::read) struct RowOrComment<'a> {
    pub(in crate::read) line: Line<'a>,
    pub(in crate::read) is_comment: bool,
}

/// A quoted cell may hold line breaks, and a row may be named `#2`.
pub(in crate::read) fn rows_and_comments(
    text: &str,
) -> impl Iterator<Item = RowOrComment<'_>> + Clone {
    // Among numbered genes with no names, `#2,1,3` is a genome that was commented out.
    let starts_with_number =
        |line: Line<'_>| is_number(first_cell(line.text).trim_start_matches(['+', '-']));
    let may_be_named = !sampled(lines(text)).any(starts_with_number);
    let (mut lines, mut last_taken) = (lines(text), 0);
    std::iter::from_fn(move || {
        let mut line = lines.find(|line| line.number > last_taken)?;
        let is_named =
            may_be_named && first_cell(line.text).strip_prefix('#').is_some_and(is_number);
        let is_comment = is_comment(line) && !(is_named && line.text.contains(DELIMITERS));
        if !is_comment && opens_cell(line.text) {
            let start = offset(text, line.text);
            if let Some(len) = row_len(&text[start..], line.text.len()) {
                line.text = text[start..start + len].trim_ascii_end();
                last_taken = line.number + line.text.matches('\n').count();
            }
        }
        Some(RowOrComment { line, is_comment })
    })
}

pub(in crate::read) fn rows(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    rows_and_comments(text).filter(|row| !row.is_comment).map(|row| row.line)
}

/// The cells of so many first [`rows`].
pub(in crate::read) fn grid(text: &str, separator: Separator, count: usize) -> Result<Grid> {
    let tabs = |row: &str| memchr::memchr_iter(b'\t', row.as_bytes()).count();
    let most_tabs = sampled(rows(text)).map(|row| tabs(row.text)).max().unwrap_or(0);
    // The tabs before a row are empty cells, unless they only indent a row that is full.
    let untrimmed = rows(text).take(count).map(|row| {
        let start = offset(text, row.text);
        let before = start - text[..start].trim_end_matches('\t').len();
        let empty =
            if before > 0 { before.min(most_tabs.saturating_sub(tabs(row.text))) } else { 0 };
        Line { text: &text[start - empty..start + row.text.len()], ..row }
    });
    Grid::read(untrimmed, separator, usize::MAX)
}

/// A cell with spaces for its line breaks.
pub(in crate::read) fn one_line(cell: &str) -> Result<Text> {
    let letters = || cell.chars().map(|letter| if letter == '\n' { ' ' } else { letter });
    text!("{}", fmt::from_fn(|out| letters().try_for_each(|letter| out.write_char(letter))))
}

/// Where a slice of `text` starts.
fn offset(text: &str, slice: &str) -> usize {
    slice.as_ptr().addr() - text.as_ptr().addr()
}

fn first_cell(row: &str) -> &str {
    let start = &row[..row.floor_char_boundary(32)];
    start.split(DELIMITERS).next().unwrap_or(start).trim_matches('"')
}

fn has_odd_quotes(text: &str) -> bool {
    memchr::memchr_iter(b'"', text.as_bytes()).count() % 2 == 1
}

/// Whether the line leaves open a quote that starts a cell.
fn opens_cell(line: &str) -> bool {
    let starts_cell = |(at, _)| at == 0 || line[..at].ends_with(DELIMITERS);
    has_odd_quotes(line) && line.match_indices('"').any(starts_cell)
}

/// The length of the row that `text` starts with, in which a quoted cell is open at `at`. `None` if
/// that cell does not end as a cell should.
fn row_len(text: &str, mut at: usize) -> Option<usize> {
    loop {
        at += text[at..].find('"')? + 1;
        let rest = &text[at..];
        if rest.starts_with('"') {
            at += 1;
        } else if rest.is_empty() || rest.starts_with(['\t', ',', ';', '\n']) {
            let end = rest.find(['"', '\n']).unwrap_or(rest.len());
            if !rest[end..].starts_with('"') {
                return Some(at + end);
            }
            at += end + 1;
        } else {
            return None;
        }
    }
}

/// The first cell of a row, or else its first word; and the rest. A quoted cell keeps doubled quotes.
pub(in crate::read) fn split_field(row: &str) -> (&str, &str) {
    let row = row.trim_start_matches(' ');
    let len = words(row).take(16).count();
    let is_short = |(cell, _): &(&str, &str)| words(cell).take(8).count() < len.div_ceil(2);
    let quoted = row.strip_prefix('"').and_then(|inside| {
        let ends = |&(at, _): &(usize, &str)| {
            inside[at + 1..].starts_with(['\t', ',', ';', ' ', ':']) && !inside[..at].ends_with('"')
                || inside[..at].ends_with("\"\"")
        };
        inside
            .match_indices('"')
            .take(16)
            .find(ends)
            .map(|(at, _)| (&inside[..at], inside.get(at + 2..).unwrap_or("")))
    });
    let start = &row[..row.floor_char_boundary(1024)];
    let at = |marks: &[char]| start.find(marks).map(|at| (&row[..at], &row[at + 1..]));
    let (field, rest) = quoted
        .filter(is_short)
        .or_else(|| at(&['\t', ',', ';', ':']).filter(is_short))
        .or_else(|| at(&[' ', '\t', ',', ';']))
        .unwrap_or((row, ""));
    (field.trim_ascii(), rest)
}

/// All but the last cell of a row, and that cell.
pub(in crate::read) fn split_last(row: &str) -> (&str, &str) {
    let row = row.trim_end_matches(DELIMITERS);
    let start = row.ceil_char_boundary(row.len().saturating_sub(1024));
    let Some(at) = row[start..].rfind(DELIMITERS) else { return (row, "") };
    (&row[..start + at], row[start + at + 1..].trim_matches([' ', '"']))
}
