//! The arcs with the hinge, in segments that are a ring in some genomes and on a line in others.

use super::segments::{Segment, Segments};
use crate::error::Result;
use crate::intervals::orders::cuts::include;
use crate::intervals::orders::order::{GeneOrder, position_of};
use crate::intervals::orders::passes::{GeneOrders, Tally, tally};
use crate::permutation::Interval;
use crate::system::memory::{TryGrow, zeroed};

/// The prefixes of the pivot's order that are arcs in every order, by rank. Those of one start come
/// by ascending length.
pub(super) fn find(
    orders: &impl GeneOrders,
    threads: usize,
    segments: &Segments,
    mixed: &[&Segment],
) -> Result<Vec<Interval>> {
    let mut arcs = Vec::new();
    if !mixed.is_empty() {
        let genes = orders.genes();
        let start = || {
            Ok(PrefixTest { segments, mixed, is_apart: zeroed(genes)?, completed: zeroed(genes)? })
        };
        let is_apart = tally(orders, threads, |_| true, start)?.is_apart;
        for segment in mixed {
            find_starts(segments, segment, &is_apart[segment.ranks.clone()], &mut arcs)?;
        }
    }
    Ok(arcs)
}

/// A set of s genes is an arc of a genome if it holds s - 1 of that genome's adjacencies. A prefix
/// is indexed by its segment's first rank plus the index of its last gene.
struct PrefixTest<'a> {
    segments: &'a Segments,
    mixed: &'a [&'a Segment],
    is_apart: Vec<bool>,
    /// Scratch: the adjacencies that the prefix holds and no shorter one does.
    completed: Vec<u32>,
}

impl Tally for PrefixTest<'_> {
    fn add(&mut self, order: &mut GeneOrder) -> Result<()> {
        self.completed.fill(0);
        for (labels, is_ring) in order.by_fragment() {
            let closing = is_ring.then(|| [labels[labels.len() - 1], labels[0]]);
            labels.array_windows().copied().chain(closing).for_each(|pair| {
                let [one, other] = pair.map(|label| self.segments.member(label));
                if one.segment == other.segment {
                    let start = self.segments.list[one.segment as usize].ranks.start;
                    self.completed[start + one.pivot_index.max(other.pivot_index) as usize] += 1;
                }
            });
        }
        for segment in self.mixed {
            let mut adjacencies = 0;
            for (needed, index) in (0..).zip(segment.ranks.clone()) {
                adjacencies += self.completed[index];
                self.is_apart[index] |= adjacencies < needed;
            }
        }
        Ok(())
    }

    fn merge(&mut self, other: Self) {
        include(&mut self.is_apart, &other.is_apart);
    }
}

/// Finds where in the reference each prefix that is an arc starts.
fn find_starts(
    segments: &Segments,
    segment: &Segment,
    is_apart: &[bool],
    arcs: &mut Vec<Interval>,
) -> Result<()> {
    let (ranks, order) = (&segment.ranks, &segments.order);
    // The hinge has the first rank, so an arc with it may take in the last ranks too.
    let mut wrapped_from = ranks.end;
    for len in (2..=ranks.len()).filter(|len| !is_apart[len - 1]) {
        let start = if !segment.is_ring_in_reference() {
            ranks.start
        } else if len == ranks.len() {
            // The whole circle starts where the file opened it.
            ranks.clone().min_by_key(|&rank| position_of(order[rank])).unwrap_or(ranks.start)
        } else {
            while (segments.member(order[wrapped_from - 1]).pivot_index as usize) < len {
                wrapped_from -= 1;
            }
            if wrapped_from == ranks.end { ranks.start } else { wrapped_from }
        };
        arcs.try_push(Interval { start: start as u32, len: len as u32 })?;
    }
    Ok(())
}
