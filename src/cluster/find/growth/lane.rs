//! The longest stretches of a series of sets, each of which has the genes of the one before.

use std::hint::select_unpredictable;

use crate::cluster::graph::walk::Bundle;
use crate::error::Result;
use crate::system::memory::TryGrow;

/// Those of one set in one block.
#[derive(Clone, Copy, Default)]
struct Holders {
    genomes: u64,
    /// The depth of the last set before this after which the block lost a holder; or 0.
    last_loss: u32,
}

/// A set's *depth* is its number in the series, from 1.
pub(super) struct Lane {
    blocks: usize,
    /// Set after set, each by block.
    bundles: Vec<Bundle>,
    /// Where the part of each set starts.
    starts: Vec<usize>,
    /// A row of blocks for each set. Those past the first `noted` are stale.
    rows: Vec<Holders>,
    noted: usize,
}

impl Lane {
    pub(super) fn new(blocks: usize) -> Self {
        Self { blocks, bundles: Vec::new(), starts: Vec::new(), rows: Vec::new(), noted: 0 }
    }

    /// That of the last set.
    #[inline]
    pub(super) fn depth(&self) -> usize {
        self.starts.len()
    }

    /// The bundles of all sets together.
    pub(super) fn bundles_held(&self) -> usize {
        self.bundles.len()
    }

    #[inline]
    pub(super) fn bundles(&self, depth: usize) -> &[Bundle] {
        let end = self.starts.get(depth).map_or(self.bundles.len(), |&next| next);
        &self.bundles[self.starts[depth - 1]..end]
    }

    #[inline]
    pub(super) fn push(&mut self, bundles: &[Bundle]) -> Result<()> {
        debug_assert!(bundles.is_sorted_by_key(|bundle| bundle.block));
        self.starts.try_push(self.bundles.len())?;
        self.bundles.try_append(bundles).map(drop)
    }

    /// Takes back the sets past that depth.
    #[inline]
    pub(super) fn back_to(&mut self, depth: usize) {
        if let Some(&start) = self.starts.get(depth) {
            self.bundles.truncate(start);
            self.starts.truncate(depth);
            self.noted = self.noted.min(depth);
        }
    }

    /// Notes those of each set, which [`last_held`](Self::last_held) needs.
    #[inline]
    pub(super) fn note_holders(&mut self) -> Result<()> {
        let blocks = self.blocks;
        while self.noted < self.depth() {
            let before = self.noted;
            self.noted += 1;
            self.rows.try_lengthen(Holders::default(), self.noted * blocks)?;
            let (earlier, row) = self.rows[..self.noted * blocks].split_at_mut(before * blocks);
            let end = self.starts.get(self.noted).map_or(self.bundles.len(), |&next| next);
            row.fill(Holders::default());
            for bundle in &self.bundles[self.starts[before]..end] {
                row[bundle.block as usize].genomes |= bundle.genomes;
            }
            for (new, old) in row.iter_mut().zip(&earlier[earlier.len().saturating_sub(blocks)..]) {
                let has_lost = old.genomes & !new.genomes != 0;
                new.last_loss = select_unpredictable(has_lost, before as u32, old.last_loss);
            }
        }
        Ok(())
    }

    /// For some genomes of a block: the last set up to `depth` that each held, the latest first. It
    /// gives the depth of each such set, with those genomes.
    #[inline]
    pub(super) fn last_held(
        &self,
        mut depth: usize,
        (block, mut genomes): (u32, u64),
    ) -> impl Iterator<Item = (usize, u64)> {
        std::iter::from_fn(move || {
            while depth > 0 && genomes != 0 {
                let holders = self.rows[(depth - 1) * self.blocks + block as usize];
                let (own_depth, own) = (depth, genomes & holders.genomes);
                (depth, genomes) = (holders.last_loss as usize, genomes ^ own);
                if own != 0 {
                    return Some((own_depth, own));
                }
            }
            None
        })
    }
}
