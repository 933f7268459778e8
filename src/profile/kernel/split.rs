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
use crate::profile::window;
use crate::system::memory::zeroed;

/// How many parts of the order are walked in turn.
const PARTS: usize = 4;

/// With fewer genes than this to a step, looking up every gene is faster.
const LEAST_GENES_PER_STEP: usize = 3;

/// A run, or part of one, that goes on to where the next starts.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub(super) struct Run {
    pub(super) position: u32,
    pub(super) first: SignedRank,
}

pub(super) struct Splitter {
    /// The steps of each part, in a share of their own; then the runs, from the start.
    runs: Vec<Run>,
}

/// The steps that a part may take before its pace is judged.
fn grace(genes: usize) -> usize {
    8 + genes / 1024
}

/// The most steps that a part may take.
fn share(genes: usize) -> usize {
    grace(genes) + genes / PARTS / LEAST_GENES_PER_STEP
}

/// The most runs that [`Splitter::split`] gives.
pub(super) fn most_runs(genes: usize) -> usize {
    PARTS * share(genes)
}

impl Splitter {
    pub(super) fn new(genes: usize) -> Result<Self> {
        Ok(Self { runs: zeroed(most_runs(genes) + 1)? })
    }

    /// The runs, and one more whose position is the end. `None` if they are too short to be worth
    /// finding, or a label is unknown. `labels` is at least a vector long.
    pub(super) fn split(
        &mut self,
        lanes: impl Lanes,
        lookup: impl Lookup,
        labels: &[i32],
    ) -> Option<&[Run]> {
        let runs = &mut self.runs[..];
        lanes.compile(
            #[inline(always)]
            move || {
                let steps = walk(lanes, lookup, labels, runs)?;
                let count = join_steps(runs, share(labels.len()), steps);
                runs[count].position = labels.len() as u32;
                Some(&runs[..=count])
            },
        )
    }
}

/// Records the steps of each part, and gives their numbers.
#[inline(always)]
fn walk(
    lanes: impl Lanes,
    lookup: impl Lookup,
    labels: &[i32],
    steps: &mut [Run],
) -> Option<[usize; PARTS]> {
    let (genes, share) = (labels.len(), share(labels.len()));
    let ends: [usize; PARTS] = std::array::from_fn(|part| genes * (part + 1) / PARTS);
    let mut positions: [usize; PARTS] = std::array::from_fn(|part| genes * part / PARTS);

    // A short order is gone before the processor's own prefetching gets going. It is often a row
    // of a matrix, so fetch the next row; if there is none, nothing is lost.
    let look_ahead = if genes <= 1 << 15 { genes } else { 512 };
    let mut round = 0;
    let vectors_end = genes - LABEL_LANES;
    while (0..PARTS).all(|part| positions[part] < ends[part].min(vectors_end)) {
        if round >= share || round > grace(genes) + positions[0] / LEAST_GENES_PER_STEP {
            return None;
        }
        for (part, position) in positions.iter_mut().enumerate() {
            let ahead = labels.as_ptr().wrapping_add(*position + look_ahead);
            lanes.prefetch(ahead);
            lanes.prefetch(ahead.wrapping_add(16));
            let labels = window(labels, *position as u32)?;
            steps[part * share + round] = step(lanes, lookup, labels, position)?;
        }
        round += 1;
    }

    // Near the end of the order, steps read a padded copy.
    let mut tail = [0; 2 * LABEL_LANES];
    tail[..LABEL_LANES].copy_from_slice(&labels[vectors_end..]);
    let mut counts = [round; PARTS];
    for (part, steps) in steps.chunks_exact_mut(share).take(PARTS).enumerate() {
        let mut position = positions[part];
        while position < ends[part] {
            let labels = match position.checked_sub(vectors_end) {
                None => labels[position..].first_chunk()?,
                Some(in_tail) => tail[in_tail..].first_chunk()?,
            };
            *steps.get_mut(counts[part])? = step(lanes, lookup, labels, &mut position)?;
            counts[part] += 1;
        }
    }
    Some(counts)
}

#[inline(always)]
fn step(
    lanes: impl Lanes,
    lookup: impl Lookup,
    labels: &[i32; LABEL_LANES],
    position: &mut usize,
) -> Option<Run> {
    let run = Run { position: *position as u32, first: lookup.find(labels[0]) };
    // The first label matches, since the lookup is exact, so every step advances.
    *position += lanes.common_prefix(labels, &lookup.expected(labels[0], run.first)?);
    Some(run)
}

/// Moves the steps that start a run to the front, and gives their number.
#[inline(always)]
fn join_steps(steps: &mut [Run], share: usize, counts: [usize; PARTS]) -> usize {
    // Along a run, the signed rank keeps its distance from the position.
    let diagonal = |run: Run| run.first.0.wrapping_sub(run.position as i32);
    let (mut runs, mut previous) = (0, !diagonal(steps[0]));
    for (part, count) in counts.into_iter().enumerate() {
        for index in part * share..part * share + count {
            let step = steps[index];
            steps[runs] = step;
            runs += usize::from(diagonal(step) != previous);
            previous = diagonal(step);
        }
    }
    runs
}
