//! Splits an order into *runs*: the longest stretches that follow the reference, forwards or
//! backwards.
//!
//! A *step* looks up one gene, and compares the next vector of labels with the reference from there
//! on. It has no branch to mispredict, but must wait for the step before it, so several parts of
//! the order are walked in turn.

use bytemuck::{Pod, Zeroable};

use super::lanes::Lanes;
use crate::error::Result;
use crate::profile::lookup::{LABEL_LANES, Lookup, SignedRank};
use crate::profile::prefetch::{CACHED_GENES, prefetch};
use crate::profile::window;
use crate::system::buffer::Buffer;

/// How many parts of the order are walked in turn.
const PARTS: usize = 8;

/// With fewer genes than this to a step, looking up every gene is faster.
const LEAST_GENES_PER_STEP: usize = 3;

/// A run, or part of one, that goes on to where the next starts.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub(super) struct Run {
    pub(super) position: u32,
    /// The signed rank less the position, which stays the same along a run.
    diagonal: i32,
}

impl Run {
    #[inline(always)]
    pub(super) fn gene_at(self, position: u32) -> SignedRank {
        SignedRank(self.diagonal.wrapping_add_unsigned(position))
    }
}

/// One step of each part.
type Round = [Run; PARTS];

pub(super) struct Splitter {
    rounds: Buffer<Round>,
    runs: Buffer<Run>,
}

/// The most rounds in which to walk past `walked` of the genes. The first few are not judged.
fn most_rounds(genes: usize, walked: usize) -> usize {
    4 + genes / 2048 + walked / (PARTS * LEAST_GENES_PER_STEP)
}

/// The most runs that [`Splitter::split`] gives.
pub(super) fn most_runs(genes: usize) -> usize {
    PARTS * most_rounds(genes, genes) + LABEL_LANES
}

impl Splitter {
    pub(super) fn new(genes: usize) -> Result<Self> {
        let rounds = Buffer::zeroed(most_rounds(genes, genes))?;
        Ok(Self { rounds, runs: Buffer::zeroed(most_runs(genes) + 1)? })
    }

    /// The runs, and one more whose position is the end. `None` if they are too short to be worth
    /// finding, or a label is unknown. `labels` is at least a vector long.
    pub(super) fn split(
        &mut self,
        lanes: impl Lanes,
        lookup: impl Lookup,
        labels: &[i32],
    ) -> Option<&[Run]> {
        let (rounds, runs) = (&mut self.rounds[..], &mut self.runs[..]);
        let taken = lanes.compile(
            #[inline(always)]
            || match labels.len() > CACHED_GENES {
                false => walk::<false>(lanes, lookup, labels, rounds),
                true => walk::<true>(lanes, lookup, labels, rounds),
            },
        )?;
        lanes.compile(
            #[inline(always)]
            move || {
                let mut joiner = Joiner { runs, count: 0, diagonal: !rounds[0][0].diagonal };
                for part in 0..PARTS {
                    rounds[..taken].iter().for_each(|round| joiner.take(round[part]));
                }
                walk_last_vector(lanes, lookup, labels, &mut joiner)?;
                joiner.runs[joiner.count].position = labels.len() as u32;
                Some(&joiner.runs[..=joiner.count])
            },
        )
    }
}

/// Walks all but the last vector of labels, and gives the number of rounds. A part that is done
/// repeats the first step of the next, which adds no run.
#[inline(always)]
fn walk<const IS_LARGE: bool>(
    lanes: impl Lanes,
    lookup: impl Lookup,
    labels: &[i32],
    rounds: &mut [Round],
) -> Option<usize> {
    let (genes, total) = (labels.len(), labels.len() - LABEL_LANES);
    let border = |part: usize| (total as u64 * part as u64 / PARTS as u64) as u32;
    let ends: [u32; PARTS] = std::array::from_fn(|part| border(part + 1));
    let mut positions: [u32; PARTS] = std::array::from_fn(border);

    // A short order is gone before the processor's own prefetching gets going. It is often a row
    // of a matrix, so fetch the next row; if there is none, nothing is lost.
    let ahead = labels.as_ptr().wrapping_add(if genes <= 1 << 15 { genes } else { 256 });
    for (index, round) in rounds.iter_mut().enumerate() {
        let mut left = 0;
        for part in 0..PARTS {
            let position = positions[part];
            prefetch(ahead.wrapping_add(position as usize));
            prefetch(ahead.wrapping_add(position as usize + LABEL_LANES / 2));
            let (run, len) = step(lanes, lookup, window(labels, position)?, position)?;
            round[part] = run;
            positions[part] = ends[part].min(position + len);
            left += ends[part] - positions[part];
            if IS_LARGE
                && let Some(entry) = lookup.address(lookup.home(labels[positions[part] as usize]))
            {
                prefetch(entry);
            }
        }
        if left == 0 {
            return Some(index + 1);
        }
        if index >= most_rounds(genes, total - left as usize) {
            break;
        }
    }
    None
}

/// These steps read a padded copy.
#[inline(always)]
fn walk_last_vector(
    lanes: impl Lanes,
    lookup: impl Lookup,
    labels: &[i32],
    joiner: &mut Joiner<'_>,
) -> Option<()> {
    let (before, last) = labels.split_last_chunk::<LABEL_LANES>()?;
    let padded = [*last, [0; LABEL_LANES]];
    let mut offset = 0;
    while offset < LABEL_LANES as u32 {
        let labels = window(padded.as_flattened(), offset)?;
        let (run, len) = step(lanes, lookup, labels, before.len() as u32 + offset)?;
        joiner.take(run);
        offset += len;
    }
    Some(())
}

/// The run at `position`, and how many of `labels` it holds. That is at least the first, since the
/// lookup is exact.
#[inline(always)]
fn step(
    lanes: impl Lanes,
    lookup: impl Lookup,
    labels: &[i32; LABEL_LANES],
    position: u32,
) -> Option<(Run, u32)> {
    let gene = lookup.find(labels[0]);
    let len = lookup.follow(
        labels[0],
        gene,
        #[inline(always)]
        |expected: &_| lanes.common_prefix(labels, expected),
    )?;
    Some((Run { position, diagonal: gene.0.wrapping_sub_unsigned(position) }, len as u32))
}

/// Keeps the steps that start a run.
struct Joiner<'a> {
    runs: &'a mut [Run],
    count: usize,
    /// Of the last step.
    diagonal: i32,
}

impl Joiner<'_> {
    #[inline(always)]
    fn take(&mut self, step: Run) {
        self.runs[self.count] = step;
        self.count += usize::from(step.diagonal != self.diagonal);
        self.diagonal = step.diagonal;
    }
}
