//! The seven classes, each a small filter on the one sweep (Rusu, sections 5 and 6).

mod common;
mod conserved;
mod irreducible_common;
mod irreducible_conserved;
mod maximal_nested;
mod nested;
mod same_sign;

use super::Class;
use super::sweep::{Step, sweep};
use crate::error::Result;
use crate::permutation::profile::Profile;

/// Takes a class's intervals, by descending start and then descending end.
pub(super) trait Sink {
    /// Whether an empty slice means nothing to it, and so need not be reported.
    const IGNORES_EMPTY_SLICES: bool = false;

    /// The intervals from the step's start to each of `ends`, the top of R. A filter that reports
    /// slices reports one at every step, even if it is empty, unless the sink ignores those.
    fn report_slice(&mut self, step: &Step<'_>, ends: &[u32]) -> Result<()>;

    /// The one interval from `start` to `end`.
    fn report_one(&mut self, start: u32, end: u32) -> Result<()>;
}

/// Reports the common intervals to `sink`, and gives it back. Where no other class is ever wanted,
/// this spares compiling six more sweeps.
pub(super) fn search_common<S: Sink>(profile: &Profile, sink: S) -> Result<S> {
    Ok(sweep(profile, common::Common(sink))?.0)
}

/// Likewise for any class.
pub(super) fn search<S: Sink>(profile: &Profile, class: Class, sink: S) -> Result<S> {
    let genes = profile.genes();
    Ok(match class {
        Class::Common => search_common(profile, sink)?,
        Class::Nested => sweep(profile, nested::Nested::new(sink, genes)?)?.sink,
        Class::Conserved => sweep(profile, conserved::Conserved(sink))?.0,
        Class::IrreducibleCommon => {
            sweep(profile, irreducible_common::IrreducibleCommon::new(sink, genes)?)?.sink
        }
        Class::SameSign => sweep(profile, same_sign::SameSign(sink))?.0,
        Class::MaximalNested => {
            sweep(profile, maximal_nested::MaximalNested::new(sink, genes)?)?.sink
        }
        Class::IrreducibleConserved => {
            sweep(profile, irreducible_conserved::IrreducibleConserved(sink))?.0
        }
    })
}
