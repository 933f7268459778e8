//! A *step* looks up one gene of an order, and compares the next vector of labels with the
//! reference from there on.

use crate::permutation::profile::lanes::{LABEL_LANES, Lanes};
use crate::permutation::profile::lookup::{Lookup, SignedRank};
use crate::permutation::profile::window;
use crate::system::prefetch::prefetch;

pub(super) trait Stepper: Copy {
    /// The gene at `position`, and how many labels of the vector there follow the reference. That
    /// is at least the first, since the lookup is exact. `None` if the label is unknown.
    fn step(self, lanes: impl Lanes, position: u32) -> Option<(SignedRank, u32)>;

    /// Hints that a step at `position` is to come.
    #[inline(always)]
    fn expect(self, _position: u32) {}
}

/// Steps on the labels as they were given. A large reference keeps one strand, and its table is out
/// of the cache.
#[derive(Clone, Copy)]
pub(super) struct Wide<'a, L, const IS_LARGE: bool> {
    pub(super) lookup: L,
    pub(super) labels: &'a [i32],
}

impl<L: Lookup, const IS_LARGE: bool> Stepper for Wide<'_, L, IS_LARGE> {
    #[inline(always)]
    fn step(self, lanes: impl Lanes, position: u32) -> Option<(SignedRank, u32)> {
        let labels = window(self.labels, position)?;
        let gene = self.lookup.find(labels[0]);
        let len = match self.lookup.expected(labels[0], gene) {
            Some(expected) => lanes.common_prefix(labels, &expected),
            None if IS_LARGE => follow_backwards(lanes, self.lookup, labels, gene)?,
            None => return None,
        };
        Some((gene, len as u32))
    }

    #[inline(always)]
    fn expect(self, position: u32) {
        if IS_LARGE {
            let ahead = self.labels.as_ptr().wrapping_add(position as usize + 256);
            prefetch(ahead);
            prefetch(ahead.wrapping_add(LABEL_LANES / 2));
        }
        if IS_LARGE
            && let Some(&label) = self.labels.get(position as usize)
            && let Some(entry) = self.lookup.address(self.lookup.home(label))
        {
            prefetch(entry);
        }
    }
}

/// Not inlined, since the compiler would merge its comparison with the usual one, and slow that.
#[inline(never)]
fn follow_backwards(
    lanes: impl Lanes,
    lookup: impl Lookup,
    labels: &[i32; LABEL_LANES],
    gene: SignedRank,
) -> Option<usize> {
    lanes.compile(
        #[inline(always)]
        || Some(lanes.common_prefix(labels, &lookup.mirrored(gene)?)),
    )
}
