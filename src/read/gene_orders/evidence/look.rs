//! What kind of word a field holds, for telling genes from the other columns beside them.

use super::sample::{first_words, words};
use crate::genome::Names;
use crate::genome::organelle::{Organelle, standard_name};
use crate::read::source::is_number;
use crate::read::text::values::most;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum Look {
    Number,
    /// Such as `Apidae` or `Apis`.
    Taxon,
    /// Such as `mellifera` or `sp.`.
    Epithet,
    /// Such as `NC_012920.1`.
    Accession,
    Other,
}

/// Such as `bee` or `Moved`, and not `cob`.
pub(in crate::read) fn is_plain_word(word: &str) -> bool {
    matches!(word.as_bytes(), [first, rest @ ..] if rest.len() > 1 && first.is_ascii_alphabetic() && rest.iter().all(u8::is_ascii_lowercase))
        && !is_organelle_gene(word)
}

fn is_organelle_gene(word: &str) -> bool {
    word.eq_ignore_ascii_case("dloop") || standard_name(word, Organelle::Mitochondrion).is_some()
}

impl Look {
    /// That of most genes of a row, whose first words may be other things.
    pub(in crate::read) fn of_genes(row: &str) -> Self {
        let start = first_words(row).take(64);
        let later = start.clone().skip(start.count() / 3);
        let mut looks = [Self::Number, Self::Taxon, Self::Epithet, Self::Accession].into_iter();
        looks
            .find(|&look| most(later.clone(), |word| Self::of(word) == look))
            .unwrap_or(Self::Other)
    }

    /// Whether, among genes of this look, the field is plainly something else.
    pub(in crate::read) fn excludes(self, field: &str) -> bool {
        let look = words(field).next().map_or(self, Self::of);
        let is_distinct = self == Self::Number || !matches!(look, Self::Other | Self::Epithet);
        look != self && is_distinct && !field.starts_with(['+', '-'])
    }

    pub(in crate::read) fn of(word: &str) -> Self {
        let is_lower = |text: &str| text.bytes().all(|byte| byte.is_ascii_lowercase());
        let is_gene = || is_organelle_gene(word);
        let is_latin = word.len() > 3 && word.ends_with(['a', 'e', 'i', 'o', 's', 'm', 'n', 'x']);
        if word.split('.').all(is_number) {
            Self::Number
        } else if word.strip_prefix(|first: char| first.is_ascii_uppercase()).is_some_and(is_lower)
            && is_latin
            && !is_gene()
        {
            Self::Taxon
        } else if (word.len() > 3 && is_lower(word) && !is_gene())
            || matches!(word, "sp." | "sp" | "cf.")
        {
            Self::Epithet
        } else if word.split(|letter: char| !letter.is_ascii_digit()).any(|digits| digits.len() > 4)
        {
            Self::Accession
        } else {
            Self::Other
        }
    }
}

/// Whether words with spaces between them are plainly one name, as `control region`, `Cyt b`,
/// `5S rRNA` and `orf 12` are. `trnK atp8` is two genes.
pub(in crate::read) fn is_one_name(cell: &str) -> bool {
    let is_no_gene = |word: &str| {
        is_number(word) || word.ends_with("RNA") || (word.len() > 3 && is_plain_word(word))
    };
    words(cell).any(is_no_gene)
        || (is_organelle_gene(cell.trim_start_matches(['+', '-']))
            && !words(cell).all(is_organelle_gene))
}

/// A plain word among numbered genes, or the first of two in a row among genes that are mostly not.
pub(in crate::read) fn stray_word(genes: &Names) -> Option<&str> {
    let names = genes.list().iter();
    let first = names.clone().find(|name| is_plain_word(name))?;
    if most(names.clone(), is_number) {
        return Some(first);
    }
    let (word, _) = names
        .clone()
        .zip(names.clone().skip(1))
        .find(|(one, next)| is_plain_word(one) && is_plain_word(next))?;
    (!most(names, is_plain_word)).then_some(word)
}
