//! A genome's *pairs*: its unordered pairs of different genes that are neighbours, as read.

use std::hash::{BuildHasher, RandomState};

use crate::cluster::buckets::Buckets;
use crate::cluster::prepare::kept::NONE;
use crate::cluster::progress::Progress;
use crate::cluster::table::Table;
use crate::error::Result;
use crate::genome::{Gene, Selection, Topology};
use crate::system::memory::{TryGrow, filled, with_capacity};

/// What is stored for a pair lies anywhere in memory, so it is asked for so many pairs early.
pub(super) const FETCHED_AHEAD: usize = 16;

/// Room is reserved for a pair to every so many gene copies. Only unrelated genomes need more.
const COPIES_PER_PAIR: usize = 4;

/// The number of all neighbours that are no pair, or are not taken. No genome has it.
const NO_PAIR: u32 = 0;

/// The pairs of all genomes, numbered.
pub(super) struct Pairs {
    pub(super) genomes: usize,
    /// By genome: each of its pairs once.
    pub(super) own: Buckets<u32>,
    /// By pair.
    pub(super) holders: Vec<Holders>,
}

#[derive(Clone, Copy)]
pub(super) struct Holders {
    /// How many genomes have the pair.
    pub(super) count: u32,
    /// The last of them, until [`Sharing`](super::sharing::Sharing) notes where they are stored.
    pub(super) at: u32,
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
        let expected = copies / (thinning * COPIES_PER_PAIR);
        let mut numberer = Numberer::new(gene_names.len(), thinning, expected)?;
        let mut holders = with_capacity(expected)?;
        for (index, genome) in (0..).zip(genomes) {
            for chromosome in genome.chromosomes() {
                let genes = &genome.genes()[chromosome.genes()];
                let origin = match (chromosome.topology(), genes) {
                    (Topology::Circular, &[first, .., last]) => &[[last, first]][..],
                    _ => &[],
                };
                for genes in origin.iter().map(|ends| &ends[..]).chain([genes]) {
                    let (numbers, count) = numberer.number(genes)?;
                    holders.try_lengthen(Holders { count: 0, at: NONE }, count)?;
                    own.extend(take_new(index, numbers, &mut holders))?;
                }
            }
            own.close()?;
            progress.advance(genome.genes().len(), (index as usize, genomes.len()))?;
        }
        Ok(Self { genomes: genomes.len(), own, holders })
    }
}

/// Counts a genome among the holders of some pairs, and gives those that it did not have before.
#[inline(never)]
fn take_new<'a>(genome: u32, numbers: &'a mut [u32], holders: &mut [Holders]) -> &'a [u32] {
    let mut len = 0;
    for index in 0..numbers.len() {
        let number = numbers[index];
        let holders = &mut holders[number as usize];
        if number != NO_PAIR && holders.at != genome {
            *holders = Holders { count: holders.count + 1, at: genome };
            numbers[len] = number;
            len += 1;
        }
    }
    &numbers[..len]
}

/// Numbers pairs as they come.
struct Numberer {
    table: Table<u64>,
    /// It is odd, and drawn anew for each run.
    multiplier: u64,
    most_taken: u32,
    /// By [`Gene::index`]: that of the gene which last followed it, and the number of their pair.
    /// That spares most lookups.
    recent: Vec<[u32; 2]>,
    /// Scratch, for some neighbours: their numbers; and the indices and keys of those that are not
    /// recent.
    numbers: Vec<u32>,
    others: Vec<u32>,
    keys: Vec<u64>,
}

impl Numberer {
    fn new(ids: usize, thinning: usize, expected: usize) -> Result<Self> {
        let mut table = Table::new(expected)?;
        table.number(NO_PAIR.into())?;
        Ok(Self {
            table,
            multiplier: RandomState::new().hash_one(0) | 1,
            most_taken: u32::MAX / thinning as u32,
            recent: filled([NONE, NO_PAIR], 2 * ids)?,
            numbers: Vec::new(),
            others: Vec::new(),
            keys: Vec::new(),
        })
    }

    /// The number of each two neighbours among `genes`, and how many numbers there are so far.
    #[inline(never)]
    fn number(&mut self, genes: &[Gene]) -> Result<(&mut [u32], usize)> {
        let Self { table, recent, numbers, others, keys, .. } = self;
        numbers.try_lengthen(0, genes.len())?;
        others.try_lengthen(0, genes.len())?;
        let numbers = &mut numbers[..genes.len().saturating_sub(1)];
        let others = look_up_recent(genes, recent, numbers, others);
        let neighbours = |index: u32| [genes[index as usize], genes[index as usize + 1]];
        keys.clear();
        keys.try_reserve(others.len())?;
        keys.extend(
            others.iter().map(|&index| key(neighbours(index), self.multiplier, self.most_taken)),
        );
        for (turn, (&index, &key)) in others.iter().zip(&*keys).enumerate() {
            table.fetch(*keys.get(turn + FETCHED_AHEAD).unwrap_or(&key));
            let ([one, next], number) = (neighbours(index), table.number(key)?);
            numbers[index as usize] = number;
            recent[one.index()] = [next.index() as u32, number];
            recent[next.flipped().index()] = [one.flipped().index() as u32, number];
        }
        Ok((numbers, table.len()))
    }
}

/// Fills in the `numbers` of the recent pairs, and gives the indices of the others.
#[inline(never)]
fn look_up_recent<'a>(
    genes: &[Gene],
    recent: &[[u32; 2]],
    numbers: &mut [u32],
    others: &'a mut [u32],
) -> &'a [u32] {
    let mut len = 0;
    for (index, ([one, next], number)) in genes.array_windows().zip(numbers).enumerate() {
        let expected;
        [expected, *number] = recent[one.index()];
        others[len] = index as u32;
        len += usize::from(expected != next.index() as u32);
    }
    &others[..len]
}

/// Each step can be undone, so no two pairs have one key. That of [`NO_PAIR`] is 0.
#[inline]
fn key(neighbours: [Gene; 2], multiplier: u64, most_taken: u32) -> u64 {
    let [one, other] = neighbours.map(|gene| gene.id() as u32);
    // Fibonacci hashing spreads consecutive ids evenly.
    let is_taken = one != other && (one + other).wrapping_mul(0x9e37_79b9) <= most_taken;
    let pair = if is_taken { bytemuck::cast([one.min(other), one.max(other)]) } else { 0 };
    let stir = |word: u64| word.wrapping_mul(multiplier).swap_bytes();
    stir(stir(pair))
}
