//! Genomes that differ in nothing but their names.

use std::cmp::Ordering;

use crate::error::Result;
use crate::genome::{Gene, Genome, Topology};
use crate::system::memory::{collected, zeroed};
use crate::system::sort::sort_by;

/// By genome: the index of the first and of the last that equal it.
pub(super) struct Copies {
    pub(super) first: Vec<usize>,
    pub(super) last: Vec<usize>,
}

impl Copies {
    pub(super) fn new(genomes: &[Genome]) -> Result<Self> {
        let order = |one: &usize, other: &usize| order(&genomes[*one], &genomes[*other]);
        let mut sorted = collected(0..genomes.len())?;
        sort_by(&mut sorted, order)?;
        let (mut first, mut last) = (zeroed(genomes.len())?, zeroed(genomes.len())?);
        for equals in sorted.chunk_by_mut(|one, next| order(one, next).is_eq()) {
            equals.sort_unstable();
            for &genome in &*equals {
                (first[genome], last[genome]) = (equals[0], equals[equals.len() - 1]);
            }
        }
        Ok(Self { first, last })
    }

    /// The genomes that equal no earlier one.
    pub(super) fn originals(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.first.len()).filter(|&genome| self.first[genome] == genome)
    }
}

fn order(one: &Genome, other: &Genome) -> Ordering {
    fn chromosomes(genome: &Genome) -> impl Iterator<Item = (usize, bool)> {
        genome.chromosomes.iter().map(|each| (each.genes.end, each.topology == Topology::Circular))
    }
    let key = |gene: &Gene| (gene.id(), gene.sign());
    chromosomes(one).cmp(chromosomes(other)).then_with(|| {
        let difference = one.genes.iter().zip(&*other.genes).find(|(one, other)| one != other);
        difference.map_or(Ordering::Equal, |(one, other)| key(one).cmp(&key(other)))
    })
}
