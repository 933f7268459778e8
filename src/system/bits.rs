//! Counts bits with the processor's own instruction, which a build for every x86-64 may not assume.

#[cfg(all(target_arch = "x86_64", feature = "simd"))]
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The standard library's own test takes several instructions more.
#[cfg(all(target_arch = "x86_64", feature = "simd"))]
static HAS_INSTRUCTION: AtomicBool = AtomicBool::new(false);

/// Until this is first called, bits are counted without it.
pub(crate) fn detect_instruction() {
    #[cfg(all(target_arch = "x86_64", feature = "simd"))]
    HAS_INSTRUCTION.store(std::arch::is_x86_feature_detected!("popcnt"), Relaxed);
}

/// The number of bits that are set.
#[inline(always)]
pub(crate) fn count_ones(word: u64) -> u32 {
    #[cfg(all(target_arch = "x86_64", feature = "simd"))]
    if HAS_INSTRUCTION.load(Relaxed) {
        let mut count = word;
        // SAFETY: the processor has the instruction, which changes only this register and the flags.
        unsafe {
            std::arch::asm!("popcnt {0}, {0}", inout(reg) count, options(nomem, nostack));
        }
        return count as u32;
    }
    std::hint::cold_path();
    word.count_ones()
}
