//! The path for related genomes: the pieces are runs.

use super::lanes::Lanes;
use super::pieces::{Pieces, Place, SplitPairs, all_current};
use super::split::{Run, most_runs};
use super::starts::Starts;
use super::{CACHED_GENES, Invalid, Verdict};
use crate::error::Result;
use crate::profile::lookup::SignedRank;
use crate::profile::{Bounds, Profile, Reference};
use crate::system::memory::zeroed;

/// Scratch memory, overwritten for each order.
pub(super) struct Joints {
    /// The place of each run.
    heres: Vec<Place>,
    /// For each run, the place of the one that follows it in the reference.
    nexts: Vec<Place>,
    /// For orders too large for the cache.
    starts: Option<Starts>,
}

impl Joints {
    pub(super) fn new(genes: usize) -> Result<Self> {
        let starts = (genes > CACHED_GENES).then(|| Starts::new(genes)).transpose()?;
        Ok(Self { heres: zeroed(most_runs(genes))?, nexts: zeroed(most_runs(genes))?, starts })
    }

    /// `runs` is as the splitter gives it.
    pub(super) fn fold(
        &mut self,
        lanes: impl Lanes,
        runs: &[Run],
        reference: &Reference,
        pieces: &mut Pieces,
        profile: &mut Profile,
    ) -> Verdict {
        let count = runs.len() - 1;
        let first_number = pieces.take_numbers(count);
        let (heres, nexts) = (&mut self.heres[..count], &mut self.nexts[..count]);
        let (ranks, places) = (&mut pieces.ranks[..count], &mut pieces.places[..]);
        lanes.compile(
            #[inline(always)]
            || {
                describe(runs, first_number, ranks, heres);
                reject_reversed_zero(reference, ranks, heres)?;
                let Some(starts) = &mut self.starts else {
                    return chain(ranks, heres, first_number, places, Some, nexts);
                };
                starts.set(ranks.iter().map(|run| run.low()));
                chain(ranks, heres, first_number, places, |rank| starts.number(rank), nexts)
            },
        )?;
        let pairs = pieces.ranks[..count].iter().map(|run| run.high() as usize);
        let split = SplitPairs { pairs, heres, nexts, first_number };
        lanes.compile(
            #[inline(always)]
            || split.fold(lanes, &pieces.ranks, &mut pieces.summaries, profile),
        );
        Ok(())
    }
}

/// Writes the ranks and the place of each run.
#[inline(always)]
fn describe(runs: &[Run], first_number: u32, ranks: &mut [Bounds], heres: &mut [Place]) {
    let outputs = ranks.iter_mut().zip(heres);
    for (index, ((run, next), (ranks, here))) in
        runs.iter().zip(&runs[1..]).zip(outputs).enumerate()
    {
        let last = SignedRank(run.first.0.wrapping_add_unsigned(next.position - run.position - 1));
        let (first, last) = (run.first.rank() as u32, last.rank() as u32);
        *ranks = Bounds::new(first.min(last), first.max(last));
        *here = Place::new(first_number + index as u32, run.first.is_reversed());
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

/// Finds the run that follows each in the reference, which also validates the order: if one run
/// starts at rank 0 and each is followed by another or by the end, they cover all n ranks, and as
/// they hold only n genes, they cover each once.
///
/// `slot` gives the index in `places` for the run that starts at a rank.
#[inline(always)]
fn chain(
    ranks: &[Bounds],
    heres: &[Place],
    first_number: u32,
    places: &mut [Place],
    slot: impl Fn(usize) -> Option<usize>,
    nexts: &mut [Place],
) -> Verdict {
    for (run, &here) in ranks.iter().zip(heres) {
        *slot(run.low() as usize).and_then(|slot| places.get_mut(slot)).ok_or(Invalid)? = here;
    }
    let starting_at = |rank| places.get(slot(rank)?).copied();
    for ((run, &here), next) in ranks.iter().zip(heres).zip(&mut *nexts) {
        let following = run.high() as usize + 1;
        *next = match starting_at(following) {
            Some(place) => place,
            None if following == places.len() => here,
            None => return Err(Invalid),
        };
    }
    let first = starting_at(0).ok_or(Invalid)?;
    let is_chained = all_current(&[first], first_number) && all_current(nexts, first_number);
    if is_chained { Ok(()) } else { Err(Invalid) }
}
