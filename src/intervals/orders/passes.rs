//! Passes over the rows of a group, on any number of threads and in O(n) memory for each.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::order::{Row, position_of};
use crate::error::Result;
use crate::genome::Gene;
use crate::permutation::profile::{Folder, Profile, Reference};
use crate::system::memory::collected;
use crate::system::threads::{self, lock};

/// Threads take rows in batches of about this many labels.
const BATCH_LABELS: usize = 1 << 16;

/// Arranged rows of the same genes. The first is the reference's.
pub(in crate::intervals) trait Rows: Sync {
    fn count(&self) -> usize;

    /// The length of a row.
    fn genes(&self) -> usize;

    fn write(&self, index: usize, row: &mut Row) -> Result<()>;

    /// If this holds, [`Row::is_one_ring`] does. It takes constant time.
    fn is_one_ring(&self, index: usize) -> bool;

    /// By position, the reference's genes, if same-sign intervals may be asked for.
    fn strands(&self) -> Option<&[Gene]>;

    fn reference(&self) -> Result<Row> {
        let mut row = Row::default();
        self.write(0, &mut row).map(|()| row)
    }
}

impl Rows for [Row; 2] {
    fn count(&self) -> usize {
        2
    }

    fn genes(&self) -> usize {
        self[0].labels.len()
    }

    fn write(&self, index: usize, row: &mut Row) -> Result<()> {
        row.copy_from(&self[index])
    }

    fn is_one_ring(&self, index: usize) -> bool {
        self[index].is_one_ring()
    }

    fn strands(&self) -> Option<&[Gene]> {
        None
    }
}

/// What a pass learns from rows. It does not depend on their order or grouping.
pub(in crate::intervals) trait Tally: Send {
    fn add(&mut self, row: &mut Row) -> Result<()>;

    fn merge(&mut self, other: Self);
}

/// Tallies the rows whose index is `wanted`. Each thread has a tally of its own from `start`.
pub(in crate::intervals) fn tally<T: Tally>(
    rows: &impl Rows,
    threads: usize,
    wanted: impl Fn(usize) -> bool + Sync,
    start: impl Fn() -> Result<T> + Sync,
) -> Result<T> {
    let (count, batch) = (rows.count(), BATCH_LABELS.div_ceil(rows.genes()));
    let batches = (0..count).filter(|&index| wanted(index)).count().div_ceil(batch);
    let (next, total) = (AtomicUsize::new(0), Mutex::new(None::<T>));
    let work = || {
        let (mut own, mut row) = (start()?, Row::default());
        for first in std::iter::repeat_with(|| next.fetch_add(batch, Relaxed))
            .take_while(|&first| first < count)
        {
            for index in (first..count.min(first + batch)).filter(|&index| wanted(index)) {
                rows.write(index, &mut row)?;
                own.add(&mut row)?;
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
        Ok(Folding { reference: &self.reference, folder: Folder::default(), profile })
    }
}

/// The profile of rows, each taken as one line.
pub(in crate::intervals) struct Folding<'a> {
    reference: &'a Reference,
    folder: Folder,
    pub(in crate::intervals) profile: Profile,
}

impl Folding<'_> {
    pub(in crate::intervals) fn add(&mut self, row: &Row) -> Result<()> {
        // The number of the order shows only in a refusal, and a row is always valid.
        self.folder.fold(self.reference, &mut self.profile, 1, &row.labels)
    }
}
