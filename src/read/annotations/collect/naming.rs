//! What each gene is compared by, where there is no family table.

use super::entries::{Collector, Entry, Kind, Style};
use super::spellings::Spellings;
use super::words::Word;
use crate::error::Result;
use crate::genome::Strand;
use crate::genome::organelle::{Organelle, Short, Trna, protein_name, rrna_name};
use crate::read::options::Naming;
use crate::read::source::{Source, excerpt, note};
use crate::system::memory::with_capacity;
use crate::system::text::counted;

/// A longer tRNA gene has an intron.
const MAX_TRNA_BASES: u64 = 200;

const SAMPLED_PROTEINS: usize = 16;

impl Collector {
    /// The name of each entry, which is empty if it has none. The entries are sorted. Afterwards,
    /// the records with an organelle are those that got standard names.
    pub(super) fn labels(&mut self, source: &mut Source<'_>) -> Result<Vec<Word>> {
        self.words.are_escaped = false;
        let has_names = self.entries.iter().any(|entry| !entry.name.is_empty());
        let may_be_organelle = self.may_be_organelle();
        let mut labels = with_capacity(self.entries.len())?;
        let (mut unclear, mut stand_ins) = (Tally::default(), Tally::default());
        let mut spellings = Spellings::default();
        for entries in self.entries.chunk_by(|one, other| one.record == other.record) {
            let organelle = self.organelle(entries, source.options.names, may_be_organelle);
            self.records[entries[0].record as usize].organelle = organelle;
            for entry in entries {
                if let Some(organelle) = organelle
                    && let Some(label) = spellings.label(&mut self.words, entry, organelle)?
                {
                    labels.push(label);
                    continue;
                }
                let label = match organelle.and_then(|kind| self.standard_name(entry, kind)) {
                    Some((name, is_clear)) => {
                        let label = self.words.add(&name)?;
                        unclear.count(!is_clear, entry, label);
                        label
                    }
                    None if has_names => entry.name,
                    None => {
                        let is_vague = self.words.get(entry.product).starts_with("hypothetical");
                        let label = if is_vague { entry.id } else { entry.id.or(entry.product) };
                        stand_ins.count(!label.is_empty() && organelle.is_none(), entry, label);
                        label
                    }
                };
                labels.push(label);
            }
        }
        if let Some((line, label)) = unclear.first {
            let (genes, label) = (counted(unclear.genes, "tRNA"), self.words.get(label));
            note!(
                source,
                line,
                "the anticodon of {genes} is unclear, so this one is just {label}"
            )?;
        }
        if let Some((_, label)) = stand_ins.first {
            note!(
                source,
                None,
                "its genes have no names, so they are compared by words such as {}; --families \
                 says which genes are alike",
                excerpt(self.words.get(label))
            )?;
        }
        Ok(labels)
    }

    /// Whether a good part of a sample of its proteins are an organelle's. If not, no record is
    /// taken for one unless it says so.
    fn may_be_organelle(&self) -> bool {
        let proteins = self.entries.iter().filter(|entry| entry.kind == Kind::Protein);
        let sample = proteins.clone().step_by(proteins.count() / SAMPLED_PROTEINS + 1);
        3 * Organelle::likeliest(sample.clone().map(|entry| self.best_word(entry))).1
            >= sample.count()
    }

    fn best_word(&self, entry: &Entry) -> &str {
        self.words.get(entry.name.or(entry.product).or(entry.id))
    }

    /// The organelle whose standard names the genes of one record get.
    fn organelle(&self, entries: &[Entry], naming: Naming, is_possible: bool) -> Option<Organelle> {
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

    /// Also tells whether the name is as full as it should be.
    fn standard_name(&self, entry: &Entry, organelle: Organelle) -> Option<(Short, bool)> {
        let words = [entry.name, entry.product, entry.id].into_iter();
        let mut texts = words.filter(|word| !word.is_empty()).map(|word| self.words.get(word));
        let name = match entry.kind {
            Kind::Protein => texts.find_map(|text| protein_name(text, organelle)),
            Kind::Rrna => texts.find_map(|text| rrna_name(text, organelle)),
            Kind::Trna => None,
            Kind::Unknown => texts.find_map(|text| {
                protein_name(text, organelle).or_else(|| rrna_name(text, organelle))
            }),
        };
        if name.is_some() || matches!(entry.kind, Kind::Protein | Kind::Rrna) {
            return name.map(|name| (name, true));
        }
        let mut trna = self.trna(entry, organelle)?;
        if trna.needs_anticodon(organelle) {
            let clues = entry.clues.checked_sub(1).map(|at| &self.clues[at as usize]);
            let bases = clues.map_or(&[][..], |clues| &self.bases[clues.bases.clone()]);
            trna.read_bases(bases, entry.strand == Some(Strand::Reverse));
            trna.read_words(clues.map_or("", |clues| self.words.get(clues.note)));
            if entry.extent.end.saturating_sub(entry.extent.start) > MAX_TRNA_BASES {
                trna.read_intron(organelle);
            }
        }
        Some((trna.name(organelle), !trna.is_unclear(organelle)))
    }

    /// As its name, its product and the qualifiers for anticodons and codons give it.
    fn trna(&self, entry: &Entry, organelle: Organelle) -> Option<Trna> {
        let clues = entry.clues.checked_sub(1).map(|at| &self.clues[at as usize]);
        let [anticodon, codon, note] =
            clues.map_or_else(Default::default, |clues| [clues.anticodon, clues.codon, clues.note]);
        let words = [entry.name, entry.product, entry.id, note].into_iter();
        let mut trna = words
            .filter(|word| !word.is_empty())
            .find_map(|word| Trna::parse(self.words.get(word)))?;
        if trna.is_named_by_anticodon(organelle) {
            trna.read_words(self.words.get(anticodon));
            trna.read_words(self.words.get(entry.product));
            trna.read_codons(self.words.get(codon));
        }
        Some(trna)
    }

    /// Whether the standard name of a tRNA may depend on its sequence.
    pub(crate) fn needs_bases(&self, entry: &Entry) -> bool {
        let organelle = self.records[entry.record as usize].organelle.unwrap_or(Organelle::Plastid);
        entry.extent.end - entry.extent.start <= MAX_TRNA_BASES
            && self.trna(entry, organelle).is_some_and(|trna| trna.needs_anticodon(organelle))
    }
}

/// Genes to warn of.
#[derive(Default)]
struct Tally {
    genes: usize,
    /// Its line and its label.
    first: Option<(usize, Word)>,
}

impl Tally {
    fn count(&mut self, is_one: bool, entry: &Entry, label: Word) {
        if is_one {
            self.genes += 1;
            self.first.get_or_insert((entry.line, label));
        }
    }
}
