//! Searches over signed permutations.

use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::ops::ControlFlow;

use super::boundary::{call, call_briefly, call_stoppable};
use super::pointers::{array, buffer, fill, hand_out, required, room_for};
use super::types::{
    class_of, lrsearch_callback_t, lrsearch_class_t, lrsearch_node_t, lrsearch_pair_t,
    lrsearch_query_t, lrsearch_status_t, window_of,
};
use crate::permutation::profile::Pair;
use crate::permutation::{Interval, Preorder, Search};
use crate::system::prefetch::prefetch;

/// # Searching permutations
///
/// Makes a search with no orders.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_new(out: Option<&mut MaybeUninit<Box<Search>>>) -> lrsearch_status_t {
    call(|| hand_out(out, || Ok(Search::new())))
}

/// Adds an order of n signed labels, in O(n). The first order is the reference, and the only one
/// that is kept. Every later one holds the same genes. Orders may be added after a run.
///
/// Labels are any distinct magnitudes: 1..n, 0..n-1 or sparse ids. A negative label is the gene on
/// the reverse strand, and 0 is forward.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_add(
    search: Option<&mut Search>,
    order: *const i32,
    n: usize,
) -> lrsearch_status_t {
    call_briefly(|| {
        let search = required(search, "search")?;
        required((!order.is_null() || n == 0).then_some(()), "order")?;
        search.check_length(n)?;
        // SAFETY: by the header's rules.
        search.add(unsafe { array(order, n, "order") }?)
    })
}

/// Adds k orders of n labels, stored one after another. (In Fortran and R, each is a column.)
///
/// It uses up to `threads` threads, the caller's included, so 0 and 1 start none. If none can be
/// started, the caller's does all. One bad row refuses the whole call, and the message names the
/// first. The result does not depend on `threads`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_add_matrix(
    search: Option<&mut Search>,
    rows: *const i32,
    k: usize,
    n: usize,
    threads: usize,
) -> lrsearch_status_t {
    call(|| {
        let search = required(search, "search")?;
        search.check_length(n)?;
        // SAFETY: by the header's rules.
        search.add_matrix(unsafe { array(rows, k.saturating_mul(n), "rows") }?, n, threads)
    })
}

/// Calls emit for each interval of a class, by ascending start and then ascending len, in O(n)
/// plus O(1) for each. Gives LRSEARCH_STOPPED if emit asks to stop. query and user may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_run(
    search: Option<&Search>,
    cls: lrsearch_class_t,
    query: *const lrsearch_query_t,
    emit: lrsearch_callback_t,
    user: *mut c_void,
) -> lrsearch_status_t {
    // SAFETY: by the header's rules.
    call_stoppable(|| unsafe {
        let (search, emit) = (required(search, "search")?, emitter(emit, user)?);
        Ok(search.intervals(class_of(cls)?, window_of(query)?)?.emit(emit))
    })
}

/// Counts the intervals of a class without listing them. query may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_count(
    search: Option<&Search>,
    cls: lrsearch_class_t,
    query: *const lrsearch_query_t,
    out: Option<&mut MaybeUninit<u64>>,
) -> lrsearch_status_t {
    call(|| {
        let (search, out) = (required(search, "search")?, required(out, "out")?);
        // SAFETY: by the header's rules.
        out.write(search.count(class_of(cls)?, unsafe { window_of(query) }?)?);
        Ok(())
    })
}

/// Writes the strong interval tree in pre-order, and its number of nodes. A capacity of 2n - 1
/// nodes is always enough. Where the set of all genes is not common, there are several roots.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_tree(
    search: Option<&Search>,
    nodes: *mut lrsearch_node_t,
    capacity: usize,
    written: Option<&mut MaybeUninit<usize>>,
) -> lrsearch_status_t {
    call(|| {
        let search = required(search, "search")?;
        // SAFETY: by the header's rules.
        unsafe { write_tree(|| search.nodes(), nodes, capacity, written) }
    })
}

/// The number of genes, n; 0 before the first order.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_gene_count(search: Option<&Search>) -> usize {
    search.map_or(0, Search::genes)
}

/// The number of orders added.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_order_count(search: Option<&Search>) -> u64 {
    search.map_or(0, Search::orders)
}

/// Makes an independent copy of a search.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_clone(
    search: Option<&Search>,
    out: Option<&mut MaybeUninit<Box<Search>>>,
) -> lrsearch_status_t {
    call(|| hand_out(out, || required(search, "search")?.try_clone()))
}

/// Frees a search.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_free(search: Option<Box<Search>>) {
    drop(search);
}

/// # Profiles
///
/// Writes the MinMax-profile, which is n - 1 pairs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_profile(
    search: Option<&Search>,
    pairs: *mut lrsearch_pair_t,
    capacity: usize,
) -> lrsearch_status_t {
    call(|| {
        let profile = required(search, "search")?.profile()?;
        // SAFETY: by the header's rules.
        fill(unsafe { buffer(pairs.cast::<Pair>(), capacity, "pairs") }?, profile, "pairs")
            .map(drop)
    })
}

/// Narrows a search as one more order with this profile of n - 1 pairs would.
///
/// To combine work, give several searches the same reference and a share of the other orders, then
/// tighten one with the profiles of the rest. To forbid intervals across pair t alone, fill in
/// {i, i + 1, 0} for each pair i, and set the high of pair t to LRSEARCH_CUT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_tighten(
    search: Option<&mut Search>,
    pairs: *const lrsearch_pair_t,
    count: usize,
) -> lrsearch_status_t {
    call(|| {
        // SAFETY: by the header's rules.
        required(search, "search")?.tighten(unsafe { array(pairs.cast::<Pair>(), count, "pairs") }?)
    })
}

/// # Safety
/// `emit` is NULL, or may be called with `user`.
pub(super) unsafe fn emitter(
    emit: lrsearch_callback_t,
    user: *mut c_void,
) -> crate::error::Result<impl FnMut(Interval) -> ControlFlow<()>> {
    let emit = required(emit, "emit")?;
    // SAFETY: the caller's promise.
    Ok(move |Interval { start, len }| match unsafe { emit(user, start, len) } {
        0 => ControlFlow::Continue(()),
        _ => ControlFlow::Break(()),
    })
}

/// # Safety
/// `nodes` is NULL, or has room for `capacity` nodes.
pub(super) unsafe fn write_tree(
    tree: impl FnOnce() -> crate::error::Result<Preorder>,
    nodes: *mut lrsearch_node_t,
    capacity: usize,
    written: Option<&mut MaybeUninit<usize>>,
) -> crate::error::Result<()> {
    // SAFETY: the caller's promise.
    let (nodes, written) =
        (unsafe { buffer(nodes, capacity, "nodes") }?, required(written, "written")?);
    let tree = tree()?;
    let nodes = room_for(nodes, tree.len(), "nodes")?;
    tree.for_each(|index, node| {
        // A large tree is written faster than the processor would fetch its room.
        prefetch(nodes.as_ptr().wrapping_add(index + 128));
        nodes[index].write(node.into());
    });
    written.write(nodes.len());
    Ok(())
}
