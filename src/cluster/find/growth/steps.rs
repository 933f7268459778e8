//! The steps that the sets on the trail have yet to try: the genes beside their stretches.

use super::openings::Opening;
use crate::cluster::graph::Neighbours;
use crate::cluster::prepare::kept::NONE;
use crate::error::Result;
use crate::system::memory::TryGrow;

/// The size of the table in which prospects find their steps.
const SLOTS_PER_PROSPECT: usize = 4;
const LEAST_SLOTS: usize = 128;

#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) gene: u32,
    /// The voters of its openings, or enough of them to show that it is nested and loses none.
    pub(super) votes: u32,
    /// Those that the gene has in the set.
    pub(super) neighbours: Neighbours,
    /// The index of the first of its openings.
    first_link: u32,
}

/// One opening of a step's list.
#[derive(Clone, Copy)]
struct Link {
    opening: Opening,
    /// The next link, or [`NONE`].
    next: u32,
}

#[derive(Default)]
pub(super) struct Steps {
    /// Set after set.
    untried: Vec<Step>,
    links: Vec<Link>,
    /// For each set: where its parts of those two start.
    starts: Vec<[usize; 2]>,
    /// Scratch: a hash table of the last set's steps. Those of all sets are numbered in one series,
    /// from 1, so an earlier set's entries need not be cleared.
    numbers: Vec<u64>,
    last_number: u64,
}

impl Steps {
    /// Sorts the prospects of a set into steps, as far as they are worth a try.
    #[inline(never)]
    pub(super) fn enter(
        &mut self,
        (openings, prospects): (&[Opening], &[(u32, Neighbours)]),
        is_worth_trying: impl Fn(u32) -> bool,
    ) -> Result<()> {
        let Self { untried, links, starts, numbers, last_number } = self;
        let (start, first_number) = (untried.len(), *last_number + 1);
        starts.try_push([start, links.len()])?;
        let slots = (SLOTS_PER_PROSPECT * prospects.len()).max(LEAST_SLOTS);
        // Probing goes on past the last slot, and so never wraps round.
        numbers.try_lengthen(0, slots + prospects.len())?;
        untried.try_reserve(prospects.len())?;
        links.try_reserve(prospects.len())?;
        // Backwards, so that each list comes by block. The end that moved last is the second, and
        // so its step is tried last.
        for &(index, neighbours) in prospects.iter().rev() {
            let opening = openings[index as usize];
            let (gene, link) = (opening.gene, links.len() as u32);
            // Fibonacci hashing spreads consecutive labels evenly.
            let hash = u64::from(gene.wrapping_mul(0x9e37_79b9));
            let mut slot = ((hash * slots as u64) >> u32::BITS) as usize;
            let next = loop {
                match untried[start..].get_mut(numbers[slot].wrapping_sub(first_number) as usize) {
                    Some(step) if step.gene == gene => {
                        break std::mem::replace(&mut step.first_link, link);
                    }
                    Some(_) => slot += 1,
                    None => {
                        if is_worth_trying(gene) {
                            *last_number += 1;
                            numbers[slot] = *last_number;
                            untried.push(Step { gene, votes: 0, neighbours, first_link: link });
                        }
                        break NONE;
                    }
                }
            };
            links.push(Link { opening, next });
        }
        Ok(())
    }

    /// Keeps those steps of the last set that pass a test, which may add to what is known of them.
    #[inline(always)]
    pub(super) fn sift(&mut self, mut test: impl FnMut(&mut Step, Openings<'_>) -> bool) {
        let start = self.untried.len() - self.untried().len();
        let mut end = start;
        for index in start..self.untried.len() {
            let mut step = self.untried[index];
            let openings = self.openings(step);
            let passes = test(&mut step, openings);
            (self.untried[end], end) = (step, end + usize::from(passes));
        }
        self.untried.truncate(end);
    }

    /// The openings of all sets together.
    pub(super) fn openings_held(&self) -> usize {
        self.links.len()
    }

    /// Those of the last set that was entered. The last is tried first.
    fn untried(&self) -> &[Step] {
        &self.untried[self.starts.last().map_or(0, |starts| starts[0])..]
    }

    /// Takes a step of the last set that was entered.
    #[inline]
    pub(super) fn next(&mut self) -> Option<Step> {
        let has_untried = self.untried.len() > self.starts.last()?[0];
        self.untried.pop_if(|_| has_untried)
    }

    #[inline]
    pub(super) fn openings(&self, step: Step) -> Openings<'_> {
        Openings { links: &self.links, next: step.first_link }
    }

    /// Forgets the last set that was entered.
    pub(super) fn leave(&mut self) {
        if let Some([untried, links]) = self.starts.pop() {
            self.untried.truncate(untried);
            self.links.truncate(links);
        }
    }
}

/// Those of one step, by block. A stretch with the gene at both ends comes twice.
#[derive(Clone, Copy)]
pub(super) struct Openings<'a> {
    links: &'a [Link],
    next: u32,
}

impl Iterator for Openings<'_> {
    type Item = Opening;

    #[inline]
    fn next(&mut self) -> Option<Opening> {
        let link = self.links.get(self.next as usize)?;
        self.next = link.next;
        Some(link.opening)
    }
}
