//! The order in which the stages take the genomes, and what each counts for.

use std::hint::select_unpredictable;
use std::ops::Range;

use crate::cluster::lineage::Lineages;
use crate::error::Result;
use crate::system::bits::count_ones;
use crate::system::memory::{collected, copied, filled, with_capacity};

/// The slots are taken in *blocks* of this many. Some genomes of a block are a word, with a bit for
/// each.
pub(in crate::cluster) const BLOCK: usize = u64::BITS as usize;

/// The slots of some genomes of a block, ascending.
#[inline]
pub(in crate::cluster) fn slots(
    block: u32,
    mut genomes: u64,
) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let bit = (genomes != 0).then(|| genomes.trailing_zeros() as usize)?;
        genomes &= genomes - 1;
        Some(block as usize * BLOCK + bit)
    })
}

/// A genome's *slot* is its index in this order. A *voter* is what counts once towards the quorum:
/// a genome, or with every quorum at once a lineage. A voter's genomes have consecutive slots.
pub(in crate::cluster) struct Roll {
    /// By slot: the index of its genome among the chosen ones.
    genomes: Vec<u32>,
    /// The inverse of that.
    slots: Vec<u32>,
    /// By slot: its voter, and all genomes of that in its block.
    voters: Vec<(u32, u64)>,
    /// By voter: its first slot; and last the number of slots.
    starts: Vec<u32>,
    blocks: Vec<Block>,
}

/// The voters of one.
#[derive(Clone, Copy)]
struct Block {
    /// The last slot that each has here.
    ends: u64,
    /// The first and the last, who may have slots in other blocks too.
    outer: [u32; 2],
}

impl Roll {
    /// Each genome votes.
    pub(in crate::cluster) fn of_genomes(genomes: Vec<u32>) -> Result<Self> {
        let starts = collected(0..genomes.len() as u32 + 1)?;
        Self::new(genomes, starts)
    }

    /// Each lineage votes, under its own number.
    pub(in crate::cluster) fn of_lineages(lineages: &Lineages) -> Result<Self> {
        Self::new(
            collected(lineages.order().map(|genome| genome as u32))?,
            copied(lineages.starts())?,
        )
    }

    fn new(genomes: Vec<u32>, starts: Vec<u32>) -> Result<Self> {
        let (mut slots, mut voters) = (filled(0, genomes.len())?, with_capacity(genomes.len())?);
        (0..).zip(&genomes).for_each(|(slot, &genome)| slots[genome as usize] = slot);
        for (voter, &[start, end]) in (0..).zip(starts.array_windows()) {
            voters.extend((start..end).map(|slot| {
                let first = slot - slot % u64::BITS;
                let (before, after) =
                    (start.saturating_sub(first), (first + u64::BITS).saturating_sub(end));
                (voter, (u64::MAX << before) & (u64::MAX >> after))
            }));
        }
        let blocks = collected(voters.chunks(BLOCK).map(|own| Block {
            ends: own.iter().fold(0, |ends, (_, relatives)| ends | 1 << relatives.ilog2()),
            outer: [own[0].0, own[own.len() - 1].0],
        }))?;
        Ok(Self { genomes, slots, voters, starts, blocks })
    }

    pub(in crate::cluster) fn slot(&self, genome: usize) -> usize {
        self.slots[genome] as usize
    }

    pub(in crate::cluster) fn len(&self) -> usize {
        self.genomes.len()
    }

    pub(in crate::cluster) fn blocks(&self) -> usize {
        self.blocks.len()
    }

    #[inline]
    pub(in crate::cluster) fn genome(&self, slot: usize) -> usize {
        self.genomes[slot] as usize
    }

    #[inline]
    pub(in crate::cluster) fn voter(&self, slot: usize) -> u32 {
        self.voters[slot].0
    }

    #[inline]
    pub(in crate::cluster) fn slots_of(&self, voter: u32) -> Range<usize> {
        self.starts[voter as usize] as usize..self.starts[voter as usize + 1] as usize
    }

    /// The voters of some genomes of a block, ascending, each with its own among them.
    #[inline]
    pub(in crate::cluster) fn by_voter(
        &self,
        block: u32,
        mut genomes: u64,
    ) -> impl Iterator<Item = (u32, u64)> {
        std::iter::from_fn(move || {
            let (voter, relatives) = self.voters[slots(block, genomes).next()?];
            let own = genomes & relatives;
            genomes ^= own;
            Some((voter, own))
        })
    }

    /// The voters of some genomes, ascending. Each block of `held` comes once, and they ascend.
    #[inline]
    pub(in crate::cluster) fn voters_among(
        &self,
        held: impl Iterator<Item = (u32, u64)>,
    ) -> impl Iterator<Item = u32> {
        let (all, mut last) = (held.flat_map(|(block, own)| self.by_voter(block, own)), None);
        all.map(|(voter, _)| voter).filter(move |&voter| last.replace(voter) != Some(voter))
    }

    /// The number of those voters, or any from `enough` on. Here a block may come several times in
    /// a row.
    #[inline]
    pub(in crate::cluster) fn votes(
        &self,
        held: impl Iterator<Item = (u32, u64)>,
        enough: usize,
    ) -> usize {
        // Of the last block: the ends of the voters that have been counted.
        let (mut votes, mut block, mut counted, mut last_voter) = (0, 0, 0, u32::MAX);
        for (own_block, genomes) in held {
            let Block { ends, outer: [first, last] } = self.blocks[own_block as usize];
            let carried = select_unpredictable(last_voter == first, ends & ends.wrapping_neg(), 0);
            counted = select_unpredictable(own_block == block, counted, carried);
            // A carry runs from any of a voter's genomes to its end.
            let voting = ((genomes & !ends).wrapping_add(!ends) | genomes) & ends;
            votes += count_ones(voting & !counted) as usize;
            (block, counted) = (own_block, counted | voting);
            last_voter = select_unpredictable(voting >> (BLOCK - 1) == 1, last, last_voter);
            if votes >= enough {
                break;
            }
        }
        votes
    }
}

#[cfg(test)]
mod tests {
    use super::{Roll, slots};

    /// Voters straddle the blocks, and a block may come twice.
    #[test]
    fn each_voter_counts_once() {
        let mut rng = fastrand::Rng::with_seed(0);
        for case in 0..300 {
            let starts = (0..=192).filter(|&slot| slot % 192 == 0 || rng.u32(..=case % 30) == 0);
            let roll = Roll::new((0..192).collect(), starts.collect()).unwrap();
            let held =
                [0, 0, 1, 2, 2].map(|block| (block, rng.u64(..) & rng.u64(..) & rng.u64(..)));
            let mut has_voted = [false; 192];
            for slot in held.iter().flat_map(|&(block, genomes)| slots(block, genomes)) {
                has_voted[roll.voter(slot) as usize] = true;
            }
            let (votes, enough) = (has_voted.iter().filter(|&&has| has).count(), rng.usize(1..60));
            assert_eq!(roll.votes(held.into_iter(), enough).min(enough), votes.min(enough));
        }
    }
}
