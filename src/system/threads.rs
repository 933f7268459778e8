//! Threads that end with the call. `std::thread` aborts when it cannot allocate, so these are
//! POSIX threads; elsewhere the caller's thread does all the work.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::panics;
use crate::error::Result;

/// More threads than this are never started, whatever the caller asks for.
const MAX_THREADS: usize = 256;

/// Runs `own` on the caller's thread and `help` on each of up to `threads - 1` others, and waits
/// for all. A thread may fail to start, so both take their tasks from a shared queue.
pub(crate) fn run(
    threads: usize,
    help: impl Fn() -> Result<()> + Sync,
    own: impl FnOnce() -> Result<()>,
) -> Result<()> {
    let helpers_outcome = Mutex::new(Ok(()));
    let caught_help = || {
        if let Err(error) = panics::catch(&help) {
            *lock(&helpers_outcome) = Err(error);
        }
    };
    beside(threads.clamp(1, MAX_THREADS) - 1, &caught_help, own)?;
    helpers_outcome.into_inner().unwrap_or_else(PoisonError::into_inner)
}

/// A panic under the lock fails the whole call anyway, so poisoning adds nothing.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `own` while up to `helpers` threads run `help`, which must not panic.
#[cfg(unix)]
fn beside<F: Fn() + Sync>(
    helpers: usize,
    help: &F,
    own: impl FnOnce() -> Result<()>,
) -> Result<()> {
    use std::ffi::c_void;
    use std::mem::MaybeUninit;
    use std::ptr;

    /// Joins its threads when dropped, so also when `own` panics.
    struct Started(Vec<libc::pthread_t>);

    impl Drop for Started {
        fn drop(&mut self) {
            for &thread in &self.0 {
                // SAFETY: the thread was started joinable, and is joined only here.
                unsafe { libc::pthread_join(thread, ptr::null_mut()) };
            }
        }
    }

    extern "C" fn start<F: Fn()>(help: *mut c_void) -> *mut c_void {
        // SAFETY: this is `beside`'s `&F`, which outlives the thread.
        unsafe { (*help.cast::<F>())() };
        ptr::null_mut()
    }

    if helpers == 0 {
        return own();
    }
    let mut started = Started(super::memory::with_capacity(helpers)?);
    let argument = ptr::from_ref(help).cast_mut().cast();
    let (mut all_signals, mut blocked, mut thread) =
        (MaybeUninit::uninit(), MaybeUninit::uninit(), MaybeUninit::uninit());
    // SAFETY: `F` is `Sync`, and `started` joins each thread before `help` can go. Each value is
    // written by one call before it is read by the next.
    unsafe {
        // The threads inherit this mask, so the host's signal handlers never run on them.
        libc::sigfillset(all_signals.as_mut_ptr());
        libc::pthread_sigmask(libc::SIG_SETMASK, all_signals.as_ptr(), blocked.as_mut_ptr());
        while started.0.len() < helpers
            && libc::pthread_create(thread.as_mut_ptr(), ptr::null(), start::<F>, argument) == 0
        {
            started.0.push(thread.assume_init());
        }
        libc::pthread_sigmask(libc::SIG_SETMASK, blocked.as_ptr(), ptr::null_mut());
    }
    own()
}

#[cfg(not(unix))]
fn beside<F: Fn() + Sync>(_: usize, _: &F, own: impl FnOnce() -> Result<()>) -> Result<()> {
    own()
}
