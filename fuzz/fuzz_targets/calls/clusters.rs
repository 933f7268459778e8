//! Clusters through the C calls, shadowed by the plain search; and documents.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::ops::ControlFlow;
use std::ptr::{from_mut, null, null_mut};

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use lrsearch::{ClusterList, ClusterOptions, GenomeSet, MaxGap, Quorum, Window};

use super::details::call_details;
use super::{Handle, Options, succeeded};

/// Room for any struct that starts with its size.
pub type Roomy = [usize; 16];
pub const ROOMY: Roomy = [size_of::<Roomy>(); 16];

#[repr(C)]
struct Wanted(usize, usize, f64, u32, u32, u32, u32, usize, u32, u32);

type Emit = extern "C" fn(*mut c_void, &[usize; 8]) -> c_int;

unsafe extern "C" {
    fn lrsearch_clusters_new(
        genomes: Handle,
        options: *const Options,
        wanted: &Wanted,
        progress: *const c_void,
        user: *mut c_void,
        out: *mut Handle,
    ) -> u32;
    fn lrsearch_clusters_run(clusters: Handle, emit: Emit, user: *mut c_void) -> u32;
    fn lrsearch_clusters_get(clusters: Handle, cluster: usize, out: &mut Roomy) -> u32;
    fn lrsearch_clusters_arrangement(
        clusters: Handle,
        cluster: usize,
        index: usize,
        out: &mut Roomy,
    ) -> u32;
    fn lrsearch_clusters_place(
        clusters: Handle,
        cluster: usize,
        index: usize,
        out: &mut Roomy,
    ) -> u32;
    fn lrsearch_clusters_genes(
        clusters: Handle,
        cluster: usize,
        index: usize,
        out: *mut Roomy,
        room: usize,
    ) -> u32;
    fn lrsearch_clusters_members(
        clusters: Handle,
        cluster: usize,
        index: usize,
        out: *mut Roomy,
        room: usize,
    ) -> u32;
    fn lrsearch_clusters_holders(
        clusters: Handle,
        cluster: usize,
        out: *mut Roomy,
        room: usize,
    ) -> u32;
    fn lrsearch_clusters_standing(
        clusters: Handle,
        cluster: usize,
        genome: usize,
        out: &mut u32,
    ) -> u32;
    fn lrsearch_clusters_missing(
        clusters: Handle,
        cluster: usize,
        genome: usize,
        out: *mut Roomy,
        room: usize,
        written: &mut usize,
    ) -> u32;
    fn lrsearch_clusters_dropped(clusters: Handle, index: usize, out: &mut Roomy) -> u32;
    fn lrsearch_clusters_html(clusters: Handle, out: *mut Handle) -> u32;
    fn lrsearch_clusters_free(clusters: Handle);
    pub fn lrsearch_comparison_svg(comparison: Handle, out: *mut Handle) -> u32;
    pub fn lrsearch_comparison_newick(comparison: Handle, out: *mut Handle) -> u32;
    pub fn lrsearch_matrix_phylip(matrix: Handle, out: *mut Handle) -> u32;
    fn lrsearch_document_text(document: Handle) -> *const c_char;
    fn lrsearch_document_size(document: Handle) -> usize;
    fn lrsearch_document_free(document: Handle);
}

/// # Safety
/// `handle` is NULL, or live and of the kind that `make` takes.
pub unsafe fn check_document(
    make: unsafe extern "C" fn(Handle, *mut Handle) -> u32,
    handle: Handle,
) {
    // SAFETY: the caller's promise.
    unsafe { document_text(|out| make(handle, out)) };
}

/// # Safety
/// `make` writes a document if it succeeds.
pub unsafe fn document_text(make: impl FnOnce(*mut Handle) -> u32) -> Option<String> {
    let mut document = null_mut();
    // SAFETY: the caller's promise.
    succeeded(make(&mut document)).then(|| unsafe {
        let text = CStr::from_ptr(lrsearch_document_text(document)).to_str().unwrap().to_owned();
        assert_eq!(text.len(), lrsearch_document_size(document));
        lrsearch_document_free(document);
        text
    })
}

/// Keeps the size, support, places and arrangements.
extern "C" fn collect(found: *mut c_void, cluster: &[usize; 8]) -> c_int {
    // SAFETY: the one caller passes such a vector.
    unsafe { &mut *found.cast::<Vec<Vec<usize>>>() }.push(cluster[2..6].to_vec());
    0
}

/// # Safety
/// `genomes` is a live set.
pub unsafe fn call_clusters(genomes: Handle, input: &mut Unstructured) -> Result<()> {
    // A quorum of 0 stands for any.
    let (quorum, flags) = (input.int_in_range(0..=5)?, input.int_in_range(0..=4)?);
    let [min_len, max_len, max_copies] =
        [input.int_in_range(0..=4)?, input.int_in_range(0..=30)?, input.int_in_range(0..=2)?];
    let (has_gap, gap, max_gap) = match input.int_in_range(0..=5)? {
        5 => (0, 0, MaxGap::Default),
        4 => (1, u32::MAX, MaxGap::Unbounded),
        most => (1, most, MaxGap::Genes(most)),
    };
    let (size, any) = (size_of::<Wanted>(), usize::from(quorum == 0));
    let wanted = Wanted(size, quorum, 0.0, min_len, max_len, max_copies, flags, any, has_gap, gap);
    let [cluster, index, room] =
        input.arbitrary::<[u8; 3]>()?.map(|number| usize::from(number % 8));
    let (mut clusters, mut found, mut buffer) =
        (null_mut(), Vec::<Vec<usize>>::new(), vec![ROOMY; room * room]);
    let mut outcome = Ok(());
    // SAFETY: the caller's promise; a set's handle is a `GenomeSet`; each buffer has room for its
    // capacity of any item.
    unsafe {
        if succeeded(lrsearch_clusters_new(
            genomes,
            null(),
            &wanted,
            null(),
            null_mut(),
            &mut clusters,
        )) {
            assert!(succeeded(lrsearch_clusters_run(
                clusters,
                collect,
                from_mut(&mut found).cast()
            )));
            let mut options = ClusterOptions::default();
            options.quorum = if quorum == 0 { Quorum::Any } else { Quorum::Genomes(quorum) };
            (options.max_gap, options.window) = (max_gap, Window::new(min_len, max_len).unwrap());
            (options.same_strand, options.redundant) = (flags & 1 == 1, flags & 2 == 2);
            (options.max_copies, options.plain) = (max_copies, true);
            let set = &*genomes.cast::<GenomeSet>();
            let plain = ClusterList::new(set, &Default::default(), &options, |_, _| {
                ControlFlow::Continue(())
            })
            .unwrap();
            let rows = plain.iter().map(|each| {
                vec![each.size(), each.support(), each.places().len(), each.arrangements().len()]
            });
            assert_eq!(found, rows.collect::<Vec<_>>());
            outcome = call_details(clusters, &plain, input);
        }
        let (out, room) = (buffer.as_mut_ptr(), buffer.len());
        succeeded(lrsearch_clusters_get(clusters, cluster, &mut { ROOMY }));
        succeeded(lrsearch_clusters_arrangement(clusters, cluster, index, &mut { ROOMY }));
        succeeded(lrsearch_clusters_place(clusters, cluster, index, &mut { ROOMY }));
        succeeded(lrsearch_clusters_dropped(clusters, index, &mut { ROOMY }));
        succeeded(lrsearch_clusters_genes(clusters, cluster, index, out, room));
        succeeded(lrsearch_clusters_members(clusters, cluster, index, out, room));
        succeeded(lrsearch_clusters_holders(clusters, cluster, out, room));
        succeeded(lrsearch_clusters_standing(clusters, cluster, index, &mut 0));
        succeeded(lrsearch_clusters_missing(clusters, cluster, index, out, room, &mut 0));
        check_document(lrsearch_clusters_html, clusters);
        lrsearch_clusters_free(clusters);
    }
    outcome
}
