//! *Errands*: the gene copies from which the chains of some clusters are to be followed.
//!
//! They are kept by block. The genomes of one then stay in the cache while all its errands are run.

use std::ops::Range;

use super::usual::UsualChain;
use crate::cluster::find::{GeneSet, Task};
use crate::cluster::graph::each_block;
use crate::error::Result;
use crate::system::bits::count_ones;
use crate::system::memory::{TryGrow, collected, filled};

/// No chain with fewer makes a genome near.
pub(super) const FEWEST_GENES: usize = 3;

/// The copies that some genomes have in a node.
#[derive(Clone, Copy)]
pub(super) struct Errand {
    pub(super) genomes: u64,
    pub(super) node: u32,
    /// An index of [`Errands::goals`].
    pub(super) goal: u32,
}

/// What is sought for one cluster.
pub(super) struct Goal {
    /// Its part of [`Errands::ids`].
    pub(super) ids: Range<usize>,
    /// The fewest distinct genes of it that make a genome near: three quarters.
    pub(super) enough: usize,
    /// A chain with so many has, of genes that no genome has twice, more than another may lack.
    pub(super) decisive: usize,
    /// The genomes that are known to be near.
    pub(super) near: usize,
}

pub(super) struct Errands {
    pub(super) goals: Vec<Goal>,
    /// Those of each cluster's genes.
    pub(super) ids: Vec<u32>,
    /// By block, and then by goal; and their number.
    pub(super) by_block: Vec<Vec<Errand>>,
    pub(super) len: usize,
    /// Scratch: a cluster's labels; and by block, the genomes that need not be looked at.
    labels: Vec<u32>,
    passed: Vec<u64>,
    usual: UsualChain,
}

impl Errands {
    pub(super) fn new(task: Task<'_>) -> Result<Self> {
        let blocks = task.request.roll.blocks();
        Ok(Self {
            goals: Vec::new(),
            ids: Vec::new(),
            by_block: collected((0..blocks).map(|_| Vec::new()))?,
            len: 0,
            labels: Vec::new(),
            passed: filled(0, blocks)?,
            usual: UsualChain::new(task)?,
        })
    }

    pub(super) fn clear(&mut self) {
        self.goals.clear();
        self.ids.clear();
        self.by_block.iter_mut().for_each(Vec::clear);
        self.len = 0;
    }

    /// Adds the goal of a cluster, which some genomes of some blocks hold. Its errands lead to all
    /// chains that make another genome near; or if it `only_counts`, to those of the genomes that
    /// it cannot count at once.
    pub(super) fn add(
        &mut self,
        task @ Task { graph, kept, .. }: Task<'_>,
        (set, holders): (&GeneSet, impl Iterator<Item = (u32, u64)>),
        only_counts: bool,
    ) -> Result<()> {
        let Self { goals, ids, by_block, len, labels, passed, usual } = self;
        let (size, goal) = (set.ranks.len(), goals.len() as u32);
        let enough = (3 * size).div_ceil(4).max(FEWEST_GENES);
        let Some(most_lacking) = size.checked_sub(enough) else {
            return goals.try_push(Goal { ids: 0..0, enough, decisive: enough, near: 0 });
        };
        labels.clear();
        labels.try_reserve(size)?;
        labels.extend(set.labels(kept));
        // Such a chain has one of any genes that are more than it may lack. The rarest are quickest
        // tried.
        labels.select_nth_unstable_by_key(most_lacking, |&gene| (graph.genes.copies(gene), gene));
        let (sought, rest) = labels.split_at(most_lacking + 1);
        passed.fill(0);
        holders.for_each(|(block, genomes)| passed[block as usize] |= genomes);
        let mut near = 0;
        if only_counts {
            let genomes = usual.find(task, labels, enough)?;
            for (passed, genomes) in passed.iter_mut().zip(genomes) {
                near += count_ones(genomes & !*passed) as usize;
                *passed |= genomes;
            }
        }
        for (turn, &gene) in sought.iter().enumerate() {
            // A chain that is still to be found then lacks all that it may.
            for &other in if turn == most_lacking { rest } else { &[] } {
                each_block(graph.carriers(other), passed, |passed, own| *passed |= !own.all);
            }
            for site in graph.genes.sites(gene) {
                let genomes = site.genomes & !passed[site.block as usize];
                if genomes != 0 {
                    by_block[site.block as usize].try_push(Errand {
                        genomes,
                        node: site.node,
                        goal,
                    })?;
                    *len += 1;
                }
            }
        }
        let doubled = labels.iter().filter(|&&gene| graph.genes.is_doubled(gene)).count();
        ids.try_reserve(size)?;
        ids.extend(labels.iter().map(|&gene| kept.id(gene) as u32));
        let ids = ids.len() - size..ids.len();
        goals.try_push(Goal { ids, enough, decisive: sought.len() + doubled, near })
    }
}
