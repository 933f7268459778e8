//! Names are not families: what to do when annotations are compared by names that say little.
//!
//! A gene caller numbers the genes of every genome alike, so `ctg1_41` of one genome has nothing to
//! do with `ctg1_41` of another. Such names must not match.

use std::cmp::Ordering;

use super::names::NameList;
use super::{Gene, Genome};
use crate::error::Result;
use crate::system::memory::{collected, filled};
use crate::system::text::{Text, text};

/// A genome's first genes show how all of them are numbered.
const SAMPLED_GENES: usize = 256;

/// Serial numbers rise along a chromosome. They fall only now and then, as where a gene lies in
/// another: at most once for so many rises.
const RISES_FOR_A_FALL: usize = 50;

/// If one gene in so many has no name, names will not do. Prokka leaves about four in ten without.
const GENES_FOR_A_NAMELESS: usize = 10;

const WAY_OUT: &str = "give a family table (--families), as in: lrsearch families genomes/ > \
    families.tsv; lrsearch clusters --quorum any --families families.tsv genomes/";

/// Keeps serial numbers from matching, by naming such genes `genome:number`. Gives a warning if it
/// did, or if many genes have no name.
pub(super) fn distrust_names(chosen: &mut [Genome], names: &mut NameList) -> Result<Option<Text>> {
    if chosen.len() < 2 || chosen.iter().all(|genome| genome.reading.nameless.is_none()) {
        return Ok(None);
    }
    if let Some(example) = separate_serial_numbers(chosen, names)? {
        let example = names.get(example);
        return text!(
            "genes such as {example} have only serial numbers, so they match no other genome's; \
             {WAY_OUT}; or, if the numbers do say which genes are alike, choose their attribute \
             (--gene-attribute)"
        )
        .map(Some);
    }
    let counts =
        chosen.iter().filter_map(|genome| Some((genome.reading.nameless?, genome.genes.len())));
    let (nameless, all) = counts.fold((0, 0), |sum, each| (sum.0 + each.0, sum.1 + each.1));
    let warning = || {
        text!(
            "genes are compared by name, but {nameless} of {all} have none, so the results may \
             mislead; {WAY_OUT}"
        )
    };
    (GENES_FOR_A_NAMELESS * nameless >= all).then(warning).transpose()
}

/// Gives the id of one of the numbers that matched, if any did.
fn separate_serial_numbers(chosen: &mut [Genome], names: &mut NameList) -> Result<Option<usize>> {
    let is_serial = collected(chosen.iter().map(|genome| has_serial_numbers(genome, names)))?;
    // By name: the latest genome that has it for a number, and whether an earlier one does too.
    let mut holders = filled((None, false), names.len())?;
    for (index, genome) in chosen.iter().enumerate().filter(|&(index, _)| is_serial[index]) {
        for gene in (0..genome.genes.len()).filter(|&gene| number(genome, gene, names).is_some()) {
            let (latest, is_shared) = &mut holders[genome.genes[gene].id()];
            *is_shared |= latest.replace(index).is_some_and(|latest| latest != index);
        }
    }
    let is_shared = |gene: &Gene| holders[gene.id()].1;
    // A genome that has the same numbers in another order shows that they follow the genes.
    let has_them_moved = |(genome, &is_serial): (&Genome, &bool)| {
        !is_serial
            && 2 * genome.genes.iter().filter(|gene| is_shared(gene)).count() > genome.genes.len()
    };
    let example = holders.iter().position(|&(_, is_shared)| is_shared);
    if example.is_none() || chosen.iter().zip(&is_serial).any(has_them_moved) {
        return Ok(None);
    }
    for (genome, _) in chosen.iter_mut().zip(is_serial).filter(|&(_, is_serial)| is_serial) {
        for gene in genome.genes.to_mut()?.iter_mut().filter(|gene| is_shared(gene)) {
            let own = text!("{}:{}", genome.name, names.get(gene.id()))?;
            *gene = Gene::new(names.push(&own)?, gene.strand());
            genome.reading.unmatched += 1;
        }
    }
    Ok(example)
}

/// Whether most of its genes have numbers, and those rise along its chromosomes.
fn has_serial_numbers(genome: &Genome, names: &NameList) -> bool {
    if genome.reading.nameless.is_none() {
        return false;
    }
    let (mut pairs, mut rises, mut falls) = (0, 0, 0);
    let genes = genome.chromosomes.iter().flat_map(|chromosome| chromosome.genes().skip(1));
    for gene in genes.take(SAMPLED_GENES) {
        let numbers = number(genome, gene - 1, names).zip(number(genome, gene, names));
        let order = numbers.and_then(|(one, next)| by_number(one, next));
        pairs += 1;
        rises += usize::from(order == Some(Ordering::Less));
        falls += usize::from(order == Some(Ordering::Greater));
    }
    2 * rises >= pairs.max(1) && rises >= RISES_FOR_A_FALL * falls
}

/// A gene's name if that could be a serial number: its id, or such as `17`, `orf17` or `ctg1_17`.
fn number<'a>(genome: &Genome, gene: usize, names: &'a NameList) -> Option<&'a str> {
    let name = names.get(genome.genes[gene].id()).as_str();
    let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let is_counter = ["", "orf", "gp", "cds"].iter().any(|word| stem.eq_ignore_ascii_case(word));
    let is_numbered = stem.len() < name.len() && (is_counter || stem.ends_with('_'));
    (is_numbered || name == genome.loci.id(gene)).then_some(name)
}

/// The order of two names that differ only in one number, as `g9.t1` and `g10.t1` do.
fn by_number(one: &str, other: &str) -> Option<Ordering> {
    let shared = one.bytes().zip(other.bytes()).take_while(|(one, other)| one == other).count();
    let start = one.as_bytes()[..shared]
        .iter()
        .rposition(|byte| !byte.is_ascii_digit())
        .map_or(0, |at| at + 1);
    let [(one, one_rest), (other, other_rest)] = [one, other].map(|name| {
        let rest = &name.as_bytes()[start..];
        rest.split_at(rest.iter().take_while(|byte| byte.is_ascii_digit()).count())
    });
    (one_rest == other_rest && !one.is_empty() && !other.is_empty())
        .then(|| (one.len(), one).cmp(&(other.len(), other)))
}
