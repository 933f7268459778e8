//! The path for organelles, where any set of genes fits in one word.

use std::hint::cold_path;

use bytemuck::Zeroable;

use super::verdict::{Invalid, Verdict};
use crate::error::Result;
use crate::profile::lanes::Lanes;
use crate::profile::lookup::Lookup;
use crate::profile::{Bounds, Pair, Profile};
use crate::system::buffer::Buffer;

pub(super) const MAX_GENES: usize = u64::BITS as usize;

/// One entry for each value of a label's low byte.
const CACHE_ENTRIES: usize = 256;

/// A label with all that a [`Scan`] needs of it.
#[derive(Clone, Copy)]
struct Gene {
    rank: u8,
    bit: u64,
    /// `bit` if the gene is reversed, or else 0.
    reversed_bit: u64,
}

impl Gene {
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
    labels: [i32; CACHE_ENTRIES],
    ranks: [u8; CACHE_ENTRIES],
    bits: [u64; CACHE_ENTRIES],
    reversed_bits: [u64; CACHE_ENTRIES],
    /// Whether some entry is of a label that its low byte does not give.
    has_wide_label: bool,
}

impl Cache {
    #[inline(always)]
    fn get(&self, label: i32) -> Gene {
        let at = usize::from(label as u8);
        Gene { rank: self.ranks[at], bit: self.bits[at], reversed_bit: self.reversed_bits[at] }
    }

    #[inline(always)]
    fn find(&mut self, lookup: impl Lookup, label: i32) -> Option<Gene> {
        let at = usize::from(label as u8);
        if self.labels[at] != label || self.bits[at] == 0 {
            cold_path();
            let Gene { rank, bit, reversed_bit } = Gene::find(lookup, label)?;
            (self.labels[at], self.ranks[at]) = (label, rank);
            (self.bits[at], self.reversed_bits[at]) = (bit, reversed_bit);
            self.has_wide_label |= !are_bytes(&[label]);
        }
        Some(self.get(label))
    }
}

#[inline(always)]
fn are_bytes(labels: &[i32]) -> bool {
    let spread = |all: u32, label: &i32| all | label.wrapping_sub(i8::MIN.into()) as u32;
    let all = match labels.last_chunk::<8>() {
        // The last vector overlaps the others, which spares a loop over a remainder.
        Some(last) => {
            let mut lanes = last.map(|label| spread(0, &label));
            for labels in labels.as_chunks::<8>().0 {
                for lane in 0..8 {
                    lanes[lane] = spread(lanes[lane], &labels[lane]);
                }
            }
            lanes.iter().fold(0, |all, lane| all | lane)
        }
        None => labels.iter().fold(0, spread),
    };
    all <= u8::MAX.into()
}

pub(super) struct Tiny {
    /// For each pair, the genes seen between the side where the reference leaves its first gene
    /// and the side where it enters its second. A gene that ever faced away is among them itself.
    /// Among many orders, few add to this.
    between: [u64; MAX_GENES],
    /// The pairs whose genes were seen on different strands.
    mixed: u64,
    /// For each gene, those to its left in the last order. Any byte is an index.
    left_of: [u64; CACHE_ENTRIES],
    /// It pays only over many orders, so the first does without.
    cache: Option<Buffer<Cache>>,
}

impl Default for Tiny {
    fn default() -> Self {
        Self { between: [0; MAX_GENES], mixed: 0, left_of: [0; CACHE_ENTRIES], cache: None }
    }
}

impl Tiny {
    /// Folds in an order whose labels are all bytes that the cache holds, or gives false.
    #[inline(always)]
    pub(super) fn fold_familiar(
        &mut self,
        lanes: impl Lanes,
        profile: &mut Profile,
        labels: &[i32],
    ) -> bool {
        lanes.compile(
            #[inline(always)]
            move || {
                let Some([cache]) = self.cache.as_deref() else { return false };
                if cache.has_wide_label || labels.len() > MAX_GENES || !are_bytes(labels) {
                    return false;
                }
                let reversed = scan(labels, &mut self.left_of, |label| Some(cache.get(label)));
                reversed.map(|reversed| self.take_in(labels.len(), reversed, profile)).is_some()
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
        if self.cache.as_ref().is_none_or(|cache| cache.is_empty()) {
            self.cache = Some(Buffer::zeroed(self.cache.is_some().into())?);
        }
        Ok(lanes.compile(
            #[inline(always)]
            move || {
                let reversed = match self.cache.as_deref_mut() {
                    Some([cache]) => {
                        scan(labels, &mut self.left_of, |label| cache.find(lookup, label))
                    }
                    _ => scan(labels, &mut self.left_of, |label| Gene::find(lookup, label)),
                };
                self.take_in(labels.len(), reversed.ok_or(Invalid)?, profile);
                Ok(())
            },
        ))
    }

    /// The reference enters a gene on its left and leaves it on its right, unless it is reversed.
    #[inline(always)]
    fn between_now(&self, t: usize, reversed: u64) -> u64 {
        self.left_of[t] ^ self.left_of[t + 1] ^ (reversed & (3 << t)) ^ (1 << t)
    }

    #[inline(always)]
    fn has_news<const PAIRS: usize>(&self, reversed: u64) -> bool {
        let mut news = 0;
        for t in 0..PAIRS {
            news |= self.between_now(t, reversed) & !self.between[t];
        }
        news != 0
    }

    #[inline(always)]
    fn take_in(&mut self, genes: usize, reversed: u64, profile: &mut Profile) {
        let (pairs, mixed) = ((genes - 1).min(MAX_GENES - 1), reversed ^ (reversed >> 1));
        // With a fixed length, the loop is whole vectors and nothing else.
        let has_news = match pairs.div_ceil(8) {
            ..=1 => self.has_news::<8>(reversed),
            2 => self.has_news::<16>(reversed),
            3 => self.has_news::<24>(reversed),
            4 => self.has_news::<32>(reversed),
            5 => self.has_news::<40>(reversed),
            6 => self.has_news::<48>(reversed),
            _ => self.has_news::<MAX_GENES>(reversed),
        };
        if has_news || mixed & !self.mixed != 0 {
            self.between[pairs..].fill(u64::MAX);
            for t in 0..pairs {
                self.between[t] |= self.between_now(t, reversed);
            }
            self.mixed |= mixed;
            self.write_to(profile);
        }
    }

    #[inline(always)]
    fn write_to(&self, profile: &mut Profile) {
        const _: () = assert!(Pair::NO_OPEN == 1 && Pair::NO_CLOSE == 2);
        let (bounds, flags) = profile.arrays();
        for (t, ((bounds, flags), between)) in
            bounds.iter_mut().zip(flags).zip(&self.between).enumerate()
        {
            let held = between | (1 << t);
            *bounds = bounds.join(Bounds::new(held.trailing_zeros(), held.ilog2()));
            let is_mixed = (self.mixed >> t) as u8 & 1;
            *flags |= ((between >> t) as u8 & 3) | (is_mixed * Pair::MIXED_SIGNS as u8);
        }
    }
}

/// Writes `left_of`, and gives the reversed genes if the order is valid.
#[inline(always)]
fn scan(
    labels: &[i32],
    left_of: &mut [u64; CACHE_ENTRIES],
    mut find: impl FnMut(i32) -> Option<Gene>,
) -> Option<u64> {
    let (mut seen, mut reversed) = (0u64, 0);
    let mut visit = |label: &i32| {
        let gene = find(*label)?;
        left_of[usize::from(gene.rank)] = seen;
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
    (seen.count_ones() as usize == labels.len()).then_some(reversed)
}
