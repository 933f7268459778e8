//! Two measures of a contender's peak memory.

use std::alloc::{GlobalAlloc, Layout, System};
use std::hint::black_box;
use std::sync::atomic::{AtomicBool, AtomicIsize, Ordering::Relaxed};

use crate::cases::Contender;

/// Counts the bytes asked for, but only while [`allocated_bytes`] runs. It misses the large
/// buffers that the library maps for itself, which [`resident_bytes`] sees.
struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;
static IS_COUNTING: AtomicBool = AtomicBool::new(false);
static HELD: AtomicIsize = AtomicIsize::new(0);
static PEAK: AtomicIsize = AtomicIsize::new(0);

fn count(bytes: isize) {
    if IS_COUNTING.load(Relaxed) {
        PEAK.fetch_max(HELD.fetch_add(bytes, Relaxed) + bytes, Relaxed);
    }
}

// SAFETY: every call is passed on to the system's allocator unchanged.
#[expect(unsafe_op_in_unsafe_fn, reason = "each has the contract of the call that it makes")]
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        System.alloc(layout)
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        System.alloc_zeroed(layout)
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        System.realloc(block, layout, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        System.dealloc(block, layout);
    }
}

pub fn allocated_bytes(contender: &Contender) -> f64 {
    HELD.store(0, Relaxed);
    PEAK.store(0, Relaxed);
    IS_COUNTING.store(true, Relaxed);
    black_box((contender.work)());
    IS_COUNTING.store(false, Relaxed);
    PEAK.load(Relaxed) as f64
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub fn resident_bytes(contender: &Contender) -> f64 {
    let peak = || {
        let status = std::fs::read_to_string("/proc/self/status").unwrap();
        let kibibytes = status.split("VmHWM:").nth(1).unwrap().split_whitespace().next();
        1024.0 * kibibytes.unwrap().parse::<f64>().unwrap()
    };
    // SAFETY: it only returns free pages, which the contender would otherwise reuse unseen.
    unsafe { libc::malloc_trim(0) };
    // This resets the peak.
    std::fs::write("/proc/self/clear_refs", "5").unwrap();
    let before = peak();
    black_box((contender.work)());
    peak() - before
}
