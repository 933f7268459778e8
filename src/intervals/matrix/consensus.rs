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

const UNPLACED: i32 = i32::MAX;

pub(super) struct Consensus {
    /// An index here is a gene's *place*.
    order: Vec<Gene>,
    /// By gene id: the signed place of its forward strand.
    places: Vec<i32>,
}

impl Consensus {
    /// For gene ids below `names`.
    pub(super) fn new<'a>(genomes: impl Iterator<Item = &'a Genome>, names: usize) -> Result<Self> {
        let votes = Votes::new(genomes, names)?;
        let (mut order, mut places) = (with_capacity(names)?, filled(UNPLACED, names)?);
        for id in 0..names {
            if places[id] != UNPLACED {
                continue;
            }
            let backwards = Gene::new(id as u32, Strand::Reverse);
            let start = votes.path(backwards).last().unwrap_or(backwards).flipped();
            for gene in votes.path(start) {
                places[gene.id()] = order.len() as i32 ^ gene.sign() >> 1;
                order.try_push(gene)?;
            }
        }
        Ok(Self { order, places })
    }

    /// The gene's place if it reads as it does here, or else `!place`. Along a stretch of the
    /// consensus, read in either direction, that goes up by one at each gene.
    #[inline]
    pub(super) fn signed_place(&self, gene: Gene) -> i32 {
        self.places[gene.id()] ^ gene.sign() >> 1
    }

    pub(super) fn place(&self, id: usize) -> u32 {
        self.places[id].max(!self.places[id]) as u32
    }

    pub(super) fn is_reversed(&self, place: u32) -> bool {
        self.order[place as usize].strand() == Strand::Reverse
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
    /// By place: the index of its block.
    indices: Vec<u32>,
    /// Each block's first place, and the number of intervals inside earlier blocks.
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

    /// Gives `keep` all that a same-sign interval from outside can reach of some `places`: the
    /// genes before their first change of strand and after their last, and one to part those if
    /// their strands do not. Returns the number of same-sign intervals in the rest.
    pub(super) fn reduce(&self, places: Range<u32>, mut keep: impl FnMut(Range<u32>)) -> u64 {
        let [first, last] =
            [places.start, places.end - 1].map(|place| self.indices[place as usize] as usize);
        if first == last {
            keep(places);
            return 0;
        }
        let ((head_end, before), (tail_start, until)) = (self.starts[first + 1], self.starts[last]);
        keep(places.start..head_end);
        if (last - first).is_multiple_of(2) {
            keep(head_end..head_end + 1);
        }
        keep(tail_start..places.end);
        until - before
    }
}
