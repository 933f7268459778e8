//! A *context* of a gene is a pair of neighbours that it has somewhere, either way round. Genes at
//! the ends of operons have hundreds, so each gene has a summary that settles most questions about
//! them.

use std::hash::{BuildHasher, RandomState};
use std::ops::Range;

use super::genes::Genes;
use super::survey::Survey;
use crate::cluster::buckets::Buckets;
use crate::cluster::prepare::roll::Roll;
use crate::error::Result;
use crate::system::bits::count_ones;
use crate::system::memory::{TryGrow, with_capacity};
use crate::system::prefetch::prefetch;

/// A gene's filter has a word for so many neighbours, which with their contexts then set about a
/// quarter of its bits.
const NEIGHBOURS_PER_WORD: usize = 2;

/// A gene's contexts are listed if it has no more than so many.
const MAX_LISTED: usize = 24;

/// For a set with more genes, asking their filters takes longer than reading a gene's contexts.
const MAX_FILTERED: usize = 24;

/// A set with no more genes is *small*. Its filters are quicker asked than even a short list.
pub(in crate::cluster) const SMALL_SET: usize = 16;

/// What the search asks of nearly every gene that it meets. It fills one cache line.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(in crate::cluster) struct Summary {
    /// A set's hash is the XOR of its genes' keys. They are drawn anew for each graph, so any two
    /// sets have one hash with a chance of 2⁻¹²⁸, whatever the input.
    pub(in crate::cluster) key: u128,
    /// Where its part of the graph's carriers starts and ends.
    pub(super) carriers: [u32; 2],
    /// As [`Genes`] has them.
    pub(in crate::cluster) is_doubled: bool,
    pub(in crate::cluster) is_abundant: bool,
    /// The labels of its two commonest neighbours.
    pub(in crate::cluster) usual: [u32; 2],
    /// The number of copies that are not between those.
    pub(in crate::cluster) exceptions: u32,
    /// As many as the quorum may be beside a gene that is not usual, or beside another copy.
    is_varied: bool,
    /// Its part of [`Contexts::filters`]: a Bloom filter of its neighbours and its contexts.
    first_word: u32,
    words: u16,
    /// Some copy has one gene on both sides, or lies beside another copy. The filter has such a
    /// context as that of one gene twice.
    pub(in crate::cluster) has_lone_neighbour: bool,
}

impl Summary {
    /// It has yet to get the gene's contexts.
    pub(super) fn new(
        (genes, gene): (&Genes, u32),
        carriers: Range<usize>,
        seed: &RandomState,
    ) -> Self {
        let half = |half: u8| u128::from(seed.hash_one((gene, half)));
        Self {
            key: half(0) << 64 | half(1),
            carriers: [carriers.start as u32, carriers.end as u32],
            is_doubled: genes.is_doubled(gene),
            is_abundant: genes.is_abundant(gene),
            ..Self::default()
        }
    }

    /// The index of a gene among the usual neighbours.
    #[inline]
    pub(in crate::cluster) fn index_of(&self, neighbour: u32) -> Option<usize> {
        let [first, second] = self.usual.map(|usual| usual == neighbour);
        (first | second).then_some(usize::from(second))
    }
}

pub(in crate::cluster) struct Contexts {
    /// By label.
    summaries: Vec<Summary>,
    filters: Vec<u64>,
    /// By label: its contexts, or none if they are many.
    lists: Buckets<[u32; 2]>,
}

impl Contexts {
    /// To be filled in the order of the labels.
    pub(super) fn with_capacity(labels: usize) -> Result<Self> {
        let (summaries, lists) = (with_capacity(labels)?, Buckets::with_capacity(labels, labels)?);
        Ok(Self { summaries, filters: Vec::new(), lists })
    }

    /// It completes what is `known` of the surveyed gene.
    pub(super) fn add(
        &mut self,
        known: Summary,
        survey: &Survey,
        roll: &Roll,
        quorum: usize,
    ) -> Result<()> {
        let &Survey { gene, usual, ref contexts, ref neighbours, .. } = survey;
        let words = neighbours.len().div_ceil(NEIGHBOURS_PER_WORD).clamp(1, u16::MAX.into());
        let first_word = self.filters.len();
        self.filters.try_lengthen(0, first_word + words)?;
        let filter = &mut self.filters[first_word..];
        for neighbour in neighbours {
            let entry = Entry::neighbour(neighbour.label);
            let is_partner = neighbour.most_votes(roll) >= quorum;
            filter[entry.word(words)] |= if is_partner { entry.partner_bits } else { entry.bits };
        }
        let (mut exceptions, mut has_lone_neighbour, mut list) =
            (0, false, [[0; 2]; MAX_LISTED + 1]);
        let (mut listed, usual_context) = (0, ascending(usual[0], usual[1]));
        for context in contexts {
            let [low, high] = ascending(context.neighbours[0], context.neighbours[1]);
            let [one, other] = match [low == gene, high == gene] {
                [true, _] => [high; 2],
                [_, true] => [low; 2],
                _ => [low, high],
            };
            has_lone_neighbour |= one == other;
            let entry = Entry::context(one, other);
            filter[entry.word(words)] |= entry.bits;
            let is_exception = [low, high] != usual_context;
            exceptions += u32::from(is_exception) * count_ones(context.genomes);
            list[listed.min(MAX_LISTED)] = [low, high];
            listed += usize::from(is_exception);
        }
        if listed < MAX_LISTED {
            list[listed] = usual;
            self.lists.extend(&list[..=listed])?;
        }
        self.lists.close()?;
        let is_varied = exceptions as usize >= quorum || usual.contains(&gene);
        let (first_word, words) = (first_word as u32, words as u16);
        self.summaries.try_push(Summary {
            usual,
            exceptions,
            is_varied,
            first_word,
            words,
            has_lone_neighbour,
            ..known
        })
    }

    #[inline]
    pub(in crate::cluster) fn of(&self, gene: u32) -> &Summary {
        &self.summaries[gene as usize]
    }

    #[inline]
    pub(in crate::cluster) fn filter(&self, gene: u32) -> Filter<'_> {
        let Summary { first_word, words, .. } = *self.of(gene);
        Filter(&self.filters[first_word as usize..][..words.into()])
    }

    /// False only if fewer copies of a gene than the quorum are beside one that a set `has`.
    #[inline]
    pub(in crate::cluster) fn may_border(&self, gene: u32, has: impl Fn(u32) -> bool) -> bool {
        let &Summary { usual: [one, other], is_varied, .. } = self.of(gene);
        is_varied | has(one) | has(other)
    }

    /// Asks for both ends of a gene's filter, which for most genes is all of it.
    #[inline]
    pub(in crate::cluster) fn fetch_filter(&self, gene: u32) {
        let words = self.filter(gene).0;
        prefetch(&words[0]);
        prefetch(&words[words.len() - 1]);
    }

    /// False only if no copy of the gene lies between two genes that a set `has`. Those are itself
    /// and some `others`. Their filters are asked first: many genes are tried with one set, so its
    /// own stay in the cache.
    #[inline]
    pub(in crate::cluster) fn may_lie_within(
        &self,
        gene: u32,
        others: [&[u32]; 2],
        has: impl Fn(u32) -> bool,
    ) -> bool {
        let (summary, count) = (self.of(gene), others[0].len() + others[1].len());
        if summary.exceptions == 0 {
            return summary.usual.into_iter().all(has);
        }
        if count > MAX_FILTERED || (summary.words == 1 && count > 8) {
            let list = self.lists.of(gene);
            return list.is_empty() || list.iter().any(|&[one, other]| has(one) & has(other));
        }
        let (mut beside, mut len, entry) = ([0; MAX_FILTERED], 0, Entry::neighbour(gene));
        for others in others {
            for &other in others {
                beside[len] = other;
                len += usize::from(self.filter(other).may_have(entry));
            }
        }
        self.may_lie_between(gene, &beside[..len])
    }

    /// Likewise for a small set, of which some genes may be its neighbours.
    #[inline]
    pub(in crate::cluster) fn may_lie_among(
        &self,
        gene: u32,
        set: &[u32],
        Neighbours(mut bits): Neighbours,
    ) -> bool {
        let (mut beside, mut len) = ([0; SMALL_SET], 0);
        while bits != 0 {
            beside[len] = set[bits.trailing_zeros() as usize];
            (bits, len) = (bits & (bits - 1), len + 1);
        }
        self.may_lie_between(gene, &beside[..len])
    }

    #[inline(always)]
    fn may_lie_between(&self, gene: u32, beside: &[u32]) -> bool {
        let (filter, apart) = (self.filter(gene), usize::from(!self.of(gene).has_lone_neighbour));
        beside.iter().enumerate().any(|(index, &one)| {
            let mut later = beside[index + apart..].iter();
            later.any(|&other| filter.may_have(Entry::context(one, other)))
        })
    }
}

/// That of one gene. A neighbour is a *partner* if the two may be side by side in a quorum of
/// voters, and then sets more bits.
#[derive(Clone, Copy)]
pub(in crate::cluster) struct Filter<'a>(&'a [u64]);

impl Filter<'_> {
    #[inline(always)]
    fn word(self, entry: Entry) -> u64 {
        self.0[entry.word(self.0.len())]
    }

    #[inline(always)]
    fn may_have(self, entry: Entry) -> bool {
        entry.bits & !self.word(entry) == 0
    }

    /// For a gene beside a small set with these filters: those of the set that may be its
    /// neighbours; and whether the set may have the quorum once it takes it in. Each holder has it
    /// beside a gene of the set. If that is always the same, they are partners.
    #[inline(always)]
    pub(in crate::cluster) fn prospect(set: &[Self], gene: u32) -> (Neighbours, bool) {
        let (entry, mut neighbours, mut partners) = (Entry::neighbour(gene), 0u32, 0u32);
        for filter in set.iter().rev() {
            let unset = entry.partner_bits & !filter.word(entry);
            partners += u32::from(unset == 0);
            neighbours = 2 * neighbours + u32::from(unset & entry.bits == 0);
        }
        (Neighbours(neighbours), (partners | (neighbours & neighbours.wrapping_sub(1))) != 0)
    }
}

/// A bit for each gene of a set, from the first, that may be a neighbour of some other gene.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::cluster) struct Neighbours(u32);

impl Neighbours {
    pub(in crate::cluster) const UNKNOWN: Self = Self(u32::MAX);

    #[inline]
    pub(in crate::cluster) fn may_be_two(self) -> bool {
        self.0 & self.0.wrapping_sub(1) != 0
    }
}

/// What a filter may have. A poor hash could only make the search slower.
#[derive(Clone, Copy)]
struct Entry {
    hash: u32,
    /// Those that it sets in one word; and with those that a partner also does.
    bits: u64,
    partner_bits: u64,
}

impl Entry {
    #[inline(always)]
    fn neighbour(label: u32) -> Self {
        Self::new(label.into())
    }

    #[inline(always)]
    fn context(one: u32, other: u32) -> Self {
        Self::new(!bytemuck::cast::<_, u64>(ascending(one, other)))
    }

    #[inline(always)]
    fn new(key: u64) -> Self {
        // The two halves of a product, as in wyhash.
        let product = u128::from(key ^ 0xa076_1d64_78bd_642f) * 0xe703_7ed1_a0b4_28db;
        let hash = (product >> 64) as u64 ^ product as u64;
        let [bits, more] = [hash, hash >> 8].map(|hash| PATTERNS[hash as u8 as usize]);
        Self { hash: (hash >> 32) as u32, bits, partner_bits: bits | more }
    }

    /// Its index among so many.
    #[inline(always)]
    fn word(self, words: usize) -> usize {
        ((u64::from(self.hash) * words as u64) >> u32::BITS) as usize
    }
}

/// Words with three scattered bits, which are quicker looked up than made.
static PATTERNS: [u64; 256] = {
    let (mut patterns, mut index) = ([0; 256], 0);
    while index < patterns.len() {
        let (first, step) = (index as u32 % 64, index as u32 / 64);
        patterns[index] = (1u64 | 1 << (5 + 2 * step) | 1 << (23 + 6 * step)).rotate_left(first);
        index += 1;
    }
    patterns
};

#[inline]
fn ascending(one: u32, other: u32) -> [u32; 2] {
    [one.min(other), one.max(other)]
}
