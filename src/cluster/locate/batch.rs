//! The lines of a few genomes, which stay in cache while every cluster is looked for in them.

use crate::cluster::prepare::kept::{NONE, Signed};
use crate::cluster::prepare::lines::Lines;
use crate::error::Result;
use crate::system::memory::{TryGrow, filled};
use crate::system::prefetch::prefetch;

/// A batch takes no further genome once it has this many genes.
pub(super) const BATCH_GENES: usize = 1 << 18;

/// One line.
#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub(super) genes: &'a [Signed],
    numbers: &'a [u32],
    pub(super) is_ring: bool,
}

impl Row<'_> {
    /// `index` may go round once.
    #[inline]
    pub(super) fn wrapped(self, index: usize) -> usize {
        if index < self.genes.len() { index } else { index - self.genes.len() }
    }

    /// The numbers of the first and last copy of a stretch.
    #[inline]
    pub(super) fn ends(self, first: usize, len: usize) -> [u32; 2] {
        [first, self.wrapped(first + len - 1)].map(|index| self.numbers[index])
    }
}

pub(super) struct Batch {
    pub(super) cut: Lines,
    /// By position: the next position with its gene, or [`NONE`]; and its line.
    links: Vec<[u32; 2]>,
    /// By label: its first position, or [`NONE`].
    firsts: Vec<u32>,
}

impl Batch {
    pub(super) fn new(labels: usize) -> Result<Self> {
        Ok(Self { cut: Lines::default(), links: Vec::new(), firsts: filled(NONE, labels)? })
    }

    /// Calls `visit` with each distinct gene and its first position, and leaves the batch empty.
    pub(super) fn drain(
        &mut self,
        mut visit: impl FnMut(&Self, u32, u32) -> Result<()>,
    ) -> Result<()> {
        self.links.try_refill([NONE; 2], self.cut.genes.len())?;
        for (index, line) in self.cut.lines.iter().enumerate().rev() {
            for position in line.range.clone().rev() {
                let first = &mut self.firsts[self.cut.genes[position].label() as usize];
                self.links[position] = [std::mem::replace(first, position as u32), index as u32];
            }
        }
        for position in 0..self.cut.genes.len() {
            let label = self.cut.genes[position].label();
            if self.firsts[label as usize] != NONE {
                self.firsts[label as usize] = NONE;
                visit(self, label, position as u32)?;
            }
        }
        self.cut.clear();
        Ok(())
    }

    /// The next position with the same gene, or [`NONE`].
    #[inline]
    pub(super) fn next_copy(&self, position: u32) -> u32 {
        self.links[position as usize][0]
    }

    /// Clusters come along the genomes, so later ones will read on from `position`. There are too
    /// many genomes for the processor to notice that.
    #[inline]
    pub(super) fn fetch_beyond(&self, position: u32) {
        let ahead = position as usize + 24;
        prefetch(self.cut.genes.as_ptr().wrapping_add(ahead));
        prefetch(self.cut.numbers.as_ptr().wrapping_add(ahead));
        prefetch(self.links.as_ptr().wrapping_add(ahead));
    }

    /// The genes from `before` to `after`, if those are on one line.
    #[inline]
    pub(super) fn on_one_line(&self, before: usize, after: usize) -> Option<&[Signed]> {
        (self.links.get(after)?[1] == self.links.get(before)?[1])
            .then(|| &self.cut.genes[before..=after])
    }

    /// The line of a position, and its index there.
    pub(super) fn row(&self, position: u32) -> (Row<'_>, usize) {
        let (cut, line) = (&self.cut, &self.cut.lines[self.links[position as usize][1] as usize]);
        let (genes, numbers) = (&cut.genes[line.range.clone()], &cut.numbers[line.range.clone()]);
        (Row { genes, numbers, is_ring: line.is_ring }, position as usize - line.range.start)
    }
}
