//! Gene names that are spelt differently, and mean one gene.

use super::names::{NameList, Names};
use super::organelle::{Organelle, standard_name};
use super::reading::Matching;
use super::{Gene, Genome, GenomeSet};
use crate::error::Result;
use crate::system::memory::{collected, filled, try_collected};
use crate::system::text::{Text, text};

/// A genome with more genes is no organelle's. The richest plastids, of red algae, have about 250.
const MOST_ORGANELLE_GENES: usize = 500;

/// Makes names that differ only in letter case one gene in `chosen`, spelt as it is first met there,
/// unless some genome of the set has two of the spellings. Gives a warning if it did.
pub(super) fn unify_case(set: &GenomeSet, chosen: &mut [Genome]) -> Result<Option<Text>> {
    let names = set.gene_names.list();
    // A table of families may hold both GATC and gatC.
    if chosen.iter().any(has_families) || !may_differ_in_case(names) {
        return Ok(None);
    }
    let (mut lower_case, mut folded) = (Names::default(), String::new());
    let groups = try_collected(names.iter().map(|name| {
        folded.clear();
        if name.is_ascii() {
            folded.try_reserve(name.len())?;
            folded.push_str(name);
            folded.make_ascii_lowercase();
        } else {
            for letter in name.chars().flat_map(char::to_lowercase) {
                folded.try_reserve(letter.len_utf8())?;
                folded.push(letter);
            }
        }
        Ok(lower_case.intern(&folded)? as usize)
    }))?;
    if lower_case.list().len() == names.len() {
        return Ok(None);
    }
    let spellings = first_spellings(&groups, set.genomes().iter(), chosen.iter())?;
    let is_other = |gene: &Gene| spellings[gene.id()] != gene.id();
    let mut example = None;
    for genome in chosen {
        // Only a genome that changes gets genes of its own.
        let Some(other) = genome.genes.iter().find(|gene| is_other(gene)) else { continue };
        example.get_or_insert((names.get(spellings[other.id()]), names.get(other.id())));
        for gene in genome.genes.to_mut()? {
            *gene = Gene::new(spellings[gene.id()] as u32, gene.strand());
        }
    }
    let warning = |(first, other)| {
        text!(
            "gene names that differ only in letter case, such as {first} and {other}, are one gene"
        )
    };
    example.map(warning).transpose()
}

/// False only if no letter occurs in both cases, as in `COG0001` or `12`.
fn may_differ_in_case(names: &NameList) -> bool {
    let mut is_met = [false; 256];
    names.text().bytes().for_each(|byte| is_met[usize::from(byte)] = true);
    let is_met = |byte: u8| is_met[usize::from(byte)];
    (b'a'..=b'z').any(|letter| is_met(letter) && is_met(letter.to_ascii_uppercase()))
        || ((0x80..=u8::MAX).any(is_met) && names.text().chars().any(char::is_uppercase))
}

/// A warning if standard names would make one gene of two in these organelles.
pub(super) fn suggest_standard_names(names: &NameList, chosen: &[Genome]) -> Result<Option<Text>> {
    let organelles = chosen
        .iter()
        .filter(|genome| genome.genes.len() <= MOST_ORGANELLE_GENES && !has_families(genome));
    if organelles.clone().all(|genome| genome.reading.matching == Matching::StandardNames)
        || names.iter().all(|name| name.starts_with(|first: char| first.is_ascii_digit()))
    {
        return Ok(None);
    }
    let ids = || organelles.clone().flat_map(Genome::genes).map(|gene| gene.id());
    let mut is_held = filled(false, names.len())?;
    ids().for_each(|id| is_held[id] = true);
    let held = names.iter().zip(&is_held).map(|(name, &is_held)| is_held.then_some(name));
    let (organelle, 2..) = Organelle::likeliest(held.clone().flatten()) else { return Ok(None) };

    let mut standard = Names::default();
    let mut first_ids = filled(usize::MAX, names.len())?;
    let groups = try_collected(held.enumerate().map(|(id, name)| {
        let Some(name) = name.and_then(|name| standard_name(name, organelle)) else {
            return Ok(id);
        };
        let first = &mut first_ids[standard.intern(&name)? as usize];
        *first = id.min(*first);
        Ok(*first)
    }))?;
    let spellings = first_spellings(&groups, organelles.clone(), organelles.clone())?;
    let warning = |other: usize| {
        let (first, other) = (names.get(spellings[other]), names.get(other));
        text!(
            "{first} and {other} were read as two genes; to make such names one, ask for standard names (--names standard)"
        )
    };
    ids().find(|&id| spellings[id] != id).map(warning).transpose()
}

fn has_families(genome: &Genome) -> bool {
    genome.reading.matching == Matching::Families
}

/// By gene: the first of its group that is met in `chosen`; or itself, if one of `all` has two of
/// that group. A group's number is below the number of genes.
fn first_spellings<'a>(
    groups: &[usize],
    all: impl Iterator<Item = &'a Genome>,
    chosen: impl Iterator<Item = &'a Genome>,
) -> Result<Vec<usize>> {
    let mut is_distinct = filled(false, groups.len())?;
    let mut last_met = filled((usize::MAX, 0), groups.len())?;
    for (index, genome) in all.enumerate() {
        for gene in genome.genes() {
            let group = groups[gene.id()];
            let (met_in, spelling) = std::mem::replace(&mut last_met[group], (index, gene.id()));
            is_distinct[group] |= met_in == index && spelling != gene.id();
        }
    }
    let mut firsts = filled(None, groups.len())?;
    for gene in chosen.flat_map(Genome::genes) {
        firsts[groups[gene.id()]].get_or_insert(gene.id());
    }
    let spelling =
        |(id, &group): (usize, &usize)| firsts[group].filter(|_| !is_distinct[group]).unwrap_or(id);
    collected(groups.iter().enumerate().map(spelling))
}
