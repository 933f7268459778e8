//! Finds the places of many clusters in one genome.
//!
//! Each place holds a copy of the cluster's rarest gene, its *pivot*, so only those are tried.

use std::hash::{BuildHasher, RandomState};

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use super::orders::{Located, Order, Span, standard};
use crate::cluster::groups::Groups;
use crate::cluster::kept::Signed;
use crate::cluster::lines::Lines;
use crate::error::{Error, Result};
use crate::system::memory::{TryGrow, copied, filled};

/// A cluster's commonest order so far, which most places match at once.
#[derive(Clone, Copy)]
struct Favourite {
    order: usize,
    /// The pivot's index in it.
    pivot: usize,
}

/// One line of a genome.
#[derive(Clone, Copy)]
struct Row<'a> {
    genes: &'a [Signed],
    /// For each gene, its index in the genome.
    indices: &'a [u32],
    is_ring: bool,
    /// The number of the genome's first copy.
    offset: u32,
}

impl Row<'_> {
    /// `index` may go round once.
    #[inline]
    fn wrapped(self, index: usize) -> usize {
        if index < self.genes.len() { index } else { index - self.genes.len() }
    }

    #[inline]
    fn ends(self, first: usize, len: usize) -> [u32; 2] {
        [first, self.wrapped(first + len - 1)].map(|index| self.offset + self.indices[index])
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Outside,
    Unmet,
    Met,
}

pub(super) struct Finder<'a> {
    clusters: &'a mut [Located],
    /// By label: the clusters whose pivot it is.
    pivoted: &'a Groups<u32>,
    favourites: Vec<Option<Favourite>>,
    /// The hash, cluster and index of each order.
    orders: HashTable<(u64, u32, u32)>,
    hasher: FixedState,
    /// Scratch: by label, and for the genes of a place and their reverse.
    marks: Vec<Mark>,
    written: [Vec<Signed>; 2],
}

/// For [`Finder::new`]. `copies` gives the number of a label's copies.
pub(super) fn pivots(
    clusters: &[Located],
    labels: usize,
    copies: impl Fn(u32) -> u32,
) -> Result<Groups<u32>> {
    let pivot =
        |cluster: &Located| cluster.labels.iter().copied().min_by_key(|&label| copies(label));
    Groups::new(
        labels,
        clusters.iter().zip(0..).filter_map(|(cluster, index)| Some((pivot(cluster)?, index))),
    )
}

impl<'a> Finder<'a> {
    pub(super) fn new(
        clusters: &'a mut [Located],
        pivoted: &'a Groups<u32>,
        labels: usize,
    ) -> Result<Self> {
        Ok(Self {
            favourites: filled(None, clusters.len())?,
            clusters,
            pivoted,
            orders: HashTable::new(),
            hasher: FixedState::with_seed(RandomState::new().hash_one(0)),
            marks: filled(Mark::Outside, labels)?,
            written: Default::default(),
        })
    }

    /// `offset` is the number of the genome's first copy. Gives the work done.
    pub(super) fn find_all(&mut self, cut: &Lines, offset: u32) -> Result<usize> {
        let mut steps = cut.genes.len();
        for line in &cut.lines {
            let (genes, indices) =
                (&cut.genes[line.range.clone()], &cut.indices[line.range.clone()]);
            let row = Row { genes, indices, is_ring: line.is_ring, offset };
            for (at, gene) in genes.iter().enumerate() {
                for &index in self.pivoted.of(gene.label()) {
                    let index = index as usize;
                    steps += self.clusters[index].labels.len().min(genes.len());
                    let span = match self.match_favourite(index, row, at) {
                        None => self.spread(index, row, at)?,
                        matched => matched,
                    };
                    if let Some(span) = span {
                        self.record(index, span, gene.label())?;
                    }
                }
            }
        }
        Ok(steps)
    }

    /// The place around `at`, if it is the favourite order with a gene on either side.
    #[inline]
    fn match_favourite(&self, index: usize, row: Row<'_>, at: usize) -> Option<Span> {
        let (cluster, Favourite { order, pivot }) =
            (&self.clusters[index], self.favourites[index]?);
        let genes = &cluster.orders[order].genes;
        let is_reversed = genes[pivot] != row.genes[at];
        let first = at.checked_sub(if is_reversed { genes.len() - 1 - pivot } else { pivot })?;
        let [before, inside @ .., after] =
            row.genes.get(first.checked_sub(1)?..=first + genes.len())?
        else {
            return None;
        };
        let is_equal = match is_reversed {
            false => inside == genes,
            true => inside.iter().rev().zip(genes).all(|(gene, other)| gene.flipped() == *other),
        };
        let is_outside = |gene: &Signed| cluster.labels.binary_search(&gene.label()).is_err();
        (is_equal && is_outside(before) && is_outside(after))
            .then(|| Span::new(row.ends(first, genes.len()), order, is_reversed))
    }

    /// The place around `at`, unless there is none or an earlier pivot has found it.
    fn spread(&mut self, index: usize, row: Row<'_>, at: usize) -> Result<Option<Span>> {
        let (labels, marks) = (&self.clusters[index].labels, &mut self.marks);
        if row.genes.len() < labels.len() {
            return Ok(None);
        }
        labels.iter().for_each(|&label| marks[label as usize] = Mark::Unmet);
        let stretch =
            longest_stretch(row, at, marks).filter(|&(_, _, distinct)| distinct == labels.len());
        labels.iter().for_each(|&label| marks[label as usize] = Mark::Outside);
        let Some((first, len, _)) = stretch else { return Ok(None) };

        let is_circle = row.is_ring && len == row.genes.len();
        let first = if is_circle { 0 } else { first };
        let [genes, reverse] = &mut self.written;
        genes.clear();
        genes.try_reserve(len)?;
        genes.extend((first..first + len).map(|index| row.genes[row.wrapped(index)]));
        let is_reversed = standard(genes, is_circle, reverse)?;
        Ok(Some(Span::new(row.ends(first, len), self.intern(index, is_circle)?, is_reversed)))
    }

    /// The index of the order that was last written.
    fn intern(&mut self, index: usize, is_circle: bool) -> Result<usize> {
        let (orders, genes) = (&mut self.clusters[index].orders, &self.written[0]);
        let hash = self.hasher.hash_one((index, genes));
        let is_it = |&(_, cluster, order): &(u64, u32, u32)| {
            let order = || &orders[order as usize];
            cluster as usize == index && order().is_circle == is_circle && order().genes == *genes
        };
        if let Some(&(_, _, order)) = self.orders.find(hash, is_it) {
            return Ok(order as usize);
        }
        self.orders.try_reserve(1, |entry| entry.0).map_err(|_| Error::OUT_OF_MEMORY)?;
        self.orders.insert_unique(hash, (hash, index as u32, orders.len() as u32), |entry| entry.0);
        orders.try_push(Order { genes: copied(genes)?, is_circle, places: 0, genomes: 0 })?;
        Ok(orders.len() - 1)
    }

    #[inline]
    fn record(&mut self, index: usize, span: Span, pivot: u32) -> Result<()> {
        let (cluster, favourite) = (&mut self.clusters[index], &mut self.favourites[index]);
        cluster.orders[span.order()].places += 1;
        let order = &cluster.orders[span.order()];
        // With no repeats it has one pivot, so no place matches it twice.
        if favourite.is_none_or(|favourite| order.places > cluster.orders[favourite.order].places)
            && !order.is_circle
            && order.genes.len() == cluster.labels.len()
        {
            let pivot = order.genes.iter().position(|gene| gene.label() == pivot);
            *favourite = pivot.map(|pivot| Favourite { order: span.order(), pivot });
        }
        cluster.spans.try_push(span)
    }
}

/// The first index, the length and the distinct genes of the longest stretch of marked genes around
/// `at`; or `None` if it has an earlier copy of the gene there.
#[inline]
fn longest_stretch(row: Row<'_>, at: usize, marks: &mut [Mark]) -> Option<(usize, usize, usize)> {
    let (total, pivot) = (row.genes.len(), row.genes[at].label());
    let (mut len, mut distinct) = (0, 0);
    let mut takes = |index: usize| {
        let label = row.genes[index].label();
        let mark = &mut marks[label as usize];
        if *mark == Mark::Outside {
            return Some(false);
        }
        distinct += usize::from(std::mem::replace(mark, Mark::Met) == Mark::Unmet);
        (label != pivot || index >= at).then_some(true)
    };
    let mut first = at;
    while len < (if row.is_ring { total - 1 } else { at }) && takes(row.wrapped(first + total - 1))?
    {
        (first, len) = (row.wrapped(first + total - 1), len + 1);
    }
    while len < (if row.is_ring { total } else { total - first })
        && takes(row.wrapped(first + len))?
    {
        len += 1;
    }
    Some((first, len, distinct))
}
