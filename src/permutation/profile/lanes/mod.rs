//! The few operations that the tuned kernel does on many values at once.

mod operations;
mod portable;

pub(super) use operations::{GROUP, LABEL_LANES, Lanes};
pub(super) use portable::Portable;

std::cfg_select! {
    all(feature = "simd", target_arch = "x86_64") => {
        mod avx2;

        /// The best instructions that this processor has, if they are not the portable ones.
        #[inline(always)]
        pub(super) fn best() -> Option<impl Lanes> {
            avx2::Avx2::detect()
        }
    }
    all(feature = "simd", target_arch = "aarch64", target_feature = "neon", target_endian = "little") => {
        mod neon;

        #[inline(always)]
        pub(super) fn best() -> Option<impl Lanes> {
            Some(neon::Neon)
        }
    }
    _ => {
        #[inline(always)]
        pub(super) fn best() -> Option<impl Lanes> {
            None::<Portable>
        }
    }
}

/// Runs plain loops, compiled for the widest vectors at hand. See [`Lanes::compile`].
#[inline(always)]
pub(super) fn in_vectors<T>(work: impl FnOnce() -> T) -> T {
    match best() {
        Some(lanes) => lanes.compile(work),
        None => Portable.compile(work),
    }
}
