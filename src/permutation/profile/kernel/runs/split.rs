//! Splits an order into *runs*: the longest stretches that follow the reference, forwards or
//! backwards.
//!
//! A step has no branch to mispredict, but must wait for the step before it, so several parts of
//! the order are walked in turn.

use bytemuck::{Pod, Zeroable};

use super::narrow::Narrow;
use super::steps::{Stepper, Wide};
use crate::error::Result;
use crate::permutation::profile::Reference;
use crate::permutation::profile::cache::{CACHED_GENES, Lookahead};
use crate::permutation::profile::lanes::{LABEL_LANES, Lanes};
use crate::permutation::profile::lookup::{Lookup, SignedRank};
use crate::system::buffer::Buffer;

/// How many parts of the order are walked in turn.
const PARTS: usize = 8;

/// With fewer genes than this to a step, looking up every gene is faster.
const LEAST_GENES_PER_STEP: usize = 3;

/// With fewer genes than this to a step, an order is *dense*, and worth making [`Narrow`].
const DENSE_GENES_PER_STEP: usize = 16;

/// A run, or part of one, that goes on to where the next starts.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub(in crate::permutation::profile::kernel) struct Run {
    pub(super) position: u32,
    /// The signed rank less the position, which stays the same along a run.
    diagonal: i32,
}

impl Run {
    #[inline(always)]
    pub(super) fn new(position: u32, gene: SignedRank) -> Self {
        Self { position, diagonal: gene.0.wrapping_sub_unsigned(position) }
    }

    /// Whether `next`, which starts where this one ends, is more of the same run.
    #[inline(always)]
    pub(super) fn goes_on_as(self, next: Self) -> bool {
        self.diagonal == next.diagonal
    }

    #[inline(always)]
    pub(super) fn gene_at(self, position: u32) -> SignedRank {
        SignedRank(self.diagonal.wrapping_add_unsigned(position))
    }
}

/// One step of each part.
type Round = [Run; PARTS];

pub(in crate::permutation::profile::kernel) struct Splitter {
    rounds: Buffer<Round>,
    runs: Buffer<Run>,
    /// Whether the last order was dense, and so whether the next is taken to be.
    was_dense: bool,
    /// The steps that dense orders must still take before narrow tables would pay for themselves.
    /// `None` once that has been tried.
    steps_to_narrow: Option<usize>,
    narrow: Option<Narrow>,
}

/// The most rounds in which to walk past `walked` of the genes. Some are free, so that an order is
/// not given up for a few short runs where its parts start.
fn most_rounds(genes: usize, walked: usize) -> usize {
    4 + genes / 2048 + walked / (PARTS * LEAST_GENES_PER_STEP)
}

/// The most runs that [`Splitter::split`] gives.
fn most_runs(genes: usize) -> usize {
    PARTS * most_rounds(genes, genes) + LABEL_LANES
}

impl Splitter {
    pub(in crate::permutation::profile::kernel) fn new(genes: usize) -> Result<Self> {
        Ok(Self {
            rounds: Buffer::zeroed(most_rounds(genes, genes))?,
            runs: Buffer::zeroed(most_runs(genes) + 1)?,
            was_dense: false,
            steps_to_narrow: Some(genes / 2 + 4096),
            narrow: None,
        })
    }

    #[inline]
    pub(in crate::permutation::profile::kernel) fn consider_narrowing(
        &mut self,
        reference: &Reference,
    ) -> Result<()> {
        if self.steps_to_narrow == Some(0) {
            (self.narrow, self.steps_to_narrow) = (Narrow::new(reference)?, None);
        }
        Ok(())
    }

    /// The runs, and one more whose position is the end. `None` if they are too short to be worth
    /// finding, or a label is unknown. `labels` is at least a vector long.
    pub(in crate::permutation::profile::kernel) fn split(
        &mut self,
        lanes: impl Lanes,
        lookup: impl Lookup,
        labels: &[i32],
    ) -> Option<&[Run]> {
        let (genes, rounds, ahead) = (labels.len(), &mut self.rounds[..], Lookahead::after(labels));
        let (taken, ahead) = match self.narrow.as_mut().filter(|_| self.was_dense) {
            Some(narrow) => lanes.compile(
                #[inline(always)]
                || walk(lanes, narrow.stepper(labels), genes, rounds, ahead),
            ),
            None if genes > CACHED_GENES => lanes.compile(
                #[inline(always)]
                || walk(lanes, Wide::<_, true> { lookup, labels }, genes, rounds, ahead),
            ),
            None => lanes.compile(
                #[inline(always)]
                || walk(lanes, Wide::<_, false> { lookup, labels }, genes, rounds, ahead),
            ),
        }?;
        self.was_dense = taken * PARTS * DENSE_GENES_PER_STEP > genes;
        if let Some(steps) = self.steps_to_narrow.as_mut().filter(|_| self.was_dense) {
            *steps = steps.saturating_sub(taken * PARTS);
        }
        let (rounds, runs) = (&self.rounds[..taken], &mut self.runs[..]);
        lanes.compile(
            #[inline(always)]
            move || {
                let mut last = [Run::zeroed(); LABEL_LANES];
                let last = walk_last_vector(lanes, lookup, labels, &mut last)?;
                let count = join(rounds, last, runs, ahead);
                runs[count].position = genes as u32;
                Some(&runs[..=count])
            },
        )
    }
}

/// Walks all but the last vector of labels, and gives the number of rounds. A part that is done
/// repeats the first step of the next, which adds no run.
#[inline(always)]
fn walk(
    lanes: impl Lanes,
    stepper: impl Stepper,
    genes: usize,
    rounds: &mut [Round],
    mut ahead: Lookahead,
) -> Option<(usize, Lookahead)> {
    let total = genes - LABEL_LANES;
    let border = |part: usize| (total as u64 * part as u64 / PARTS as u64) as u32;
    let ends: [u32; PARTS] = std::array::from_fn(|part| border(part + 1));
    let mut positions: [u32; PARTS] = std::array::from_fn(border);
    for (index, round) in rounds.iter_mut().enumerate() {
        let mut left = 0;
        for part in 0..PARTS {
            let position = positions[part];
            let (gene, len) = stepper.step(lanes, position)?;
            round[part] = Run::new(position, gene);
            positions[part] = ends[part].min(position + len);
            left += ends[part] - positions[part];
            stepper.expect(positions[part]);
            ahead.fetch(1);
        }
        if left == 0 {
            return Some((index + 1, ahead));
        }
        if index >= most_rounds(genes, total - left as usize) {
            break;
        }
    }
    None
}

/// These steps read a padded copy.
#[inline(always)]
fn walk_last_vector<'a>(
    lanes: impl Lanes,
    lookup: impl Lookup,
    labels: &[i32],
    steps: &'a mut [Run; LABEL_LANES],
) -> Option<&'a [Run]> {
    let (before, last) = labels.split_last_chunk::<LABEL_LANES>()?;
    let padded = [*last, [0; LABEL_LANES]];
    let stepper = Wide::<_, true> { lookup, labels: padded.as_flattened() };
    let (mut offset, mut count) = (0, 0);
    while offset < LABEL_LANES as u32 {
        let (gene, len) = stepper.step(lanes, offset)?;
        steps[count] = Run::new(before.len() as u32 + offset, gene);
        (offset, count) = (offset + len, count + 1);
    }
    Some(&steps[..count])
}

/// Writes the steps that start a run, and gives their number.
#[inline(always)]
fn join(rounds: &[Round], last: &[Run], runs: &mut [Run], mut ahead: Lookahead) -> usize {
    assert!(rounds.len() * PARTS + last.len() <= runs.len());
    let (mut count, mut diagonal) = (0, !rounds[0][0].diagonal);
    let mut take = |step: Run| {
        // SAFETY: there is room for every step.
        *unsafe { runs.get_unchecked_mut(count) } = step;
        count += usize::from(step.diagonal != diagonal);
        diagonal = step.diagonal;
    };
    for part in 0..PARTS {
        ahead.fetch(12);
        rounds.iter().for_each(|round| take(round[part]));
    }
    last.iter().copied().for_each(take);
    count
}
