//! Finds the places of a cluster in a batch of genomes.
//!
//! Each place holds a copy of the cluster's rarest gene, its *pivot*, so only those are tried.

use std::hash::{BuildHasher, RandomState};

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use super::arrangements::{Located, Order, Span, standard};
use super::batch::{Batch, Row};
use crate::cluster::prepare::kept::{NONE, Signed};
use crate::error::{Error, Result};
use crate::system::memory::{TryGrow, collected, copied, filled};
use crate::system::prefetch::prefetch;

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Outside,
    Unmet,
    Met,
}

/// A cluster's commonest order so far, which most places match at once.
#[derive(Default)]
struct Favourite {
    order: usize,
    /// Forwards and backwards. They are empty if there is no such order.
    genes: [Vec<Signed>; 2],
    /// The pivot's index in each.
    pivots: [usize; 2],
}

pub(super) struct Finder {
    /// For each cluster, the hash and index of its orders.
    tables: Vec<HashTable<(u64, u32)>>,
    hasher: FixedState,
    favourite: Favourite,
    /// By label: whether it is a gene of the cluster at hand.
    marks: Vec<Mark>,
    /// Scratch, for the genes of a place and their reverse.
    written: [Vec<Signed>; 2],
}

impl Finder {
    pub(super) fn new(clusters: usize, labels: usize) -> Result<Self> {
        Ok(Self {
            tables: collected((0..clusters).map(|_| HashTable::new()))?,
            hasher: FixedState::with_seed(RandomState::new().hash_one(0)),
            favourite: Favourite::default(),
            marks: filled(Mark::Outside, labels)?,
            written: Default::default(),
        })
    }

    /// Asks for what [`find`](Self::find) will need of a cluster, which is long out of cache.
    pub(super) fn fetch(cluster: &Located) {
        prefetch(cluster.labels.as_ptr());
        prefetch(cluster.orders.as_ptr());
        let spare = cluster.spans.as_ptr_range().end;
        (0..8).for_each(|line| prefetch(spare.wrapping_byte_add(64 * line)));
    }

    /// Adds the places around the copies of a cluster's pivot, from `position` on. Gives the work
    /// done.
    pub(super) fn find(
        &mut self,
        (index, cluster): (usize, &mut Located),
        batch: &Batch,
        mut position: u32,
    ) -> Result<usize> {
        let (pivot, spans_before) =
            (batch.cut.genes[position as usize].label(), cluster.spans.len());
        cluster.labels.iter().for_each(|&label| self.marks[label as usize] = Mark::Unmet);
        self.favour(cluster, pivot)?;
        let mut tries = 0;
        loop {
            position = self.take_favourites(cluster, batch, position)?;
            if position == NONE {
                break;
            }
            if let Some(span) = self.spread((index, cluster), batch.row(position))? {
                cluster.spans.try_push(span)?;
                cluster.orders[span.order()].places += 1;
                let leads =
                    cluster.orders[span.order()].places > cluster.orders[cluster.commonest].places;
                if leads || cluster.spans.len() == 1 {
                    cluster.commonest = span.order();
                    self.favour(cluster, pivot)?;
                }
            }
            (position, tries) = (batch.next_copy(position), tries + 1);
        }
        cluster.labels.iter().for_each(|&label| self.marks[label as usize] = Mark::Outside);
        Ok((tries + cluster.spans.len() - spans_before) * cluster.labels.len())
    }

    fn favour(&mut self, cluster: &Located, pivot: u32) -> Result<()> {
        let Favourite { order, genes: [forwards, backwards], pivots } = &mut self.favourite;
        forwards.clear();
        backwards.clear();
        // With no repeats it has one pivot, so no place matches it twice.
        let is_plain =
            |order: &&Order| !order.is_circle && order.genes.len() == cluster.labels.len();
        if let Some(Order { genes, .. }) = cluster.orders.get(cluster.commonest).filter(is_plain) {
            forwards.try_reserve(genes.len())?;
            backwards.try_reserve(genes.len())?;
            forwards.extend_from_slice(genes);
            backwards.extend(genes.iter().rev().map(|gene| gene.flipped()));
            let before = genes.iter().take_while(|gene| gene.label() != pivot).count();
            (*order, *pivots) = (cluster.commonest, [before, genes.len() - 1 - before]);
        }
        Ok(())
    }

    /// Adds places while they are the favourite order with a gene on either side. Gives the position
    /// of the first copy that is not in such a place, or [`NONE`].
    #[inline(never)]
    fn take_favourites(
        &self,
        cluster: &mut Located,
        batch: &Batch,
        mut position: u32,
    ) -> Result<u32> {
        let Favourite { order, genes, pivots } = &self.favourite;
        let Some(&pivot) = genes[0].get(pivots[0]) else { return Ok(position) };
        let (len, spans_before) = (genes[0].len(), cluster.spans.len());
        let is_outside = |gene: &Signed| self.marks[gene.label() as usize] == Mark::Outside;
        while let Some(&found) = batch.cut.genes.get(position as usize) {
            let (is_reversed, next) = (found != pivot, batch.next_copy(position));
            batch.fetch_beyond(position);
            let first = (position as usize).wrapping_sub(pivots[usize::from(is_reversed)]);
            match batch.on_one_line(first.wrapping_sub(1), first.wrapping_add(len)) {
                Some([before, inside @ .., after])
                    if are_equal(inside, &genes[usize::from(is_reversed)])
                        && is_outside(before)
                        && is_outside(after) => {}
                _ => break,
            }
            let ends = [first, first + len - 1].map(|end| batch.cut.numbers[end]);
            cluster.spans.try_push(Span::new(ends, *order, is_reversed))?;
            position = next;
        }
        cluster.orders[*order].places += (cluster.spans.len() - spans_before) as u32;
        Ok(position)
    }

    /// The place around `at`, unless there is none or an earlier pivot has found it.
    fn spread(
        &mut self,
        (index, cluster): (usize, &mut Located),
        (row, at): (Row<'_>, usize),
    ) -> Result<Option<Span>> {
        let stretch = self.longest_stretch(row, at).filter(|&(_, len)| len >= cluster.labels.len());
        let Some((first, len)) = stretch else { return Ok(None) };
        let is_circle = row.is_ring && len == row.genes.len();
        let first = if is_circle { 0 } else { first };
        let [genes, reverse] = &mut self.written;
        genes.clear();
        genes.try_reserve(len)?;
        genes.extend((first..first + len).map(|index| row.genes[row.wrapped(index)]));

        let mut is_new = |gene: &&Signed| {
            std::mem::replace(&mut self.marks[gene.label() as usize], Mark::Met) == Mark::Unmet
        };
        let distinct = genes.iter().filter(&mut is_new).count();
        genes.iter().for_each(|gene| self.marks[gene.label() as usize] = Mark::Unmet);
        if distinct < cluster.labels.len() {
            return Ok(None);
        }
        let is_reversed = standard(genes, is_circle, reverse)?;
        Ok(Some(Span::new(
            row.ends(first, len),
            self.intern(index, &mut cluster.orders, is_circle)?,
            is_reversed,
        )))
    }

    /// The first index and the length of the longest stretch of the cluster's genes around `at`; or
    /// `None` if it has an earlier copy of the gene there.
    #[inline]
    fn longest_stretch(&self, row: Row<'_>, at: usize) -> Option<(usize, usize)> {
        let (total, pivot) = (row.genes.len(), row.genes[at].label());
        let takes = |index: usize| {
            let label = row.genes[index].label();
            (label != pivot || index >= at).then(|| self.marks[label as usize] != Mark::Outside)
        };
        let (mut first, mut len) = (at, 1);
        while len < (if row.is_ring { total } else { at + 1 })
            && takes(row.wrapped(first + total - 1))?
        {
            (first, len) = (row.wrapped(first + total - 1), len + 1);
        }
        while len < (if row.is_ring { total } else { total - first })
            && takes(row.wrapped(first + len))?
        {
            len += 1;
        }
        Some((first, len))
    }

    /// The index among a cluster's `orders` of the one that was last written.
    fn intern(
        &mut self,
        cluster: usize,
        orders: &mut Vec<Order>,
        is_circle: bool,
    ) -> Result<usize> {
        let (table, genes) = (&mut self.tables[cluster], &self.written[0]);
        let hash = self.hasher.hash_one((bytemuck::cast_slice::<_, u8>(genes), is_circle));
        let is_it = |&(held, order): &(u64, u32)| {
            held == hash
                && (orders[order as usize].is_circle, &orders[order as usize].genes)
                    == (is_circle, genes)
        };
        if let Some(&(_, order)) = table.find(hash, is_it) {
            return Ok(order as usize);
        }
        table.try_reserve(1, |entry| entry.0).map_err(|_| Error::OUT_OF_MEMORY)?;
        table.insert_unique(hash, (hash, orders.len() as u32), |entry| entry.0);
        orders.try_push(Order { genes: copied(genes)?, is_circle, places: 0, genomes: 0 })?;
        Ok(orders.len() - 1)
    }
}

/// As bytes, which is quicker than gene by gene.
#[inline]
fn are_equal(one: &[Signed], other: &[Signed]) -> bool {
    bytemuck::cast_slice::<_, u8>(one) == bytemuck::cast_slice::<_, u8>(other)
}
