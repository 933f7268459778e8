//! The plain search. For each size in turn, it hashes the shortest stretch with that many distinct
//! genes from every position. A size takes time linear in the genomes, and only two are in memory.

use hashbrown::HashTable;

use super::Task;
use super::found::{Shelf, Whereabouts};
use super::paths::{Path, Paths};
use super::sets::{Sets, loses_no_lineage};
use crate::cluster::buckets::Buckets;
use crate::cluster::prepare::kept::NONE;
use crate::cluster::progress::Progress;
use crate::error::{Error, Result};
use crate::system::memory::{TryGrow, collected, copied, filled};

/// A set that a step from a nested set gives. It is nested if it has the votes.
struct Candidate {
    hash: u128,
    /// The genomes and the voters that hold it.
    support: u32,
    votes: u32,
    /// The slot of the last genome that was counted, or [`NONE`].
    last_holder: u32,
    /// A stretch of it: a path's index, a position and a length.
    stretch: [u32; 3],
    /// A step makes it a larger nested set, and loses no lineage.
    grows: bool,
    /// The last larger set that was found to lose one, or [`NONE`].
    last_refused: u32,
}

impl Candidate {
    fn new(hash: u128, stretch: [u32; 3]) -> Self {
        Self {
            hash,
            support: 0,
            votes: 0,
            last_holder: NONE,
            stretch,
            grows: false,
            last_refused: NONE,
        }
    }
}

/// By position: the stretch that starts there.
struct Stretches {
    hashes: Vec<u128>,
    /// 0 once the path has no further gene for it.
    lens: Vec<u32>,
}

/// The sets of one size.
struct Level {
    candidates: Vec<Candidate>,
    /// By position: the candidate that the stretch from there is, or [`NONE`].
    at: Vec<u32>,
    /// By candidate, once they are counted: the lineages that hold it. `None` with a fixed quorum.
    lineages: Option<Buckets<u32>>,
}

impl Level {
    fn lineages_of(&self, set: u32) -> &[u32] {
        self.lineages.as_ref().map_or(&[], |lineages| lineages.of(set))
    }
}

struct Levels<'a> {
    task: Task<'a>,
    paths: &'a Paths,
    keys: Vec<u128>,
    stretches: Stretches,
    /// Its `at` has only the nested sets.
    smaller: Level,
    larger: Level,
    /// The larger candidates by hash.
    table: HashTable<u32>,
    /// While they are counted, with lineages: each of them with each lineage that holds it.
    held: Vec<(u32, u32)>,
}

pub(super) fn search(
    task: Task<'_>,
    paths: &Paths,
    progress: &mut Progress<'_>,
) -> Result<Vec<Shelf>> {
    let (mut levels, mut sets) = (Levels::new(task, paths)?, Sets::new(task));
    let mut long_enough = collected(0..paths.paths.len() as u32)?;
    let longest = paths.paths.iter().map(|path| path.len as usize).max().unwrap_or(0);
    let (mut size, mut nested) = (1, paths.labels);
    while nested > 0 && size <= sets.max_len() {
        // Each size takes about as long, and the search may end at any.
        let done = (size, longest.min(paths.labels).min(sets.max_len()) + 1);
        let mut each_path =
            |levels: &mut Levels<'_>, pass: fn(&mut Levels<'_>, u32) -> Result<()>| {
                long_enough.iter().try_for_each(|&path| {
                    pass(levels, path)?;
                    progress.advance(paths.paths[path as usize].len as usize, done)
                })
            };
        levels.larger.candidates.clear();
        levels.table.clear();
        each_path(&mut levels, |levels, path| levels.propose(path))?;
        each_path(&mut levels, |levels, path| levels.count(path))?;
        if task.request.lineages.is_some() {
            let count = levels.larger.candidates.len();
            levels.larger.lineages = Some(Buckets::new(count, levels.held.iter().copied())?);
            levels.held.clear();
        }
        each_path(&mut levels, |levels, path| levels.mark_parents(path))?;

        let is_nested = |set: &Candidate| set.votes as usize >= task.quorum;
        nested = levels.larger.candidates.iter().filter(|set| is_nested(set)).count();
        for (index, set) in (0..).zip(&levels.smaller.candidates) {
            if is_nested(set) && !set.grows {
                let [path, first, len] = set.stretch;
                let gene =
                    |steps| paths.genes[paths.paths[path as usize].after(first, steps) as usize];
                sets.report(
                    (0..len).map(gene),
                    set.support as usize,
                    levels.smaller.lineages_of(index),
                    Whereabouts::default(),
                )?;
            }
        }
        std::mem::swap(&mut levels.smaller, &mut levels.larger);
        size += 1;
        long_enough.retain(|&path| paths.paths[path as usize].len as usize >= size);
    }
    Ok(sets.shelves)
}

impl<'a> Levels<'a> {
    /// Starts from single genes, any of which may grow. They have no votes, so none is reported.
    fn new(task: Task<'a>, paths: &'a Paths) -> Result<Self> {
        let keys = collected((0..paths.labels as u32).map(|gene| task.graph.summary(gene).key))?;
        Ok(Self {
            stretches: Stretches {
                hashes: collected(paths.genes.iter().map(|&gene| keys[gene as usize]))?,
                lens: filled(1, paths.genes.len())?,
            },
            smaller: Level {
                candidates: collected(keys.iter().map(|&hash| Candidate::new(hash, [0; 3])))?,
                at: copied(&paths.genes)?,
                lineages: None,
            },
            larger: Level {
                candidates: Vec::new(),
                at: filled(NONE, paths.genes.len())?,
                lineages: None,
            },
            table: HashTable::new(),
            held: Vec::new(),
            task,
            paths,
            keys,
        })
    }

    /// Takes each stretch of a path on to its next new gene, and notes the candidates among them.
    fn propose(&mut self, index: u32) -> Result<()> {
        let path = self.paths.paths[index as usize];
        let mut earlier_len: u32 = 0;
        for position in path.range() {
            self.larger.at[position] = NONE;
            if self.stretches.lens[position] == 0 {
                continue;
            }
            // A stretch ends no sooner than the one before it, so no copy is passed over twice.
            let (first, room) = (position as u32, path.room(position as u32));
            let mut len = self.stretches.lens[position].max(earlier_len.saturating_sub(2));
            while len < room && self.paths.repeats_earlier(path.after(first, len), len) {
                len += 1;
            }
            earlier_len = len + 1;
            if len == room {
                self.stretches.lens[position] = 0;
                continue;
            }
            self.stretches.lens[position] = len + 1;
            self.stretches.hashes[position] ^=
                self.keys[self.paths.genes[path.after(first, len) as usize] as usize];
            if self.parents(path, position) != [NONE; 2] {
                self.larger.at[position] =
                    self.intern(self.stretches.hashes[position], [index, first, len + 1])?;
            }
        }
        Ok(())
    }

    /// The nested sets that become the stretch from `position` by taking in its last gene, and its
    /// first; or [`NONE`].
    #[inline]
    fn parents(&self, path: Path, position: usize) -> [u32; 2] {
        let has_first_once =
            !self.paths.repeats_later(position as u32, self.stretches.lens[position] - 1);
        let next = path.after(position as u32, 1) as usize;
        [self.smaller.at[position], if has_first_once { self.smaller.at[next] } else { NONE }]
    }

    #[inline]
    fn find(&self, hash: u128) -> Option<u32> {
        self.table
            .find(hash as u64, |&set| self.larger.candidates[set as usize].hash == hash)
            .copied()
    }

    fn intern(&mut self, hash: u128, stretch: [u32; 3]) -> Result<u32> {
        if let Some(set) = self.find(hash) {
            return Ok(set);
        }
        let candidates = &mut self.larger.candidates;
        let set = candidates.len() as u32;
        candidates.try_push(Candidate::new(hash, stretch))?;
        let rehash = |&set: &u32| candidates[set as usize].hash as u64;
        self.table.try_reserve(1, rehash).map_err(|_| Error::OUT_OF_MEMORY)?;
        self.table.insert_unique(hash as u64, set, rehash);
        Ok(set)
    }

    /// A genome may hold a candidate in an order that no step leads to.
    fn count(&mut self, index: u32) -> Result<()> {
        let (path, request) = (self.paths.paths[index as usize], self.task.request);
        let voter = request.roll.voter(path.slot as usize);
        let relatives = request.roll.slots_of(voter);
        for position in path.range() {
            if self.larger.at[position] == NONE && self.stretches.lens[position] != 0 {
                self.larger.at[position] =
                    self.find(self.stretches.hashes[position]).unwrap_or(NONE);
            }
            let at = self.larger.at[position];
            if let Some(set) = self.larger.candidates.get_mut(at as usize) {
                let last_holder = std::mem::replace(&mut set.last_holder, path.slot);
                let is_new_voter = !relatives.contains(&(last_holder as usize));
                set.support += u32::from(last_holder != path.slot);
                set.votes += u32::from(is_new_voter);
                if request.lineages.is_some() && is_new_voter {
                    self.held.try_push((at, voter))?;
                }
            }
        }
        Ok(())
    }

    /// Forgets the candidates that lack the votes, and tells the parents of the others that they
    /// grow.
    fn mark_parents(&mut self, index: u32) -> Result<()> {
        let path = self.paths.paths[index as usize];
        for position in path.range() {
            let at = self.larger.at[position];
            let Some(set) = self.larger.candidates.get(at as usize) else { continue };
            if (set.votes as usize) < self.task.quorum {
                self.larger.at[position] = NONE;
                continue;
            }
            for parent in self.parents(path, position) {
                let is_open = |set: &Candidate| !set.grows && set.last_refused != at;
                if self.smaller.candidates.get(parent as usize).is_some_and(is_open) {
                    let grows = loses_no_lineage(
                        self.smaller.lineages_of(parent).iter().copied(),
                        self.larger.lineages_of(at).iter().copied(),
                    );
                    let parent = &mut self.smaller.candidates[parent as usize];
                    (parent.grows, parent.last_refused) = (grows, at);
                }
            }
        }
        Ok(())
    }
}
