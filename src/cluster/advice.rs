//! Looks for a lower quorum that gives clusters, by searching at it.

use std::ops::ControlFlow;

use super::progress::{Progress, STEPS_PER_REPORT};
use crate::cluster::prepare::request::Request;
use crate::error::{Result, Status};

/// The shares that are tried, after one genome fewer. They leave no gap among 20 genomes.
const PERCENTS: [usize; 22] =
    [99, 95, 90, 85, 80, 75, 70, 65, 60, 55, 50, 45, 40, 35, 30, 25, 20, 15, 10, 5, 1, 0];

/// All tries together stop after this many steps for each gene copy, and some seconds' worth more.
const STEPS_PER_COPY: usize = 64;
const SPARE_STEPS: usize = 1 << 27;

#[derive(Clone, Copy)]
pub(super) enum Advice {
    /// This quorum gives clusters.
    Lower(usize),
    /// No quorum that was tried gives any. This is the least of them.
    NoneDownTo(usize),
}

/// `request` gives no cluster at `quorum`. A lower one keeps more genes, which may part others, so
/// nothing short of a search tells.
pub(super) fn advise(
    request: &Request,
    quorum: usize,
    progress: &mut Progress<'_>,
) -> Result<Advice> {
    let mut reports_left =
        (STEPS_PER_COPY * request.numbering.len() + SPARE_STEPS) / STEPS_PER_REPORT;
    let shares = PERCENTS.map(|percent| (request.genomes().len() * percent).div_ceil(100));
    let mut tried = quorum;
    for lower in [quorum - 1].into_iter().chain(shares).map(|lower| lower.max(2)) {
        if lower >= tried {
            continue;
        }
        let mut cancelled = Ok(());
        let mut listener = |_, _| {
            (cancelled, reports_left) = (progress.report(0), reports_left.saturating_sub(1));
            if cancelled.is_err() || reports_left == 0 {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        let found = request.search(&request.keep(lower)?, lower, &mut Progress::new(&mut listener));
        cancelled?;
        match found {
            Ok(sets) if sets.is_empty() => tried = lower,
            Ok(_) => return Ok(Advice::Lower(lower)),
            Err(error) if error.status() == Status::Stopped => break,
            Err(error) => return Err(error),
        }
    }
    Ok(Advice::NoneDownTo(tried))
}
