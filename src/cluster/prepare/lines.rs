//! Cuts a genome into *lines*: the longest runs of kept genes that a stretch may follow.

use std::ops::Range;

use crate::cluster::prepare::kept::{Kept, NONE, Signed};
use crate::error::Result;
use crate::genome::{Gene, Genome, Strand, Topology};
use crate::system::memory::TryGrow;

/// What ends a stretch, besides the end of a linear chromosome.
#[derive(Clone, Copy)]
pub(in crate::cluster) struct Barriers<'a> {
    pub(in crate::cluster) kept: &'a Kept,
    pub(in crate::cluster) at_dropped: bool,
    pub(in crate::cluster) between_strands: bool,
}

impl Barriers<'_> {
    fn are_none(self) -> bool {
        !self.at_dropped && !self.between_strands
    }

    /// Whether one lies between `gene` and the last kept gene, which was on `strand`.
    #[inline]
    fn precede(self, label: u32, gene: Gene, strand: Strand) -> bool {
        if label == NONE {
            self.at_dropped
        } else {
            self.between_strands && gene.strand() != strand
        }
    }

    /// The index of a gene of a circle that has one before it.
    fn in_circle(self, genes: &[Gene]) -> Option<usize> {
        if self.are_none() {
            return None;
        }
        let label = |gene: &Gene| self.kept.label(gene.id());
        let last = genes.iter().rfind(|gene| label(gene) != NONE)?;
        genes.iter().position(|gene| self.precede(label(gene), *gene, last.strand()))
    }
}

pub(in crate::cluster) struct Line {
    /// Its part of [`Lines::genes`].
    pub(in crate::cluster) range: Range<usize>,
    /// It is a circle with no barrier, so a stretch may cross its ends.
    pub(in crate::cluster) is_ring: bool,
}

/// Those of one or more genomes.
#[derive(Default)]
pub(in crate::cluster) struct Lines {
    pub(in crate::cluster) genes: Vec<Signed>,
    /// For each of `genes`, the number of that copy.
    pub(in crate::cluster) numbers: Vec<u32>,
    pub(in crate::cluster) lines: Vec<Line>,
}

impl Lines {
    pub(in crate::cluster) fn clear(&mut self) {
        self.genes.clear();
        self.numbers.clear();
        self.lines.clear();
    }

    /// `offset` is the number of the genome's first copy.
    pub(in crate::cluster) fn append(
        &mut self,
        genome: &Genome,
        offset: u32,
        barriers: Barriers<'_>,
    ) -> Result<()> {
        let (genes, mut len) = (genome.genes(), self.genes.len());
        self.genes.try_reserve(genes.len())?;
        self.numbers.try_reserve(genes.len())?;
        self.genes.resize(len + genes.len(), Signed::default());
        self.numbers.resize(len + genes.len(), 0);
        let (signed, numbers, lines) =
            (&mut self.genes[..], &mut self.numbers[..], &mut self.lines);
        for chromosome in genome.chromosomes() {
            let Range { start, end } = chromosome.genes();
            let is_circle = chromosome.topology() == Topology::Circular;
            let barrier = if is_circle { barriers.in_circle(&genes[start..end]) } else { None };
            let (opening, mut strand) = (start + barrier.unwrap_or(0), Strand::Forward);
            for part in [opening..end, start..opening] {
                let numbered = (offset + part.start as u32..).zip(&genes[part]);
                let mut take = |len: &mut usize, number: u32, gene: Gene, label: u32| {
                    (signed[*len], numbers[*len]) = (Signed::new(label, gene.strand()), number);
                    *len += usize::from(label != NONE);
                };
                // The usual case, in a loop with no branch.
                if barriers.are_none() {
                    numbered.for_each(|(number, &gene)| {
                        take(&mut len, number, gene, barriers.kept.label(gene.id()))
                    });
                    continue;
                }
                for (number, &gene) in numbered {
                    let label = barriers.kept.label(gene.id());
                    if barriers.precede(label, gene, strand) {
                        end_line(lines, len, false)?;
                    }
                    strand = if label == NONE { strand } else { gene.strand() };
                    take(&mut len, number, gene, label);
                }
            }
            end_line(lines, len, is_circle && barrier.is_none())?;
        }
        self.genes.truncate(len);
        self.numbers.truncate(len);
        Ok(())
    }
}

fn end_line(lines: &mut Vec<Line>, end: usize, is_ring: bool) -> Result<()> {
    let range = lines.last().map_or(0, |last| last.range.end)..end;
    if range.is_empty() { Ok(()) } else { lines.try_push(Line { range, is_ring }) }
}
