//! [`Lanes`] for x86-64 processors with AVX2.

use std::arch::x86_64::*;
use std::sync::LazyLock;

use bytemuck::cast;

use super::operations::{GROUP, LABEL_LANES, Lanes, Masks, RANK_MASKS};
use crate::permutation::profile::bounds::Bounds;

const RANGE_MASKS: &Masks<u64> = &Masks::new(0, u64::MAX);

#[derive(Clone, Copy)]
pub(super) struct Avx2(());

impl Avx2 {
    #[inline(always)]
    pub(super) fn detect() -> Option<Self> {
        static DETECTED: LazyLock<bool> = LazyLock::new(|| {
            is_x86_feature_detected!("avx2")
                && is_x86_feature_detected!("bmi1")
                && is_x86_feature_detected!("bmi2")
                && is_x86_feature_detected!("lzcnt")
                && is_x86_feature_detected!("popcnt")
        });
        DETECTED.then_some(Self(()))
    }
}

impl Lanes for Avx2 {
    /// Four [`Bounds`].
    type Partial = __m256i;

    #[inline(always)]
    fn compile<T>(self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        fn run<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: `self` comes from `detect`, which found these features.
        unsafe { run(work) }
    }

    #[inline(always)]
    fn common_prefix(self, these: &[i32; LABEL_LANES], those: &[i32; LABEL_LANES]) -> usize {
        let (these, those): ([__m256i; 4], [__m256i; 4]) = (cast(*these), cast(*those));
        // SAFETY: `self` proves AVX2, and the intrinsics touch no memory.
        let equal = unsafe {
            let front = _mm256_packs_epi32(
                _mm256_cmpeq_epi32(these[0], those[0]),
                _mm256_cmpeq_epi32(these[1], those[1]),
            );
            let back = _mm256_packs_epi32(
                _mm256_cmpeq_epi32(these[2], those[2]),
                _mm256_cmpeq_epi32(these[3], those[3]),
            );
            // Packing works within halves, so the groups of four come out interleaved.
            let in_order = _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7);
            let bytes = _mm256_permutevar8x32_epi32(_mm256_packs_epi16(front, back), in_order);
            _mm256_movemask_epi8(bytes)
        };
        equal.trailing_ones() as usize
    }

    #[inline(always)]
    fn narrow_common_prefix(self, these: &[i16; LABEL_LANES], those: &[i16; LABEL_LANES]) -> usize {
        let (these, those): ([__m256i; 2], [__m256i; 2]) = (cast(*these), cast(*those));
        // SAFETY: `self` proves AVX2, and the intrinsics touch no memory.
        let equal = unsafe {
            let bytes = _mm256_packs_epi16(
                _mm256_cmpeq_epi16(these[0], those[0]),
                _mm256_cmpeq_epi16(these[1], those[1]),
            );
            _mm256_movemask_epi8(_mm256_permute4x64_epi64::<0b11_01_10_00>(bytes))
        };
        equal.trailing_ones() as usize
    }

    #[inline(always)]
    fn of_ranks(self, ranks: &[u32; GROUP], count: usize) -> __m256i {
        let (ranks, past): (__m256i, __m256i) = (cast(*ranks), cast(RANK_MASKS.0[count]));
        // SAFETY: `self` proves AVX2, and the intrinsics touch no memory.
        unsafe {
            let lows = _mm256_or_si256(ranks, past);
            let highs = _mm256_or_si256(_mm256_xor_si256(ranks, _mm256_set1_epi32(-1)), past);
            _mm256_min_epu32(_mm256_unpacklo_epi32(lows, highs), _mm256_unpackhi_epi32(lows, highs))
        }
    }

    #[inline(always)]
    fn of_ranges(self, ranges: &[Bounds; GROUP], count: usize) -> __m256i {
        let (ranges, past): ([__m256i; 2], [__m256i; 2]) =
            (cast(*ranges), cast(RANGE_MASKS.0[count]));
        // SAFETY: `self` proves AVX2, and the intrinsics touch no memory.
        unsafe {
            _mm256_min_epu32(
                _mm256_or_si256(ranges[0], past[0]),
                _mm256_or_si256(ranges[1], past[1]),
            )
        }
    }

    #[inline(always)]
    fn of_two_ranks(self, these: &[u32; GROUP], those: &[u32; GROUP]) -> __m256i {
        let (these, those): (__m256i, __m256i) = (cast(*these), cast(*those));
        // SAFETY: `self` proves AVX2, and the intrinsics touch no memory.
        unsafe {
            let lows = _mm256_min_epu32(these, those);
            let highs = _mm256_xor_si256(_mm256_max_epu32(these, those), _mm256_set1_epi32(-1));
            _mm256_min_epu32(_mm256_unpacklo_epi32(lows, highs), _mm256_unpackhi_epi32(lows, highs))
        }
    }

    #[inline(always)]
    fn join_inner(self, bounds: &mut Bounds, front: &[Bounds; 2], back: &[Bounds; 2]) -> bool {
        const SWAP_HALVES: i32 = 0b0100_1110;
        // SAFETY: `self` proves AVX2, and the intrinsics touch no memory.
        unsafe {
            let sides = _mm_min_epu32(_mm_shuffle_epi32::<SWAP_HALVES>(cast(*front)), cast(*back));
            let inner_outer = _mm_min_epu32(sides, _mm_set1_epi64x(cast(*bounds)));
            *bounds = cast(_mm_cvtsi128_si64(inner_outer));
            let same = _mm_cmpeq_epi64(inner_outer, _mm_shuffle_epi32::<SWAP_HALVES>(inner_outer));
            _mm_movemask_epi8(same) != 0
        }
    }

    #[inline(always)]
    fn of_both(self, this: __m256i, that: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2, and the intrinsic touches no memory.
        unsafe { _mm256_min_epu32(this, that) }
    }

    #[inline(always)]
    fn finish(self, bounds: Bounds, four: __m256i) -> Bounds {
        // SAFETY: `self` proves AVX2, and the intrinsics touch no memory.
        cast(unsafe {
            let two =
                _mm_min_epu32(_mm256_castsi256_si128(four), _mm256_extracti128_si256::<1>(four));
            let one = _mm_min_epu32(two, _mm_unpackhi_epi64(two, two));
            _mm_cvtsi128_si64(_mm_min_epu32(one, _mm_cvtsi64_si128(cast(bounds))))
        })
    }

    #[inline(always)]
    fn join(self, bounds: Bounds, other: Bounds) -> Bounds {
        // SAFETY: `self` proves AVX2, and the intrinsics touch no memory.
        cast(unsafe {
            _mm_cvtsi128_si64(_mm_min_epu32(
                _mm_cvtsi64_si128(cast(bounds)),
                _mm_cvtsi64_si128(cast(other)),
            ))
        })
    }
}
