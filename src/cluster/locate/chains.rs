//! Chains: copies of a cluster's genes along a chromosome, with only a few other genes between one
//! and the next. A genome that does not hold the cluster is *near* if one chain has enough of its
//! genes.

use std::ops::Range;

use super::follower::{Follower, MAX_BETWEEN};
use crate::cluster::find::{GeneSet, Task};
use crate::cluster::graph::Site;
use crate::cluster::graph::walk::Bundle;
use crate::cluster::prepare::region::Region;
use crate::cluster::prepare::request::Request;
use crate::cluster::prepare::roll::{BLOCK, slots};
use crate::error::Result;
use crate::genome::{Gene, Topology};
use crate::system::memory::{TryGrow, collected, filled, zeroed};
use crate::system::prefetch::prefetch;

/// A chain with fewer genes is as quickly followed again as marked.
const WORTH_MARKING: usize = 8;

const FETCHED_AHEAD: usize = 12;

/// The fewest distinct genes of a cluster of `size` that make a genome near: three, and three
/// quarters.
fn enough_of(size: usize) -> usize {
    (3 * size).div_ceil(4).max(3)
}

/// Some genes of a cluster, of which each chain that makes a genome near has one: any will do that
/// are more than it may lack, and the rarest are quickest tried. The commonest of those comes last.
pub(super) fn sought_from<'a>(
    Task { graph, kept, .. }: Task<'_>,
    set: &GeneSet,
    labels: &'a mut Vec<u32>,
) -> Result<&'a [u32]> {
    let size = set.ranks.len();
    let Some(most_lacking) = size.checked_sub(enough_of(size)) else { return Ok(&[]) };
    labels.clear();
    labels.try_reserve(size)?;
    labels.extend(set.labels(kept));
    labels.select_nth_unstable_by_key(most_lacking, |&label| (graph.genes.copies(label), label));
    Ok(&labels[..=most_lacking])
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

/// What following a chain needs of a genome, with no pointer to go through.
#[derive(Clone, Copy)]
pub(super) struct Track<'a> {
    genes: &'a [Gene],
    /// That of its chromosome, if it has only one.
    topology: Option<Topology>,
}

/// By slot.
pub(super) fn tracks(request: &Request) -> Result<Vec<Track<'_>>> {
    collected((0..request.roll.len()).map(|slot| request.genome_in(slot)).map(|genome| Track {
        genes: genome.genes(),
        topology: if let [only] = genome.chromosomes() { Some(only.topology()) } else { None },
    }))
}

/// Scratch for finding chains, always in the same task.
pub(in crate::cluster) struct ChainFinder {
    /// See [`Follower::follow`]. It is all 0 between calls.
    last_chains: Vec<u32>,
    /// A bit for each gene copy: its chain of the cluster at hand has been followed. Only
    /// `marked_words` have any.
    marks: Vec<u64>,
    marked_words: Vec<u32>,
    /// By block: the genomes that need not be looked at.
    passed: Vec<u64>,
    /// The cluster's labels; and the slot and index of each copy of one of them.
    rarest: Vec<u32>,
    copies: Vec<[u32; 2]>,
    /// The work done since this was last taken.
    pub(in crate::cluster) steps: usize,
}

impl ChainFinder {
    pub(in crate::cluster) fn new(Task { request, .. }: Task<'_>) -> Result<Self> {
        Ok(Self {
            last_chains: zeroed(request.tallies.len())?,
            marks: zeroed(request.numbering.len().div_ceil(64))?,
            marked_words: Vec::new(),
            passed: filled(0, request.roll.blocks())?,
            rarest: Vec::new(),
            copies: Vec::new(),
            steps: 0,
        })
    }

    /// The number of genomes that are near a cluster with those places.
    pub(super) fn count_near(
        &mut self,
        (task, tracks): (Task<'_>, &[Track<'_>]),
        set: &GeneSet,
        places: &[Bundle],
    ) -> Result<usize> {
        self.passed.fill(0);
        places.iter().for_each(|bundle| self.passed[bundle.block as usize] |= bundle.genomes);
        self.search((task, tracks), set, None)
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
        self.search((task, &tracks(task.request)?), set, Some(&mut chains))?;
        chains.sort_unstable_by_key(|chain| (chain.genome, chain.first));
        Ok(chains)
    }

    /// Counts the chains with enough genes, outside the genomes of `passed`. It takes all if there
    /// is a `list` to add them to, and otherwise one in a genome. After an error, the finder is of
    /// no further use.
    fn search(
        &mut self,
        (task, tracks): (Task<'_>, &[Track<'_>]),
        set: &GeneSet,
        mut list: Option<&mut Vec<FoundChain>>,
    ) -> Result<usize> {
        let (Task { graph, kept, request, .. }, enough) = (task, enough_of(set.ranks.len()));
        let sought = sought_from(task, set, &mut self.rarest)?.len();
        if sought == 0 {
            return Ok(0);
        }
        // A chain with this many has, of genes that no genome has twice, more than another may
        // lack.
        let decisive =
            sought + set.labels(kept).filter(|&gene| graph.genes.is_doubled(gene)).count();
        let wanted = if list.is_some() { usize::MAX } else { enough };
        set.labels(kept).for_each(|label| self.last_chains[kept.id(label)] = 1);
        let (mut count, mut follower) = (0, Follower::new(wanted));
        for rank in 0..sought {
            self.list_copies(task, self.rarest[rank])?;
            for turn in 0..self.copies.len() {
                // Each copy is in another genome, far from the last in memory.
                if let Some(&[slot, index]) = self.copies.get(turn + FETCHED_AHEAD) {
                    let copy = tracks[slot as usize].genes.as_ptr().wrapping_add(index as usize);
                    prefetch(copy.wrapping_sub(MAX_BETWEEN + 1));
                    prefetch(copy.wrapping_add(MAX_BETWEEN + 1));
                }
                let [slot, index] = self.copies[turn].map(|number| number as usize);
                let (block, bit) = (slot / BLOCK, 1 << (slot % BLOCK));
                if self.passed[block] & bit != 0 || self.is_marked(request, slot, index) {
                    continue;
                }
                let (genes, topology) = chromosome_with(request, (slot, tracks[slot]), index);
                let chromosome = (&tracks[slot].genes[genes.clone()], topology);
                let reach = follower.follow(&mut self.last_chains, chromosome, index - genes.start);
                let chain = || FoundChain {
                    genome: request.roll.genome(slot),
                    first: genes.start + reach.first,
                    last: genes.start + reach.last,
                    size: reach.size,
                };
                self.steps += 8 + reach.size;
                if reach.size >= enough {
                    count += 1;
                    list.as_mut().map_or(Ok(()), |list| list.try_push(chain()))?;
                }
                if reach.size >= decisive.min(wanted) {
                    self.passed[block] |= bit;
                } else if reach.size >= enough.min(WORTH_MARKING) {
                    self.mark(request, chain())?;
                }
            }
        }
        set.labels(kept).for_each(|label| self.last_chains[kept.id(label)] = 0);
        self.marked_words.drain(..).for_each(|word| self.marks[word as usize] = 0);
        Ok(count)
    }

    fn list_copies(&mut self, Task { graph, .. }: Task<'_>, label: u32) -> Result<()> {
        self.copies.clear();
        let is_open = |site: &&Site| site.genomes & !self.passed[site.block as usize] != 0;
        let sites = graph.genes.sites(label).iter().filter(is_open);
        sites.clone().for_each(|site| graph.fetch_positions(site.node));
        for site in sites {
            self.copies.try_reserve(BLOCK)?;
            for slot in slots(site.block, site.genomes & !self.passed[site.block as usize]) {
                self.copies.push([slot as u32, graph.position(site.node, slot)]);
            }
        }
        self.steps += graph.genes.sites(label).len();
        Ok(())
    }

    #[inline]
    fn is_marked(&self, request: &Request, slot: usize, index: usize) -> bool {
        !self.marked_words.is_empty() && {
            let copy = request.numbering.first_of(request.roll.genome(slot)) as usize + index;
            self.marks[copy / 64] >> (copy % 64) & 1 == 1
        }
    }

    fn mark(&mut self, request: &Request, chain: FoundChain) -> Result<()> {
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
}

/// The indices of the genes of the chromosome that has the gene at `index`, and its topology.
#[inline(always)]
fn chromosome_with(
    request: &Request,
    (slot, track): (usize, Track<'_>),
    index: usize,
) -> (Range<usize>, Topology) {
    if let Some(topology) = track.topology {
        return (0..track.genes.len(), topology);
    }
    let chromosome = Region::new(request.genome_in(slot), index, index).chromosome();
    (chromosome.genes(), chromosome.topology())
}
