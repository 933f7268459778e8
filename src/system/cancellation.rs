//! Keeps `pthread_cancel` out of the library. A cancelled thread is unwound from its next
//! cancellation point, such as a read or a join, and that aborts the host if it meets Rust's
//! frames.

/// Runs `work` with the thread's cancellation disabled. A request stays pending until after it.
#[cfg(all(unix, not(target_os = "android")))]
#[inline]
pub(crate) fn deferred<T>(work: impl FnOnce() -> T) -> T {
    use std::ffi::c_int;

    const PTHREAD_CANCEL_DISABLE: c_int = if cfg!(target_vendor = "apple") { 0 } else { 1 };

    unsafe extern "C" {
        safe fn pthread_setcancelstate(state: c_int, earlier: &mut c_int) -> c_int;
    }

    /// Puts the host's state back when dropped, so also when `work` panics.
    struct Earlier(c_int);

    impl Drop for Earlier {
        fn drop(&mut self) {
            pthread_setcancelstate(self.0, &mut 0);
        }
    }

    let mut earlier = Earlier(PTHREAD_CANCEL_DISABLE);
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &mut earlier.0);
    work()
}

/// These systems cannot cancel a thread.
#[cfg(not(all(unix, not(target_os = "android"))))]
#[inline]
pub(crate) fn deferred<T>(work: impl FnOnce() -> T) -> T {
    work()
}
