//! Where each listed cluster lies in the genomes that hold it, in which arrangements, and which
//! other genomes are near.

mod arrangements;
pub(super) mod chains;
mod follower;
mod places;
mod track;
mod usual;

use self::arrangements::Arranger;
pub(super) use self::arrangements::StoredArrangement;
use self::chains::{ChainFinder, sought_from};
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
use crate::system::memory::{TryGrow, collected, with_capacity};

/// Clusters are shared among threads in groups of this many.
const CLUSTERS_PER_TASK: usize = 16;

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
    listed: Vec<Listed>,
    task: Task<'_>,
    progress: &mut Progress<'_>,
) -> Result<Vec<Located>> {
    let (mut clusters, mut turns) = (with_capacity(listed.len())?, with_capacity(listed.len())?);
    let mut labels = Vec::new();
    for Listed { set, bundles } in listed {
        turns.push((sought_from(task, &set, &mut labels)?.last().copied(), bundles));
        let (places, arrangements) = Default::default();
        clusters.push(Located { set, places, arrangements, skipped: 0, near: 0 });
    }
    // Clusters that are sought from one gene read the same parts of the genomes, so they go
    // together.
    let mut turns = collected(turns.into_iter().zip(&mut clusters))?;
    turns.sort_unstable_by_key(|&((gene, _), _)| gene);
    progress.share_out(
        task.request.threads,
        turns.chunks_mut(CLUSTERS_PER_TASK),
        || Locator::new(task),
        |locator, turns, progress| {
            turns.iter_mut().try_for_each(|((_, bundles), cluster)| {
                progress.spend(locator.locate(cluster, &std::mem::take(bundles))?)
            })
        },
    )?;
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

    /// Gives the work done.
    #[inline(never)]
    fn locate(&mut self, cluster: &mut Located, bundles: &[Bundle]) -> Result<usize> {
        debug_assert_eq!(
            holders(bundles).map(|(_, genomes)| count_ones(genomes) as usize).sum::<usize>(),
            cluster.set.support
        );
        let graph = self.task.graph;
        let nodes = bundles.iter().flat_map(|bundle| bundle.ends).map(|end| end.node());
        nodes.for_each(|node| graph.fetch_positions(node));
        for (slot, [first, _]) in bundles.iter().filter_map(|&bundle| ends(graph, bundle).next()) {
            self.tracks[slot].fetch(first as usize);
        }
        self.arranged.clear();
        bundles.iter().try_for_each(|&bundle| self.arrange(bundle))?;
        cluster.arrangements = self.arranger.finish(&mut self.arranged)?;
        cluster.skipped = self.median_skipped(&cluster.arrangements)?;
        cluster.places = PlaceList::new(&self.arranged)?;
        cluster.near = self.chains.count_near((self.task, &self.tracks), &cluster.set, bundles)?;
        Ok(16 * bundles.len() + cluster.set.support + std::mem::take(&mut self.chains.steps))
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
