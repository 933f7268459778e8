//! Grows the nested sets from each gene, its *seed*, depth first.
//!
//! | module | what it does |
//! |---|---|
//! | `trail` | has the set at hand and the smaller ones that led to it |
//! | `stretches`, `lane` | find a set's stretches from those of the set before, and store them |
//! | `openings`, `prospects`, `steps` | list the genes that a set may take in next |
//! | `candidates` | tells when one of those is forced, and when a whole run is |
//! | `visited`, `sequels` | tell that a step leads to a set which has been grown before |

mod candidates;
mod lane;
mod openings;
mod prospects;
mod sequels;
mod steps;
mod stretches;
mod trail;
mod visited;

use std::hash::BuildHasher;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use foldhash::fast::FixedState;

use self::prospects::Prospects;
use self::sequels::Sequels;
use self::steps::{Step, Steps};
use self::trail::Trail;
use self::visited::Visited;
use super::Task;
use super::found::Shelf;
use super::sets::{Sets, loses_no_lineage};
use crate::cluster::graph::Graph;
use crate::cluster::graph::walk::holders;
use crate::cluster::prepare::kept::NONE;
use crate::cluster::progress::Progress;
use crate::error::Result;
use crate::system::bits::count_ones;
use crate::system::memory::{TryGrow, collected};
use crate::system::prefetch::prefetch;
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

/// A set on the trail that has no forced step, and so tries them all.
struct Visit {
    hash: u128,
    /// That of its stage.
    depth: usize,
    /// The number of those that hold it; 0 with a fixed quorum, where a step may lose any voter.
    lineages: usize,
    /// A step makes it a larger nested set, and loses no lineage.
    grows: bool,
}

struct Growth<'a> {
    task: Task<'a>,
    trail: Trail<'a>,
    visits: Vec<Visit>,
    /// Scratch: those that hold a set, ascending; none with a fixed quorum.
    lineages: Vec<u32>,
    /// The hash of the set at hand, if it has a forced step.
    forced: Option<u128>,
    prospects: Prospects<'a>,
    steps: Steps,
    visited: Visited,
    sequels: Sequels,
    sets: Sets<'a>,
    /// All work so far, and the size of the largest set.
    work: usize,
    largest: usize,
}

/// `None` if it gives up. Two threads may find one cluster, and so may one that has forgotten it.
pub(super) fn search(task: Task<'_>, progress: &mut Progress<'_>) -> Result<Option<Vec<Shelf>>> {
    let (seeds, threads) = (seeds(task.graph)?, threads(task));
    // Threads on both sides of a cut between seeds grow the sets that span it, so each has one
    // part. A seed's work is taken to follow its copies.
    let copies = |&seed: &u32| task.graph.genes.copies(seed) as usize;
    let parts = split_evenly(&seeds, threads, copies)?;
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
        growth.sets.shelves.drain(..).try_for_each(|shelf| lock(&found).try_push(shelf))
    };
    progress.share_out(threads, parts.into_iter(), || Growth::new(task), grow_part)?;
    if has_given_up.into_inner() {
        return Ok(None);
    }
    Ok(Some(std::mem::take(&mut lock(&found))))
}

fn threads(task: Task<'_>) -> usize {
    task.request.threads.clamp(1, MAX_THREADS)
}

/// Seeds come along the genomes, so that one meets the sets that the last has left in memory.
/// Abundant genes come last, when other seeds have grown all their pairs.
#[inline]
fn turn(graph: &Graph, seed: u32) -> u64 {
    u64::from(graph.genes.is_abundant(seed)) << u32::BITS | u64::from(seed)
}

#[inline]
fn is_earlier(graph: &Graph, gene: u32, seed: u32) -> bool {
    turn(graph, gene) < turn(graph, seed)
}

/// Every label, in turn.
fn seeds(graph: &Graph) -> Result<Vec<u32>> {
    let mut seeds = collected(0..graph.genes.len() as u32)?;
    seeds.sort_unstable_by_key(|&gene| turn(graph, gene));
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
    fn new(task: Task<'a>) -> Result<Self> {
        Ok(Self {
            task,
            trail: Trail::new(task)?,
            visits: Vec::new(),
            lineages: Vec::new(),
            forced: None,
            prospects: Prospects::new(task)?,
            steps: Steps::default(),
            visited: Visited::new(task.request.numbering.len())?,
            sequels: Sequels::new()?,
            sets: Sets::new(task),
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
        let (graph, summary) = (self.task.graph, self.task.graph.summary(seed));
        let has_grown_it = |&gene: &u32| gene != NONE && is_earlier(graph, gene, seed);
        if summary.exceptions == 0 && summary.usual.iter().any(has_grown_it) {
            return Ok(true);
        }
        let copies = self.task.request.numbering.len();
        let room = copies + SPARE_ROOM;
        self.visited.make_room(room / (GENERATIONS_IN_ROOM * threads(self.task)));
        self.trail.start(seed)?;
        self.enter(self.task.graph.summary(seed).key, false)?;
        while self.trail.depth() > 0 {
            if let Some(hash) = self.forced.take() {
                self.take_forced(hash)?;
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
        let (Some(visit), quorum) = (self.visits.last_mut(), self.task.quorum) else {
            return Ok(());
        };
        let newcomer = (step.gene, step.neighbours);
        let lacking = quorum.saturating_sub(step.votes as usize);
        if lacking > 0 && !self.trail.may_gain(newcomer, lacking)? {
            return Ok(());
        }
        let (hash, openings) =
            (visit.hash ^ self.task.graph.summary(step.gene).key, self.steps.openings(step));
        let is_left_to_earlier = lacking == 0
            && is_earlier(self.task.graph, step.gene, self.trail.genes()[0])
            && self.trail.is_reversible(openings);
        let outcome = (!is_left_to_earlier).then(|| {
            let sequel = self.sequels.of(step.gene).iter().filter(|&&gene| !self.trail.has(gene));
            sequel.fold(hash, |hash, &gene| hash ^ self.task.graph.summary(gene).key)
        });
        let is_known = outcome.is_none_or(|outcome| self.visited.has(outcome));
        let mut is_nested = lacking == 0 || (is_known && outcome == Some(hash));
        visit.grows |= is_nested && visit.lineages == 0;
        // If the set is not yet known to grow, the openings lose a lineage. Only an inner copy
        // could bring that back.
        if is_known && (visit.grows || !self.trail.may_have_inner(newcomer)) {
            return Ok(());
        }
        self.trail.push(newcomer, openings)?;
        if !(is_nested && visit.grows) {
            let enough = visit.lineages.max(quorum);
            let votes = self.trail.own_votes(enough);
            let [before, after] = [0, 1].map(|steps| self.trail.voters(visit.depth + steps));
            is_nested |= votes >= quorum;
            visit.grows = visit.grows
                || (votes >= enough && loses_no_lineage(before.take(visit.lineages), after));
        }
        if is_nested && !is_known {
            return self.enter(hash, false);
        }
        self.turn_back();
        Ok(())
    }

    /// From the set with that hash, takes the whole run that its forced gene starts, or else the
    /// gene. It turns back at a gene that is an earlier seed, if that reaches the set too.
    #[inline(never)]
    fn take_forced(&mut self, mut hash: u128) -> Result<()> {
        let (graph, seed) = (self.task.graph, self.trail.genes()[0]);
        let is_reversible = self.trail.is_reversible(self.trail.openings().iter().copied());
        let is_done_at = |gene| is_reversible && is_earlier(graph, gene, seed);
        let (mut is_done, mut is_broken_off) = (is_done_at(self.trail.openings()[0].gene), false);
        let has_run = !is_done
            && self.trail.push_forced(|gene| {
                hash ^= graph.summary(gene).key;
                is_done = is_done_at(gene);
                is_broken_off = is_one_in(REMEMBERED_IN_RUN, graph.summary(gene).key);
                !is_done && !is_broken_off
            })?;
        if is_done {
            self.turn_back();
        } else if has_run && !is_broken_off && self.trail.genes().len() <= self.sets.max_len() {
            self.forced = Some(hash);
        } else {
            self.enter(hash, is_broken_off)?;
        }
        Ok(())
    }

    /// Sees what comes next for the nested set at hand, unless it is remembered to have been grown.
    fn enter(&mut self, hash: u128, must_remember: bool) -> Result<()> {
        if self.trail.genes().len() > self.sets.max_len() {
            self.turn_back();
            return Ok(());
        }
        let (is_seed, graph) = (self.trail.depth() == 1, self.task.graph);
        // A pair grows from the earlier of its two genes.
        let seed = self.trail.genes()[0];
        let is_left_to_it = move |gene: u32| !is_seed || !is_earlier(graph, gene, seed);
        // An earlier seed has done all the work of a later one that it is forced on. Past the seed,
        // choosing in a shuffled order makes the ways from different seeds soon meet.
        let preference = |gene: u32| {
            if is_seed { turn(graph, gene) } else { FixedState::default().hash_one(gene) }
        };
        self.visited.fetch(hash);
        let forced = self.trail.look_around(preference)?;
        let is_remembered = must_remember || forced.is_none() || is_one_in(REMEMBERED_FORCED, hash);
        let is_new = is_seed || !is_remembered || self.visited.insert(hash)?;
        if let Some(visit) = self.visits.last()
            && !(forced.is_some() && is_new)
        {
            self.sequels.note(visit.depth, self.trail.added_after(visit.depth))?;
        }
        match forced {
            None if is_new => return self.start_visit(hash, is_left_to_it),
            Some(gene) if is_new && is_left_to_it(gene) => self.forced = Some(hash),
            _ => self.turn_back(),
        }
        Ok(())
    }

    fn start_visit(&mut self, hash: u128, is_left_to_it: impl Fn(u32) -> bool) -> Result<()> {
        let Task { request, graph, .. } = self.task;
        let (quorum, depth) = (self.task.quorum, self.trail.depth());
        let lineages = if request.lineages.is_some() && depth > 1 {
            self.trail.own_votes(usize::MAX)
        } else {
            0
        };
        let (trail, openings) = (&self.trail, self.trail.openings());
        self.prospects.choose(openings, (trail.genes(), |gene| trail.has(gene)))?;
        self.steps.enter((openings, &self.prospects.chosen), |gene| {
            let is_tried = is_left_to_it(gene);
            if is_tried {
                prefetch(graph.summary(gene));
            }
            is_tried
        })?;
        self.work += self.prospects.chosen.len() / 2;
        // A seed alone is no cluster, and each holder of a pair has an opening to it.
        let (enough, mut grows) = (lineages.max(quorum), depth == 1);
        self.steps.sift(|step, openings| {
            let (votes, summary) = (self.trail.votes(openings, enough), graph.summary(step.gene));
            grows |= votes >= enough;
            step.votes = votes as u32;
            // What it will need is asked for now, so that the waits of all steps overlap.
            graph.contexts.fetch_filter(step.gene);
            if votes >= quorum {
                self.visited.fetch(hash ^ summary.key);
                self.trail.fetch_step(step.gene, openings);
                return true;
            }
            (step.neighbours.may_be_two() | summary.has_lone_neighbour) & (depth > 1)
        });
        self.visits.try_push(Visit { hash, depth, lineages, grows })
    }

    /// The last visit has tried all its steps.
    fn finish_visit(&mut self) -> Result<()> {
        let Some(Visit { depth, lineages, grows, .. }) = self.visits.pop() else {
            return Ok(());
        };
        if !grows {
            let support =
                holders(self.trail.bundles()).map(|(_, own)| count_ones(own) as usize).sum();
            self.lineages.clear();
            self.lineages.try_reserve(lineages)?;
            self.lineages.extend(self.trail.voters(depth).take(lineages));
            let (genes, whereabouts) = self.trail.whereabouts()?;
            self.sets.report(genes.iter().copied(), support, &self.lineages, whereabouts)?;
        }
        self.steps.leave();
        self.sequels.forget(depth);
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
