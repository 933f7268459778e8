//! Gene names that differ only in letter case.

use super::names::Names;
use super::{Gene, Genome, GenomeSet};
use crate::error::Result;
use crate::system::memory::{TryGrow, filled, with_capacity};
use crate::system::text::{Text, text};

const NONE: u32 = u32::MAX;

/// Makes such names one gene in `chosen`, spelt as it is first met there, unless some genome of the
/// set has two of the spellings. Gives a warning if it did.
pub(super) fn unify_case(set: &GenomeSet, chosen: &mut [Genome]) -> Result<Option<Text>> {
    let names = set.gene_names.list();
    if !(0..names.len()).any(|id| names.get(id).as_str().chars().any(char::is_uppercase)) {
        return Ok(None);
    }
    let mut lower_case = Names::default();
    let mut groups = with_capacity(names.len())?;
    let mut folded = String::new();
    for id in 0..names.len() {
        folded.clear();
        for letter in names.get(id).as_str().chars().flat_map(char::to_lowercase) {
            folded.try_reserve(letter.len_utf8())?;
            folded.push(letter);
        }
        groups.try_push(lower_case.intern(&folded)? as usize)?;
    }
    let group_count = lower_case.list().len();
    if group_count == names.len() {
        return Ok(None);
    }

    let mut is_distinct = filled(false, group_count)?;
    let mut last_met = filled((usize::MAX, 0), group_count)?;
    for (index, genome) in set.genomes().iter().enumerate() {
        for gene in genome.genes() {
            let group = groups[gene.id()];
            let (met_in, spelling) = std::mem::replace(&mut last_met[group], (index, gene.id()));
            is_distinct[group] |= met_in == index && spelling != gene.id();
        }
    }

    let mut spellings = filled(NONE, group_count)?;
    let mut example = None;
    for genome in chosen {
        for gene in genome.genes.to_mut()? {
            let group = groups[gene.id()];
            if spellings[group] == NONE {
                spellings[group] = gene.id() as u32;
            } else if !is_distinct[group] && spellings[group] as usize != gene.id() {
                example.get_or_insert((spellings[group] as usize, gene.id()));
                *gene = Gene::new(spellings[group], gene.strand());
            }
        }
    }
    let warning = |(first, other)| {
        let (first, other) = (names.get(first), names.get(other));
        text!(
            "gene names that differ only in letter case, such as {first} and {other}, are one gene"
        )
    };
    example.map(warning).transpose()
}
