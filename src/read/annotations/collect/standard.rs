//! Gives the genes of organelles their standard names.

use super::entries::{Clues, Collector, Entry, Kind, Style};
use super::scoped::Scoped;
use super::words::{Word, Words};
use crate::error::Result;
use crate::genome::Strand;
use crate::genome::organelle::{
    Organelle, Short, Trna, exact_name, is_vague_product, protein_name, rrna_name,
    separate_clashes, standard_name,
};
use crate::read::options::Naming;
use crate::system::memory::TryGrow;
use crate::system::text::Text;

/// A longer tRNA gene has an intron.
const MAX_TRNA_BASES: u64 = 200;

/// A file whose proteins are so sampled is looked at record by record only if a third of them are
/// an organelle's. That spares a draft genome the look at each of its contigs.
const SAMPLED_PROTEINS: usize = 16;

/// The standard names that a file has needed so far.
#[derive(Default)]
pub(super) struct StandardNames {
    /// The spellings of each kind of gene in each organelle, since records mostly repeat them.
    spellings: Scoped,
    /// By spelling: its standard name, if the spelling alone decides that.
    decided: Vec<Option<Word>>,
    names: Scoped,
    /// By name: its one word, so that equal names are equal words.
    words: Vec<Word>,
    /// How many tRNAs lack an anticodon that their name needs; and the first one's line and name.
    pub(super) unclear: Option<(usize, usize, Word)>,
}

impl StandardNames {
    /// `names` are those of one record's entries, from the entry `first` on.
    pub(super) fn give(
        &mut self,
        collector: &mut Collector,
        first: usize,
        names: &mut [Word],
        organelle: Organelle,
    ) -> Result<()> {
        for (index, name) in (first..).zip(&mut *names) {
            *name = self.name(collector, collector.entries[index], organelle)?.unwrap_or(*name);
        }
        // A gene that only its product gave a standard name falls back on its own name. Some
        // files call both methionines trnM, and tell the initiator by its product.
        separate_clashes(names, |index, name| {
            let entry = collector.entries[first + index];
            let own = collector.words.get(entry.name);
            if own.is_empty() || name.is_empty() {
                Ok(None)
            } else if let Some(initiator) =
                Trna::parse(collector.words.get(entry.product)).filter(Trna::is_initiator)
            {
                self.word(&mut collector.words, &initiator.name(organelle)).map(Some)
            } else if is_spelling_of(collector.words.get(name), own, entry.kind, organelle) {
                Ok(Some(name))
            } else {
                let own = Text::new(own)?;
                self.word(&mut collector.words, &own).map(Some)
            }
        })?;
        separate_clashes(names, |index, _| {
            let name = collector.exact_name(&collector.entries[first + index], organelle);
            name.map(|name| self.word(&mut collector.words, &name)).transpose()
        })
    }

    fn name(
        &mut self,
        collector: &mut Collector,
        entry: Entry,
        organelle: Organelle,
    ) -> Result<Option<Word>> {
        let spelling = collector.best_word(&entry);
        let number =
            self.spellings.intern(2 * entry.kind as u32 + organelle as u32, spelling)? as usize;
        if number == self.decided.len() {
            let is_open =
                Trna::parse(spelling).is_some_and(|trna| trna.is_named_by_anticodon(organelle));
            let name = name_of_kind(spelling, entry.kind, organelle).filter(|_| !is_open);
            let word = name.map(|name| self.word(&mut collector.words, &name)).transpose()?;
            self.decided.try_push(word)?;
        }
        if let Some(word) = self.decided[number] {
            return Ok(Some(word));
        }
        if let Some(name) = collector.protein_or_rrna(&entry, organelle) {
            return self.word(&mut collector.words, &name).map(Some);
        }
        let Some(trna) = collector.examined_trna(&entry, organelle) else { return Ok(None) };
        let word = self.word(&mut collector.words, &trna.name(organelle))?;
        if trna.is_unclear(organelle) {
            self.unclear.get_or_insert((0, entry.line, word)).0 += 1;
        }
        Ok(Some(word))
    }

    fn word(&mut self, words: &mut Words, name: &str) -> Result<Word> {
        let number = self.names.intern(0, name)? as usize;
        if number == self.words.len() {
            self.words.try_push(words.add(name)?)?;
        }
        Ok(self.words[number])
    }
}

/// Also if it marks a part, as `5'rps12` does.
fn is_spelling_of(standard: &str, name: &str, kind: Kind, organelle: Organelle) -> bool {
    let mut words = name.split(|letter: char| !letter.is_ascii_alphanumeric());
    name_of_kind(name, kind, organelle).is_some()
        || words.any(|word| word.eq_ignore_ascii_case(standard))
}

fn name_of_kind(text: &str, kind: Kind, organelle: Organelle) -> Option<Short> {
    match kind {
        Kind::Protein => protein_name(text, organelle),
        Kind::Rrna => rrna_name(text, organelle),
        Kind::Trna => Some(Trna::parse(text)?.name(organelle)),
        Kind::Unknown => standard_name(text, organelle),
    }
}

impl Collector {
    /// If not, no record is taken for an organelle's unless it says so.
    pub(super) fn may_be_organelle(&self) -> bool {
        let proteins = self.entries.iter().filter(|entry| entry.kind == Kind::Protein);
        let sample = proteins.clone().step_by(proteins.count() / SAMPLED_PROTEINS + 1);
        3 * Organelle::likeliest(sample.clone().map(|entry| self.best_word(entry))).1
            >= sample.count()
    }

    /// The organelle whose standard names the genes of one record get.
    pub(super) fn organelle(
        &self,
        entries: &[Entry],
        naming: Naming,
        is_possible: bool,
    ) -> Option<Organelle> {
        let declared = self.records[entries[0].record as usize].organelle;
        let word = |entry| self.best_word(entry);
        match naming {
            Naming::Standard => {
                declared.or_else(|| Some(Organelle::likeliest(entries.iter().map(word)).0))
            }
            Naming::Detect if self.style == Style::Annotation => declared.or_else(|| {
                let proteins = entries.iter().filter(|entry| entry.kind == Kind::Protein);
                is_possible.then(|| Organelle::evident(proteins.map(word)))?
            }),
            _ => None,
        }
    }

    /// Whether the standard name of a tRNA may depend on its sequence.
    pub(crate) fn needs_bases(&self, entry: &Entry) -> bool {
        let organelle = self.records[entry.record as usize].organelle.unwrap_or(Organelle::Plastid);
        entry.extent.end - entry.extent.start <= MAX_TRNA_BASES
            && self.trna(entry).is_some_and(|trna| trna.needs_anticodon(organelle))
    }

    fn best_word(&self, entry: &Entry) -> &str {
        self.words.get(entry.name.or(entry.product).or(entry.id))
    }

    /// From its name, or else its product, or else its id.
    fn protein_or_rrna(&self, entry: &Entry, organelle: Organelle) -> Option<Short> {
        let [name, product, id] =
            [entry.name, entry.product, entry.id].map(|word| self.words.get(word));
        let product = if !name.is_empty() && is_vague_product(product) { "" } else { product };
        [name, product, id].into_iter().find_map(|text| match entry.kind {
            Kind::Trna => None,
            Kind::Unknown => protein_name(text, organelle).or_else(|| rrna_name(text, organelle)),
            kind => name_of_kind(text, kind, organelle),
        })
    }

    /// What tells it from other genes of its standard name, if anything does.
    fn exact_name(&self, entry: &Entry, organelle: Organelle) -> Option<Short> {
        let [name, product] = [entry.name, entry.product].map(|word| self.words.get(word));
        match self.examined_trna(entry, organelle) {
            Some(trna) => trna.exact_name(organelle),
            None => [name, product].into_iter().find_map(|text| exact_name(text, organelle)),
        }
    }

    fn clues(&self, entry: &Entry) -> Option<&Clues> {
        Some(&self.clues[entry.clues.checked_sub(1)? as usize])
    }

    /// As its name, its product and the qualifiers for anticodons and codons give it.
    fn trna(&self, entry: &Entry) -> Option<Trna> {
        let [anticodon, codon, note] = (self.clues(entry))
            .map_or_else(Default::default, |clues| [clues.anticodon, clues.codon, clues.note]);
        let words = [entry.name, entry.product, entry.id, note].into_iter();
        let mut trna = words
            .filter(|word| !word.is_empty())
            .find_map(|word| Trna::parse(self.words.get(word)))?;
        trna.read_words(self.words.get(anticodon));
        trna.read_words(self.words.get(entry.product));
        trna.read_codons(self.words.get(codon));
        Some(trna)
    }

    /// Where those leave its anticodon open, also as its sequence, its note and its intron give it.
    fn examined_trna(&self, entry: &Entry, organelle: Organelle) -> Option<Trna> {
        let mut trna =
            matches!(entry.kind, Kind::Trna | Kind::Unknown).then(|| self.trna(entry))??;
        if trna.needs_anticodon(organelle) {
            if let Some(clues) = self.clues(entry) {
                trna.read_bases(
                    &self.bases[clues.bases.clone()],
                    entry.strand == Some(Strand::Reverse),
                );
                trna.read_words(self.words.get(clues.note));
            }
            if entry.extent.end.saturating_sub(entry.extent.start) > MAX_TRNA_BASES {
                trna.read_intron(organelle);
            }
        }
        Some(trna)
    }
}
