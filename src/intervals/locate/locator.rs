//! Finds an interval in a genome, without reading its genes.
//!
//! A *slot* counts the shared genes along one genome. The slots of an interval's genes are
//! consecutive, so their sum gives the first, and prefix sums give that sum.

use std::ops::Range;

use super::bases::{Bases, Reach, Reaches};
use super::location::Location;
use crate::error::Result;
use crate::genome::{Extent, Genome, Strand, Topology};
use crate::intervals::content::shared::SharedGenes;
use crate::intervals::orders::order::position_of;
use crate::system::memory::{TryGrow, with_capacity, zeroed};

pub(in crate::intervals) struct Locator {
    /// By slot: the gene's index in the genome.
    indices: Vec<usize>,
    /// By position: the sum of the slots of all earlier positions.
    slot_sums: Vec<u64>,
    /// By slot: the sum of the marks of the positions of all earlier slots.
    marks_by_slot: Vec<u64>,
    /// By position: the sum of the marks of all earlier positions.
    marks_by_position: Vec<u64>,
    chromosomes: Vec<Slots>,
    /// By slot. Only if some gene ends after a later one does.
    reaches: Option<Reaches>,
}

/// The slots of one chromosome.
struct Slots {
    range: Range<usize>,
    /// Where the whole of a circle starts: after a dropped gene if those end intervals.
    opening: usize,
    /// In bases, or 0 without coordinates.
    length: u64,
}

impl Slots {
    /// The `len` slots from `first`: up to the end, and then from the start.
    fn held(&self, first: usize, len: usize) -> [Range<usize>; 2] {
        let Range { start, end } = self.range;
        [first..end.min(first + len), start..start + (first + len).saturating_sub(end)]
    }
}

/// A scrambled position (the finalizer of SplitMix64). Two sets whose marks have one sum are, but
/// for a chance of 2^-64, one set. That only guards against a caller's mistake: it never rejects a
/// true interval.
fn mark(position: usize) -> u64 {
    let mixed = (position as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let mixed = (mixed ^ mixed >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    mixed ^ mixed >> 31
}

/// The total over `ranges`, from prefix sums.
fn total(sums: &[u64], ranges: &[Range<usize>; 2]) -> u64 {
    let part = |range: &Range<usize>| sums[range.end].wrapping_sub(sums[range.start]);
    part(&ranges[0]).wrapping_add(part(&ranges[1]))
}

impl Locator {
    pub(in crate::intervals) fn new(
        genome: &Genome,
        shared: &SharedGenes,
        breaks: bool,
    ) -> Result<Self> {
        let genes = shared.genes().len();
        let mut indices = with_capacity(genes)?;
        let mut chromosomes = with_capacity(genome.chromosomes.len())?;
        let (mut slot_sums, mut marks_by_slot) = (zeroed(genes + 1)?, zeroed(genes + 1)?);
        let mut marks_by_position = zeroed(genes + 1)?;
        for chromosome in &genome.chromosomes {
            let (start, mut opening) = (indices.len(), None);
            for index in chromosome.genes() {
                let (label, slot) = (shared.label(genome.genes[index]), indices.len());
                if label != 0 {
                    let position = position_of(label);
                    slot_sums[position + 1] = slot as u64;
                    (marks_by_slot[slot + 1], marks_by_position[position + 1]) =
                        (mark(position), mark(position));
                    indices.try_push(index)?;
                } else if breaks && chromosome.topology == Topology::Circular {
                    opening = Some(slot);
                }
            }
            let opening = opening.filter(|&slot| slot < indices.len()).unwrap_or(start);
            let length = genome.extents().map_or(0, |all| Bases::length_of(all, chromosome));
            chromosomes.try_push(Slots { range: start..indices.len(), opening, length })?;
        }
        for sums in [&mut slot_sums, &mut marks_by_slot, &mut marks_by_position] {
            (1..=genes).for_each(|index| sums[index] = sums[index].wrapping_add(sums[index - 1]));
        }
        let reaches = match genome.extents() {
            Some(extents) => Self::reaches(genome, extents, &indices, &chromosomes)?,
            None => None,
        };
        Ok(Self { indices, slot_sums, marks_by_slot, marks_by_position, chromosomes, reaches })
    }

    fn reaches(
        genome: &Genome,
        extents: &[Extent],
        indices: &[usize],
        chromosomes: &[Slots],
    ) -> Result<Option<Reaches>> {
        let reaches = genome.chromosomes.iter().zip(chromosomes).map(|(chromosome, slots)| {
            indices[slots.range.clone()].iter().map(|&index| Reach::of(extents, chromosome, index))
        });
        let any_nested = !reaches.clone().all(Iterator::is_sorted);
        any_nested.then(|| Reaches::new(indices.len(), reaches)).transpose()
    }

    /// `None` if the genes at `positions` are not together in `genome`.
    pub(in crate::intervals) fn locate<'a>(
        &'a self,
        genome: &'a Genome,
        shared: &SharedGenes,
        positions: [Range<usize>; 2],
    ) -> Option<Location<'a>> {
        let slot_of =
            |position: usize| (self.slot_sums[position + 1] - self.slot_sums[position]) as usize;
        let last_position =
            if positions[1].is_empty() { positions[0].end } else { positions[1].end } - 1;
        let (head, tail) = (slot_of(positions[0].start), slot_of(last_position));
        let index = self.chromosomes.partition_point(|slots| slots.range.end <= head);
        let (chromosome, slots) = (&genome.chromosomes[index], &self.chromosomes[index]);
        let (len, size) = (positions[0].len() + positions[1].len(), slots.range.len());
        let is_circle = chromosome.topology == Topology::Circular;

        let first = self.first_slot(slots, is_circle, len, &positions)?;
        let steps_to = |slot: usize| if slot >= first { slot - first } else { slot + size - first };
        let held = slots.held(first, len);
        let last = if held[1].is_empty() { held[0].end } else { held[1].end } - 1;
        let reversed = if len == 1 || (is_circle && len == size) {
            shared.label(genome.genes[self.indices[head]]) < 0
        } else {
            steps_to(head) > steps_to(tail)
        };
        let (first, last) = (self.indices[first], self.indices[last]);
        let covered = genome.extents().map(|extents| {
            let furthest = |slots: &Range<usize>| match &self.reaches {
                Some(reaches) => reaches.furthest(slots.clone()),
                None => Reach::of(extents, chromosome, self.indices[slots.end - 1]),
            };
            let mut reach = furthest(&held[0]);
            if !held[1].is_empty() {
                reach = reach.max(furthest(&held[1]).after_origin());
            }
            Bases::new(extents[first], reach, slots.length)
        });
        Some(Location {
            chromosome,
            first: genome.genes[first],
            last: genome.genes[last],
            indices: (first - chromosome.genes.start, last - chromosome.genes.start),
            direction: Strand::reversed_if(reversed),
            bases: covered.map(|bases| (bases.start, bases.end)),
            chromosome_index: index,
            covered,
            members: held.map(|slots| &self.indices[slots]),
        })
    }

    fn first_slot(
        &self,
        slots: &Slots,
        is_circle: bool,
        len: usize,
        positions: &[Range<usize>; 2],
    ) -> Option<usize> {
        let Range { start, end } = slots.range;
        let spare = slots.range.len().checked_sub(len)?;
        // With f genes before it, a stretch adds len × f to the least possible sum. One that wraps,
        // with w genes before the origin, adds spare × w.
        let least = len as u64 * start as u64 + len as u64 * (len as u64 - 1) / 2;
        let excess = total(&self.slot_sums, positions).checked_sub(least)?;
        let candidates = match spare {
            0 => [Some(slots.opening), None],
            _ => [
                Some(excess / len as u64)
                    .filter(|&before| before <= spare as u64)
                    .map(|before| start + before as usize),
                Some(excess / spare as u64)
                    .filter(|&wrapped| is_circle && wrapped < len as u64)
                    .map(|wrapped| end - wrapped as usize),
            ],
        };
        candidates.into_iter().flatten().filter(|&first| first < end).find(|&first| {
            total(&self.marks_by_slot, &slots.held(first, len))
                == total(&self.marks_by_position, positions)
        })
    }
}
