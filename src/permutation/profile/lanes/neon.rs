//! [`Lanes`] for 64-bit ARM. From plain loops the compiler makes its joins two lanes wide at best.

use std::arch::aarch64::*;

use super::operations::{GROUP, LABEL_LANES, Lanes, Masks, RANK_MASKS};
use crate::permutation::profile::bounds::Bounds;

const RANGE_MASKS: &Masks<u64> = &Masks::new(0, u64::MAX);

/// This file is compiled only for targets that have it.
#[derive(Clone, Copy)]
pub(super) struct Neon;

impl Neon {
    /// How many leading lanes are all ones.
    #[inline(always)]
    fn leading_equal(self, equal: [uint16x8_t; 4]) -> usize {
        let lanes: [uint8x16_t; 2] = cast(std::array::from_fn::<u8, LABEL_LANES, _>(|at| at as u8));
        // SAFETY: `self` proves NEON, and the intrinsics touch no memory.
        let first = unsafe {
            let front = vorrq_u8(vuzp1q_u8(cast(equal[0]), cast(equal[1])), lanes[0]);
            let back = vorrq_u8(vuzp1q_u8(cast(equal[2]), cast(equal[3])), lanes[1]);
            vminvq_u8(vminq_u8(front, back))
        };
        usize::from(first).min(LABEL_LANES)
    }

    /// Makes two [`Bounds`] of four lows and four highs.
    #[inline(always)]
    fn of_extremes(self, lows: uint32x4_t, highs: uint32x4_t) -> uint32x4_t {
        // SAFETY: `self` proves NEON, and the intrinsics touch no memory.
        unsafe {
            let highs = vmvnq_u32(highs);
            vminq_u32(vzip1q_u32(lows, highs), vzip2q_u32(lows, highs))
        }
    }
}

impl Lanes for Neon {
    /// Two [`Bounds`].
    type Partial = uint32x4_t;

    #[inline(never)]
    fn compile<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline(always)]
    fn common_prefix(self, these: &[i32; LABEL_LANES], those: &[i32; LABEL_LANES]) -> usize {
        let (these, those): ([int32x4_t; 8], [int32x4_t; 8]) = (cast(*these), cast(*those));
        // SAFETY: `self` proves NEON, and the intrinsics touch no memory.
        let equal = |at: usize| unsafe {
            let front = vceqq_s32(these[at], those[at]);
            vuzp1q_u16(cast(front), cast(vceqq_s32(these[at + 1], those[at + 1])))
        };
        self.leading_equal([equal(0), equal(2), equal(4), equal(6)])
    }

    #[inline(always)]
    fn narrow_common_prefix(self, these: &[i16; LABEL_LANES], those: &[i16; LABEL_LANES]) -> usize {
        let (these, those): ([int16x8_t; 4], [int16x8_t; 4]) = (cast(*these), cast(*those));
        // SAFETY: `self` proves NEON, and the intrinsic touches no memory.
        let equal = |at: usize| unsafe { vceqq_s16(these[at], those[at]) };
        self.leading_equal([equal(0), equal(1), equal(2), equal(3)])
    }

    #[inline(always)]
    fn of_ranks(self, ranks: &[u32; GROUP], count: usize) -> uint32x4_t {
        let [ranks, past]: [[uint32x4_t; 2]; 2] = cast([*ranks, RANK_MASKS.0[count]]);
        // SAFETY: `self` proves NEON, and the intrinsics touch no memory.
        unsafe {
            self.of_extremes(
                vminq_u32(vorrq_u32(ranks[0], past[0]), vorrq_u32(ranks[1], past[1])),
                vmaxq_u32(vbicq_u32(ranks[0], past[0]), vbicq_u32(ranks[1], past[1])),
            )
        }
    }

    #[inline(always)]
    fn of_ranges(self, ranges: &[Bounds; GROUP], count: usize) -> uint32x4_t {
        let (ranges, past): ([uint32x4_t; 4], [uint32x4_t; 4]) =
            (cast(*ranges), cast(RANGE_MASKS.0[count]));
        // SAFETY: `self` proves NEON, and the intrinsic touches no memory.
        let kept = |at: usize| unsafe { vorrq_u32(ranges[at], past[at]) };
        self.of_both(self.of_both(kept(0), kept(1)), self.of_both(kept(2), kept(3)))
    }

    #[inline(always)]
    fn of_two_ranks(self, these: &[u32; GROUP], those: &[u32; GROUP]) -> uint32x4_t {
        self.of_both(self.of_ranks(these, GROUP), self.of_ranks(those, GROUP))
    }

    #[inline(always)]
    fn of_both(self, this: uint32x4_t, that: uint32x4_t) -> uint32x4_t {
        // SAFETY: `self` proves NEON, and the intrinsic touches no memory.
        unsafe { vminq_u32(this, that) }
    }

    #[inline(always)]
    fn finish(self, bounds: Bounds, two: uint32x4_t) -> Bounds {
        let [this, that]: [Bounds; 2] = cast(two);
        self.join(self.join(this, that), bounds)
    }

    #[inline(always)]
    fn join(self, bounds: Bounds, other: Bounds) -> Bounds {
        // SAFETY: `self` proves NEON, and the intrinsic touches no memory.
        cast(unsafe { vmin_u32(cast(bounds), cast(other)) })
    }
}

/// Integers with no padding, so that any bits are a value. bytemuck knows this of NEON's vectors
/// only under a feature.
trait Plain: Copy {}

impl<T: Plain, const N: usize> Plain for [T; N] {}

macro_rules! plain {
    ($($name:ty),+) => { $(impl Plain for $name {})+ };
}

plain!(Bounds, u8, i16, i32, u32, u64);
plain!(uint8x16_t, int16x8_t, uint16x8_t, int32x4_t, uint32x4_t, uint32x2_t);

#[inline(always)]
fn cast<A: Plain, B: Plain>(value: A) -> B {
    const { assert!(size_of::<A>() == size_of::<B>()) };
    // SAFETY: both are plain, and of one size.
    unsafe { std::mem::transmute_copy(&value) }
}
