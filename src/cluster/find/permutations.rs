//! The paper's case: every genome has each gene once, on lines, and all must hold a cluster. The
//! clusters are then its maximal nested intervals, which LR-Search lists in linear time.

use super::Task;
use super::found::{Shelf, Whereabouts};
use super::paths::{Path, Paths};
use super::sets::Sets;
use crate::cluster::progress::Progress;
use crate::error::Result;
use crate::permutation::profile::Pair;
use crate::permutation::{Class, Search, Window};
use crate::system::memory::{collected, filled, with_capacity};

pub(super) fn search(
    task: Task<'_>,
    paths: &Paths,
    progress: &mut Progress<'_>,
) -> Result<Vec<Shelf>> {
    let (len, genomes, mut sets) = (paths.labels, task.quorum, Sets::new(task));
    if len < 2 {
        return Ok(Vec::new());
    }
    let reference = &paths.genes[..len];
    let mut cuts = collected((0..len as u32 - 1).map(|t| Pair { low: t, high: t + 1, flags: 0 }))?;
    let (mut search, mut order) = (Search::new(), with_capacity(len)?);
    let mut path_starts = filled(0, paths.labels)?;
    let by_genome = paths.paths.chunk_by(|one, next| one.slot == next.slot);
    for (index, (own, genes)) in by_genome.zip(paths.genes.chunks(len)).enumerate() {
        order.clear();
        order.extend(genes.iter().map(|&gene| gene as i32));
        search.add(&order)?;
        if own.len() > 1 {
            cut_between(paths, own, reference, &mut path_starts, &mut cuts);
        }
        progress.advance(len, (index, genomes))?;
    }
    search.tighten(&cuts)?;
    for interval in
        search.intervals(Class::MaximalNested, Window::new(0, sets.max_len() as u32)?)?
    {
        let genes = &reference[interval.start as usize..][..interval.len as usize];
        sets.report(genes.iter().copied(), genomes, &[], Whereabouts::default())?;
        progress.spend(genes.len())?;
    }
    Ok(sets.shelves)
}

/// Cuts each pair of the reference whose genes lie on two of one genome's paths.
fn cut_between(
    paths: &Paths,
    own: &[Path],
    reference: &[u32],
    path_starts: &mut [u32],
    cuts: &mut [Pair],
) {
    for path in own {
        paths.genes[path.range()].iter().for_each(|&gene| path_starts[gene as usize] = path.start);
    }
    for (cut, &[gene, next]) in cuts.iter_mut().zip(reference.array_windows()) {
        if path_starts[gene as usize] != path_starts[next as usize] {
            cut.high = Pair::CUT;
        }
    }
}
