//! Searches over genomes.

use std::ffi::c_void;
use std::mem::MaybeUninit;

use super::boundary::{call, call_stoppable};
use super::options::{lrsearch_options_t, with_options};
use super::pointers::{hand_out, required};
use super::search::{emitter, write_tree};
use super::types::{
    class_of, lrsearch_callback_t, lrsearch_class_t, lrsearch_node_t, lrsearch_query_t,
    lrsearch_status_t, window_of,
};
use crate::genome::GenomeSet;
use crate::intervals::{Comparison, IntervalCursor};

/// # Searching genomes
///
/// Reduces genomes to the n genes that each has exactly once. options may be NULL.
///
/// A position counts those genes along the reference, chromosome after chromosome. An interval lies
/// on one chromosome in every genome. On circles, common and same-sign intervals are arcs: one may
/// run past the last position of its chromosome and go on from the first, and each set of genes
/// comes once. For the other classes and the tree, circles open at their earliest gene.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_comparison_new(
    genomes: Option<&GenomeSet>,
    options: *const lrsearch_options_t,
    out: Option<&mut MaybeUninit<Box<Comparison>>>,
) -> lrsearch_status_t {
    call(|| {
        let genomes = required(genomes, "genomes")?;
        // SAFETY: by the header's rules.
        hand_out(out, || unsafe {
            with_options(options, |options| Comparison::new(genomes, options))
        })
    })
}

/// As lrsearch_run.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_comparison_run(
    comparison: Option<&Comparison>,
    cls: lrsearch_class_t,
    query: *const lrsearch_query_t,
    emit: lrsearch_callback_t,
    user: *mut c_void,
) -> lrsearch_status_t {
    // SAFETY: by the header's rules.
    call_stoppable(|| unsafe {
        let (comparison, emit) = (required(comparison, "comparison")?, emitter(emit, user)?);
        Ok(comparison.intervals(class_of(cls)?, window_of(query)?)?.emit(emit))
    })
}

/// As lrsearch_count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_comparison_count(
    comparison: Option<&Comparison>,
    cls: lrsearch_class_t,
    query: *const lrsearch_query_t,
    out: Option<&mut MaybeUninit<u64>>,
) -> lrsearch_status_t {
    call(|| {
        let (comparison, out) = (required(comparison, "comparison")?, required(out, "out")?);
        // SAFETY: by the header's rules.
        out.write(comparison.count(class_of(cls)?, unsafe { window_of(query) }?)?);
        Ok(())
    })
}

/// As lrsearch_cursor_new.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_comparison_cursor(
    comparison: Option<&Comparison>,
    cls: lrsearch_class_t,
    query: *const lrsearch_query_t,
    out: Option<&mut MaybeUninit<Box<IntervalCursor>>>,
) -> lrsearch_status_t {
    call(|| {
        // SAFETY: by the header's rules.
        let (comparison, window) =
            (required(comparison, "comparison")?, unsafe { window_of(query) }?);
        hand_out(out, || comparison.intervals(class_of(cls)?, window))
    })
}

/// As lrsearch_tree.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_comparison_tree(
    comparison: Option<&Comparison>,
    nodes: *mut lrsearch_node_t,
    capacity: usize,
    written: Option<&mut MaybeUninit<usize>>,
) -> lrsearch_status_t {
    call(|| {
        let comparison = required(comparison, "comparison")?;
        // SAFETY: by the header's rules.
        unsafe { write_tree(|| comparison.nodes(), nodes, capacity, written) }
    })
}

/// Frees a comparison.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_comparison_free(comparison: Option<Box<Comparison>>) {
    drop(comparison);
}
