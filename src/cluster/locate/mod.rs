//! Where each cluster lies in the genomes that hold it, and in which orders.

mod arrangements;
mod batch;
mod finder;

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

pub(super) use self::arrangements::{Located, Order, Span};
use self::batch::{BATCH_GENES, Batch};
use self::finder::Finder;
use super::progress::{LOCATING, Progress};
use crate::cluster::buckets::Buckets;
use crate::cluster::find::GeneSet;
use crate::cluster::prepare::kept::Tally;
use crate::cluster::prepare::lines::Barriers;
pub(super) use crate::cluster::prepare::numbering::Numbering;
use crate::error::Result;
use crate::genome::Genome;
use crate::system::memory::try_collected;
use crate::system::threads::{self, lock};

/// The genomes, and how to read them.
#[derive(Clone, Copy)]
pub(super) struct Terrain<'a> {
    pub(super) genomes: &'a [Genome],
    pub(super) numbering: &'a Numbering,
    pub(super) barriers: Barriers<'a>,
    pub(super) tallies: &'a [Tally],
}

pub(super) fn locate(
    sets: Vec<GeneSet>,
    terrain: Terrain<'_>,
    threads: usize,
    progress: &mut Progress<'_>,
) -> Result<Vec<Located>> {
    // Each share of the clusters reads all genomes, which a small share does not repay.
    let work: usize = sets.iter().map(|set| set.labels.len() * set.support).sum();
    let shares = threads.min(work / terrain.numbering.len()).max(1);
    let mut clusters = try_collected(sets.into_iter().map(Located::new))?;
    let share = clusters.len().div_ceil(shares).max(1);
    let (queue, stopped) = (Mutex::new(clusters.chunks_mut(share)), AtomicBool::new(false));
    let work = |report: &mut dyn FnMut(usize, usize) -> Result<()>| {
        let mut shares = std::iter::from_fn(|| lock(&queue).next());
        let outcome = shares.try_for_each(|share| locate_share(share, terrain, &stopped, report));
        outcome.inspect_err(|_| stopped.store(true, Relaxed))
    };
    threads::run(
        shares,
        || work(&mut |_, _| Ok(())),
        || {
            work(&mut |steps, done| {
                progress.advance(steps, LOCATING, (done, terrain.genomes.len()))
            })
        },
    )?;
    Ok(clusters)
}

fn locate_share(
    clusters: &mut [Located],
    terrain: Terrain<'_>,
    stopped: &AtomicBool,
    report: &mut dyn FnMut(usize, usize) -> Result<()>,
) -> Result<()> {
    let (kept, genomes) = (terrain.barriers.kept, terrain.genomes);
    let copies = |label: &u32| terrain.tallies[kept.id(*label)].copies;
    let pivots =
        clusters.iter().filter_map(|cluster| cluster.labels.iter().copied().min_by_key(copies));
    let pivoted = Buckets::new(kept.len(), pivots.zip(0u32..))?;
    let (mut finder, mut batch) =
        (Finder::new(clusters.len(), kept.len())?, Batch::new(kept.len())?);
    for (done, genome) in genomes.iter().enumerate() {
        batch.cut.append(genome, terrain.numbering.first_of(done), terrain.barriers)?;
        if batch.cut.genes.len() < BATCH_GENES && done + 1 < genomes.len() {
            continue;
        }
        batch.drain(|batch, pivot, position| {
            for index in pivoted.of(pivot).iter().map(|&index| index as usize) {
                if stopped.load(Relaxed) {
                    break;
                }
                clusters.get(index + 3).inspect(|later| Finder::fetch(later));
                report(finder.find((index, &mut clusters[index]), batch, position)?, done)?;
            }
            Ok(())
        })?;
        if stopped.load(Relaxed) {
            return Ok(());
        }
    }
    clusters.iter_mut().try_for_each(|cluster| {
        cluster.sort_orders(|copy, likely| terrain.numbering.genome_of(copy, likely))
    })
}
