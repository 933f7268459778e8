//! Passes over the orders of a group, on any number of threads and in O(n) memory for each.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::order::{GeneOrder, position_of};
use crate::error::Result;
use crate::genome::Gene;
use crate::permutation::profile::{KernelRunner, Profile, Reference};
use crate::system::memory::collected;
use crate::system::threads::{self, lock};

/// Threads take orders in batches of about this many labels.
const BATCH_LABELS: usize = 1 << 16;

/// Arranged orders of the same genes. The first is the reference's.
pub(in crate::intervals) trait GeneOrders: Sync {
    fn count(&self) -> usize;

    /// The length of an order.
    fn genes(&self) -> usize;

    fn write(&self, index: usize, order: &mut GeneOrder) -> Result<()>;

    /// If this holds, [`GeneOrder::is_one_ring`] does. It takes constant time.
    fn is_one_ring(&self, index: usize) -> bool;

    /// By position, the reference's genes, if same-sign intervals may be asked for.
    fn strands(&self) -> Option<&[Gene]>;

    fn reference(&self) -> Result<GeneOrder> {
        let mut order = GeneOrder::default();
        self.write(0, &mut order).map(|()| order)
    }
}

impl GeneOrders for [GeneOrder; 2] {
    fn count(&self) -> usize {
        2
    }

    fn genes(&self) -> usize {
        self[0].labels.len()
    }

    fn write(&self, index: usize, order: &mut GeneOrder) -> Result<()> {
        order.copy_from(&self[index])
    }

    fn is_one_ring(&self, index: usize) -> bool {
        self[index].is_one_ring()
    }

    fn strands(&self) -> Option<&[Gene]> {
        None
    }
}

/// What a pass learns from orders. It does not depend on their sequence or grouping.
pub(in crate::intervals) trait Tally: Send {
    fn add(&mut self, order: &mut GeneOrder) -> Result<()>;

    fn merge(&mut self, other: Self);
}

/// Tallies the orders whose index is `wanted`. Each thread has a tally of its own from `start`.
pub(in crate::intervals) fn tally<T: Tally>(
    orders: &impl GeneOrders,
    threads: usize,
    wanted: impl Fn(usize) -> bool + Sync,
    start: impl Fn() -> Result<T> + Sync,
) -> Result<T> {
    let (count, batch) = (orders.count(), BATCH_LABELS.div_ceil(orders.genes()));
    let batches = (0..count).filter(|&index| wanted(index)).count().div_ceil(batch);
    let (next, total) = (AtomicUsize::new(0), Mutex::new(None::<T>));
    let work = || {
        let (mut own, mut order) = (start()?, GeneOrder::default());
        for first in std::iter::repeat_with(|| next.fetch_add(batch, Relaxed))
            .take_while(|&first| first < count)
        {
            for index in (first..count.min(first + batch)).filter(|&index| wanted(index)) {
                orders.write(index, &mut order)?;
                own.add(&mut order)?;
            }
        }
        match &mut *lock(&total) {
            Some(total) => total.merge(own),
            none => *none = Some(own),
        }
        Ok(())
    };
    threads::run(threads.min(batches), work, work)?;
    Ok(lock(&total).take().expect("the caller's thread has handed in its tally"))
}

/// The order whose indices are the ranks of a profile.
pub(in crate::intervals) struct Ranking {
    reference: Reference,
    /// By rank: 1 or -1 for the strand that the reference's input gave. Empty if not needed.
    signs: Vec<i32>,
}

impl Ranking {
    pub(in crate::intervals) fn new(order: &[i32], strands: Option<&[Gene]>) -> Result<Self> {
        let signs = strands
            .map(|genes| collected(order.iter().map(|&label| genes[position_of(label)].sign())));
        Ok(Self {
            reference: Reference::new(order)?,
            signs: signs.transpose()?.unwrap_or_default(),
        })
    }

    pub(in crate::intervals) fn start(&self) -> Result<Folding<'_>> {
        let profile = match &self.signs[..] {
            [] => Profile::free(self.reference.genes())?,
            signs => Profile::of_reference(signs)?,
        };
        Ok(Folding { reference: &self.reference, runner: KernelRunner::default(), profile })
    }
}

/// The profile of orders, each taken as one line.
pub(in crate::intervals) struct Folding<'a> {
    reference: &'a Reference,
    runner: KernelRunner,
    pub(in crate::intervals) profile: Profile,
}

impl Folding<'_> {
    pub(in crate::intervals) fn add(&mut self, order: &GeneOrder) -> Result<()> {
        // The number of the order shows only in a refusal, and these orders are always valid.
        self.runner.fold(self.reference, &mut self.profile, 1, &order.labels)
    }
}
