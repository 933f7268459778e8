//! Which records of a file are genomes, and which are the sequences of one.
//!
//! Sibelia and maf2synteny write a record for each sequence, named `genome.chromosome`. A dot alone
//! proves nothing (`E.coli`, `E.fergusonii`), so the records of a genome must also hold different
//! genes.

use super::options::GenomePer;
use super::source::{Source, note};
use crate::error::Result;
use crate::genome::reading::Unit;
use crate::genome::{Genome, Names};
use crate::system::memory::{TryGrow, collected, copied, filled, try_collected};
use crate::system::sort::sort;
use crate::system::text::{Text, text};

/// Joins the records if `--genome-per file` says so.
pub(super) fn obey_genome_per(source: &Source<'_>, records: Vec<Genome>) -> Result<Vec<Genome>> {
    if source.options.genome_per != GenomePer::File || records.is_empty() {
        return Ok(records);
    }
    let mut genome = source.at(None, join(source.genome_name(), records.iter(), |name| name))?;
    genome.reading.unit = Some(Unit::File);
    collected([genome].into_iter())
}

/// Like [`obey_genome_per`]; without that option, names and genes decide.
pub(super) fn group(source: &mut Source<'_>, records: Vec<Genome>) -> Result<Vec<Genome>> {
    group_by(source, records, |name| split_at(name, '.'), false)
}

/// Like [`group`], for a table whose rows repeat a genome's name for each of its chromosomes.
pub(super) fn group_rows(source: &mut Source<'_>, rows: Vec<Genome>) -> Result<Vec<Genome>> {
    group_by(source, rows, |name| Some((name, "")), false)
}

/// Like [`group`], for a format that names each record `genome|contig`, so that the names alone decide.
pub(super) fn group_contigs(source: &mut Source<'_>, records: Vec<Genome>) -> Result<Vec<Genome>> {
    group_by(source, records, |name| split_at(name, '|'), true)
}

/// From a record's name to those of its genome and its chromosome, which may be empty.
type Parts = fn(&str) -> Option<(&str, &str)>;

fn group_by(
    source: &mut Source<'_>,
    records: Vec<Genome>,
    parts: Parts,
    trusts_names: bool,
) -> Result<Vec<Genome>> {
    if source.options.genome_per != GenomePer::Detect {
        return obey_genome_per(source, records);
    }
    let mut holders = Holders(filled(0, source.genes.list().len())?, 0);
    let genomes = join_by_name(source, records, parts, trusts_names, &mut holders)?;
    warn_of_contigs(source, &genomes, &mut holders)?;
    Ok(genomes)
}

fn join_by_name(
    source: &mut Source<'_>,
    records: Vec<Genome>,
    parts: Parts,
    trusts_names: bool,
    holders: &mut Holders,
) -> Result<Vec<Genome>> {
    let prefix = |index: usize| {
        parts(&records[index].name)
            .map(|(genome, _)| genome)
            .filter(|_| records[index].chromosomes.len() == 1)
    };
    let mut prefixes = Names::default();
    let mut owners = Vec::new();
    for index in 0..records.len() {
        if let Some(prefix) = prefix(index) {
            owners.try_push((prefixes.intern(prefix)?, index))?;
        }
    }
    sort(&mut owners)?;
    let groups = try_collected(owners.chunk_by(|one, other| one.0 == other.0).map(Ok))?;
    let members = |group| indices(group).map(|index| &records[index]);
    let mut joined = copied(&groups)?;
    joined.retain(|group| trusts_names || holders.are_apart(members(group)));
    let Some(example) = joined.iter().find(|group| group.len() > 1).map(|group| group[0].1) else {
        return Ok(records);
    };
    let (first, name) = (&records[example].name, prefix(example).unwrap_or(""));
    note!(
        source,
        None,
        "records such as {first} were read as chromosomes of genomes such as {name}; \
         to keep \
         them apart, read one genome per record (--genome-per record)"
    )?;
    // A record alone is named like the others only if the whole file follows the rule.
    if joined.len() < groups.len() || owners.len() < records.len() {
        joined.retain(|group| group.len() > 1);
    }

    let mut genomes = collected(records.iter().map(|_| None))?;
    let mut is_joined = filled(false, records.len())?;
    for group in joined {
        let (first, chromosome) =
            (group[0].1, |name| parts(name).map_or(name, |(_, chromosome)| chromosome));
        genomes[first] = Some(join(prefix(first).unwrap_or(""), members(group), chromosome)?);
        indices(group).for_each(|index| is_joined[index] = true);
    }
    let each = records.into_iter().zip(is_joined).zip(genomes);
    try_collected(
        each.filter_map(
            |((record, is_joined), genome)| if is_joined { genome } else { Some(record) },
        )
        .map(Ok),
    )
}

fn indices(group: &[(u32, usize)]) -> impl Iterator<Item = usize> + Clone {
    group.iter().map(|&(_, index)| index)
}

fn split_at(name: &str, mark: char) -> Option<(&str, &str)> {
    name.split_once(mark)
        .filter(|(genome, chromosome)| !genome.is_empty() && !chromosome.is_empty())
}

/// Two records in a row with different genes are contigs, it seems, if the same is true of all the
/// records, or if another holds the genes of both.
fn warn_of_contigs(
    source: &mut Source<'_>,
    genomes: &[Genome],
    holders: &mut Holders,
) -> Result<()> {
    /// A few pairs are enough, and keep the time linear.
    const PAIRS: usize = 8;
    let may_be_apart = |[one, other]: &&[Genome; 2]| {
        let probes = [0, one.genes.len() / 2, one.genes.len() - 1].map(|at| one.genes[at].id());
        !other.genes.iter().any(|gene| probes.contains(&gene.id()))
    };
    let mut all_are_apart = None;
    for pair @ [one, other] in genomes.array_windows().filter(may_be_apart).take(PAIRS) {
        if holders.are_apart(pair.iter())
            && (*all_are_apart.get_or_insert_with(|| holders.are_apart(genomes.iter()))
                || holders.are_covered(pair, genomes))
        {
            let (one, other) = (&one.name, &other.name);
            return note!(
                source,
                None,
                "{one} and {other} were read as genomes, but hold different genes, as contigs do; if \
                 they are chromosomes of one genome, name them genome.1 and genome.2, or give each \
                 genome a file and read one genome per file (--genome-per file)"
            );
        }
    }
    Ok(())
}

/// By gene, the latest turn in which it was marked; and the latest turn.
struct Holders(Vec<usize>, usize);

impl Holders {
    /// Marks a record's genes, and gives how many of them were marked since the turn `since`.
    fn mark(&mut self, record: &Genome, since: usize) -> usize {
        self.1 += 1;
        let turns =
            record.genes.iter().map(|gene| std::mem::replace(&mut self.0[gene.id()], self.1));
        turns.filter(|turn| (since..self.1).contains(turn)).count()
    }

    /// Whether at most a quarter of the genes repeat those of an earlier record.
    fn are_apart<'a>(&mut self, mut records: impl Iterator<Item = &'a Genome> + Clone) -> bool {
        let (genes, since) =
            (records.clone().map(|record| record.genes.len()).sum::<usize>(), self.1 + 1);
        let mut repeats = 0;
        records.clone().nth(1).is_none()
            || records.all(|record| {
                repeats += self.mark(record, since);
                4 * repeats <= genes
            })
    }

    /// Whether the largest of `genomes` holds most genes of each of the pair, which share none.
    fn are_covered(&mut self, pair: &[Genome; 2], genomes: &[Genome]) -> bool {
        let Some(largest) = genomes.iter().max_by_key(|genome| genome.genes.len()) else {
            return false;
        };
        pair.iter().all(|record| {
            self.mark(largest, 0);
            2 * self.mark(record, self.1) > record.genes.len()
        })
    }
}

/// `chromosome` names a record's only chromosome after the record.
fn join<'a>(
    name: &str,
    records: impl Iterator<Item = &'a Genome> + Clone,
    chromosome: impl Fn(&'a str) -> &'a str,
) -> Result<Genome> {
    let mut genome = Genome::new(name)?;
    genome.reading = records.clone().next().map_or(genome.reading, |first| first.reading);
    let total = |len: fn(&Genome) -> usize| records.clone().map(len).sum();
    genome.genes.to_mut()?.try_reserve_exact(total(|record| record.genes.len()))?;
    genome.extents.to_mut()?.try_reserve_exact(total(|record| record.extents.len()))?;
    for record in records {
        genome.extents.to_mut()?.extend_from_slice(&record.extents);
        for each in &record.chromosomes {
            genome.genes.to_mut()?.extend_from_slice(&record.genes[each.genes()]);
            let name = match record.chromosomes.len() {
                1 => Text::new(chromosome(&record.name))?,
                _ => text!("{}.{}", record.name, each.name)?,
            };
            genome.end_chromosome(Some(&*name).filter(|name| !name.is_empty()), each.topology)?;
            if let Some(added) = genome.chromosomes.last_mut() {
                added.bases = each.bases;
            }
        }
    }
    Ok(genome)
}
