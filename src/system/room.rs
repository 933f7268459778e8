//! The memory under a [`Buffer`](super::buffer::Buffer) or a [`Stack`](super::stack::Stack).
//!
//! At millions of genes, first touches of small pages and TLB misses cost more than the search, so
//! on Linux large room asks for huge pages. That advice stays on the addresses it was given for.
//! Large room is therefore a mapping of its own, and never a part of the host's heap.
//!
//! Genomes and the search for clusters do not use it. They take hundreds of megabytes once, and a
//! virtual machine may be ten times slower to give those as huge pages than as small ones.

use std::alloc::{self, Layout};
use std::mem::MaybeUninit;
use std::ptr::NonNull;

use crate::error::{Error, Result};

/// Room for a fixed number of items, which are never dropped.
pub(super) struct Room<T> {
    start: NonNull<T>,
    capacity: usize,
}

// SAFETY: it owns its items, as a `Box` does.
unsafe impl<T: Send> Send for Room<T> {}
// SAFETY: likewise.
unsafe impl<T: Sync> Sync for Room<T> {}

impl<T> Room<T> {
    #[inline(always)]
    pub(super) fn new(capacity: usize, is_zeroed: bool) -> Result<Self> {
        let layout = Layout::array::<T>(capacity).map_err(|_| Error::OUT_OF_MEMORY)?;
        let start = NonNull::new(allocate(layout, is_zeroed)).ok_or(Error::OUT_OF_MEMORY)?;
        Ok(Self { start: start.cast(), capacity })
    }

    #[inline(always)]
    pub(super) fn slots(&self) -> &[MaybeUninit<T>] {
        // SAFETY: this is the block that `new` allocated.
        unsafe { std::slice::from_raw_parts(self.start.as_ptr().cast(), self.capacity) }
    }

    #[inline(always)]
    pub(super) fn slots_mut(&mut self) -> &mut [MaybeUninit<T>] {
        // SAFETY: likewise.
        unsafe { std::slice::from_raw_parts_mut(self.start.as_ptr().cast(), self.capacity) }
    }
}

impl<T> Drop for Room<T> {
    #[inline(always)]
    fn drop(&mut self) {
        let layout = Layout::for_value(self.slots());
        // SAFETY: `new` allocated this block with this layout.
        unsafe { free(self.start.as_ptr().cast(), layout) }
    }
}

/// Null if there is no memory.
fn allocate(layout: Layout, is_zeroed: bool) -> *mut u8 {
    match layout.size() {
        0 => std::ptr::without_provenance_mut(layout.align()),
        #[cfg(target_os = "linux")]
        bytes @ mapping::LEAST_BYTES.. => mapping::map(bytes),
        // SAFETY: the layout is not empty.
        _ if is_zeroed => unsafe { alloc::alloc_zeroed(layout) },
        // SAFETY: likewise.
        _ => unsafe { alloc::alloc(layout) },
    }
}

/// # Safety
/// [`allocate`] gave `start` for `layout`, and it is not used again.
unsafe fn free(start: *mut u8, layout: Layout) {
    match layout.size() {
        0 => {}
        #[cfg(target_os = "linux")]
        // SAFETY: the caller's promise.
        bytes @ mapping::LEAST_BYTES.. => unsafe { mapping::unmap(start, bytes) },
        // SAFETY: the caller's promise.
        _ => unsafe { alloc::dealloc(start, layout) },
    }
}

#[cfg(target_os = "linux")]
mod mapping {
    use std::ptr;

    const HUGE_PAGE: usize = 2 << 20;

    /// Below this, a huge page would be mostly waste.
    pub(super) const LEAST_BYTES: usize = HUGE_PAGE / 4 * 3;

    /// Room starts with so many bytes of small pages. A stack is reserved for the worst case and
    /// seldom gets past them, and then it touches no huge page.
    const SMALL_START: usize = 64 << 10;

    fn mapped_bytes(bytes: usize) -> usize {
        SMALL_START + (bytes - SMALL_START).next_multiple_of(HUGE_PAGE)
    }

    /// Zeroed memory, or null.
    pub(super) fn map(bytes: usize) -> *mut u8 {
        let kept = mapped_bytes(bytes);
        let (access, kind) =
            (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
        // SAFETY: the mapping is new, and every range lies inside it.
        unsafe {
            let mapped = libc::mmap(ptr::null_mut(), kept + HUGE_PAGE, access, kind, -1, 0);
            if mapped == libc::MAP_FAILED {
                return ptr::null_mut();
            }
            let skipped = (mapped.addr() + SMALL_START).wrapping_neg() % HUGE_PAGE;
            let start = mapped.byte_add(skipped);
            if skipped > 0 {
                libc::munmap(mapped, skipped);
            }
            libc::munmap(start.byte_add(kept), HUGE_PAGE - skipped);
            // A last page that is less than half used stays small.
            let advised = (bytes - SMALL_START + HUGE_PAGE / 2) / HUGE_PAGE * HUGE_PAGE;
            libc::madvise(start.byte_add(SMALL_START), advised, libc::MADV_HUGEPAGE);
            start.cast()
        }
    }

    /// # Safety
    /// [`map`] gave `start` for `bytes`, and it is not used again.
    pub(super) unsafe fn unmap(start: *mut u8, bytes: usize) {
        // SAFETY: the caller's promise.
        unsafe { libc::munmap(start.cast(), mapped_bytes(bytes)) };
    }
}
