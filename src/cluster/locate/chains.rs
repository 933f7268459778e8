//! Chains: copies of a cluster's genes along a chromosome, with only a few other genes between one
//! and the next. A genome that does not hold the cluster is *near* if one chain has enough of its
//! genes.

use super::errands::{Errand, Errands};
use super::followed::Followed;
use super::follower::Follower;
use super::track::{Track, tracks};
use crate::cluster::find::{GeneSet, Task};
use crate::cluster::graph::{Graph, InNode};
use crate::cluster::prepare::request::Request;
use crate::cluster::prepare::roll::{BLOCK, slots};
use crate::error::Result;
use crate::system::memory::{TryGrow, zeroed};

/// A chain with fewer genes is as quickly followed again as marked.
const WORTH_MARKING: usize = 8;

/// The positions of an errand are asked for so many errands early, and its node twice so many.
const FETCHED_AHEAD: usize = 4;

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

/// Scratch for finding chains, always in the same task. After an error, it is of no further use.
pub(in crate::cluster) struct ChainFinder {
    pub(super) errands: Errands,
    /// For the [`Follower`].
    last_chains: Vec<u8>,
    followed: Followed,
}

impl ChainFinder {
    pub(in crate::cluster) fn new(task @ Task { request, .. }: Task<'_>) -> Result<Self> {
        let (last_chains, followed) = (zeroed(request.tallies.len())?, Followed::new(request)?);
        Ok(Self { errands: Errands::new(task)?, last_chains, followed })
    }

    /// The chains of all genomes that are near a cluster, by genome and position.
    pub(in crate::cluster) fn list(
        &mut self,
        task: Task<'_>,
        set: &GeneSet,
        holders: impl Iterator<Item = usize>,
    ) -> Result<Vec<FoundChain>> {
        let holders = holders.map(|genome| task.request.roll.slot(genome));
        let holders = holders.map(|slot| ((slot / BLOCK) as u32, 1 << (slot % BLOCK)));
        self.errands.clear();
        self.errands.add(task, (set, holders), false)?;
        let mut chains = Vec::new();
        self.run(task, Some(&mut chains), &mut |_| Ok(()))?;
        chains.sort_unstable_by_key(|chain| (chain.genome, chain.first));
        Ok(chains)
    }

    /// Runs the errands, and tells `spend` of the work. It takes all chains with enough genes if
    /// there is a `list` to add them to, and otherwise counts one in a genome towards its goal.
    #[inline(never)]
    pub(super) fn run(
        &mut self,
        Task { request, graph, .. }: Task<'_>,
        mut list: Option<&mut Vec<FoundChain>>,
        spend: &mut dyn FnMut(usize) -> Result<()>,
    ) -> Result<()> {
        let Self { errands: Errands { goals, ids, by_block, .. }, last_chains, followed } = self;
        let tracks = tracks(request)?;
        for (block, errands) in (0..).zip(&*by_block) {
            let mut ahead = errands.iter();
            for own in errands.chunk_by(|one, next| one.goal == next.goal) {
                let goal = &mut goals[own[0].goal as usize];
                let wanted = if list.is_some() { usize::MAX } else { goal.enough };
                let mut search = BlockSearch {
                    request,
                    tracks: &tracks,
                    follower: Follower::new(&ids[goal.ids.clone()], last_chains, wanted),
                    followed,
                    list: list.as_deref_mut(),
                    enough: goal.enough,
                    decisive: goal.decisive.min(wanted),
                    done: 0,
                    near: 0,
                };
                for &Errand { genomes, node, .. } in own {
                    fetch_after(graph, ahead.as_slice());
                    ahead.next();
                    search.follow_from(graph.positions(node), block, genomes)?;
                }
                goal.near += search.near;
                search.followed.clear();
                spend(search.follower.steps + BLOCK * own.len())?;
            }
        }
        Ok(())
    }
}

/// Asks for what some errands after the first will need.
#[inline(always)]
fn fetch_after(graph: &Graph, errands: &[Errand]) {
    if let Some(later) = errands.get(2 * FETCHED_AHEAD) {
        graph.nodes.fetch_head(later.node);
    }
    if let Some(later) = errands.get(FETCHED_AHEAD) {
        graph.fetch_positions(later.node);
    }
}

/// The search for one goal in one block.
struct BlockSearch<'a, 'b> {
    request: &'a Request,
    tracks: &'a [Track<'a>],
    follower: Follower<'a>,
    followed: &'b mut Followed,
    list: Option<&'b mut Vec<FoundChain>>,
    enough: usize,
    /// A genome with a chain of this size is `done` with.
    decisive: usize,
    done: u64,
    /// The number of chains that had enough genes.
    near: usize,
}

impl BlockSearch<'_, '_> {
    /// Follows the chains of the copies that some genomes of a block have in a node.
    #[inline(never)]
    fn follow_from(&mut self, positions: InNode<'_>, block: u32, genomes: u64) -> Result<()> {
        let (slots, mut indices) = (slots(block, genomes & !self.done), [0; BLOCK]);
        for slot in slots.clone() {
            let index = positions.of(slot);
            self.tracks[slot].fetch(index as usize);
            indices[slot % BLOCK] = index;
        }
        let (enough, decisive) = (self.enough, self.decisive);
        let noted =
            enough.min(WORTH_MARKING)..if self.list.is_some() { usize::MAX } else { decisive };
        for slot in slots {
            let index = indices[slot % BLOCK] as usize;
            if self.followed.has(self.request, slot, index) {
                continue;
            }
            let (genes, start, topology) = self.tracks[slot].chromosome_with(index);
            let reach = self.follower.follow((genes, topology), start);
            self.near += usize::from(reach.size >= enough);
            self.done |= u64::from(reach.size >= decisive) << (slot % BLOCK);
            if reach.size.wrapping_sub(noted.start) < noted.len() {
                let [first, last] = reach.ends(start, genes.len()).map(|end| index - start + end);
                let genome = self.request.roll.genome(slot);
                self.note(FoundChain { genome, first, last, size: reach.size })?;
            }
        }
        Ok(())
    }

    #[cold]
    fn note(&mut self, chain: FoundChain) -> Result<()> {
        if let Some(list) = self.list.as_mut().filter(|_| chain.size >= self.enough) {
            list.try_push(chain)?;
        }
        if chain.size < self.decisive { self.followed.add(self.request, chain) } else { Ok(()) }
    }
}
