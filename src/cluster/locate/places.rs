//! A cluster's places. They are kept as bundles, and listed one by one when first asked for: a
//! table of clusters needs none, and relatives have many.

use std::sync::{Mutex, OnceLock};

use crate::cluster::find::Task;
use crate::cluster::graph::Graph;
use crate::cluster::graph::walk::Bundle;
use crate::cluster::prepare::kept::NONE;
use crate::cluster::prepare::region::Region;
use crate::cluster::prepare::request::Request;
use crate::cluster::prepare::roll::{BLOCK, slots};
use crate::error::Result;
use crate::system::bits::count_ones;
use crate::system::memory::{copied, with_capacity};
use crate::system::threads::lock;

/// Places that run through the same nodes, and so have one arrangement.
#[derive(Clone, Copy)]
pub(super) struct Arranged {
    pub(super) bundle: Bundle,
    /// The index of that.
    pub(super) arrangement: u32,
    /// The genomes that are written the other way round than it.
    pub(super) reversed: u64,
}

/// A place, by the numbers that its first and last gene copy have among those of all genomes.
#[derive(Clone, Copy)]
pub(in crate::cluster) struct StoredPlace {
    pub(in crate::cluster) first: u32,
    /// Below `first` if it crosses a circle's origin.
    last: u32,
    /// Four times the index of its arrangement, plus 2 for a whole circle, plus 1 if it is written
    /// the other way round. Places take most of a list's memory.
    arrangement: u32,
}

impl StoredPlace {
    pub(in crate::cluster) fn arrangement(self) -> usize {
        (self.arrangement >> 2) as usize
    }

    pub(in crate::cluster) fn is_circle(self) -> bool {
        self.arrangement & 2 == 2
    }

    pub(in crate::cluster) fn is_reversed(self) -> bool {
        self.arrangement & 1 == 1
    }

    /// The index of its genome, and its genes there.
    pub(in crate::cluster) fn region(self, request: &Request) -> (usize, Region<'_>) {
        let genome = request.numbering.genome_of(self.first, 0);
        let [first, last] = [self.first, self.last]
            .map(|copy| (copy - request.numbering.first_of(genome)) as usize);
        (genome, Region::new(&request.genomes()[genome], first, last))
    }
}

#[derive(Default)]
pub(in crate::cluster) struct PlaceList {
    /// The bundles, and room for their places, so that listing those cannot fail.
    unlisted: Mutex<(Vec<Arranged>, Vec<StoredPlace>)>,
    listed: OnceLock<Vec<StoredPlace>>,
}

impl PlaceList {
    pub(super) fn new(bundles: &[Arranged]) -> Result<Self> {
        let unlisted = Mutex::new((copied(bundles)?, with_capacity(count(bundles))?));
        Ok(Self { unlisted, listed: OnceLock::new() })
    }

    /// Ascending. There is at least one for each holder.
    pub(in crate::cluster) fn get(&self, task: Task<'_>) -> &[StoredPlace] {
        self.listed.get_or_init(|| {
            let (bundles, mut places) = std::mem::take(&mut *lock(&self.unlisted));
            bundles.iter().for_each(|&arranged| add_places(task, arranged, &mut places));
            places.sort_unstable_by_key(|place| place.first);
            places
        })
    }
}

/// The number of places.
pub(super) fn count(bundles: &[Arranged]) -> usize {
    bundles.iter().map(|each| count_ones(each.bundle.genomes) as usize).sum()
}

/// For each place of a bundle: the slot of its genome, and the indices of its first and last gene,
/// as that is written.
#[inline(always)]
pub(super) fn ends(graph: &Graph, bundle: Bundle) -> impl Iterator<Item = (usize, [u32; 2])> {
    let onwards = graph.nodes.pointing_onwards(bundle.ends[1]);
    let positions = bundle.ends.map(|end| graph.positions(end.node()));
    slots(bundle.block, bundle.genomes).map(
        #[inline(always)]
        move |slot| {
            let (one, other) = (positions[0].of(slot), positions[1].of(slot));
            let is_onwards = onwards >> (slot % BLOCK) & 1 == 1;
            (slot, std::hint::select_unpredictable(is_onwards, [one, other], [other, one]))
        },
    )
}

fn add_places(
    Task { request, kept, graph, .. }: Task<'_>,
    Arranged { bundle, arrangement, reversed }: Arranged,
    places: &mut Vec<StoredPlace>,
) {
    for (slot, mut ends) in ends(graph, bundle) {
        // A ring is given from the first kept gene of its chromosome to the last.
        if bundle.is_ring {
            let (genome, index) = (request.genome_in(slot), ends[0] as usize);
            let all = Region::new(genome, index, index).chromosome().genes();
            let is_kept = |&index: &usize| kept.label(genome.genes()[index].id()) != NONE;
            ends = [all.clone().find(is_kept), all.clone().rfind(is_kept)]
                .map(|end| end.unwrap_or(index) as u32);
        }
        let start = request.numbering.first_of(request.roll.genome(slot));
        let flags = u32::from(bundle.is_ring) << 1 | (reversed >> (slot % BLOCK) & 1) as u32;
        let [first, last] = ends.map(|index| start + index);
        places.push(StoredPlace { first, last, arrangement: arrangement << 2 | flags });
    }
}
