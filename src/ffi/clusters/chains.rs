//! The chains of the genomes that are near a cluster.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::reading::{cluster_at, in_range};
use crate::cluster::{Chain, ClusterList};
use crate::error::Result;
use crate::ffi::boundary::call;
use crate::ffi::growable::{growable, write_sized};
use crate::ffi::naming::{lrsearch_member_t, member};
use crate::ffi::pointers::{hand_out, lend, required};
use crate::ffi::types::lrsearch_status_t;
use crate::system::memory::{collected, try_collected};

/// The chains of one cluster. The text that they point to belongs to its list.
pub struct lrsearch_chains_t(Vec<OwnedChain>);

/// `chain` points into the two vectors, which never change.
struct OwnedChain {
    chain: lrsearch_chain_t,
    _members: Vec<lrsearch_member_t>,
    _missing: Vec<*const c_char>,
}

/// Where a genome nearly holds a cluster. Set struct_size; the library writes the rest. The arrays
/// belong to the lrsearch_chains_t.
#[repr(C)]
pub struct lrsearch_chain_t {
    /// sizeof(lrsearch_chain_t).
    pub struct_size: usize,
    /// The index of its genome.
    pub genome: usize,
    /// The name of its chromosome.
    pub chromosome: *const c_char,
    /// Its copies of the cluster's genes, as the genome is written.
    pub members: *const lrsearch_member_t,
    /// Their number.
    pub len: usize,
    /// The names of the cluster's genes that it lacks. The genome may have them elsewhere.
    pub missing: *const *const c_char,
    /// Their number, which may be 0.
    pub missing_count: usize,
    /// The number of other genes between its first and its last, dropped or kept.
    pub skipped: usize,
    /// The first base of its first gene, from 0.
    pub start: u64,
    /// One past the last base of any of its members. It is below start across a circle's origin.
    pub end: u64,
    /// 1 if the input had coordinates. Otherwise this, start and end are 0.
    pub has_bases: usize,
}
growable!(lrsearch_chain_t, first released up to has_bases);

impl OwnedChain {
    fn new(list: &ClusterList, found: Chain<'_>) -> Result<Self> {
        let (genome, chromosome, bases) = (found.genome(), found.chromosome(), found.bases());
        let members = try_collected(found.indices().map(|index| {
            Ok(member(genome, chromosome, index, list.gene_text(genome.genes()[index])))
        }))?;
        let missing =
            collected(found.missing()?.into_iter().map(|gene| list.gene_text(gene).as_c_ptr()))?;
        let chain = lrsearch_chain_t {
            struct_size: 0,
            genome: found.genome_index(),
            chromosome: lend(Some(&chromosome.name)),
            members: members.as_ptr(),
            len: members.len(),
            missing: missing.as_ptr(),
            missing_count: missing.len(),
            skipped: found.skipped(),
            start: bases.map_or(0, |bases| bases.start),
            end: bases.map_or(0, |bases| bases.end),
            has_bases: bases.is_some().into(),
        };
        Ok(Self { chain, _members: members, _missing: missing })
    }
}

/// # Genomes that nearly hold a cluster
///
/// Finds the chains of the genomes that are near a cluster, by genome and then by position. A genome
/// may have several.
///
/// A chain is a run of copies of the cluster's genes along a chromosome, on any strands, with at most
/// three other genes between one and the next. A genome that does not hold the cluster is near if one
/// chain has at least three of its genes, and at least three quarters. Only such chains are given.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_clusters_chains(
    clusters: Option<&ClusterList>,
    cluster: usize,
    out: Option<&mut MaybeUninit<Box<lrsearch_chains_t>>>,
) -> lrsearch_status_t {
    call(|| {
        let (list, cluster) = cluster_at(clusters, cluster)?;
        hand_out(out, || {
            let chains = cluster.chains()?.into_iter().map(|found| OwnedChain::new(list, found));
            try_collected(chains).map(lrsearch_chains_t)
        })
    })
}

/// The number of chains.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_chains_count(chains: Option<&lrsearch_chains_t>) -> usize {
    chains.map_or(0, |chains| chains.0.len())
}

/// The chain of that index.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_chains_get(
    chains: Option<&lrsearch_chains_t>,
    chain: usize,
    out: *mut lrsearch_chain_t,
) -> lrsearch_status_t {
    let make = |struct_size| {
        let all = &required(chains, "chains")?.0;
        let found = in_range(all.get(chain), "chain", chain, all.len())?;
        Ok(lrsearch_chain_t { struct_size, ..found.chain })
    };
    // SAFETY: by the header's rules.
    call(|| unsafe { write_sized(out, "out", make) })
}

/// Frees chains.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_chains_free(chains: Option<Box<lrsearch_chains_t>>) {
    drop(chains);
}
