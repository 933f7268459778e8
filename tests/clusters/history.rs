//! Distances, links, lineages and spread by brute force, from their definitions.

use std::collections::BTreeSet;

use crate::support::genomes::{Chromosome, Genome};

pub struct History {
    /// A length and two genomes, shortest first.
    pub links: Vec<(usize, usize, usize)>,
    cut: Vec<(usize, usize, usize)>,
    /// By genome: some genome of its lineage, the same for all.
    pub lineages: Vec<usize>,
}

fn pairs(genome: &Genome) -> BTreeSet<(i32, i32)> {
    let mut pairs = BTreeSet::new();
    for Chromosome { genes, is_circle } in genome {
        let genes: Vec<_> = genes
            .iter()
            .chain(genes.first().filter(|_| *is_circle))
            .map(|gene| gene.abs())
            .collect();
        pairs.extend(genes.windows(2).map(|two| (two[0].min(two[1]), two[0].max(two[1]))));
    }
    pairs.retain(|(one, other)| one != other);
    pairs
}

/// `groups` has a genome of each genome's group. False if the two are in one already.
pub fn join(groups: &mut [usize], one: usize, other: usize) -> bool {
    let (from, to) = (groups[one], groups[other]);
    groups.iter_mut().filter(|group| **group == from).for_each(|group| *group = to);
    from != to
}

impl History {
    pub fn of(genomes: &[Genome]) -> Self {
        let (pairs, count): (Vec<_>, _) = (genomes.iter().map(pairs).collect(), genomes.len());
        let distance = |one: usize, other: usize| {
            let [a, b, shared] =
                [pairs[one].len(), pairs[other].len(), (&pairs[one] & &pairs[other]).len()]
                    .map(|count| count as f64);
            (1000.0 * (((a + 1.0) * (b + 1.0)).sqrt() / (shared + 1.0)).ln()).round() as usize
        };
        let all = (0..count).flat_map(|one| (0..one).map(move |other| (one, other)));
        let mut links: Vec<_> =
            all.map(|(one, other)| (distance(one, other), one, other)).collect();
        links.sort();
        let mut groups: Vec<_> = (0..count).collect();
        links.retain(|&(_, one, other)| join(&mut groups, one, other));

        let ninth = links.iter().rev().nth(8).unwrap_or(&links[0]).0;
        let (cut, uncut): (Vec<_>, Vec<_>) = links
            .iter()
            .partition(|&&(length, ..)| length > 693 || (length > 0 && length >= ninth));
        let mut lineages: Vec<_> = (0..count).collect();
        for (_, one, other) in uncut {
            join(&mut lineages, one, other);
        }
        Self { links, cut, lineages }
    }

    pub fn spread(&self, holders: &BTreeSet<usize>) -> usize {
        let (mut groups, mut spread) = (self.lineages.clone(), 0);
        for &(length, one, other) in &self.cut {
            let has_holder =
                |genome: usize| holders.iter().any(|&holder| groups[holder] == groups[genome]);
            spread += if has_holder(one) && has_holder(other) { length } else { 0 };
            join(&mut groups, one, other);
        }
        spread
    }
}
