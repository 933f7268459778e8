//! Overlaps a cache miss with other work.

use std::ops::Range;

/// The bytes that are fetched together.
pub(crate) const CACHE_LINE: usize = 64;

/// Hints that the memory at `address` is used soon. Any address will do.
#[inline(always)]
pub(crate) fn prefetch<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch never faults and has no effect that a program can observe.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
    #[cfg(target_arch = "aarch64")]
    // SAFETY: likewise.
    unsafe {
        std::arch::asm!(
            "prfm pldl1keep, [{}]",
            in(reg) address.addr(),
            options(nomem, nostack, preserves_flags)
        );
    }
    let _ = address;
}

/// Likewise for all of some items.
#[inline(always)]
pub(crate) fn prefetch_all<T>(items: &[T]) {
    let Range { start, end } = items.as_ptr_range();
    let lines = (start.addr() & !(CACHE_LINE - 1)..end.addr()).step_by(CACHE_LINE);
    lines.for_each(|line| prefetch(start.with_addr(line)));
}

/// Like [`prefetch`], for memory that is used later. It stays out of the smallest cache.
#[inline(always)]
pub(crate) fn prefetch_for_later<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: as above.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T1 }>(address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    prefetch(address);
}
