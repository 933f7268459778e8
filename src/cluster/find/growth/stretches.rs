//! The longest stretches of a set with one more gene, from those of the set without it.

use std::ops::RangeInclusive;

use super::candidates::InBlock;
use super::openings::Opening;
use crate::cluster::graph::walk::{Bundle, Walker};
use crate::cluster::graph::{End, Graph, Site};
use crate::error::Result;
use crate::system::memory::TryGrow;

/// A new bundle is compared with so many before it, to join one that has the same ends. Joining
/// only saves work, and a block seldom has more.
const JOINED_WITHIN: usize = 6;

/// The genes of a set: some of the trail's, and on a detour its abundant gene.
#[derive(Clone, Copy)]
pub(super) struct Members<'a>(pub(super) &'a [u32], pub(super) Option<u32>);

impl Members<'_> {
    fn len(self) -> usize {
        self.0.len() + usize::from(self.1.is_some())
    }
}

/// Genes that every candidate has once, and side by side in one order.
#[derive(Clone, Copy)]
pub(super) struct Run {
    /// The one that is beside the set, the last, and the gene that follows that.
    pub(super) first: u32,
    pub(super) last: u32,
    pub(super) next: u32,
}

/// A smaller set, and some genomes that are anchored in it and held it.
pub(super) struct Held<'a> {
    /// The walker's depths of its genes, and their number.
    pub(super) depths: RangeInclusive<u32>,
    pub(super) size: usize,
    pub(super) bundles: &'a [Bundle],
    pub(super) genomes: u64,
}

pub(super) struct Stretches<'a> {
    graph: &'a Graph,
    pub(super) walker: Walker<'a>,
    /// What was last found: every longest stretch with all genes of the set, once, by block.
    pub(super) found: Vec<Bundle>,
    /// The copies of the next gene that lie between two of the set, by block, from when they are
    /// listed until they are used.
    pub(super) inner: Vec<Site>,
    /// Scratch: what the walker finds.
    walked: Vec<Bundle>,
}

impl<'a> Stretches<'a> {
    pub(super) fn new(graph: &'a Graph) -> Result<Self> {
        Ok(Self {
            graph,
            walker: Walker::new(graph)?,
            found: Vec::new(),
            inner: Vec::new(),
            walked: Vec::new(),
        })
    }

    /// For the walker's set, which is `gene` alone.
    pub(super) fn find_alone(&mut self, gene: u32) -> Result<()> {
        let Self { graph, walker, found, .. } = self;
        found.clear();
        let may_be_in_tandem = graph.summary(gene).has_lone_neighbour;
        for &site in graph.genes.sites(gene) {
            graph.nodes.fetch_node(site.node);
            let going_on =
                |end| if may_be_in_tandem { walker.going_on(end, site.genomes) } else { 0 };
            let [one, other] = End::both(site.node).map(going_on);
            let (in_tandem, alone) = (one | other, site.genomes & !(one | other));
            if alone != 0 {
                found.try_push(Bundle::of_site(site.within(alone)))?;
            }
            if in_tandem != 0 {
                walker.around(site.within(in_tandem), 1, found)?;
            }
        }
        walker.steps += found.len();
        walker.clear_marks();
        Ok(())
    }

    /// False only if no copy of `gene` lies between two genes of a set: itself, and the `others`
    /// that the walker has.
    #[inline]
    pub(super) fn may_have_inner(&self, (others, gene): (Members<'_>, u32)) -> bool {
        let has = |other| other == gene || self.walker.has(other);
        self.graph.contexts.may_lie_within(gene, [others.0, others.1.as_slice()], has)
    }

    /// Lists those copies, in the genomes that are `candidates` of a part of the set.
    #[inline(never)]
    pub(super) fn list_inner(&mut self, gene: u32, candidates: &[InBlock]) -> Result<()> {
        let Self { graph, walker, inner, .. } = self;
        // An inner copy is beside no usual neighbour that the set lacks.
        let lacking = graph.summary(gene).usual.map(|usual| !walker.has(usual));
        let lacking = [0, 1].map(|index| lacking[index].then_some(index));
        let doubtful = graph.carriers(gene).iter().filter_map(|own| {
            let unusual = own.maybe_apart(lacking[0]) & own.maybe_apart(lacking[1]);
            Some((own, unusual & candidates[own.block as usize].all))
                .filter(|doubtful| doubtful.1 != 0)
        });
        doubtful.clone().for_each(|(own, _)| graph.nodes.fetch_node(own.node));
        // The end that rules out one site mostly rules out the next, so it is asked first.
        let mut side = 0;
        for (own, doubtful) in doubtful {
            for site in own.sites((&graph.genes, gene), doubtful) {
                walker.steps += 1;
                let ends = End::both(site.node);
                let mut genomes = walker.going_on(ends[side], site.genomes);
                if genomes == 0 {
                    continue;
                }
                side ^= 1;
                genomes = walker.going_on(ends[side], genomes);
                if genomes != 0 {
                    inner.try_push(site.within(genomes))?;
                }
            }
        }
        Ok(())
    }

    /// For the walker's set, which is `others` and `gene`, once any inner copies are listed. A
    /// stretch of the set has one of those, or else comes from one of the `openings` of `others` to
    /// the gene. `held` gives the last smaller sets that a site's genomes held.
    #[inline]
    pub(super) fn find_with<'b, R: Iterator<Item = Held<'b>>>(
        &mut self,
        (others, gene): (Members<'_>, u32),
        openings: impl Iterator<Item = Opening>,
        held: impl Fn(Site) -> R,
    ) -> Result<()> {
        self.found.clear();
        let (is_doubled, mut next) = (self.graph.summary(gene).is_doubled, 0);
        for Opening { bundle, to, .. } in openings {
            while let Some(&site) = self.inner.get(next).filter(|site| site.block < bundle.block) {
                self.gain((others, gene), site, held(site))?;
                next += 1;
            }
            // Mostly the stretch ends right after the gene. No other walk can then come to that
            // copy.
            let in_block = self.inner[next..].iter().take_while(|site| site.block == bundle.block);
            let mut going_on = in_block.fold(0, |all, site| all | site.genomes) & bundle.genomes;
            if is_doubled {
                let is_gene = |label| label == gene;
                going_on |= self.graph.nodes.beside(bundle.ends[0], bundle.genomes, is_gene);
            }
            if going_on != bundle.genomes {
                let (genomes, ends) = (bundle.genomes ^ going_on, [bundle.ends[0], to]);
                join(&mut self.found, Bundle { genomes, ends, ..bundle })?;
            }
            if going_on != 0 {
                let bundle = Bundle { genomes: going_on, ..bundle };
                self.walker.extend(bundle, gene, &mut self.walked)?;
                self.join_walked()?;
            }
            self.walker.steps += 1;
        }
        while let Some(&site) = self.inner.get(next) {
            self.gain((others, gene), site, held(site))?;
            next += 1;
        }
        self.walker.clear_marks();
        self.inner.clear();
        Ok(())
    }

    /// Finds the stretches around some inner copies, unless an opening has led to them.
    #[inline(never)]
    fn gain<'b>(
        &mut self,
        (others, gene): (Members<'_>, u32),
        site: Site,
        mut held: impl Iterator<Item = Held<'b>>,
    ) -> Result<()> {
        let Self { walker, walked, .. } = self;
        let (size, mut left) = (others.len() + 1, walker.unmarked(site.node, site.genomes));
        // An anchored genome can hold the set only around the stretch that it had of a smaller one.
        while left != 0
            && let Some(smaller) = held.next()
        {
            for bundle in smaller.bundles.iter().filter(|bundle| bundle.block == site.block) {
                let start = Bundle { genomes: bundle.genomes & smaller.genomes & left, ..*bundle };
                if start.genomes != 0 {
                    walker.beyond(start, gene, (&smaller.depths, size - smaller.size), walked)?;
                    left ^= start.genomes;
                }
            }
        }
        if left != 0 {
            walker.around(site.within(left), size, walked)?;
        }
        self.join_walked()
    }

    #[inline]
    fn join_walked(&mut self) -> Result<()> {
        self.walked.drain(..).try_for_each(|bundle| join(&mut self.found, bundle))
    }

    /// For a set with a run, from the `openings` to its first gene. They keep their genomes.
    #[inline]
    pub(super) fn find_past(&mut self, run: Run, openings: &[Opening]) -> Result<()> {
        self.found.clear();
        let mut carriers = self.graph.carriers(run.last);
        for &Opening { bundle, .. } in openings {
            // With one copy in each genome, they are in the block's first node of the gene.
            carriers =
                &carriers[carriers.iter().take_while(|own| own.block < bundle.block).count()..];
            let mut left = bundle.genomes;
            for end in End::both(carriers[0].node) {
                let genomes = self.graph.nodes.beside(end, left, |label| label == run.next);
                if genomes != 0 {
                    let ends = [bundle.ends[0], end];
                    join(&mut self.found, Bundle { genomes, ends, ..bundle })?;
                    left ^= genomes;
                }
            }
            debug_assert_eq!(left, 0);
        }
        self.walker.steps += openings.len();
        Ok(())
    }
}

/// Adds a bundle that is in no earlier block than the last.
#[inline(always)]
fn join(bundles: &mut Vec<Bundle>, new: Bundle) -> Result<()> {
    let [one, other] = new.ends;
    let nearby =
        bundles.iter_mut().rev().take(JOINED_WITHIN).take_while(|bundle| bundle.block == new.block);
    for bundle in nearby {
        if (bundle.ends == [one, other] || bundle.ends == [other, one])
            && bundle.is_ring == new.is_ring
        {
            (bundle.genomes, bundle.is_mixed) = (bundle.genomes | new.genomes, true);
            return Ok(());
        }
    }
    bundles.try_push(new)
}
