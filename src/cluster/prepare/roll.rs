//! The order in which the stages take the genomes, and what each counts for.

use std::ops::Range;

use crate::cluster::lineage::Lineages;
use crate::error::Result;
use crate::system::memory::{collected, copied, filled};

/// A genome's *slot* is its index in this order. A *voter* is what counts once towards the quorum: a
/// genome, or with every quorum at once a lineage. A voter's genomes have consecutive slots.
pub(in crate::cluster) struct Roll {
    /// By slot: the index of its genome among the chosen ones.
    genomes: Vec<u32>,
    /// The inverse of that.
    slots: Vec<u32>,
    /// By slot.
    voters: Vec<u32>,
    /// By voter: its first slot; and last the number of slots.
    starts: Vec<u32>,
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
        let (mut slots, mut voters) = (filled(0, genomes.len())?, filled(0, genomes.len())?);
        (0..).zip(&genomes).for_each(|(slot, &genome)| slots[genome as usize] = slot);
        for (voter, &[start, end]) in (0..).zip(starts.array_windows()) {
            voters[start as usize..end as usize].fill(voter);
        }
        Ok(Self { genomes, slots, voters, starts })
    }

    pub(in crate::cluster) fn slot(&self, genome: usize) -> usize {
        self.slots[genome] as usize
    }

    pub(in crate::cluster) fn len(&self) -> usize {
        self.genomes.len()
    }

    #[inline]
    pub(in crate::cluster) fn genome(&self, slot: usize) -> usize {
        self.genomes[slot] as usize
    }

    #[inline]
    pub(in crate::cluster) fn voter(&self, slot: usize) -> u32 {
        self.voters[slot]
    }

    #[inline]
    pub(in crate::cluster) fn slots_of(&self, voter: u32) -> Range<usize> {
        self.starts[voter as usize] as usize..self.starts[voter as usize + 1] as usize
    }
}
