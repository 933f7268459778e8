//! A step's *sequel*: the genes that were forced after it. They are forced after the same step from
//! any larger set too, so where that step leads is known without taking it.

use super::trail::Trail;
use crate::error::Result;
use crate::system::memory::{TryGrow, filled};

#[derive(Default)]
struct Sequel {
    /// The depth and the serial of the stage that took the step.
    depth: usize,
    serial: Option<u64>,
    genes: Vec<u32>,
}

/// The latest for each gene.
pub(super) struct Sequels {
    sequels: Vec<Sequel>,
    /// By label: an index of `sequels`. The first is empty, and is that of each gene with none.
    indices: Vec<u32>,
}

impl Sequels {
    pub(super) fn new(labels: usize) -> Result<Self> {
        let mut sequels = Vec::new();
        sequels.try_push(Sequel::default())?;
        Ok(Self { sequels, indices: filled(0, labels)? })
    }

    /// The stage at `depth` took a step, and all genes that the trail has added since were forced.
    pub(super) fn note(&mut self, trail: &Trail<'_>, depth: usize) -> Result<()> {
        let [step, ref forced @ ..] = trail.genes()[trail.size(depth)..] else { return Ok(()) };
        if forced.is_empty() {
            return Ok(());
        }
        if self.indices[step as usize] == 0 {
            self.indices[step as usize] = self.sequels.len() as u32;
            self.sequels.try_push(Sequel::default())?;
        }
        let sequel = &mut self.sequels[self.indices[step as usize] as usize];
        (sequel.depth, sequel.serial) = (depth, trail.serial(depth));
        sequel.genes.clear();
        sequel.genes.try_reserve(forced.len())?;
        sequel.genes.extend_from_slice(forced);
        Ok(())
    }

    /// Some genes that are forced on the trail's set once it has taken `step`.
    #[inline]
    pub(super) fn of(&self, trail: &Trail<'_>, step: u32) -> impl Iterator<Item = u32> {
        let sequel = &self.sequels[self.indices[step as usize] as usize];
        let genes =
            if trail.serial(sequel.depth) == sequel.serial { &sequel.genes[..] } else { &[] };
        genes.iter().copied().filter(|&gene| !trail.has(gene))
    }
}
