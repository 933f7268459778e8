//! Puts clusters in order, and tells which of them say little that is new.

mod places;

use std::cmp::Reverse;

use self::places::{Copies, PlaceFinder};
use super::find::{GeneSet, Task};
use super::graph::walk::Bundle;
use super::graph::{BLOCK, Graph, bits_below};
use super::prepare::request::Request;
use super::progress::Progress;
use crate::error::Result;
use crate::system::memory::{TryGrow, copied, filled, with_capacity, zeroed};

/// A cluster of the list, with its places.
pub(super) struct Listed {
    pub(super) set: GeneSet,
    /// Those of one bundle run through the same nodes.
    pub(super) bundles: Vec<Bundle>,
}

pub(super) struct Ranking {
    /// How many clusters are not redundant, and how many are.
    pub(super) leading: usize,
    pub(super) redundant: usize,
    /// The gene copies in the places of the leading ones.
    pub(super) covered_copies: usize,
}

/// Gives the list: the leading clusters, and then the redundant ones if they were asked for.
pub(super) fn rank(
    mut sets: Vec<GeneSet>,
    Task { request, kept, graph, .. }: Task<'_>,
    progress: &mut Progress<'_>,
) -> Result<(Vec<Listed>, Ranking)> {
    // With lineages a further copy of a genome must not change the order, so they stand for the support.
    let key = |set: &GeneSet| {
        let votes = if request.lineages.is_some() { set.lineages } else { set.support };
        Reverse((set.millis(), set.ranks.len() * votes, set.ranks.len()))
    };
    sets.sort_unstable_by(|one, other| {
        key(one).cmp(&key(other)).then_with(|| one.ranks.cmp(&other.ranks))
    });
    let (total, mut finder, mut coverage) =
        (sets.len(), PlaceFinder::new(graph)?, Coverage::new(request, graph)?);
    let (mut listed, mut redundant) = (with_capacity(total)?, Vec::new());
    for (index, set) in sets.into_iter().enumerate() {
        progress.advance(finder.find(set.labels(kept))?, (index, total))?;
        if !coverage.has_most_of(&finder.copies) {
            finder
                .copies
                .iter()
                .for_each(|copies| coverage.covered[copies.node as usize] |= copies.genomes);
            listed.push(Listed { set, bundles: copied(&finder.bundles)? });
        } else if request.options.redundant {
            redundant.try_push(Listed { set, bundles: copied(&finder.bundles)? })?;
        }
    }
    let leading = listed.len();
    listed.append(&mut redundant);
    let covered_copies = coverage.covered.iter().map(|genomes| genomes.count_ones() as usize).sum();
    Ok((listed, Ranking { leading, redundant: total - leading, covered_copies }))
}

struct Coverage<'a> {
    request: &'a Request,
    /// By node: the genomes whose copy lies in a place of a leading cluster.
    covered: Vec<u64>,
    /// Scratch, by lineage: the copies in a cluster's places, and the covered ones among them. Only
    /// the lineages of `holding` have any.
    counts: Vec<[usize; 2]>,
    holding: Vec<u32>,
}

impl<'a> Coverage<'a> {
    fn new(request: &'a Request, graph: &Graph) -> Result<Self> {
        let lineages = request.lineages.as_ref().map_or(0, |lineages| lineages.count());
        let (counts, holding) = (filled([0; 2], lineages)?, with_capacity(lineages)?);
        Ok(Self { request, covered: zeroed(graph.node_count())?, counts, holding })
    }

    /// Whether the cluster with these copies in its places is redundant: if more than half of them are
    /// covered, or with lineages, if that is so in more than half of those.
    fn has_most_of(&mut self, copies: &[Copies]) -> bool {
        let count = |[all, covered]: [usize; 2], node: u32, genomes: u64| {
            let old = genomes & self.covered[node as usize];
            [all + genomes.count_ones() as usize, covered + old.count_ones() as usize]
        };
        let is_most = |[all, covered]: [usize; 2]| 2 * covered > all;
        if self.request.lineages.is_none() {
            return is_most(
                copies.iter().fold([0; 2], |sums, each| count(sums, each.node, each.genomes)),
            );
        }
        let roll = &self.request.roll;
        for &Copies { node, block, mut genomes } in copies {
            while genomes != 0 {
                let lineage =
                    roll.voter(block as usize * BLOCK + genomes.trailing_zeros() as usize);
                let (own, counts) = (
                    bits_below(block, roll.slots_of(lineage).end),
                    &mut self.counts[lineage as usize],
                );
                if counts[0] == 0 {
                    self.holding.push(lineage);
                }
                (*counts, genomes) = (count(*counts, node, genomes & own), genomes & !own);
            }
        }
        let lineages = self.holding.len();
        let counts = self
            .holding
            .drain(..)
            .map(|lineage| std::mem::take(&mut self.counts[lineage as usize]));
        is_most([lineages, counts.filter(|&counts| is_most(counts)).count()])
    }
}
