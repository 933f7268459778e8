//! A genome's *pairs*: its unordered pairs of different genes that are neighbours, as read.

use std::hash::{BuildHasher, RandomState};
use std::hint::select_unpredictable;

use crate::cluster::buckets::Buckets;
use crate::cluster::prepare::kept::NONE;
use crate::cluster::progress::Progress;
use crate::cluster::table::Table;
use crate::error::Result;
use crate::genome::{Genome, Selection, Topology};
use crate::system::memory::{TryGrow, filled};

/// What is stored for a pair lies anywhere in memory, so it is asked for so many pairs early.
pub(super) const FETCHED_AHEAD: usize = 16;

/// Gene ids, ascending.
type Pair = [u32; 2];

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
        let mut own = Buckets::with_capacity(genomes.len(), copies / thinning)?;
        let (mut numberer, mut pairs) = (Numberer::new(gene_names.len())?, Vec::new());
        // The second has a bit for each pair, which is clear between genomes.
        let (mut counts, mut met) = (Vec::new(), Vec::new());
        for (index, genome) in genomes.iter().enumerate() {
            list(genome, thinning, &mut pairs)?;
            let (numbers, count) = numberer.number(&pairs)?;
            counts.try_lengthen(0, count)?;
            met.try_lengthen(0, count.div_ceil(64))?;
            own.extend(count_each_once(numbers, &mut counts, &mut met))?;
            own.close()?;
            progress.advance(genome.genes().len(), (index, genomes.len()))?;
        }
        Ok(Self { genomes: genomes.len(), own, counts })
    }
}

/// Replaces `pairs` by those of a genome, which may repeat.
#[inline(never)]
fn list(genome: &Genome, thinning: usize, pairs: &mut Vec<Pair>) -> Result<()> {
    pairs.try_lengthen([0; 2], genome.genes().len())?;
    let (room, mut len, most_taken) = (&mut pairs[..], 0, u32::MAX / thinning as u32);
    for chromosome in genome.chromosomes() {
        let genes = &genome.genes()[chromosome.genes()];
        let is_circle = chromosome.topology() == Topology::Circular;
        let Some(first) = (if is_circle { genes.last() } else { genes.first() }) else { continue };
        let mut before = first.id() as u32;
        for gene in genes.iter().map(|gene| gene.id() as u32) {
            room[len] = [before.min(gene), before.max(gene)];
            // Fibonacci hashing spreads consecutive ids evenly.
            let is_taken = (before + gene).wrapping_mul(0x9e37_79b9) <= most_taken;
            (len, before) = (len + usize::from(is_taken & (before != gene)), gene);
        }
    }
    pairs.truncate(len);
    Ok(())
}

/// Counts the distinct ones of some `numbers`, and gives them.
#[inline(never)]
fn count_each_once<'a>(numbers: &'a mut [u32], counts: &mut [u32], met: &mut [u64]) -> &'a [u32] {
    let mut len = 0;
    for index in 0..numbers.len() {
        let number = numbers[index];
        let (word, bit) = (&mut met[number as usize / 64], 1 << (number % 64));
        if *word & bit == 0 {
            (*word, numbers[len], len) = (*word | bit, number, len + 1);
        }
    }
    for &number in &numbers[..len] {
        met[number as usize / 64] = 0;
        counts[number as usize] += 1;
    }
    &numbers[..len]
}

#[derive(Clone, Copy)]
struct Recent {
    /// The pair's greater gene id.
    high: u32,
    number: u32,
}

/// Numbers pairs as they come.
struct Numberer {
    table: Table<u64>,
    /// It is odd, and drawn anew for each run.
    multiplier: u64,
    /// By the lower gene id: the last two pairs that were looked up, which spare most lookups.
    recent: Vec<[Recent; 2]>,
    /// Scratch, for a genome's pairs: their numbers, and the indices of those that were not recent.
    numbers: Vec<u32>,
    others: Vec<u32>,
}

impl Numberer {
    fn new(ids: usize) -> Result<Self> {
        Ok(Self {
            table: Table::new()?,
            multiplier: RandomState::new().hash_one(0) | 1,
            recent: filled([Recent { high: NONE, number: 0 }; 2], ids)?,
            numbers: Vec::new(),
            others: Vec::new(),
        })
    }

    /// The number of each pair, and how many there are so far.
    #[inline(never)]
    fn number(&mut self, pairs: &[Pair]) -> Result<(&mut [u32], usize)> {
        let Self { table, multiplier, recent, numbers, others } = self;
        numbers.try_lengthen(0, pairs.len())?;
        others.try_lengthen(0, pairs.len())?;
        let (numbers, recent, others) =
            (&mut numbers[..pairs.len()], &mut recent[..], &mut others[..]);
        let mut len = 0;
        for ((index, &[low, high]), number) in (0..).zip(pairs).zip(&mut *numbers) {
            let [one, other] = recent[low as usize];
            *number = select_unpredictable(one.high == high, one.number, other.number);
            others[len] = index;
            len += usize::from((one.high != high) & (other.high != high));
        }
        // Each step can be undone, so no two pairs have one key.
        let key = |index: u32| {
            let stir = |word: u64| word.wrapping_mul(*multiplier).swap_bytes();
            stir(stir(bytemuck::cast(pairs[index as usize])))
        };
        for (turn, &index) in others[..len].iter().enumerate() {
            table.fetch(key(others[(turn + FETCHED_AHEAD).min(len - 1)]));
            let ([low, high], number) = (pairs[index as usize], table.number(key(index))?);
            numbers[index as usize] = number;
            recent[low as usize] = [Recent { high, number }, recent[low as usize][0]];
        }
        Ok((numbers, table.len()))
    }
}
