//! For each copy in the graph, its index among the genes of its genome.
//!
//! They take more memory than all else in it, and few genomes have 2¹⁶ genes. So each is stored in
//! two halves, and the upper ones only if any is needed.

use crate::cluster::prepare::roll::BLOCK;
use crate::error::Result;
use crate::system::bits::count_ones;
use crate::system::memory::zeroed;
use crate::system::prefetch::prefetch;

/// By block, then by node and slot.
pub(super) struct Positions {
    lower: Vec<u16>,
    /// It is empty if they would all be 0.
    upper: Vec<u16>,
}

/// Those of one node, and any after them.
#[derive(Clone, Copy)]
pub(in crate::cluster) struct InNode<'a> {
    genomes: u64,
    lower: &'a [u16],
    upper: &'a [u16],
}

/// Some consecutive ones, to be written.
pub(super) struct Part<'a> {
    /// The index of the first among all.
    pub(super) start: u32,
    lower: &'a mut [u16],
    upper: &'a mut [u16],
}

impl Positions {
    /// For genomes with so many genes in all, and in the longest.
    pub(super) fn new(total: usize, longest: usize) -> Result<Self> {
        let upper = zeroed(if longest >> u16::BITS == 0 { 0 } else { total })?;
        Ok(Self { lower: zeroed(total)?, upper })
    }

    pub(super) fn all(&mut self) -> Part<'_> {
        Part { start: 0, lower: &mut self.lower, upper: &mut self.upper }
    }

    /// Those of a node with these genomes.
    #[inline]
    pub(super) fn in_node(&self, first: usize, genomes: u64) -> InNode<'_> {
        InNode {
            genomes,
            lower: &self.lower[first..],
            upper: self.upper.get(first..).unwrap_or(&[]),
        }
    }

    /// Asks for those of a node, which lie far from the last in memory.
    #[inline]
    pub(super) fn fetch(&self, first: usize, count: usize) {
        prefetch(&self.lower[first]);
        prefetch(&self.lower[first + count / 2]);
        prefetch(&self.lower[first + count - 1]);
    }
}

impl InNode<'_> {
    /// That of the copy which the genome in that slot has there.
    #[inline(always)]
    pub(in crate::cluster) fn of(self, slot: usize) -> u32 {
        let bit = 1 << (slot % BLOCK);
        debug_assert!(self.genomes & bit != 0);
        let index = count_ones(self.genomes & (bit - 1)) as usize;
        let lower = u32::from(self.lower[index]);
        if self.upper.is_empty() {
            return lower;
        }
        std::hint::cold_path();
        lower | u32::from(self.upper[index]) << u16::BITS
    }
}

impl Part<'_> {
    pub(super) fn len(&self) -> usize {
        self.lower.len()
    }

    /// Takes the first so many away.
    pub(super) fn split_off(&mut self, len: usize) -> Self {
        let (lower, upper) = (std::mem::take(&mut self.lower), std::mem::take(&mut self.upper));
        let (own_lower, own_upper);
        (own_lower, self.lower) = lower.split_at_mut(len);
        (own_upper, self.upper) = upper.split_at_mut(len.min(upper.len()));
        self.start += len as u32;
        Self { start: self.start - len as u32, lower: own_lower, upper: own_upper }
    }

    /// Each of `positions` comes after its index.
    #[inline(always)]
    pub(super) fn set(self, positions: impl Iterator<Item = (usize, u32)>) {
        let Self { lower, upper, .. } = self;
        if upper.is_empty() {
            return positions.for_each(|(index, position)| lower[index] = position as u16);
        }
        for (index, position) in positions {
            (lower[index], upper[index]) = (position as u16, (position >> u16::BITS) as u16);
        }
    }
}
