//! Checks that an order's runs tile the reference, and folds in the pairs between them.

use bytemuck::Zeroable;

use super::numbering::Numbering;
use super::split::Run;
use crate::error::Result;
use crate::permutation::profile::cache::CACHED_GENES;
use crate::permutation::profile::kernel::ranges::{
    BATCH, Queries, SignedPiece, Workspace, all_current,
};
use crate::permutation::profile::kernel::verdict::{Invalid, Verdict};
use crate::permutation::profile::lanes::{GROUP, Lanes};
use crate::permutation::profile::{Bounds, Profile, Reference};
use crate::system::buffer::Buffer;

/// Scratch memory, overwritten for each order.
pub(in crate::permutation::profile::kernel) struct Tiling {
    /// The ranks of each run, with padding.
    ranks: Buffer<Bounds>,
    /// The signed piece of each run.
    lowers: Buffer<SignedPiece>,
    /// For each run, the signed piece of the one that follows it in the reference.
    uppers: Buffer<SignedPiece>,
    /// The signed piece of each run, by where it starts in the reference.
    by_start: Buffer<SignedPiece>,
    /// The runs' lowest ranks, for orders too large for the cache. It gives the index in
    /// `by_start`.
    starts: Option<Numbering>,
    workspace: Workspace,
    /// The numbers run on from one order to the next, so what an earlier order left in `by_start`
    /// is recognised and never has to be cleared.
    next_number: u32,
}

impl Tiling {
    /// With room for up to `most` runs.
    pub(in crate::permutation::profile::kernel) fn new(genes: usize, most: usize) -> Result<Self> {
        let is_large = genes > CACHED_GENES;
        Ok(Self {
            ranks: Buffer::zeroed(most + GROUP)?,
            lowers: Buffer::zeroed(most)?,
            uppers: Buffer::zeroed(most)?,
            by_start: Buffer::zeroed(if is_large { most } else { genes })?,
            starts: is_large.then(|| Numbering::new(genes)).transpose()?,
            workspace: Workspace::new(most)?,
            next_number: 1,
        })
    }

    pub(in crate::permutation::profile::kernel) fn has_room_for(&self, runs: usize) -> bool {
        runs <= self.lowers.len()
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
            lowers: &self.lowers[..count],
            uppers: &self.uppers[..count],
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
        let (lowers, uppers) = (&mut self.lowers[..count], &mut self.uppers[..count]);
        let (ranks, by_start) = (&mut self.ranks[..count], &mut self.by_start[..]);
        describe(runs, first_number, ranks, lowers);
        reject_reversed_zero(reference, ranks, lowers)?;
        let first = match &mut self.starts {
            None => chain(ranks, lowers, genes, by_start, Some, uppers),
            Some(starts) => {
                starts.set(ranks.iter().map(|run| run.low()));
                chain(ranks, lowers, genes, by_start, |rank| starts.number(rank), uppers)
            }
        };
        let is_chained = all_current(&[first.ok_or(Invalid)?], first_number)
            && all_current(uppers, first_number);
        if is_chained { Ok(()) } else { Err(Invalid) }
    }

    /// Takes numbers for the `count` runs of a new order, and gives the first.
    fn take_numbers(&mut self, count: usize) -> u32 {
        if self.next_number + count as u32 >= SignedPiece::NUMBERS {
            self.by_start.fill(SignedPiece::zeroed());
            self.next_number = 1;
        }
        self.next_number += count as u32;
        self.next_number - count as u32
    }
}

/// Writes the ranks and the signed piece of each run.
#[inline(always)]
fn describe(runs: &[Run], first_number: u32, ranks: &mut [Bounds], lowers: &mut [SignedPiece]) {
    let outputs = ranks.iter_mut().zip(lowers);
    for (index, ((run, next), (ranks, lower))) in
        runs.iter().zip(&runs[1..]).zip(outputs).enumerate()
    {
        let (first, last) = (run.gene_at(run.position), run.gene_at(next.position - 1));
        *lower = SignedPiece::new(first_number + index as u32, first.is_reversed());
        let (first, last) = (first.rank() as u32, last.rank() as u32);
        *ranks = Bounds::new(first.min(last), first.max(last));
    }
}

/// Where label 0 would be reversed, the reference has `i32::MIN`. A run that passed it read that.
#[inline(always)]
fn reject_reversed_zero(
    reference: &Reference,
    ranks: &[Bounds],
    lowers: &[SignedPiece],
) -> Verdict {
    let Some(zero) = reference.zero_rank() else { return Ok(()) };
    let holds_zero = |run: &Bounds| (run.low() <= zero as u32) & (zero as u32 <= run.high());
    let runs = ranks.iter().zip(lowers);
    let found =
        runs.fold(false, |found, (run, lower)| found | (holds_zero(run) & lower.is_reversed()));
    if found { Err(Invalid) } else { Ok(()) }
}

/// Finds the run that follows each in the reference, and gives the one that starts at rank 0.
///
/// If all of these are runs of this order, it is valid: they cover all n ranks, and as they hold
/// only n genes, they cover each once. `slot` gives the index in `by_start` for a run's lowest
/// rank.
#[inline(always)]
fn chain(
    ranks: &[Bounds],
    lowers: &[SignedPiece],
    genes: usize,
    by_start: &mut [SignedPiece],
    slot: impl Fn(usize) -> Option<usize>,
    uppers: &mut [SignedPiece],
) -> Option<SignedPiece> {
    for (run, &lower) in ranks.iter().zip(lowers) {
        *by_start.get_mut(slot(run.low() as usize)?)? = lower;
    }
    let starting_at = |rank| by_start.get(slot(rank)?).copied();
    for ((run, &lower), next) in ranks.iter().zip(lowers).zip(uppers) {
        let following = run.high() as usize + 1;
        *next = starting_at(following).or((following == genes).then_some(lower))?;
    }
    starting_at(0)
}

/// The pair that each run ends with. The reference's last run has none.
struct SplitPairs<'a> {
    queries: Queries<'a, Bounds>,
    runs: &'a [Bounds],
    lowers: &'a [SignedPiece],
    uppers: &'a [SignedPiece],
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
                let Self { mut queries, runs, lowers, uppers } = self;
                let (bounds, flags) = (&mut *bounds, &mut *flags);
                let by_start = lowers.chunks(BATCH).zip(uppers.chunks(BATCH));
                for (runs, (lowers, uppers)) in runs.chunks(BATCH).zip(by_start) {
                    let answers = queries.ask(lanes, lowers, uppers);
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
    fn old_pieces_stay_old_when_the_numbers_start_again() {
        let mut runs = Tiling::new(100, 10).unwrap();
        runs.next_number = SignedPiece::NUMBERS - 15;
        let first = runs.take_numbers(10);
        runs.by_start.fill(SignedPiece::new(first + 9, true));
        assert!(all_current(&runs.by_start, first));
        let first = runs.take_numbers(10);
        assert!(first == 1 && runs.by_start.iter().all(|&place| !all_current(&[place], first)));
    }
}
