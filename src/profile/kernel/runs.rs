//! The path for related genomes: the pieces are runs.

use bytemuck::Zeroable;

use super::lanes::{GROUP, Lanes};
use super::pieces::{BATCH, Pieces, Place, Queries, all_current};
use super::ranges::Summaries;
use super::split::{Run, most_runs};
use super::starts::Starts;
use super::{Invalid, Verdict};
use crate::error::Result;
use crate::profile::prefetch::CACHED_GENES;
use crate::profile::{Bounds, Profile, Reference};
use crate::system::buffer::Buffer;

/// Scratch memory, overwritten for each order.
pub(super) struct Runs {
    /// The ranks of each run, with padding.
    ranks: Buffer<Bounds>,
    /// The place of each run.
    heres: Buffer<Place>,
    /// For each run, the place of the one that follows it in the reference.
    nexts: Buffer<Place>,
    /// The place of each run, by where it starts in the reference.
    places: Buffer<Place>,
    /// For orders too large for the cache.
    starts: Option<Starts>,
    summaries: Summaries,
    /// The numbers run on from one order to the next, so what an earlier order left in `places` is
    /// recognised and never has to be cleared.
    next_number: u32,
}

impl Runs {
    pub(super) fn new(genes: usize) -> Result<Self> {
        let (most, is_large) = (most_runs(genes), genes > CACHED_GENES);
        Ok(Self {
            ranks: Buffer::zeroed(most + GROUP)?,
            heres: Buffer::zeroed(most)?,
            nexts: Buffer::zeroed(most)?,
            places: Buffer::zeroed(if is_large { most } else { genes })?,
            starts: is_large.then(|| Starts::new(genes)).transpose()?,
            summaries: Summaries::new(most)?,
            next_number: 1,
        })
    }

    /// `runs` is as the splitter gives it.
    pub(super) fn fold(
        &mut self,
        lanes: impl Lanes,
        runs: &[Run],
        reference: &Reference,
        profile: &mut Profile,
    ) -> Verdict {
        let (count, genes) = (runs.len() - 1, reference.genes());
        let first_number = self.take_numbers(count);
        let (heres, nexts) = (&mut self.heres[..count], &mut self.nexts[..count]);
        let (ranks, places) = (&mut self.ranks[..count], &mut self.places[..]);
        lanes.compile(
            #[inline(always)]
            || {
                describe(runs, first_number, ranks, heres);
                reject_reversed_zero(reference, ranks, heres)?;
                let first = match &mut self.starts {
                    None => chain(ranks, heres, genes, places, Some, nexts),
                    Some(starts) => {
                        starts.set(ranks.iter().map(|run| run.low()));
                        chain(ranks, heres, genes, places, |rank| starts.number(rank), nexts)
                    }
                };
                let is_chained = all_current(&[first.ok_or(Invalid)?], first_number)
                    && all_current(nexts, first_number);
                if is_chained { Ok(()) } else { Err(Invalid) }
            },
        )?;
        let pieces = Pieces { ranks: &self.ranks, count: count as u32, first_number };
        lanes.compile(
            #[inline(always)]
            || widen(lanes, pieces, heres, nexts, &mut self.summaries, profile),
        );
        Ok(())
    }

    /// Takes numbers for the `count` runs of a new order, and gives the first.
    fn take_numbers(&mut self, count: usize) -> u32 {
        if self.next_number + count as u32 >= Place::NUMBERS {
            self.places.fill(Place::zeroed());
            self.next_number = 1;
        }
        self.next_number += count as u32;
        self.next_number - count as u32
    }
}

/// Writes the ranks and the place of each run.
#[inline(always)]
fn describe(runs: &[Run], first_number: u32, ranks: &mut [Bounds], heres: &mut [Place]) {
    let outputs = ranks.iter_mut().zip(heres);
    for (index, ((run, next), (ranks, here))) in
        runs.iter().zip(&runs[1..]).zip(outputs).enumerate()
    {
        let (first, last) = (run.gene_at(run.position), run.gene_at(next.position - 1));
        *here = Place::new(first_number + index as u32, first.is_reversed());
        let (first, last) = (first.rank() as u32, last.rank() as u32);
        *ranks = Bounds::new(first.min(last), first.max(last));
    }
}

/// Where label 0 would be reversed, the reference has `i32::MIN`. A run that passed it read that.
#[inline(always)]
fn reject_reversed_zero(reference: &Reference, ranks: &[Bounds], heres: &[Place]) -> Verdict {
    let Some(zero) = reference.zero_rank() else { return Ok(()) };
    let holds_zero = |run: &Bounds| (run.low() <= zero as u32) & (zero as u32 <= run.high());
    let runs = ranks.iter().zip(heres);
    let found =
        runs.fold(false, |found, (run, here)| found | (holds_zero(run) & here.is_reversed()));
    if found { Err(Invalid) } else { Ok(()) }
}

/// Finds the run that follows each in the reference, and gives the one that starts at rank 0.
///
/// If all of these are runs of this order, it is valid: they cover all n ranks, and as they hold
/// only n genes, they cover each once. `slot` gives the index in `places` for a run's lowest rank.
#[inline(always)]
fn chain(
    ranks: &[Bounds],
    heres: &[Place],
    genes: usize,
    places: &mut [Place],
    slot: impl Fn(usize) -> Option<usize>,
    nexts: &mut [Place],
) -> Option<Place> {
    for (run, &here) in ranks.iter().zip(heres) {
        *places.get_mut(slot(run.low() as usize)?)? = here;
    }
    let starting_at = |rank| places.get(slot(rank)?).copied();
    for ((run, &here), next) in ranks.iter().zip(heres).zip(nexts) {
        let following = run.high() as usize + 1;
        *next = starting_at(following).or((following == genes).then_some(here))?;
    }
    starting_at(0)
}

/// Folds in the pair that each run ends with. The reference's last run has none.
#[inline(always)]
fn widen(
    lanes: impl Lanes,
    pieces: Pieces<'_, Bounds>,
    heres: &[Place],
    nexts: &[Place],
    summaries: &mut Summaries,
    profile: &mut Profile,
) {
    let all_bounds = &mut profile.bounds[..];
    let all_flags = &mut profile.flags[..all_bounds.len()];
    let mut queries = Queries::new();
    let runs = pieces.ranks[..heres.len()].chunks(BATCH);
    for (runs, (heres, nexts)) in runs.zip(heres.chunks(BATCH).zip(nexts.chunks(BATCH))) {
        let ranges = queries.set(lanes, heres, nexts, pieces, summaries);
        for (index, run) in runs.iter().enumerate() {
            let t = run.high() as usize;
            if let Some(bounds) = all_bounds.get_mut(t) {
                queries.answer(lanes, ranges, index, bounds);
                all_flags[t] |= queries.flags[index];
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn old_places_stay_old_when_the_numbers_start_again() {
        let mut runs = Runs::new(100).unwrap();
        runs.next_number = Place::NUMBERS - 15;
        let first = runs.take_numbers(10);
        runs.places.fill(Place::new(first + 9, true));
        assert!(all_current(&runs.places, first));
        let first = runs.take_numbers(10);
        assert!(first == 1 && runs.places.iter().all(|&place| !all_current(&[place], first)));
    }
}
