//! Grows the nested sets from each gene, its *seed*, depth first.
//!
//! | module | what it does |
//! |---|---|
//! | `trail` | has the set at hand and the smaller ones that led to it |
//! | `stretches`, `lane` | find a set's stretches from those of the set before, and store them |
//! | `steps` | lists the genes that a set may take in next |
//! | `candidates` | tells when one of those is forced, and when a whole run is |
//! | `visited`, `sequels` | tell that a step leads to a set which has been grown before |

mod candidates;
mod lane;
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
use super::sets::{Found, Sets, loses_no_lineage};
use crate::cluster::graph::Graph;
use crate::cluster::graph::walk::holders;
use crate::cluster::progress::Progress;
use crate::error::Result;
use crate::system::bits::count_ones;
use crate::system::memory::{TryGrow, collected, filled};
use crate::system::threads::lock;

/// A step here costs about as much as one gene copy at one size costs the plain search. The growth
/// gives up once it has taken a step for so many copies, and the spare steps, for each size so far.
/// So a wasted try adds about a quarter to the plain search.
const COPIES_PER_STEP: usize = 4;
const SPARE_STEPS: usize = 1 << 14;

/// It also gives up once one seed needs room for more sets, or bundles, than this and one for each
/// gene copy.
const SPARE_ROOM: usize = 1 << 23;

/// A generation of remembered sets, of all threads together, is full at one in this many of that
/// room.
const GENERATIONS_IN_ROOM: usize = 4;

/// Each thread remembers its own sets, so more than these would add more memory than speed.
const MAX_THREADS: usize = 4;

/// Of the sets with a forced step, one in this many is remembered. That is enough for two ways that
/// have met to notice it soon.
const REMEMBERED_FORCED: u32 = 8;

/// Likewise a run is broken off at one gene in this many, and the set is remembered there.
const REMEMBERED_IN_RUN: u32 = 64;

/// The lookups of a set's first steps are prefetched. Most sets have no more.
const FETCHED_STEPS: usize = 3;

/// A set on the trail that has no forced step, and so tries them all.
struct Visit {
    hash: u128,
    /// That of its stage.
    depth: usize,
    /// Where its part of [`Growth::lineages`] starts.
    first_lineage: usize,
    /// A step makes it a larger nested set, and loses no lineage.
    grows: bool,
}

struct Growth<'a> {
    task: Task<'a>,
    /// By label: the key of its hash, and its index among the seeds.
    keys: &'a [u128],
    turns: &'a [u32],
    trail: Trail<'a>,
    visits: Vec<Visit>,
    /// Visit after visit: the lineages that hold its set, ascending; none with a fixed quorum.
    lineages: Vec<u32>,
    /// If the set at hand has a forced step: its gene, and the set's hash.
    forced: Option<(u32, u128)>,
    steps: Steps,
    visited: Visited,
    sequels: Sequels,
    sets: Sets<'a>,
    /// All work so far, and the size of the largest set.
    work: usize,
    largest: usize,
}

/// `None` if it gives up. Two threads may find one cluster, and so may one that has forgotten it.
pub(super) fn search(task: Task<'_>, progress: &mut Progress<'_>) -> Result<Option<Vec<Found>>> {
    let (keys, seeds) = (random_keys(task.kept.len())?, seeds(task.graph)?);
    let mut turns = filled(0, seeds.len())?;
    (0..).zip(&seeds).for_each(|(turn, &seed)| turns[seed as usize] = turn);
    let threads = threads(task);
    // Threads on both sides of a cut between seeds grow the sets that span it, so each has one
    // part. A seed's work is taken to follow its copies.
    let copies = |&seed: &u32| task.graph.genes.copies(seed) as usize;
    let parts = split_evenly(&seeds, threads, copies)?;
    let (found, has_given_up) = (Mutex::new(Vec::<Found>::new()), AtomicBool::new(false));
    let grow_part = |growth: &mut Growth<'_>, seeds: &[u32], progress: &mut Progress<'_>| {
        let (mut done, all) = (0, seeds.iter().map(copies).sum());
        for seed in seeds {
            done += copies(seed);
            if has_given_up.load(Relaxed) || !growth.grow(*seed, (done, all), progress)? {
                has_given_up.store(true, Relaxed);
                return Ok(());
            }
        }
        // The shorter list is moved, which mostly is none.
        let (found, own) = (&mut *lock(&found), &mut growth.sets.found);
        if found.len() < own.len() {
            std::mem::swap(found, own);
        }
        found.try_reserve(own.len())?;
        found.append(own);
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
    Ok(Some(std::mem::take(&mut lock(&found))))
}

fn threads(task: Task<'_>) -> usize {
    task.request.threads.clamp(1, MAX_THREADS)
}

/// Every label. They come along the genomes, so that a seed meets the sets that the last has left
/// in memory. Abundant genes come last, when other seeds have grown all their pairs.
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
            lineages: Vec::new(),
            forced: None,
            steps: Steps::new(keys.len())?,
            visited: Visited::new()?,
            sequels: Sequels::new(keys.len())?,
            sets: Sets::new(task)?,
            work: 0,
            largest: 2,
        })
    }

    /// Reports the clusters that grow from a seed, unless an earlier seed does. False if it gives
    /// up.
    fn grow(
        &mut self,
        seed: u32,
        done: (usize, usize),
        progress: &mut Progress<'_>,
    ) -> Result<bool> {
        // If the seed has the same neighbours everywhere, the step to either is forced.
        let contexts = self.task.graph.contexts.of(seed);
        let is_earlier = |&gene: &u32| {
            self.turns.get(gene as usize).is_some_and(|&turn| turn < self.turns[seed as usize])
        };
        if contexts.exceptions == 0 && contexts.usual.iter().any(is_earlier) {
            return Ok(true);
        }
        let copies = self.task.request.numbering.len();
        let room = copies + SPARE_ROOM;
        self.visited.make_room(room / (GENERATIONS_IN_ROOM * threads(self.task)));
        self.trail.start(seed)?;
        self.enter(self.keys[seed as usize], false)?;
        while self.trail.depth() > 0 {
            if let Some((gene, hash)) = self.forced.take() {
                self.take_forced(gene, hash)?;
            } else if let Some(step) = self.steps.next() {
                self.try_step(step)?;
            } else {
                self.finish_visit()?;
            }
            let work = 1 + self.trail.take_work();
            (self.work, self.largest) =
                (self.work + work, self.largest.max(self.trail.genes().len()));
            let held = self.trail.bundles_held().max(self.steps.openings_held() / 2);
            if self.visited.recent().max(held) > room
                || self.work > self.largest.saturating_mul(copies / COPIES_PER_STEP + SPARE_STEPS)
            {
                return Ok(false);
            }
            progress.advance(work, done)?;
        }
        Ok(true)
    }

    /// Tries a step of the last visit, whose set is the one at hand.
    #[inline(never)]
    fn try_step(&mut self, step: Step) -> Result<()> {
        let (Some(visit), request) = (self.visits.last_mut(), self.task.request) else {
            return Ok(());
        };
        let hash = visit.hash ^ self.keys[step.gene as usize];
        let sequel = self.sequels.of(&self.trail, step.gene);
        let outcome = sequel.fold(hash, |hash, gene| hash ^ self.keys[gene as usize]);
        let is_known = self.visited.has(outcome);
        let is_nested = step.is_nested || (is_known && outcome == hash);
        // If the openings have the quorum, and the set has no more lineages than that, none is
        // lost.
        let lineages = &self.lineages[visit.first_lineage..];
        visit.grows |= (is_nested && lineages.is_empty())
            || (step.is_nested && lineages.len() == request.quorum);
        if is_known && visit.grows {
            return Ok(());
        }
        self.trail.push(step.gene, self.steps.openings(step))?;
        let is_nested = is_nested || self.trail.has_quorum();
        if is_nested && !visit.grows {
            let after = request.roll.voters_among(holders(self.trail.bundles()));
            visit.grows = loses_no_lineage(lineages, after);
        }
        if is_nested && !is_known {
            return self.enter(hash, false);
        }
        self.turn_back();
        Ok(())
    }

    /// From the set with that hash, takes the whole run that a forced gene starts, or else the
    /// gene.
    #[inline(never)]
    fn take_forced(&mut self, gene: u32, mut hash: u128) -> Result<()> {
        let (keys, mut is_broken_off) = (self.keys, false);
        let goes_on = |gene: u32| {
            hash ^= keys[gene as usize];
            is_broken_off = is_one_in(REMEMBERED_IN_RUN, keys[gene as usize]);
            !is_broken_off
        };
        match self.trail.push_forced(gene, goes_on)? {
            Some(next) if !is_broken_off && self.trail.genes().len() <= self.sets.max_len() => {
                self.forced = Some((next, hash));
                Ok(())
            }
            _ => self.enter(hash, is_broken_off),
        }
    }

    /// Sees what comes next for the nested set at hand, unless it is remembered to have been grown.
    fn enter(&mut self, hash: u128, must_remember: bool) -> Result<()> {
        if self.trail.genes().len() > self.sets.max_len() {
            self.turn_back();
            return Ok(());
        }
        let (is_seed, turns) = (self.trail.depth() == 1, self.turns);
        // A pair grows from the earlier of its two genes.
        let first_turn = if is_seed { turns[self.trail.genes()[0] as usize] } else { 0 };
        let is_left_to_it = |gene: u32| !is_seed || turns[gene as usize] >= first_turn;
        // An earlier seed has done all the work of a later one that it is forced on. Past the seed,
        // choosing by the random keys makes the ways from different seeds soon meet.
        let preference = |gene: u32| {
            if is_seed { turns[gene as usize].into() } else { self.keys[gene as usize] as u64 }
        };
        self.visited.fetch(hash);
        let forced = self.trail.forced(preference)?;
        let is_remembered = must_remember || forced.is_none() || is_one_in(REMEMBERED_FORCED, hash);
        let is_new = is_seed || !is_remembered || self.visited.insert(hash)?;
        if let Some(visit) = self.visits.last()
            && !(forced.is_some() && is_new)
        {
            self.sequels.note(&self.trail, visit.depth)?;
        }
        match forced {
            None if is_new => return self.start_visit(hash, is_left_to_it),
            Some(gene) if is_new && is_left_to_it(gene) => self.forced = Some((gene, hash)),
            _ => self.turn_back(),
        }
        Ok(())
    }

    fn start_visit(
        &mut self,
        hash: u128,
        is_left_to_it: impl Fn(u32) -> bool + Copy,
    ) -> Result<()> {
        let (Task { request, graph, .. }, trail) = (self.task, &self.trail);
        let is_worth_trying = |gene| is_left_to_it(gene) && trail.may_take(gene);
        self.work += self.steps.enter(&graph.nodes, trail.bundles(), is_worth_trying)? / 2;
        self.steps.sift(|gene, openings| self.trail.would_reach(gene, openings))?;
        let trail = &self.trail;
        for step in self.steps.untried().iter().rev().take(FETCHED_STEPS) {
            self.visited.fetch(hash ^ self.keys[step.gene as usize]);
        }
        let first_lineage = self.lineages.len();
        if request.lineages.is_some() {
            let mut lineages = request.roll.voters_among(holders(trail.bundles()));
            lineages.try_for_each(|lineage| self.lineages.try_push(lineage))?;
        }
        self.visits.try_push(Visit { hash, depth: trail.depth(), first_lineage, grows: false })
    }

    /// The last visit has tried all its steps.
    fn finish_visit(&mut self) -> Result<()> {
        let Some(Visit { first_lineage, grows, .. }) = self.visits.pop() else { return Ok(()) };
        if !grows {
            let (whereabouts, lineages) =
                (self.trail.whereabouts()?, &self.lineages[first_lineage..]);
            let support = holders(self.trail.bundles()).map(|(_, own)| count_ones(own) as usize);
            self.sets.report(
                self.trail.genes().iter().copied(),
                support.sum(),
                lineages,
                whereabouts,
            )?;
        }
        self.lineages.truncate(first_lineage);
        self.steps.leave();
        self.turn_back();
        Ok(())
    }

    /// Goes back to the set of the last visit, or to none.
    fn turn_back(&mut self) {
        self.trail.back_to(self.visits.last().map_or(0, |visit| visit.depth));
    }
}

/// A random choice that is the same each time for one hash. Tables use the hash's other half.
fn is_one_in(count: u32, hash: u128) -> bool {
    ((hash >> 64) as u32).is_multiple_of(count)
}
