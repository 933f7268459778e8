//! All clusters that a search has found, the best first.
//!
//! Most are never listed, so they share a few long vectors. That spares several allocations for
//! each.

use std::cmp::Reverse;
use std::ops::Range;

use super::sets::GeneSet;
use crate::cluster::graph::Site;
use crate::cluster::graph::walk::Bundle;
use crate::error::Result;
use crate::system::memory::{TryGrow, with_capacity};
use crate::system::prefetch::{prefetch, prefetch_all};

/// What an entry leads to is asked for so many turns early, and the entry twice so many.
const FETCHED_AHEAD: usize = 6;

/// What a search has kept of where a set lies, which is never much. What it has not kept is empty.
#[derive(Clone, Copy, Default)]
pub(in crate::cluster) struct Whereabouts<'a> {
    /// Each block with a holder, and its holders.
    pub(in crate::cluster) holders: &'a [(u32, u64)],
    /// Those of its [`Places`](crate::cluster::graph::Places).
    pub(in crate::cluster) bundles: &'a [Bundle],
    pub(in crate::cluster) copies: &'a [Site],
}

/// A cluster, by its parts of a shelf's vectors.
struct Entry {
    set: GeneSet<Range<usize>>,
    holders: Range<usize>,
    bundles: Range<usize>,
    copies: Range<usize>,
}

/// The clusters of one thread, as they came.
#[derive(Default)]
pub(super) struct Shelf {
    entries: Vec<Entry>,
    ranks: Vec<u32>,
    holders: Vec<(u32, u64)>,
    bundles: Vec<Bundle>,
    copies: Vec<Site>,
}

impl Shelf {
    pub(super) fn add(&mut self, set: &GeneSet<&[u32]>, kept: Whereabouts<'_>) -> Result<()> {
        let entry = Entry {
            set: set.with(self.ranks.try_append(set.ranks)?),
            holders: self.holders.try_append(kept.holders)?,
            bundles: self.bundles.try_append(kept.bundles)?,
            copies: self.copies.try_append(kept.copies)?,
        };
        self.entries.try_push(entry)
    }

    #[inline]
    fn get(&self, index: usize) -> (GeneSet<&[u32]>, Whereabouts<'_>) {
        let Entry { set, holders, bundles, copies } = &self.entries[index];
        let whereabouts = Whereabouts {
            holders: &self.holders[holders.clone()],
            bundles: &self.bundles[bundles.clone()],
            copies: &self.copies[copies.clone()],
        };
        (set.with(&self.ranks[set.ranks.clone()]), whereabouts)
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
            turns.extend(shelf.entries.iter().enumerate().map(|(index, Entry { set, .. })| {
                let size = set.ranks.len() as u32;
                let merit = (set.millis, u64::from(size) * set.votes as u64, size);
                Turn { key: (Reverse(merit), shelf.ranks[set.ranks.start]), shelf: number, index }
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
            prefetch_all(&self.shelves[shelf].entries[index..=index]);
        }
        if let Some((set, Whereabouts { holders, bundles, copies })) =
            self.get(turn + FETCHED_AHEAD)
        {
            prefetch(set.ranks.as_ptr());
            prefetch(holders.as_ptr());
            prefetch(bundles.as_ptr());
            prefetch_all(copies);
        }
    }
}
