//! Makes the genomes of a file whose genes have all been collected.

use std::ops::Range;

use super::entries::{Collector, Entry, Kind, Record, Style};
use super::ordering::leading;
use super::words::Word;
use crate::error::Result;
use crate::genome::linking::Makes;
use crate::genome::reading::{LONER, Matching, Reading, Unit};
use crate::genome::{Gene, Genome, Loci, Locus, Names, Strand, Topology};
use crate::read::families::Matches;
use crate::read::options::GenomePer;
use crate::read::source::{Source, excerpt, fault, note};
use crate::read::text::escape::unescaped;
use crate::system::memory::{TryGrow, collected, try_collected, with_capacity};
use crate::system::text::{Text, counted, text};

/// What genes are compared by.
enum Keys<'a> {
    /// The name that each entry is compared by, and the id of its gene.
    Names(&'a [Word], &'a [u32]),
    Families(Matches<'a>),
}

impl Collector {
    pub(crate) fn into_genomes(mut self, source: &mut Source<'_>) -> Result<Vec<Genome>> {
        if self.entries.is_empty() {
            return Ok(Vec::new());
        }
        self.sort()?;
        self.join_mitos_parts()?;
        let proteins =
            if source.options.proteins { self.find_proteins(source)? } else { Vec::new() };
        let mut proteins = proteins.into_iter();
        let (compared, ids, genes);
        let keys = if let Some(table) = source.options.families {
            ids = self.ids()?;
            Keys::Families(Matches::new(source, table, &ids, || self.gene_tags())?)
        } else {
            compared = self.compared_names(source)?;
            genes = gene_ids(source, &self.entries, compared.iter().map(|&word| self.given(word)))?;
            Keys::Names(&compared, &genes)
        };
        let unit = self.choose_unit(source, &keys)?;
        let genome_of = |entry: &Entry| match unit {
            Unit::File => None,
            Unit::Record => Some(entry.record),
            Unit::Rows => self.records[entry.record as usize].genome,
        };
        let (mut genomes, mut start) = (Vec::new(), 0);
        while let Some(first) = self.entries.get(start) {
            let len = leading(&self.entries[start..], |entry| genome_of(entry) == genome_of(first));
            let mut genome = self.genome(source, unit, start..start + len, &keys)?;
            genome.proteins = collected(proteins.by_ref().take(len))?;
            genomes.try_push(genome)?;
            start += len;
        }
        self.warn_of_strands(source)?;
        if unit == Unit::Record && genomes.len() < self.records.len() {
            self.warn_of_empty_records(source)?;
        }
        Ok(genomes)
    }

    fn choose_unit(&self, source: &mut Source<'_>, keys: &Keys<'_>) -> Result<Unit> {
        match keys {
            Keys::Families(_) if self.were_records_genomes(source)? => Ok(Unit::Record),
            Keys::Families(matches) => self.unit(source, matches.likely_families()),
            Keys::Names(compared, genes) => {
                let keys = genes.iter().copied().enumerate();
                self.unit(source, keys.filter(|&(entry, _)| !compared[entry].is_empty()))
            }
        }
    }

    /// Whether each record was a genome when `lrsearch families` made the table. They stay so, however
    /// few families they share.
    fn were_records_genomes(&self, source: &Source<'_>) -> Result<bool> {
        let first = &self.records[self.entries[0].record as usize];
        let name = self.genome_name(source, Unit::Record, first)?;
        let is_open = source.options.genome_per == GenomePer::Detect && first.genome.is_none();
        Ok(is_open
            && source.options.families.is_some_and(|table| {
                table.has_stored_genome(&name) && !table.has_stored_genome(source.genome_name())
            }))
    }

    fn given(&self, word: Word) -> Option<&str> {
        (!word.is_empty()).then(|| self.words.get(word))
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
        let linked;
        let (compared, genes, matching) = match keys {
            Keys::Families(matches) => {
                let families = matches.link(source, &mut genome, range)?;
                genome.linking.makes = collected(entries.iter().map(makes))?;
                linked = gene_ids(source, entries, families.iter().copied())?;
                (families, &linked[..], Matching::Families)
            }
            Keys::Names(compared, genes) => {
                let compared = compared[range.clone()].iter().map(|&word| self.given(word));
                let is_standard = records().any(|record| record.organelle.is_some());
                let matching = if is_standard { Matching::StandardNames } else { Matching::Names };
                (collected(compared)?, &genes[range], matching)
            }
        };
        let loners = (0..).zip(&compared).filter(|(_, key)| key.is_none());
        genome.loners = try_collected(loners.map(|(index, _)| Ok(index)))?;
        self.add_genes(source, &mut genome, entries, genes)?;
        self.add_loci(&mut genome, entries, &compared, matching)?;
        genome.reading = Reading {
            unit: (self.style != Style::Blocks).then_some(unit),
            matching,
            unmatched: genome.loners.len(),
            nameless: self
                .nameless(source.options, entries)
                .filter(|_| matching == Matching::Names),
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
        source: &Source<'_>,
        genome: &mut Genome,
        entries: &[Entry],
        ids: &[u32],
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
                genes.push(Gene::new(ids[genes.len()], entry.strand.unwrap_or(Strand::Forward)));
            }
            let record = &self.records[entries[0].record as usize];
            let mut name = self.words.get(record.name);
            let mut numbered;
            while (names.intern(name)? as usize) < genome.chromosomes.len() {
                numbered = text!("{name}#{}", genome.chromosomes.len() + 1)?;
                name = &numbered;
            }
            let topology = record.topology.unwrap_or(Topology::Linear);
            source.at(record.line, genome.end_chromosome(Some(name), topology))?;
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
        compared: &[Option<&str>],
        matching: Matching,
    ) -> Result<()> {
        let loci = entries.iter().zip(compared).map(|(entry, &key)| {
            let (Entry { id, name, product, .. }, none) = (*entry, Word::default());
            // A table has one word for a gene, which is worth keeping only if it was replaced.
            match (self.style, matching) {
                (Style::Annotation, _) => [id, name, product],
                (_, Matching::Families) if id.is_empty() => [name, none, product],
                _ if key == Some(self.words.get(name)) => [id, none, product],
                _ => [id, name, product],
            }
        });
        let bytes =
            loci.clone().map(|[id, name, product]| id.len() + name.len() + product.len()).sum();
        if bytes > 0 {
            let text = |word| self.words.get(word);
            let locus = |[id, name, product]: [Word; 3]| Locus {
                id: text(id),
                name: text(name),
                product: text(product),
            };
            genome.loci = Loci::of(loci.map(locus), bytes)?;
        }
        Ok(())
    }

    fn warn_of_strands(&self, source: &mut Source<'_>) -> Result<()> {
        let lines =
            self.entries.iter().filter(|entry| entry.strand.is_none()).map(|entry| entry.line);
        let Some(line) = lines.clone().min() else { return Ok(()) };
        note!(
            source,
            line,
            "{} with no strand, read as forward; conserved and same-sign intervals, and \
             clusters on the same strand (--same-strand), depend on strands",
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

fn makes(entry: &Entry) -> Makes {
    match entry.kind {
        Kind::Unknown => Makes::Unknown,
        Kind::Protein => Makes::Protein { bases: entry.coding_bases },
        Kind::Trna | Kind::Rrna => Makes::Rna,
    }
}

/// The id of each entry's gene, from its name or family if it has one.
fn gene_ids<'a>(
    source: &mut Source<'_>,
    entries: &[Entry],
    compared: impl Iterator<Item = Option<&'a str>>,
) -> Result<Vec<u32>> {
    let (mut ids, mut loner) = (with_capacity(entries.len())?, None);
    for (entry, key) in entries.iter().zip(compared) {
        ids.push(match (key, loner) {
            (Some(key), _) => source.gene_id(entry.line, key)?,
            (None, Some(id)) => id,
            (None, None) => *loner.insert(source.gene_id(entry.line, LONER)?),
        });
    }
    Ok(ids)
}
