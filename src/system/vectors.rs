//! Wider vectors than a build for every processor may assume.

/// Runs a loop over many bytes, which the compiler can vectorise, with the widest vectors there
/// are.
#[inline(always)]
pub(crate) fn in_vectors<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(all(feature = "simd", target_arch = "x86_64"))]
    if is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("popcnt")
    {
        #[target_feature(enable = "avx2,bmi1,popcnt")]
        fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the processor has those.
        return unsafe { with_avx2(work) };
    }
    work()
}
