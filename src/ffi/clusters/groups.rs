//! The groups that a caller puts a list's genomes in.

use std::ffi::{c_char, c_void};
use std::mem::MaybeUninit;
use std::ptr;

use crate::cluster::ClusterList;
use crate::error::Result;
use crate::ffi::arguments::path_of;
use crate::ffi::boundary::call;
use crate::ffi::pointers::{array, c_text, hand_out, lend, required, texts, utf8};
use crate::ffi::types::lrsearch_status_t;
use crate::read::{GroupTable, Groups};
use crate::system::text::TextRef;

/// The group, such as a phylum or a host, of each genome of a list of clusters.
pub struct lrsearch_groups_t(pub(super) Groups);

fn hand_out_groups(
    clusters: Option<&ClusterList>,
    out: Option<&mut MaybeUninit<Box<lrsearch_groups_t>>>,
    table: impl FnOnce() -> Result<GroupTable>,
) -> Result<()> {
    let genomes = required(clusters, "clusters")?.genomes();
    hand_out(out, || Groups::new(&table()?, genomes).map(lrsearch_groups_t))
}

/// # Groups of genomes
///
/// Puts each of the n named genomes in the group that has the same index in groups. An empty name
/// is no group. Groups change no cluster: they are for tables and the page, of this list or of any
/// other with the same genomes in the same order.
///
/// A genome is found by its whole name, or by its first word if no other genome starts with that.
/// Other names are ignored. Genomes that are left in no group are named in a warning, and it is an
/// error if all are, or if one is put in two.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_groups_new(
    clusters: Option<&ClusterList>,
    genomes: *const *const c_char,
    groups: *const *const c_char,
    n: usize,
    out: Option<&mut MaybeUninit<Box<lrsearch_groups_t>>>,
) -> lrsearch_status_t {
    let table = || {
        // SAFETY: by the header's rules.
        let (genomes, groups) =
            unsafe { (texts(genomes, n, "genomes")?, texts(groups, n, "groups")?) };
        let mut table = GroupTable::new();
        genomes.iter().zip(groups).try_for_each(|(genome, group)| table.add(genome, group))?;
        Ok(table)
    };
    call(|| hand_out_groups(clusters, out, table))
}

/// Likewise from a CSV or TSV with a heading, gzipped or not. Its first column names genomes. Their
/// groups are under the heading column, or with NULL in the second.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_groups_read_file(
    clusters: Option<&ClusterList>,
    path: *const c_char,
    column: *const c_char,
    out: Option<&mut MaybeUninit<Box<lrsearch_groups_t>>>,
) -> lrsearch_status_t {
    let table = || {
        // SAFETY: by the header's rules.
        let (path, column) = unsafe { (c_text(path), utf8(column, "column")?) };
        GroupTable::read_file(path_of(required(path, "path")?)?, column)
    };
    call(|| hand_out_groups(clusters, out, table))
}

/// Likewise from such a file in memory. name stands for the file's name in messages; NULL is
/// "memory".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_groups_read_memory(
    clusters: Option<&ClusterList>,
    data: *const c_void,
    size: usize,
    name: *const c_char,
    column: *const c_char,
    out: Option<&mut MaybeUninit<Box<lrsearch_groups_t>>>,
) -> lrsearch_status_t {
    let table = || {
        // SAFETY: by the header's rules.
        let (bytes, name, column) = unsafe {
            (array(data.cast(), size, "data")?, utf8(name, "name")?, utf8(column, "column")?)
        };
        GroupTable::read_bytes(bytes, name.unwrap_or("memory"), column)
    };
    call(|| hand_out_groups(clusters, out, table))
}

/// The name of the group of that index; NULL past the last. They come in the order that they were
/// given, and each has a genome.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_groups_name(
    groups: Option<&lrsearch_groups_t>,
    group: usize,
) -> *const c_char {
    groups.and_then(|groups| groups.0.name_text(group)).map_or(ptr::null(), TextRef::as_c_ptr)
}

/// The name of the group of the genome of that index; NULL if it is in none.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_groups_of(
    groups: Option<&lrsearch_groups_t>,
    genome: usize,
) -> *const c_char {
    let group = groups.and_then(|groups| groups.0.of(genome));
    group.map_or(ptr::null(), |group| lrsearch_groups_name(groups, group))
}

/// What was assumed in reading, and which genomes are in no group; NULL past the last.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_groups_warning(
    groups: Option<&lrsearch_groups_t>,
    index: usize,
) -> *const c_char {
    lend(groups.and_then(|groups| groups.0.warning_texts().get(index)))
}

/// Frees groups.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_groups_free(groups: Option<Box<lrsearch_groups_t>>) {
    drop(groups);
}
