//! What was read: a table of genes, gene orders, and a census. The first two read back.

use std::fmt::{self, Display};
use std::io::{self, Write};

use super::table::{Syntax, Table};
use crate::error::Result;
use crate::genome::{
    Chromosome, Gene, Genome, GenomeSet, Names, Options, Protein, Selection, Strand, Topology,
    describe, describe_reading,
};
use crate::read::{STORED_MARK, escaped};
use crate::system::memory::{TryGrow, filled, try_collected};
use crate::system::text::{Text, counted, text};

const COLUMNS: [&str; 9] =
    ["genome", "chromosome", "gene", "strand", "start", "end", "id", "product", "topology"];

/// The chosen genomes with all their genes, as a comparison would get them.
pub struct Inventory {
    selection: Selection,
    summary: Text,
}

impl Inventory {
    /// Of the options, only those that choose genomes and their topology matter.
    pub fn new(set: &GenomeSet, options: &Options<'_>) -> Result<Self> {
        let selection = Selection::of(set, options, proteins_of(set.genomes()).next().is_none())?;
        let genomes = &selection.genomes;
        let genes = counted(genomes.iter().map(|genome| genome.genes.len()).sum(), "gene");
        let proteins = fmt::from_fn(|out| match proteins_of(genomes).count() {
            0 => Ok(()),
            count => write!(out, ", {}", counted(count, "protein")),
        });
        let summary =
            text!("{}, {genes}{proteins}{}", describe(genomes), describe_reading(genomes))?;
        Ok(Self { selection, summary })
    }

    /// What was assumed or passed over while reading and choosing.
    pub fn warnings(&self) -> impl ExactSizeIterator<Item = &str> {
        self.selection.warnings.iter().map(|warning| &**warning)
    }

    /// A few lines on what was read.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// The chosen genomes.
    pub fn genomes(&self) -> &[Genome] {
        &self.selection.genomes
    }

    /// Those of all their genes, if they were read with proteins.
    pub fn proteins(&self) -> impl Iterator<Item = Protein<'_>> {
        proteins_of(self.genomes())
    }

    pub(super) fn name(&self, gene: Gene) -> &str {
        self.selection.gene_names.get(gene.id()).as_str()
    }
}

fn proteins_of(genomes: &[Genome]) -> impl Iterator<Item = Protein<'_>> {
    genomes.iter().flat_map(|genome| &genome.proteins).filter_map(|gene| gene.protein())
}

/// A row for each copy of a gene. As TSV, it reads back as the same genomes.
pub fn genes(mut out: impl Write, syntax: Syntax, inventory: &Inventory) -> io::Result<()> {
    if syntax == Syntax::Json {
        return genes_as_json(out, inventory);
    }
    COLUMNS.iter().zip(1..).try_for_each(|(name, count)| {
        write!(out, "{name}{}", if count < COLUMNS.len() { '\t' } else { '\n' })
    })?;
    for genome in &inventory.selection.genomes {
        for (chromosome, name) in genome.chromosomes.iter().zip(distinct_names(genome)?) {
            let place = text!("{}\t{}", cell(&genome.name), cell(&name))?;
            for index in chromosome.genes() {
                let (gene, locus) =
                    (cell(inventory.name(genome.genes[index])), genome.locus(index));
                write!(out, "{place}\t{gene}\t{}\t", strand(genome, index))?;
                match genome.extents.get(index) {
                    Some(extent) => write!(out, "{}\t{}", extent.start, extent.end)?,
                    None => out.write_all(b"\t")?,
                }
                writeln!(
                    out,
                    "\t{}\t{}\t{}",
                    cell(locus.id),
                    cell(locus.product),
                    topology(chromosome)
                )?;
            }
        }
    }
    Ok(())
}

fn genes_as_json(out: impl Write, inventory: &Inventory) -> io::Result<()> {
    let mut table = Table::start(out, Syntax::Json, &COLUMNS)?;
    for genome in &inventory.selection.genomes {
        for (chromosome, name) in genome.chromosomes.iter().zip(distinct_names(genome)?) {
            for index in chromosome.genes() {
                let (extent, locus) = (genome.extents.get(index), genome.locus(index));
                let before = [
                    &genome.name,
                    &name,
                    inventory.name(genome.genes[index]),
                    strand(genome, index),
                ];
                before.into_iter().try_for_each(|text| table.text(text))?;
                table.optional(extent.map(|extent| extent.start), "")?;
                table.optional(extent.map(|extent| extent.end), "")?;
                [locus.id, locus.product, topology(chromosome)]
                    .into_iter()
                    .try_for_each(|text| table.text(text))?;
            }
        }
    }
    table.finish()
}

/// `>name` and a line for each chromosome. It reads back as the same genomes, without coordinates.
pub fn gene_orders(mut out: impl Write, inventory: &Inventory) -> io::Result<()> {
    writeln!(out, "{STORED_MARK}")?;
    for genome in &inventory.selection.genomes {
        writeln!(out, ">{}", header(&genome.name))?;
        for (chromosome, number) in genome.chromosomes.iter().zip(1usize..) {
            if *chromosome.name != *itoa::Buffer::new().format(number) {
                writeln!(
                    out,
                    "# Chromosome {}",
                    escaped(&chromosome.name, |_, letter| " ,;\"".contains(letter))
                )?;
            }
            for &gene in &genome.genes[chromosome.genes()] {
                let sign = if gene.strand() == Strand::Reverse { "-" } else { "" };
                write!(out, "{sign}{} ", word(inventory.name(gene)))?;
            }
            writeln!(out, "{}", if chromosome.topology == Topology::Circular { '@' } else { '$' })?;
        }
    }
    Ok(())
}

/// A row for each gene: how many genomes have it, how many more than once, and which lack it.
pub fn census(out: impl Write, syntax: Syntax, inventory: &Inventory) -> io::Result<()> {
    let Selection { genomes, gene_names, .. } = &inventory.selection;
    // Each copy, as the rank at which its gene is first met and its genome.
    let (mut ranks, mut met, mut copies) =
        (filled(None, gene_names.len())?, Vec::new(), Vec::new());
    for (genome, index) in genomes.iter().zip(0u32..) {
        for &gene in genome.genes() {
            let rank = *ranks[gene.id()].get_or_insert(met.len() as u32);
            if rank as usize == met.len() {
                met.try_push(gene)?;
            }
            copies.try_push((rank, index))?;
        }
    }
    copies.sort_unstable();

    let mut table = Table::start(out, syntax, &["gene", "genomes", "doubled_in", "missing_from"])?;
    let mut holds = filled(false, genomes.len())?;
    for (gene, copies) in met.into_iter().zip(copies.chunk_by(|one, other| one.0 == other.0)) {
        let holders = copies.chunk_by(|one, other| one == other);
        holds.fill(false);
        copies.iter().for_each(|&(_, genome)| holds[genome as usize] = true);
        table.text(inventory.name(gene))?;
        table.number(holders.clone().count())?;
        table.number(holders.filter(|copies| copies.len() > 1).count())?;
        let lacking = genomes.iter().zip(&holds).filter(|(_, holds)| !**holds);
        table.texts(lacking.map(|(genome, _)| genome.name()), b',')?;
    }
    table.finish()
}

fn strand(genome: &Genome, index: usize) -> &'static str {
    match genome.genes[index].strand() {
        Strand::Reverse => "-",
        Strand::Forward if genome.reading.lacks_strands => ".",
        Strand::Forward => "+",
    }
}

fn topology(chromosome: &Chromosome) -> &'static str {
    if chromosome.topology == Topology::Circular { "circular" } else { "linear" }
}

/// A table tells chromosomes apart only by name, so a repeated one gets `#` and its number.
fn distinct_names(genome: &Genome) -> Result<Vec<Text>> {
    let mut taken = Names::default();
    try_collected(genome.chromosomes.iter().zip(1..).map(|(chromosome, number)| {
        let mut name = Text::new(&chromosome.name)?;
        while taken.find(&name).is_some() {
            name = text!("{name}#{number}")?;
        }
        taken.intern(&name).map(|_| name)
    }))
}

/// It starts with no mark of a formula, a comment or a header, and is not all punctuation.
pub(super) fn cell(text: &str) -> impl Display {
    escaped(text, move |at, letter| match letter {
        '"' => true,
        ' ' => at == 0 || at + 1 == text.len(),
        '(' | '[' => false,
        _ => at == 0 && letter.is_ascii_punctuation(),
    })
}

fn header(name: &str) -> impl Display {
    escaped(name, move |at, letter| match letter {
        '#' | '/' => name[..at].ends_with(' '),
        ' ' | ',' | ';' | '"' => at == 0 || at + 1 == name.len(),
        _ => false,
    })
}

/// A gene, with no mark that could end it. Brackets stay only as in `trnL(CUN)`.
fn word(name: &str) -> impl Display {
    let is_bare = |part: &str| !part.contains(['(', ')']);
    let keeps_brackets = name.split_once('(').is_some_and(|(before, rest)| {
        rest.split_once(')').is_some_and(|(inside, after)| {
            !before.is_empty()
                && is_bare(before)
                && inside.chars().all(char::is_alphanumeric)
                && is_bare(after)
        })
    });
    escaped(name, move |at, letter| match letter {
        '_' | '.' | ':' | '-' | '\'' | '*' => at == 0,
        '(' | ')' => !keeps_brackets,
        _ => letter == ' ' || letter.is_ascii_punctuation(),
    })
}
