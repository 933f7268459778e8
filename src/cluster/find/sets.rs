//! What the searches look for, and what they have found.

use super::runs::Runs;
use crate::error::Result;
use crate::permutation::Window;
use crate::system::memory::{TryGrow, filled, with_capacity};

/// A cluster, before it has been located.
pub(in crate::cluster) struct GeneSet {
    /// Ascending.
    pub(in crate::cluster) labels: Vec<u32>,
    pub(in crate::cluster) support: usize,
}

pub(super) struct Sets<'a> {
    pub(super) runs: &'a Runs,
    pub(super) quorum: usize,
    window: Window,
    pub(super) found: Vec<GeneSet>,
    /// Scratch: the distinct genes of a report, and by label whether one is among them.
    distinct: Vec<u32>,
    is_met: Vec<bool>,
}

impl<'a> Sets<'a> {
    pub(super) fn new(runs: &'a Runs, quorum: usize, window: Window) -> Result<Self> {
        let (distinct, is_met) = (with_capacity(runs.labels())?, filled(false, runs.labels())?);
        Ok(Self { runs, quorum, window, found: Vec::new(), distinct, is_met })
    }

    /// No cluster that is asked for has more genes, so a larger set need not be grown.
    pub(super) fn max_len(&self) -> usize {
        self.window.max_len as usize
    }

    /// Takes a cluster, as genes of the shrunk paths. They may repeat.
    pub(super) fn report(
        &mut self,
        genes: impl Iterator<Item = u32>,
        support: usize,
    ) -> Result<()> {
        self.distinct.clear();
        self.distinct.extend(
            genes.filter(|&gene| !std::mem::replace(&mut self.is_met[gene as usize], true)),
        );
        self.distinct.iter().for_each(|&gene| self.is_met[gene as usize] = false);
        let len: usize = self.distinct.iter().map(|&gene| self.runs.stands_for(gene).len()).sum();
        if !self.window.admits(len as u32) {
            return Ok(());
        }
        let mut labels = with_capacity(len)?;
        self.distinct.iter().for_each(|&gene| labels.extend_from_slice(self.runs.stands_for(gene)));
        labels.sort_unstable();
        self.found.try_push(GeneSet { labels, support })
    }
}
