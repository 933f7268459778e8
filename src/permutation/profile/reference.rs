//! The first order, by which all others are relabelled. It takes O(n) memory whatever the labels.

use std::hash::{BuildHasher, RandomState};

use super::cache::{CACHED_GENES, Slots};
use super::diagnosis;
use super::lanes::{LABEL_LANES, in_vectors};
use super::lookup::{
    Consecutive, Direct, Hashed, Lookup, NO_LABEL, SignedRank, Slot, Strands, View, opposite,
};
use crate::error::Result;
use crate::system::buffer::Buffer;
use crate::system::cancellation;

/// The most genes that an order may have: 2³⁰.
pub const MAX_GENES: usize = 1 << 30;

/// Probes stay short in a table that is at most a third full.
const SLOTS_PER_LABEL: usize = 3;

pub(crate) struct Reference {
    genes: usize,
    smallest: u32,
    table: Table,
    /// See [`Strands`]. Empty for consecutive labels.
    strands: Buffer<i32>,
}

/// What each kind of [`View`] looks at.
enum Table {
    Consecutive,
    Direct(Buffer<SignedRank>),
    Hashed { seed: u64, slots: Buffer<Slot> },
}

impl Reference {
    /// Refuses an order by its length alone, so before any of it is read.
    #[inline]
    pub(crate) fn check_length(reference: Option<&Self>, genes: usize, order: u64) -> Result<()> {
        let expected = reference.map_or(genes.clamp(1, MAX_GENES), Self::genes);
        if genes == expected { Ok(()) } else { Err(diagnosis::length(order, genes, expected)) }
    }

    pub(crate) fn new(labels: &[i32]) -> Result<Self> {
        Self::check_length(None, labels.len(), 0)?;
        in_vectors(
            #[inline(always)]
            || Self::index(labels),
        )
    }

    #[inline(always)]
    fn index(labels: &[i32]) -> Result<Self> {
        let genes = labels.len();
        if counts_up(labels) {
            return Ok(Self {
                genes,
                smallest: labels[0] as u32,
                table: Table::Consecutive,
                strands: Buffer::zeroed(0)?,
            });
        }
        let (mut smallest, mut largest) = (u32::MAX, 0);
        for magnitude in labels.iter().map(|label| label.unsigned_abs()) {
            (smallest, largest) = (smallest.min(magnitude), largest.max(magnitude));
        }
        if largest == NO_LABEL.unsigned_abs() {
            let position = labels.iter().take_while(|&&label| label != NO_LABEL).count();
            return Err(diagnosis::invalid_label(0, position));
        }
        let table = Table::new(labels, smallest, largest)?;

        let reversed = reversed_genes(genes);
        let mut strands = Buffer::zeroed(reversed + genes + LABEL_LANES)?;
        let (backwards, forwards) = strands.split_at_mut(reversed);
        for (backward, &label) in backwards.iter_mut().rev().zip(labels) {
            *backward = opposite(label);
        }
        forwards[..genes].copy_from_slice(labels);
        forwards[genes..].fill(NO_LABEL);
        Ok(Self { genes, smallest, table, strands })
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        let table = match &self.table {
            Table::Consecutive => Table::Consecutive,
            Table::Direct(entries) => Table::Direct(Buffer::copied(entries)?),
            Table::Hashed { seed, slots } => {
                Table::Hashed { seed: *seed, slots: Buffer::copied(slots)? }
            }
        };
        Ok(Self { table, strands: Buffer::copied(&self.strands)?, ..*self })
    }

    pub(crate) fn genes(&self) -> usize {
        self.genes
    }

    pub(super) fn labels(&self) -> impl Iterator<Item = i32> {
        let forwards = self.strands.get(reversed_genes(self.genes)..).unwrap_or_default();
        let consecutive = |rank| (self.smallest as usize + rank) as i32;
        (0..self.genes)
            .map(move |rank| forwards.get(rank).map_or(consecutive(rank), |&label| label))
    }

    #[inline(always)]
    pub(super) fn view(&self) -> View<'_> {
        let (genes, smallest) = (self.genes as u32, self.smallest);
        let strands =
            Strands { labels: &self.strands, reversed: reversed_genes(self.genes) as u32 };
        match &self.table {
            Table::Consecutive => View::Consecutive(Consecutive { smallest, genes }),
            Table::Direct(entries) => View::Direct(Direct { smallest, entries, strands }),
            Table::Hashed { seed, slots } => View::Hashed(Hashed { seed: *seed, slots, strands }),
        }
    }

    pub(super) fn find(&self, label: i32) -> SignedRank {
        match self.view() {
            View::Consecutive(lookup) => lookup.find(label),
            View::Direct(lookup) => lookup.find(label),
            View::Hashed(lookup) => lookup.find(label),
        }
    }

    /// The rank of label 0, which has no reversed form.
    pub(super) fn zero_rank(&self) -> Option<usize> {
        (self.smallest == 0).then(|| self.find(0).rank())
    }
}

/// How many genes [`Strands`] holds backwards too. Past the cache, turning labels round as they are
/// needed costs less than the memory would.
#[inline(always)]
fn reversed_genes(genes: usize) -> usize {
    if genes <= CACHED_GENES { genes } else { LABEL_LANES }
}

/// Whether the labels are positive and each is one more than the last.
#[inline(always)]
fn counts_up(labels: &[i32]) -> bool {
    // Without an early exit inside a chunk, the comparison runs in vectors.
    let steps_by_one = |(these, nexts): (&[i32], &[i32])| {
        these
            .iter()
            .zip(nexts)
            .fold(true, |all, (this, next)| all & (this.wrapping_add(1) == *next))
    };
    labels[0] > 0
        && labels[labels.len() - 1] > 0
        && labels.chunks(256).zip(labels[1..].chunks(256)).all(steps_by_one)
}

impl Table {
    #[inline(always)]
    fn new(labels: &[i32], smallest: u32, largest: u32) -> Result<Self> {
        let span = (largest - smallest) as usize + 1;
        // A slot takes the memory of two entries, and the smaller table wins.
        if span / 2 <= labels.len() * SLOTS_PER_LABEL {
            let mut entries = Buffer::filled(SignedRank::UNKNOWN, span)?;
            // Stores that wait for no load overlap their cache misses. So a repeat only shows in
            // the count, and the hashed table then finds where it is.
            if scatter(labels, smallest, &mut entries) == labels.len() {
                return Ok(Self::Direct(entries));
            }
        }
        Self::hashed(labels)
    }

    fn hashed(labels: &[i32]) -> Result<Self> {
        // A thread's first seed comes from `getrandom`, which is a cancellation point.
        let seed = cancellation::deferred(RandomState::new).hash_one(labels.len());
        let mut slots = Buffer::filled((0, SignedRank::UNKNOWN), labels.len() * SLOTS_PER_LABEL)?;
        for (rank, &label) in labels.iter().enumerate() {
            let lookup =
                Hashed { seed, slots: &slots, strands: Strands { labels: &[], reversed: 0 } };
            let slot = lookup.slot(lookup.home(label), label);
            let (_, earlier) = slots[slot];
            if earlier != SignedRank::UNKNOWN {
                return Err(diagnosis::repeat(0, labels, earlier.rank(), rank));
            }
            slots[slot] =
                (label.unsigned_abs(), SignedRank(rank as i32).flipped_if_negative(label));
        }
        Ok(Self::Hashed { seed, slots })
    }
}

/// Writes the entry of each label, and gives the number of entries that are known after that.
#[inline(always)]
fn scatter(labels: &[i32], smallest: u32, entries: &mut [SignedRank]) -> usize {
    let (mut homes, mut genes) = (Slots::new(), [SignedRank::UNKNOWN; Slots::BATCH]);
    let (table, is_large) = (entries.as_ptr(), entries.len() > CACHED_GENES);
    for start in (0..labels.len()).step_by(Slots::BATCH) {
        let labels = &labels[start..];
        homes.set(labels, |label| label.unsigned_abs() - smallest);
        let count = labels.len().min(Slots::BATCH);
        for index in 0..count {
            genes[index] = SignedRank((start + index) as i32).flipped_if_negative(labels[index]);
        }
        let address = |home| Some(table.wrapping_add(home as usize));
        homes.each(
            count,
            is_large,
            address,
            #[inline(always)]
            |index, home| entries.get_mut(home as usize).map(|entry| *entry = genes[index]),
        );
    }
    let mut known = 0;
    for &entry in &*entries {
        known += u32::from(entry != SignedRank::UNKNOWN);
    }
    known as usize
}
