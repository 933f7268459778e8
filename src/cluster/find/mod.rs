//! Finds the sets of genes that are clusters. docs/cluster-search.md has the method, with the
//! reason why each speed-up keeps the answer.
//!
//! - `levels` is the plain search. It hashes every stretch, one size at a time, and bounds the worst case.
//! - `growth` grows each nested set a gene at a time, on the graph. It gives up where it would cost more.
//! - `permutations` is LR-Search, in linear time, where the input is the paper's case.
//!
//! Each reports to `sets`, and `found` stores and sorts what they report.

mod found;
mod growth;
mod levels;
mod paths;
mod permutations;
mod sets;

use self::found::Shelf;
pub(super) use self::found::{Found, Whereabouts};
use self::paths::Paths;
pub(super) use self::sets::GeneSet;
use super::graph::Graph;
use super::prepare::kept::Kept;
use super::prepare::request::Request;
use super::progress::Progress;
use crate::error::Result;
use crate::genome::{Genome, Topology};

/// What is searched, and for what.
#[derive(Clone, Copy)]
pub(super) struct Task<'a> {
    pub(super) request: &'a Request,
    /// In voters. It is below the request's when advice is sought.
    pub(super) quorum: usize,
    /// For that quorum.
    pub(super) kept: &'a Kept,
    /// Of those genes.
    pub(super) graph: &'a Graph,
}

/// The search that gave an answer.
#[derive(Clone, Copy, Debug)]
pub(super) enum Method {
    Levels,
    Growth,
    Permutations,
}

/// The clusters of the sizes that were asked for, the best first.
pub(super) fn find(task: Task<'_>, progress: &mut Progress<'_>) -> Result<(Found, Method)> {
    let (shelves, method) = search(task, progress)?;
    Ok((Found::new(shelves)?, method))
}

fn search(task: Task<'_>, progress: &mut Progress<'_>) -> Result<(Vec<Shelf>, Method)> {
    let is_plain = task.request.options.plain;
    if !is_plain && is_the_papers_case(task) {
        let paths = progress.part(0.0..0.5, |progress| Paths::new(task, progress))?;
        let sets =
            progress.part(0.5..1.0, |progress| permutations::search(task, &paths, progress))?;
        return Ok((sets, Method::Permutations));
    }
    if !is_plain && let Some(sets) = growth::search(task, progress)? {
        return Ok((sets, Method::Growth));
    }
    progress.restart();
    let paths = progress.part(0.0..0.0, |progress| Paths::new(task, progress))?;
    Ok((levels::search(task, &paths, progress)?, Method::Levels))
}

/// Every genome has each kept gene once, on lines, and all must hold a cluster.
fn is_the_papers_case(Task { request, quorum, graph, .. }: Task<'_>) -> bool {
    let is_linear = |genome: &Genome| {
        genome.chromosomes().iter().all(|each| each.topology() == Topology::Linear)
    };
    request.lineages.is_none()
        && quorum == request.genomes().len()
        && !graph.genes.has_doubled
        && request.genomes().iter().all(is_linear)
}
