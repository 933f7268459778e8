//! The kernels: each validates one order and folds it into a profile.
//!
//! The tuned kernel picks one of three paths for each order:
//!
//! | path | taken when | work |
//! |---|---|---|
//! | [`tiny`] | the genes fit in a word's bits | a few operations a gene |
//! | [`runs`] | the order mostly follows the reference | a step for 32 genes, a query a run |
//! | [`scattered`] | neither holds | a lookup and a query a gene |
//!
//! The last two look genes up in the reference's table. A large reference defers that, so both have
//! a form for the first order that leaves it unwritten: `split_by_samples` and `fold_first`.

mod paper;
mod ranges;
mod runs;
mod scattered;
mod tiny;
mod verdict;

use self::runs::{Run, Splitter, Tiling, split_by_samples};
use self::scattered::Scattered;
use self::tiny::Tiny;
use self::verdict::{Invalid, Verdict};
use super::cache::CACHED_GENES;
use super::lanes::{self, Lanes, Portable};
use super::lookup::{Lookup, View};
use super::{Profile, Reference, diagnosis};
use crate::error::Result;

/// The code that folds orders into the profile. All kernels give the same profile.
#[non_exhaustive]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kernel {
    /// The fastest: with vector instructions, where this processor has them.
    #[default]
    Tuned,
    /// The tuned kernel as it runs on a processor without them.
    Portable,
    /// The paper's ComputeInf and ComputeSup, against which the others are tested.
    Paper,
}

/// A kernel with its scratch memory, for the orders of one reference and one profile.
#[derive(Default)]
pub(crate) struct KernelRunner {
    kernel: Kernel,
    tiny: Tiny,
    splitter: Option<Splitter>,
    tiling: Option<Tiling>,
    scattered: Option<Scattered>,
}

impl KernelRunner {
    pub(crate) fn new(kernel: Kernel) -> Self {
        Self { kernel, ..Self::default() }
    }

    pub(crate) fn kernel(&self) -> Kernel {
        self.kernel
    }

    /// Folds in `labels`, which is order number `order`, or leaves `profile` as it is.
    #[inline]
    pub(crate) fn fold(
        &mut self,
        reference: &Reference,
        profile: &mut Profile,
        order: u64,
        labels: &[i32],
    ) -> Result<()> {
        Reference::check_length(Some(reference), labels.len(), order)?;
        let verdict = match self.kernel {
            Kernel::Tuned => self.fold_fastest(reference, profile, labels),
            Kernel::Portable => self.fold_with(Portable, reference, profile, labels),
            Kernel::Paper => paper::fold(reference, profile, labels),
        };
        verdict?.map_err(|Invalid| diagnosis::first_fault(reference, order, labels))
    }

    #[inline]
    fn fold_fastest(
        &mut self,
        reference: &Reference,
        profile: &mut Profile,
        labels: &[i32],
    ) -> Result<Verdict> {
        if let Some(lanes) = lanes::best() {
            return self.fold_with(lanes, reference, profile, labels);
        }
        self.fold_with(Portable, reference, profile, labels)
    }

    #[inline]
    fn fold_with(
        &mut self,
        lanes: impl Lanes,
        reference: &Reference,
        profile: &mut Profile,
        labels: &[i32],
    ) -> Result<Verdict> {
        if self.tiny.fold_seen_labels(lanes, profile, labels) {
            return Ok(Ok(()));
        }
        self.choose_lookup(lanes, reference, profile, labels)
    }

    #[inline(never)]
    fn choose_lookup(
        &mut self,
        lanes: impl Lanes,
        reference: &Reference,
        profile: &mut Profile,
        labels: &[i32],
    ) -> Result<Verdict> {
        if reference.is_deferred() && profile.bounds.is_empty_list() {
            // This may be the only order, so it does without the reference's table if it can.
            if let Some(runs) = split_by_samples(lanes, reference, labels)? {
                return fold_runs(&mut self.tiling, lanes, &runs, reference, profile);
            }
            if let Some(verdict) = scattered::fold_first(lanes, reference, profile, labels)? {
                return Ok(verdict);
            }
        }
        match reference.view()? {
            View::Consecutive(lookup) => {
                self.choose_path(lanes, lookup, reference, profile, labels)
            }
            View::Direct(lookup) => self.choose_path(lanes, lookup, reference, profile, labels),
            View::Hashed(lookup) => self.choose_path(lanes, lookup, reference, profile, labels),
        }
    }

    #[inline]
    fn choose_path(
        &mut self,
        lanes: impl Lanes,
        lookup: impl Lookup,
        reference: &Reference,
        profile: &mut Profile,
        labels: &[i32],
    ) -> Result<Verdict> {
        let genes = labels.len();
        if genes <= tiny::MAX_GENES {
            return self.tiny.fold(lanes, lookup, profile, labels);
        }
        let splitter = made_once(&mut self.splitter, || Splitter::new(genes))?;
        splitter.consider_narrowing(reference)?;
        if let Some(runs) = splitter.split(lanes, lookup, labels) {
            return fold_runs(&mut self.tiling, lanes, runs, reference, profile);
        }
        if genes <= CACHED_GENES {
            let path = made_once(&mut self.scattered, || Scattered::new(genes))?;
            return Ok(path.fold(lanes, lookup, profile, labels));
        }
        // This is the peak of a search's memory, so nothing is kept through it or after it.
        (self.splitter, self.tiling) = (None, None);
        Ok(Scattered::new(genes)?.fold(lanes, lookup, profile, labels))
    }
}

#[inline]
fn fold_runs(
    tiling: &mut Option<Tiling>,
    lanes: impl Lanes,
    runs: &[Run],
    reference: &Reference,
    profile: &mut Profile,
) -> Result<Verdict> {
    // The room at least doubles when it grows, so that growing takes O(n) over all orders.
    let is_outgrown = tiling.take_if(|tiling| !tiling.has_room_for(runs.len())).is_some();
    let room = if is_outgrown { 2 * runs.len() } else { runs.len() };
    made_once(tiling, || Tiling::new(reference.genes(), room))?
        .fold(lanes, runs, reference, profile)
}

/// Scratch memory is allocated for the first order that needs it.
fn made_once<T>(scratch: &mut Option<T>, make: impl FnOnce() -> Result<T>) -> Result<&mut T> {
    match scratch {
        Some(scratch) => Ok(scratch),
        none => Ok(none.insert(make()?)),
    }
}
