//! A search over signed permutations.

use super::tree::Preorder;
use super::{Class, Intervals, Node, Window, count};
use crate::error::{Error, Result, error, refuse};
use crate::permutation::profile::{Kernel, KernelRunner, Pair, Profile, Reference, fold_rows};

/// The intervals of K orders of the same n genes, in O(n) memory whatever K is.
///
/// An order is a list of signed labels with distinct magnitudes; 0 is forward. The first order is
/// the reference, and intervals are stretches of it. A call that fails changes nothing.
///
/// ```
/// use lrsearch::{Class, Interval, Search, Window};
///
/// let mut search = Search::new();
/// search.add(&[1, 2, 3, 4, 5, 6, 7])?;
/// search.add(&[7, 2, 1, 3, 6, 4, 5])?;
/// assert_eq!(search.count(Class::Common, Window::ALL)?, 7);
///
/// let found: Vec<_> = search.intervals(Class::MaximalNested, Window::ALL)?.collect();
/// assert_eq!(found, [Interval { start: 0, len: 3 }, Interval { start: 2, len: 4 }]);
/// # Ok::<(), lrsearch::Error>(())
/// ```
#[derive(Default)]
pub struct Search {
    runner: KernelRunner,
    orders: u64,
    /// Present from the first order on.
    state: Option<(Reference, Profile)>,
}

impl Search {
    /// A search with no orders.
    pub fn new() -> Self {
        Self::default()
    }

    /// A search that uses `kernel`, for tests and benchmarks.
    pub fn with_kernel(kernel: Kernel) -> Self {
        Self { runner: KernelRunner::new(kernel), ..Self::default() }
    }

    /// An independent copy. Unlike [`Clone`], it does not abort when memory runs out.
    pub fn try_clone(&self) -> Result<Self> {
        let state = match &self.state {
            Some((reference, profile)) => Some((reference.try_clone()?, profile.try_clone()?)),
            None => None,
        };
        Ok(Self { runner: KernelRunner::new(self.runner.kernel()), orders: self.orders, state })
    }

    /// Adds an order, in O(n). Only the first is kept.
    #[inline]
    pub fn add(&mut self, order: &[i32]) -> Result<()> {
        match &mut self.state {
            Some((reference, profile)) => {
                self.runner.fold(reference, profile, self.orders, order)?
            }
            None => self.state = Some(start_from(order)?),
        }
        self.orders += 1;
        Ok(())
    }

    /// Adds the rows of a matrix with `genes` columns, stored row after row, on up to `threads`
    /// threads. The caller's thread is one of them, and the others end before the call does.
    ///
    /// One bad row refuses them all. Neither the result nor the error depends on `threads`.
    pub fn add_matrix(&mut self, rows: &[i32], genes: usize, threads: usize) -> Result<()> {
        self.check_length(genes)?;
        if !rows.len().is_multiple_of(genes) {
            refuse!(WrongLength, "{} labels do not make whole rows of {genes}", rows.len());
        }
        if rows.is_empty() {
            return Ok(());
        }
        let (kernel, orders) = (self.runner.kernel(), self.orders);
        let fold = |(reference, profile): &mut (Reference, Profile)| {
            fold_rows(kernel, reference, profile, orders, rows, threads)
        };
        match &mut self.state {
            Some(state) => fold(state)?,
            None => {
                let in_row = |row: usize| {
                    move |error: Error| error.within(format_args!("row {row} of the matrix"))
                };
                let (first, others) = rows.split_at(genes);
                let mut state = start_from(first).map_err(in_row(0))?;
                if others.len() == genes {
                    // A lone order needs no profile of its own, and a large pair is faster without.
                    let (reference, profile) = &mut state;
                    KernelRunner::new(kernel)
                        .fold(reference, profile, 1, others)
                        .map_err(in_row(1))?;
                } else {
                    fold(&mut state)?;
                }
                self.state = Some(state);
            }
        }
        self.orders += (rows.len() / genes) as u64;
        Ok(())
    }

    /// Refuses the next order by its length alone.
    pub(crate) fn check_length(&self, genes: usize) -> Result<()> {
        Reference::check_length(self.state.as_ref().map(|state| &state.0), genes, self.orders)
    }

    /// The number of orders added.
    pub fn orders(&self) -> u64 {
        self.orders
    }

    /// The number of genes, n; 0 before the first order.
    pub fn genes(&self) -> usize {
        self.state.as_ref().map_or(0, |(reference, _)| reference.genes())
    }

    /// The number of intervals of a class, without listing them: O(n), or O(n log n) at worst
    /// with a window.
    pub fn count(&self, class: Class, window: Window) -> Result<u64> {
        count(self.folded()?, class, window)
    }

    /// The intervals of a class: the time of [`count`](Self::count), then O(1) for each.
    pub fn intervals(&self, class: Class, window: Window) -> Result<Intervals> {
        Intervals::new(self.folded()?, class, window)
    }

    /// The strong interval tree in pre-order, in O(n). It is a forest if the profile has a cut.
    pub fn tree(&self) -> Result<Vec<Node>> {
        self.nodes()?.collect()
    }

    /// The nodes of [`tree`](Self::tree), for a caller that has room for them.
    pub(crate) fn nodes(&self) -> Result<Preorder> {
        Preorder::new(self.folded()?)
    }

    /// The MinMax-profile: one entry for each of the n - 1 pairs of neighbours in the reference.
    pub fn profile(&self) -> Result<impl ExactSizeIterator<Item = Pair>> {
        Ok(self.folded()?.pairs())
    }

    /// Narrows the search as one more order with this profile would.
    ///
    /// Given the profile of another search with the same reference, this one becomes the search of
    /// the orders of both. [`orders`](Self::orders) does not change.
    pub fn tighten(&mut self, pairs: &[Pair]) -> Result<()> {
        self.state.as_mut().ok_or_else(no_orders)?.1.tighten(pairs)
    }

    fn folded(&self) -> Result<&Profile> {
        Ok(&self.state.as_ref().ok_or_else(no_orders)?.1)
    }
}

fn start_from(order: &[i32]) -> Result<(Reference, Profile)> {
    Ok((Reference::new(order)?, Profile::of_reference(order)?))
}

fn no_orders() -> Error {
    error!(NoOrders, "no order has been added yet")
}
