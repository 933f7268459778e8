//! Joins sequences named `genome.chromosome` into genomes.
//!
//! Sibelia and maf2synteny write a record for each sequence, not for each genome. A dot alone
//! proves nothing (`E.coli`, `E.fergusonii`), so the records of a genome must also hold different
//! genes.

use super::source::{Source, note};
use crate::error::Result;
use crate::genome::{Genome, Names};
use crate::system::memory::{TryGrow, collected, filled, try_collected};

pub(super) fn group(source: &mut Source<'_>, records: Vec<Genome>) -> Result<Vec<Genome>> {
    let is_sequence = |record: &Genome| record.chromosomes.len() == 1 && parts(record).is_some();
    if !records.iter().all(is_sequence) {
        return Ok(records);
    }
    let mut prefixes = Names::default();
    let owners =
        try_collected(records.iter().filter_map(parts).map(|(genome, _)| prefixes.intern(genome)))?;
    let count = prefixes.list().len();
    if count < 2 || count == records.len() {
        return Ok(records);
    }
    let mut by_owner = collected(0..records.len())?;
    by_owner.sort_unstable_by_key(|&index| (owners[index], index));
    let groups = by_owner.chunk_by(|&one, &other| owners[one] == owners[other]);

    let mut last_holder = filled(usize::MAX, source.genes.list().len())?;
    for group in groups.clone() {
        let (mut genes, mut repeats) = (0, 0);
        for &index in group {
            for gene in records[index].genes() {
                let holder = std::mem::replace(&mut last_holder[gene.id()], index);
                repeats +=
                    usize::from(holder != index && owners.get(holder) == Some(&owners[index]));
                genes += 1;
            }
        }
        if 4 * repeats > genes {
            return Ok(records);
        }
    }

    let (first, name) = (&records[0].name, prefixes.list().get(0));
    note!(
        source,
        None,
        "records such as {first} were read as chromosomes of genomes such as {name}"
    )?;
    try_collected(groups.map(|group| join(group.iter().map(|&index| &records[index]))))
}

fn parts(record: &Genome) -> Option<(&str, &str)> {
    record
        .name
        .split_once('.')
        .filter(|(genome, chromosome)| !genome.is_empty() && !chromosome.is_empty())
}

fn join<'a>(sequences: impl Iterator<Item = &'a Genome> + Clone) -> Result<Genome> {
    let named = sequences.filter_map(|sequence| Some((parts(sequence)?, sequence)));
    let mut genome = Genome::new(named.clone().next().map_or("", |((genome, _), _)| genome))?;
    for ((_, name), sequence) in named {
        sequence.genes.iter().try_for_each(|&gene| genome.genes.to_mut()?.try_push(gene))?;
        sequence
            .extents
            .iter()
            .try_for_each(|&extent| genome.extents.to_mut()?.try_push(extent))?;
        genome.end_chromosome(Some(name), sequence.chromosomes[0].topology)?;
        if let Some(added) = genome.chromosomes.last_mut() {
            added.bases = sequence.chromosomes[0].bases;
        }
    }
    Ok(genome)
}
