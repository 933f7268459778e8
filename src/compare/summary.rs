//! The words that tell people what a comparison read, kept, dropped and assumed.

use std::fmt::{self, Display, Formatter};

use crate::compare::comparison::{Comparison, Dropped};
use crate::genome::{Topology, Unshared, describe, describe_reading};
use crate::system::text::{counted, listed};

/// How many genes a line names.
const EXAMPLES: usize = 5;

/// `loss` is the line on the genomes that cost many genes.
pub(super) fn summarize(
    comparison: &Comparison,
    loss: Option<&str>,
    out: &mut Formatter<'_>,
) -> fmt::Result {
    let genomes = comparison.genomes();
    write!(out, "{}; the reference is {}", describe(genomes), genomes[0].name())?;
    writeln!(out, "{}", describe_reading(genomes))?;
    write!(out, "kept {} that every genome has once", counted(comparison.kept().len(), "gene"))?;
    let missing = comparison.dropped().filter(|gene| gene.doubled_in == 0);
    write_dropped(out, "missing from some genome", missing)?;
    write_dropped(
        out,
        "doubled in some genome",
        comparison.dropped().filter(|gene| gene.doubled_in > 0),
    )?;
    loss.iter().try_for_each(|loss| write!(out, "\n{loss}"))?;
    if comparison.selection.rules.unshared == Unshared::Break && !comparison.dropped.is_empty() {
        write!(out, "\na dropped gene ends an interval")?;
    }
    if genomes.iter().any(|genome| genome.circles() > 0) {
        write_openings(comparison, out)?;
    }
    Ok(())
}

fn write_dropped<'a>(
    out: &mut Formatter<'_>,
    cause: &str,
    genes: impl Iterator<Item = Dropped<'a>> + Clone,
) -> fmt::Result {
    match genes.clone().count() {
        0 => Ok(()),
        count => write!(
            out,
            "\ndropped {} {cause}: {}",
            counted(count, "gene"),
            examples(genes.map(|gene| gene.name))
        ),
    }
}

fn write_openings(comparison: &Comparison, out: &mut Formatter<'_>) -> fmt::Result {
    if let Some(anchor) = comparison.selection.rules.anchor {
        return write!(
            out,
            "\ncircles open at {} for every class",
            comparison.selection.gene_names.get(anchor)
        );
    }
    let openings = comparison.genomes().iter().flat_map(|genome| {
        let circles = genome.chromosomes.iter().filter(|each| each.topology == Topology::Circular);
        circles.filter_map(|circle| {
            let genes = genome.genes[circle.genes()].iter();
            // A genome's only chromosome has every kept gene.
            match genome.chromosomes.len() {
                1 => Some(0),
                _ => genes.filter_map(|&gene| comparison.position(gene)).min(),
            }
        })
    });
    // The few earliest, without a set to allocate.
    let mut earliest = [usize::MAX; EXAMPLES + 1];
    for position in openings {
        if let Err(at @ ..=EXAMPLES) = earliest.binary_search(&position) {
            earliest[at..].rotate_right(1);
            earliest[at] = position;
        }
    }
    let genes = earliest.iter().filter_map(|&position| comparison.kept().get(position));
    if genes.clone().next().is_none() {
        return Ok(());
    }
    let names = examples(genes.map(|&gene| comparison.gene_name(gene)));
    write!(
        out,
        "\ncommon and same-sign intervals are arcs; for other classes and the tree, \
         circles open at {names}"
    )
}

/// The first few names, and dots if there are more.
pub(crate) fn examples<'a>(names: impl Iterator<Item = &'a str> + Clone) -> impl Display {
    let more = names.clone().nth(EXAMPLES).map(|_| "...");
    listed(names.take(EXAMPLES).chain(more))
}
