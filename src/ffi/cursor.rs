//! Listing without callbacks.

use std::mem::MaybeUninit;
use std::ops::ControlFlow;

use super::boundary::{call, call_briefly};
use super::pointers::{buffer, hand_out, required};
use super::types::{class_of, lrsearch_class_t, lrsearch_query_t, lrsearch_status_t, window_of};
use crate::error::refuse;
use crate::intervals::IntervalCursor;
use crate::permutation::{Interval, Search};

/// # Cursors
///
/// Starts a listing of what lrsearch_run would emit. The cursor holds O(n) memory of its own, so
/// the search may be changed or freed while it is in use. query may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_cursor_new(
    search: Option<&Search>,
    cls: lrsearch_class_t,
    query: *const lrsearch_query_t,
    out: Option<&mut MaybeUninit<Box<IntervalCursor>>>,
) -> lrsearch_status_t {
    call(|| {
        // SAFETY: by the header's rules.
        let (search, window) = (required(search, "search")?, unsafe { window_of(query) }?);
        hand_out(out, || Ok(search.intervals(class_of(cls)?, window)?.into()))
    })
}

/// Writes the next intervals, at most capacity of them, and their number. A number below capacity
/// means that the listing has ended; later calls give 0. A capacity of 0 is refused.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_cursor_next(
    cursor: Option<&mut IntervalCursor>,
    intervals: *mut Interval,
    capacity: usize,
    written: Option<&mut MaybeUninit<usize>>,
) -> lrsearch_status_t {
    call_briefly(|| {
        let (cursor, written) = (required(cursor, "cursor")?, required(written, "written")?);
        // SAFETY: by the header's rules.
        let slots = unsafe { buffer(intervals, capacity, "intervals") }?;
        if slots.is_empty() {
            refuse!(BadArgument, "capacity is 0, so the listing would seem to have ended");
        }
        let mut filled = 0;
        let _ = cursor.emit(|interval| {
            slots[filled].write(interval);
            filled += 1;
            if filled < slots.len() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        written.write(filled);
        Ok(())
    })
}

/// Frees a cursor.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_cursor_free(cursor: Option<Box<IntervalCursor>>) {
    drop(cursor);
}
