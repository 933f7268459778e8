//! Grows the nested sets from each gene, depth first, and visits each set once.
//!
//! A set costs time only for the genomes that are unusual near it. But every nested set is
//! remembered, and at a low quorum there can be too many.

mod trail;
mod usual;

use std::ops::ControlFlow;

use hashbrown::HashTable;

use self::trail::Trail;
use self::usual::{ABUNDANT, Neighbourhoods};
use super::keys::random_keys;
use super::paths::Paths;
use super::sets::Sets;
use crate::cluster::progress::{GROWING, Progress};
use crate::error::{Error, Result};
use crate::system::memory::{TryGrow, filled, with_capacity};

/// It gives up with more sets, or reaches, than this plus the number of positions.
const SPARE_ROOM: usize = 1 << 20;

/// A position at one size costs the plain search about as much as this many steps cost here. It
/// gives up once it has cost more than that search would, and the spare steps for each size.
const STEPS_PER_STRETCH: usize = 4;
const SPARE_STEPS: usize = 1 << 14;

/// A set on the trail.
struct Visit {
    hash: u128,
    support: usize,
    /// Where the genes that it has yet to try start in [`Growth::untried`].
    first_untried: usize,
    /// A step makes it a larger nested set.
    grows: bool,
}

struct Growth<'a> {
    trail: Trail<'a>,
    keys: Vec<u128>,
    nested: HashTable<u128>,
    visits: Vec<Visit>,
    untried: Vec<u32>,
    /// Scratch: the genes beside the reaches, and by label their number and whether one is whole.
    offered: Vec<u32>,
    offers: Vec<(u32, bool)>,
}

/// Breaks if it gives up.
pub(super) fn search(
    paths: &Paths,
    sets: &mut Sets<'_>,
    progress: &mut Progress<'_>,
) -> Result<ControlFlow<()>> {
    let neighbourhoods = Neighbourhoods::new(paths, sets.quorum)?;
    let mut growth = Growth {
        trail: Trail::new(paths, &neighbourhoods)?,
        keys: random_keys(paths.labels)?,
        nested: HashTable::new(),
        visits: Vec::new(),
        untried: Vec::new(),
        offered: with_capacity(paths.labels)?,
        offers: filled((0, false), paths.labels)?,
    };
    let seeds = seeds(paths, &neighbourhoods)?;
    let (room, mut steps, mut largest) = (paths.genes.len() + SPARE_ROOM, 0, 2);
    for (index, &(.., seed)) in seeds.iter().enumerate() {
        growth.trail.push(seed)?;
        growth.enter(growth.keys[seed as usize], 0, sets)?;
        while !growth.visits.is_empty() {
            growth.step(sets)?;
            let taken = 1 + std::mem::take(&mut growth.trail.steps);
            (steps, largest) = (steps + taken, largest.max(growth.visits.len()));
            if growth.nested.len().max(growth.trail.reaches_held()) > room
                || steps / largest > STEPS_PER_STRETCH * paths.genes.len() + SPARE_STEPS
            {
                return Ok(ControlFlow::Break(()));
            }
            progress.advance(taken, GROWING, (index, seeds.len()))?;
        }
    }
    Ok(ControlFlow::Continue(()))
}

/// Every gene, after its keys. Abundant genes come last, so that a set is met with few reaches to
/// follow. The others come along the genomes, so that one finds in cache what the last has left.
fn seeds(paths: &Paths, neighbourhoods: &Neighbourhoods) -> Result<Vec<(usize, usize, u32)>> {
    let (mut seeds, mut is_met) = (with_capacity(paths.labels)?, filled(false, paths.labels)?);
    let all = (0..paths.labels as u32).filter(|&gene| neighbourhoods.copies(gene) > 0).count();
    for (position, &gene) in paths.genes.iter().enumerate() {
        if seeds.len() == all {
            break;
        }
        if !std::mem::replace(&mut is_met[gene as usize], true) {
            seeds.push((neighbourhoods.copies(gene) / (ABUNDANT * paths.genomes), position, gene));
        }
    }
    seeds.sort_unstable();
    Ok(seeds)
}

impl Growth<'_> {
    /// Tries the set's next gene, or leaves the set if there is none.
    fn step(&mut self, sets: &mut Sets<'_>) -> Result<()> {
        let Some(visit) = self.visits.last_mut() else { return Ok(()) };
        let has_untried = self.untried.len() > visit.first_untried;
        let Some(gene) = self.untried.pop_if(|_| has_untried) else {
            if !visit.grows && (2..=sets.max_len()).contains(&self.trail.genes.len()) {
                sets.report(self.trail.genes.iter().copied(), visit.support)?;
            }
            self.visits.pop();
            self.trail.pop();
            return Ok(());
        };
        let hash = visit.hash ^ self.keys[gene as usize];
        if self.nested.find(hash as u64, |&known| known == hash).is_some() {
            visit.grows = true;
            return Ok(());
        }
        self.trail.push(gene)?;
        let support = self.trail.support();
        if support < sets.quorum {
            self.trail.pop();
            return Ok(());
        }
        visit.grows = true;
        self.nested.try_reserve(1, |&known| known as u64).map_err(|_| Error::OUT_OF_MEMORY)?;
        self.nested.insert_unique(hash as u64, hash, |&known| known as u64);
        self.enter(hash, support, sets)
    }

    /// Starts the visit of the set on the trail, and lists the genes that it may take in.
    fn enter(&mut self, hash: u128, support: usize, sets: &Sets<'_>) -> Result<()> {
        self.visits.try_push(Visit {
            hash,
            support,
            first_untried: self.untried.len(),
            grows: false,
        })?;
        let Self { trail, keys, untried, offered, offers, .. } = self;
        if trail.genes.len() > sets.max_len() {
            return Ok(());
        }
        // Whatever a set with half of a run leads to, so does the set with all of it.
        let mate = trail.genes.last().and_then(|&last| sets.runs.mate(last));
        if let Some(mate) = mate.filter(|&mate| !trail.holds(mate)) {
            return untried.try_push(mate);
        }
        let all_reaches = trail.each_beside(|gene, reaches, is_whole| {
            let offer = &mut offers[gene as usize];
            if offer.0 == 0 {
                offered.push(gene);
            }
            *offer = (offer.0 + reaches, offer.1 | is_whole);
        });
        // Likewise for a gene that is beside every reach, since any larger set can take it in and
        // lose no holder. Choosing by a random key makes the ways from different seeds soon meet.
        let forced =
            offered.iter().copied().filter(|&gene| offers[gene as usize].0 as usize == all_reaches);
        let forced = forced.min_by_key(|&gene| keys[gene as usize]);
        for gene in offered.drain(..) {
            // Each holder of the larger set has the gene beside a reach.
            let (reaches, is_step) = std::mem::take(&mut offers[gene as usize]);
            if is_step && reaches as usize >= sets.quorum && forced.is_none_or(|only| only == gene)
            {
                untried.try_push(gene)?;
            }
        }
        Ok(())
    }
}
