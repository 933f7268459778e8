//! Why genomes share next to nothing: three mistakes in the input, each with its own evidence.

use crate::error::Result;
use crate::genome::{Gene, Genome, Names, Selection};
use crate::system::memory::{filled, zeroed};
use crate::system::text::{Text, text};

/// A sentence or two on the likely cause, with names from the input and a remedy, if the genomes
/// look like the rows of a transposed table, like contigs, or as if their ids never match.
pub(crate) fn why_unrelated(selection: &Selection) -> Result<Option<Text>> {
    let Selection { genomes, gene_names, .. } = selection;
    let name = |gene: Gene| gene_names.get(gene.id()).as_str();
    if rows_are_genes(selection)? {
        let (row, gene) = (genomes[0].name(), name(genomes[0].genes[0]));
        return text!(
            "Each genome seems to be a column of the table, but each row was read as one, such as \
             {row}, which holds {gene}. Transpose the table, so that each genome is a row"
        )
        .map(Some);
    }

    let holders = Holders::new(selection)?;
    let mut strangers = (1..genomes.len()).filter(|&later| holders.are_strangers(later));
    // Any large collection has a few fragments, and mending those alone would not help.
    if 20 * strangers.clone().count() < genomes.len() {
        return Ok(None);
    }
    if let Some(later) = strangers.clone().find(|&later| holders.are_parts(later)) {
        let (one, other) = (genomes[later - 1].name(), genomes[later].name());
        return text!(
            "{one} and {other} have different genes, which other genomes have too, so they seem \
             to be contigs or chromosomes of one genome. Give each genome a file of its own, and \
             read one genome per file (--genome-per file)"
        )
        .map(Some);
    }
    let Some(later) = strangers.next() else { return Ok(None) };
    let (one, other) = (&genomes[later - 1], &genomes[later]);
    let [gene, other_gene] = holders.examples(later, name);
    text!(
        "The gene names of {} and {} do not match: one has {gene} and the other {other_gene}. \
         Genes are compared by name, so spell them alike, ask for the standard names of \
         organelles (--names standard), or give a family table (--families). If the two are parts \
         of one genome, read one genome per file (--genome-per file)",
        one.name(),
        other.name()
    )
    .map(Some)
}

/// Whether the genomes are the rows of a table in which every column lists much the same genes. The
/// first column may have been taken for their names.
fn rows_are_genes(Selection { genomes, gene_names, .. }: &Selection) -> Result<bool> {
    let columns = genomes.iter().map(|genome| genome.genes.len()).max().unwrap_or(0);
    let is_full = |genome: &&Genome| genome.genes.len() == columns;
    let is_most = |count: usize| 4 * count >= 3 * genomes.len();
    if genomes.len() < 3 || 2 * genomes.iter().filter(is_full).count() < genomes.len() {
        return Ok(false);
    }
    let column = |index: usize| genomes.iter().filter_map(move |genome| genome.genes.get(index));
    let mut is_in_first = filled(false, gene_names.len())?;
    let distinct = column(0).filter(|gene| !std::mem::replace(&mut is_in_first[gene.id()], true));
    if !is_most(distinct.count()) {
        return Ok(false);
    }
    if is_most(column(1).filter(|gene| std::mem::take(&mut is_in_first[gene.id()])).count()) {
        return Ok(true);
    }
    let mut row_names = Names::default();
    for genome in genomes {
        row_names.intern(genome.name().trim_start_matches(['+', '-']))?;
    }
    let names_a_row = |gene: &&Gene| row_names.find(gene_names.get(gene.id()).as_str()).is_some();
    Ok(is_most(column(0).filter(names_a_row).count()))
}

/// Where each gene occurs. The methods judge genome `later` and the one before it.
struct Holders<'a> {
    genomes: &'a [Genome],
    /// By gene id: the first genome that has it, and the last.
    first: Vec<usize>,
    last: Vec<usize>,
    /// By genome: how many of its genes the one before it has too.
    inherited: Vec<usize>,
}

impl<'a> Holders<'a> {
    fn new(Selection { genomes, gene_names, .. }: &'a Selection) -> Result<Self> {
        let (mut first, mut last) =
            (filled(usize::MAX, gene_names.len())?, filled(usize::MAX, gene_names.len())?);
        let mut inherited = zeroed(genomes.len())?;
        for (index, genome) in genomes.iter().enumerate() {
            for id in genome.genes.iter().map(|gene| gene.id()) {
                inherited[index] += usize::from(index > 0 && last[id] == index - 1);
                (first[id], last[id]) = (first[id].min(index), index);
            }
        }
        Ok(Self { genomes, first, last, inherited })
    }

    /// They share no gene, but for the odd repeat or stock name.
    fn are_strangers(&self, later: usize) -> bool {
        let smaller = self.genomes[later - 1].genes.len().min(self.genomes[later].genes.len());
        10 * self.inherited[later] < smaller
    }

    /// The genes of both recur, and not only on their own side: that would be two sources of ids.
    fn are_parts(&self, later: usize) -> bool {
        let mostly = |index: usize, test: &dyn Fn(usize) -> bool| {
            let genes = &self.genomes[index].genes;
            2 * genes.iter().filter(|gene| test(gene.id())).count() >= genes.len()
        };
        let recurs = |id: usize| self.first[id] != self.last[id];
        mostly(later - 1, &recurs)
            && mostly(later, &recurs)
            && (mostly(later - 1, &|id| self.last[id] > later)
                || mostly(later, &|id| self.first[id] < later - 1))
    }

    /// A name from each that differ; if possible two that differ only by a prefix or a suffix.
    fn examples<'n>(&self, later: usize, name: impl Fn(Gene) -> &'n str) -> [&'n str; 2] {
        let names = |index: usize| self.genomes[index].genes.iter().map(|&gene| name(gene));
        let one = names(later - 1).next().expect("a chosen genome has genes");
        let others = || names(later).filter(|&other| other != one);
        let extends = |long: &str, short: &str| {
            let parts = |letter: char| !letter.is_alphanumeric();
            long.strip_prefix(short).is_some_and(|rest| rest.starts_with(parts))
                || long.strip_suffix(short).is_some_and(|rest| rest.ends_with(parts))
        };
        let alike = others().find(|other| extends(one, other) || extends(other, one));
        [one, alike.or_else(|| others().next()).unwrap_or(one)]
    }
}
