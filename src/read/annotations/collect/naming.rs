//! What each gene is compared by, where there is no family table.

use super::entries::{Collector, Entry, Style};
use super::ordering::leading;
use super::standard::StandardNames;
use super::words::Word;
use crate::error::Result;
use crate::read::options::{Naming, ReadOptions};
use crate::read::source::{Source, excerpt, fault, is_number, note};
use crate::read::text::values::is_missing;
use crate::system::memory::collected;
use crate::system::text::counted;

/// A longer number is that of a locus tag, as in `PROKKA_00012`.
const MAX_COPY_DIGITS: usize = 3;

impl Collector {
    /// The name that each of the sorted entries is compared by, which is empty if it has none.
    /// Afterwards, the records with an organelle are those that got standard names.
    pub(super) fn compared_names(&mut self, source: &mut Source<'_>) -> Result<Vec<Word>> {
        self.words.are_escaped = false;
        let attribute = source.options.gene_attribute.filter(|_| self.style == Style::Annotation);
        let has_names = self.entries.iter().any(|entry| !entry.name.is_empty());
        if let (Some(attribute), false) = (attribute, has_names) {
            let attribute = excerpt(attribute);
            return Err(fault!(source, None, "no gene has an attribute or qualifier {attribute}"));
        }
        let naming = match source.options.names {
            Naming::Detect if attribute.is_some() => Naming::AsWritten,
            naming => naming,
        };
        let mut names = collected(self.entries.iter().map(|entry| match attribute {
            Some(_) if says_nothing(self.words.get(entry.name)) => Word::default(),
            _ if !has_names => self.stand_in(entry),
            None if naming != Naming::AsWritten && self.style == Style::Annotation => {
                self.without_copy_number(entry)
            }
            _ => entry.name,
        }))?;
        let (mut standard, may_be_organelle) =
            (StandardNames::default(), self.style == Style::Annotation && self.may_be_organelle());
        let (mut first, mut stand_in) = (0, None);
        while let Some(&Entry { record, .. }) = self.entries.get(first) {
            let len = leading(&self.entries[first..], |entry| entry.record == record);
            let organelle = self.organelle(&self.entries[first..][..len], naming, may_be_organelle);
            self.records[record as usize].organelle = organelle;
            let names = &mut names[first..][..len];
            match organelle {
                Some(organelle) => standard.give(self, first, names, organelle)?,
                None if has_names => {}
                None => stand_in = stand_in.or(names.iter().copied().find(|name| !name.is_empty())),
            }
            first += len;
        }
        if let Some((count, line, name)) = standard.unclear {
            let (genes, name) = (counted(count, "tRNA"), self.words.get(name));
            note!(source, line, "the anticodon of {genes} is unclear, so this one is just {name}")?;
        }
        // Those who ask for proteins are on their way to a family table.
        if let Some(word) = stand_in.filter(|_| !source.options.proteins) {
            note!(
                source,
                None,
                "its genes have no names, so words such as {} stand in; to say which genes are \
                 alike, give a family table (--families)",
                excerpt(self.words.get(word))
            )?;
        }
        Ok(names)
    }

    /// See [`Reading::nameless`](crate::genome::reading::Reading::nameless).
    pub(super) fn nameless(&self, options: &ReadOptions<'_>, entries: &[Entry]) -> Option<usize> {
        let are_families = options.gene_attribute.is_some() || self.has_borrowed_ids;
        (self.style == Style::Annotation && !are_families)
            .then(|| entries.iter().filter(|entry| entry.name.is_empty()).count())
    }

    /// For a file in which no gene has a name.
    fn stand_in(&self, entry: &Entry) -> Word {
        if says_nothing(self.words.get(entry.product)) {
            entry.id
        } else {
            entry.id.or(entry.product)
        }
    }

    /// `rpoA` for `rpoA_1`. Unless Prokka wrote it, the rest must be a bacterial gene's symbol, since
    /// `orf_1` and `orf_2` are two genes.
    fn without_copy_number(&self, entry: &Entry) -> Word {
        let is_symbol = |stem: &str| {
            matches!(stem.as_bytes(), [b'a'..=b'z', b'a'..=b'z', b'a'..=b'z', b'A'..=b'Z'])
        };
        let is_by_prokka = self.records[entry.record as usize].is_by_prokka;
        match self.words.get(entry.name).rsplit_once('_') {
            Some((stem, number))
                if (is_number(number) && number.len() <= MAX_COPY_DIGITS)
                    && (is_symbol(stem) || (is_by_prokka && !stem.is_empty())) =>
            {
                entry.name.prefix(stem.len())
            }
            _ => entry.name,
        }
    }
}

/// Whether an annotator writes this where it knows nothing of a gene.
fn says_nothing(value: &str) -> bool {
    let phrases =
        ["hypothetical protein", "uncharacterized protein", "unknown function", "unknown"];
    is_missing(value)
        || ["hypothetical", "No_PHROG"].iter().any(|start| value.starts_with(start))
        || phrases.iter().any(|phrase| phrase.eq_ignore_ascii_case(value))
}
