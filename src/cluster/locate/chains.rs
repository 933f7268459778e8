//! Chains: copies of a cluster's genes along a chromosome, with only a few other genes between one
//! and the next. A genome that does not hold the cluster is *near* if one chain has enough of its
//! genes.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::follower::Follower;
use super::track::{Track, tracks};
use super::usual::UsualChain;
use crate::cluster::find::{GeneSet, Task};
use crate::cluster::graph::walk::Bundle;
use crate::cluster::graph::{Graph, Site, each_block};
use crate::cluster::prepare::region::Region;
use crate::cluster::prepare::request::Request;
use crate::cluster::prepare::roll::{BLOCK, slots};
use crate::error::Result;
use crate::system::bits::count_ones;
use crate::system::memory::{TryGrow, filled, zeroed};

/// A chain with fewer genes is as quickly followed again as marked.
const WORTH_MARKING: usize = 8;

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

/// Scratch for finding chains, always in the same task.
pub(in crate::cluster) struct ChainFinder {
    /// For the [`Follower`].
    last_chains: Vec<u8>,
    followed: Followed,
    /// By block: the genomes that need not be looked at.
    passed: Vec<u64>,
    usual: UsualChain,
    /// The cluster's labels and gene ids; and the slot and index of each copy of one of them.
    rarest: Vec<u32>,
    ids: Vec<u32>,
    copies: Vec<[u32; 2]>,
    /// The work done since this was last taken.
    pub(in crate::cluster) steps: usize,
}

impl ChainFinder {
    pub(in crate::cluster) fn new(Task { request, .. }: Task<'_>) -> Result<Self> {
        Ok(Self {
            last_chains: zeroed(request.tallies.len())?,
            followed: Followed {
                marks: zeroed(request.numbering.len().div_ceil(64))?,
                marked_words: Vec::new(),
            },
            passed: filled(0, request.roll.blocks())?,
            usual: UsualChain::new(request)?,
            rarest: Vec::new(),
            ids: Vec::new(),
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
    #[inline(never)]
    fn search(
        &mut self,
        (task, tracks): (Task<'_>, &[Track<'_>]),
        set: &GeneSet,
        mut list: Option<&mut Vec<FoundChain>>,
    ) -> Result<usize> {
        let (Task { graph, kept, request, .. }, enough) = (task, enough_of(set.ranks.len()));
        let Self { last_chains, followed, passed, usual, rarest, ids, copies, steps } = self;
        let sought = sought_from(task, set, rarest)?.len();
        if sought == 0 {
            return Ok(0);
        }
        let wanted = if list.is_some() { usize::MAX } else { enough };
        // A chain with this many has, of genes that no genome has twice, more than another may
        // lack.
        let decisive = sought + rarest.iter().filter(|&&gene| graph.genes.is_doubled(gene)).count();
        let decisive = decisive.min(wanted);
        let noted = enough.min(WORTH_MARKING)..if list.is_some() { usize::MAX } else { decisive };
        ids.clear();
        rarest.iter().try_for_each(|&label| ids.try_push(kept.id(label) as u32))?;
        let (mut count, mut follower, passed) =
            (0, Follower::new(ids, last_chains, wanted), &mut passed[..]);
        if list.is_none() {
            let genomes = usual.find(task, (&rarest[sought - 1..], enough), &mut follower)?;
            for (passed, genomes) in passed.iter_mut().zip(genomes) {
                count += count_ones(genomes & !*passed) as usize;
                *passed |= genomes;
            }
        }
        for (turn, &gene) in rarest[..sought].iter().enumerate() {
            // A chain that is still to be found then lacks all that it may.
            if turn + 1 == sought {
                for &other in &rarest[sought..] {
                    each_block(graph.carriers(other), passed, |passed, own| *passed |= !own.all);
                }
            }
            list_copies((graph, tracks), gene, passed, copies)?;
            *steps += graph.genes.sites(gene).len() + 8 * copies.len();
            for &[slot, index] in &*copies {
                let (slot, index) = (slot as usize, index as usize);
                let (passed, bit) = (&mut passed[slot / BLOCK], 1 << (slot % BLOCK));
                if *passed & bit != 0 || followed.has(request, slot, index) {
                    continue;
                }
                let (genes, start, topology) = tracks[slot].chromosome_with(index);
                let reach = follower.follow((genes, topology), start);
                count += usize::from(reach.size >= enough);
                *passed |= select_unpredictable(reach.size >= decisive, bit, 0);
                if reach.size.wrapping_sub(noted.start) < noted.len() {
                    std::hint::cold_path();
                    let [first, last] =
                        reach.ends(start, genes.len()).map(|end| index - start + end);
                    let genome = request.roll.genome(slot);
                    let chain = FoundChain { genome, first, last, size: reach.size };
                    if let Some(list) = list.as_mut().filter(|_| chain.size >= enough) {
                        list.try_push(chain)?;
                    }
                    if chain.size < decisive {
                        followed.add(request, chain)?;
                    }
                }
            }
        }
        *steps += follower.steps;
        followed.clear();
        Ok(count)
    }
}

/// Replaces `copies` by the slot and index of each that a gene has outside the genomes of `passed`.
#[inline(never)]
fn list_copies(
    (graph, tracks): (&Graph, &[Track<'_>]),
    gene: u32,
    passed: &[u64],
    copies: &mut Vec<[u32; 2]>,
) -> Result<()> {
    copies.clear();
    let open = graph.genes.sites(gene).iter().map(|site| site.within(!passed[site.block as usize]));
    let open = open.filter(|site| site.genomes != 0);
    open.clone().for_each(|site| graph.fetch_positions(site.node));
    for Site { node, block, genomes } in open {
        let (positions, mut slots) = (graph.positions(node), slots(block, genomes));
        copies.try_reserve(BLOCK)?;
        copies.extend((0..count_ones(genomes)).map(|_| {
            let slot = slots.next().unwrap_or(0);
            let index = positions.of(slot);
            tracks[slot].fetch(index as usize);
            [slot as u32, index]
        }));
    }
    Ok(())
}

/// The gene copies whose chain of the cluster at hand has been followed.
struct Followed {
    /// A bit for each copy of all genomes. Only `marked_words` have any.
    marks: Vec<u64>,
    marked_words: Vec<u32>,
}

impl Followed {
    #[inline]
    fn has(&self, request: &Request, slot: usize, index: usize) -> bool {
        !self.marked_words.is_empty() && {
            let copy = request.numbering.first_of(request.roll.genome(slot)) as usize + index;
            self.marks[copy / 64] >> (copy % 64) & 1 == 1
        }
    }

    #[inline(never)]
    fn add(&mut self, request: &Request, chain: FoundChain) -> Result<()> {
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

    fn clear(&mut self) {
        self.marked_words.drain(..).for_each(|word| self.marks[word as usize] = 0);
    }
}
