//! Genes that come with coordinates, in any order, sorted into genomes and chromosomes.

use std::cmp::Ordering;

use crate::error::Result;
use crate::formats::read::source::{Source, excerpt, fault};
use crate::genome::{Extent, Gene, Genome, Names, Strand, Topology};
use crate::system::memory::{TryGrow, with_capacity};

/// One gene of a file.
pub(super) struct Placement<'a> {
    pub(super) line: usize,
    pub(super) genome: &'a str,
    pub(super) chromosome: &'a str,
    pub(super) gene: &'a str,
    pub(super) strand: Strand,
    pub(super) extent: Extent,
}

struct Entry {
    line: usize,
    gene: Gene,
    extent: Extent,
}

#[derive(Default)]
pub(super) struct Placed<'a> {
    genome_ids: Names,
    /// In the order that the file first names them.
    genomes: Vec<(Genome, Vec<(&'a str, Entry)>)>,
}

impl<'a> Placed<'a> {
    /// Gives a genome its turn before any of its genes is met.
    pub(super) fn announce(
        &mut self,
        source: &Source<'_>,
        line: usize,
        genome: &str,
    ) -> Result<usize> {
        let index = self.genome_ids.intern(genome)? as usize;
        if index == self.genomes.len() {
            self.genomes.try_push((source.at(line, Genome::new(genome))?, Vec::new()))?;
        }
        Ok(index)
    }

    pub(super) fn add(&mut self, source: &mut Source<'_>, placement: Placement<'a>) -> Result<()> {
        let Placement { line, genome, chromosome, gene, strand, extent } = placement;
        if extent.start > extent.end {
            return Err(fault!(
                source,
                line,
                "the start, {}, is after the end, {}",
                extent.start,
                extent.end
            ));
        }
        let gene = Gene::new(source.gene_id(line, gene)?, strand);
        let index = self.announce(source, line, genome)?;
        self.genomes[index].1.try_push((chromosome, Entry { line, gene, extent }))
    }

    /// Chromosomes are sorted by name and genes by position, so the order of lines does not matter.
    pub(super) fn into_genomes(self, source: &Source<'_>) -> Result<Vec<Genome>> {
        let mut genomes = with_capacity(self.genomes.len())?;
        for (mut genome, mut entries) in self.genomes {
            let key = |entry: &Entry| {
                (
                    entry.extent.start,
                    entry.extent.end,
                    source.genes.list().get(entry.gene.id()).as_str(),
                )
            };
            entries.sort_unstable_by(|(one, this), (other, that)| {
                natural(one, other).then_with(|| key(this).cmp(&key(that)))
            });
            for chromosome in entries.chunk_by(|(one, _), (other, _)| one == other) {
                for (_, entry) in chromosome {
                    genome.genes.to_mut()?.try_push(entry.gene)?;
                    genome.extents.to_mut()?.try_push(entry.extent)?;
                }
                let (name, first) = &chromosome[0];
                source.at(first.line, genome.end_chromosome(Some(name), Topology::Linear))?;
            }
            genomes.try_push(genome)?;
        }
        Ok(genomes)
    }
}

/// Puts chr2 before chr10.
fn natural(one: &str, other: &str) -> Ordering {
    fn key(name: &str) -> (&str, usize, &str) {
        (name.trim_end_matches(|letter: char| letter.is_ascii_digit()), name.len(), name)
    }
    if one == other { Ordering::Equal } else { key(one).cmp(&key(other)) }
}

pub(super) fn strand(field: &str) -> Option<Strand> {
    match field {
        "+" => Some(Strand::Forward),
        "-" => Some(Strand::Reverse),
        _ => None,
    }
}

/// `what` names the field in a message.
pub(super) fn coordinate(source: &Source<'_>, line: usize, what: &str, field: &str) -> Result<u64> {
    field
        .parse()
        .map_err(|_| fault!(source, line, "the {what} {} is not a whole number", excerpt(field)))
}
