//! Where each cluster lies in the genomes that hold it, and in which orders.

mod finder;
mod numbering;
mod orders;

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use self::finder::{Finder, pivots};
pub(super) use self::numbering::Numbering;
pub(super) use self::orders::{Located, Order, Span};
use super::kept::Tally;
use super::lines::{Barriers, Lines};
use super::progress::{LOCATING, Progress};
use super::search::GeneSet;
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

/// It goes genome by genome, so that the genes at hand stay in cache.
fn locate_share(
    clusters: &mut [Located],
    terrain: Terrain<'_>,
    stopped: &AtomicBool,
    report: &mut dyn FnMut(usize, usize) -> Result<()>,
) -> Result<()> {
    let kept = terrain.barriers.kept;
    let pivoted = pivots(clusters, kept.len(), |label| terrain.tallies[kept.id(label)].copies)?;
    let mut finder = Finder::new(clusters, &pivoted, kept.len())?;
    let mut cut = Lines::default();
    for (index, genome) in terrain.genomes.iter().enumerate() {
        if stopped.load(Relaxed) {
            return Ok(());
        }
        cut.cut(genome, terrain.barriers)?;
        let steps = finder.find_all(&cut, terrain.numbering.first_of(index))?;
        report(steps, index)?;
    }
    clusters.iter_mut().try_for_each(|cluster| {
        cluster.sort_orders(|copy, likely| terrain.numbering.genome_of(copy, likely))
    })
}
