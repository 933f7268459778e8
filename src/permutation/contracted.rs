//! Counts the common intervals of two related orders from their runs, without a step for each gene.
//!
//! A run is *contracted* to its first gene and its last. Every bound is one of those, so an
//! interval that leaves a run may start at any gene after the first if it may start at the last,
//! and likewise at its other end.

use super::Class;
use super::weighted::{Weight, count_weighted};
use crate::error::Result;
use crate::permutation::profile::{Bounds, Profile};
use crate::system::buffer::Buffer;

/// With shorter runs than this, the plain sweep is as fast.
const LEAST_GENES_PER_RUN: usize = 16;

/// `None` unless the profile is a short list.
pub(super) fn count_common(profile: &Profile) -> Result<Option<u64>> {
    let genes = profile.genes();
    let is_short = |(lasts, _): &(&[u32], _)| lasts.len() < genes / LEAST_GENES_PER_RUN;
    let Some((lasts, bounds)) = profile.split_pairs().filter(is_short) else { return Ok(None) };
    let runs = lasts.len() + 1;
    let first = |run: usize| lasts[..run].last().map_or(0, |last| last + 1);
    let last = |run: usize| lasts.get(run).map_or(genes as u32 - 1, |&last| last);

    let contracted = Profile::of_bounds((0..2 * runs - 1).map(|t| {
        if t % 2 == 0 {
            return Bounds::of_pair(t as u32);
        }
        let (low, high) = (bounds[t / 2].low(), bounds[t / 2].high());
        let (low_run, high_run) = (run_of(lasts, low, t / 2), run_of(lasts, high, t / 2));
        Bounds::new(
            2 * low_run as u32 + u32::from(low != first(low_run)),
            2 * high_run as u32 + u32::from(high == last(high_run)),
        )
    }))?;
    let mut weights = Buffer::filled(Weight { first: 1, last: 1 }, 2 * runs)?;
    let mut inside = 0;
    for (run, [head, tail]) in weights.as_chunks_mut().0.iter_mut().enumerate() {
        let others = last(run) - first(run);
        (head.last, tail.first) = (others, others);
        inside += u64::from(others) * u64::from(others + 1) / 2;
    }
    // The sweep counts one interval inside each run.
    Ok(Some(count_weighted(&contracted, Class::Common, &weights)? + inside - runs as u64))
}

/// The run that holds `rank`, which is most often close to run `near`.
fn run_of(lasts: &[u32], rank: u32, near: usize) -> usize {
    let (start, end) = (near.saturating_sub(4), lasts.len().min(near + 5));
    match lasts[start..end].partition_point(|&last| last < rank) + start {
        run if start < run && run < end => run,
        _ => lasts.partition_point(|&last| last < rank),
    }
}
