//! One line of BED, and the order of the lines.

use std::io::{self, Write};

use crate::error::{Result, refuse};
use crate::genome::{Extent, Genome};
use crate::system::memory::{TryGrow, collected, zeroed};
use crate::system::sort::sort;
use crate::write::memory::in_memory;
use crate::write::table::write_tsv_text;

/// The format allows no greater score.
const MAX_SCORE: usize = 1000;

/// Refuses genomes without coordinates.
pub(crate) fn check_for_bed(genomes: &[Genome]) -> Result<()> {
    if let Some(genome) = genomes.iter().find(|genome| genome.extents().is_none()) {
        let (name, remedy) = (genome.name(), "read annotations or tables that give them");
        refuse!(BadInput, "BED needs coordinates, and genome {name} has none; {remedy}");
    }
    Ok(())
}

/// The first three columns of a line. Places sort as the lines must.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::write) struct Place {
    /// An index in [`Sequences::names`].
    sequence: usize,
    start: u64,
    end: u64,
}

/// The chromosomes of some genomes, under their names in BED.
pub(in crate::write) struct Sequences {
    /// As they are written, and sorted.
    names: Vec<Vec<u8>>,
    /// For each chromosome of each genome, the first of `names` that equals its own.
    ranks: Vec<usize>,
    /// For each genome, where its part of `ranks` starts.
    starts: Vec<usize>,
}

impl Sequences {
    /// If `prefixed`, a name is `genome.chromosome`. Genomes without coordinates are refused.
    pub(in crate::write) fn new(genomes: &[Genome], prefixed: bool) -> Result<Self> {
        check_for_bed(genomes)?;
        let (mut names, mut starts) = (Vec::new(), Vec::new());
        for genome in genomes {
            starts.try_push(names.len())?;
            for chromosome in genome.chromosomes() {
                let parts = [genome.name(), ".", chromosome.name()];
                let is_prefixed = prefixed && genome.name() != chromosome.name();
                let name =
                    in_memory(|out| write_cell(out, &parts[if is_prefixed { 0 } else { 2 }..]))?;
                names.try_push((name, names.len()))?;
            }
        }
        sort(&mut names)?;
        let (mut ranks, mut rank) = (zeroed(names.len())?, 0);
        for equals in names.chunk_by(|one, next| one.0 == next.0) {
            equals.iter().for_each(|&(_, chromosome)| ranks[chromosome] = rank);
            rank += equals.len();
        }
        Ok(Self { names: collected(names.into_iter().map(|(name, _)| name))?, ranks, starts })
    }

    /// `genome` and `chromosome` are indices. `extent` does not cross the origin.
    pub(in crate::write) fn place(
        &self,
        genome: usize,
        chromosome: usize,
        Extent { start, end }: Extent,
    ) -> Place {
        Place { sequence: self.ranks[self.starts[genome] + chromosome], start, end }
    }

    /// The parts of `name` are joined. `strand` is an ASCII symbol.
    pub(in crate::write) fn write_row(
        &self,
        out: &mut impl Write,
        place: Place,
        name: &[&str],
        score: usize,
        strand: char,
    ) -> io::Result<()> {
        let mut digits = itoa::Buffer::new();
        out.write_all(&self.names[place.sequence])?;
        for number in [place.start, place.end] {
            out.write_all(b"\t")?;
            out.write_all(digits.format(number).as_bytes())?;
        }
        out.write_all(b"\t")?;
        write_cell(out, name)?;
        out.write_all(b"\t")?;
        out.write_all(digits.format(score.min(MAX_SCORE)).as_bytes())?;
        out.write_all(&[b'\t', strand as u8, b'\n'])
    }
}

fn write_cell(out: &mut impl Write, parts: &[&str]) -> io::Result<()> {
    parts.iter().enumerate().try_for_each(|(index, part)| write_tsv_text(out, part, index == 0))
}
