//! Which words the first rows of a file have in common. That tells genomes from chromosomes, and
//! genes from names and titles, in files that have no headers.

use crate::error::Result;
use crate::formats::read::source::is_number;
use crate::genome::Names;
use crate::system::memory::TryGrow;

/// How many rows are looked at.
pub(super) const SAMPLE: usize = 32;

/// Roughly the genes of a row, without signs. It never fails, so it also serves for titles.
pub(super) fn words(row: &str) -> impl Iterator<Item = &str> + Clone {
    let pieces = row.split([' ', '\t', ',', '"', ';', '$', '|', '@']);
    let pieces = pieces.take_while(|piece| !piece.starts_with('#') && !piece.starts_with("//"));
    let words = pieces.map(|piece| {
        let word = piece.trim_start_matches(['+', '-']);
        if word.contains('(') { word } else { word.trim_end_matches([')', '*']) }
    });
    words.filter(|word| !word.is_empty())
}

/// Whether most of the words are numbers. One word that is not may be a label.
pub(super) fn is_numbered(row: &str) -> bool {
    let (all, numbers) = words(row)
        .fold((0, 0), |(all, numbers), word| (all + 1, numbers + usize::from(is_number(word))));
    2 * numbers > all
}

#[derive(Default)]
pub(super) struct Vocabulary {
    words: Names,
    /// By word: the number of rows that have it, and the last of those.
    rows: Vec<(usize, usize)>,
}

impl Vocabulary {
    pub(super) fn of<'a>(rows: impl Iterator<Item = &'a str>) -> Result<Self> {
        let mut vocabulary = Self::default();
        for (index, row) in rows.take(SAMPLE).enumerate() {
            for word in words(row) {
                match vocabulary.rows.get_mut(vocabulary.words.intern(word)? as usize) {
                    Some((count, last)) => {
                        *count += usize::from(std::mem::replace(last, index) != index)
                    }
                    None => vocabulary.rows.try_push((1, index))?,
                }
            }
        }
        Ok(vocabulary)
    }

    pub(super) fn rows_with(&self, word: &str) -> usize {
        self.words.find(word).map_or(0, |id| self.rows[id as usize].0)
    }

    /// How many words of one of the rows occur in another row too.
    pub(super) fn shared_words(&self, row: &str) -> usize {
        words(row).filter(|word| self.rows_with(word) > 1).count()
    }
}

/// How many leading `rows` are titles or column headings, and not genomes like the others.
///
/// A title is prose above numbered genes, or it has too little in common with the rest to be
/// compared.
pub(super) fn count_titles<'a>(rows: impl Iterator<Item = &'a str> + Clone) -> Result<usize> {
    let rows = rows.take(SAMPLE);
    let Some(last) = rows.clone().last() else { return Ok(0) };
    let vocabulary = Vocabulary::of(rows.clone())?;
    let (last_is_numbered, last_len) = (is_numbered(last), words(last).count());
    let rest_are_alike = vocabulary.shared_words(last) > 1;
    let is_title = |row: &&str| {
        let (len, shared) = (words(row).count(), vocabulary.shared_words(row));
        match (is_numbered(row), last_is_numbered) {
            (false, true) => 2 * shared <= len,
            (true, true) => false,
            _ => shared < 2 && (rest_are_alike || len < 2) && last_len > 1,
        }
    };
    Ok(rows.take_while(is_title).count())
}
