//! The path for organelles, where any set of genes fits in one word.

use std::hint::cold_path;

use bytemuck::Zeroable;

use super::verdict::{Invalid, Verdict};
use crate::error::Result;
use crate::permutation::profile::lanes::{GROUP, Lanes};
use crate::permutation::profile::lookup::Lookup;
use crate::permutation::profile::{Bounds, Pair, Profile};
use crate::system::buffer::Buffer;

pub(super) const MAX_GENES: usize = u64::BITS as usize;

/// A table of this length takes any byte as an index.
const BYTES: usize = 256;

#[derive(Default)]
pub(super) struct Tiny {
    /// It pays only over many orders, so the first does without.
    scratch: Option<Buffer<Scratch>>,
    is_used: bool,
}

impl Tiny {
    /// Folds in a valid order whose labels are all bytes that have been seen, or gives false.
    #[inline(always)]
    pub(super) fn fold_seen_labels(
        &mut self,
        lanes: impl Lanes,
        profile: &mut Profile,
        labels: &[i32],
    ) -> bool {
        let Some([scratch]) = self.scratch.as_deref_mut() else { return false };
        !scratch.cache.has_wide_label
            && lanes.compile(
                #[inline(always)]
                move || {
                    let Scratch { cache, left_of, folded } = scratch;
                    if labels.len() > MAX_GENES || !are_bytes(labels) {
                        return false;
                    }
                    let Some(order) = scan(labels, left_of, |label| Some(cache.get(label))) else {
                        return false;
                    };
                    folded.take_in(order, profile);
                    true
                },
            )
    }

    pub(super) fn fold(
        &mut self,
        lanes: impl Lanes,
        lookup: impl Lookup,
        profile: &mut Profile,
        labels: &[i32],
    ) -> Result<Verdict> {
        if std::mem::replace(&mut self.is_used, true) && self.scratch.is_none() {
            self.scratch = Some(Buffer::zeroed(1)?);
        }
        Ok(lanes.compile(
            #[inline(always)]
            move || {
                if let Some([Scratch { cache, left_of, folded }]) = self.scratch.as_deref_mut() {
                    let order = scan(labels, left_of, |label| cache.find(lookup, label));
                    folded.take_in(order.ok_or(Invalid)?, profile);
                } else {
                    let left_of = &mut [0; MAX_GENES];
                    let order = scan(labels, left_of, |label| GeneBits::find(lookup, label));
                    order.ok_or(Invalid)?.write_to(profile);
                }
                Ok(())
            },
        ))
    }
}

#[derive(Clone, Copy, Zeroable)]
struct Scratch {
    cache: Cache,
    left_of: [u64; BYTES],
    folded: Folded,
}

/// A label with all that the scan needs of it.
#[derive(Clone, Copy)]
struct GeneBits {
    rank: u8,
    bit: u64,
    /// `bit` if the gene is reversed, or else 0.
    reversed_bit: u64,
}

impl GeneBits {
    #[inline(always)]
    fn find(lookup: impl Lookup, label: i32) -> Option<Self> {
        let gene = lookup.find(label);
        let rank = (gene.rank() < MAX_GENES).then_some(gene.rank() as u8)?;
        Some(Self { rank, bit: 1 << rank, reversed_bit: u64::from(gene.is_reversed()) << rank })
    }
}

/// The genes last looked up, by their labels' low bytes. An unused entry has no bit.
#[derive(Clone, Copy, Zeroable)]
struct Cache {
    labels: [i32; BYTES],
    ranks: [u8; BYTES],
    bits: [u64; BYTES],
    reversed_bits: [u64; BYTES],
    /// Whether some entry is of a label that its low byte does not give.
    has_wide_label: bool,
}

impl Cache {
    #[inline(always)]
    fn get(&self, label: i32) -> GeneBits {
        let at = usize::from(label as u8);
        GeneBits { rank: self.ranks[at], bit: self.bits[at], reversed_bit: self.reversed_bits[at] }
    }

    #[inline(always)]
    fn find(&mut self, lookup: impl Lookup, label: i32) -> Option<GeneBits> {
        let at = usize::from(label as u8);
        if self.labels[at] != label || self.bits[at] == 0 {
            cold_path();
            let GeneBits { rank, bit, reversed_bit } = GeneBits::find(lookup, label)?;
            (self.labels[at], self.ranks[at]) = (label, rank);
            (self.bits[at], self.reversed_bits[at]) = (bit, reversed_bit);
            self.has_wide_label |= i8::try_from(label).is_err();
        }
        Some(self.get(label))
    }
}

/// Whether every label fits an `i8`.
#[inline(always)]
fn are_bytes(labels: &[i32]) -> bool {
    let unsigned = |label: i32| label.wrapping_sub(i8::MIN.into()) as u32;
    let Some(last) = labels.last_chunk::<GROUP>() else {
        return labels.iter().all(|&label| i8::try_from(label).is_ok());
    };
    // The last vector overlaps the others, which spares a loop over a remainder.
    let mut bits = last.map(unsigned);
    for labels in labels.as_chunks::<GROUP>().0 {
        for lane in 0..GROUP {
            bits[lane] |= unsigned(labels[lane]);
        }
    }
    bits.iter().fold(0, |all, bits| all | bits) <= u8::MAX.into()
}

/// A valid order.
#[derive(Clone, Copy)]
struct ScannedOrder<'a, const N: usize> {
    genes: usize,
    /// For each gene, those to its left.
    left_of: &'a [u64; N],
    reversed: u64,
}

/// `None` if the order is invalid.
#[inline(always)]
fn scan<'a, const N: usize>(
    labels: &[i32],
    left_of: &'a mut [u64; N],
    mut find: impl FnMut(i32) -> Option<GeneBits>,
) -> Option<ScannedOrder<'a, N>> {
    let (mut seen, mut reversed) = (0u64, 0);
    let mut visit = |label: &i32| {
        let gene = find(*label)?;
        left_of[usize::from(gene.rank) % N] = seen;
        seen |= gene.bit;
        reversed |= gene.reversed_bit;
        Some(())
    };
    // Unrolled, because the loop's own instructions are a good part of the work.
    let (eights, rest) = labels.as_chunks::<8>();
    for eight in eights {
        for label in eight {
            visit(label)?;
        }
    }
    for label in rest {
        visit(label)?;
    }
    let genes = labels.len();
    (seen.count_ones() as usize == genes).then_some(ScannedOrder { genes, left_of, reversed })
}

impl<const N: usize> ScannedOrder<'_, N> {
    /// The genes between the side where the reference leaves gene t and the side where it enters
    /// the next. A gene that faces away is among them itself.
    #[inline(always)]
    fn between(self, t: usize) -> u64 {
        self.left_of[t] ^ self.left_of[t + 1] ^ (self.reversed & (3 << t)) ^ (1 << t)
    }

    /// The pairs whose genes are on different strands.
    #[inline(always)]
    fn mixed(self) -> u64 {
        self.reversed ^ (self.reversed >> 1)
    }

    #[inline(always)]
    fn write_to(self, profile: &mut Profile) {
        const _: () = assert!(Pair::NO_OPEN == 1 && Pair::NO_CLOSE == 2);
        let (bounds, flags) = profile.arrays();
        for t in 0..bounds.len().min(MAX_GENES - 1) {
            let (between, is_mixed) = (self.between(t), (self.mixed() >> t) as u8 & 1);
            let held = between | (1 << t);
            bounds[t] = bounds[t].join(Bounds::new(held.trailing_zeros(), held.ilog2()));
            flags[t] |= ((between >> t) as u8 & 3) | (is_mixed * Pair::MIXED_SIGNS as u8);
        }
    }
}

/// What the profile has been told, ORed over the orders. Among many orders, few add to it.
#[derive(Clone, Copy, Zeroable)]
struct Folded {
    between: [u64; MAX_GENES],
    mixed: u64,
}

impl Folded {
    #[inline(always)]
    fn take_in(&mut self, order: ScannedOrder<'_, BYTES>, profile: &mut Profile) {
        let pairs = (order.genes - 1).min(MAX_GENES - 1);
        // With a fixed length, the loop is whole vectors and nothing else.
        let adds_to_it = match pairs.div_ceil(8) {
            ..=1 => self.adds_to_it::<8>(order),
            2 => self.adds_to_it::<16>(order),
            3 => self.adds_to_it::<24>(order),
            4 => self.adds_to_it::<32>(order),
            5 => self.adds_to_it::<40>(order),
            6 => self.adds_to_it::<48>(order),
            _ => self.adds_to_it::<MAX_GENES>(order),
        };
        if adds_to_it || order.mixed() & !self.mixed != 0 {
            for t in 0..pairs {
                self.between[t] |= order.between(t);
            }
            self.between[pairs..].fill(u64::MAX);
            self.mixed |= order.mixed();
            order.write_to(profile);
        }
    }

    #[inline(always)]
    fn adds_to_it<const PAIRS: usize>(&self, order: ScannedOrder<'_, BYTES>) -> bool {
        let mut added = 0;
        for t in 0..PAIRS {
            added |= order.between(t) & !self.between[t];
        }
        added != 0
    }
}
