//! Proteins as FASTA, for the tools that group them into families.

use std::fmt::{self, Display, Write as _};
use std::io::{self, Write};

use super::genes::Inventory;
use crate::error::{Result, refuse};
use crate::genome::Genome;
use crate::system::memory::try_collected;

/// The longest protein of each gene that has one, as `>protein_id id product [genome]` and a line
/// of amino acids. The genomes must have been read with their proteins.
pub fn proteins(mut out: impl Write, inventory: &Inventory) -> io::Result<()> {
    check_for_proteins(inventory)?;
    for genome in inventory.genomes() {
        for index in 0..genome.genes.len() {
            let Some(protein) = genome.protein(index) else { continue };
            let locus = genome.locus(index);
            write!(out, ">{}", protein.id)?;
            for words in [locus.id, locus.product].into_iter().filter(|words| !words.is_empty()) {
                write!(out, " {}", description(words))?;
            }
            writeln!(out, " [{}]\n{}", description(&genome.name), protein.sequence)?;
        }
    }
    Ok(())
}

/// Refuses what [`proteins`] cannot write.
pub(crate) fn check_for_proteins(inventory: &Inventory) -> Result<()> {
    let genomes = inventory.genomes();
    require_proteins(genomes)?;
    let ids = genomes
        .iter()
        .enumerate()
        .flat_map(|(index, genome)| genome.proteins.iter().map(move |gene| Ok((gene.id, index))));
    let mut ids = try_collected(ids)?;
    ids.sort_unstable();
    if let Some([(_, one), (_, other)]) = ids.array_windows().find(|[one, other]| one.0 == other.0)
    {
        refuse!(
            BadInput,
            "proteins of {} and {} would get the same id, since their files have one name and \
             genes at the same places; leave one out, or rename it",
            genomes[*one].name,
            genomes[*other].name
        );
    }
    Ok(())
}

pub(super) fn require_proteins(genomes: &[Genome]) -> Result<()> {
    match genomes.iter().find(|genome| genome.proteins.len() < genome.genes.len()) {
        Some(genome) => refuse!(BadArgument, "{} was not read with its proteins", genome.name),
        None => Ok(()),
    }
}

/// Some tools start a record at any `>`.
fn description(text: &str) -> impl Display {
    let kept = |letter: char| if letter.is_control() || letter == '>' { ' ' } else { letter };
    fmt::from_fn(move |out| text.chars().try_for_each(|letter| out.write_char(kept(letter))))
}
