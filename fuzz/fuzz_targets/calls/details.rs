//! Chains, lineages, groups and tables through the C calls, shadowed by the plain search's list.

use std::ffi::{CString, c_char};
use std::ptr::null_mut;

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use lrsearch::write::{self, ClusterDetails, ClusterTable, Syntax};
use lrsearch::{ClusterList, GroupTable, Groups};

use super::clusters::{ROOMY, Roomy, document_text};
use super::{Handle, succeeded};

unsafe extern "C" {
    fn lrsearch_clusters_chains(clusters: Handle, cluster: usize, out: *mut Handle) -> u32;
    fn lrsearch_chains_count(chains: Handle) -> usize;
    fn lrsearch_chains_get(chains: Handle, chain: usize, out: &mut Roomy) -> u32;
    fn lrsearch_chains_free(chains: Handle);
    fn lrsearch_clusters_lineages(clusters: Handle, out: *mut usize, room: usize) -> u32;
    fn lrsearch_clusters_newick(clusters: Handle, out: *mut Handle) -> u32;
    fn lrsearch_groups_new(
        clusters: Handle,
        genomes: *const *const c_char,
        groups: *const *const c_char,
        n: usize,
        out: *mut Handle,
    ) -> u32;
    fn lrsearch_groups_free(groups: Handle);
    fn lrsearch_clusters_table(
        clusters: Handle,
        groups: Handle,
        table: u32,
        flags: u32,
        out: *mut Handle,
    ) -> u32;
    fn lrsearch_clusters_html_with_groups(
        clusters: Handle,
        groups: Handle,
        out: *mut Handle,
    ) -> u32;
}

/// # Safety
/// `clusters` is a live list, of the same genomes and options as `plain`.
pub unsafe fn call_details(
    clusters: Handle,
    plain: &ClusterList,
    input: &mut Unstructured,
) -> Result<()> {
    let (table, flags) = (*input.choose(ClusterTable::ALL)?, input.int_in_range(0..=3)?);
    let (mut names, mut group_table) = ([Vec::new(), Vec::new()], GroupTable::new());
    for _ in 0..input.int_in_range(0..=4)? {
        let genome = input.choose(plain.genomes())?.name();
        let group = *input.choose(&["", "a", "a_near", "cluster", "=\t"])?;
        group_table.add(genome, group).unwrap();
        names[0].push(CString::new(genome).unwrap());
        names[1].push(CString::new(group).unwrap());
    }
    let plain_groups = Groups::new(&group_table, plain.genomes()).ok();
    let mut details = ClusterDetails::default();
    (details.near, details.groups) = (flags & 1 == 1, plain_groups.as_ref());
    let (syntax, mut expected) =
        (if flags & 2 == 2 { Syntax::Json } else { Syntax::Tsv }, Vec::new());
    write::cluster_table(&mut expected, syntax, plain, table, details).unwrap();

    let [genomes, group_names] =
        names.each_ref().map(|texts| texts.iter().map(|text| text.as_ptr()).collect::<Vec<_>>());
    let mut groups = null_mut();
    // SAFETY: the caller's promise; every array is passed with its own length.
    unsafe {
        let (from, to) = (genomes.as_ptr(), group_names.as_ptr());
        let is_made =
            succeeded(lrsearch_groups_new(clusters, from, to, genomes.len(), &mut groups));
        assert_eq!(is_made, plain_groups.is_some());
        let written = document_text(|out| {
            lrsearch_clusters_table(clusters, groups, table as u32, flags, out)
        });
        assert_eq!(written, String::from_utf8(expected).ok());
        document_text(|out| lrsearch_clusters_html_with_groups(clusters, groups, out)).unwrap();
        lrsearch_groups_free(groups);
        check_chains(clusters, plain);
        check_lineages(clusters, plain);
    }
    Ok(())
}

/// # Safety
/// As for [`call_details`].
unsafe fn check_chains(clusters: Handle, plain: &ClusterList) {
    for cluster in plain.iter().take(4) {
        let (mut chains, mut genomes) = (null_mut(), Vec::new());
        // SAFETY: the caller's promise.
        unsafe {
            assert!(succeeded(lrsearch_clusters_chains(clusters, cluster.index(), &mut chains)));
            for index in 0..lrsearch_chains_count(chains) {
                let mut chain = ROOMY;
                assert!(succeeded(lrsearch_chains_get(chains, index, &mut chain)));
                genomes.push(chain[1]);
            }
            lrsearch_chains_free(chains);
        }
        genomes.dedup();
        assert_eq!(genomes.len(), cluster.near());
        assert!(cluster.holders().all(|holder| !genomes.contains(&holder)));
    }
}

/// # Safety
/// As for [`call_details`].
unsafe fn check_lineages(clusters: Handle, plain: &ClusterList) {
    let mut lineages = vec![0; plain.genomes().len()];
    // SAFETY: the caller's promise; the array is passed with its own length.
    let tree = unsafe {
        assert!(succeeded(lrsearch_clusters_lineages(
            clusters,
            lineages.as_mut_ptr(),
            lineages.len()
        )));
        document_text(|out| lrsearch_clusters_newick(clusters, out)).unwrap()
    };
    assert_eq!(lineages.iter().max(), Some(&(plain.lineages().unwrap().count() - 1)));
    assert_eq!(tree.matches(',').count() + 1, lineages.len());
    assert_eq!(tree.matches('(').count(), tree.matches(')').count());
}
