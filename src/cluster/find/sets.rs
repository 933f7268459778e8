//! The sets of genes that a search reports.

use super::Task;
use super::found::{Shelf, Whereabouts, shelve};
use crate::cluster::prepare::kept::Kept;
use crate::cluster::prepare::request::Request;
use crate::error::Result;
use crate::system::memory::{TryGrow, copied};

/// A cluster, before it has been ranked and located.
pub(in crate::cluster) struct GeneSet<Ranks = Vec<u32>> {
    /// Of its genes, ascending.
    pub(in crate::cluster) ranks: Ranks,
    /// The genomes that hold it, and the voters among them.
    pub(in crate::cluster) support: usize,
    pub(in crate::cluster) votes: usize,
    /// A thousand times the score; 0 with a fixed quorum.
    pub(in crate::cluster) millis: u64,
}

impl<Ranks: AsRef<[u32]>> GeneSet<Ranks> {
    pub(in crate::cluster) fn labels<'a>(
        &'a self,
        kept: &'a Kept,
    ) -> impl ExactSizeIterator<Item = u32> + Clone + 'a {
        self.ranks.as_ref().iter().map(|&rank| kept.label_of_rank(rank))
    }

    pub(in crate::cluster) fn try_to_owned(&self) -> Result<GeneSet> {
        let Self { support, votes, millis, .. } = *self;
        Ok(GeneSet { ranks: copied(self.ranks.as_ref())?, support, votes, millis })
    }
}

/// Takes the reports of one thread.
pub(super) struct Sets<'a> {
    request: &'a Request,
    kept: &'a Kept,
    pub(super) shelves: Vec<Shelf>,
    /// Scratch.
    ranks: Vec<u32>,
}

impl<'a> Sets<'a> {
    pub(super) fn new(Task { request, kept, .. }: Task<'a>) -> Self {
        Self { request, kept, shelves: Vec::new(), ranks: Vec::new() }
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
        whereabouts: Whereabouts<'_>,
    ) -> Result<()> {
        self.ranks.clear();
        for gene in genes {
            self.ranks.try_push(self.kept.rank(gene))?;
        }
        self.ranks.sort_unstable();
        self.ranks.dedup();
        let size = self.ranks.len() as u32;
        if size < 2 || !self.request.options.window.admits(size) {
            return Ok(());
        }
        let (votes, millis) = match &self.request.lineages {
            Some(all) => (lineages.len(), u64::from(size - 1) * all.spread(lineages)),
            None => (support, 0),
        };
        shelve(
            &mut self.shelves,
            &GeneSet { ranks: &self.ranks, support, votes, millis },
            whereabouts,
        )
    }
}

/// Whether a step from a set that the lineages `before` hold, to one that `after` hold, loses none.
/// Both ascend. With a fixed quorum `before` is empty, so that any step counts.
pub(super) fn loses_no_lineage(
    mut before: impl Iterator<Item = u32>,
    mut after: impl Iterator<Item = u32>,
) -> bool {
    before.all(|lineage| after.find(|&other| other >= lineage) == Some(lineage))
}
