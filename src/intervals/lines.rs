//! The profile of orders without rings: of linear genomes, and of circles that were opened.

use crate::error::Result;
use crate::intervals::orders::cuts::Cuts;
use crate::intervals::orders::order::GeneOrder;
use crate::intervals::orders::passes::{Folding, GeneOrders, Ranking, Tally, tally};
use crate::permutation::profile::Profile;

/// It takes one pass, and serves all seven classes. Its ranks are indices in the first order.
pub(super) fn profile(orders: &impl GeneOrders, threads: usize) -> Result<Profile> {
    let reference = orders.reference()?;
    let ranking = Ranking::new(&reference.labels, orders.strands())?;
    let start = || Ok(Lines { folding: ranking.start()?, cuts: Cuts::new(&reference) });
    tally(orders, threads, |index| index > 0, start)?.finish()
}

/// The same for two orders that are at hand, and not for same-sign intervals.
pub(super) fn profile_of_pair([reference, other]: &[GeneOrder; 2]) -> Result<Profile> {
    let ranking = Ranking::new(&reference.labels, None)?;
    let mut lines = Lines { folding: ranking.start()?, cuts: Cuts::new(reference) };
    lines.take_in(other)?;
    lines.finish()
}

struct Lines<'a> {
    folding: Folding<'a>,
    cuts: Cuts<'a>,
}

impl Lines<'_> {
    fn take_in(&mut self, order: &GeneOrder) -> Result<()> {
        self.cuts.take_in(order)?;
        self.folding.add(order)
    }

    fn finish(self) -> Result<Profile> {
        let mut profile = self.folding.profile;
        if !self.cuts.are_none() {
            let cuts = self.cuts.finish()?;
            (0..cuts.len() - 1).filter(|&t| cuts[t]).for_each(|t| profile.cut(t));
        }
        Ok(profile)
    }
}

impl Tally for Lines<'_> {
    fn add(&mut self, order: &mut GeneOrder) -> Result<()> {
        self.take_in(order)
    }

    fn merge(&mut self, other: Self) {
        self.folding.profile.merge(&other.folding.profile);
        self.cuts.merge(other.cuts);
    }
}
