//! Makes genomes of names and lines of genes. The quirks that only a whole file shows are settled
//! here: row labels, and semicolons between genes.

use super::gene_list::GeneLists;
use super::vocabulary::words;
use crate::error::Result;
use crate::formats::read::source::{Line, Source, fault, is_number, note};
use crate::genome::{Gene, Genome, Topology};
use crate::system::memory::TryGrow;
use crate::system::text::text;

#[derive(Clone, Copy)]
pub(super) enum Record<'a> {
    /// A genome starts on this line. If its name is empty, it gets the file's and a number.
    Genome(usize, &'a str),
    /// The name of the next chromosome.
    Chromosome(&'a str),
    Genes(Line<'a>),
}

/// What starts a row and is no gene.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Label {
    /// A name before numbered genes. It names a chromosome.
    Name,
    /// A number before named genes, such as a frequency.
    Number,
}

impl Label {
    fn of(word: &str) -> Self {
        if is_number(word) { Self::Number } else { Self::Name }
    }
}

/// `records` starts with a genome, and comes from a text of `bytes` bytes.
pub(super) fn read<'a>(
    source: &mut Source<'_>,
    bytes: usize,
    records: impl Iterator<Item = Record<'a>> + Clone,
) -> Result<Vec<Genome>> {
    let mut rows = records.clone().filter_map(|record| match record {
        Record::Genes(line) => Some(line),
        _ => None,
    });
    let semicolons_separate = are_separated_by_semicolons(rows.clone());
    if semicolons_separate {
        note!(source, None, "semicolons were read as separating genes, not chromosomes")?;
    }
    let assembly = |label| Assembly {
        lists: GeneLists::new(bytes, semicolons_separate),
        label,
        genomes: Vec::new(),
        start: 0,
    };

    // The first row suggests a kind of label, and the other rows may prove it to be a gene.
    if let Some(row) = rows.next()
        && let Some((first, rest)) = assembly(None).split_label(row.text)
        && words(rest).next().is_some_and(|second| Label::of(second) != Label::of(first))
    {
        let warnings = source.warnings.len();
        if let Some(genomes) = assembly(Some(Label::of(first))).run(source, records.clone())? {
            note!(
                source,
                row.number,
                "skipped row labels such as {first:?}; +{first} would be a gene"
            )?;
            return Ok(genomes);
        }
        source.warnings.truncate(warnings);
    }
    Ok(assembly(None).run(source, records)?.unwrap_or_default())
}

/// As ends of chromosomes they would leave every gene alone on its own.
fn are_separated_by_semicolons<'a>(mut rows: impl Iterator<Item = Line<'a>> + Clone) -> bool {
    let has_several = |text: &str| words(text).nth(1).is_some();
    !rows.clone().any(|row| row.text.split(';').any(has_several))
        && rows.any(|row| has_several(row.text))
}

struct Assembly<'a> {
    lists: GeneLists<'a>,
    /// The kind of first word that is skipped.
    label: Option<Label>,
    /// The last is still being read.
    genomes: Vec<Genome>,
    /// The line where that one starts.
    start: usize,
}

impl<'a> Assembly<'a> {
    /// `None` if a gene turns up that is of the label's kind.
    fn run(
        mut self,
        source: &mut Source<'_>,
        records: impl Iterator<Item = Record<'a>>,
    ) -> Result<Option<Vec<Genome>>> {
        for record in records {
            match record {
                Record::Genome(line, name) => self.start_genome(source, line, name)?,
                Record::Chromosome(name) => self.name_chromosome(name),
                Record::Genes(line) => self.read_row(source, line)?,
            }
            if self.label.is_some() && self.lists.is_mixed() {
                return Ok(None);
            }
        }
        self.end_genome(source)?;
        Ok(Some(self.genomes))
    }

    fn start_genome(&mut self, source: &mut Source<'_>, line: usize, name: &str) -> Result<()> {
        self.end_genome(source)?;
        let genome = match name {
            "" => Genome::new(&text!("{}_{}", source.stem(), self.genomes.len() + 1)?),
            _ => Genome::new(name),
        };
        (self.start, self.lists.chromosome) = (line, None);
        self.genomes.try_push(source.at(line, genome)?)
    }

    /// A comment names a chromosome, but does not end the one before.
    fn name_chromosome(&mut self, name: &'a str) {
        if self.genomes.last().is_some_and(|genome| genome.loose_genes().is_empty()) {
            self.lists.chromosome = Some(name);
        }
    }

    fn read_row(&mut self, source: &mut Source<'_>, mut line: Line<'a>) -> Result<()> {
        let labelled = self.label.and_then(|label| {
            self.split_label(line.text).filter(|(first, _)| Label::of(first) == label)
        });
        let Some(genome) = self.genomes.last_mut() else { return Ok(()) };
        if let Some((first, rest)) = labelled {
            line.text = rest;
            if self.label == Some(Label::Name) && self.lists.chromosome != Some(first) {
                source.at(line.number, self.lists.end_chromosome(genome, Topology::Linear))?;
                self.lists.chromosome = Some(first);
            }
        }
        self.lists.read(source, genome, line)
    }

    fn end_genome(&mut self, source: &mut Source<'_>) -> Result<()> {
        let Some((genome, earlier)) = self.genomes.split_last_mut() else { return Ok(()) };
        source.at(self.start, self.lists.end_chromosome(genome, Topology::Linear))?;
        if genome.genes.is_empty() {
            let name = genome.name();
            return Err(fault!(source, self.start, "genome {name} has no genes after its name"));
        }
        let ends_in_sign =
            |gene: &Gene| source.genes.list().get(gene.id()).as_str().ends_with(['+', '-']);
        if earlier.is_empty() && genome.genes.iter().all(ends_in_sign) {
            note!(source, self.start, "these signs are part of names; write strands before genes")?;
        }
        Ok(())
    }

    /// The first word of a row, if it has no sign or bracket and a separator follows it; and the rest.
    fn split_label(&self, row: &'a str) -> Option<(&'a str, &'a str)> {
        let row = row.trim_start_matches('"');
        let first = words(row).next().filter(|first| !first.contains(['(', '[']))?;
        let rest = row.strip_prefix(first)?;
        self.lists.separates(rest.bytes().next()?).then_some((first, rest))
    }
}
