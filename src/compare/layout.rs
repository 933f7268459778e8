//! Genomes laid out as rows of labels for the kernel, with the places where intervals must end.

use std::borrow::Borrow;
use std::ops::Range;

use crate::compare::content::shared::{SharedGenes, anchor_index, position_of};
use crate::error::Result;
use crate::genome::{Gene, Genome, Rules, Strand, Topology, Unshared};
use crate::profile::{Folder, Kernel, Profile, Reference, fold_rows};
use crate::system::memory::TryGrow;

/// A part of a row that an interval may run along.
#[derive(Clone)]
pub(super) struct Stretch {
    /// Its part of [`Layout::labels`].
    pub(super) range: Range<usize>,
    /// It is a whole circle of three or more genes, and an interval may run across its ends.
    pub(super) is_ring: bool,
}

/// What a class needs of a layout.
#[derive(Clone, Copy)]
pub(super) struct Style {
    /// Circles stay closed. Otherwise they are opened, at the reference's first gene or the anchor.
    pub(super) keeps_rings: bool,
    /// A change of strand ends a stretch, so that the common intervals are the same-sign ones.
    pub(super) splits_strands: bool,
}

/// Its buffers are reused from one group of genomes to the next.
#[derive(Default)]
pub(super) struct Layout {
    /// The number of shared genes, and so the length of a row.
    pub(super) genes: usize,
    /// A row for each genome. See [`SharedGenes::label`].
    pub(super) labels: Vec<i32>,
    /// They tile `labels`.
    pub(super) stretches: Vec<Stretch>,
    /// After [`Self::find_cuts`]: for each gene of the first row, whether the next is in another
    /// stretch of some row.
    pub(super) cuts: Vec<bool>,
    /// Scratch: by position, the start of the gene's stretch.
    homes: Vec<usize>,
}

impl Layout {
    pub(super) fn arrange(
        &mut self,
        group: &[impl Borrow<Genome>],
        shared: &SharedGenes,
        rules: Rules,
        style: Style,
    ) -> Result<()> {
        self.genes = shared.genes().len();
        self.labels.clear();
        self.stretches.clear();
        self.labels.try_reserve(group.len() * self.genes)?;
        let barriers = Barriers { shared, at_dropped: rules.unshared == Unshared::Break, style };
        for genome in group.iter().map(Borrow::borrow) {
            for chromosome in &genome.chromosomes {
                let genes = &genome.genes[chromosome.genes()];
                if chromosome.topology == Topology::Linear {
                    self.append(genes.iter().copied(), barriers)?;
                } else if style.keeps_rings {
                    self.append_closed(genes, barriers)?;
                } else {
                    self.append_opened(
                        genes,
                        anchor_index(chromosome, genes, rules.anchor),
                        barriers,
                    )?;
                }
            }
        }
        Ok(())
    }

    /// Opens a circle at the anchor or its earliest gene, and turns it so that this gene reads as
    /// it does in the reference.
    fn append_opened(
        &mut self,
        genes: &[Gene],
        anchor: Option<usize>,
        barriers: Barriers<'_>,
    ) -> Result<()> {
        let label = |index: usize| barriers.shared.label(genes[index]);
        let earliest = || {
            (0..genes.len())
                .filter(|&index| label(index) != 0)
                .min_by_key(|&index| label(index).abs())
        };
        let Some(first) = anchor.or_else(earliest) else { return Ok(()) };
        if label(first) > 0 {
            self.append(genes[first..].iter().chain(&genes[..first]).copied(), barriers)
        } else {
            let backwards = genes[first + 1..].iter().chain(&genes[..=first]).rev();
            self.append(backwards.map(|gene| gene.flipped()), barriers)
        }
    }

    /// Opens a circle at a barrier, which no interval crosses. Without one it is a ring.
    fn append_closed(&mut self, genes: &[Gene], barriers: Barriers<'_>) -> Result<()> {
        let barrier = barriers.first_in_circle(genes);
        let (before, from_barrier) = genes.split_at(barrier.unwrap_or(0));
        let start = self.labels.len();
        self.append(from_barrier.iter().chain(before).copied(), barriers)?;
        if let Some(stretch) = self.stretches.last_mut().filter(|last| last.range.start == start) {
            stretch.is_ring = barrier.is_none() && stretch.range.len() > 2;
        }
        Ok(())
    }

    #[inline]
    fn append(&mut self, genes: impl Iterator<Item = Gene>, barriers: Barriers<'_>) -> Result<()> {
        let mut strand = Strand::Forward;
        for gene in genes {
            let label = barriers.shared.label(gene);
            if barriers.precede(label, gene, strand) {
                self.end_stretch()?;
            }
            if label != 0 {
                self.labels.try_push(label)?;
                strand = gene.strand();
            }
        }
        self.end_stretch()
    }

    fn end_stretch(&mut self) -> Result<()> {
        let range = self.stretches.last().map_or(0, |last| last.range.end)..self.labels.len();
        if range.is_empty() {
            Ok(())
        } else {
            self.stretches.try_push(Stretch { range, is_ring: false })
        }
    }

    /// The stretches of each row in turn.
    pub(super) fn rows(&self) -> impl Iterator<Item = &[Stretch]> {
        rows_of(&self.stretches, self.genes)
    }

    pub(super) fn find_cuts(&mut self) -> Result<()> {
        let Self { genes, labels, stretches, cuts, homes } = self;
        cuts.try_refill(false, *genes - 1)?;
        for row in rows_of(stretches, *genes).filter(|row| row.len() > 1) {
            homes.try_refill(0, *genes)?;
            for Stretch { range, .. } in row {
                labels[range.clone()]
                    .iter()
                    .for_each(|&label| homes[position_of(label)] = range.start);
            }
            for (cut, &[label, next]) in cuts.iter_mut().zip(labels.array_windows()) {
                *cut |= homes[position_of(label)] != homes[position_of(next)];
            }
        }
        Ok(())
    }

    /// The profile of the rows, with the cuts that were last found.
    pub(super) fn fold(&self, threads: usize) -> Result<Profile> {
        let (first, others) = self.labels.split_at(self.genes);
        let (reference, mut profile) = (Reference::new(first)?, Profile::free(self.genes)?);
        if threads > 1 {
            fold_rows(Kernel::Tuned, &reference, &mut profile, 1, others, threads)?;
        } else {
            let mut folder = Folder::default();
            for (order, row) in (1..).zip(others.chunks(self.genes)) {
                folder.fold(&reference, &mut profile, order, row)?;
            }
        }
        (0..self.cuts.len()).filter(|&t| self.cuts[t]).for_each(|t| profile.cut(t));
        Ok(profile)
    }

    /// The sum over the rows of the common intervals that each has with itself.
    pub(super) fn intervals_within_rows(&self) -> u64 {
        let intervals = |stretch: &Stretch| match stretch.range.len() as u64 {
            genes if stretch.is_ring => genes * (genes - 2) + 1,
            genes => genes * (genes - 1) / 2,
        };
        self.stretches.iter().map(intervals).sum()
    }
}

fn rows_of(stretches: &[Stretch], genes: usize) -> impl Iterator<Item = &[Stretch]> {
    stretches.chunk_by(move |stretch, _| !stretch.range.end.is_multiple_of(genes))
}

/// The places inside a chromosome that no interval crosses.
#[derive(Clone, Copy)]
struct Barriers<'a> {
    shared: &'a SharedGenes,
    at_dropped: bool,
    style: Style,
}

impl Barriers<'_> {
    /// Whether there is one before `gene`, when the last shared gene lay on `strand`.
    #[inline]
    fn precede(self, label: i32, gene: Gene, strand: Strand) -> bool {
        if label == 0 {
            self.at_dropped
        } else {
            self.style.splits_strands && gene.strand() != strand
        }
    }

    /// The index of a gene that has one before it.
    fn first_in_circle(self, genes: &[Gene]) -> Option<usize> {
        let last_strand = genes.iter().rfind(|&&gene| self.shared.label(gene) != 0)?.strand();
        genes.iter().position(|&gene| self.precede(self.shared.label(gene), gene, last_strand))
    }
}
