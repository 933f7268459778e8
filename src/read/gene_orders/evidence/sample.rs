//! The first rows of a file, and which words they have in common. That tells genomes from
//! chromosomes, and genes from names and titles.

use crate::error::Result;
use crate::genome::Names;
use crate::read::source::is_number;
use crate::read::text::lines::{Line, error_value};
use crate::read::text::values::{most, without_zero_fraction};
use crate::system::memory::{TryGrow, try_collected};

/// How many rows are looked at, and how many words of each.
const ROWS: usize = u32::BITS as usize;
const WORDS: usize = 1024;

/// Past this many bytes no more rows are looked at, once there are [`LEAST_ROWS`].
pub(super) const EVIDENCE_BYTES: usize = 1 << 20;
const LEAST_ROWS: usize = 4;

/// The first rows; fewer if they are very long.
pub(in crate::read) fn sampled<'a>(
    rows: impl Iterator<Item = Line<'a>> + Clone,
) -> impl Iterator<Item = Line<'a>> + Clone {
    let mut bytes = 0;
    rows.take(ROWS).enumerate().map_while(move |(index, row)| {
        bytes += row.text.len();
        (index < LEAST_ROWS || bytes < EVIDENCE_BYTES).then_some(row)
    })
}

/// Roughly the genes of a row, with their signs. It never fails, so it also serves for titles.
pub(in crate::read) fn signed_words(row: &str) -> impl Iterator<Item = &str> + Clone {
    let separates =
        |byte: u8| matches!(byte, b' ' | b'\t' | b'\n' | b',' | b'"' | b';' | b'$' | b'|' | b'@');
    let mut at = 0;
    let pieces = std::iter::from_fn(move || {
        let start = at + row.as_bytes()[at..].iter().position(|&byte| !separates(byte))?;
        at = start + row.as_bytes()[start..].iter().take_while(|&&byte| !separates(byte)).count();
        let word = &row[start..at];
        let is_row_name = start < 2 && word.strip_prefix('#').is_some_and(is_number);
        let is_comment = word.starts_with('#') || word.starts_with("//");
        if is_comment && !is_row_name && error_value(word).is_none() {
            at = row.len();
            return None;
        }
        Some(word)
    });
    let is_bracketed = |word: &str| word.ends_with([')', '*']) && !word.contains('(');
    pieces
        .map(move |word| if is_bracketed(word) { word.trim_end_matches([')', '*']) } else { word })
}

/// The [`signed_words`] without their signs, before or after.
pub(in crate::read) fn words(row: &str) -> impl Iterator<Item = &str> + Clone {
    let words = signed_words(row).map(|word| {
        let word = word.strip_suffix("(+)").or(word.strip_suffix("(-)")).unwrap_or(word);
        without_zero_fraction(word.trim_matches(['+', '-']))
    });
    words.filter(|word| !word.is_empty())
}

/// Enough [`words`] to judge a row by.
pub(in crate::read) fn first_words(row: &str) -> impl Iterator<Item = &str> + Clone {
    words(row).take(WORDS)
}

/// Whether most of the words are numbers. One word that is not may be a label.
pub(in crate::read) fn is_numbered(row: &str) -> bool {
    most(first_words(row), is_number)
}

pub(in crate::read) fn counts_from<'a>(first: usize, words: impl Iterator<Item = &'a str>) -> bool {
    words.zip(first..).all(|(word, number)| word.parse() == Ok(number))
}

/// From 0 or from 1.
pub(in crate::read) fn counts_up<'a>(words: impl Iterator<Item = &'a str> + Clone) -> bool {
    counts_from(0, words.clone()) || counts_from(1, words)
}

/// How many leading rows only say how many genomes or genes the others hold, as PHYLIP's does.
pub(in crate::read) fn dimensions<'a>(rows: impl Iterator<Item = Line<'a>> + Clone) -> usize {
    let numbers =
        |row: Line<'a>| row.text.split([' ', '\t', ',', ';', '"']).filter(|word| !word.is_empty());
    let is_short = |&row: &Line<'a>| numbers(row).nth(3).is_none() && numbers(row).all(is_number);
    let short = rows.clone().take(2).take_while(is_short).count();
    let are_dimensions = |&count: &usize| {
        let (sizes, rest) = (rows.clone().take(count).flat_map(numbers), rows.clone().skip(count));
        let Some(first) = rest.clone().next() else { return false };
        let (genomes, len) = (rest.count(), words(first.text).count());
        let is_named = !words(first.text).take(1).all(is_number);
        let fits = |size: usize| {
            size == len || (is_named && size + 1 == len) || (size == genomes && size > 1)
        };
        len > sizes.clone().count().max(2) && sizes.take(2).all(|size| size.parse().is_ok_and(fits))
    };
    (1..=short).rev().find(are_dimensions).unwrap_or(0)
}

pub(in crate::read) struct Sample<'a> {
    pub(in crate::read) rows: Vec<Line<'a>>,
    /// The [`first_words`] of the rows.
    words: Names,
    uses: Vec<Use>,
}

/// Of a word, in the whole of each row.
#[derive(Clone, Copy, Default)]
struct Use {
    /// A bit for each row.
    rows: u32,
    count: usize,
}

impl<'a> Sample<'a> {
    pub(in crate::read) fn of(rows: impl Iterator<Item = Line<'a>> + Clone) -> Result<Self> {
        let rows = try_collected(sampled(rows).map(Ok))?;
        let (mut known, mut uses) = (Names::default(), Vec::new());
        for word in rows.iter().flat_map(|row| first_words(row.text)) {
            if known.intern(word)? as usize == uses.len() {
                uses.try_push(Use::default())?;
            }
        }
        let enough = if rows.len() > 1 { usize::MAX } else { WORDS };
        for (index, row) in rows.iter().enumerate() {
            for id in words(row.text).take(enough).filter_map(|word| known.find(word)) {
                uses[id as usize].rows |= 1 << index;
                uses[id as usize].count += 1;
            }
        }
        Ok(Self { rows, words: known, uses })
    }

    pub(in crate::read) fn texts(&self) -> impl Iterator<Item = &'a str> + Clone {
        self.rows.iter().map(|row| row.text)
    }

    fn use_of(&self, word: &str) -> Use {
        self.words.find(word).map_or(Use::default(), |id| self.uses[id as usize])
    }

    pub(in crate::read) fn rows_with(&self, word: &str) -> usize {
        self.use_of(word).rows.count_ones() as usize
    }

    pub(in crate::read) fn count(&self, word: &str) -> usize {
        self.use_of(word).count
    }

    /// How many of the [`first_words`] of one of the rows occur in another row too.
    pub(in crate::read) fn shared_words(&self, row: &str) -> usize {
        first_words(row).filter(|word| self.rows_with(word) > 1).count()
    }

    /// How many leading rows are titles or column headings, and not genomes like the others: prose
    /// above numbered genes, or rows that have too little in common with the rest to be compared.
    pub(in crate::read) fn titles(&self) -> usize {
        let Some(last) = self.texts().last() else { return 0 };
        let (last_is_numbered, last_len) = (is_numbered(last), first_words(last).count());
        let rest_are_alike = self.shared_words(last) > 1;
        let is_title = |row: &&str| {
            let (len, shared) = (first_words(row).count(), self.shared_words(row));
            match (is_numbered(row), last_is_numbered) {
                (false, true) => 2 * shared <= len,
                (true, true) => false,
                _ => shared < 2 && (rest_are_alike || len < 2) && last_len > 1,
            }
        };
        let has_error_value = |row: &&str| first_words(row).any(|word| error_value(word).is_some());
        self.texts().take_while(|row| is_title(row) && !has_error_value(row)).count()
    }
}
