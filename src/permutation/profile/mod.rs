//! The MinMax-profile (Rusu, section 3.2), and the kernels that fold an order into it.
//!
//! A gene's *rank* is its position in the reference, from 0. Pair t is ranks t and t + 1.

mod bounds;
mod cache;
mod diagnosis;
mod kernel;
mod lanes;
mod lookup;
mod matrix;
mod pair;
mod reference;
mod section;
mod store;

use std::ops::Range;

pub(crate) use bounds::Bounds;
pub use kernel::Kernel;
pub(crate) use kernel::KernelRunner;
pub(crate) use matrix::fold_rows;
pub use pair::Pair;
pub use reference::MAX_GENES;
pub(crate) use reference::Reference;
pub(crate) use section::Section;

use self::store::Store;
use crate::error::{Result, refuse};
use crate::system::buffer::Buffer;

/// All that the seven classes need to know of any number of orders, in 9 bytes a gene.
pub(crate) struct Profile {
    /// For pair t, the low bound is at most t, and the high one at least t + 1.
    bounds: Store,
    /// For each pair, the flags of [`Pair`].
    flags: Buffer<u8>,
}

impl Profile {
    /// The profile that forbids nothing.
    pub(crate) fn free(genes: usize) -> Result<Self> {
        Ok(Self { bounds: Store::free(genes - 1)?, flags: Buffer::zeroed(genes - 1)? })
    }

    /// The profile of the reference alone.
    pub(crate) fn of_reference(labels: &[i32]) -> Result<Self> {
        let mut profile = Self::free(labels.len())?;
        let flags = &mut profile.flags[..];
        lanes::in_vectors(
            #[inline(always)]
            || {
                for ((flags, label), next) in flags.iter_mut().zip(labels).zip(&labels[1..]) {
                    *flags = Pair::MIXED_SIGNS as u8 * u8::from(label ^ next < 0);
                }
            },
        );
        Ok(profile)
    }

    /// A profile with these bounds, and no flag.
    pub(crate) fn of_bounds(bounds: impl ExactSizeIterator<Item = Bounds>) -> Result<Self> {
        Ok(Self { flags: Buffer::zeroed(bounds.len())?, bounds: Store::collected(bounds)? })
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            bounds: Store::collected(self.bounds.iter())?,
            flags: Buffer::copied(&self.flags)?,
        })
    }

    pub(crate) fn genes(&self) -> usize {
        self.flags.len() + 1
    }

    #[inline(always)]
    pub(crate) fn pairs(
        &self,
    ) -> impl DoubleEndedIterator<Item = Pair> + ExactSizeIterator + use<'_> {
        self.bounds.iter().zip(&*self.flags).map(|(bounds, &flags)| Pair::new(bounds, flags))
    }

    /// If the profile is kept as the runs of one order: the pair that each run but the last ends
    /// with, ascending, and the bounds of those.
    pub(crate) fn split_pairs(&self) -> Option<(&[u32], &[Bounds])> {
        self.bounds.listed()
    }

    /// Room for any call of [`section`](Self::section) on up to `longest` pairs.
    pub(crate) fn section_buffer(&self, longest: usize) -> Result<Buffer<Bounds>> {
        Buffer::zeroed(self.bounds.buffer_len(longest))
    }

    #[inline(always)]
    pub(crate) fn section<'a>(
        &'a self,
        pairs: Range<usize>,
        buffer: &'a mut [Bounds],
    ) -> Section<'a> {
        let first = pairs.start;
        Section::new(first as u32, self.bounds.section(pairs, buffer), &self.flags[first..])
    }

    /// The bounds and the flags, by pair.
    #[inline(always)]
    fn arrays(&mut self) -> (&mut [Bounds], &mut [u8]) {
        let flags = &mut self.flags[..];
        (&mut self.bounds.array()[..flags.len()], flags)
    }

    /// Forbids any interval across pair `t`.
    pub(crate) fn cut(&mut self, t: usize) {
        self.widen(t, Bounds::new(t as u32, Pair::CUT), 0);
    }

    /// Takes in a caller's profile, or leaves this one as it is.
    pub(crate) fn tighten(&mut self, pairs: &[Pair]) -> Result<()> {
        let (genes, given) = (self.genes(), pairs.len());
        if given != genes - 1 {
            refuse!(WrongLength, "the profile has {given} pairs; {genes} genes have {}", genes - 1);
        }
        pairs.iter().enumerate().try_for_each(|(t, pair)| pair.check(t, genes))?;
        for (t, pair) in pairs.iter().enumerate() {
            self.widen(t, Bounds::new(pair.low, pair.high), pair.flags as u8);
        }
        Ok(())
    }

    /// Takes in the profile of other orders of the same reference.
    pub(crate) fn merge(&mut self, other: &Self) {
        for (bounds, other) in self.bounds.array().iter_mut().zip(other.bounds.iter()) {
            *bounds = bounds.join(other);
        }
        for (flags, other) in self.flags.iter_mut().zip(&*other.flags) {
            *flags |= other;
        }
    }

    #[inline(always)]
    fn widen(&mut self, t: usize, bounds: Bounds, flags: u8) {
        let held = &mut self.bounds.array()[t];
        debug_assert!(held.low() as usize <= t && t < held.high() as usize);
        *held = held.join(bounds);
        self.flags[t] |= flags;
    }

    /// The bounds as seen with the reference read backwards. The flags are left out.
    pub(crate) fn mirrored_bounds(&self) -> Result<Self> {
        let last = self.flags.len() as u32;
        let mirrored =
            self.bounds.iter().rev().enumerate().map(|(t, bounds)| match bounds.high() {
                Pair::CUT => Bounds::new(t as u32, Pair::CUT),
                high => Bounds::new(last - high, last - bounds.low()),
            });
        Self::of_bounds(mirrored)
    }
}

/// The `N` items from `start` on. With a 32-bit start nothing can overflow, so this is one compare.
#[inline(always)]
fn window<T, const N: usize>(items: &[T], start: u32) -> Option<&[T; N]> {
    items.get(start as usize..start as usize + N)?.first_chunk()
}
