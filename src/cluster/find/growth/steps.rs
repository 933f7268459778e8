//! The steps that the sets on the trail have yet to try: the genes beside their stretches.

use super::trail::Trail;
use crate::cluster::prepare::kept::NONE;
use crate::error::Result;
use crate::system::memory::{TryGrow, filled};

#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) gene: u32,
    /// It is the only one that its set tries; see [`Trail::forces`].
    pub(super) is_forced: bool,
    /// The number of bundles that the gene is beside, and the first in [`Steps::links`].
    bundles: u32,
    first_link: u32,
}

/// One bundle of a step's list.
#[derive(Clone, Copy)]
struct Link {
    /// Its index among the set's bundles.
    bundle: u32,
    /// The next link, or [`NONE`].
    next: u32,
}

pub(super) struct Steps {
    /// Set after set.
    untried: Vec<Step>,
    links: Vec<Link>,
    /// For each set: where its parts of those two start.
    starts: Vec<[usize; 2]>,
    /// Scratch, by label: the index of its step in `untried`. It is stale unless that step has the gene.
    indices: Vec<u32>,
}

impl Steps {
    pub(super) fn new(labels: usize) -> Result<Self> {
        Ok(Self {
            untried: Vec::new(),
            links: Vec::new(),
            starts: Vec::new(),
            indices: filled(0, labels)?,
        })
    }

    /// Lists the steps of the set on the trail, and says whether one is forced. Of two forced genes, that
    /// of the least `preference` is taken. A set with more than `max_len` genes has no step.
    pub(super) fn enter(
        &mut self,
        trail: &mut Trail<'_>,
        preference: impl Fn(u32) -> u64,
        max_len: usize,
    ) -> Result<bool> {
        let start = self.untried.len();
        self.starts.try_push([start, self.links.len()])?;
        if trail.genes().len() > max_len {
            return Ok(false);
        }
        trail.narrow_candidates()?;
        let bundles = trail.bundles();
        self.untried.try_reserve(2 * bundles.len())?;
        self.links.try_reserve(2 * bundles.len())?;
        // Backwards, so that each list has its bundles in their order.
        for (index, bundle) in bundles.iter().enumerate().rev() {
            // The end that moved last is the second, and its step is tried last.
            let [other, one] = bundle.beside;
            for gene in [one, if other == one { NONE } else { other }] {
                let Some(at) = self.indices.get_mut(gene as usize) else { continue };
                if (*at as usize) < start
                    || self.untried.get(*at as usize).is_none_or(|step| step.gene != gene)
                {
                    if !trail.may_take(gene) {
                        continue;
                    }
                    *at = self.untried.len() as u32;
                    self.untried.push(Step {
                        gene,
                        is_forced: false,
                        bundles: 0,
                        first_link: NONE,
                    });
                }
                let step = &mut self.untried[*at as usize];
                let next = std::mem::replace(&mut step.first_link, self.links.len() as u32);
                self.links.push(Link { bundle: index as u32, next });
                step.bundles += 1;
            }
        }
        let count = bundles.len();
        let mut beside_all =
            self.untried[start..].iter().copied().filter(|step| step.bundles as usize == count);
        let mut both = [beside_all.next(), beside_all.next()];
        if let [Some(one), Some(other)] = both
            && preference(other.gene) < preference(one.gene)
        {
            both.reverse();
        }
        let Some(forced) = both.into_iter().flatten().find(|step| trail.forces(step.gene)) else {
            return Ok(false);
        };
        self.untried.truncate(start);
        self.untried.push(Step { is_forced: true, ..forced });
        Ok(true)
    }

    /// Likewise for a set that is known to be forced to take `gene`.
    pub(super) fn enter_forced(&mut self, trail: &mut Trail<'_>, gene: u32) -> Result<()> {
        trail.narrow_candidates()?;
        let (bundles, first_link) = (trail.bundles().len() as u32, self.links.len() as u32);
        self.starts.try_push([self.untried.len(), self.links.len()])?;
        self.links.try_reserve(bundles as usize)?;
        let next = |bundle: u32| if bundle + 1 < bundles { first_link + bundle + 1 } else { NONE };
        self.links.extend((0..bundles).map(|bundle| Link { bundle, next: next(bundle) }));
        self.untried.try_push(Step { gene, is_forced: true, bundles, first_link })
    }

    /// Those of the last set that was entered. The last is tried first.
    pub(super) fn untried(&self) -> &[Step] {
        &self.untried[self.starts.last().map_or(0, |starts| starts[0])..]
    }

    /// Takes a step of the last set that was entered.
    #[inline]
    pub(super) fn next(&mut self) -> Option<Step> {
        let has_untried = self.untried.len() > self.starts.last()?[0];
        self.untried.pop_if(|_| has_untried)
    }

    /// The indices of the bundles that a step's gene is beside, ascending.
    #[inline]
    pub(super) fn bundles_of(&self, step: Step) -> impl Iterator<Item = usize> {
        let link = |index: u32| self.links.get(index as usize);
        std::iter::successors(link(step.first_link), move |last| link(last.next))
            .map(|link| link.bundle as usize)
    }

    /// Forgets the last set that was entered.
    pub(super) fn leave(&mut self) {
        if let Some([untried, links]) = self.starts.pop() {
            self.untried.truncate(untried);
            self.links.truncate(links);
        }
    }
}
