//! The lines of a summary that say how genomes were read.

use std::fmt::{self, Display, Formatter};

use super::model::Genome;
use super::reading::{Matching, Unit};
use crate::system::text::counted;

/// Zero or more lines, each after a line feed.
pub(crate) fn describe_reading(genomes: &[Genome]) -> impl Display {
    fmt::from_fn(move |out| {
        folders(out, genomes)?;
        units(out, genomes)?;
        names(out, genomes)?;
        families(out, genomes)
    })
}

fn folders(out: &mut Formatter<'_>, genomes: &[Genome]) -> fmt::Result {
    let runs = genomes.chunk_by(|one, other| *one.folder_note == *other.folder_note);
    let notes = runs.map(|run| str::from_utf8(&run[0].folder_note).expect("a note is UTF-8"));
    notes.filter(|note| !note.is_empty()).try_for_each(|note| write!(out, "\n{note}"))
}

fn units(out: &mut Formatter<'_>, genomes: &[Genome]) -> fmt::Result {
    for (unit, rule) in [
        (Unit::File, "a whole file"),
        (Unit::Record, "one record of a file"),
        (Unit::Rows, "named by a table's genome column"),
    ] {
        match genomes.iter().filter(|genome| genome.reading.unit == Some(unit)).count() {
            0 => {}
            count if count == genomes.len() => write!(out, "\neach genome is {rule}")?,
            1 => write!(out, "\n1 genome is {rule}")?,
            count => write!(out, "\n{count} genomes are each {rule}")?,
        }
    }
    Ok(())
}

fn names(out: &mut Formatter<'_>, genomes: &[Genome]) -> fmt::Result {
    let standard = genomes.iter().filter(|each| each.reading.matching == Matching::StandardNames);
    if let count @ 1.. = standard.count() {
        write!(out, "\norganelle genes have standard names in {}", counted(count, "genome"))?;
    }
    let by_name = genomes.iter().filter(|genome| {
        genome.reading.matching != Matching::Families && genome.proteins.is_empty()
    });
    match by_name.map(|genome| genome.reading.unmatched).sum() {
        0 => Ok(()),
        count => write!(
            out,
            "\n{} without a name can match no other; a family table (--families) matches genes by id",
            counted(count, "gene")
        ),
    }
}

fn families(out: &mut Formatter<'_>, genomes: &[Genome]) -> fmt::Result {
    let linked = |genome: &Genome| genome.genes.len() - genome.reading.unmatched;
    let share = |genome: &Genome| linked(genome) as f64 / genome.genes.len() as f64;
    let genomes = genomes.iter().filter(|genome| genome.reading.matching == Matching::Families);
    let Some(worst) = genomes.clone().min_by(|one, other| share(one).total_cmp(&share(other)))
    else {
        return Ok(());
    };
    let all = genomes.clone().map(|genome| genome.genes.len()).sum();
    let found = genomes.map(linked).sum();
    write!(out, "\n{found} of {all} genes ({}) are linked to families", percent(found, all))?;
    if found < all {
        let least = percent(linked(worst), worst.genes.len());
        write!(out, "; the worst genome is {}, with {least}", worst.name)?;
    }
    Ok(())
}

/// Rounded down, so that 100% is all.
fn percent(part: usize, whole: usize) -> impl Display {
    let tenths = 1000 * part as u64 / whole as u64;
    fmt::from_fn(move |out| write!(out, "{}.{}%", tenths / 10, tenths % 10))
}
