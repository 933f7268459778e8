//! Fills a table with entries, on any number of threads.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use super::copies::Copies;
use super::entry::{EntryCounter, Plan};
use crate::error::{Result, error};
use crate::system::memory::try_collected;
use crate::system::threads::{self, lock};

/// In a table, a pair that has no entry.
pub(super) const NA: i64 = -1;

/// Progress is reported, and a cancellation noticed, after about this many runs or genes.
const COST_PER_REPORT: usize = 1 << 14;

/// What any entry costs beyond its runs or genes.
const COST_PER_ENTRY: usize = 64;

/// Only the cells of two originals are worked out, each with its row's genome as the reference.
struct Job<'a, Rows> {
    plan: &'a Plan<'a>,
    cells: &'a Cells<'a>,
    rows: Mutex<Rows>,
    done: AtomicU64,
    stopped: AtomicBool,
}

struct Cells<'a> {
    copies: &'a Copies,
    originals: Vec<usize>,
    is_symmetric: bool,
}

impl Cells<'_> {
    /// An earlier original is needed if a copy of it comes later, and the reference matters.
    fn columns(&self, row: usize) -> impl Iterator<Item = usize> {
        self.originals.iter().copied().filter(move |&column| {
            row <= if self.is_symmetric { column } else { self.copies.last[column] }
        })
    }

    /// Fills the upper triangle from the cells of originals. None of those is overwritten.
    fn spread(&self, values: &mut [i64]) {
        let (first, size) = (&self.copies.first, self.copies.first.len());
        for (row, &one) in first.iter().enumerate() {
            for (column, &other) in first.iter().enumerate().skip(row) {
                let (one, other) =
                    if self.is_symmetric && other < one { (other, one) } else { (one, other) };
                values[row * size + column] = values[one * size + other];
            }
        }
    }
}

/// `values` has a row and a column for each genome. `progress` hears the pairs done, and all.
pub(super) fn fill(
    values: &mut [i64],
    plan: &Plan<'_>,
    copies: &Copies,
    threads: usize,
    mut progress: impl FnMut(u64, u64) -> ControlFlow<()>,
) -> Result<()> {
    let (size, originals) = (copies.first.len(), try_collected(copies.originals().map(Ok))?);
    let cells = Cells { copies, originals, is_symmetric: plan.is_symmetric() };
    let pairs = size as u64 * (size as u64 + 1) / 2;
    let needed: usize = cells.originals.iter().map(|&row| cells.columns(row).count()).sum();
    let as_pairs = |done: u64| (u128::from(done) * u128::from(pairs) / needed as u128) as u64;
    let rows = values.chunks_mut(size).enumerate().filter(|&(row, _)| copies.first[row] == row);
    let job =
        Job { plan, cells: &cells, rows: Mutex::new(rows), done: 0.into(), stopped: false.into() };
    threads::run(
        threads.min(cells.originals.len()),
        || job.work(|_| ControlFlow::Continue(())),
        || job.work(|done| progress(as_pairs(done), pairs)),
    )?;
    if job.stopped.into_inner() || progress(pairs, pairs).is_break() {
        return Err(error!(Stopped, "the matrix was cancelled"));
    }
    if cells.originals.len() < size {
        cells.spread(values);
    }
    mirror(values, size);
    Ok(())
}

/// Copies the upper triangle to the lower, in tiles that stay in cache.
fn mirror(values: &mut [i64], size: usize) {
    const TILE: usize = 32;
    for first_column in (0..size).step_by(TILE) {
        for row in first_column..size {
            for column in first_column..row.min(first_column + TILE) {
                values[row * size + column] = values[column * size + row];
            }
        }
    }
}

impl<'a, Rows: Iterator<Item = (usize, &'a mut [i64])>> Job<'_, Rows> {
    fn work(&self, report: impl FnMut(u64) -> ControlFlow<()>) -> Result<()> {
        self.fill_rows(report).inspect_err(|_| self.stopped.store(true, Relaxed))
    }

    fn fill_rows(&self, mut report: impl FnMut(u64) -> ControlFlow<()>) -> Result<()> {
        let mut entries = EntryCounter::new(self.plan)?;
        let (mut done, mut cost) = (0, 0);
        // Not `while let`, which would hold the lock for the whole row.
        for (row, values) in std::iter::from_fn(|| lock(&self.rows).next()) {
            for column in self.cells.columns(row) {
                values[column] = entries.get([row, column])?.map_or(NA, |value| value as i64);
                (done, cost) = (done + 1, cost + COST_PER_ENTRY + self.plan.cost([row, column]));
                if cost >= COST_PER_REPORT {
                    if report(self.done.fetch_add(done, Relaxed) + done).is_break() {
                        self.stopped.store(true, Relaxed);
                    }
                    if self.stopped.load(Relaxed) {
                        return Ok(());
                    }
                    (done, cost) = (0, 0);
                }
            }
        }
        Ok(())
    }
}
