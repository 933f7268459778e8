//! The words that tell people what a comparison read, kept, dropped and assumed.

use std::fmt::{self, Display, Formatter};

use crate::error::Result;
use crate::genome::{Selection, Topology, Unshared, describe, describe_reading};
use crate::intervals::content::census::Occurrence;
use crate::intervals::content::losses;
use crate::intervals::content::shared::SharedGenes;
use crate::system::text::{Text, counted, listed, text};

/// How many genes a line names.
const EXAMPLES: usize = 5;

pub(super) fn summarize(
    selection: &Selection,
    shared: &SharedGenes,
    dropped: &[Occurrence],
) -> Result<Text> {
    let (genomes, kept) = (&selection.genomes, shared.genes().len());
    let loss = losses::if_heavy(selection, kept, dropped)?;
    let lines = fmt::from_fn(|out| {
        write!(out, "{}; the reference is {}", describe(genomes), genomes[0].name())?;
        writeln!(out, "{}", describe_reading(genomes))?;
        write!(out, "kept {} that every genome has once", counted(kept, "gene"))?;
        for (cause, is_doubled) in [("missing from", false), ("doubled in", true)] {
            let genes = dropped.iter().filter(|gene| (gene.doubled_in > 0) == is_doubled);
            let names = genes.map(|gene| selection.gene_names.get(gene.id).as_str());
            if let count @ 1.. = names.clone().count() {
                write!(
                    out,
                    "\ndropped {} {cause} some genome: {}",
                    counted(count, "gene"),
                    examples(names)
                )?;
            }
        }
        loss.iter().try_for_each(|loss| write!(out, "\n{loss}"))?;
        if selection.rules.unshared == Unshared::Break && !dropped.is_empty() {
            write!(out, "\na dropped gene ends an interval")?;
        }
        if genomes.iter().any(|genome| genome.circles() > 0) {
            write_openings(selection, shared, out)?;
        }
        Ok(())
    });
    text!("{lines}")
}

fn write_openings(
    selection: &Selection,
    shared: &SharedGenes,
    out: &mut Formatter<'_>,
) -> fmt::Result {
    let name = |id: usize| selection.gene_names.get(id).as_str();
    if let Some(anchor) = selection.rules.anchor {
        return write!(out, "\ncircles open at {} for every class", name(anchor));
    }
    let openings = selection.genomes.iter().flat_map(|genome| {
        let circles = genome.chromosomes.iter().filter(|each| each.topology == Topology::Circular);
        circles.filter_map(|circle| {
            let genes = genome.genes[circle.genes()].iter();
            // A genome's only chromosome has every kept gene.
            match genome.chromosomes.len() {
                1 => Some(0),
                _ => genes.filter_map(|gene| shared.position(gene.id())).min(),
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
    let genes = earliest.iter().filter_map(|&position| shared.genes().get(position));
    if genes.clone().next().is_none() {
        return Ok(());
    }
    let names = examples(genes.map(|gene| name(gene.id())));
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
