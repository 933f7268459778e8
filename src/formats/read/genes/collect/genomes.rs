//! Makes the genomes of a file whose genes have all been collected.

use std::ops::Range;

use super::entries::{Collector, Entry, Record, Style};
use super::words::Word;
use crate::error::Result;
use crate::formats::read::families::Matches;
use crate::formats::read::source::{Source, excerpt, fault, note};
use crate::formats::read::text::escape::unescaped;
use crate::genome::reading::{LONER, Matching, Reading, Unit};
use crate::genome::{Gene, Genome, Locus, Names, Strand, Topology};
use crate::system::memory::{TryGrow, collected};
use crate::system::text::{Text, counted, text};

/// What genes are compared by.
enum Keys<'a> {
    Labels(&'a [Word]),
    Families(Matches<'a>),
}

impl Collector {
    pub(crate) fn into_genomes(mut self, source: &mut Source<'_>) -> Result<Vec<Genome>> {
        if self.entries.is_empty() {
            return Ok(Vec::new());
        }
        self.sort()?;
        let (labels, ids);
        let keys = if let Some(table) = source.options.families {
            ids = self.ids()?;
            Keys::Families(Matches::new(table, &ids)?)
        } else {
            labels = self.labels(source)?;
            Keys::Labels(&labels)
        };
        let unit = self.choose_unit(source, &keys)?;
        let genome_of = |entry: &Entry| match unit {
            Unit::File => None,
            Unit::Record => Some(entry.record),
            Unit::Rows => self.records[entry.record as usize].genome,
        };
        let (mut genomes, mut start) = (Vec::new(), 0);
        for entries in self.entries.chunk_by(|one, other| genome_of(one) == genome_of(other)) {
            genomes.try_push(self.genome(source, unit, start..start + entries.len(), &keys)?)?;
            start += entries.len();
        }
        self.warn_of_strands(source)?;
        if unit == Unit::Record && genomes.len() < self.records.len() {
            self.warn_of_empty_records(source)?;
        }
        Ok(genomes)
    }

    fn choose_unit(&self, source: &mut Source<'_>, keys: &Keys<'_>) -> Result<Unit> {
        match keys {
            Keys::Families(matches) => self.unit(source, matches.likely_families().map(Ok)),
            Keys::Labels(labels) => {
                let mut names = Names::default();
                let named = labels.iter().enumerate().filter(|(_, label)| !label.is_empty());
                let keys =
                    named.map(|(entry, &label)| Ok((entry, names.intern(self.words.get(label))?)));
                self.unit(source, keys)
            }
        }
    }

    /// Each entry's own id, then its others in the file's order, and last its name.
    fn ids(&self) -> Result<Vec<(usize, &str)>> {
        let (mut ids, mut aliases) = (Vec::new(), Vec::new());
        for (index, entry) in self.entries.iter().enumerate() {
            aliases.clear();
            self.aliases(entry.aliases).try_for_each(|alias| aliases.try_push(alias))?;
            aliases.sort_unstable();
            let first = ids.len();
            for &word in [entry.id].iter().chain(&aliases).chain([&entry.name]) {
                let id = (index, self.words.get(word));
                if !word.is_empty() && !ids[first..].iter().take(4).any(|&known| known == id) {
                    ids.try_push(id)?;
                }
            }
        }
        Ok(ids)
    }

    fn genome(
        &self,
        source: &mut Source<'_>,
        unit: Unit,
        range: Range<usize>,
        keys: &Keys<'_>,
    ) -> Result<Genome> {
        let entries = &self.entries[range.clone()];
        let first = &self.records[entries[0].record as usize];
        let mut genome =
            source.at(first.line, Genome::new(&self.genome_name(source, unit, first)?))?;
        let records = || entries.iter().map(|entry| &self.records[entry.record as usize]);
        let (labels, matching) = match keys {
            Keys::Families(matches) => {
                (matches.link(source, &genome.name, range)?, Matching::Families)
            }
            Keys::Labels(labels) => {
                let label = |&word: &Word| (!word.is_empty()).then(|| self.words.get(word));
                let is_standard = records().any(|record| record.organelle.is_some());
                let matching = if is_standard { Matching::StandardNames } else { Matching::Names };
                (collected(labels[range].iter().map(label))?, matching)
            }
        };
        self.add_genes(source, &mut genome, entries, &labels)?;
        self.add_loci(&mut genome, entries, &labels, matching)?;
        genome.reading = Reading {
            unit: (self.style != Style::Blocks).then_some(unit),
            matching,
            unmatched: genome.loners.len(),
            lacks_strands: entries.iter().all(|entry| entry.strand.is_none()),
            lacks_topology: records().all(|record| record.topology.is_none()),
        };
        Ok(genome)
    }

    fn genome_name(&self, source: &Source<'_>, unit: Unit, record: &Record) -> Result<Text> {
        let genome =
            record.genome.map_or("", |genome| self.genomes.list().get(genome as usize).as_str());
        let genome =
            &*if self.style == Style::Stored { unescaped(genome)? } else { Text::new(genome)? };
        let name = self.words.get(record.name);
        match (unit, if genome.is_empty() { self.words.get(record.organism) } else { genome }) {
            (Unit::File, _) if self.style == Style::Bed => Text::new(source.stem()),
            (Unit::File, _) => Text::new(source.genome_name()),
            (Unit::Rows, _) => Text::new(genome),
            (Unit::Record, "") => Text::new(name),
            (Unit::Record, owner) => text!("{owner} {name}"),
        }
    }

    fn add_genes(
        &self,
        source: &mut Source<'_>,
        genome: &mut Genome,
        entries: &[Entry],
        labels: &[Option<&str>],
    ) -> Result<()> {
        let is_placed = entries[0].is_placed;
        if let Some(odd) = entries.iter().find(|entry| entry.is_placed != is_placed) {
            return Err(fault!(
                source,
                odd.line,
                "only some genes of {} have coordinates",
                genome.name
            ));
        }
        if is_placed {
            *genome.extents.to_mut()? = collected(entries.iter().map(|entry| entry.extent))?;
        }
        genome.genes.to_mut()?.try_reserve_exact(entries.len())?;
        let mut names = Names::default();
        for entries in entries.chunk_by(|one, other| one.record == other.record) {
            let genes = genome.genes.to_mut()?;
            for entry in entries {
                let label = labels[genes.len()];
                if label.is_none() {
                    genome.loners.try_push(genes.len() as u32)?;
                }
                let id = source.gene_id(entry.line, label.unwrap_or(LONER))?;
                genes.push(Gene::new(id, entry.strand.unwrap_or(Strand::Forward)));
            }
            let record = &self.records[entries[0].record as usize];
            let mut name = Text::new(self.words.get(record.name))?;
            while (names.intern(&name)? as usize) < genome.chromosomes.len() {
                name = text!("{name}#{}", genome.chromosomes.len() + 1)?;
            }
            let topology = record.topology.unwrap_or(Topology::Linear);
            source.at(record.line, genome.end_chromosome(Some(&name), topology))?;
            if let Some(chromosome) = genome.chromosomes.last_mut() {
                let holds_all =
                    |&bases: &u64| entries.iter().all(|entry| entry.extent.end <= bases);
                chromosome.bases = record.bases.filter(holds_all);
            }
        }
        Ok(())
    }

    fn add_loci(
        &self,
        genome: &mut Genome,
        entries: &[Entry],
        labels: &[Option<&str>],
        matching: Matching,
    ) -> Result<()> {
        let loci = entries.iter().zip(labels).map(|(entry, &label)| {
            let [id, name, product] =
                [entry.id, entry.name, entry.product].map(|word| self.words.get(word));
            // A table has one word for a gene, which is worth keeping only if it was replaced.
            match (self.style, matching) {
                (Style::Annotation, _) => Locus { id, name, product },
                (_, Matching::Families) if id.is_empty() => Locus { id: name, name: "", product },
                _ => Locus { id, name: if label == Some(name) { "" } else { name }, product },
            }
        });
        if loci.clone().all(|locus| locus == Locus::default()) {
            return Ok(());
        }
        genome.loci.reserve(entries.len(), loci.clone().map(|locus| locus.bytes()).sum())?;
        loci.enumerate().try_for_each(|(index, locus)| genome.loci.push(index, locus))
    }

    fn warn_of_strands(&self, source: &mut Source<'_>) -> Result<()> {
        let lines =
            self.entries.iter().filter(|entry| entry.strand.is_none()).map(|entry| entry.line);
        let Some(line) = lines.clone().min() else { return Ok(()) };
        note!(
            source,
            line,
            "{} with no strand, read as forward; conserved and same-sign intervals and \
             --same-strand depend on strands",
            counted(lines.count(), "gene")
        )
    }

    fn warn_of_empty_records(&self, source: &mut Source<'_>) -> Result<()> {
        let mut empty = collected(self.records.iter().map(Some))?;
        self.entries.iter().for_each(|entry| empty[entry.record as usize] = None);
        let mut empty = empty.into_iter().flatten();
        let Some(first) = empty.next() else { return Ok(()) };
        let (records, name) = (counted(1 + empty.count(), "record"), self.words.get(first.name));
        note!(source, first.line, "left out {records} with no genes, such as {}", excerpt(name))
    }
}
