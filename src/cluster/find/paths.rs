//! The lines of all genomes, with no strands and no tandem copies, which change no set.

use std::ops::Range;

use crate::cluster::prepare::kept::NONE;
use crate::cluster::prepare::lines::{Barriers, Lines};
use crate::cluster::progress::{Progress, REDUCING};
use crate::error::Result;
use crate::genome::Genome;
use crate::system::memory::{TryGrow, filled, zeroed};
use crate::system::prefetch::prefetch;
use crate::system::stack::Stack;

#[derive(Clone, Copy)]
pub(super) struct Path {
    /// Its first position in [`Paths::genes`].
    pub(super) start: u32,
    pub(super) len: u32,
    pub(super) genome: u32,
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

    /// Likewise before it.
    #[inline]
    pub(super) fn before(self, position: u32, steps: u32) -> u32 {
        if steps <= position - self.start {
            position - steps
        } else {
            position + (self.len - steps)
        }
    }

    /// The most genes that a stretch from `position` can have.
    #[inline]
    pub(super) fn room(self, position: u32) -> u32 {
        if self.is_ring { self.len } else { self.start + self.len - position }
    }
}

pub(super) struct Paths {
    /// Labels.
    pub(super) genes: Stack<u32>,
    /// They tile `genes`, genome after genome.
    pub(super) paths: Vec<Path>,
    pub(super) labels: usize,
    pub(super) genomes: usize,
    /// By position: the steps back, and on, to another copy on the path, or 0. It is empty if no
    /// path has two.
    repeats: Vec<[u32; 2]>,
    /// Some genome has a gene twice.
    pub(super) has_doubled: bool,
}

impl Paths {
    pub(super) fn new(
        genomes: &[Genome],
        barriers: Barriers<'_>,
        progress: &mut Progress<'_>,
    ) -> Result<Self> {
        let mut all = Self {
            genes: Stack::new(genomes.iter().map(|genome| genome.genes().len()).sum())?,
            paths: Vec::new(),
            labels: barriers.kept.len(),
            genomes: genomes.len(),
            repeats: Vec::new(),
            has_doubled: false,
        };
        let mut cut = Lines::default();
        for (index, genome) in genomes.iter().enumerate() {
            cut.clear();
            cut.append(genome, 0, barriers)?;
            for line in &cut.lines {
                let (start, mut last) = (all.genes.len(), NONE);
                let labels = cut.genes[line.range.clone()].iter().map(|gene| gene.label());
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
                    genome: index as u32,
                    is_ring,
                })?;
            }
            progress.advance(genome.genes().len(), REDUCING, (index, genomes.len()))?;
        }
        Ok(all)
    }

    /// Takes out every copy of some genes.
    pub(super) fn retain(&mut self, stays: impl Fn(u32) -> bool) {
        let mut len = 0;
        for path in &mut self.paths {
            let start = len;
            for position in path.range() {
                self.genes[len] = self.genes[position];
                len += usize::from(stays(self.genes[len]));
            }
            (path.start, path.len) = (start as u32, (len - start) as u32);
            path.is_ring &= path.len > 2;
        }
        self.genes.truncate(len);
    }

    /// The paths of each genome that has any, with their indices.
    pub(super) fn by_genome(&self) -> impl Iterator<Item = (Range<usize>, &[Path])> {
        let mut end = 0;
        self.paths.chunk_by(|one, next| one.genome == next.genome).map(move |paths| {
            end += paths.len();
            (end - paths.len()..end, paths)
        })
    }

    /// Calls `visit` with each position of a path, its gene, and the genes before and after it,
    /// which are [`NONE`] at an end.
    #[inline]
    pub(super) fn each_gene(&self, path: Path, mut visit: impl FnMut(u32, u32, [u32; 2])) {
        let genes = &self.genes[path.range()];
        let (first, last) = (genes[0], genes[genes.len() - 1]);
        let (mut before, after_last) = if path.is_ring { (last, first) } else { (NONE, NONE) };
        for (position, &[gene, after]) in (path.start..).zip(genes.array_windows()) {
            visit(position, gene, [before, after]);
            before = gene;
        }
        visit(path.start + path.len - 1, last, [before, after_last]);
    }

    /// Asks for the genes near `position`, which will soon be read.
    #[inline]
    pub(super) fn fetch_around(&self, position: u32) {
        let middle = self.genes.as_ptr().wrapping_add(position as usize);
        prefetch(middle.wrapping_sub(8));
        prefetch(middle.wrapping_add(8));
    }

    /// The gene before the `len` from `first`, or [`NONE`].
    #[inline]
    pub(super) fn gene_before(&self, path: Path, first: u32, len: u32) -> u32 {
        let is_there = len < path.len && (first > path.start || path.is_ring);
        if is_there { self.genes[path.before(first, 1) as usize] } else { NONE }
    }

    /// Likewise after them.
    #[inline]
    pub(super) fn gene_after(&self, path: Path, first: u32, len: u32) -> u32 {
        if len < path.room(first) { self.genes[path.after(first, len) as usize] } else { NONE }
    }

    #[inline]
    pub(super) fn beside(&self, path: Path, first: u32, len: u32) -> [u32; 2] {
        [self.gene_before(path, first, len), self.gene_after(path, first, len)]
    }

    pub(super) fn find_repeats(&mut self) -> Result<()> {
        // By label: one past the position of its latest copy.
        let mut latest = filled(0, self.labels)?;
        let (mut repeats, mut has_doubled) = (Vec::<[u32; 2]>::new(), false);
        for (_, paths) in self.by_genome() {
            for &path in paths {
                let mut has_repeat = false;
                for (position, &gene) in (path.start..).zip(&self.genes[path.range()]) {
                    let earlier = std::mem::replace(&mut latest[gene as usize], position + 1);
                    has_doubled |= earlier > paths[0].start;
                    if earlier > path.start {
                        if repeats.is_empty() {
                            repeats = zeroed(self.genes.len())?;
                        }
                        let steps = position + 1 - earlier;
                        (repeats[position as usize][0], repeats[earlier as usize - 1][1]) =
                            (steps, steps);
                        has_repeat = true;
                    }
                }
                // On a ring, a gene's first copy follows its last.
                for position in path.range().take_while(|_| has_repeat && path.is_ring) {
                    if repeats[position][0] == 0 && repeats[position][1] > 0 {
                        let last = latest[self.genes[position] as usize] as usize - 1;
                        let steps = path.len - (last - position) as u32;
                        (repeats[position][0], repeats[last][1]) = (steps, steps);
                    }
                }
            }
        }
        (self.repeats, self.has_doubled) = (repeats, has_doubled);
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

    /// If every genome has every gene: whether this is the paper's case.
    pub(super) fn are_permutations(&self) -> bool {
        !self.has_doubled && self.paths.iter().all(|path| !path.is_ring)
    }
}
