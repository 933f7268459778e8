//! The MinMax-profile (Rusu, section 3.2), and the kernels that fold an order into it.
//!
//! A gene's *rank* is its position in the reference, from 0. Pair t is ranks t and t + 1.

mod bounds;
mod diagnosis;
mod kernel;
mod lookup;
mod matrix;
mod pair;
mod prefetch;
mod reference;

pub(crate) use bounds::Bounds;
pub(crate) use kernel::Folder;
pub use kernel::Kernel;
pub(crate) use matrix::fold_rows;
pub use pair::Pair;
pub use reference::MAX_GENES;
pub(crate) use reference::Reference;

use crate::error::{Result, refuse};
use crate::system::buffer::Buffer;

/// All that the seven classes need to know of any number of orders, in 9 bytes a gene.
pub(crate) struct Profile {
    /// For each pair, the ranks that lie between its genes in some order: `[m_t, M_t]`.
    bounds: Buffer<Bounds>,
    /// For each pair, the flags of [`Pair`].
    flags: Buffer<u8>,
}

impl Profile {
    /// The profile that forbids nothing.
    pub(crate) fn free(genes: usize) -> Result<Self> {
        let pairs = genes - 1;
        let bounds = Buffer::collected((0..pairs as u32).map(|t| Bounds::new(t, t + 1)))?;
        Ok(Self { bounds, flags: Buffer::zeroed(pairs)? })
    }

    /// The profile of the reference alone.
    pub(crate) fn of_reference(labels: &[i32]) -> Result<Self> {
        let mut profile = Self::free(labels.len())?;
        for ((flags, label), next) in profile.flags.iter_mut().zip(labels).zip(&labels[1..]) {
            *flags = Pair::MIXED_SIGNS as u8 * u8::from(label ^ next < 0);
        }
        Ok(profile)
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        Ok(Self { bounds: Buffer::copied(&self.bounds)?, flags: Buffer::copied(&self.flags)? })
    }

    pub(crate) fn genes(&self) -> usize {
        self.bounds.len() + 1
    }

    #[inline(always)]
    pub(crate) fn pairs(
        &self,
    ) -> impl DoubleEndedIterator<Item = Pair> + ExactSizeIterator + use<'_> {
        self.bounds.iter().zip(&*self.flags).map(|(bounds, &flags)| Pair {
            low: bounds.low(),
            high: bounds.high(),
            flags: flags.into(),
        })
    }

    /// The bounds of pair `t`, if there is such a pair.
    #[inline(always)]
    pub(crate) fn bounds(&self, t: u32) -> Option<Bounds> {
        self.bounds.get(t as usize).copied()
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
        for (bounds, other) in self.bounds.iter_mut().zip(&*other.bounds) {
            *bounds = bounds.join(*other);
        }
        for (flags, other) in self.flags.iter_mut().zip(&*other.flags) {
            *flags |= other;
        }
    }

    #[inline(always)]
    fn widen(&mut self, t: usize, bounds: Bounds, flags: u8) {
        self.bounds[t] = self.bounds[t].join(bounds);
        self.flags[t] |= flags;
    }

    /// The bounds as seen with the reference read backwards. The flags are left out.
    pub(crate) fn mirrored_bounds(&self) -> Result<Self> {
        let last = self.bounds.len() as u32;
        let mirrored =
            self.bounds.iter().rev().enumerate().map(|(t, bounds)| match bounds.high() {
                Pair::CUT => Bounds::new(t as u32, Pair::CUT),
                high => Bounds::new(last - high, last - bounds.low()),
            });
        Ok(Self { bounds: Buffer::collected(mirrored)?, flags: Buffer::zeroed(self.flags.len())? })
    }
}

/// The `N` items from `start` on. With a 32-bit start nothing can overflow, so this is one compare.
#[inline(always)]
fn window<T, const N: usize>(items: &[T], start: u32) -> Option<&[T; N]> {
    items.get(start as usize..start as usize + N)?.first_chunk()
}
