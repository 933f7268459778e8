//! A step's *sequel*: the genes that were forced after it. They are forced after the same step from
//! any larger set too, so where that step leads is known without taking it.

use std::ops::Range;

use crate::error::Result;
use crate::system::memory::{TryGrow, filled};

/// So few stay in the cache. A sequel that is lost only costs the step.
const INDICES: usize = 1 << 12;

struct Sequel {
    step: u32,
    /// The depth of the stage that took the step.
    depth: usize,
    /// Its part of [`Sequels::genes`].
    genes: Range<usize>,
}

/// Those of the steps that the stages on the trail have taken.
pub(super) struct Sequels {
    /// By depth.
    sequels: Vec<Sequel>,
    genes: Vec<u32>,
    /// By label, modulo their number: the index of its latest sequel. It is stale unless that has
    /// the step.
    indices: Vec<u32>,
}

impl Sequels {
    pub(super) fn new() -> Result<Self> {
        Ok(Self { sequels: Vec::new(), genes: Vec::new(), indices: filled(0, INDICES)? })
    }

    /// The stage at `depth` has `added` some genes: a step, and then only forced ones.
    pub(super) fn note(&mut self, depth: usize, added: &[u32]) -> Result<()> {
        let [step, ref forced @ ..] = *added else { return Ok(()) };
        if forced.is_empty() {
            return Ok(());
        }
        self.indices[step as usize % INDICES] = self.sequels.len() as u32;
        self.sequels.try_push(Sequel { step, depth, genes: self.genes.try_append(forced)? })
    }

    /// The stage at `depth` leaves the trail.
    pub(super) fn forget(&mut self, depth: usize) {
        while let Some(sequel) = self.sequels.pop_if(|sequel| sequel.depth >= depth) {
            self.genes.truncate(sequel.genes.start);
        }
    }

    /// Some genes that the trail's set has or is forced to take, once it has taken `step`.
    #[inline]
    pub(super) fn of(&self, step: u32) -> &[u32] {
        match self.sequels.get(self.indices[step as usize % INDICES] as usize) {
            Some(sequel) if sequel.step == step => &self.genes[sequel.genes.clone()],
            _ => &[],
        }
    }
}
