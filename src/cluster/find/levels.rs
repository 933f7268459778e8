//! The plain search. For each size in turn, it hashes the shortest stretch with that many distinct
//! genes from every position. A size takes time linear in the genomes, and only two are in memory.

use hashbrown::HashTable;

use super::keys::random_keys;
use super::paths::{Path, Paths};
use super::sets::Sets;
use crate::cluster::prepare::kept::NONE;
use crate::cluster::progress::{LEVELLING, Progress};
use crate::error::{Error, Result};
use crate::system::memory::{TryGrow, collected, copied, filled};

/// A set that a step from a nested set gives. It is nested if it has the support.
struct Candidate {
    hash: u128,
    support: u32,
    last_holder: u32,
    /// A stretch of it: a path's index, a position and a length.
    stretch: [u32; 3],
    /// A step makes it a larger nested set.
    grows: bool,
}

/// By position: the stretch that starts there.
struct Stretches {
    hashes: Vec<u128>,
    /// 0 once the path has no further gene for it.
    lens: Vec<u32>,
}

/// The sets of one size.
#[derive(Default)]
struct Level {
    candidates: Vec<Candidate>,
    /// By position: the candidate that the stretch from there is, or [`NONE`].
    at: Vec<u32>,
}

struct Levels<'a> {
    paths: &'a Paths,
    keys: Vec<u128>,
    stretches: Stretches,
    /// Its `at` has only the nested sets.
    smaller: Level,
    larger: Level,
    /// The larger candidates by hash.
    table: HashTable<u32>,
}

pub(super) fn search(
    paths: &Paths,
    sets: &mut Sets<'_>,
    progress: &mut Progress<'_>,
) -> Result<()> {
    let mut levels = Levels::new(paths)?;
    let mut live = collected(0..paths.paths.len() as u32)?;
    let (mut size, mut nested, mut most_nested) = (1, paths.labels, 0);
    while nested > 0 && size <= sets.max_len() {
        // Nested sets grow rarer with size, which is the only sign of how far there is to go.
        most_nested = most_nested.max(nested);
        let done = (most_nested - nested, most_nested);
        levels.larger.candidates.clear();
        levels.table.clear();
        for pass in [Levels::propose, Levels::count, Levels::settle] {
            for &path in &live {
                pass(&mut levels, path, sets.quorum)?;
                progress.advance(paths.paths[path as usize].len as usize, LEVELLING, done)?;
            }
        }
        let is_nested = |set: &&Candidate| set.support as usize >= sets.quorum;
        nested = levels.larger.candidates.iter().filter(is_nested).count();
        for set in levels.smaller.candidates.iter().filter(|set| size > 1 && !set.grows) {
            let [path, first, len] = set.stretch;
            let gene = |steps| paths.genes[paths.paths[path as usize].after(first, steps) as usize];
            if set.support as usize >= sets.quorum {
                sets.report((0..len).map(gene), set.support as usize)?;
            }
        }
        std::mem::swap(&mut levels.smaller, &mut levels.larger);
        size += 1;
        live.retain(|&path| paths.paths[path as usize].len as usize >= size);
    }
    Ok(())
}

impl<'a> Levels<'a> {
    /// Starts from single genes, any of which may grow.
    fn new(paths: &'a Paths) -> Result<Self> {
        let keys = random_keys(paths.labels)?;
        let single = |&hash| Candidate {
            hash,
            support: 0,
            last_holder: NONE,
            stretch: [0; 3],
            grows: false,
        };
        Ok(Self {
            stretches: Stretches {
                hashes: collected(paths.genes.iter().map(|&gene| keys[gene as usize]))?,
                lens: filled(1, paths.genes.len())?,
            },
            smaller: Level {
                candidates: collected(keys.iter().map(single))?,
                at: copied(&paths.genes)?,
            },
            larger: Level { candidates: Vec::new(), at: filled(NONE, paths.genes.len())? },
            table: HashTable::new(),
            paths,
            keys,
        })
    }

    /// Takes each stretch of a path on to its next new gene, and notes the candidates among them.
    fn propose(&mut self, index: u32, _: usize) -> Result<()> {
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
        candidates.try_push(Candidate {
            hash,
            support: 0,
            last_holder: NONE,
            stretch,
            grows: false,
        })?;
        let rehash = |&set: &u32| candidates[set as usize].hash as u64;
        self.table.try_reserve(1, rehash).map_err(|_| Error::OUT_OF_MEMORY)?;
        self.table.insert_unique(hash as u64, set, rehash);
        Ok(set)
    }

    /// A genome may hold a candidate in an order that no step leads to.
    fn count(&mut self, index: u32, _: usize) -> Result<()> {
        let path = self.paths.paths[index as usize];
        for position in path.range() {
            if self.larger.at[position] == NONE && self.stretches.lens[position] != 0 {
                self.larger.at[position] =
                    self.find(self.stretches.hashes[position]).unwrap_or(NONE);
            }
            if let Some(set) = self.larger.candidates.get_mut(self.larger.at[position] as usize) {
                set.support += u32::from(set.last_holder != path.genome);
                set.last_holder = path.genome;
            }
        }
        Ok(())
    }

    /// Forgets the candidates that lack the support, and tells the parents of the others.
    fn settle(&mut self, index: u32, quorum: usize) -> Result<()> {
        let path = self.paths.paths[index as usize];
        for position in path.range() {
            let Some(set) = self.larger.candidates.get(self.larger.at[position] as usize) else {
                continue;
            };
            if (set.support as usize) < quorum {
                self.larger.at[position] = NONE;
                continue;
            }
            for parent in self.parents(path, position) {
                if let Some(parent) = self.smaller.candidates.get_mut(parent as usize) {
                    parent.grows = true;
                }
            }
        }
        Ok(())
    }
}
