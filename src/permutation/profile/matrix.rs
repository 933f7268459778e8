//! Folds the rows of a matrix on several threads.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{Kernel, KernelRunner, Profile, Reference};
use crate::error::{Error, Result};
use crate::system::threads::{self, lock};

/// Threads take rows in batches of about this many labels: long enough to stream from memory, and
/// short enough that all finish together.
const BATCH_LABELS: usize = 1 << 16;

/// What the threads have handed in.
#[derive(Default)]
struct Outcome {
    profile: Option<Profile>,
    /// The earliest bad row.
    refusal: Option<(usize, Error)>,
}

/// Folds in `rows`, whose first is order number `first_order`, or leaves `profile` as it is.
pub(crate) fn fold_rows(
    kernel: Kernel,
    reference: &Reference,
    profile: &mut Profile,
    first_order: u64,
    rows: &[i32],
    threads: usize,
) -> Result<()> {
    let genes = reference.genes();
    let row_count = rows.len() / genes;
    let batch = BATCH_LABELS.div_ceil(genes);
    let next_row = AtomicUsize::new(0);
    let outcome = Mutex::new(Outcome::default());

    // A table that was deferred is written once, and not by each thread.
    reference.view()?;

    let work = || {
        let (mut runner, mut own) = (KernelRunner::new(kernel), Profile::free(genes)?);
        loop {
            let first = next_row.fetch_add(batch, Relaxed);
            if first >= row_count {
                break;
            }
            for (row, labels) in (first..).zip(rows[first * genes..].chunks(genes).take(batch)) {
                let order = first_order + row as u64;
                if let Err(error) = runner.fold(reference, &mut own, order, labels) {
                    // Earlier batches are all taken and will be finished, so the earliest bad row
                    // is found whatever the number of threads.
                    next_row.fetch_max(row_count, Relaxed);
                    let refusal = &mut lock(&outcome).refusal;
                    if refusal.as_ref().is_none_or(|(earliest, _)| row < *earliest) {
                        *refusal = Some((row, error));
                    }
                    return Ok(());
                }
            }
        }
        match &mut lock(&outcome).profile {
            Some(others) => others.merge(&own),
            none => *none = Some(own),
        }
        Ok(())
    };
    threads::run(threads.min(row_count.div_ceil(batch)), work, work)?;

    let outcome = std::mem::take(&mut *lock(&outcome));
    if let Some((row, error)) = outcome.refusal {
        return Err(error.within(format_args!("row {row} of the matrix")));
    }
    if let Some(folded) = outcome.profile {
        profile.merge(&folded);
    }
    Ok(())
}
