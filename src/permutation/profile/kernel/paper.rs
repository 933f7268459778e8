//! The reference kernel: ComputeInf and ComputeSup (Rusu, Algorithm 2), on the LR-stack.

use super::verdict::{Invalid, Verdict};
use crate::error::Result;
use crate::permutation::lr_stack::{Decreasing, Increasing, LrStack, Sorting};
use crate::permutation::profile::pair::flags_of;
use crate::permutation::profile::{Bounds, Profile, Reference};
use crate::system::memory::{collected, filled, zeroed};

pub(super) fn fold(
    reference: &Reference,
    profile: &mut Profile,
    labels: &[i32],
) -> Result<Verdict> {
    const UNSEEN: u32 = u32::MAX;
    let view = reference.view()?;
    let genes = collected(labels.iter().map(|&label| view.find(label)))?;
    let mut positions = filled(UNSEEN, genes.len())?;
    for (position, gene) in genes.iter().enumerate() {
        match positions.get_mut(gene.rank()) {
            Some(slot @ &mut UNSEEN) => *slot = position as u32,
            _ => return Ok(Err(Invalid)),
        }
    }
    let ranks = collected(genes.iter().map(|gene| gene.rank() as u32))?;
    let lows = compute_inf(&ranks, &positions)?;
    let highs = compute_sup(&ranks, &positions)?;

    let is_reversed = |position: u32| genes[position as usize].is_reversed();
    for (t, &[here, next]) in positions.array_windows().enumerate() {
        let flags = flags_of(here < next, is_reversed(here), is_reversed(next)) as u8;
        profile.widen(t, Bounds::new(lows[t], highs[t]), flags);
    }
    Ok(Ok(()))
}

/// For each pair, the smallest rank between its genes: `m_t^k`.
fn compute_inf(ranks: &[u32], positions: &[u32]) -> Result<Vec<u32>> {
    compute_extremes::<Decreasing>(ranks, positions)
}

/// For each pair, the largest rank between its genes: `M_t^k`.
fn compute_sup(ranks: &[u32], positions: &[u32]) -> Result<Vec<u32>> {
    compute_extremes::<Increasing>(ranks, positions)
}

/// R holds the positions so far, each in the set of the extreme rank from it to the current one.
fn compute_extremes<L: Sorting>(ranks: &[u32], positions: &[u32]) -> Result<Vec<u32>> {
    let mut extremes = zeroed(ranks.len() - 1)?;
    let mut stack = LrStack::<L, Decreasing>::new(ranks.len())?;
    for (position, &rank) in (0..).zip(ranks) {
        stack.pop_left(rank);
        stack.push(rank, position);
        // The queries that end here are this gene's two pairs, so they need no sorting.
        for neighbour in [rank.wrapping_sub(1), rank + 1] {
            if let Some(&earlier) = positions.get(neighbour as usize).filter(|&&at| at < position) {
                extremes[rank.min(neighbour) as usize] = stack.find_left(earlier);
            }
        }
    }
    Ok(extremes)
}
