//! The few operations that the tuned kernel does on many values at once.

use crate::profile::Bounds;
use crate::profile::lookup::LABEL_LANES;

/// How many ranges [`Lanes::join_prefix`] reads.
pub(super) const BOUNDS_LANES: usize = 8;

/// An instruction set. A value of the type is proof that the processor has it.
pub(super) trait Lanes: Copy {
    /// Runs `work` in a function of its own that is compiled for this instruction set. That covers
    /// only what is inlined into it, so `work` and all it calls are `#[inline(always)]`.
    fn compile<T>(self, work: impl FnOnce() -> T) -> T;

    /// How many leading labels are equal.
    fn common_prefix(self, these: &[i32; LABEL_LANES], those: &[i32; LABEL_LANES]) -> usize;

    /// Joins the first `count` of `ranges` to `bounds`.
    fn join_prefix(self, bounds: Bounds, ranges: &[Bounds; BOUNDS_LANES], count: usize) -> Bounds;

    /// [`Bounds::join`].
    #[inline(always)]
    fn join(self, bounds: Bounds, other: Bounds) -> Bounds {
        bounds.join(other)
    }

    /// Hints that the memory at `address` is read soon. Any address will do.
    fn prefetch<T>(self, _address: *const T) {}
}

/// Plain Rust, for any processor.
#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Lanes for Portable {
    #[inline(never)]
    fn compile<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline(always)]
    fn common_prefix(self, these: &[i32; LABEL_LANES], those: &[i32; LABEL_LANES]) -> usize {
        these.iter().zip(those).take_while(|(this, that)| this == that).count()
    }

    #[inline(always)]
    fn join_prefix(self, bounds: Bounds, ranges: &[Bounds; BOUNDS_LANES], count: usize) -> Bounds {
        ranges[..count].iter().fold(bounds, |joined, &range| joined.join(range))
    }
}
