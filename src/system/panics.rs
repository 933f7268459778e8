//! Turns panics into errors, without a word on standard error.

use std::any::Any;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::{Once, OnceLock};

use crate::error::{Error, Result, error};

thread_local! {
    /// Whether this thread is inside [`catch`].
    static CATCHING: Cell<bool> = const { Cell::new(false) };
}

/// Runs `work`, and gives an `Internal` error if it panics.
#[inline]
pub(crate) fn catch<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    CATCHING.with(|catching| {
        let was_catching = catching.replace(true);
        let outcome = panic::catch_unwind(AssertUnwindSafe(work));
        catching.set(was_catching);
        match outcome {
            Ok(result) => result,
            Err(payload) => Err(as_error(payload)),
        }
    })
}

#[cold]
fn as_error(payload: Box<dyn Any + Send>) -> Error {
    let cause = payload.downcast_ref::<String>().map(String::as_str);
    let cause = cause.or(payload.downcast_ref::<&str>().copied()).unwrap_or("a panic");
    error!(Internal, "a bug in lrsearch: {cause}")
}

/// Stops the panics that [`catch`] catches from printing. Other panics, such as those of a Rust
/// program that links this crate, still reach the hook that was there.
#[inline]
pub(crate) fn silence() {
    type Hook = Box<dyn Fn(&PanicHookInfo<'_>) + Sync + Send>;
    static EARLIER_HOOK: OnceLock<Hook> = OnceLock::new();
    static INSTALLED: Once = Once::new();
    if INSTALLED.is_completed() || std::thread::panicking() {
        return;
    }
    INSTALLED.call_once(|| {
        EARLIER_HOOK.get_or_init(panic::take_hook);
        // The closure captures nothing, so boxing it allocates nothing.
        panic::set_hook(Box::new(|panic| {
            if let Some(earlier) = EARLIER_HOOK.get().filter(|_| !CATCHING.get()) {
                earlier(panic);
            }
        }));
    });
}
