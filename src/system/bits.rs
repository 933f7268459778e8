//! Counts bits with the processor's own instruction, which a build for every x86-64 may not assume.

/// The number of bits that are set.
#[inline(always)]
pub(crate) fn count_ones(word: u64) -> u32 {
    #[cfg(all(target_arch = "x86_64", feature = "simd"))]
    if std::arch::is_x86_feature_detected!("popcnt") {
        let mut count = word;
        // SAFETY: the processor has the instruction, which changes only this register and the flags.
        unsafe {
            std::arch::asm!("popcnt {0}, {0}", inout(reg) count, options(nomem, nostack));
        }
        return count as u32;
    }
    word.count_ones()
}
