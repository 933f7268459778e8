//! The bases that some genes cover. Genes may nest, so the last need not reach the furthest.

use std::ops::Range;

use crate::error::Result;
use crate::genome::{Chromosome, Extent};
use crate::system::memory::{TryGrow, filled, with_capacity};

/// How far along its chromosome a gene ends. One that goes on past the origin passes all others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Reach {
    passes_origin: bool,
    end: u64,
}

impl Reach {
    /// Of the gene at `index` of a genome's `extents`.
    pub(crate) fn of(extents: &[Extent], chromosome: &Chromosome, index: usize) -> Self {
        let Extent { start, end } = extents[index];
        // A gene across the origin may also be written first, and then ends like any other.
        let is_first = index + 1 < chromosome.genes.end && extents[index + 1].start < start;
        Self { passes_origin: start > end && !is_first, end }
    }

    /// For a gene that is met only after the origin.
    pub(crate) fn after_origin(self) -> Self {
        Self { passes_origin: true, end: if self.passes_origin { u64::MAX } else { self.end } }
    }
}

/// A stretch of a chromosome.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bases {
    pub(crate) start: u64,
    pub(crate) end: u64,
    /// Where the chromosome ends, if the stretch runs across its origin.
    pub(super) origin: Option<u64>,
}

impl Bases {
    /// From the start of the `first` gene to the `furthest` reach of any. `length` is as
    /// [`Self::length_of`] gives it.
    pub(crate) fn new(first: Extent, furthest: Reach, length: u64) -> Self {
        let (start, end) = (first.start, furthest.end);
        match furthest.passes_origin || start > first.end || start > end {
            false => Self { start, end, origin: None },
            // It passes its own start.
            true if end > start => Self { start: 0, end: length, origin: None },
            true => Self { start, end, origin: Some(length) },
        }
    }

    /// The chromosome's length if the input gave that, or else the least that holds its genes.
    pub(crate) fn length_of(extents: &[Extent], chromosome: &Chromosome) -> u64 {
        let least = |&Extent { start, end }: &Extent| match start > end {
            true => start.saturating_add(1),
            false => end,
        };
        extents[chromosome.genes()].iter().map(least).fold(chromosome.bases.unwrap_or(0), u64::max)
    }

    /// One, or two if there are bases on both sides of the origin.
    pub(crate) fn pieces(self) -> impl Iterator<Item = Extent> + use<> {
        let Self { start, end, origin } = self;
        let after_origin = origin.filter(|_| end > 0).map(|_| Extent { start: 0, end });
        [Extent { start, end: origin.unwrap_or(end) }].into_iter().chain(after_origin)
    }
}

/// The greatest reach of any range of a chromosome's genes.
pub(super) struct Reaches {
    /// A segment tree, whose second half is the genes.
    nodes: Vec<Reach>,
    /// By gene: the last that reaches furthest, of those up to it on its chromosome.
    leaders: Vec<u32>,
}

impl Reaches {
    pub(super) fn new(
        genes: usize,
        chromosomes: impl Iterator<Item: Iterator<Item = Reach>>,
    ) -> Result<Self> {
        let (mut nodes, mut leaders) =
            (filled(Reach::default(), 2 * genes)?, with_capacity(genes)?);
        for reaches in chromosomes {
            let mut leader = leaders.len();
            for reach in reaches {
                nodes[genes + leaders.len()] = reach;
                if reach >= nodes[genes + leader] {
                    leader = leaders.len();
                }
                leaders.try_push(leader as u32)?;
            }
        }
        (1..genes).rev().for_each(|node| nodes[node] = nodes[2 * node].max(nodes[2 * node + 1]));
        Ok(Self { nodes, leaders })
    }

    /// O(1), unless an earlier gene reaches past all of `genes`.
    pub(super) fn furthest(&self, genes: Range<usize>) -> Reach {
        let (leaves, leader) = (self.leaders.len(), self.leaders[genes.end - 1] as usize);
        if leader >= genes.start {
            return self.nodes[leaves + leader];
        }
        let (mut left, mut right) = (leaves + genes.start, leaves + genes.end);
        let mut furthest = Reach::default();
        while left < right {
            furthest = furthest.max(self.nodes[left]).max(self.nodes[right - 1]);
            (left, right) = (left.div_ceil(2), right / 2);
        }
        furthest
    }
}
