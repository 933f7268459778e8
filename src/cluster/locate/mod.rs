//! Where each listed cluster lies in the genomes that hold it, in which arrangements, and which
//! other genomes are near.
//!
//! | module | what it does |
//! |---|---|
//! | `places`, `arrangements` | keep a cluster's places, and tell their orders apart |
//! | `errands` | lists the gene copies from which chains are to be followed |
//! | `usual` | counts the near genomes that need no errand |
//! | `chains` | runs the errands, with a `follower`, and notes what it has `followed` |
//! | `track` | has what all these read of a genome |

mod arrangements;
pub(super) mod chains;
mod errands;
mod followed;
mod follower;
mod places;
mod track;
mod usual;

use self::arrangements::Arranger;
pub(super) use self::arrangements::StoredArrangement;
use self::chains::ChainFinder;
use self::errands::FEWEST_GENES;
pub(super) use self::places::StoredPlace;
use self::places::{Arranged, PlaceList, ends};
use self::track::{Track, tracks};
use super::find::{GeneSet, Task};
use super::graph::walk::{Bundle, holders};
use super::prepare::kept::{NONE, Signed};
use super::prepare::roll::BLOCK;
use super::progress::Progress;
use super::rank::Listed;
use crate::error::Result;
use crate::system::bits::count_ones;
use crate::system::memory::{TryGrow, collected};
use crate::system::prefetch::prefetch;

/// Each of several threads gets about so many parts of the list.
const PARTS_PER_THREAD: usize = 8;

/// Errands are run once there are so many, which bounds their memory.
const MOST_ERRANDS: usize = 1 << 19;

pub(super) struct Located {
    pub(super) set: GeneSet,
    pub(super) places: PlaceList,
    /// The commonest first. Each has a place.
    pub(super) arrangements: Vec<StoredArrangement>,
    /// The lower median of the dropped genes that its places pass over.
    pub(super) skipped: usize,
    /// The number of genomes that are near.
    pub(super) near: usize,
}

pub(super) fn locate(
    mut listed: Vec<Listed>,
    task: Task<'_>,
    progress: &mut Progress<'_>,
) -> Result<Vec<Located>> {
    let mut bundles = collected(listed.iter_mut().map(|each| std::mem::take(&mut each.bundles)))?;
    let mut clusters = collected(listed.into_iter().map(|Listed { set, .. }| {
        let (places, arrangements) = Default::default();
        Located { set, places, arrangements, skipped: 0, near: 0 }
    }))?;
    let threads = task.request.threads;
    // The more clusters a part has, the more errands share a block while it is in the cache.
    let parts = if threads > 1 { PARTS_PER_THREAD.saturating_mul(threads) } else { 1 };
    let len = clusters.len().div_ceil(parts).max(1);
    let parts = clusters.chunks_mut(len).zip(bundles.chunks_mut(len));
    progress.share_out(threads, parts, || Locator::new(task), Locator::locate_all)?;
    Ok(clusters)
}

struct Locator<'a> {
    task: Task<'a>,
    arranger: Arranger,
    chains: ChainFinder,
    tracks: Vec<Track<'a>>,
    /// Scratch: the cluster's bundles; the genes of a place; and what some places pass over.
    arranged: Vec<Arranged>,
    genes: Vec<Signed>,
    skipped: Vec<u32>,
}

impl<'a> Locator<'a> {
    fn new(task: Task<'a>) -> Result<Self> {
        Ok(Self {
            task,
            arranger: Arranger::new(),
            chains: ChainFinder::new(task)?,
            tracks: tracks(task.request)?,
            arranged: Vec::new(),
            genes: Vec::new(),
            skipped: Vec::new(),
        })
    }

    /// Each cluster comes with its bundles.
    fn locate_all(
        &mut self,
        (clusters, bundles): (&mut [Located], &mut [Vec<Bundle>]),
        progress: &mut Progress<'_>,
    ) -> Result<()> {
        for index in 0..clusters.len() {
            self.fetch_after(&clusters[index..], &bundles[index..]);
            let (cluster, bundles) = (&mut clusters[index], std::mem::take(&mut bundles[index]));
            progress.spend(self.locate(cluster, &bundles)?)?;
            self.chains.errands.add(self.task, (&cluster.set, holders(&bundles)), true)?;
            if self.chains.errands.len >= MOST_ERRANDS || index + 1 == clusters.len() {
                self.chains.run(self.task, None, &mut |work| progress.spend(work))?;
                let goals = self.chains.errands.goals.iter().rev();
                for (cluster, goal) in clusters[..=index].iter_mut().rev().zip(goals) {
                    cluster.near = goal.near;
                }
                self.chains.errands.clear();
            }
        }
        Ok(())
    }

    /// A bundle's genes are found by its positions, and those by its nodes, and each lies anywhere
    /// in memory. So this asks for one of the three for each of the clusters after the first, and
    /// likewise for what their errands need.
    fn fetch_after(&self, clusters: &[Located], bundles: &[Vec<Bundle>]) {
        let Task { graph, kept, .. } = self.task;
        let bundles = |turn: usize| bundles.get(turn).into_iter().flatten();
        let nodes = |turn| bundles(turn).flat_map(|bundle| bundle.ends).map(|end| end.node());
        nodes(3).for_each(|node| graph.nodes.fetch_head(node));
        nodes(2).for_each(|node| graph.fetch_positions(node));
        for (slot, [first, _]) in bundles(1).filter_map(|&bundle| ends(graph, bundle).next()) {
            self.tracks[slot].fetch(first as usize);
        }
        let genes = |turn: usize| {
            let later = clusters.get(turn).filter(|later| later.set.ranks.len() >= FEWEST_GENES);
            later.into_iter().flat_map(|later| later.set.labels(kept))
        };
        genes(3).for_each(|gene| prefetch(graph.summary(gene)));
        genes(1).for_each(|gene| {
            graph.fetch_carriers(gene);
            prefetch(graph.genes.sites(gene).as_ptr());
        });
    }

    /// Gives the work done.
    #[inline(never)]
    fn locate(&mut self, cluster: &mut Located, bundles: &[Bundle]) -> Result<usize> {
        debug_assert_eq!(
            holders(bundles).map(|(_, genomes)| count_ones(genomes) as usize).sum::<usize>(),
            cluster.set.support
        );
        self.arranged.clear();
        bundles.iter().try_for_each(|&bundle| self.arrange(bundle))?;
        cluster.arrangements = self.arranger.finish(&mut self.arranged)?;
        cluster.skipped = self.median_skipped(&cluster.arrangements)?;
        cluster.places = PlaceList::new(&self.arranged)?;
        Ok(16 * bundles.len() + cluster.set.support)
    }

    /// Reads the arrangement of a bundle in its first genome.
    fn arrange(&mut self, bundle: Bundle) -> Result<()> {
        let Task { kept, graph, .. } = self.task;
        let Some((slot, ends)) = ends(graph, bundle).next() else { return Ok(()) };
        self.genes.clear();
        for piece in self.tracks[slot].pieces(ends, bundle.is_ring) {
            for gene in piece {
                match kept.label(gene.id()) {
                    NONE => {}
                    label => self.genes.try_push(Signed::new(kept.rank(label), gene.strand()))?,
                }
            }
        }
        let (arrangement, [if_alike, otherwise]) =
            self.arranger.number(&mut self.genes, bundle.is_ring)?;
        let onwards = graph.nodes.pointing_onwards(bundle.ends[1]);
        let alike = if onwards >> (slot % BLOCK) & 1 == 1 { onwards } else { !onwards };
        let reversed = if if_alike { alike } else { 0 } | if otherwise { !alike } else { 0 };
        self.arranged.try_push(Arranged { bundle, arrangement, reversed })
    }

    /// The lower one. Mostly it is 0, which half of the places are enough to show.
    fn median_skipped(&mut self, arrangements: &[StoredArrangement]) -> Result<usize> {
        let (middle, mut zeros) = ((places::count(&self.arranged) - 1) / 2, 0);
        self.skipped.clear();
        for &Arranged { bundle, arrangement, .. } in &self.arranged {
            let kept = arrangements[arrangement as usize].genes.len();
            for (slot, ends) in ends(self.task.graph, bundle) {
                let [one, other] = self.tracks[slot].pieces(ends, bundle.is_ring);
                match one.len() + other.len() - kept {
                    0 if zeros == middle => return Ok(0),
                    0 => zeros += 1,
                    skipped => self.skipped.try_push(skipped as u32)?,
                }
            }
        }
        Ok(*self.skipped.select_nth_unstable(middle - zeros).1 as usize)
    }
}
