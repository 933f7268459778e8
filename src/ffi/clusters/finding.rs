//! Finding clusters, and what holds for the whole list.

use std::ffi::{c_char, c_int, c_void};
use std::mem::MaybeUninit;

use crate::cluster::{ClusterList, ClusterOptions, MaxGap, Quorum};
use crate::error::{Result, refuse};
use crate::ffi::boundary::call;
use crate::ffi::growable::{growable, read_sized};
use crate::ffi::naming::{dropped_gene, lrsearch_dropped_t};
use crate::ffi::options::{lrsearch_options_t, with_options};
use crate::ffi::pointers::{hand_out, lend, required};
use crate::ffi::progress::{listener, lrsearch_progress_t};
use crate::ffi::types::lrsearch_status_t;
use crate::genome::GenomeSet;
use crate::permutation::Window;

/// Which clusters to find. NULL, or zero in every field but the first, gives the defaults.
#[repr(C)]
pub struct lrsearch_cluster_options_t {
    /// sizeof(lrsearch_cluster_options_t).
    pub struct_size: usize,
    /// How many genomes must hold a cluster, from 2. With this, quorum_percent and any_quorum 0, all
    /// must.
    pub quorum: usize,
    /// Or the share of them, up to 100. It is rounded up, to at least 2 genomes.
    pub quorum_percent: f64,
    /// The fewest distinct genes; 0 is no bound.
    pub min_len: u32,
    /// The most; 0 is no bound. It also bounds the work.
    pub max_len: u32,
    /// A gene is dropped if some genome has more copies than this; 0 is no bound.
    pub max_copies: u32,
    /// LRSEARCH_CLUSTERS_SAME_STRAND and LRSEARCH_CLUSTERS_REDUNDANT, ORed together.
    pub flags: u32,
    /// 1 for every quorum at once, in place of a quorum; or else 0.
    pub any_quorum: usize,
    /// 1 if max_gap is given, or else 0. Without it, a stretch passes over no dropped gene with
    /// LRSEARCH_UNSHARED_BREAK, or else at most 3 in a row with any_quorum, or else any number.
    pub has_max_gap: u32,
    /// A stretch passes over at most this many dropped genes in a row; or LRSEARCH_UNBOUNDED.
    pub max_gap: u32,
}
growable!(lrsearch_cluster_options_t, first released up to flags);

/// In lrsearch_cluster_options_t.flags: the genes of a stretch lie on one strand.
pub const LRSEARCH_CLUSTERS_SAME_STRAND: u32 = 1;

/// In lrsearch_cluster_options_t.flags: the redundant clusters are listed too, after the others.
pub const LRSEARCH_CLUSTERS_REDUNDANT: u32 = 2;

/// As a max_gap: a stretch may pass over any number of dropped genes.
pub const LRSEARCH_UNBOUNDED: u32 = 4294967295;

fn quorum_of(given: &lrsearch_cluster_options_t) -> Result<Quorum> {
    Ok(match (given.quorum, given.quorum_percent, given.any_quorum) {
        (0, 0.0, 0) => Quorum::All,
        (0, share, 0) => Quorum::Percent(share),
        (count, 0.0, 0) => Quorum::Genomes(count),
        (0, 0.0, 1) => Quorum::Any,
        (_, _, 0) => refuse!(BadArgument, "wanted->quorum and wanted->quorum_percent are both set"),
        (_, _, 1) => refuse!(BadArgument, "wanted->any_quorum and a fixed quorum are both set"),
        (_, _, value) => refuse!(BadArgument, "wanted->any_quorum is {value}, but must be 0 or 1"),
    })
}

fn max_gap_of(given: &lrsearch_cluster_options_t) -> Result<MaxGap> {
    Ok(match (given.has_max_gap, given.max_gap) {
        (0, 0) => MaxGap::Default,
        (1, LRSEARCH_UNBOUNDED) => MaxGap::Unbounded,
        (1, most) => MaxGap::Genes(most),
        (value, _) => {
            refuse!(BadArgument, "wanted->has_max_gap is {value}, but must be 1 for a max_gap")
        }
    })
}

fn cluster_options_of(given: lrsearch_cluster_options_t) -> Result<ClusterOptions> {
    if given.flags & !(LRSEARCH_CLUSTERS_SAME_STRAND | LRSEARCH_CLUSTERS_REDUNDANT) != 0 {
        refuse!(
            BadArgument,
            "wanted->flags is {}, which has a flag unknown to this release",
            given.flags
        );
    }
    Ok(ClusterOptions {
        quorum: quorum_of(&given)?,
        max_gap: max_gap_of(&given)?,
        max_copies: given.max_copies,
        same_strand: given.flags & LRSEARCH_CLUSTERS_SAME_STRAND != 0,
        window: Window::new(given.min_len, given.max_len)?,
        redundant: given.flags & LRSEARCH_CLUSTERS_REDUNDANT != 0,
        ..ClusterOptions::default()
    })
}

/// # Finding clusters
///
/// Finds the gene clusters that a quorum of genomes holds. Genes may be missing or doubled, and
/// circles stay closed, so options takes no reference and no anchor.
///
/// A gene is kept if a quorum of genomes has it. A genome holds a set of genes if some stretch of
/// its kept genes has exactly those, in any order. A set that a quorum holds is nested if it has two
/// genes, or if a stretch of a nested set becomes it by taking in the next gene. A cluster is a
/// nested set that no such step makes into a larger one.
///
/// Clusters are ranked by size times support. One is redundant if more than half of the gene copies
/// in its places lie in places of better ones that are not.
///
/// With any_quorum, close relatives count once: see lrsearch_clusters_lineages. The quorum is then
/// two lineages, and a lineage has a gene or holds a set if any of its genomes does. A nested set is
/// a cluster unless a step makes it a larger one that all its lineages hold. Clusters are ranked by
/// score first, and one is redundant if the rule above is met in more than half of its lineages.
///
/// No cluster is a success. A cancelled call gives LRSEARCH_STOPPED and no list. options, wanted,
/// progress and user may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_clusters_new(
    genomes: Option<&GenomeSet>,
    options: *const lrsearch_options_t,
    wanted: *const lrsearch_cluster_options_t,
    progress: lrsearch_progress_t,
    user: *mut c_void,
    out: Option<&mut MaybeUninit<Box<ClusterList>>>,
) -> lrsearch_status_t {
    // SAFETY: by the header's rules.
    call(|| unsafe {
        let genomes = required(genomes, "genomes")?;
        let wanted = read_sized(wanted, "wanted")?
            .map_or(Ok(ClusterOptions::default()), cluster_options_of)?;
        hand_out(out, || {
            with_options(options, |options| {
                ClusterList::new(genomes, options, &wanted, listener(progress, user))
            })
        })
    })
}

/// 1 if the list was made with any_quorum, so that its clusters have scores; or else 0.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_clusters_has_scores(clusters: Option<&ClusterList>) -> c_int {
    clusters.is_some_and(ClusterList::has_scores).into()
}

/// The most dropped genes in a row that a stretch could pass over; or LRSEARCH_UNBOUNDED.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_clusters_max_gap(clusters: Option<&ClusterList>) -> u32 {
    clusters.map_or(0, |list| list.max_gap().unwrap_or(LRSEARCH_UNBOUNDED))
}

/// The quorum, as a number of genomes; or with any_quorum 2, a number of lineages.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_clusters_quorum(clusters: Option<&ClusterList>) -> usize {
    clusters.map_or(0, ClusterList::quorum)
}

/// If there is no cluster: a lower quorum at which the same options give some. Otherwise, or if none
/// was found, 0.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_clusters_lower_quorum(clusters: Option<&ClusterList>) -> usize {
    clusters.and_then(ClusterList::lower_quorum).unwrap_or(0)
}

/// The number of genomes that were chosen.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_clusters_genome_count(clusters: Option<&ClusterList>) -> usize {
    clusters.map_or(0, |list| list.genomes().len())
}

/// The name of the genome of that index; NULL past the last.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_clusters_genome_name(
    clusters: Option<&ClusterList>,
    genome: usize,
) -> *const c_char {
    lend(clusters.and_then(|list| list.genomes().get(genome)).map(|genome| &genome.name))
}

/// The number of genes that were not kept.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_clusters_dropped_count(clusters: Option<&ClusterList>) -> usize {
    clusters.map_or(0, |list| list.dropped().len())
}

/// One of those genes.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_clusters_dropped(
    clusters: Option<&ClusterList>,
    index: usize,
    out: Option<&mut MaybeUninit<lrsearch_dropped_t>>,
) -> lrsearch_status_t {
    call(|| {
        let (list, out) = (required(clusters, "clusters")?, required(out, "out")?);
        out.write(dropped_gene(list.dropped_at(index), index, list.dropped().len())?);
        Ok(())
    })
}

/// The warnings of the set of genomes, then those of choosing among them; NULL past the last.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_clusters_warning(
    clusters: Option<&ClusterList>,
    index: usize,
) -> *const c_char {
    lend(clusters.and_then(|list| list.warning_texts().get(index)))
}

/// A few lines for people on what was kept and found, and what to try next. The wording may change.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_clusters_summary(clusters: Option<&ClusterList>) -> *const c_char {
    lend(clusters.map(|list| &list.summary))
}

/// Frees a list of clusters.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_clusters_free(clusters: Option<Box<ClusterList>>) {
    drop(clusters);
}
