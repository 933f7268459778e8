//! The first order, by which all others are relabelled. It takes O(n) memory whatever the labels.

use std::hash::{BuildHasher, RandomState};
use std::sync::OnceLock;

use super::cache::{CACHED_GENES, Lookahead, Slots};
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
    /// The smallest magnitude of a label, and the largest.
    smallest: u32,
    largest: u32,
    /// The rank of label 0, which has no reversed form.
    zero_rank: Option<usize>,
    table: Table,
    /// See [`Strands`]. Empty for consecutive labels.
    strands: Buffer<i32>,
}

/// What each kind of [`View`] looks at.
enum Table {
    Consecutive,
    Direct(Buffer<SignedRank>),
    /// A direct table that is written when it is first asked for. At millions of genes it costs a
    /// cache miss and four fresh bytes for each, and a pair of orders can do without.
    Deferred(OnceLock<Buffer<SignedRank>>),
    Hashed {
        seed: u64,
        slots: Buffer<Slot>,
    },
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
                largest: labels[genes - 1] as u32,
                zero_rank: None,
                table: Table::Consecutive,
                strands: Buffer::zeroed(0)?,
            });
        }
        let reversed = reversed_genes(genes);
        let mut strands = Buffer::zeroed(reversed + genes + LABEL_LANES)?;
        let (backwards, forwards) = strands.split_at_mut(reversed);
        for (backward, &label) in backwards.iter_mut().rev().zip(labels) {
            *backward = opposite(label);
        }
        let (mut smallest, mut largest) = (u32::MAX, 0);
        for (forward, &label) in forwards.iter_mut().zip(labels) {
            *forward = label;
            smallest = smallest.min(label.unsigned_abs());
            largest = largest.max(label.unsigned_abs());
        }
        forwards[genes..].fill(NO_LABEL);
        if largest == NO_LABEL.unsigned_abs() {
            let position = labels.iter().take_while(|&&label| label != NO_LABEL).count();
            return Err(diagnosis::invalid_label(0, position));
        }
        let table = Table::new(labels, smallest, largest)?;
        let zero_rank = (smallest == 0).then(|| labels.iter().position(|&label| label == 0));
        Ok(Self { genes, smallest, largest, zero_rank: zero_rank.flatten(), table, strands })
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        let table = match &self.table {
            Table::Consecutive => Table::Consecutive,
            Table::Direct(entries) => Table::Direct(Buffer::copied(entries)?),
            Table::Deferred(_) => Table::Deferred(OnceLock::new()),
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
    pub(super) fn strands(&self) -> Strands<'_> {
        Strands { labels: &self.strands, reversed: reversed_genes(self.genes) as u32 }
    }

    pub(super) fn smallest(&self) -> u32 {
        self.smallest
    }

    /// The number of entries in a direct table.
    pub(super) fn span(&self) -> usize {
        (self.largest - self.smallest) as usize + 1
    }

    /// Whether [`Self::view`] has yet to write the table.
    #[inline(always)]
    pub(super) fn is_deferred(&self) -> bool {
        matches!(&self.table, Table::Deferred(entries) if entries.get().is_none())
    }

    /// A lookup for every label. This writes a table that was deferred.
    #[inline(always)]
    pub(super) fn view(&self) -> Result<View<'_>> {
        let (genes, smallest, strands) = (self.genes as u32, self.smallest, self.strands());
        let entries = match &self.table {
            Table::Consecutive => return Ok(View::Consecutive(Consecutive { smallest, genes })),
            Table::Hashed { seed, slots } => {
                return Ok(View::Hashed(Hashed { seed: *seed, slots, strands }));
            }
            Table::Direct(entries) => entries,
            Table::Deferred(entries) => self.written(entries)?,
        };
        Ok(View::Direct(Direct { smallest, entries, strands }))
    }

    #[inline(never)]
    fn written<'a>(
        &self,
        entries: &'a OnceLock<Buffer<SignedRank>>,
    ) -> Result<&'a Buffer<SignedRank>> {
        if let Some(entries) = entries.get() {
            return Ok(entries);
        }
        let mut room = Buffer::zeroed(self.span())?;
        self.direct_in(&mut room);
        Ok(entries.get_or_init(|| room))
    }

    /// Writes a direct table to the start of `room`, if it fits.
    pub(super) fn direct_in<'a>(&'a self, room: &'a mut [SignedRank]) -> Option<Direct<'a>> {
        let (entries, strands) = (room.get_mut(..self.span())?, self.strands());
        in_vectors(
            #[inline(always)]
            || {
                if entries.len() > self.genes {
                    entries.fill(SignedRank::UNKNOWN);
                }
                scatter(&strands.forwards()[..self.genes], self.smallest, entries);
            },
        );
        Some(Direct { smallest: self.smallest, entries, strands })
    }

    pub(super) fn zero_rank(&self) -> Option<usize> {
        self.zero_rank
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
        let is_dense = span / 2 <= labels.len() * SLOTS_PER_LABEL;
        // Stores that wait for no load overlap their cache misses. So a repeat only shows in a
        // count, and the hashed table then finds where it is.
        if is_dense && labels.len() > CACHED_GENES {
            if count_distinct(labels, smallest, span)? == labels.len() {
                return Ok(Self::Deferred(OnceLock::new()));
            }
        } else if is_dense {
            let mut entries = Buffer::filled(SignedRank::UNKNOWN, span)?;
            scatter(labels, smallest, &mut entries);
            let known = entries.iter().map(|&entry| u32::from(entry != SignedRank::UNKNOWN));
            if known.sum::<u32>() as usize == labels.len() {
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

/// The number of distinct magnitudes, which are among the `span` from `smallest` on. With a bit for
/// each, tens of millions stay in the cache.
#[inline(always)]
fn count_distinct(labels: &[i32], smallest: u32, span: usize) -> Result<usize> {
    let mut seen = Buffer::<u32>::zeroed(span.div_ceil(32))?;
    let (seen, mut words, mut bits) = (&mut seen[..], Slots::new(), [0; Slots::BATCH]);
    for batch in labels.chunks(Slots::BATCH) {
        Lookahead::after(batch).fetch(Slots::BATCH / Lookahead::LINE);
        words.set(batch, |label| (label.unsigned_abs() - smallest) / 32);
        for (bit, label) in bits.iter_mut().zip(batch) {
            *bit = 1 << ((label.unsigned_abs() - smallest) % 32);
        }
        words.each(
            batch.len(),
            false,
            |_| None::<*const u32>,
            #[inline(always)]
            |index, word| seen.get_mut(word as usize).map(|word| *word |= bits[index]),
        );
    }
    Ok(seen.iter().map(|word| word.count_ones() as usize).sum())
}

/// Writes the entry of each label.
#[inline(always)]
fn scatter(labels: &[i32], smallest: u32, entries: &mut [SignedRank]) {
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
}
