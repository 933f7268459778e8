//! Where a profile keeps its bounds.
//!
//! A pair is *free* if no order puts a gene between its two. Two related genomes leave nearly all
//! pairs free, and at millions of genes an array of them costs more to touch than the rest of the
//! search. So a large profile starts as a list of its other pairs, and becomes an array when a
//! second order, or an unrelated one, is folded in.

use std::ops::Range;

use bytemuck::Pod;

use super::Bounds;
use super::cache::CACHED_GENES;
use crate::error::Result;
use crate::system::buffer::Buffer;

/// For each pair, the ranks that lie between its genes in some order: `[m_t, M_t]`.
pub(super) struct Store {
    /// By pair; or else by index in `listed`, and the rest means nothing.
    bounds: Buffer<Bounds>,
    /// The pairs that may not be free, ascending.
    listed: Option<Buffer<u32>>,
}

impl Store {
    pub(super) fn free(pairs: usize) -> Result<Self> {
        Ok(if pairs < CACHED_GENES {
            Self::collected((0..pairs as u32).map(Bounds::of_pair))?
        } else {
            Self { bounds: Buffer::zeroed(pairs)?, listed: Some(Buffer::zeroed(0)?) }
        })
    }

    pub(super) fn collected(bounds: impl ExactSizeIterator<Item = Bounds>) -> Result<Self> {
        Ok(Self { bounds: Buffer::collected(bounds)?, listed: None })
    }

    pub(super) fn is_empty_list(&self) -> bool {
        self.listed.as_ref().is_some_and(|listed| listed.is_empty())
    }

    /// Replaces an empty list with `pairs`, which ascend, and gives their bounds to be widened.
    pub(super) fn list(&mut self, pairs: Buffer<u32>) -> &mut [Bounds] {
        debug_assert!(self.is_empty_list() && pairs.is_sorted_by(|t, next| t < next));
        let bounds = &mut self.bounds[..pairs.len()];
        for (bounds, &t) in bounds.iter_mut().zip(&*pairs) {
            *bounds = Bounds::of_pair(t);
        }
        self.listed = Some(pairs);
        bounds
    }

    /// The room of an empty list, which holds nothing yet: two words for each pair.
    pub(super) fn spare_room<Word: Pod>(&mut self) -> &mut [Word] {
        debug_assert!(self.is_empty_list());
        bytemuck::cast_slice_mut(&mut self.bounds)
    }

    /// Declares that [`Self::spare_room`] has been filled with the bounds of each pair.
    pub(super) fn take_room_as_array(&mut self) {
        self.listed = None;
    }

    /// The listed pairs and their bounds, if it is a list.
    pub(super) fn listed(&self) -> Option<(&[u32], &[Bounds])> {
        self.listed.as_deref().map(|listed| (listed, &self.bounds[..listed.len()]))
    }

    /// The bounds by pair.
    #[inline(always)]
    pub(super) fn array(&mut self) -> &mut [Bounds] {
        if self.listed.is_some() {
            self.spread();
        }
        &mut self.bounds
    }

    /// No pair comes before its index in the list, so this can go backwards in place.
    #[cold]
    fn spread(&mut self) {
        let Some(listed) = self.listed.take() else { return };
        let mut rest = &mut self.bounds[..];
        for (index, &t) in listed.iter().enumerate().rev() {
            rest[t as usize] = rest[index];
            set_free(&mut rest[t as usize + 1..], t as usize + 1);
            rest = &mut rest[..t as usize];
        }
        set_free(rest, 0);
    }

    pub(super) fn iter(&self) -> Iter<'_> {
        let listed = self.listed.as_deref();
        let bounds = &self.bounds[..listed.map_or(self.bounds.len(), <[u32]>::len)];
        Iter { pairs: 0..self.bounds.len() as u32, listed, bounds: bounds.iter() }
    }

    /// The length of the buffer that [`Self::section`] needs.
    pub(super) fn buffer_len(&self, longest: usize) -> usize {
        if self.listed.is_some() { longest } else { 0 }
    }

    /// The bounds of `pairs`. Those of a list are laid out in `buffer`.
    pub(super) fn section<'a>(
        &'a self,
        pairs: Range<usize>,
        buffer: &'a mut [Bounds],
    ) -> &'a [Bounds] {
        let Some(listed) = &self.listed else { return &self.bounds[pairs] };
        let section = &mut buffer[..pairs.len()];
        set_free(section, pairs.start);
        let first = listed.partition_point(|&t| (t as usize) < pairs.start);
        let later = listed[first..].iter().zip(&self.bounds[first..]);
        for (&t, &bounds) in later.take_while(|&(&t, _)| (t as usize) < pairs.end) {
            section[t as usize - pairs.start] = bounds;
        }
        section
    }
}

/// The bounds of each pair.
pub(super) struct Iter<'a> {
    pairs: Range<u32>,
    listed: Option<&'a [u32]>,
    bounds: std::slice::Iter<'a, Bounds>,
}

impl Iterator for Iter<'_> {
    type Item = Bounds;

    #[inline]
    fn next(&mut self) -> Option<Bounds> {
        let t = self.pairs.next()?;
        match self.listed {
            None => {}
            Some([first, later @ ..]) if *first == t => self.listed = Some(later),
            Some(_) => return Some(Bounds::of_pair(t)),
        }
        self.bounds.next().copied()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.pairs.size_hint()
    }
}

impl DoubleEndedIterator for Iter<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<Bounds> {
        let t = self.pairs.next_back()?;
        match self.listed {
            None => {}
            Some([earlier @ .., last]) if *last == t => self.listed = Some(earlier),
            Some(_) => return Some(Bounds::of_pair(t)),
        }
        self.bounds.next_back().copied()
    }
}

impl ExactSizeIterator for Iter<'_> {}

/// `bounds` are of the pairs from `first` on.
fn set_free(bounds: &mut [Bounds], first: usize) {
    // As words, the bounds of one free pair and the next differ by a constant.
    let word = |t: u32| bytemuck::cast::<_, u64>(Bounds::of_pair(t));
    let (mut free, difference) = (word(first as u32), word(1).wrapping_sub(word(0)));
    for bounds in bounds {
        *bounds = bytemuck::cast(free);
        free = free.wrapping_add(difference);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_reads_as_the_array_that_it_becomes() {
        let rng = &mut fastrand::Rng::with_seed(0);
        for _ in 0..500 {
            let (pairs, share) = (rng.u32(..40), rng.u8(..));
            let listed: Vec<_> = (0..pairs).filter(|_| rng.u8(..) < share).collect();
            let mut expected: Vec<_> = (0..pairs).map(Bounds::of_pair).collect();
            let bounds = Buffer::zeroed(expected.len()).unwrap();
            let mut store = Store { bounds, listed: Some(Buffer::zeroed(0).unwrap()) };
            for (bounds, &t) in store.list(Buffer::copied(&listed).unwrap()).iter_mut().zip(&listed)
            {
                *bounds = bounds.join(Bounds::new(rng.u32(..pairs), rng.u32(..=pairs)));
                expected[t as usize] = *bounds;
            }
            assert!(store.iter().eq(expected.iter().copied()));
            assert!(store.iter().rev().eq(expected.iter().rev().copied()));
            let end = rng.usize(..=expected.len());
            let some = rng.usize(..=end)..end;
            assert_eq!(store.section(some.clone(), &mut [Bounds::EMPTY; 40]), &expected[some]);
            assert_eq!(store.array(), expected);
        }
    }
}
