//! Counts the genomes that are near a cluster.

use super::chains::{ChainFinder, MAX_BETWEEN, Track, enough_of, sought_from, tracks};
use crate::cluster::find::{GeneSet, Task};
use crate::cluster::graph::Site;
use crate::cluster::graph::walk::{Bundle, Walker};
use crate::cluster::prepare::kept::NONE;
use crate::error::Result;
use crate::system::bits::count_ones;
use crate::system::memory::filled;

/// For fewer genomes of a node, following each one's chain is quicker than a walk through the graph.
const WORTH_WALKING: u32 = 4;

/// Each further gene that is walked from finds fewer new stretches.
const MOST_PIVOTS: usize = 3;

pub(super) struct NearCounter<'a> {
    task: Task<'a>,
    chains: ChainFinder,
    tracks: Vec<Track<'a>>,
    /// Its set is empty between calls.
    walker: Walker<'a>,
    /// Scratch: by block, the holders and those that are known to be near; and some labels and stretches.
    settled: Vec<u64>,
    labels: Vec<u32>,
    walked: Vec<Bundle>,
}

impl<'a> NearCounter<'a> {
    pub(super) fn new(task: Task<'a>) -> Result<Self> {
        Ok(Self {
            task,
            chains: ChainFinder::new(task)?,
            tracks: tracks(task.request)?,
            walker: Walker::new(task.graph)?,
            settled: filled(0, task.request.roll.blocks())?,
            labels: Vec::new(),
            walked: Vec::new(),
        })
    }

    /// `places` are those of the cluster.
    pub(super) fn count(&mut self, set: &GeneSet, places: &[Bundle]) -> Result<usize> {
        if set.ranks.len() < enough_of(set.ranks.len()) {
            return Ok(0);
        }
        self.settled.fill(0);
        places.iter().for_each(|bundle| self.settled[bundle.block as usize] |= bundle.genomes);
        let max_gap = self.task.request.barriers.max_gap;
        let is_within_chains = max_gap.is_some_and(|gap| gap as usize <= MAX_BETWEEN);
        let by_stretch = if is_within_chains { self.settle_by_stretches(set)? } else { 0 };
        Ok(by_stretch + self.chains.count_near((self.task, &self.tracks), set, &self.settled)?)
    }

    /// Where a stretch passes over no more than a chain may, one with enough genes makes its genome near.
    /// Most are so, and the graph finds them for many genomes at once. Gives their number.
    #[inline(never)]
    fn settle_by_stretches(&mut self, set: &GeneSet) -> Result<usize> {
        let (Task { graph, kept, .. }, mut count) = (self.task, 0);
        let enough = enough_of(set.ranks.len());
        set.labels(kept).for_each(|label| self.walker.depths[label as usize] = 0);
        for &pivot in sought_from(self.task, set, &mut self.labels)?.iter().rev().take(MOST_PIVOTS)
        {
            for &site in graph.genes.sites(pivot) {
                let settled = &mut self.settled[site.block as usize];
                let site = Site { genomes: site.genomes & !*settled, ..site };
                if count_ones(site.genomes) >= WORTH_WALKING {
                    let near = self.walker.around(site, enough, &mut self.walked)?;
                    (*settled, count) = (*settled | near, count + count_ones(near) as usize);
                    self.walked.clear();
                }
            }
            self.walker.clear_marks();
        }
        set.labels(kept).for_each(|label| self.walker.depths[label as usize] = NONE);
        Ok(count)
    }

    /// The work done since the last call, in steps.
    pub(super) fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.chains.steps) + std::mem::take(&mut self.walker.steps)
    }
}
