//! Finds the maximal nested sets of genes.
//!
//! The genomes are reduced to `paths` of labels, in which `runs` of genes that never part shrink to
//! their two ends. One of three searches then gives the sets:
//!
//! - `permutations` is LR-Search, in linear time, where the input is the paper's case.
//! - `growth` grows each nested set a gene at a time, and follows only the genomes that are unusual
//!   there. It is the fastest at a high quorum, and gives up where it would not be.
//! - `levels` hashes every stretch, one size at a time. It bounds the worst case.

mod growth;
mod keys;
mod levels;
mod paths;
mod permutations;
mod runs;
mod sets;

use self::paths::Paths;
use self::runs::Runs;
pub(super) use self::sets::GeneSet;
use self::sets::Sets;
use super::options::ClusterOptions;
use super::progress::Progress;
use crate::cluster::prepare::lines::Barriers;
use crate::error::Result;
use crate::genome::Genome;

/// The clusters of the sizes that `options` asks for, in no particular order.
pub(super) fn search(
    genomes: &[Genome],
    barriers: Barriers<'_>,
    quorum: usize,
    options: &ClusterOptions,
    progress: &mut Progress<'_>,
) -> Result<Vec<GeneSet>> {
    let mut paths = Paths::new(genomes, barriers, progress)?;
    let runs = Runs::shrink(&mut paths)?;
    if barriers.kept.has_doubled {
        paths.find_repeats()?;
    }
    let mut sets = Sets::new(&runs, quorum, options.window)?;
    if options.plain {
        levels::search(&paths, &mut sets, progress)?;
    } else if quorum == genomes.len() && paths.are_permutations() {
        permutations::search(&paths, &mut sets, progress)?;
    } else if growth::search(&paths, &mut sets, progress)?.is_break() {
        sets.found.clear();
        levels::search(&paths, &mut sets, progress)?;
    }
    Ok(sets.found)
}
