//! The lineages of a list's genomes.

use std::mem::MaybeUninit;

use crate::cluster::{ClusterList, MAX_LINEAGE_GENOMES};
use crate::ffi::boundary::call;
use crate::ffi::documents::{hand_out_document, lrsearch_document_t};
use crate::ffi::pointers::{buffer, fill, required};
use crate::ffi::types::lrsearch_status_t;
use crate::write::lineage_newick;

/// # Lineages
///
/// Writes the lineage of each genome, from 0. capacity is at least the number of genomes.
///
/// The distance of two genomes is 0 if the same genes are neighbours in both, and about 1000 after
/// one break for each such pair. The links are the edges of a minimum spanning tree over those
/// distances. Links above 693 are cut, and so are the nine longest, unless they are 0. What stays
/// joined is a lineage.
///
/// With a fixed quorum they play no part in the clusters, and the first call that needs them works
/// them out. That takes time in the square of the number of genomes, and more than 50,000 genomes
/// give LRSEARCH_TOO_LARGE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_clusters_lineages(
    clusters: Option<&ClusterList>,
    lineages: *mut usize,
    capacity: usize,
) -> lrsearch_status_t {
    const { assert!(MAX_LINEAGE_GENOMES == 50_000, "the comment above states the limit") };
    call(|| {
        let list = required(clusters, "clusters")?;
        // SAFETY: by the header's rules.
        let (out, found) = (unsafe { buffer(lineages, capacity, "lineages") }?, list.lineages()?);
        let of = |genome| found.of(genome).expect("each genome has a lineage");
        fill(out, (0..list.genomes().len()).map(of), "lineages").map(drop)
    })
}

/// The tree of links as Newick, with genomes for leaves. Links of one length that meet are one node.
/// The path between two leaves is as long as the link that joins them.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_clusters_newick(
    clusters: Option<&ClusterList>,
    out: Option<&mut MaybeUninit<Box<lrsearch_document_t>>>,
) -> lrsearch_status_t {
    call(|| {
        let list = required(clusters, "clusters")?;
        list.lineages()?;
        hand_out_document(out, |to| lineage_newick(to, list))
    })
}
