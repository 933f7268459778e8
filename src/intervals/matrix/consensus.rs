//! One order of all genes that has every adjacency which most of their holders have.
//!
//! A genome leaves it only where it also differs from at least half of those, so over all pairs the
//! differences from it add up to little more than the pairs' own. Any order would give the same
//! entries.

use std::ops::Range;

use crate::error::Result;
use crate::genome::{Gene, Genome, Strand};
use crate::intervals::content::shared::strand_index;
use crate::system::memory::{TryGrow, filled, with_capacity};

const UNRANKED: i32 = i32::MAX;

pub(super) struct Consensus {
    /// An index here is a gene's *rank*.
    order: Vec<Gene>,
    /// By gene id: the signed rank of its forward strand.
    ranks: Vec<i32>,
}

impl Consensus {
    /// For gene ids below `names`.
    pub(super) fn new<'a>(genomes: impl Iterator<Item = &'a Genome>, names: usize) -> Result<Self> {
        let votes = Votes::new(genomes, names)?;
        let (mut order, mut ranks) = (with_capacity(names)?, filled(UNRANKED, names)?);
        for id in 0..names {
            if ranks[id] != UNRANKED {
                continue;
            }
            let backwards = Gene::new(id as u32, Strand::Reverse);
            let start = votes.path(backwards).last().unwrap_or(backwards).flipped();
            for gene in votes.path(start) {
                ranks[gene.id()] = order.len() as i32 ^ gene.sign() >> 1;
                order.try_push(gene)?;
            }
        }
        Ok(Self { order, ranks })
    }

    /// The gene's rank if it reads as it does here, or else `!rank`. Along a stretch of the
    /// consensus, read in either direction, that goes up by one at each gene.
    #[inline]
    pub(super) fn signed_rank(&self, gene: Gene) -> i32 {
        self.ranks[gene.id()] ^ gene.sign() >> 1
    }

    pub(super) fn rank(&self, id: usize) -> u32 {
        self.ranks[id].max(!self.ranks[id]) as u32
    }

    pub(super) fn is_reversed(&self, rank: u32) -> bool {
        self.order[rank as usize].strand() == Strand::Reverse
    }
}

/// For each strand of each gene, Boyer and Moore's majority vote on the gene that follows it.
struct Votes(Vec<Vote>);

#[derive(Clone, Copy)]
struct Vote {
    candidate: Gene,
    lead: u32,
}

impl Votes {
    fn new<'a>(genomes: impl Iterator<Item = &'a Genome>, names: usize) -> Result<Self> {
        let nobody = Vote { candidate: Gene::new(0, Strand::Forward), lead: 0 };
        let mut votes = filled(nobody, 2 * names)?;
        let mut cast = |gene: Gene, next: Gene| {
            let vote = &mut votes[strand_index(gene)];
            if vote.candidate == next {
                vote.lead = vote.lead.wrapping_add(1);
            } else if vote.lead > 0 {
                vote.lead -= 1;
            } else {
                *vote = Vote { candidate: next, lead: 1 };
            }
        };
        for genome in genomes {
            for chromosome in &genome.chromosomes {
                for &[gene, next] in genome.genes[chromosome.genes()].array_windows() {
                    cast(gene, next);
                    cast(next.flipped(), gene.flipped());
                }
            }
        }
        Ok(Self(votes))
    }

    /// From `start`, along the adjacencies that won at both their ends, and at most once round.
    fn path(&self, start: Gene) -> impl Iterator<Item = Gene> {
        let winner = |gene: Gene| {
            let Vote { candidate, lead } = self.0[strand_index(gene)];
            (lead > 0 && candidate.id() != gene.id()).then_some(candidate)
        };
        std::iter::successors(Some(start), move |&gene| {
            winner(gene)
                .filter(|&next| next != start && winner(next.flipped()) == Some(gene.flipped()))
        })
    }
}

/// The longest stretches of the consensus on one strand. An adjacency includes its strands, so any
/// run that follows the consensus changes strand where that does.
pub(super) struct StrandBlocks {
    /// By rank: the index of its block.
    indices: Vec<u32>,
    /// Each block's first rank, and the number of intervals inside earlier blocks.
    starts: Vec<(u32, u64)>,
}

impl StrandBlocks {
    pub(super) fn new(consensus: &Consensus) -> Result<Self> {
        let (mut indices, mut starts) = (with_capacity(consensus.order.len())?, Vec::new());
        let mut intervals = 0;
        for block in consensus.order.chunk_by(|one, next| one.strand() == next.strand()) {
            let (start, genes) = (indices.len(), block.len());
            indices.resize(start + genes, starts.len() as u32);
            starts.try_push((start as u32, intervals))?;
            intervals += genes as u64 * (genes as u64 - 1) / 2;
        }
        Ok(Self { indices, starts })
    }

    /// Gives `keep` all that a same-sign interval from outside can reach of some `ranks`: the
    /// genes before their first change of strand and after their last, and one to separate those if
    /// their strands do not. Returns the number of same-sign intervals in the rest.
    pub(super) fn reduce(&self, ranks: Range<u32>, mut keep: impl FnMut(Range<u32>)) -> u64 {
        let [first, last] =
            [ranks.start, ranks.end - 1].map(|rank| self.indices[rank as usize] as usize);
        if first == last {
            keep(ranks);
            return 0;
        }
        let ((head_end, before), (tail_start, until)) = (self.starts[first + 1], self.starts[last]);
        keep(ranks.start..head_end);
        if (last - first).is_multiple_of(2) {
            keep(head_end..head_end + 1);
        }
        keep(tail_start..ranks.end);
        until - before
    }
}
