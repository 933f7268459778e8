//! Sorts one gene's nodes by context.

use std::hash::{BuildHasher, RandomState};

use foldhash::fast::FixedState;

use crate::cluster::prepare::kept::NONE;
use crate::error::Result;
use crate::system::memory::TryGrow;

/// A node, before it has its index.
#[derive(Clone, Copy, Default)]
pub(super) struct Listed {
    /// Ascending.
    pub(super) beside: [u32; 2],
    pub(super) block: u32,
    /// Its number in the block.
    pub(super) number: u32,
    pub(super) genomes: u64,
}

pub(super) struct Context {
    pub(super) beside: [u32; 2],
    pub(super) nodes: u32,
    pub(super) copies: u32,
    /// For the caller: the index that its next node gets.
    pub(super) next_node: u32,
}

pub(super) struct ContextSorter {
    /// As they were met.
    pub(super) distinct: Vec<Context>,
    /// By node: an index of `distinct`.
    pub(super) numbers: Vec<u32>,
    /// Those indices by hash, with linear probing; or [`NONE`]. Its size follows the gene at hand.
    table: Vec<u32>,
    hasher: FixedState,
}

impl ContextSorter {
    pub(super) fn new() -> Self {
        let hasher = FixedState::with_seed(RandomState::new().hash_one(0));
        Self { distinct: Vec::new(), numbers: Vec::new(), table: Vec::new(), hasher }
    }

    pub(super) fn sort(&mut self, nodes: &[Listed]) -> Result<()> {
        self.distinct.clear();
        self.numbers.clear();
        self.table.try_refill(NONE, (2 * nodes.len()).next_power_of_two())?;
        let mask = self.table.len() - 1;
        for &Listed { beside, genomes, .. } in nodes {
            let mut slot = self.hasher.hash_one(bytemuck::cast::<_, u64>(beside)) as usize & mask;
            while self
                .distinct
                .get(self.table[slot] as usize)
                .is_some_and(|other| other.beside != beside)
            {
                slot = (slot + 1) & mask;
            }
            if self.table[slot] == NONE {
                self.table[slot] = self.distinct.len() as u32;
                self.distinct.try_push(Context { beside, nodes: 0, copies: 0, next_node: 0 })?;
            }
            let context = &mut self.distinct[self.table[slot] as usize];
            (context.nodes, context.copies) =
                (context.nodes + 1, context.copies + genomes.count_ones());
            self.numbers.try_push(self.table[slot])?;
        }
        Ok(())
    }
}
