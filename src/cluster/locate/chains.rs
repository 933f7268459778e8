//! Chains: copies of a cluster's genes along a chromosome, with only a few other genes between one and
//! the next. A genome that does not hold the cluster is *near* if one chain has enough of its genes.

use crate::cluster::find::Task;
use crate::cluster::graph::{BLOCK, slots};
use crate::cluster::prepare::region::Region;
use crate::error::Result;
use crate::genome::Topology;
use crate::system::memory::{TryGrow, filled, zeroed};

/// The most other genes, of any kind, between two of a chain.
const MAX_BETWEEN: usize = 3;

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
    /// A bit for each gene copy: it is in a chain of the cluster at hand. Only `marked_words` have any.
    marks: Vec<u64>,
    marked_words: Vec<u32>,
    /// By block: the genomes that need not be looked at.
    passed: Vec<u64>,
    rarest: Vec<u32>,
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
            steps: 0,
        })
    }

    /// The number of genomes that are near a cluster. `holders` is by block.
    pub(super) fn count_near(
        &mut self,
        task: Task<'_>,
        labels: &[u32],
        holders: &[u64],
    ) -> Result<usize> {
        let mut count = 0;
        self.passed.copy_from_slice(holders);
        self.each_chain(task, labels, |_| {
            count += 1;
            Ok(false)
        })?;
        Ok(count)
    }

    /// The chains of all genomes that are near a cluster, by genome and position.
    pub(in crate::cluster) fn list(
        &mut self,
        task: Task<'_>,
        labels: &[u32],
        holders: impl Iterator<Item = usize>,
    ) -> Result<Vec<FoundChain>> {
        let mut chains = Vec::new();
        self.passed.fill(0);
        for slot in holders.map(|genome| task.request.roll.slot(genome)) {
            self.passed[slot / BLOCK] |= 1 << (slot % BLOCK);
        }
        self.each_chain(task, labels, |chain| chains.try_push(chain).map(|()| true))?;
        chains.sort_unstable_by_key(|chain| (chain.genome, chain.first));
        Ok(chains)
    }

    /// Gives `found` each chain with enough genes once, outside the genomes of `passed`. It says
    /// whether it wants more of that genome. After an error, the finder is of no further use.
    fn each_chain(
        &mut self,
        task: Task<'_>,
        labels: &[u32],
        mut found: impl FnMut(FoundChain) -> Result<bool>,
    ) -> Result<()> {
        let (Task { graph, kept, request, .. }, enough) = (task, enough_of(labels.len()));
        let Some(most_lacking) = labels.len().checked_sub(enough) else { return Ok(()) };
        // Of any genes that are more than a chain may lack, it has one. The rarest are quickest tried.
        let mut rarest = std::mem::take(&mut self.rarest);
        rarest.try_refill(0, labels.len())?;
        rarest.copy_from_slice(labels);
        rarest.select_nth_unstable_by_key(most_lacking, |&label| graph.genes.copies(label));
        labels.iter().for_each(|&label| self.last_chains[kept.id(label)] = 1);
        self.chain = 1;
        for &index in rarest[..=most_lacking].iter().flat_map(|&label| graph.genes.nodes(label)) {
            let node = graph.node(index);
            self.steps += 1;
            for slot in slots(node.block, node.genomes & !self.passed[node.block as usize]) {
                let chain =
                    self.new_chain(task, request.roll.genome(slot), graph.copy(index, slot))?;
                if let Some(chain) = chain.filter(|chain| chain.size >= enough)
                    && !found(chain)?
                {
                    self.passed[slot / BLOCK] |= 1 << (slot % BLOCK);
                }
            }
        }
        labels.iter().for_each(|&label| self.last_chains[kept.id(label)] = 0);
        self.marked_words.drain(..).for_each(|word| self.marks[word as usize] = 0);
        self.rarest = rarest;
        Ok(())
    }

    /// The chain through the gene at index `start` of a genome, unless it has been followed before.
    fn new_chain(
        &mut self,
        task: Task<'_>,
        index: usize,
        start: usize,
    ) -> Result<Option<FoundChain>> {
        let (genome, offset) =
            (&task.request.genomes()[index], task.request.numbering.first_of(index) as usize);
        if self.marks[(offset + start) / 64] >> ((offset + start) % 64) & 1 == 1 {
            return Ok(None);
        }
        let (genes, chromosome) = (genome.genes(), Region::new(genome, start, start).chromosome());
        let (all, is_circle) = (chromosome.genes(), chromosome.topology() == Topology::Circular);
        self.chain += 1;
        let mut chain = FoundChain { genome: index, first: start, last: start, size: 0 };
        // Takes in the cluster's genes up to a wide gap. Gives the last, and whether the gap came.
        let mut follow = |is_onwards: bool| -> Result<(usize, bool)> {
            let (mut at, mut last, mut between) = (start, start, 0);
            let to_end = if is_onwards { all.end - start } else { start + 1 - all.start };
            for _ in 0..if is_circle { all.len() } else { to_end } {
                let last_chain = &mut self.last_chains[genes[at].id()];
                if *last_chain != 0 {
                    chain.size +=
                        usize::from(std::mem::replace(last_chain, self.chain) != self.chain);
                    let word = &mut self.marks[(offset + at) / 64];
                    if *word == 0 {
                        self.marked_words.try_push(((offset + at) / 64) as u32)?;
                    }
                    *word |= 1 << ((offset + at) % 64);
                    (last, between) = (at, 0);
                } else if between == MAX_BETWEEN {
                    return Ok((last, true));
                } else {
                    between += 1;
                }
                at = match is_onwards {
                    true => {
                        if at + 1 == all.end {
                            all.start
                        } else {
                            at + 1
                        }
                    }
                    false => {
                        if at == all.start {
                            all.end - 1
                        } else {
                            at - 1
                        }
                    }
                };
            }
            Ok((last, false))
        };
        let ((last, has_ended), (first, _)) = (follow(true)?, follow(false)?);
        (chain.first, chain.last) = (first, last);
        if is_circle && !has_ended {
            // It goes all the way round, so it is given as the genome is written.
            let mut members = all.filter(|&at| self.last_chains[genes[at].id()] != 0);
            chain.first = members.next().unwrap_or(start);
            chain.last = members.next_back().unwrap_or(chain.first);
        }
        self.steps += 8 + chain.size;
        Ok(Some(chain))
    }
}
