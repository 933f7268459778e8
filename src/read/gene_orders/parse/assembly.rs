//! Makes genomes and chromosomes of names and lines of genes.

use super::gene_list::{GeneLists, Stop};
use crate::error::Result;
use crate::genome::{Gene, Genome, Topology};
use crate::read::gene_orders::evidence::look::{is_plain_word, stray_word};
use crate::read::gene_orders::evidence::notation::{Label, Notation, names_a_sequence};
use crate::read::gene_orders::evidence::rows::is_remark;
use crate::read::gene_orders::evidence::sample::words;
use crate::read::source::{Source, excerpt, fault, note};
use crate::read::text::escape::unescaped;
use crate::read::text::lines::{Line, raw_lines};
use crate::read::text::values::most;
use crate::system::memory::{TryGrow, copied};
use crate::system::shared::SharedVec;
use crate::system::text::{Text, text};

/// How many comments are kept, to see in the end whether they hold genes.
const MOST_DOUBTFUL_COMMENTS: usize = 64;

pub(in crate::read) struct Assembly {
    lists: GeneLists,
    /// The last is still being read.
    genomes: Vec<Genome>,
    /// The line where that one starts.
    start: usize,
    /// Each genome grows in this vector, and is then copied to just the room that it needs.
    growing: SharedVec<Gene>,
    chromosome: OpenChromosome,
    /// The latest label of this genome.
    label: Option<Text>,
    /// The first line that may have been joined wrongly to the one before.
    joined: Option<usize>,
    /// Comments whose mark has no space after it, with their lines.
    doubtful_comments: Vec<(usize, Text)>,
    warned_of_remark: bool,
}

/// The chromosome that is being read.
#[derive(Default)]
struct OpenChromosome {
    name: Option<Text>,
    is_circle: bool,
    lines: usize,
    second_line: usize,
}

impl Assembly {
    pub(in crate::read) fn new(notation: Notation) -> Result<Self> {
        Ok(Self {
            lists: GeneLists::new(notation)?,
            genomes: Vec::new(),
            start: 0,
            growing: SharedVec::default(),
            chromosome: OpenChromosome::default(),
            label: None,
            joined: None,
            doubtful_comments: Vec::new(),
            warned_of_remark: false,
        })
    }

    pub(in crate::read) fn has_started(&self) -> bool {
        !self.genomes.is_empty()
    }

    /// With an empty name, the genome gets the file's and a number.
    pub(in crate::read) fn start_genome(
        &mut self,
        source: &mut Source<'_>,
        line: usize,
        name: &str,
    ) -> Result<()> {
        self.end_genome(source)?;
        let genome = match name {
            "" => Genome::new(&text!("{}_{}", source.stem(), self.genomes.len() + 1)?),
            _ => Genome::new(name),
        };
        let mut genome = source.at(line, genome)?;
        genome.reading.lacks_topology = true;
        genome.genes = std::mem::take(&mut self.growing);
        (self.start, self.chromosome, self.label) = (line, OpenChromosome::default(), None);
        self.genomes.try_push(genome)
    }

    /// Reads a line of genes or a comment.
    pub(in crate::read) fn read(&mut self, source: &mut Source<'_>, line: Line<'_>) -> Result<()> {
        if let Some(comment) = line.comment() {
            self.follow_comment(source, line.number, comment)?;
            self.keep_if_doubtful(line.number, comment)
        } else if self.lists.notation.is_stored || !is_remark(line) {
            self.read_genes(source, line)
        } else if !std::mem::replace(&mut self.warned_of_remark, true) {
            note!(
                source,
                line.number,
                "lines such as {} were skipped as comments",
                excerpt(line.text)
            )
        } else {
            Ok(())
        }
    }

    /// Reads a cell, whose line breaks are no more than spaces.
    pub(in crate::read) fn read_cell(
        &mut self,
        source: &mut Source<'_>,
        cell: Line<'_>,
    ) -> Result<()> {
        for Line { number, text } in raw_lines(cell.text) {
            let number = cell.number + number - 1;
            self.chromosome.lines = 0;
            self.read_genes(source, Line { number, text: text.trim_ascii() })?;
        }
        Ok(())
    }

    pub(in crate::read) fn finish(mut self, source: &mut Source<'_>) -> Result<Vec<Genome>> {
        self.end_genome(source)?;
        if let Some(line) = self.joined {
            note!(
                source,
                line,
                "lines with no $ or @ after them were joined into one chromosome; if each line is \
                 one, read a chromosome per line (--chromosome-per-line)"
            )?;
        }
        let holds_genes = |(_, comment): &&(usize, Text)| {
            words(comment).nth(1).is_some()
                && most(words(comment), |word| source.genes.find(word).is_some())
        };
        if let Some((line, comment)) = self.doubtful_comments.iter().find(holds_genes) {
            note!(source, *line, "{} holds genes, but was skipped as a comment", excerpt(comment))?;
        }
        if let Some(word) = stray_word(source.genes).filter(|_| !self.lists.notation.is_stored) {
            let word = Text::new(word)?;
            note!(
                source,
                None,
                "{} was read as a gene, but looks like prose; # starts a comment",
                excerpt(&word)
            )?;
        }
        Ok(self.genomes)
    }

    fn keep_if_doubtful(&mut self, line: usize, comment: &str) -> Result<()> {
        if comment.starts_with([' ', '\t', '#', '>'])
            || self.doubtful_comments.len() == MOST_DOUBTFUL_COMMENTS
        {
            return Ok(());
        }
        self.doubtful_comments
            .try_push((line, Text::new(&comment[..comment.floor_char_boundary(256)])?))
    }

    /// GRIMM-Synteny writes `# Chromosome X` before each. Where nothing else ends chromosomes, so
    /// do comments such as `# chr2` and `# scaffold 7, reversed`, but no remark such as
    /// `# contig order checked`.
    fn follow_comment(
        &mut self,
        source: &mut Source<'_>,
        line: usize,
        comment: &str,
    ) -> Result<()> {
        let Notation { has_terminators, is_stored, .. } = self.lists.notation;
        let mut words = comment.split([' ', '\t', ',', ';', '"']).filter(|word| !word.is_empty());
        let (first, second) = (words.next().unwrap_or(""), words.next());
        let name =
            second.filter(|_| first.eq_ignore_ascii_case("chromosome") && words.next().is_none());
        let is_remark = first.chars().all(char::is_alphabetic) && second.is_some_and(is_plain_word);
        if name.is_some() || (names_a_sequence(first) && !is_remark && !has_terminators) {
            self.end_chromosome(source, line, None)?;
        }
        if let Some(name) = name {
            self.chromosome.name =
                Some(if is_stored { unescaped(name)? } else { Text::new(name)? });
        }
        Ok(())
    }

    fn read_genes(&mut self, source: &mut Source<'_>, mut line: Line<'_>) -> Result<()> {
        let notation = &self.lists.notation;
        if let Some(label) = notation.label
            && let Some((word, rest)) = notation.split_label(label, line.text)
        {
            line.text = rest;
            self.follow_label(source, line.number, label, word)?;
        }
        while let Some(genome) = self.genomes.last_mut() {
            let before = genome.genes.len();
            let stop = self.lists.read(source, genome.genes.to_mut()?, line)?;
            if genome.genes.len() > before {
                self.chromosome.lines += 1;
                if self.chromosome.lines == 2 {
                    self.chromosome.second_line = line.number;
                }
            }
            match stop {
                Stop::Terminator(topology, rest) => {
                    self.end_chromosome(source, line.number, Some(topology))?;
                    line.text = rest;
                    continue;
                }
                Stop::Comment(comment) => {
                    self.keep_if_doubtful(line.number, comment.trim_start_matches(['#', '/']))?
                }
                Stop::EndOfLine => {}
            }
            break;
        }
        if source.options.chromosome_per_line {
            self.end_chromosome(source, line.number, None)?;
        }
        Ok(())
    }

    /// Each label starts a chromosome, but a number. It is the chromosome's name, unless it only
    /// repeats the one before.
    fn follow_label(
        &mut self,
        source: &mut Source<'_>,
        line: usize,
        label: Label,
        word: &str,
    ) -> Result<()> {
        if label != Label::Number {
            self.end_chromosome(source, line, None)?;
        }
        if label == Label::Topology {
            self.chromosome.is_circle = word == "c";
        } else if label != Label::Number && self.label.as_deref() != Some(word) {
            (self.chromosome.name, self.label) = (Some(Text::new(word)?), Some(Text::new(word)?));
        }
        Ok(())
    }

    /// `terminator` is the topology that the file gave, if it did.
    fn end_chromosome(
        &mut self,
        source: &Source<'_>,
        line: usize,
        terminator: Option<Topology>,
    ) -> Result<()> {
        let Some(genome) =
            self.genomes.last_mut().filter(|genome| !genome.loose_genes().is_empty())
        else {
            return Ok(());
        };
        let OpenChromosome { name, is_circle, lines, second_line } =
            std::mem::take(&mut self.chromosome);
        let topology = terminator.or(is_circle.then_some(Topology::Circular));
        genome.reading.lacks_topology &= topology.is_none();
        // One gene a line is a list, not a chromosome for each.
        if topology.is_none() && (2..genome.loose_genes().len()).contains(&lines) {
            self.joined.get_or_insert(second_line);
        }
        source
            .at(line, genome.end_chromosome(name.as_deref(), topology.unwrap_or(Topology::Linear)))
    }

    fn end_genome(&mut self, source: &Source<'_>) -> Result<()> {
        self.end_chromosome(source, self.start, None)?;
        let Some(genome) = self.genomes.last_mut() else { return Ok(()) };
        if genome.genes.is_empty() {
            let name = genome.name();
            return Err(fault!(source, self.start, "genome {name} has no genes after its name"));
        }
        let fitted = SharedVec::new(copied(&genome.genes)?)?;
        self.growing = std::mem::replace(&mut genome.genes, fitted);
        self.growing.to_mut().map(Vec::clear)
    }
}
