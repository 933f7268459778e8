//! Looks for a lower quorum that gives clusters, by searching at it.

use std::ops::ControlFlow;

use super::find::{Task, find};
use super::findings::Findings;
use super::graph::Graph;
use super::progress::{Progress, STEPS_PER_REPORT};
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

/// `None` unless a fixed quorum gave no cluster. A lower one keeps more genes, which may come between
/// others, so nothing short of a search tells.
pub(super) fn advise(findings: &Findings, progress: &mut Progress<'_>) -> Result<Option<Advice>> {
    let (request, quorum) = (&findings.request, findings.request.quorum);
    if !findings.clusters.is_empty() || request.lineages.is_some() {
        return Ok(None);
    }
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
            (cancelled, reports_left) = (progress.report(), reports_left.saturating_sub(1));
            if cancelled.is_err() || reports_left == 0 {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        let (kept, quiet) = (&request.keep(lower)?, &mut Progress::new(&mut listener));
        let found = Graph::new(request, kept, quiet)
            .and_then(|graph| find(Task { request, quorum: lower, kept, graph: &graph }, quiet));
        cancelled?;
        match found {
            Ok((sets, _)) if sets.len() == 0 => tried = lower,
            Ok(_) => return Ok(Some(Advice::Lower(lower))),
            Err(error) if error.status() == Status::Stopped => break,
            Err(error) => return Err(error),
        }
    }
    Ok(Some(Advice::NoneDownTo(tried)))
}
