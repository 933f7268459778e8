//! Where each listed cluster lies in the genomes that hold it, in which arrangements, and which
//! other genomes are near.

mod arrangements;
pub(super) mod chains;
mod follower;
mod track;

use self::arrangements::Arranger;
pub(super) use self::arrangements::StoredArrangement;
use self::chains::{ChainFinder, sought_from};
use self::track::{Track, tracks};
use super::buckets::Buckets;
use super::find::{GeneSet, Task};
use super::graph::walk::{Bundle, holders};
use super::prepare::kept::{Kept, NONE, Signed};
use super::prepare::region::Region;
use super::prepare::request::Request;
use super::prepare::roll::slots;
use super::progress::Progress;
use super::rank::Listed;
use crate::error::Result;
use crate::genome::Gene;
use crate::system::bits::count_ones;
use crate::system::memory::{TryGrow, collected, with_capacity};

/// Clusters are shared among threads in groups of this many.
const CLUSTERS_PER_TASK: usize = 16;

/// A place, by the numbers that its first and last gene copy have among those of all genomes.
#[derive(Clone, Copy, Default)]
pub(super) struct StoredPlace {
    pub(super) first: u32,
    /// Below `first` if it crosses a circle's origin.
    pub(super) last: u32,
    /// Four times the index of its arrangement, plus 2 for a whole circle, plus 1 if it is written
    /// the other way round. Places take most of a list's memory.
    arrangement: u32,
}

impl StoredPlace {
    fn new(
        [first, last]: [u32; 2],
        arrangement: usize,
        is_circle: bool,
        is_reversed: bool,
    ) -> Self {
        Self {
            first,
            last,
            arrangement: (arrangement as u32) << 2
                | u32::from(is_circle) << 1
                | u32::from(is_reversed),
        }
    }

    /// The same place under another arrangement, which may be turned against its own.
    fn under(self, arrangement: usize, is_turned: bool) -> Self {
        Self::new(
            [self.first, self.last],
            arrangement,
            self.is_circle(),
            self.is_reversed() != is_turned,
        )
    }

    pub(super) fn arrangement(self) -> usize {
        (self.arrangement >> 2) as usize
    }

    pub(super) fn is_circle(self) -> bool {
        self.arrangement & 2 == 2
    }

    pub(super) fn is_reversed(self) -> bool {
        self.arrangement & 1 == 1
    }

    /// The index of its genome, and its genes there.
    pub(super) fn region(self, request: &Request) -> (usize, Region<'_>) {
        let genome = request.numbering.genome_of(self.first, 0);
        let [first, last] = [self.first, self.last]
            .map(|copy| (copy - request.numbering.first_of(genome)) as usize);
        (genome, Region::new(&request.genomes()[genome], first, last))
    }
}

pub(super) struct Located {
    pub(super) set: GeneSet,
    /// Ascending. There is at least one for each holder.
    pub(super) places: Vec<StoredPlace>,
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
    /// Scratch: the genes of a place; each place, after the index of its genome; and what each
    /// passes over.
    genes: Vec<Signed>,
    places: Vec<(u32, StoredPlace)>,
    skipped: Vec<u32>,
}

impl<'a> Locator<'a> {
    fn new(task: Task<'a>) -> Result<Self> {
        Ok(Self {
            task,
            arranger: Arranger::new(),
            chains: ChainFinder::new(task)?,
            tracks: tracks(task.request)?,
            genes: Vec::new(),
            places: Vec::new(),
            skipped: Vec::new(),
        })
    }

    /// Gives the work done.
    #[inline(never)]
    fn locate(&mut self, cluster: &mut Located, bundles: &[Bundle]) -> Result<usize> {
        let count = bundles.iter().map(|bundle| count_ones(bundle.genomes) as usize).sum();
        self.places.clear();
        self.places.try_reserve(count)?;
        self.skipped.clear();
        self.skipped.try_reserve(count)?;
        let ends = bundles.iter().flat_map(|bundle| bundle.ends);
        ends.for_each(|end| self.task.graph.fetch_positions(end.node()));
        for bundle in bundles {
            let slot = slots(bundle.block, bundle.genomes).next().unwrap_or(0);
            self.tracks[slot]
                .fetch(self.task.graph.positions(bundle.ends[0].node()).of(slot) as usize);
        }
        for &bundle in bundles {
            let onwards = bundle.genomes & self.task.graph.nodes.pointing_onwards(bundle.ends[1]);
            let backwards = Bundle { genomes: bundle.genomes & !onwards, ..bundle.turned() };
            self.add_places(Bundle { genomes: onwards, ..bundle })?;
            self.add_places(backwards)?;
        }
        debug_assert_eq!(
            holders(bundles).map(|(_, genomes)| count_ones(genomes) as usize).sum::<usize>(),
            cluster.set.support
        );
        self.sort_places()?;
        cluster.arrangements = self.arranger.finish(&mut self.places)?;
        cluster.places = collected(self.places.iter().map(|&(_, place)| place))?;
        cluster.skipped = *self.skipped.select_nth_unstable((count - 1) / 2).1 as usize;
        cluster.near = self.chains.count_near((self.task, &self.tracks), &cluster.set, bundles)?;
        Ok(16 * bundles.len() + 4 * count + std::mem::take(&mut self.chains.steps))
    }

    fn sort_places(&mut self) -> Result<()> {
        /// With a place for every so many genomes, sorting by genome first is quicker.
        const DENSE: usize = 8;
        let count = self.task.request.genomes().len();
        if DENSE * self.places.len() >= count {
            let by_genome = self.places.iter().map(|&(genome, place)| (genome, (genome, place)));
            let sorted = Buckets::new(count, by_genome)?;
            self.places.copy_from_slice(sorted.items());
        }
        self.places.sort_unstable_by_key(|(_, place)| place.first);
        Ok(())
    }

    /// All genomes of `bundle` are written from its first end to its second, so they have one
    /// order.
    fn add_places(&mut self, bundle: Bundle) -> Result<()> {
        let Self {
            task: Task { kept, graph, .. }, arranger, tracks, genes, places, skipped, ..
        } = self;
        let Some(guide) = slots(bundle.block, bundle.genomes).next() else { return Ok(()) };
        let [firsts, lasts] = bundle.ends.map(|end| graph.positions(end.node()));
        let ends = |slot: usize| [firsts.of(slot), lasts.of(slot)];
        let (_, pieces) = lie_of(kept, &tracks[guide], ends(guide), bundle.is_ring);
        list_kept(kept, pieces, genes)?;
        let (arrangement, is_reversed) = arranger.number(genes, bundle.is_ring)?;
        for slot in slots(bundle.block, bundle.genomes) {
            let track = &tracks[slot];
            let (ends, pieces) =
                lie_of(kept, track, [firsts.of(slot), lasts.of(slot)], bundle.is_ring);
            skipped.push((pieces[0].len() + pieces[1].len() - genes.len()) as u32);
            let ends = ends.map(|index| track.first_copy + index);
            places.push((
                track.index,
                StoredPlace::new(ends, arrangement, bundle.is_ring, is_reversed),
            ));
        }
        Ok(())
    }
}

/// For a place with these ends: those that it is given with, and all its genes up to a circle's
/// origin and on from there. A ring is its whole chromosome, from its first kept gene to its last.
#[inline(always)]
fn lie_of<'a>(
    kept: &Kept,
    track: &Track<'a>,
    [first, last]: [u32; 2],
    is_ring: bool,
) -> ([u32; 2], [&'a [Gene]; 2]) {
    if first <= last && !is_ring {
        return ([first, last], [&track.genes[first as usize..last as usize + 1], &[]]);
    }
    std::hint::cold_path();
    let region = Region::new(track.genome, first as usize, last as usize);
    if !is_ring {
        return ([first, last], region.pieces().map(|piece| &track.genes[piece]));
    }
    let all = region.chromosome().genes();
    let is_kept = |&index: &usize| kept.label(track.genes[index].id()) != NONE;
    let ends = [all.clone().find(is_kept), all.clone().rfind(is_kept)];
    (ends.map(|index| index.map_or(first, |index| index as u32)), [&track.genes[all], &[]])
}

/// Replaces `genes` by the kept ones of some pieces, by rank.
fn list_kept(kept: &Kept, pieces: [&[Gene]; 2], genes: &mut Vec<Signed>) -> Result<()> {
    genes.clear();
    for piece in pieces {
        for gene in piece {
            match kept.label(gene.id()) {
                NONE => {}
                label => genes.try_push(Signed::new(kept.rank(label), gene.strand()))?,
            }
        }
    }
    Ok(())
}
