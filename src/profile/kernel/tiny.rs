//! The path for organelles, where any set of genes fits in one word.

use std::hint::cold_path;

use super::lanes::Lanes;
use super::{Invalid, Verdict};
use crate::error::Result;
use crate::profile::lookup::Lookup;
use crate::profile::{Bounds, Pair, Profile};
use crate::system::memory::collected;

pub(super) const MAX_GENES: usize = u64::BITS as usize;

/// One entry for each value of a label's low byte.
const CACHE_ENTRIES: usize = 256;

/// A label with all that the scan needs of it.
#[derive(Clone, Copy)]
struct Gene {
    label: i32,
    rank: u32,
    /// The gene's own bit if it is reversed, or else 0.
    reversed_bit: u64,
}

impl Gene {
    #[inline(always)]
    fn find(lookup: impl Lookup, label: i32) -> Option<Self> {
        let gene = lookup.find(label);
        let rank = (gene.rank() < MAX_GENES).then_some(gene.rank() as u32)?;
        Some(Self { label, rank, reversed_bit: u64::from(gene.is_reversed()) << rank })
    }
}

/// What earlier orders have shown. Among many orders, few add to it.
pub(super) struct Tiny {
    /// For each pair, the genes seen between the side where the reference leaves its first gene
    /// and the side where it enters its second. A gene that ever faced away is among them itself.
    between: [u64; MAX_GENES],
    /// The pairs whose genes were seen on different strands.
    mixed: u64,
    /// The labels last looked up. It pays only over many orders, so the first does without.
    cache: Option<Vec<Gene>>,
}

impl Default for Tiny {
    fn default() -> Self {
        Self { between: [0; MAX_GENES], mixed: 0, cache: None }
    }
}

impl Tiny {
    #[inline]
    pub(super) fn fold(
        &mut self,
        lanes: impl Lanes,
        lookup: impl Lookup,
        profile: &mut Profile,
        labels: &[i32],
    ) -> Result<Verdict> {
        match &mut self.cache {
            None => self.cache = Some(Vec::new()),
            Some(cache) if cache.is_empty() => {
                // No label is found in an entry that holds one with another low byte.
                let unused = |byte| Gene { label: byte + 1, rank: 0, reversed_bit: 0 };
                *cache = collected((0..CACHE_ENTRIES as i32).map(unused))?;
            }
            Some(_) => {}
        }
        Ok(lanes.compile(
            #[inline(always)]
            move || {
                let mut left_of = [0; MAX_GENES];
                match self.cache.as_mut().and_then(|cache| cache.first_chunk_mut::<CACHE_ENTRIES>())
                {
                    None => scan(labels, &mut left_of, |label| Gene::find(lookup, label)),
                    Some(cache) => scan(labels, &mut left_of, |label| {
                        let entry = &mut cache[usize::from(label as u8)];
                        if entry.label != label {
                            cold_path();
                            *entry = Gene::find(lookup, label)?;
                        }
                        Some(*entry)
                    }),
                }?;
                if self.take_in(&left_of[..labels.len()]) {
                    self.write_to(profile);
                }
                Ok(())
            },
        ))
    }

    /// Says whether the order showed anything new. A gene is in its own `left_of` if it is reversed,
    /// and flipping that bit gives the genes left of the side where the reference leaves it.
    #[inline(always)]
    fn take_in(&mut self, left_of: &[u64]) -> bool {
        let (mut news, mut reversed) = (0, left_of[0] & 1);
        for (t, (known, &[here, next])) in
            self.between.iter_mut().zip(left_of.array_windows()).enumerate()
        {
            let between = here ^ (1 << t) ^ next;
            news |= between & !*known;
            *known |= between;
            reversed |= next & (2 << t);
        }
        let mixed = reversed ^ (reversed >> 1);
        news |= mixed & !self.mixed;
        self.mixed |= mixed;
        news != 0
    }

    #[inline(always)]
    fn write_to(&self, profile: &mut Profile) {
        const _: () = assert!(Pair::NO_OPEN == 1 && Pair::NO_CLOSE == 2);
        let pairs = profile.bounds.iter_mut().zip(&mut *profile.flags);
        for (t, ((bounds, flags), between)) in pairs.zip(self.between).enumerate() {
            let held = between | (1 << t);
            *bounds = bounds.join(Bounds::new(held.trailing_zeros(), held.ilog2()));
            let is_mixed = (self.mixed >> t) as u8 & 1;
            *flags |= ((between >> t) as u8 & 3) | (is_mixed * Pair::MIXED_SIGNS as u8);
        }
    }
}

/// Writes, for each gene, the genes left of the side where the reference enters it.
#[inline(always)]
fn scan(
    labels: &[i32],
    left_of: &mut [u64; MAX_GENES],
    mut find: impl FnMut(i32) -> Option<Gene>,
) -> Verdict {
    let mut seen = 0u64;
    let mut visit = |label: &i32| {
        let gene = find(*label).ok_or(Invalid)?;
        let rank = gene.rank as usize % MAX_GENES;
        left_of[rank] = seen | gene.reversed_bit;
        seen |= 1 << rank;
        Ok(())
    };
    // Unrolled, because the loop's own instructions are a good part of the work.
    let (fours, rest) = labels.as_chunks::<4>();
    for [first, second, third, fourth] in fours {
        visit(first)?;
        visit(second)?;
        visit(third)?;
        visit(fourth)?;
    }
    rest.iter().try_for_each(visit)?;
    if seen.count_ones() as usize == labels.len() { Ok(()) } else { Err(Invalid) }
}
