//! The columns of each table.

use std::io::{self, Write};

use super::end_names;
use super::table::{Syntax, Table, write_json_text};
use crate::genome::{Genome, Strand};
use crate::intervals::{Comparison, Location, Matrix};
use crate::permutation::{Class, Interval, Node};
use crate::system::memory::try_collected;

const LOCATION_COLUMNS: [&str; 9] = [
    "genome",
    "genome_chromosome",
    "genome_first",
    "genome_last",
    "direction",
    "start",
    "end",
    "ids",
    "products",
];

/// What a table of intervals shows besides their ends and sizes.
#[non_exhaustive]
#[derive(Clone, Copy, Debug, Default)]
pub struct Details {
    /// A column of genes, as in `cox1+,trnS-`.
    pub genes: bool,
    /// A row for each genome, with the interval's place there and its genes' own ids and products.
    pub locate: bool,
}

/// Columns `chromosome first last size`, and those that `details` asks for.
pub fn intervals(
    out: impl Write,
    syntax: Syntax,
    comparison: &Comparison,
    intervals: impl Iterator<Item = Interval>,
    details: Details,
) -> io::Result<()> {
    let columns = ["chromosome", "first", "last", "size"].iter();
    let columns = columns
        .chain(["genes"].iter().filter(|_| details.genes))
        .chain(LOCATION_COLUMNS.iter().filter(|_| details.locate));
    let columns = try_collected(columns.copied().map(Ok))?;
    let genomes =
        &comparison.genomes()[..if details.locate { comparison.genomes().len() } else { 1 }];
    let mut table = Table::start(out, syntax, &columns)?;
    for interval in intervals {
        let (chromosome, [first, last]) =
            (comparison.chromosome(interval)?, end_names(comparison, interval)?);
        for (index, genome) in genomes.iter().enumerate() {
            [chromosome.name(), first, last].into_iter().try_for_each(|name| table.text(name))?;
            table.number(interval.len)?;
            if details.genes {
                let genes = comparison.genes(interval)?;
                table
                    .list(genes.map(|gene| (comparison.gene_name(gene), gene.strand().symbol())))?;
            }
            if details.locate {
                write_location(
                    &mut table,
                    comparison,
                    genome,
                    comparison.locate(interval, index)?,
                )?;
            }
        }
    }
    table.finish()
}

fn write_location(
    table: &mut Table<'_, impl Write>,
    comparison: &Comparison,
    genome: &Genome,
    location: Location<'_>,
) -> io::Result<()> {
    table.text(genome.name())?;
    table.text(location.chromosome.name())?;
    table.text(comparison.gene_name(location.first))?;
    table.text(comparison.gene_name(location.last))?;
    table.text(if location.direction == Strand::Forward { "forward" } else { "reverse" })?;
    table.optional(location.bases.map(|(start, _)| start), "")?;
    table.optional(location.bases.map(|(_, end)| end), "")?;
    // Without words, a row takes no time for each of its genes.
    let members = location.members().take(if genome.has_loci() { usize::MAX } else { 0 });
    let loci = members.map(|index| genome.locus(index));
    table.texts(loci.clone().map(|locus| locus.id), b',')?;
    table.texts(loci.map(|locus| locus.product), b';')
}

/// Columns `class count`.
pub fn counts(out: impl Write, syntax: Syntax, counts: &[(Class, u64)]) -> io::Result<()> {
    let mut table = Table::start(out, syntax, &["class", "count"])?;
    for &(class, count) in counts {
        table.text(class.name())?;
        table.number(count)?;
    }
    table.finish()
}

/// Columns `node parent kind first last size`, in pre-order.
pub fn tree(out: impl Write, syntax: Syntax, comparison: &Comparison) -> io::Result<()> {
    let nodes = comparison.tree()?;
    let mut table =
        Table::start(out, syntax, &["node", "parent", "kind", "first", "last", "size"])?;
    for (index, node) in nodes.into_iter().enumerate() {
        table.number(index)?;
        table.optional(Some(node.parent).filter(|&parent| parent != Node::NO_PARENT), "")?;
        table.text(node.kind.name())?;
        end_names(comparison, node.interval())?
            .into_iter()
            .try_for_each(|name| table.text(name))?;
        table.number(node.len)?;
    }
    table.finish()
}

/// In TSV, a column `genome` and one for each genome. In JSON, where a genome's name could clash
/// with a key, an object with `genomes` and rows of `values`.
pub fn matrix(mut out: impl Write, syntax: Syntax, matrix: &Matrix) -> io::Result<()> {
    if syntax == Syntax::Json {
        for (index, name) in matrix.names().enumerate() {
            out.write_all(if index == 0 { b"{\"genomes\":[" } else { b"," })?;
            write_json_text(&mut out, name)?;
        }
        let mut digits = itoa::Buffer::new();
        for row in 0..matrix.names().len() {
            out.write_all(if row == 0 { b"],\"values\":[\n" } else { b",\n" })?;
            for (column, value) in matrix.row(row).enumerate() {
                out.write_all(if column == 0 { b"[" } else { b"," })?;
                out.write_all(value.map_or("null", |value| digits.format(value)).as_bytes())?;
            }
            out.write_all(b"]")?;
        }
        return out.write_all(b"\n]}\n");
    }
    let columns = try_collected(["genome"].into_iter().chain(matrix.names()).map(Ok))?;
    let mut table = Table::start(out, syntax, &columns)?;
    for (row, name) in matrix.names().enumerate() {
        table.text(name)?;
        matrix.row(row).try_for_each(|value| table.optional(value, "NA"))?;
    }
    table.finish()
}
