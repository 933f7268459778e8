//! A *context* of a gene is a pair of neighbours that it has somewhere, either way round. Genes at
//! the ends of operons have hundreds, so each gene has a summary and a filter, which settle most
//! questions about them.

use super::filter::{Entry, Filter, Neighbours, SMALL_SET, ascending};
use super::summary::Summary;
use super::survey::Survey;
use crate::cluster::buckets::Buckets;
use crate::cluster::prepare::roll::Roll;
use crate::error::Result;
use crate::system::bits::count_ones;
use crate::system::memory::{TryGrow, with_capacity};
use crate::system::prefetch::prefetch;

/// A gene's filter has a word for so many neighbours, which with their contexts then set about a
/// sixth of its bits.
const NEIGHBOURS_PER_WORD: usize = 2;

/// A gene's contexts are listed if it has no more than so many.
const MAX_LISTED: usize = 24;

/// For a set with more genes, asking their filters takes longer than reading a gene's contexts.
const MAX_FILTERED: usize = 24;

/// Past this many, it takes longer than reading those of a gene with few neighbours.
const QUICKLY_FILTERED: usize = 8;

pub(in crate::cluster) struct Contexts {
    /// By label.
    summaries: Vec<Summary>,
    /// Gene after gene.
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
            Entry::neighbour(neighbour.label).add_to(filter, neighbour.most_votes(roll) >= quorum);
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
            Entry::context(one, other).add_to(filter, false);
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
        if count > MAX_FILTERED || (summary.words == 1 && count > QUICKLY_FILTERED) {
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
        neighbours: Neighbours,
    ) -> bool {
        (neighbours.may_be_two() || self.of(gene).has_lone_neighbour)
            && self.may_lie_between(gene, neighbours.among(set, &mut [0; SMALL_SET]))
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
