//! What an instruction set has to offer the kernel.

use crate::permutation::profile::bounds::Bounds;

/// How many labels are compared in one go.
pub(in crate::permutation::profile) const LABEL_LANES: usize = 32;

/// How many ranks or ranges are joined in one go.
pub(in crate::permutation::profile) const GROUP: usize = 8;

/// An instruction set. A value of the type is proof that the processor has it.
pub(in crate::permutation::profile) trait Lanes: Copy {
    /// A join whose lanes have yet to be joined with each other. That is the costly part, so it is
    /// done once, by [`Self::finish`].
    type Partial: Copy;

    /// Runs `work` in a function of its own that is compiled for this instruction set. That covers
    /// only what is inlined into it, so `work` and all it calls are `#[inline(always)]`.
    fn compile<T>(self, work: impl FnOnce() -> T) -> T;

    /// How many leading labels are equal.
    fn common_prefix(self, these: &[i32; LABEL_LANES], those: &[i32; LABEL_LANES]) -> usize;

    /// The same for narrow labels.
    fn narrow_common_prefix(self, these: &[i16; LABEL_LANES], those: &[i16; LABEL_LANES]) -> usize;

    /// The join of the first `count` of `ranks`.
    fn of_ranks(self, ranks: &[u32; GROUP], count: usize) -> Self::Partial;

    /// The join of the first `count` of `ranges`.
    fn of_ranges(self, ranges: &[Bounds; GROUP], count: usize) -> Self::Partial;

    fn of_both(self, this: Self::Partial, that: Self::Partial) -> Self::Partial;

    /// Joins `partial` to `bounds`.
    fn finish(self, bounds: Bounds, partial: Self::Partial) -> Bounds;

    /// The join of both.
    fn of_two_ranks(self, these: &[u32; GROUP], those: &[u32; GROUP]) -> Self::Partial;

    /// Joins the inner two of four ranges to `bounds`, and says whether that covers the outer two,
    /// which cover them.
    #[inline(always)]
    fn join_inner(self, bounds: &mut Bounds, front: &[Bounds; 2], back: &[Bounds; 2]) -> bool {
        let outer = bounds.join(front[0]).join(back[1]);
        *bounds = bounds.join(front[1]).join(back[0]);
        *bounds == outer
    }

    /// [`Bounds::join`].
    #[inline(always)]
    fn join(self, bounds: Bounds, other: Bounds) -> Bounds {
        bounds.join(other)
    }
}

/// For each count, a mask for each lane: zero for that many, and then all ones. ORed into a lane
/// that a minimum is taken of, all ones leave the lane out.
#[repr(align(64))]
pub(super) struct Masks<T>(pub(super) [[T; GROUP]; GROUP + 1]);

pub(super) const RANK_MASKS: &Masks<u32> = &Masks::new(0, u32::MAX);

impl<T: Copy> Masks<T> {
    pub(super) const fn new(zero: T, ones: T) -> Self {
        let (mut masks, mut count) = ([[zero; GROUP]; GROUP + 1], 0);
        while count < GROUP {
            let mut lane = count;
            while lane < GROUP {
                masks[count][lane] = ones;
                lane += 1;
            }
            count += 1;
        }
        Self(masks)
    }
}
