//! The few operations that the tuned kernel does on many values at once.

#[cfg(all(feature = "simd", target_arch = "x86_64"))]
mod avx2;
mod operations;
mod portable;

#[cfg(all(feature = "simd", target_arch = "x86_64"))]
pub(super) use avx2::Avx2;
pub(super) use operations::{GROUP, LABEL_LANES, Lanes};
pub(super) use portable::Portable;

/// Runs plain loops, compiled for the widest vectors at hand. See [`Lanes::compile`].
#[inline(always)]
pub(super) fn in_vectors<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(all(feature = "simd", target_arch = "x86_64"))]
    if let Some(lanes) = Avx2::detect() {
        return lanes.compile(work);
    }
    Portable.compile(work)
}
