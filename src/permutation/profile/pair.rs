//! One entry of a profile, as callers see it.

use super::Bounds;
use crate::error::{Result, refuse};

/// What the orders say of pair t: the reference's genes at positions t and t + 1.
///
/// An interval that holds both genes also holds all positions from `low` to `high`.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pair {
    /// The first position of the reference that some order puts between the two; at most t.
    pub low: u32,
    /// The last such position; at least t + 1. Or [`CUT`](Self::CUT).
    pub high: u32,
    /// The flags of this type, ORed together.
    pub flags: u32,
}

impl Pair {
    /// As [`high`](Self::high): no interval holds both genes.
    pub const CUT: u32 = u32::MAX;
    /// No conserved interval starts at t.
    pub const NO_OPEN: u32 = 1;
    /// No conserved interval ends at t + 1.
    pub const NO_CLOSE: u32 = 2;
    /// Some order gives the two genes different signs.
    pub const MIXED_SIGNS: u32 = 4;

    /// The entry for pair `t` that forbids nothing.
    #[inline]
    pub fn free(t: u32) -> Self {
        Self { low: t, high: t + 1, flags: 0 }
    }

    #[inline(always)]
    pub(crate) fn new(bounds: Bounds, flags: u8) -> Self {
        Self { low: bounds.low(), high: bounds.high(), flags: flags.into() }
    }

    pub(super) fn check(self, t: usize, genes: usize) -> Result<()> {
        let Self { low, high, flags } = self;
        if low as usize > t {
            refuse!(BadProfile, "pair {t}: low is {low}, but must be at most {t}");
        }
        if high != Self::CUT && !(t + 1..genes).contains(&(high as usize)) {
            let (least, most) = (t + 1, genes - 1);
            refuse!(
                BadProfile,
                "pair {t}: high is {high}, but must be {least} to {most}, or a cut"
            );
        }
        if flags & !(Self::NO_OPEN | Self::NO_CLOSE | Self::MIXED_SIGNS) != 0 {
            refuse!(BadProfile, "pair {t}: the flags {flags:#x} include an unknown one");
        }
        Ok(())
    }
}

/// The flags that one order gives pair t. Strands are relative to the reference.
#[inline(always)]
pub(super) fn flags_of(next_is_right: bool, reversed: bool, next_reversed: bool) -> u32 {
    // As words, so that a batch of calls stays in vectors of one width.
    let [is_right, this, next] = [next_is_right, reversed, next_reversed].map(u32::from);
    // The signs as given differ here, or else in the reference, which has set the flag itself.
    ((this ^ next) * Pair::MIXED_SIGNS)
        | ((1 ^ is_right ^ this) * Pair::NO_OPEN)
        | ((1 ^ is_right ^ next) * Pair::NO_CLOSE)
}
