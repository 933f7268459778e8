//! How a file writes its genes, where that departs from the usual. Each departure needs evidence
//! in the first rows, and gets a warning.

use super::look::is_one_name;
use super::sample::{EVIDENCE_BYTES, first_words, sampled, signed_words, words};
use crate::error::Result;
use crate::read::source::{Source, excerpt, is_number, note};
use crate::read::text::lines::Line;
use crate::read::text::values::most;
use crate::system::memory::try_collected;

#[derive(Clone, Copy, Default)]
pub(in crate::read) struct Notation {
    /// A mark that stands between genes here, and does not end chromosomes.
    pub(in crate::read) separator: Option<u8>,
    /// A mark that is part of names here, as in `gi|11|x`.
    pub(in crate::read) mark_in_names: Option<u8>,
    /// Only commas and tabs separate genes, as in `cox1,control region,trnV`.
    pub(in crate::read) spaces_in_names: bool,
    /// As in `cox1+` or `cox1 +`.
    pub(in crate::read) strands_follow: bool,
    /// As in `1,2,3.0`.
    pub(in crate::read) numbers_have_points: bool,
    pub(in crate::read) label: Option<Label>,
    pub(in crate::read) has_terminators: bool,
    /// lrsearch wrote the file, so names have escapes.
    pub(in crate::read) is_stored: bool,
}

/// What starts a row and is no gene.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum Label {
    /// A chromosome's name before numbered genes.
    Name,
    /// Such as `chr1` or `X:`, before named genes.
    Sequence,
    /// IAGS's `s` for a line, or `c` for a circle.
    Topology,
    /// A number before named genes, such as a frequency.
    Number,
}

impl Notation {
    pub(in crate::read) fn stored() -> Self {
        Self { is_stored: true, has_terminators: true, ..Self::default() }
    }

    /// `rows` are the lines of genes.
    pub(in crate::read) fn of<'a>(
        source: &mut Source<'_>,
        rows: impl Iterator<Item = Line<'a>>,
    ) -> Result<Self> {
        let mut room = EVIDENCE_BYTES;
        let rows = try_collected(rows.map_while(|row| {
            let text = within(row.text, room);
            room = room
                .checked_sub(text.len() + 1)
                .filter(|_| !text.is_empty() || row.text.is_empty())?;
            Some(Ok(Line { text, ..row }))
        }))?;
        let Some(first) = rows.first() else { return Ok(Self::default()) };
        let texts = rows.iter().map(|row| row.text);

        let mut notation = Self {
            mark_in_names: [b'|', b'@'].into_iter().find(|&mark| is_in_names(mark, &rows)),
            strands_follow: strands_follow(texts.clone()),
            has_terminators: texts.clone().any(|row| {
                memchr::memchr3(b'$', b'@', b'|', row.as_bytes()).is_some()
                    || row.ends_with([';', ')'])
            }),
            ..Self::default()
        };
        if let Some(mark) = notation.mark_in_names {
            let (mark, name) = (char::from(mark), spaced_words(first.text).next().unwrap_or(""));
            note!(
                source,
                first.number,
                "{mark} was read as part of names such as {}; to end a chromosome, put a space before it",
                excerpt(name)
            )?;
        }
        for (mark, marks) in [(b';', "semicolons"), (b'|', "bars")] {
            if notation.mark_in_names.is_none() && separates_genes(mark, texts.clone()) {
                notation.separator = Some(mark);
                note!(source, None, "{marks} were read as separating genes, not chromosomes")?;
                break;
            }
        }
        if texts.clone().any(|row| memchr::memmem::find(row.as_bytes(), b".0").is_some())
            && mixes_points(texts)
        {
            notation.numbers_have_points = true;
            note!(source, None, "numbers such as 7.0 were read as the gene 7")?;
        }
        notation.label = notation.find_label(source, &rows)?;
        if notation.label.is_none_or(|label| label == Label::Number)
            && let Some(name) = spaced_name(&rows)
        {
            notation.spaces_in_names = true;
            note!(
                source,
                name.number,
                "cells such as {} were read as one gene; a comma would separate them",
                excerpt(name.text)
            )?;
        }
        Ok(notation)
    }

    pub(in crate::read) fn separates(&self, byte: u8) -> bool {
        is_separator(byte) || self.separator == Some(byte)
    }

    /// A row's label, if it has one of this kind, and the rest.
    pub(in crate::read) fn split_label<'a>(
        &self,
        label: Label,
        row: &'a str,
    ) -> Option<(&'a str, &'a str)> {
        let row = row.trim_start_matches('"');
        let mut words = signed_words(row);
        let first = words
            .next()
            .filter(|first| !first.starts_with(['+', '-']) && !first.contains(['(', '[']))?;
        let rest = row.strip_prefix(first)?;
        // As in `Chromosome 1: 4 5 6`.
        let second = words.next().filter(|second| second.ends_with(':') && names_a_sequence(first));
        let rest =
            second.and_then(|second| rest.trim_ascii_start().strip_prefix(second)).unwrap_or(rest);
        let first = &row[..row.len() - rest.len()];
        let fits = match label {
            Label::Name => !is_number(first),
            Label::Sequence => names_a_sequence(first) || first.ends_with(':'),
            Label::Topology => matches!(first, "s" | "c"),
            Label::Number => is_number(first),
        };
        (fits && rest.bytes().next().is_none_or(|byte| self.separates(byte)))
            .then_some((first, rest))
    }

    fn find_label(&self, source: &mut Source<'_>, rows: &[Line<'_>]) -> Result<Option<Label>> {
        let texts = || rows.iter().map(|row| row.text);
        let genes = |label| {
            texts().map(move |row| self.split_label(label, row).map_or(row, |(_, rest)| rest))
        };
        let fits = |&label: &Label| {
            let Some((first, rest)) = self.split_label(label, rows[0].text) else { return false };
            let has_genes = words(rest).next().is_some();
            match label {
                Label::Topology => are_iags_rows(texts()),
                Label::Name => {
                    (has_genes || (names_a_sequence(first) && rows.len() > 1))
                        && genes(label).all(is_all_numbers)
                }
                Label::Sequence => {
                    has_genes && texts().all(|row| self.split_label(label, row).is_some())
                }
                Label::Number => has_genes && !genes(label).flat_map(words).any(is_number),
            }
        };
        let label =
            [Label::Topology, Label::Name, Label::Sequence, Label::Number].into_iter().find(fits);
        if let Some((first, _)) = label.and_then(|label| self.split_label(label, rows[0].text)) {
            let meaning = match label {
                Some(Label::Topology) => {
                    ", taking s for a linear chromosome and c for a circular one"
                }
                _ => "",
            };
            note!(
                source,
                rows[0].number,
                "skipped row labels such as {}{meaning}; with + before it, it would be a gene",
                excerpt(first)
            )?;
        }
        Ok(label)
    }
}

pub(in crate::read) const SEPARATORS: [u8; 4] = *b" \t,\"";

#[inline(always)]
pub(in crate::read) fn is_separator(byte: u8) -> bool {
    SEPARATORS.iter().fold(false, |any, &separator| any | (byte == separator))
}

/// `row`, or as many of its words as fit in `room`.
fn within(row: &str, room: usize) -> &str {
    if row.len() < room {
        return row;
    }
    &row[..row.as_bytes()[..room]
        .iter()
        .rposition(|&byte| is_separator(byte) || byte == b';')
        .unwrap_or(0)]
}

/// Such as `chromosome`, `chr2`, `ChrX` or `scaffold_12`.
pub(in crate::read) fn names_a_sequence(word: &str) -> bool {
    let is_numeral = |letter: char| letter.is_ascii_digit() || "_-.: IVXYZW".contains(letter);
    ["chromosome", "chrom", "chr", "scaffold", "contig", "lg", "plasmid"].into_iter().any(|kind| {
        word.split_at_checked(kind.len()).is_some_and(|(start, rest)| {
            start.eq_ignore_ascii_case(kind) && rest.starts_with(is_numeral) != rest.is_empty()
        })
    })
}

/// Each row is `s` or `c`, and then blocks such as `7` or `-7_2`.
pub(in crate::read) fn are_iags_rows<'a>(mut rows: impl Iterator<Item = &'a str>) -> bool {
    rows.all(|row| {
        let is_block = |word: &str| word.starts_with(|first: char| first.is_ascii_digit());
        matches!(row.as_bytes(), [b's' | b'c', b' ' | b'\t', ..])
            && first_words(&row[1..]).all(is_block)
    })
}

fn is_all_numbers(row: &str) -> bool {
    // This has no early exit, so it runs in vectors, and it settles nearly every row.
    let is_plain = |byte: u8| {
        byte.is_ascii_digit() | (b'+'..=b'-').contains(&byte) | (byte <= b' ') | (byte == b'$')
    };
    row.bytes().fold(1, |all, byte| all & u8::from(is_plain(byte))) == 1
        || words(row).all(is_number)
}

fn spaced_words(row: &str) -> impl Iterator<Item = &str> + Clone {
    row.split([' ', '\t', ',', '"']).filter(|word| !word.is_empty())
}

/// Most words have the mark inside, a few times. As the end of a chromosome it would be rare.
fn is_in_names(mark: u8, rows: &[Line<'_>]) -> bool {
    let mark = char::from(mark);
    let is_name = |word: &str| {
        let parts = word.trim_matches([mark, '+', '-']).split(mark);
        (2..=6).contains(&parts.clone().count()) && !parts.flat_map(words).all(is_number)
    };
    most(rows.iter().flat_map(|row| spaced_words(row.text)).take(64), is_name)
}

/// As the end of a chromosome, the mark would leave every gene alone on its own.
fn separates_genes<'a>(mark: u8, mut rows: impl Iterator<Item = &'a str> + Clone) -> bool {
    let has_several = |text: &str| words(text).nth(1).is_some();
    !rows.clone().any(|row| row.split(char::from(mark)).any(has_several)) && rows.any(has_several)
}

/// All genes are whole numbers, some with a point and some without.
fn mixes_points<'a>(rows: impl Iterator<Item = &'a str> + Clone) -> bool {
    let has_point = |word: &str| word.ends_with(".0");
    let mut signed = rows.clone().flat_map(signed_words);
    rows.flat_map(words).all(is_number) && signed.clone().any(has_point) && !signed.all(has_point)
}

/// Every gene ends in a sign, or has one alone after it.
fn strands_follow<'a>(rows: impl Iterator<Item = &'a str>) -> bool {
    let mut words = rows.flat_map(signed_words).peekable();
    let mut genes = std::iter::from_fn(|| {
        let word = words.next()?;
        let has_sign = word.ends_with(['+', '-'])
            || words.next_if(|&next| matches!(next, "+" | "-")).is_some();
        Some(has_sign && !word.starts_with(['+', '-']))
    });
    genes.next() == Some(true) && genes.take(256).all(|is_stranded| is_stranded)
}

/// A name of several words among cells of one, whose words are not all genes by themselves.
fn spaced_name<'a>(rows: &[Line<'a>]) -> Option<Line<'a>> {
    let cells = |row: Line<'a>| {
        let cells =
            row.text.split(['\t', ',', ';']).map(|cell| cell.trim_matches([' ', '"', '$', '@']));
        cells.filter(|cell| !cell.is_empty()).map(move |text| Line { text, ..row })
    };
    let first_cells = sampled(rows.iter().copied()).flat_map(|row| cells(row).take(64));
    let is_delimited = |row: &Line<'_>| row.text.contains(['\t', ',']) || row.text.contains("\";");
    let holds_several =
        |cell: Line<'_>| [" +", " -", "\" "].iter().any(|gap| cell.text.contains(gap));
    if !is_delimited(&rows[0])
        || !most(first_cells.clone(), |cell| !cell.text.contains(' '))
        || first_cells.clone().any(holds_several)
    {
        return None;
    }
    let is_gene = |word: &str| first_cells.clone().any(|cell| words(cell.text).eq([word]));
    let is_name = |cell: &Line<'_>| {
        let mut parts = cell.text.split(' ').skip(1);
        parts.clone().next().is_some()
            && parts.all(|part| {
                part.starts_with(char::is_alphanumeric) && !part.contains(['$', '@', '|'])
            })
            && !words(cell.text).all(is_number)
            && is_one_name(cell.text)
    };
    let spaced = rows.iter().filter(|row| row.text.contains(' ')).flat_map(|&row| cells(row));
    spaced.filter(is_name).take(8).find(|cell| !words(cell.text).all(is_gene))
}
