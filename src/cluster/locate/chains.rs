//! Chains: copies of a cluster's genes along a chromosome, with only a few other genes between one and
//! the next. A genome that does not hold the cluster is *near* if one chain has enough of its genes.

use std::ops::Range;

use crate::cluster::find::{GeneSet, Task};
use crate::cluster::graph::{BLOCK, slots};
use crate::cluster::prepare::region::Region;
use crate::error::Result;
use crate::genome::{Gene, Topology};
use crate::system::memory::{TryGrow, filled, zeroed};
use crate::system::prefetch::prefetch;

/// The most other genes, of any kind, between two of a chain.
const MAX_BETWEEN: usize = 3;

/// A chain with fewer genes is as quickly followed again as marked.
const WORTH_MARKING: usize = 8;

const FETCHED_AHEAD: usize = 8;

/// The fewest distinct genes of a cluster of `size` that make a genome near: three, and three quarters.
fn enough_of(size: usize) -> usize {
    (3 * size).div_ceil(4).max(3)
}

/// A chain that makes its genome near.
#[derive(Clone, Copy)]
pub(in crate::cluster) struct FoundChain {
    /// An index among the chosen genomes.
    pub(in crate::cluster) genome: usize,
    /// Indices of the genome's genes. `first` is the greater across a circle's origin.
    pub(in crate::cluster) first: usize,
    pub(in crate::cluster) last: usize,
    /// The number of the cluster's distinct genes in it.
    pub(in crate::cluster) size: usize,
}

/// Scratch for finding chains, always in the same task.
pub(in crate::cluster) struct ChainFinder {
    /// By gene id: 0 outside the cluster at hand; otherwise 1, or the last of its chains that had it.
    last_chains: Vec<u32>,
    /// The number of the cluster's latest chain, from 2.
    chain: u32,
    /// A bit for each gene copy: its chain of the cluster at hand has been followed. Only `marked_words` have any.
    marks: Vec<u64>,
    marked_words: Vec<u32>,
    /// By block: the genomes that need not be looked at.
    passed: Vec<u64>,
    /// The cluster's labels; and the slot and index of each copy of one of them.
    rarest: Vec<u32>,
    copies: Vec<(usize, usize)>,
    /// The work done since this was last taken.
    pub(in crate::cluster) steps: usize,
}

impl ChainFinder {
    pub(in crate::cluster) fn new(Task { request, graph, .. }: Task<'_>) -> Result<Self> {
        Ok(Self {
            last_chains: zeroed(request.tallies.len())?,
            chain: 1,
            marks: zeroed(request.numbering.len().div_ceil(64))?,
            marked_words: Vec::new(),
            passed: filled(0, graph.blocks())?,
            rarest: Vec::new(),
            copies: Vec::new(),
            steps: 0,
        })
    }

    /// The number of genomes that are near a cluster. `holders` is by block.
    pub(super) fn count_near(
        &mut self,
        task: Task<'_>,
        set: &GeneSet,
        holders: &[u64],
    ) -> Result<usize> {
        let mut count = 0;
        self.passed.copy_from_slice(holders);
        self.each_chain(task, set, |_| {
            count += 1;
            Ok(false)
        })?;
        Ok(count)
    }

    /// The chains of all genomes that are near a cluster, by genome and position.
    pub(in crate::cluster) fn list(
        &mut self,
        task: Task<'_>,
        set: &GeneSet,
        holders: impl Iterator<Item = usize>,
    ) -> Result<Vec<FoundChain>> {
        let mut chains = Vec::new();
        self.passed.fill(0);
        for slot in holders.map(|genome| task.request.roll.slot(genome)) {
            self.passed[slot / BLOCK] |= 1 << (slot % BLOCK);
        }
        self.each_chain(task, set, |chain| chains.try_push(chain).map(|()| true))?;
        chains.sort_unstable_by_key(|chain| (chain.genome, chain.first));
        Ok(chains)
    }

    /// Gives `found` each chain with enough genes once, outside the genomes of `passed`. It says
    /// whether it wants more of that genome. After an error, the finder is of no further use.
    fn each_chain(
        &mut self,
        task: Task<'_>,
        set: &GeneSet,
        mut found: impl FnMut(FoundChain) -> Result<bool>,
    ) -> Result<()> {
        let (Task { graph, kept, request, .. }, enough) = (task, enough_of(set.ranks.len()));
        let Some(most_lacking) = set.ranks.len().checked_sub(enough) else { return Ok(()) };
        // Of any genes that are more than a chain may lack, it has one. The rarest are quickest tried.
        self.rarest.clear();
        self.rarest.try_reserve(set.ranks.len())?;
        self.rarest.extend(set.labels(kept));
        self.rarest.select_nth_unstable_by_key(most_lacking, |&label| graph.genes.copies(label));
        set.labels(kept).for_each(|label| self.last_chains[kept.id(label)] = 1);
        self.chain = 1;
        for rank in 0..=most_lacking {
            self.list_copies(task, self.rarest[rank])?;
            for turn in 0..self.copies.len() {
                // Each copy is in another genome, far from the last in memory.
                if let Some(&(slot, index)) = self.copies.get(turn + FETCHED_AHEAD) {
                    let genes = request.genomes()[request.roll.genome(slot)].genes().as_ptr();
                    prefetch(genes.wrapping_add(index).wrapping_sub(MAX_BETWEEN + 1));
                    prefetch(genes.wrapping_add(index + MAX_BETWEEN + 1));
                }
                let (slot, index) = self.copies[turn];
                if self.passed[slot / BLOCK] >> (slot % BLOCK) & 1 == 1 {
                    continue;
                }
                let Some(chain) = self.new_chain(task, request.roll.genome(slot), index) else {
                    continue;
                };
                if chain.size >= enough && !found(chain)? {
                    self.passed[slot / BLOCK] |= 1 << (slot % BLOCK);
                } else if chain.size >= enough.min(WORTH_MARKING) {
                    self.mark(task, chain)?;
                }
            }
        }
        set.labels(kept).for_each(|label| self.last_chains[kept.id(label)] = 0);
        self.marked_words.drain(..).for_each(|word| self.marks[word as usize] = 0);
        Ok(())
    }

    fn list_copies(&mut self, Task { graph, .. }: Task<'_>, label: u32) -> Result<()> {
        self.copies.clear();
        graph.fetch_copies(graph.genes.nodes(label));
        for (index, node) in graph.nodes_at(graph.genes.nodes(label)) {
            self.copies.try_reserve(BLOCK)?;
            let slots = slots(node.block, node.genomes & !self.passed[node.block as usize]);
            self.copies.extend(slots.map(|slot| (slot, graph.copy(index, slot))));
            self.steps += 1;
        }
        Ok(())
    }

    fn mark(&mut self, Task { request, .. }: Task<'_>, chain: FoundChain) -> Result<()> {
        let offset = request.numbering.first_of(chain.genome) as usize;
        for Range { start, end } in
            Region::new(&request.genomes()[chain.genome], chain.first, chain.last).pieces()
        {
            let (start, end) = (offset + start, offset + end);
            for word in start / 64..end.div_ceil(64) {
                let (before, after) =
                    (start.saturating_sub(64 * word), (64 * word + 64).saturating_sub(end));
                self.marks[word] |= (u64::MAX << before) & (u64::MAX >> after);
                self.marked_words.try_push(word as u32)?;
            }
        }
        Ok(())
    }

    /// The chain through the gene at index `start` of a genome, unless that is marked.
    #[inline]
    fn new_chain(
        &mut self,
        Task { request, .. }: Task<'_>,
        index: usize,
        start: usize,
    ) -> Option<FoundChain> {
        let (genome, copy) =
            (&request.genomes()[index], request.numbering.first_of(index) as usize + start);
        if !self.marked_words.is_empty() && self.marks[copy / 64] >> (copy % 64) & 1 == 1 {
            return None;
        }
        let chromosome = Region::new(genome, start, start).chromosome();
        let (offset, genes) = (chromosome.genes().start, &genome.genes()[chromosome.genes()]);
        let (start, len) = (start - offset, genes.len());
        let (before, after) = genes.split_at(start);
        let past_origin =
            |genes| if chromosome.topology() == Topology::Circular { genes } else { &[][..] };
        self.chain += 1;
        let mut follower =
            Follower { last_chains: &mut self.last_chains, chain: self.chain, size: 0 };
        let onwards = follower.follow([after.iter(), past_origin(before).iter()]);
        let backwards = follower.follow([before.iter().rev(), past_origin(after).iter().rev()]);
        let size = follower.size;
        let (mut first, mut last) = (start + len - backwards, start + onwards - 1);
        if onwards + backwards > len {
            // It goes all the way round, so it is given as the genome is written.
            let is_member = |gene: &Gene| self.last_chains[gene.id()] != 0;
            (first, last) = (genes.iter().position(is_member)?, genes.iter().rposition(is_member)?);
        }
        self.steps += 8 + size;
        let [first, last] = [first, last].map(|at| offset + if at < len { at } else { at - len });
        Some(FoundChain { genome: index, first, last, size })
    }
}

/// Counts the distinct genes of one chain.
struct Follower<'a> {
    last_chains: &'a mut [u32],
    chain: u32,
    size: usize,
}

impl Follower<'_> {
    /// How many of the genes, up to the origin and on from there, lead to the last of the cluster's
    /// before a wide gap.
    #[inline(always)]
    fn follow<'a>(&mut self, pieces: [impl Iterator<Item = &'a Gene>; 2]) -> usize {
        let (mut seen, mut taken) = (0, 0);
        for genes in pieces {
            for gene in genes {
                seen += 1;
                let last_chain = &mut self.last_chains[gene.id()];
                if *last_chain != 0 {
                    self.size +=
                        usize::from(std::mem::replace(last_chain, self.chain) != self.chain);
                    taken = seen;
                } else if seen - taken > MAX_BETWEEN {
                    return taken;
                }
            }
        }
        taken
    }
}
