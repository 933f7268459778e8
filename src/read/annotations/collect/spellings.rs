//! The standard names of the spellings that a file has shown, since its records mostly repeat them.

use super::entries::{Entry, Kind};
use super::scoped::Scoped;
use super::words::{Word, Words};
use crate::error::Result;
use crate::genome::organelle::{Organelle, Short, Trna, protein_name, rrna_name};
use crate::system::memory::TryGrow;

#[derive(Default)]
pub(super) struct Spellings {
    /// For each kind of gene in each organelle.
    seen: Scoped,
    labels: Vec<Option<Word>>,
}

impl Spellings {
    /// The standard name of an entry, if its first word alone decides that.
    pub(super) fn label(
        &mut self,
        words: &mut Words,
        entry: &Entry,
        organelle: Organelle,
    ) -> Result<Option<Word>> {
        let spelling = words.get(entry.name.or(entry.product).or(entry.id));
        let number = self.seen.intern(2 * entry.kind as u32 + organelle as u32, spelling)? as usize;
        if number == self.labels.len() {
            let name = decided_name(spelling, entry.kind, organelle);
            self.labels.try_push(name.map(|name| words.add(&name)).transpose()?)?;
        }
        Ok(self.labels[number])
    }
}

fn decided_name(spelling: &str, kind: Kind, organelle: Organelle) -> Option<Short> {
    match kind {
        Kind::Protein => protein_name(spelling, organelle),
        Kind::Rrna => rrna_name(spelling, organelle),
        Kind::Trna => Trna::parse(spelling)
            .filter(|trna| !trna.is_named_by_anticodon(organelle))
            .map(|trna| trna.name(organelle)),
        Kind::Unknown => None,
    }
}
