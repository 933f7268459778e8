//! The first rows of a table, split in one way, for telling its layout.

use super::layout::Separator;
use crate::error::Result;
use crate::read::source::is_number;
use crate::read::text::cells::Cells;
use crate::read::text::lines::{Line, raw_lines};
use crate::system::memory::{TryGrow, try_collected};
use crate::system::text::Text;

const MAX_ROWS: usize = 64;
const MAX_COMMENTS: usize = 6;

/// No layout has a column further right, and a line of gene orders has many more words.
const MAX_CELLS: usize = 64;
const MAX_ROW_BYTES: usize = 1 << 14;

pub(super) struct SampleRow {
    pub(super) line: usize,
    pub(super) is_comment: bool,
    cells: Vec<Text>,
}

impl SampleRow {
    /// Empty cells at its end do not count.
    pub(super) fn len(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    pub(super) fn get(&self, place: usize) -> &str {
        self.cells.get(place).map_or("", |cell| cell)
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells[..self.len()].iter().map(|cell| &**cell)
    }
}

/// Of the comments above the first row, only the last few are kept, since one may be the heading.
pub(super) fn sample(opening: &str, separator: Separator) -> Result<Vec<SampleRow>> {
    let mut rows: Vec<SampleRow> = Vec::new();
    for line in raw_lines(opening).filter(|line| !is_blank(*line)) {
        let is_comment = line.comment().is_some();
        if rows.len() == MAX_ROWS {
            break;
        }
        if is_comment && rows.len() == MAX_COMMENTS && rows.iter().all(|row| row.is_comment) {
            rows.remove(0);
        } else if is_comment && rows.len() > MAX_COMMENTS {
            continue;
        }
        let text = &line.text[..line.text.floor_char_boundary(MAX_ROW_BYTES)];
        let cells = match separator {
            Separator::Blanks => try_collected(words(text).take(MAX_CELLS).map(Text::new))?,
            Separator::Delimiter(delimiter) => {
                let mut cells = Cells::new(delimiter);
                cells.feed(Line { text, ..line })?;
                try_collected(cells.iter().take(MAX_CELLS).map(Text::new))?
            }
        };
        rows.try_push(SampleRow { line: line.number, is_comment, cells })?;
    }
    Ok(rows)
}

/// The words of a line, where one in quotes may hold spaces, as R writes them.
pub(super) fn words(mut line: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let text = line.trim_ascii_start();
        let is_blank = |letter: char| letter.is_ascii_whitespace();
        let quoted = text.strip_prefix('"').and_then(|rest| rest.split_once('"'));
        let word;
        (word, line) = quoted
            .filter(|(_, rest)| rest.starts_with(is_blank) || rest.is_empty())
            .unwrap_or_else(|| text.split_once(is_blank).unwrap_or((text, "")));
        (!text.is_empty()).then(|| word.trim_matches('"'))
    })
}

/// The rows below a heading, without the numbers that R and pandas put before them, if they have those.
pub(super) fn without_row_numbers(rows: &[SampleRow]) -> Result<Option<Vec<SampleRow>>> {
    let [heading, body @ ..] = rows else { return Ok(None) };
    let has_number = |row: &SampleRow| {
        is_number(row.get(0)) && (heading.get(0).is_empty() || row.len() == heading.len() + 1)
    };
    let differ = body.windows(2).all(|pair| pair[0].get(0) != pair[1].get(0));
    if body.len() < 2 || !differ || !body.iter().all(has_number) {
        return Ok(None);
    }
    let shorter = |row: &SampleRow| {
        Ok(SampleRow { cells: try_collected(row.iter().skip(1).map(Text::new))?, ..*row })
    };
    try_collected(body.iter().map(shorter)).map(Some)
}

/// Whether a line is empty, or one of BED's for a genome browser.
pub(super) fn is_blank(line: Line<'_>) -> bool {
    let is_for_browser = |word| {
        line.text
            .strip_prefix(word)
            .is_some_and(|rest: &str| rest.is_empty() || rest.starts_with([' ', '\t']))
    };
    line.trimmed().is_none_or(|line| line.text == ";")
        || is_for_browser("track")
        || is_for_browser("browser")
}
