//! Where each listed cluster lies in the genomes that hold it, in which arrangements, and which
//! other genomes are near.

mod arrangements;
pub(super) mod chains;
mod follower;

use self::arrangements::Arranger;
pub(super) use self::arrangements::StoredArrangement;
use self::chains::{ChainFinder, Track, sought_from, tracks};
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
        let Task { request, graph, .. } = self.task;
        let Some(guide) = slots(bundle.block, bundle.genomes).next() else { return Ok(()) };
        let [firsts, lasts] = bundle.ends.map(|end| graph.positions(end.node()));
        let region = |slot: usize, (first, last)| Region::new(request.genome_in(slot), first, last);
        let mut ends = (firsts.of(guide) as usize, lasts.of(guide) as usize);
        if bundle.is_ring {
            ends = ring_ends(self.task, guide, ends.0);
        }
        list_kept(self.task.kept, region(guide, ends), &mut self.genes)?;
        let (arrangement, is_reversed) = self.arranger.number(&mut self.genes, bundle.is_ring)?;
        for slot in slots(bundle.block, bundle.genomes) {
            let (index, first) = (request.roll.genome(slot), firsts.of(slot) as usize);
            let (first, last) = match bundle.is_ring {
                true => ring_ends(self.task, slot, first),
                false => (first, lasts.of(slot) as usize),
            };
            let len = match bundle.is_ring {
                true => region(slot, (first, last)).chromosome().genes().len(),
                false if first <= last => last + 1 - first,
                false => region(slot, (first, last)).len(),
            };
            self.skipped.push((len - self.genes.len()) as u32);
            let offset = request.numbering.first_of(index);
            let ends = [first, last].map(|index| offset + index as u32);
            let place = StoredPlace::new(ends, arrangement, bundle.is_ring, is_reversed);
            self.places.push((index as u32, place));
        }
        Ok(())
    }
}

/// Replaces `genes` by the kept ones of a region, by rank.
fn list_kept(kept: &Kept, region: Region<'_>, genes: &mut Vec<Signed>) -> Result<()> {
    genes.clear();
    for piece in region.pieces() {
        for gene in &region.genome.genes()[piece] {
            match kept.label(gene.id()) {
                NONE => {}
                label => genes.try_push(Signed::new(kept.rank(label), gene.strand()))?,
            }
        }
    }
    Ok(())
}

/// The first and last kept gene of the chromosome that has the gene at `index`, in that slot.
#[inline(never)]
fn ring_ends(Task { request, kept, .. }: Task<'_>, slot: usize, index: usize) -> (usize, usize) {
    let genome = request.genome_in(slot);
    let is_kept = |&index: &usize| kept.label(genome.genes()[index].id()) != NONE;
    let all = Region::new(genome, index, index).chromosome().genes();
    (all.clone().find(is_kept).unwrap_or(index), all.rev().find(is_kept).unwrap_or(index))
}
