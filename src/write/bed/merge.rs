//! Sorts the lines of a listing without holding them.
//!
//! The intervals of a fan grow out of each other, so in any genome their places mostly rise or
//! mostly fall. Each fan is parted where that changes, and a heap merges the parts.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use super::listing::{Fan, Listing};
use super::rows::{Place, Sequences};
use crate::error::Result;
use crate::genome::Strand;
use crate::intervals::Comparison;
use crate::permutation::Interval;
use crate::system::memory::TryGrow;

/// What one line says.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Row {
    pub(super) place: Place,
    pub(super) interval: Interval,
    is_reversed: bool,
}

impl Row {
    pub(super) fn direction(self) -> Strand {
        Strand::reversed_if(self.is_reversed)
    }
}

/// The lines of a part of a fan, in one genome and on one side of the origin.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Part {
    /// The line of end `next`, which is the least that is left.
    row: Row,
    next: usize,
    /// The end with the greatest line, on either side of `next`.
    last: usize,
    genome: usize,
    side: usize,
}

#[derive(Clone, Copy)]
struct Source<'a> {
    comparison: &'a Comparison,
    sequences: &'a Sequences,
    listing: &'a Listing,
}

pub(super) struct Merge<'a> {
    source: Source<'a>,
    parts: BinaryHeap<Reverse<Part>>,
}

impl<'a> Merge<'a> {
    /// For the first `genomes` of the comparison.
    pub(super) fn new(
        comparison: &'a Comparison,
        sequences: &'a Sequences,
        listing: &'a Listing,
        genomes: usize,
    ) -> Result<Self> {
        let (source, mut parts) = (Source { comparison, sequences, listing }, Vec::new());
        for genome in 0..genomes {
            listing.fans.iter().try_for_each(|fan| source.part(fan, genome, &mut parts))?;
        }
        Ok(Self { source, parts: parts.into() })
    }

    pub(super) fn pop(&mut self) -> Result<Option<Row>> {
        let Some(mut least) = self.parts.peek_mut() else { return Ok(None) };
        let Part { row, next, last, genome, side } = least.0;
        if next == last {
            PeekMut::pop(least);
        } else {
            let next = if next < last { next + 1 } else { next - 1 };
            let following = self.source.rows(row.interval.start, next, genome)?[side];
            (least.0.row, least.0.next) = (following.expect("a part has no gap"), next);
        }
        Ok(Some(row))
    }
}

impl Source<'_> {
    /// The line of an interval, and its second one if it runs across the origin.
    fn rows(self, start: u32, end: usize, genome: usize) -> Result<[Option<Row>; 2]> {
        let interval = self.listing.interval(start, end);
        let location = self.comparison.locate(interval, genome)?;
        let mut rows = location.extents().map(|extent| Row {
            place: self.sequences.place(genome, location.chromosome_index, extent),
            interval,
            is_reversed: location.direction == Strand::Reverse,
        });
        Ok([rows.next(), rows.next()])
    }

    fn part(self, fan: &Fan, genome: usize, parts: &mut Vec<Reverse<Part>>) -> Result<()> {
        // For each side: the part that may still grow, and the line of the end before this one.
        let mut open: [Option<(usize, Row)>; 2] = [None; 2];
        for end in fan.ends.clone() {
            for (side, row) in self.rows(fan.start, end, genome)?.into_iter().enumerate() {
                let (Some(row), before) = (row, open[side].take()) else { continue };
                let grown = before.filter(|&(index, previous)| {
                    let Reverse(part) = &mut parts[index];
                    if row >= previous && part.next <= part.last {
                        part.last = end;
                    } else if row <= previous && part.next >= part.last {
                        (part.row, part.next) = (row, end);
                    } else {
                        return false;
                    }
                    true
                });
                open[side] = Some((grown.map_or(parts.len(), |(index, _)| index), row));
                if grown.is_none() {
                    parts.try_push(Reverse(Part { row, next: end, last: end, genome, side }))?;
                }
            }
        }
        Ok(())
    }
}
