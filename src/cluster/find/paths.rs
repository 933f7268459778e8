//! The lines of all genomes, with no strands and no tandem copies, which change no set.

use std::ops::Range;

use super::Task;
use crate::cluster::prepare::kept::NONE;
use crate::cluster::prepare::lines::Lines;
use crate::cluster::progress::Progress;
use crate::error::Result;
use crate::system::memory::{TryGrow, filled, with_capacity, zeroed};

/// One line.
#[derive(Clone, Copy)]
pub(super) struct Path {
    /// Its first position in [`Paths::genes`].
    pub(super) start: u32,
    pub(super) len: u32,
    /// That of its genome.
    pub(super) slot: u32,
    /// Its ends are joined, and it has at least three genes.
    pub(super) is_ring: bool,
}

impl Path {
    pub(super) fn range(self) -> Range<usize> {
        self.start as usize..(self.start + self.len) as usize
    }

    /// The position `steps` after `position`, going round at most once.
    #[inline]
    pub(super) fn after(self, position: u32, steps: u32) -> u32 {
        let to_end = self.start + self.len - position;
        if steps < to_end { position + steps } else { self.start + (steps - to_end) }
    }

    /// The most genes that a stretch from `position` can have.
    #[inline]
    pub(super) fn room(self, position: u32) -> u32 {
        if self.is_ring { self.len } else { self.start + self.len - position }
    }
}

pub(super) struct Paths {
    /// Labels.
    pub(super) genes: Vec<u32>,
    /// They tile `genes`, genome after genome.
    pub(super) paths: Vec<Path>,
    pub(super) labels: usize,
    /// By position: the steps back, and on, to another copy on the path, or 0. It is empty if no
    /// gene is doubled.
    repeats: Vec<[u32; 2]>,
}

impl Paths {
    pub(super) fn new(
        Task { request, kept, graph, .. }: Task<'_>,
        progress: &mut Progress<'_>,
    ) -> Result<Self> {
        let mut all = Self {
            genes: with_capacity(request.numbering.len())?,
            paths: Vec::new(),
            labels: kept.len(),
            repeats: Vec::new(),
        };
        let mut cut = Lines::default();
        for slot in 0..request.roll.len() {
            let genome = request.genome_in(slot);
            cut.cut(genome, kept, request.barriers)?;
            for line in &cut.lines {
                let (start, mut last) = (all.genes.len(), NONE);
                let labels = cut.genes[line.range.clone()].iter().map(|gene| gene.number());
                labels
                    .filter(|&label| std::mem::replace(&mut last, label) != label)
                    .for_each(|label| all.genes.push(label));
                if line.is_ring && all.genes.len() > start + 1 && all.genes[start] == last {
                    all.genes.pop();
                }
                let len = (all.genes.len() - start) as u32;
                let is_ring = line.is_ring && len > 2;
                all.paths.try_push(Path {
                    start: start as u32,
                    len,
                    slot: slot as u32,
                    is_ring,
                })?;
            }
            progress.advance(genome.genes().len(), (slot, request.roll.len()))?;
        }
        if graph.genes.has_doubled {
            all.find_repeats()?;
        }
        Ok(all)
    }

    fn find_repeats(&mut self) -> Result<()> {
        // By label: one past the position of its latest copy.
        let mut latest = filled(0, self.labels)?;
        let mut repeats: Vec<[u32; 2]> = zeroed(self.genes.len())?;
        for &path in &self.paths {
            for (position, &gene) in (path.start..).zip(&self.genes[path.range()]) {
                let earlier = std::mem::replace(&mut latest[gene as usize], position + 1);
                if earlier > path.start {
                    let steps = position + 1 - earlier;
                    (repeats[position as usize][0], repeats[earlier as usize - 1][1]) =
                        (steps, steps);
                }
            }
            // On a ring, a gene's first copy follows its last.
            for position in path.range().take_while(|_| path.is_ring) {
                if repeats[position][0] == 0 && repeats[position][1] > 0 {
                    let last = latest[self.genes[position] as usize] as usize - 1;
                    let steps = path.len - (last - position) as u32;
                    (repeats[position][0], repeats[last][1]) = (steps, steps);
                }
            }
        }
        self.repeats = repeats;
        Ok(())
    }

    /// Whether the gene at `position` has a copy among the `len` before it.
    #[inline]
    pub(super) fn repeats_earlier(&self, position: u32, len: u32) -> bool {
        self.repeats.get(position as usize).is_some_and(|[back, _]| (1..=len).contains(back))
    }

    /// Likewise after it.
    #[inline]
    pub(super) fn repeats_later(&self, position: u32, len: u32) -> bool {
        self.repeats.get(position as usize).is_some_and(|[_, on]| (1..=len).contains(on))
    }
}
