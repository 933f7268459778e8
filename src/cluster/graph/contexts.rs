//! A *context* of a gene is a pair of neighbours that it has somewhere, either way round. Genes at
//! the ends of operons have hundreds, so each gene has a summary that settles most questions about
//! them.

use std::hash::BuildHasher;

use super::genes::Genes;
use super::nodes::{End, Nodes};
use crate::cluster::buckets::Buckets;
use crate::cluster::progress::Progress;
use crate::error::Result;
use crate::system::bits::count_ones;
use crate::system::memory::{TryGrow, with_capacity};

/// A gene's filter has a word for so many contexts, which then set about a sixth of its bits.
const CONTEXTS_PER_WORD: usize = 3;

/// A gene's contexts are listed if it has no more than so many.
const MAX_LISTED: usize = 24;

/// For a set with more genes, asking their filters takes longer than reading a gene's contexts.
const MAX_FILTERED: usize = 24;

#[derive(Clone, Copy, Default)]
pub(in crate::cluster) struct Summary {
    /// The labels of the commonest context, if one has most of the copies; or else of any.
    pub(in crate::cluster) usual: [u32; 2],
    /// No more copies than this are in other contexts.
    pub(in crate::cluster) exceptions: u32,
    /// Its part of [`Contexts::filters`]: a Bloom filter of its neighbours and its contexts.
    first_word: u32,
    words: u16,
    /// Some copy has one gene on both sides, or lies beside another copy. The filter has such a
    /// context as that of one gene twice.
    has_lone_neighbour: bool,
}

pub(in crate::cluster) struct Contexts {
    /// By label.
    summaries: Vec<Summary>,
    filters: Vec<u64>,
    /// By label: its contexts, or none if they are many.
    lists: Buckets<[u32; 2]>,
}

impl Contexts {
    pub(super) fn new(nodes: &Nodes, genes: &Genes, progress: &mut Progress<'_>) -> Result<Self> {
        let mut all = Self {
            summaries: with_capacity(genes.len())?,
            filters: Vec::new(),
            lists: Buckets::with_capacity(genes.len(), genes.len())?,
        };
        let mut met = Vec::new();
        for gene in 0..genes.len() as u32 {
            // The usual context is found by the majority vote of Boyer and Moore.
            let (mut usual, mut lead, mut usual_copies) = ([gene; 2], 0, 0);
            for site in genes.sites(gene) {
                let [upstream, downstream] = End::both(site.node);
                nodes.each_edge((upstream, site.genomes), |before| {
                    nodes.each_edge((downstream, before.genomes), |after| {
                        let context = ascending(before.label, after.label);
                        let copies = count_ones(after.genomes);
                        if context == usual && usual_copies > 0 {
                            (lead, usual_copies) = (lead + copies, usual_copies + copies);
                            return Ok(());
                        }
                        if copies > lead {
                            (usual, usual_copies) = (context, copies);
                        }
                        lead = lead.abs_diff(copies);
                        met.try_push(context)
                    })
                })?;
            }
            let exceptions = genes.copies(gene) - usual_copies;
            all.add(gene, Summary { usual, exceptions, ..Summary::default() }, &met)?;
            progress
                .advance(4 * (genes.sites(gene).len() + met.len()), (gene as usize, genes.len()))?;
            met.clear();
        }
        Ok(all)
    }

    fn add(&mut self, gene: u32, mut summary: Summary, contexts: &[[u32; 2]]) -> Result<()> {
        let words = contexts.len().div_ceil(CONTEXTS_PER_WORD).clamp(1, u16::MAX.into());
        (summary.first_word, summary.words) = (self.filters.len() as u32, words as u16);
        self.filters.try_reserve(words)?;
        self.filters.resize(self.filters.len() + words, 0);
        for &[low, high] in contexts {
            let [one, other] = match [low == gene, high == gene] {
                [true, _] => [high; 2],
                [_, true] => [low; 2],
                _ => [low, high],
            };
            summary.has_lone_neighbour |= one == other;
            for entry in
                [Entry::neighbour(one), Entry::neighbour(other), Entry::context(one, other)]
            {
                self.filters[entry.word(&summary)] |= entry.bits();
            }
        }
        if contexts.len() <= MAX_LISTED {
            contexts.iter().try_for_each(|&context| self.lists.push(context))?;
        }
        self.lists.close()?;
        self.summaries.try_push(summary)
    }

    #[inline]
    pub(in crate::cluster) fn of(&self, gene: u32) -> &Summary {
        &self.summaries[gene as usize]
    }

    /// False only if no copy of the gene lies between two genes that a set `has`. Those are itself
    /// and `count` others. Their filters are asked first: many genes are tried with one set, so its
    /// own stay in the cache.
    #[inline]
    pub(in crate::cluster) fn may_lie_within(
        &self,
        gene: u32,
        others: impl Iterator<Item = u32>,
        count: usize,
        has: impl Fn(u32) -> bool,
    ) -> bool {
        let summary = self.of(gene);
        if count > MAX_FILTERED || summary.words == 1 {
            let list = self.lists.of(gene);
            return list.is_empty() || list.iter().any(|&[one, other]| has(one) & has(other));
        }
        let (mut beside, mut len, entry) = ([0; MAX_FILTERED], 0, Entry::neighbour(gene));
        others.for_each(|other| {
            beside[len] = other;
            len += usize::from(self.may_have(other, entry));
        });
        let (beside, apart) = (&beside[..len], usize::from(!summary.has_lone_neighbour));
        beside.iter().enumerate().any(|(index, &one)| {
            let mut later = beside[index + apart..].iter();
            later.any(|&other| self.may_have(gene, Entry::context(one, other)))
        })
    }

    #[inline]
    fn may_have(&self, gene: u32, entry: Entry) -> bool {
        self.filters[entry.word(self.of(gene))] & entry.bits() == entry.bits()
    }
}

/// The hash of what a filter may have. A poor one could only make the search slower.
#[derive(Clone, Copy)]
struct Entry(u64);

impl Entry {
    #[inline]
    fn neighbour(label: u32) -> Self {
        Self::context(label, u32::MAX - 1)
    }

    #[inline]
    fn context(one: u32, other: u32) -> Self {
        let key: u64 = bytemuck::cast(ascending(one, other));
        Self(foldhash::fast::FixedState::default().hash_one(key))
    }

    #[inline]
    fn word(self, summary: &Summary) -> usize {
        summary.first_word as usize + (((self.0 >> 32) * u64::from(summary.words)) >> 32) as usize
    }

    #[inline]
    fn bits(self) -> u64 {
        1 << (self.0 % 64) | 1 << (self.0 / 64 % 64)
    }
}

#[inline]
fn ascending(one: u32, other: u32) -> [u32; 2] {
    [one.min(other), one.max(other)]
}
