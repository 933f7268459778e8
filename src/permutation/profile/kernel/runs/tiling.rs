//! Checks that an order's runs tile the reference, and folds in the pairs between them.

use bytemuck::Zeroable;

use super::numbering::Numbering;
use super::split::Run;
use crate::error::Result;
use crate::permutation::profile::cache::CACHED_GENES;
use crate::permutation::profile::kernel::ranges::{BATCH, Place, Queries, Workspace, all_current};
use crate::permutation::profile::kernel::verdict::{Invalid, Verdict};
use crate::permutation::profile::lanes::{GROUP, Lanes};
use crate::permutation::profile::{Bounds, Profile, Reference};
use crate::system::buffer::Buffer;

/// Scratch memory, overwritten for each order.
pub(in crate::permutation::profile::kernel) struct Tiling {
    /// The ranks of each run, with padding.
    ranks: Buffer<Bounds>,
    /// The place of each run.
    heres: Buffer<Place>,
    /// For each run, the place of the one that follows it in the reference.
    nexts: Buffer<Place>,
    /// The place of each run, by where it starts in the reference.
    places: Buffer<Place>,
    /// The runs' lowest ranks, for orders too large for the cache. It numbers their `places`.
    starts: Option<Numbering>,
    workspace: Workspace,
    /// The numbers run on from one order to the next, so what an earlier order left in `places` is
    /// recognised and never has to be cleared.
    next_number: u32,
}

impl Tiling {
    /// With room for up to `most` runs.
    pub(in crate::permutation::profile::kernel) fn new(genes: usize, most: usize) -> Result<Self> {
        let is_large = genes > CACHED_GENES;
        Ok(Self {
            ranks: Buffer::zeroed(most + GROUP)?,
            heres: Buffer::zeroed(most)?,
            nexts: Buffer::zeroed(most)?,
            places: Buffer::zeroed(if is_large { most } else { genes })?,
            starts: is_large.then(|| Numbering::new(genes)).transpose()?,
            workspace: Workspace::new(most)?,
            next_number: 1,
        })
    }

    pub(in crate::permutation::profile::kernel) fn has_room_for(&self, runs: usize) -> bool {
        runs <= self.heres.len()
    }

    /// `runs` is as the splitter gives it.
    pub(in crate::permutation::profile::kernel) fn fold(
        &mut self,
        lanes: impl Lanes,
        runs: &[Run],
        reference: &Reference,
        profile: &mut Profile,
    ) -> Result<Verdict> {
        let count = runs.len() - 1;
        let first_number = self.take_numbers(count);
        let verdict = lanes.compile(
            #[inline(always)]
            || self.link(runs, first_number, reference),
        );
        if verdict.is_err() {
            return Ok(verdict);
        }
        let ranks = &self.ranks[..count + GROUP];
        let pairs = SplitPairs {
            queries: Queries::new(ranks, first_number, &mut self.workspace),
            runs: &ranks[..count],
            heres: &self.heres[..count],
            nexts: &self.nexts[..count],
        };
        if let Some(starts) = self.starts.as_ref().filter(|_| profile.bounds.is_empty_list()) {
            let number = |run: Bounds| starts.number(run.low() as usize).unwrap_or(count);
            let mut listed = Buffer::zeroed(count - 1)?;
            for &run in pairs.runs {
                if let Some(t) = listed.get_mut(number(run)) {
                    *t = run.high();
                }
            }
            pairs.fold(lanes, profile.bounds.list(listed), &mut profile.flags, number);
        } else {
            let (bounds, flags) = profile.arrays();
            pairs.fold(lanes, bounds, flags, |run| run.high() as usize);
        }
        Ok(Ok(()))
    }

    /// Fills in all but the workspace, and validates the order.
    #[inline(always)]
    fn link(&mut self, runs: &[Run], first_number: u32, reference: &Reference) -> Verdict {
        let (count, genes) = (runs.len() - 1, reference.genes());
        let (heres, nexts) = (&mut self.heres[..count], &mut self.nexts[..count]);
        let (ranks, places) = (&mut self.ranks[..count], &mut self.places[..]);
        describe(runs, first_number, ranks, heres);
        reject_reversed_zero(reference, ranks, heres)?;
        let first = match &mut self.starts {
            None => chain(ranks, heres, genes, places, Some, nexts),
            Some(starts) => {
                starts.set(ranks.iter().map(|run| run.low()));
                chain(ranks, heres, genes, places, |rank| starts.number(rank), nexts)
            }
        };
        let is_chained =
            all_current(&[first.ok_or(Invalid)?], first_number) && all_current(nexts, first_number);
        if is_chained { Ok(()) } else { Err(Invalid) }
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

/// The pair that each run ends with. The reference's last run has none.
struct SplitPairs<'a> {
    queries: Queries<'a, Bounds>,
    runs: &'a [Bounds],
    heres: &'a [Place],
    nexts: &'a [Place],
}

impl SplitPairs<'_> {
    /// `slot` gives the index in `bounds` of a run's pair.
    fn fold(
        self,
        lanes: impl Lanes,
        bounds: &mut [Bounds],
        flags: &mut [u8],
        slot: impl Fn(Bounds) -> usize,
    ) {
        lanes.compile(
            #[inline(always)]
            move || {
                let Self { mut queries, runs, heres, nexts } = self;
                let (bounds, flags) = (&mut *bounds, &mut *flags);
                let places = heres.chunks(BATCH).zip(nexts.chunks(BATCH));
                for (runs, (heres, nexts)) in runs.chunks(BATCH).zip(places) {
                    let answers = queries.ask(lanes, heres, nexts);
                    for (index, (&run, &new)) in runs.iter().zip(answers.flags()).enumerate() {
                        if let Some(bounds) = bounds.get_mut(slot(run)) {
                            answers.widen(lanes, index, bounds);
                            flags[run.high() as usize] |= new as u8;
                        }
                    }
                }
            },
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn old_places_stay_old_when_the_numbers_start_again() {
        let mut runs = Tiling::new(100, 10).unwrap();
        runs.next_number = Place::NUMBERS - 15;
        let first = runs.take_numbers(10);
        runs.places.fill(Place::new(first + 9, true));
        assert!(all_current(&runs.places, first));
        let first = runs.take_numbers(10);
        assert!(first == 1 && runs.places.iter().all(|&place| !all_current(&[place], first)));
    }
}
