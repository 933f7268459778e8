//! One cluster of a list: its genes, its places, and how each genome stands to it.

use std::ffi::{c_char, c_int, c_void};
use std::mem::MaybeUninit;
use std::ops::ControlFlow;

use crate::cluster::{Arrangement, Cluster, ClusterList, Place};
use crate::error::{Result, error};
use crate::ffi::boundary::{call, call_stoppable};
use crate::ffi::growable::{Growable, growable, write_sized};
use crate::ffi::naming::{lrsearch_gene_t, lrsearch_member_t, member, sign};
use crate::ffi::pointers::{buffer, fill, fill_counted, lend, required};
use crate::ffi::types::lrsearch_status_t;

/// A cluster. To get one by index, set struct_size; the library writes the rest.
#[repr(C)]
pub struct lrsearch_cluster_t {
    /// sizeof(lrsearch_cluster_t).
    pub struct_size: usize,
    /// Its index in the list.
    pub index: usize,
    /// The number of its distinct genes.
    pub size: usize,
    /// The number of genomes that hold it.
    pub support: usize,
    /// The number of its places. A genome may have several.
    pub place_count: usize,
    /// The number of its arrangements.
    pub arrangement_count: usize,
    /// The number of genes in the commonest of those, arrangement 0. Copies make it more than size.
    pub len: usize,
    /// 1 if it is redundant, or else 0.
    pub is_redundant: usize,
    /// The lower median of the dropped genes that its places pass over.
    pub skipped: usize,
    /// The number of genomes that do not hold it, but are near: see lrsearch_clusters_chains.
    pub near_count: usize,
    /// With any_quorum, the number of lineages that hold it. Otherwise 0.
    pub lineage_count: usize,
    /// With any_quorum, about the number of breaks that an ordinary stretch of its size would have
    /// suffered in the history that separates its holders. It ranks clusters, and is no p-value.
    /// Otherwise 0.
    pub score: f64,
}
growable!(lrsearch_cluster_t, first released up to is_redundant);

/// A signed order of a cluster's places. A reversal, or a rotation of a whole circle, is no other.
/// Set struct_size; the library writes the rest.
#[repr(C)]
pub struct lrsearch_arrangement_t {
    /// sizeof(lrsearch_arrangement_t).
    pub struct_size: usize,
    /// The number of its genes, copies included.
    pub len: usize,
    /// The number of places that have it.
    pub place_count: usize,
    /// The number of genomes with such a place.
    pub genome_count: usize,
    /// 1 if each such place is a whole circle, or else 0.
    pub is_circle: usize,
}
growable!(lrsearch_arrangement_t, first released up to is_circle);

/// A longest stretch of a cluster's genes in one genome. Set struct_size; the library writes the
/// rest.
#[repr(C)]
pub struct lrsearch_place_t {
    /// sizeof(lrsearch_place_t).
    pub struct_size: usize,
    /// The index of its genome.
    pub genome: usize,
    /// The name of its chromosome.
    pub chromosome: *const c_char,
    /// The index of its first gene among all genes of the chromosome, dropped ones included.
    pub first_index: usize,
    /// The index of its last. It is below first_index if the place crosses a circle's origin.
    pub last_index: usize,
    /// The number of its genes, without the dropped ones between them.
    pub len: usize,
    /// The index of its arrangement.
    pub arrangement: usize,
    /// The first base of its first gene, from 0.
    pub start: u64,
    /// One past the last base of any of its genes. It is below start across a circle's origin.
    pub end: u64,
    /// 1 if the input had coordinates. Otherwise this, start and end are 0.
    pub has_bases: i32,
    /// 1 if the genome is written the same way round as the arrangement, or else -1.
    pub direction: i32,
    /// The number of dropped genes that it passes over. A whole circle passes over all of them.
    pub skipped: usize,
}
growable!(lrsearch_place_t, first released up to direction);

/// Takes one cluster, which lasts until it returns. Non-zero stops the run. Every field is filled,
/// but struct_size is that of release 0.2.0, so that it holds for any program's copy.
pub type lrsearch_cluster_callback_t =
    Option<unsafe extern "C" fn(user: *mut c_void, cluster: *const lrsearch_cluster_t) -> c_int>;

/// `name` is the parameter, and `count` the number of such things.
pub(super) fn in_range<T>(found: Option<T>, name: &str, index: usize, count: usize) -> Result<T> {
    found.ok_or_else(|| error!(BadArgument, "{name} is {index}, but must be below {count}"))
}

pub(super) fn cluster_at(
    clusters: Option<&ClusterList>,
    index: usize,
) -> Result<(&ClusterList, Cluster<'_>)> {
    let list = required(clusters, "clusters")?;
    Ok((list, in_range(list.get(index), "cluster", index, list.len())?))
}

fn arrangement_at(cluster: Cluster<'_>, index: usize) -> Result<Arrangement<'_>> {
    in_range(cluster.arrangement(index), "arrangement", index, cluster.arrangements().len())
}

fn place_at(cluster: Cluster<'_>, index: usize) -> Result<Place<'_>> {
    in_range(cluster.place(index), "place", index, cluster.places().len())
}

fn described(cluster: Cluster<'_>, struct_size: usize) -> lrsearch_cluster_t {
    lrsearch_cluster_t {
        struct_size,
        index: cluster.index(),
        size: cluster.size(),
        support: cluster.support(),
        place_count: cluster.places().len(),
        arrangement_count: cluster.arrangements().len(),
        len: cluster.genes().len(),
        is_redundant: cluster.is_redundant().into(),
        skipped: cluster.skipped(),
        near_count: cluster.near(),
        lineage_count: cluster.lineages().unwrap_or(0),
        score: cluster.score().unwrap_or(0.0),
    }
}

/// # Reading clusters
///
/// Calls emit for each cluster, best first. user may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_clusters_run(
    clusters: Option<&ClusterList>,
    emit: lrsearch_cluster_callback_t,
    user: *mut c_void,
) -> lrsearch_status_t {
    call_stoppable(|| {
        let (list, emit) = (required(clusters, "clusters")?, required(emit, "emit")?);
        let stops = |cluster| {
            // A caller may copy the struct into one of an older release, and pass that back.
            let cluster = described(cluster, lrsearch_cluster_t::FIRST_SIZE);
            // SAFETY: by the header's rules.
            unsafe { emit(user, &cluster) != 0 }
        };
        Ok(if list.iter().any(stops) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    })
}

/// The number of clusters in the list.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_clusters_count(clusters: Option<&ClusterList>) -> usize {
    clusters.map_or(0, ClusterList::len)
}

/// The cluster of that index.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_clusters_get(
    clusters: Option<&ClusterList>,
    cluster: usize,
    out: *mut lrsearch_cluster_t,
) -> lrsearch_status_t {
    // SAFETY: by the header's rules.
    call(|| unsafe {
        write_sized(out, "out", |size| Ok(described(cluster_at(clusters, cluster)?.1, size)))
    })
}

/// An arrangement of a cluster. The commonest come first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_clusters_arrangement(
    clusters: Option<&ClusterList>,
    cluster: usize,
    arrangement: usize,
    out: *mut lrsearch_arrangement_t,
) -> lrsearch_status_t {
    let make = |struct_size| {
        let found = arrangement_at(cluster_at(clusters, cluster)?.1, arrangement)?;
        Ok(lrsearch_arrangement_t {
            struct_size,
            len: found.genes().len(),
            place_count: found.places(),
            genome_count: found.genomes(),
            is_circle: found.is_circle().into(),
        })
    };
    // SAFETY: by the header's rules.
    call(|| unsafe { write_sized(out, "out", make) })
}

/// Writes the genes of an arrangement, turned so that most are forward. capacity is at least its len.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_clusters_genes(
    clusters: Option<&ClusterList>,
    cluster: usize,
    arrangement: usize,
    genes: *mut lrsearch_gene_t,
    capacity: usize,
) -> lrsearch_status_t {
    call(|| {
        let (list, cluster) = cluster_at(clusters, cluster)?;
        let found = arrangement_at(cluster, arrangement)?.genes();
        let named = found.map(|gene| lrsearch_gene_t {
            name: list.gene_text(gene).as_c_ptr(),
            strand: sign(gene.strand()),
        });
        // SAFETY: by the header's rules.
        fill(unsafe { buffer(genes, capacity, "genes") }?, named, "genes").map(drop)
    })
}

/// Writes the indices of the genomes that hold a cluster, ascending. capacity is at least its support.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_clusters_holders(
    clusters: Option<&ClusterList>,
    cluster: usize,
    genomes: *mut usize,
    capacity: usize,
) -> lrsearch_status_t {
    call(|| {
        let holders = cluster_at(clusters, cluster)?.1.holders();
        // SAFETY: by the header's rules.
        fill_counted(unsafe { buffer(genomes, capacity, "genomes") }?, holders, "genomes").map(drop)
    })
}

/// A place of a cluster. They come by genome, and then by position.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_clusters_place(
    clusters: Option<&ClusterList>,
    cluster: usize,
    place: usize,
    out: *mut lrsearch_place_t,
) -> lrsearch_status_t {
    let make = |struct_size| {
        let found = place_at(cluster_at(clusters, cluster)?.1, place)?;
        let (chromosome, (first, last), bases) = (found.chromosome(), found.ends(), found.bases());
        Ok(lrsearch_place_t {
            struct_size,
            genome: found.genome_index(),
            chromosome: lend(Some(&chromosome.name)),
            first_index: first - chromosome.genes.start,
            last_index: last - chromosome.genes.start,
            len: found.indices().count(),
            arrangement: found.arrangement(),
            start: bases.map_or(0, |bases| bases.start),
            end: bases.map_or(0, |bases| bases.end),
            has_bases: bases.is_some().into(),
            direction: sign(found.direction()),
            skipped: found.skipped(),
        })
    };
    // SAFETY: by the header's rules.
    call(|| unsafe { write_sized(out, "out", make) })
}

/// Writes the genes of a place as its genome is written, with their ids and products. capacity is at
/// least its len.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_clusters_members(
    clusters: Option<&ClusterList>,
    cluster: usize,
    place: usize,
    members: *mut lrsearch_member_t,
    capacity: usize,
) -> lrsearch_status_t {
    call(|| {
        let (list, cluster) = cluster_at(clusters, cluster)?;
        let place = place_at(cluster, place)?;
        let (genome, chromosome) = (place.genome(), place.chromosome());
        let found = place
            .indices()
            .map(|index| member(genome, chromosome, index, list.gene_text(genome.genes()[index])));
        // SAFETY: by the header's rules.
        fill_counted(unsafe { buffer(members, capacity, "members") }?, found, "members").map(drop)
    })
}

/// Writes a value of enum lrsearch_standing: whether a genome holds a cluster, or else why not.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_clusters_standing(
    clusters: Option<&ClusterList>,
    cluster: usize,
    genome: usize,
    out: Option<&mut MaybeUninit<u32>>,
) -> lrsearch_status_t {
    call(|| {
        let (cluster, out) = (cluster_at(clusters, cluster)?.1, required(out, "out")?);
        out.write(cluster.standing(genome)? as u32);
        Ok(())
    })
}

/// Writes the names of a cluster's genes that a genome lacks, and their number. A capacity of the
/// cluster's size is always enough.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_clusters_missing(
    clusters: Option<&ClusterList>,
    cluster: usize,
    genome: usize,
    names: *mut *const c_char,
    capacity: usize,
    written: Option<&mut MaybeUninit<usize>>,
) -> lrsearch_status_t {
    call(|| {
        let ((list, cluster), written) =
            (cluster_at(clusters, cluster)?, required(written, "written")?);
        let missing = cluster.missing(genome)?.map(|gene| list.gene_text(gene).as_c_ptr());
        // SAFETY: by the header's rules.
        written.write(fill_counted(
            unsafe { buffer(names, capacity, "names") }?,
            missing,
            "names",
        )?);
        Ok(())
    })
}
