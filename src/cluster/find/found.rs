//! All clusters that a search has found, the best first.
//!
//! Most are never listed, so they share a few long vectors. That spares several allocations for
//! each.

use std::cmp::Reverse;

use super::sets::GeneSet;
use crate::cluster::graph::walk::Bundle;
use crate::error::Result;
use crate::system::memory::{TryGrow, with_capacity};
use crate::system::prefetch::{prefetch, prefetch_all};

/// A shelf has so many clusters at most. Its vectors then grow in memory that others have left.
const SHELVED: usize = 1 << 10;

/// What an entry leads to is asked for so many turns early, and the entry twice so many.
const FETCHED_AHEAD: usize = 6;

/// What a search has kept of where a set lies, which is never much. What it has not kept is empty.
#[derive(Clone, Copy, Default)]
pub(in crate::cluster) struct Whereabouts<'a> {
    /// Each block with a holder, and its holders.
    pub(in crate::cluster) holders: &'a [(u32, u64)],
    /// Those of its places, [`Traced`](crate::cluster::graph::Traced).
    pub(in crate::cluster) bundles: &'a [Bundle],
    pub(in crate::cluster) nodes: &'a [u32],
}

/// A cluster on a shelf.
struct Entry {
    /// Where its ranks, holders, bundles and nodes end. They start where the last one's do.
    ends: [usize; 4],
    support: u32,
    votes: u32,
    millis: u64,
}

/// Some clusters of one thread, as they came.
#[derive(Default)]
pub(super) struct Shelf {
    entries: Vec<Entry>,
    ranks: Vec<u32>,
    holders: Vec<(u32, u64)>,
    bundles: Vec<Bundle>,
    nodes: Vec<u32>,
}

/// Adds a cluster to the last shelf, or to a new one.
pub(super) fn shelve(
    shelves: &mut Vec<Shelf>,
    set: &GeneSet<&[u32]>,
    kept: Whereabouts<'_>,
) -> Result<()> {
    if shelves.last().is_none_or(|last| last.entries.len() == SHELVED) {
        shelves.try_push(Shelf::default())?;
    }
    shelves.last_mut().map_or(Ok(()), |last| last.add(set, kept))
}

impl Shelf {
    fn add(&mut self, set: &GeneSet<&[u32]>, kept: Whereabouts<'_>) -> Result<()> {
        let ends = [
            self.ranks.try_append(set.ranks)?.end,
            self.holders.try_append(kept.holders)?.end,
            self.bundles.try_append(kept.bundles)?.end,
            self.nodes.try_append(kept.nodes)?.end,
        ];
        let (support, votes) = (set.support as u32, set.votes as u32);
        self.entries.try_push(Entry { ends, support, votes, millis: set.millis })
    }

    #[inline(always)]
    fn get(&self, index: usize) -> (GeneSet<&[u32]>, Whereabouts<'_>) {
        let Entry { ends, support, votes, millis } = self.entries[index];
        let starts = index.checked_sub(1).map_or([0; 4], |last| self.entries[last].ends);
        let part = |index: usize| starts[index]..ends[index];
        let whereabouts = Whereabouts {
            holders: &self.holders[part(1)],
            bundles: &self.bundles[part(2)],
            nodes: &self.nodes[part(3)],
        };
        let (support, votes) = (support as usize, votes as usize);
        (GeneSet { ranks: &self.ranks[part(0)], support, votes, millis }, whereabouts)
    }
}

/// A cluster's turn in the list.
#[derive(Clone, Copy)]
struct Turn {
    /// The score, the size times the votes, and the size; then its first rank. Votes stand for the
    /// support, so that with lineages a further copy of a genome does not change the order.
    key: (Reverse<(u64, u64, u32)>, u32),
    shelf: usize,
    index: usize,
}

#[derive(Default)]
pub(in crate::cluster) struct Found {
    shelves: Vec<Shelf>,
    turns: Vec<Turn>,
}

impl Found {
    /// A cluster that comes twice is taken once.
    pub(super) fn new(shelves: Vec<Shelf>) -> Result<Self> {
        let mut turns = with_capacity(shelves.iter().map(|shelf| shelf.entries.len()).sum())?;
        for (number, shelf) in shelves.iter().enumerate() {
            turns.extend((0..shelf.entries.len()).map(|index| {
                let (set, _) = shelf.get(index);
                let size = set.ranks.len() as u32;
                let merit = (set.millis, u64::from(size) * set.votes as u64, size);
                Turn { key: (Reverse(merit), set.ranks[0]), shelf: number, index }
            }));
        }
        let ranks = |turn: &Turn| shelves[turn.shelf].get(turn.index).0.ranks;
        let order = |one: &Turn, other: &Turn| {
            one.key.cmp(&other.key).then_with(|| ranks(one).cmp(ranks(other)))
        };
        turns.sort_unstable_by(order);
        turns.dedup_by(|one, other| order(one, other).is_eq());
        Ok(Self { shelves, turns })
    }

    pub(in crate::cluster) fn len(&self) -> usize {
        self.turns.len()
    }

    #[inline]
    pub(in crate::cluster) fn get(
        &self,
        turn: usize,
    ) -> Option<(GeneSet<&[u32]>, Whereabouts<'_>)> {
        self.turns.get(turn).map(|turn| self.shelves[turn.shelf].get(turn.index))
    }

    /// The clusters lie anywhere in memory. This asks for those some way after a turn.
    #[inline]
    pub(in crate::cluster) fn fetch_after(&self, turn: usize) {
        if let Some(&Turn { shelf, index, .. }) = self.turns.get(turn + 2 * FETCHED_AHEAD) {
            prefetch_all(&self.shelves[shelf].entries[index.saturating_sub(1)..=index]);
        }
        if let Some((set, Whereabouts { holders, bundles, nodes })) = self.get(turn + FETCHED_AHEAD)
        {
            prefetch(set.ranks.as_ptr());
            prefetch(holders.as_ptr());
            prefetch_all(bundles);
            prefetch(nodes.as_ptr());
        }
    }
}
