//! What every call goes through: no panic passes, no cancellation acts, and a failure leaves its
//! message.

use std::cell::Cell;
use std::ffi::c_char;
use std::ops::ControlFlow;

use super::types::lrsearch_status_t;
use crate::error::{Error, Result, Status};
use crate::system::{cancellation, panics};

/// Longer messages are cut short.
const MESSAGE_BYTES: usize = 2048;

thread_local! {
    /// A plain array, so that it needs no allocation, and no destructor that outlives `dlclose`.
    static MESSAGE: Cell<[u8; MESSAGE_BYTES]> = const { Cell::new([0; MESSAGE_BYTES]) };
}

#[inline]
pub(super) fn call(work: impl FnOnce() -> Result<()>) -> lrsearch_status_t {
    call_stoppable(|| work().map(ControlFlow::Continue))
}

#[inline]
pub(super) fn call_stoppable(work: impl FnOnce() -> Result<ControlFlow<()>>) -> lrsearch_status_t {
    cancellation::deferred(|| status_of(work))
}

/// For calls so short that deferring cancellation would show in their time. `work` must reach no
/// cancellation point: no file, thread, callback or random seed, unless it defers there itself.
#[inline]
pub(super) fn call_briefly(work: impl FnOnce() -> Result<()>) -> lrsearch_status_t {
    status_of(|| work().map(ControlFlow::Continue))
}

#[inline]
fn status_of(work: impl FnOnce() -> Result<ControlFlow<()>>) -> lrsearch_status_t {
    panics::silence();
    let status = match panics::catch(work) {
        Ok(ControlFlow::Continue(())) => Status::Ok,
        Ok(ControlFlow::Break(())) => Status::Stopped,
        Err(error) => remember(error),
    };
    status as lrsearch_status_t
}

#[cold]
fn remember(error: Error) -> Status {
    let message = error.message();
    let kept = message.floor_char_boundary(MESSAGE_BYTES - 1);
    let mut bytes = [0; MESSAGE_BYTES];
    bytes[..kept].copy_from_slice(&message.as_bytes()[..kept]);
    MESSAGE.set(bytes);
    error.status()
}

pub(super) fn last_message() -> *const c_char {
    MESSAGE.with(|message| message.as_ptr().cast_const().cast())
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;

    use super::*;
    use crate::error::refuse;

    fn message() -> String {
        CStr::from_bytes_until_nul(&MESSAGE.get()).unwrap().to_str().unwrap().to_owned()
    }

    #[test]
    fn a_panic_becomes_a_status() {
        assert_eq!(call(|| panic!("cause {}", 7)), Status::Internal as u32);
        assert_eq!(message(), "a bug in lrsearch: cause 7");
    }

    #[test]
    fn a_long_message_is_cut_between_characters() {
        call(|| refuse!(BadInput, "{}", "é".repeat(MESSAGE_BYTES)));
        assert_eq!(message(), "é".repeat(MESSAGE_BYTES / 2 - 1));
    }
}
