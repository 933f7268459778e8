//! [`Lanes`] for any processor.

use super::operations::{GROUP, LABEL_LANES, Lanes, RANK_MASKS};
use crate::permutation::profile::bounds::Bounds;

/// Plain Rust. Its loops have fixed lengths and no exits, so the compiler can turn
/// them into the vector instructions that the target always has.
#[derive(Clone, Copy)]
pub(in crate::permutation::profile) struct Portable;

impl Lanes for Portable {
    type Partial = Bounds;

    #[inline(never)]
    fn compile<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline(always)]
    fn common_prefix(self, these: &[i32; LABEL_LANES], those: &[i32; LABEL_LANES]) -> usize {
        first_difference(these, those)
    }

    #[inline(always)]
    fn narrow_common_prefix(self, these: &[i16; LABEL_LANES], those: &[i16; LABEL_LANES]) -> usize {
        first_difference(these, those)
    }

    #[inline(always)]
    fn of_ranks(self, ranks: &[u32; GROUP], count: usize) -> Bounds {
        let (mut low, mut high) = (u32::MAX, 0);
        for (rank, mask) in ranks.iter().zip(&RANK_MASKS.0[count]) {
            (low, high) = (low.min(rank | mask), high.max(rank & !mask));
        }
        Bounds::new(low, high)
    }

    #[inline(always)]
    fn of_ranges(self, ranges: &[Bounds; GROUP], count: usize) -> Bounds {
        let (mut low, mut inverted_high) = (u32::MAX, u32::MAX);
        for (range, mask) in ranges.iter().zip(&RANK_MASKS.0[count]) {
            low = low.min(range.low() | mask);
            inverted_high = inverted_high.min(!range.high() | mask);
        }
        Bounds::new(low, !inverted_high)
    }

    #[inline(always)]
    fn of_two_ranks(self, these: &[u32; GROUP], those: &[u32; GROUP]) -> Bounds {
        self.of_ranks(these, GROUP).join(self.of_ranks(those, GROUP))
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

#[inline(always)]
fn first_difference<T: Eq>(these: &[T; LABEL_LANES], those: &[T; LABEL_LANES]) -> usize {
    let mut differences = 0u32;
    for lane in 0..LABEL_LANES {
        differences |= u32::from(these[lane] != those[lane]) << lane;
    }
    differences.trailing_zeros() as usize
}
