//! A genome's *pairs*: its unordered pairs of different genes that are neighbours, as read.

use std::hash::{BuildHasher, RandomState};

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use crate::cluster::buckets::Buckets;
use crate::cluster::prepare::kept::NONE;
use crate::cluster::progress::Progress;
use crate::error::{Error, Result};
use crate::genome::{Selection, Topology};
use crate::system::memory::{TryGrow, collected, filled};

/// The pairs of all genomes, numbered from 0.
pub(super) struct Pairs {
    pub(super) genomes: usize,
    /// By genome: each of its pairs once.
    pub(super) own: Buckets<u32>,
    /// By pair: how many genomes have it.
    pub(super) counts: Vec<u32>,
}

impl Pairs {
    /// Takes about one pair in every `thinning`, and the same ones in every genome.
    pub(super) fn new(
        Selection { genomes, gene_names, .. }: &Selection,
        thinning: usize,
        progress: &mut Progress<'_>,
    ) -> Result<Self> {
        let copies: usize = genomes.iter().map(|genome| genome.genes().len()).sum();
        let (count, mut numbers) = (genomes.len(), Numbers::new(gene_names.len())?);
        let mut own = Buckets::with_capacity(count, copies / thinning)?;
        // By pair: how many genomes have it, and the last of them.
        let mut holders: Vec<[u32; 2]> = Vec::new();
        let most_taken = u32::MAX / thinning as u32;
        let is_taken = |[low, high]: [u32; 2]| {
            // Fibonacci hashing spreads consecutive ids evenly.
            (low + high).wrapping_mul(0x9e37_79b9) <= most_taken
        };
        for (index, genome) in (0..).zip(genomes) {
            for chromosome in genome.chromosomes() {
                let genes = &genome.genes()[chromosome.genes()];
                let is_circle = chromosome.topology() == Topology::Circular;
                let Some(first) = (if is_circle { genes.last() } else { genes.first() }) else {
                    continue;
                };
                let mut before = first.id() as u32;
                for gene in genes.iter().map(|gene| gene.id() as u32) {
                    let pair = [before.min(gene), before.max(gene)];
                    before = gene;
                    if pair[0] == pair[1] || !is_taken(pair) {
                        continue;
                    }
                    let number = numbers.of(pair)? as usize;
                    if number == holders.len() {
                        holders.try_push([0, NONE])?;
                    }
                    let [count, last] = &mut holders[number];
                    if std::mem::replace(last, index) != index {
                        *count += 1;
                        own.push(number as u32)?;
                    }
                }
            }
            own.close()?;
            progress.advance(genome.genes().len(), (index as usize, count))?;
        }
        Ok(Self {
            genomes: count,
            own,
            counts: collected(holders.iter().map(|&[count, _]| count))?,
        })
    }
}

#[derive(Clone, Copy)]
struct Numbered {
    /// Gene ids, ascending.
    pair: [u32; 2],
    number: u32,
}

/// Numbers pairs as they come.
struct Numbers {
    table: HashTable<Numbered>,
    hasher: FixedState,
    /// By the lower gene id: the last two pairs that were hashed, which spare most lookups.
    recent: Vec<[Numbered; 2]>,
}

impl Numbers {
    fn new(ids: usize) -> Result<Self> {
        Ok(Self {
            table: HashTable::new(),
            hasher: FixedState::with_seed(RandomState::new().hash_one(0)),
            recent: filled([Numbered { pair: [NONE; 2], number: 0 }; 2], ids)?,
        })
    }

    #[inline]
    fn of(&mut self, pair: [u32; 2]) -> Result<u32> {
        let recent = &mut self.recent[pair[0] as usize];
        let likely = recent[usize::from(recent[1].pair == pair)];
        if likely.pair == pair {
            return Ok(likely.number);
        }
        let hash = |held: &Numbered| self.hasher.hash_one(held.pair);
        let new = Numbered { pair, number: self.table.len() as u32 };
        self.table.try_reserve(1, hash).map_err(|_| Error::OUT_OF_MEMORY)?;
        let found =
            *self.table.entry(hash(&new), |held| held.pair == pair, hash).or_insert(new).get();
        *recent = [found, recent[0]];
        Ok(found.number)
    }
}
