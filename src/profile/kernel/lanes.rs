//! The few operations that the tuned kernel does on many values at once.

use crate::profile::Bounds;
use crate::profile::lookup::LABEL_LANES;

/// How many ranks or ranges are joined in one go.
pub(super) const GROUP: usize = 8;

/// An instruction set. A value of the type is proof that the processor has it.
pub(super) trait Lanes: Copy {
    /// A join whose lanes have yet to be joined with each other. That is the costly part, so it is
    /// done once, by [`Self::finish`].
    type Partial: Copy;

    /// Runs `work` in a function of its own that is compiled for this instruction set. That covers
    /// only what is inlined into it, so `work` and all it calls are `#[inline(always)]`.
    fn compile<T>(self, work: impl FnOnce() -> T) -> T;

    /// How many leading labels are equal.
    fn common_prefix(self, these: &[i32; LABEL_LANES], those: &[i32; LABEL_LANES]) -> usize;

    /// The join of the first `count` of `ranks`.
    fn of_ranks(self, ranks: &[u32; GROUP], count: usize) -> Self::Partial;

    /// The join of the first `count` of `ranges`.
    fn of_ranges(self, ranges: &[Bounds; GROUP], count: usize) -> Self::Partial;

    fn of_both(self, this: Self::Partial, that: Self::Partial) -> Self::Partial;

    /// Joins `partial` to `bounds`.
    fn finish(self, bounds: Bounds, partial: Self::Partial) -> Bounds;

    /// [`Bounds::join`].
    #[inline(always)]
    fn join(self, bounds: Bounds, other: Bounds) -> Bounds {
        bounds.join(other)
    }
}

/// For each of [`GROUP`] lanes, zero if it is among the first `count`, or else all ones.
#[inline(always)]
pub(super) fn past<T>(masks: &[[T; GROUP]; 2], count: usize) -> &[T; GROUP] {
    masks.as_flattened()[GROUP - count..].first_chunk().expect("half of the masks are left")
}

/// For [`past`]. ORed into a lane that a minimum is taken of, a mask leaves the lane out.
pub(super) const RANK_MASKS: &[[u32; GROUP]; 2] = &[[0; GROUP], [u32::MAX; GROUP]];
pub(super) const RANGE_MASKS: &[[u64; GROUP]; 2] = &[[0; GROUP], [u64::MAX; GROUP]];

/// Plain Rust, for any processor. Its loops have fixed lengths and no exits, so the compiler turns
/// them into the vector instructions that the target always has, such as NEON.
#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Lanes for Portable {
    type Partial = Bounds;

    #[inline(never)]
    fn compile<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline(always)]
    fn common_prefix(self, these: &[i32; LABEL_LANES], those: &[i32; LABEL_LANES]) -> usize {
        let mut first = LABEL_LANES as u8;
        for lane in 0..LABEL_LANES {
            let equal = 0u8.wrapping_sub(u8::from(these[lane] == those[lane]));
            first = first.min(lane as u8 | equal);
        }
        first.into()
    }

    #[inline(always)]
    fn of_ranks(self, ranks: &[u32; GROUP], count: usize) -> Bounds {
        let (mut low, mut high) = (u32::MAX, 0);
        for (rank, mask) in ranks.iter().zip(past(RANK_MASKS, count)) {
            (low, high) = (low.min(rank | mask), high.max(rank & !mask));
        }
        Bounds::new(low, high)
    }

    #[inline(always)]
    fn of_ranges(self, ranges: &[Bounds; GROUP], count: usize) -> Bounds {
        let (mut low, mut inverted_high) = (u32::MAX, u32::MAX);
        for (range, mask) in ranges.iter().zip(past(RANK_MASKS, count)) {
            low = low.min(range.low() | mask);
            inverted_high = inverted_high.min(!range.high() | mask);
        }
        Bounds::new(low, !inverted_high)
    }

    #[inline(always)]
    fn of_both(self, this: Bounds, that: Bounds) -> Bounds {
        this.join(that)
    }

    #[inline(always)]
    fn finish(self, bounds: Bounds, partial: Bounds) -> Bounds {
        bounds.join(partial)
    }
}
