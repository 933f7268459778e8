//! The callback by which a long call is heard and cancelled.

use std::ffi::{c_int, c_void};
use std::ops::ControlFlow;

/// Hears that `done` of `total` parts of the work are finished: for a matrix, pairs. Non-zero cancels
/// the call.
pub type lrsearch_progress_t =
    Option<unsafe extern "C" fn(user: *mut c_void, done: u64, total: u64) -> c_int>;

/// # Safety
/// `progress` may be called with `user` for as long as the listener is used.
pub(super) unsafe fn listener(
    progress: lrsearch_progress_t,
    user: *mut c_void,
) -> impl FnMut(u64, u64) -> ControlFlow<()> {
    // SAFETY: the caller's promise.
    move |done, total| match progress.map_or(0, |progress| unsafe { progress(user, done, total) }) {
        0 => ControlFlow::Continue(()),
        _ => ControlFlow::Break(()),
    }
}
