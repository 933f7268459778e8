//! Grows the nested sets from each gene, its *seed*, depth first.
//!
//! `trail` has the set at hand with its stretches, `steps` says which genes it should take in next,
//! and `visited` remembers the sets that need not be grown again.

mod steps;
mod stretches;
mod trail;
mod visited;

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use self::steps::Steps;
use self::trail::Trail;
use self::visited::Visited;
use super::Task;
use super::keys::random_keys;
use super::sets::{GeneSet, Sets, loses_no_lineage};
use crate::cluster::graph::Graph;
use crate::cluster::prepare::kept::NONE;
use crate::cluster::progress::Progress;
use crate::error::Result;
use crate::system::memory::{TryGrow, collected, filled};
use crate::system::threads::lock;

/// A position at one size costs the plain search about as much as this many steps cost here. The
/// growth gives up once it has cost more than that search would, and the spare steps for each size.
const STEPS_PER_STRETCH: usize = 4;
const SPARE_STEPS: usize = 1 << 14;

/// It also gives up once one seed needs room for more sets, or bundles, than this and one for each
/// gene copy.
const SPARE_ROOM: usize = 1 << 21;

/// Each thread remembers its own sets, so more than these would add more memory than speed.
const MAX_THREADS: usize = 4;

/// The seeds are shared out in this many parts for each thread.
const PARTS_PER_THREAD: usize = 4;

/// Of the sets with a forced step, one in this many is remembered. That is enough for two ways that
/// have met to notice it soon.
const REMEMBERED_FORCED: u32 = 8;

/// A set on the trail.
struct Visit {
    hash: u128,
    /// A step makes it a larger nested set, and loses no lineage.
    grows: bool,
}

struct Growth<'a> {
    task: Task<'a>,
    /// By label: the key of its hash, and its index among the seeds.
    keys: &'a [u128],
    turns: &'a [u32],
    trail: Trail<'a>,
    /// One for each gene of the trail.
    visits: Vec<Visit>,
    steps: Steps,
    visited: Visited,
    sets: Sets<'a>,
    /// All work so far, and the size of the largest set.
    work: usize,
    largest: usize,
}

/// `None` if it gives up.
pub(super) fn search(task: Task<'_>, progress: &mut Progress<'_>) -> Result<Option<Vec<GeneSet>>> {
    let (keys, seeds) = (random_keys(task.kept.len())?, seeds(task.graph)?);
    let mut turns = filled(0, seeds.len())?;
    (0..).zip(&seeds).for_each(|(turn, &seed)| turns[seed as usize] = turn);
    let threads = task.request.threads.clamp(1, MAX_THREADS);
    let parts = seeds.chunks(seeds.len().div_ceil(threads * PARTS_PER_THREAD).max(1));
    let (found, has_given_up) = (Mutex::new(Vec::new()), AtomicBool::new(false));
    let grow_part = |growth: &mut Growth<'_>, seeds: &[u32], progress: &mut Progress<'_>| {
        for (index, &seed) in seeds.iter().enumerate() {
            if has_given_up.load(Relaxed) || !growth.grow(seed, (index, seeds.len()), progress)? {
                has_given_up.store(true, Relaxed);
                return Ok(());
            }
        }
        let mut found = lock(&found);
        found.try_reserve(growth.sets.found.len())?;
        found.append(&mut growth.sets.found);
        Ok(())
    };
    progress.share_out(threads, parts, || Growth::new(task, &keys, &turns), grow_part)?;
    if has_given_up.into_inner() {
        return Ok(None);
    }
    // Two threads may find one cluster, and so may one that has forgotten it.
    let mut found: Vec<GeneSet> = std::mem::take(&mut lock(&found));
    found.sort_unstable_by(|one, other| one.labels.cmp(&other.labels));
    found.dedup_by(|one, other| one.labels == other.labels);
    Ok(Some(found))
}

/// Every label. They come along the genomes, so that a seed meets the sets that the last has left in
/// memory. Abundant genes come last, when other seeds have grown all their pairs.
fn seeds(graph: &Graph) -> Result<Vec<u32>> {
    let mut first_nodes = filled(NONE, graph.genes.len())?;
    for (index, node) in graph.nodes().iter().enumerate().rev() {
        first_nodes[node.label as usize] = index as u32;
    }
    let mut seeds = collected(0..graph.genes.len() as u32)?;
    seeds.sort_unstable_by_key(|&gene| (graph.genes.is_abundant(gene), first_nodes[gene as usize]));
    Ok(seeds)
}

impl<'a> Growth<'a> {
    fn new(task: Task<'a>, keys: &'a [u128], turns: &'a [u32]) -> Result<Self> {
        Ok(Self {
            task,
            keys,
            turns,
            trail: Trail::new(task)?,
            visits: Vec::new(),
            steps: Steps::new(keys.len())?,
            visited: Visited::default(),
            sets: Sets::new(task)?,
            work: 0,
            largest: 2,
        })
    }

    /// Reports the clusters that grow from a seed, unless an earlier seed does. False if it gives up.
    fn grow(
        &mut self,
        seed: u32,
        done: (usize, usize),
        progress: &mut Progress<'_>,
    ) -> Result<bool> {
        let copies = self.task.request.numbering.len();
        let room = copies + SPARE_ROOM;
        self.visited.make_room(room / 4);
        self.trail.start(seed)?;
        self.enter(self.keys[seed as usize], false)?;
        while !self.visits.is_empty() {
            self.try_next_step()?;
            let work = 1 + self.trail.take_work();
            (self.work, self.largest) = (self.work + work, self.largest.max(self.visits.len()));
            if self.visited.recent().max(self.trail.bundles_held()) > room
                || self.work > self.largest.saturating_mul(STEPS_PER_STRETCH * copies + SPARE_STEPS)
            {
                return Ok(false);
            }
            progress.advance(work, done)?;
        }
        Ok(true)
    }

    /// Tries the next step of the set at hand, or leaves the set if there is none.
    fn try_next_step(&mut self) -> Result<()> {
        let size = self.visits.len();
        let Some(visit) = self.visits.last_mut() else { return Ok(()) };
        let Some(step) = self.steps.next() else {
            if !visit.grows && size <= self.sets.max_len() {
                let trail = &self.trail;
                self.sets.report(trail.genes(), trail.support(), trail.lineages(size))?;
            }
            self.visits.pop();
            self.steps.leave();
            self.trail.pop();
            return Ok(());
        };
        // A pair grows from the earlier of its two genes.
        if size == 1 && self.turns[step.gene as usize] < self.turns[self.trail.seed() as usize] {
            return Ok(());
        }
        let hash = visit.hash ^ self.keys[step.gene as usize];
        let is_known = !step.is_forced && self.visited.has(hash);
        visit.grows |= step.is_forced || (is_known && self.task.request.lineages.is_none());
        if is_known && visit.grows {
            return Ok(());
        }
        let votes = self.trail.push(step.gene, self.steps.bundles_of(step))?;
        let is_nested = votes >= self.task.quorum;
        visit.grows = visit.grows
            || (is_nested
                && loses_no_lineage(self.trail.lineages(size), self.trail.lineages(size + 1)));
        if is_nested && !is_known {
            self.enter(hash, true)
        } else {
            self.trail.pop();
            Ok(())
        }
    }

    /// Starts the visit of the nested set on the trail, unless it has had one.
    fn enter(&mut self, hash: u128, may_recur: bool) -> Result<()> {
        let is_forced = self.steps.enter(&mut self.trail, self.keys, self.sets.max_len())?;
        // The table's own index comes from the low half of the hash.
        let is_remembered = !is_forced || ((hash >> 64) as u32).is_multiple_of(REMEMBERED_FORCED);
        if may_recur && is_remembered && !self.visited.insert(hash)? {
            self.steps.leave();
            self.trail.pop();
            return Ok(());
        }
        self.visits.try_push(Visit { hash, grows: false })
    }
}
