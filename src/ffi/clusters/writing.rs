//! What `lrsearch clusters` writes, as documents.

use std::mem::MaybeUninit;

use super::groups::lrsearch_groups_t;
use crate::cluster::ClusterList;
use crate::error::{Result, refuse};
use crate::ffi::arguments::one_of;
use crate::ffi::boundary::call;
use crate::ffi::documents::{hand_out_document, lrsearch_document_t};
use crate::ffi::pointers::required;
use crate::ffi::types::lrsearch_status_t;
use crate::write::{
    ClusterDetails, ClusterTable, Syntax, check_for_bed, cluster_bed_with, cluster_page,
    cluster_page_with_groups, cluster_table,
};

/// For lrsearch_clusters_table and lrsearch_clusters_bed: near genomes are written too.
pub const LRSEARCH_WRITE_NEAR: u32 = 1;

/// For lrsearch_clusters_table: JSON, with an object for each row, in place of TSV.
pub const LRSEARCH_WRITE_JSON: u32 = 2;

/// `known` has the flags that the call takes.
fn details_of(flags: u32, known: u32) -> Result<ClusterDetails<'static>> {
    if flags & !known != 0 {
        refuse!(BadArgument, "flags is {flags}, which has a flag that this call does not take");
    }
    Ok(ClusterDetails { near: flags & LRSEARCH_WRITE_NEAR != 0, groups: None })
}

/// # Clusters as tables, BED and a page
///
/// A table, exactly as the command writes it. table is a value of enum lrsearch_cluster_table, flags
/// has LRSEARCH_WRITE_NEAR and LRSEARCH_WRITE_JSON ORed together, and groups may be NULL.
///
/// TSV has a heading and no quoting. Control characters are escaped, as in \t, and a text that
/// starts with one of = + - @ " gets an apostrophe before it, lest a spreadsheet run it. JSON changes
/// no text, and has arrays for lists of genes.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_clusters_table(
    clusters: Option<&ClusterList>,
    groups: Option<&lrsearch_groups_t>,
    table: u32,
    flags: u32,
    out: Option<&mut MaybeUninit<Box<lrsearch_document_t>>>,
) -> lrsearch_status_t {
    call(|| {
        let (list, table) =
            (required(clusters, "clusters")?, one_of(ClusterTable::ALL, table, "table")?);
        let details = ClusterDetails {
            groups: groups.map(|groups| &groups.0),
            ..details_of(flags, LRSEARCH_WRITE_NEAR | LRSEARCH_WRITE_JSON)?
        };
        details.check(list)?;
        if table == ClusterTable::Lineages {
            list.lineages()?;
        }
        let syntax = if flags & LRSEARCH_WRITE_JSON == 0 { Syntax::Tsv } else { Syntax::Json };
        hand_out_document(out, |to| cluster_table(to, syntax, list, table, details))
    })
}

/// Sorted BED6 with a line for each place, named as in cluster_1. With LRSEARCH_WRITE_NEAR in flags,
/// chains are named as in cluster_1_near;missing=cox1,cox2. Genomes without coordinates are refused.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_clusters_bed(
    clusters: Option<&ClusterList>,
    flags: u32,
    out: Option<&mut MaybeUninit<Box<lrsearch_document_t>>>,
) -> lrsearch_status_t {
    call(|| {
        let (list, details) =
            (required(clusters, "clusters")?, details_of(flags, LRSEARCH_WRITE_NEAR)?);
        check_for_bed(list.genomes())?;
        hand_out_document(out, |to| cluster_bed_with(to, list, details))
    })
}

/// An HTML page to explore the clusters, which loads nothing from outside. It offers the redundant
/// clusters if the list has them. Past about 23 MB it leaves things out, and says which.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_clusters_html(
    clusters: Option<&ClusterList>,
    out: Option<&mut MaybeUninit<Box<lrsearch_document_t>>>,
) -> lrsearch_status_t {
    lrsearch_clusters_html_with_groups(clusters, None, out)
}

/// That page, which can also show who holds a cluster by group. groups may be NULL.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_clusters_html_with_groups(
    clusters: Option<&ClusterList>,
    groups: Option<&lrsearch_groups_t>,
    out: Option<&mut MaybeUninit<Box<lrsearch_document_t>>>,
) -> lrsearch_status_t {
    call(|| {
        let list = required(clusters, "clusters")?;
        let Some(lrsearch_groups_t(groups)) = groups else {
            return hand_out_document(out, |to| cluster_page(to, list));
        };
        groups.check_fits(list.genomes())?;
        hand_out_document(out, |to| cluster_page_with_groups(to, list, groups))
    })
}
