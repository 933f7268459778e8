//! The protein of each gene, for callers who ask for proteins.
//!
//! The readers hand each [`Cds`] and each record's sequence to a [`Translator`]. Once the genes are
//! known, those that still lack a protein are looked for in the FASTA files `beside` the annotation.

mod beside;
mod cds;
mod genetic_code;
mod translator;

pub(crate) use self::cds::{Cds, Exon};
pub(crate) use self::translator::{CdsNumber, Translator};
use super::collect::{Collector, Entry, Kind};
use crate::error::Result;
use crate::genome::protein_id::{FileTag, ProteinId};
use crate::genome::proteins::{GeneProtein, Residues};
use crate::genome::{Genome, MAX_NAME_BYTES, Names};
use crate::read::source::{Source, excerpt, fault, note};
use crate::system::memory::{collected, filled, try_collected};
use crate::system::text::counted;

impl Collector {
    /// One for each of the sorted entries.
    pub(crate) fn find_proteins(&mut self, source: &mut Source<'_>) -> Result<Vec<GeneProtein>> {
        self.start_sequence(None)?;
        let own = |entry: &Entry| entry.cds.map(|cds| self.translator[cds].protein.clone());
        let mut proteins =
            collected(self.entries.iter().map(|entry| own(entry).unwrap_or_default()))?;
        let mut misfit = None;
        for path in source.beside {
            if self.lacking(&proteins).next().is_some() {
                misfit = misfit.or(self.read_beside(source, path, &mut proteins)?);
            }
        }
        if proteins.iter().any(|protein| !protein.is_empty()) {
            self.warn_of_proteins(source, &proteins)?;
        } else {
            let cause =
                misfit.as_deref().unwrap_or("it has no protein, and no CDS with a sequence");
            let advice =
                beside::advice(source, self.entries.iter().any(|entry| entry.cds.is_some()));
            return Err(fault!(source, None, "{cause}; {advice}"));
        }

        let (file, has_unique_ids) = (FileTag::of(source.genome_name()), self.has_unique_ids()?);
        let genes = self.gene_tags()?.into_iter().zip(proteins).zip(has_unique_ids);
        collected(genes.map(|((gene, residues), has_unique_id)| GeneProtein {
            id: ProteinId { file, gene },
            residues,
            has_unique_id,
        }))
    }

    /// The indices of the entries that should have a protein, and have none.
    fn lacking(&self, proteins: &[Residues]) -> impl Iterator<Item = usize> {
        (0..self.entries.len()).filter(|&index| {
            let Entry { kind, cds, .. } = self.entries[index];
            proteins[index].is_empty()
                && matches!(kind, Kind::Protein | Kind::Unknown)
                && !cds.is_some_and(|cds| self.translator[cds].is_pseudo)
        })
    }

    fn has_unique_ids(&self) -> Result<Vec<bool>> {
        let mut ids = Names::default();
        let numbers =
            try_collected(self.entries.iter().map(|entry| ids.intern(self.words.get(entry.id))))?;
        let mut counts = filled(0usize, ids.list().len())?;
        numbers.iter().for_each(|&number| counts[number as usize] += 1);
        let is_fit =
            |id: &str| (1..=MAX_NAME_BYTES).contains(&id.len()) && ProteinId::parse(id).is_none();
        collected(numbers.into_iter().map(|number| {
            counts[number as usize] == 1 && is_fit(ids.list().get(number as usize).as_str())
        }))
    }

    fn warn_of_proteins(&self, source: &mut Source<'_>, proteins: &[Residues]) -> Result<()> {
        if let Some(code) = self.translator.guessed_code {
            note!(
                source,
                None,
                "it names no genetic code (transl_table), and many genes have stops inside under \
                 the usual one, so they were translated by code {code}"
            )?;
        }
        let mut lacking = self.lacking(proteins).map(|index| &self.entries[index]);
        if let Some(first) = lacking.next() {
            let (genes, id) =
                (counted(1 + lacking.count(), "gene"), self.words.get(first.id.or(first.name)));
            note!(source, first.line, "found no protein for {genes}, such as {}", excerpt(id))?;
        }
        let translated = self.entries.iter().filter_map(|entry| Some(&self.translator[entry.cds?]));
        let mut broken = translated.filter(|cds| cds.is_broken && !cds.protein.is_empty());
        if let Some(first) = broken.next() {
            let proteins = counted(1 + broken.count(), "protein");
            note!(source, first.line, "wrote X for the stop codons inside {proteins}")?;
        }
        Ok(())
    }
}

/// Refuses a genome that was to have proteins, and has none.
pub(in crate::read) fn require_proteins(source: &Source<'_>, genome: &Genome) -> Result<()> {
    let name = &genome.name;
    match &genome.proteins[..] {
        genes if genes.iter().any(|gene| !gene.residues.is_empty()) => Ok(()),
        [] => Err(fault!(
            source,
            None,
            "gene orders have no proteins; give an annotation of {name}, such as a GenBank file, \
             or GFF3 with its protein FASTA beside it"
        )),
        _ => Err(fault!(
            source,
            None,
            "{name} has no protein, unlike its other genomes; leave that one out, or {}",
            beside::advice(source, false)
        )),
    }
}
