//! What the searches have found.

use super::Task;
use crate::cluster::graph::Places;
use crate::cluster::prepare::kept::Kept;
use crate::cluster::prepare::request::Request;
use crate::error::Result;
use crate::system::memory::{TryGrow, collected, filled, with_capacity};

/// A cluster, before it has been ranked and located.
pub(in crate::cluster) struct GeneSet {
    /// Of its genes, ascending.
    pub(in crate::cluster) ranks: Vec<u32>,
    /// The genomes that hold it, and the voters among them.
    pub(in crate::cluster) support: usize,
    pub(in crate::cluster) votes: usize,
    /// 0 with a fixed quorum.
    pub(in crate::cluster) spread: u64,
}

/// What a search has kept of where a set lies. Most sets are never listed, so that is never much.
pub(in crate::cluster) enum Whereabouts {
    Unknown,
    /// Each block with a holder, and its holders.
    Holders(Vec<(u32, u64)>),
    Places(Places),
}

pub(in crate::cluster) type Found = (GeneSet, Whereabouts);

impl GeneSet {
    pub(in crate::cluster) fn labels<'a>(
        &'a self,
        kept: &'a Kept,
    ) -> impl ExactSizeIterator<Item = u32> + Clone + 'a {
        self.ranks.iter().map(|&rank| kept.label_of_rank(rank))
    }

    /// A thousand times the score.
    pub(in crate::cluster) fn millis(&self) -> u64 {
        (self.ranks.len() as u64 - 1) * self.spread
    }
}

/// Puts the best first, and drops those that come twice. Votes stand for the support, so that with
/// lineages a further copy of a genome does not change the order.
pub(super) fn sort(sets: &mut Vec<Found>) {
    let key = |set: &GeneSet| (set.millis(), set.ranks.len() * set.votes, set.ranks.len());
    sets.sort_unstable_by(|(one, _), (other, _)| {
        key(other).cmp(&key(one)).then_with(|| one.ranks.cmp(&other.ranks))
    });
    sets.dedup_by(|(one, _), (other, _)| key(one) == key(other) && one.ranks == other.ranks);
}

pub(super) struct Sets<'a> {
    request: &'a Request,
    kept: &'a Kept,
    pub(super) found: Vec<Found>,
    /// Scratch: the distinct genes of a report, and by label whether one is among them.
    distinct: Vec<u32>,
    is_met: Vec<bool>,
}

impl<'a> Sets<'a> {
    pub(super) fn new(Task { request, kept, .. }: Task<'a>) -> Result<Self> {
        let (distinct, is_met) = (with_capacity(kept.len())?, filled(false, kept.len())?);
        Ok(Self { request, kept, found: Vec::new(), distinct, is_met })
    }

    /// No cluster that is asked for has more genes, so a larger set need not be grown.
    pub(super) fn max_len(&self) -> usize {
        self.request.options.window.max_len as usize
    }

    /// Takes a cluster, if its size is asked for. Its genes may repeat. `lineages` are those that
    /// hold it, ascending; none with a fixed quorum.
    pub(super) fn report(
        &mut self,
        genes: impl Iterator<Item = u32>,
        support: usize,
        lineages: &[u32],
        whereabouts: Whereabouts,
    ) -> Result<()> {
        self.distinct.clear();
        self.distinct.extend(
            genes.filter(|&gene| !std::mem::replace(&mut self.is_met[gene as usize], true)),
        );
        self.distinct.iter().for_each(|&gene| self.is_met[gene as usize] = false);
        if self.distinct.len() < 2
            || !self.request.options.window.admits(self.distinct.len() as u32)
        {
            return Ok(());
        }
        let (votes, spread) = match &self.request.lineages {
            Some(all) => (lineages.len(), all.spread(lineages)),
            None => (support, 0),
        };
        let mut ranks = collected(self.distinct.iter().map(|&label| self.kept.rank(label)))?;
        ranks.sort_unstable();
        self.found.try_push((GeneSet { ranks, support, votes, spread }, whereabouts))
    }
}

/// Whether a step from a set that the lineages `before` hold, to one that `after` hold, loses none.
/// Both ascend. With a fixed quorum `before` is empty, so that any step counts.
pub(super) fn loses_no_lineage(before: &[u32], mut after: impl Iterator<Item = u32>) -> bool {
    before.iter().all(|&lineage| after.find(|&other| other >= lineage) == Some(lineage))
}
