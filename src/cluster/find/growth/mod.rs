//! Grows the nested sets from each gene, its *seed*, depth first.
//!
//! | module | what it does |
//! |---|---|
//! | `trail` | has the set at hand and the smaller ones that led to it |
//! | `stretches` | finds a set's stretches from those of the set before, and skips `dead_ends` |
//! | `steps` | lists the genes that a set may take in next |
//! | `candidates` | tells when one of those is forced, and when a whole run is |
//! | `visited`, `sequels` | tell that a step leads to a set which has been grown before |

mod candidates;
mod dead_ends;
mod sequels;
mod steps;
mod stretches;
mod trail;
mod visited;

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use self::sequels::Sequels;
use self::steps::{Step, Steps};
use self::trail::Trail;
use self::visited::Visited;
use super::Task;
use super::keys::random_keys;
use super::sets::{GeneSet, Sets, loses_no_lineage};
use crate::cluster::graph::Graph;
use crate::cluster::progress::Progress;
use crate::error::Result;
use crate::system::memory::{TryGrow, collected, filled};
use crate::system::threads::lock;

/// A step here costs about as much as one gene copy at one size costs the plain search. The growth gives
/// up once it has taken a step for so many copies, and the spare steps, for each size so far. So a wasted
/// try adds about a quarter to the plain search.
const COPIES_PER_STEP: usize = 4;
const SPARE_STEPS: usize = 1 << 14;

/// It also gives up once one seed needs room for more sets, or bundles, than this and one for each
/// gene copy.
const SPARE_ROOM: usize = 1 << 21;

/// A generation of remembered sets is full at one in this many of that room.
const GENERATIONS_IN_ROOM: usize = 4;

/// Each thread remembers its own sets, so more than these would add more memory than speed.
const MAX_THREADS: usize = 4;

/// The seeds are shared out in this many parts for each thread. A seed's work is taken to follow its
/// copies, for those parts and for the progress.
const PARTS_PER_THREAD: usize = 4;

/// Of the sets with a forced step, one in this many is remembered. That is enough for two ways that
/// have met to notice it soon.
const REMEMBERED_FORCED: u32 = 8;

/// Likewise a run is broken off at one gene in this many, and the set is remembered there.
const REMEMBERED_IN_RUN: u32 = 64;

/// The lookups of a set's first steps are prefetched. Most sets have no more.
const FETCHED_STEPS: usize = 3;

/// A set on the trail.
struct Visit {
    hash: u128,
    /// A step makes it a larger nested set, and loses no lineage.
    grows: bool,
    /// The depth of the last set up to this one that has no forced step; or 0.
    last_choice: usize,
}

struct Growth<'a> {
    task: Task<'a>,
    /// By label: the key of its hash, and its index among the seeds.
    keys: &'a [u128],
    turns: &'a [u32],
    trail: Trail<'a>,
    /// One for each stage of the trail.
    visits: Vec<Visit>,
    steps: Steps,
    visited: Visited,
    sequels: Sequels,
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
    let copies = |&seed: &u32| task.graph.genes.copies(seed) as usize;
    let parts = split_evenly(&seeds, threads * PARTS_PER_THREAD, copies)?;
    let (found, has_given_up) = (Mutex::new(Vec::new()), AtomicBool::new(false));
    let grow_part = |growth: &mut Growth<'_>, seeds: &[u32], progress: &mut Progress<'_>| {
        let (mut done, all) = (0, seeds.iter().map(copies).sum());
        for seed in seeds {
            done += copies(seed);
            if has_given_up.load(Relaxed) || !growth.grow(*seed, (done, all), progress)? {
                has_given_up.store(true, Relaxed);
                return Ok(());
            }
        }
        let mut found = lock(&found);
        found.try_reserve(growth.sets.found.len())?;
        found.append(&mut growth.sets.found);
        Ok(())
    };
    progress.share_out(
        threads,
        parts.into_iter(),
        || Growth::new(task, &keys, &turns),
        grow_part,
    )?;
    if has_given_up.into_inner() {
        return Ok(None);
    }
    // Two threads may find one cluster, and so may one that has forgotten it.
    let mut found: Vec<GeneSet> = std::mem::take(&mut lock(&found));
    found.sort_unstable_by(|one, other| one.ranks.cmp(&other.ranks));
    found.dedup_by(|one, other| one.ranks == other.ranks);
    Ok(Some(found))
}

/// Every label. They come along the genomes, so that a seed meets the sets that the last has left in
/// memory. Abundant genes come last, when other seeds have grown all their pairs.
fn seeds(graph: &Graph) -> Result<Vec<u32>> {
    let mut seeds = collected(0..graph.genes.len() as u32)?;
    seeds.sort_unstable_by_key(|&gene| (graph.genes.is_abundant(gene), gene));
    Ok(seeds)
}

/// At most `count` parts of about one weight.
fn split_evenly(
    mut seeds: &[u32],
    count: usize,
    weight: impl Fn(&u32) -> usize,
) -> Result<Vec<&[u32]>> {
    let (share, mut parts) = (seeds.iter().map(&weight).sum::<usize>().div_ceil(count), Vec::new());
    while !seeds.is_empty() {
        let mut sum = 0;
        let last = seeds.iter().position(|seed| {
            sum += weight(seed);
            sum >= share
        });
        let part;
        (part, seeds) = seeds.split_at(last.map_or(seeds.len(), |last| last + 1));
        parts.try_push(part)?;
    }
    Ok(parts)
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
            visited: Visited::new()?,
            sequels: Sequels::new(keys.len())?,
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
        self.visited.make_room(room / GENERATIONS_IN_ROOM);
        self.trail.start(seed)?;
        self.enter(self.keys[seed as usize], false)?;
        while !self.visits.is_empty() {
            self.try_next_step()?;
            let work = 1 + self.trail.take_work();
            (self.work, self.largest) =
                (self.work + work, self.largest.max(self.trail.genes().len()));
            if self.visited.recent().max(self.trail.bundles_held()) > room
                || self.work > self.largest.saturating_mul(copies / COPIES_PER_STEP + SPARE_STEPS)
            {
                return Ok(false);
            }
            progress.advance(work, done)?;
        }
        Ok(true)
    }

    /// Tries the next step of the set at hand, or leaves the set if there is none.
    fn try_next_step(&mut self) -> Result<()> {
        let depth = self.visits.len();
        let Some(visit) = self.visits.last_mut() else { return Ok(()) };
        let Some(step) = self.steps.next() else {
            let trail = &self.trail;
            if !visit.grows && trail.genes().len() <= self.sets.max_len() {
                self.sets.report(
                    trail.genes().iter().copied(),
                    trail.support(),
                    trail.lineages(depth),
                )?;
            }
            self.visits.pop();
            self.leave();
            return Ok(());
        };
        // A pair grows from the earlier of its two genes.
        if depth == 1 && self.turns[step.gene as usize] < self.turns[self.trail.genes()[0] as usize]
        {
            return Ok(());
        }
        if step.is_forced {
            visit.grows = true;
            let hash = visit.hash;
            return self.take_forced(step, hash);
        }
        let reaches = self.trail.would_reach(step.gene, self.steps.bundles_of(step))?;
        if reaches == Some(false) {
            return Ok(());
        }
        let hash = visit.hash ^ self.keys[step.gene as usize];
        let sequel = self.sequels.of(&self.trail, step.gene);
        let outcome = sequel.fold(hash, |hash, gene| hash ^ self.keys[gene as usize]);
        let is_known = self.visited.has(outcome);
        let is_nested = reaches.is_some() || (is_known && outcome == hash);
        visit.grows |= is_nested && self.task.request.lineages.is_none();
        if is_known && visit.grows {
            return Ok(());
        }
        self.trail.push(step.gene, self.steps.bundles_of(step))?;
        let is_nested = is_nested || self.trail.has_quorum();
        visit.grows = visit.grows
            || (is_nested
                && loses_no_lineage(self.trail.lineages(depth), self.trail.lineages(depth + 1)));
        if is_nested && !is_known {
            return self.enter(hash, false);
        }
        self.trail.pop();
        Ok(())
    }

    /// From the set with that hash, takes the whole run that a forced step starts, or else its gene.
    fn take_forced(&mut self, step: Step, mut hash: u128) -> Result<()> {
        let (keys, mut is_broken_off) = (self.keys, false);
        let goes_on = |gene: u32| {
            hash ^= keys[gene as usize];
            is_broken_off = is_one_in(REMEMBERED_IN_RUN, keys[gene as usize]);
            !is_broken_off
        };
        match self.trail.push_run(step.gene, goes_on)? {
            Some(_) if is_broken_off => self.enter(hash, true),
            Some(next) => {
                self.steps.enter_forced(&mut self.trail, next)?;
                self.visits.try_push(Visit { hash, grows: true, last_choice: self.last_choice() })
            }
            None => {
                self.trail.push(step.gene, self.steps.bundles_of(step))?;
                self.enter(hash ^ keys[step.gene as usize], false)
            }
        }
    }

    fn last_choice(&self) -> usize {
        self.visits.last().map_or(0, |visit| visit.last_choice)
    }

    /// Starts the visit of the nested set on the trail, unless it is remembered to have had one.
    fn enter(&mut self, hash: u128, must_remember: bool) -> Result<()> {
        let is_seed = self.visits.is_empty();
        self.visited.fetch(hash);
        // An earlier seed has done all the work of a later one that it is forced on. Past the seed,
        // choosing by the random keys makes the ways from different seeds soon meet.
        let preference = |gene: u32| {
            if is_seed { self.turns[gene as usize].into() } else { self.keys[gene as usize] as u64 }
        };
        let is_forced = self.steps.enter(&mut self.trail, preference, self.sets.max_len())?;
        let is_remembered = must_remember || !is_forced || is_one_in(REMEMBERED_FORCED, hash);
        let (is_new, last_choice) =
            (is_seed || !is_remembered || self.visited.insert(hash)?, self.last_choice());
        if last_choice > 0 && !(is_forced && is_new) {
            self.sequels.note(&self.trail, last_choice)?;
        }
        if !is_new {
            self.leave();
            return Ok(());
        }
        for step in self.steps.untried().iter().rev().take(FETCHED_STEPS) {
            self.visited.fetch(hash ^ self.keys[step.gene as usize]);
        }
        let last_choice = if is_forced { last_choice } else { self.trail.depth() };
        self.visits.try_push(Visit { hash, grows: false, last_choice })
    }

    fn leave(&mut self) {
        self.steps.leave();
        self.trail.pop();
    }
}

/// A random choice that is the same each time for one hash. Tables use the hash's other half.
fn is_one_in(count: u32, hash: u128) -> bool {
    ((hash >> 64) as u32).is_multiple_of(count)
}
