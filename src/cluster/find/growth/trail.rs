//! A set of genes that grows from a seed and shrinks again, with its stretches at every stage.

use super::candidates::Candidates;
use super::lane::Lane;
use super::openings::{self, Opening};
use super::stretches::{Held, Members, Run, Stretches};
use crate::cluster::find::{Task, Whereabouts};
use crate::cluster::graph::walk::{Bundle, Walker, holders};
use crate::cluster::graph::{Graph, Neighbours, Site, Traced};
use crate::cluster::prepare::kept::NONE;
use crate::cluster::prepare::roll::Roll;
use crate::error::Result;
use crate::system::bits::count_ones;
use crate::system::memory::{TryGrow, filled, with_capacity};
use crate::system::prefetch::prefetch;

/// A cluster's holders are kept if it has no more bundles than this, and its places if that is so
/// of its bundles times its genes.
const MOST_KEPT: usize = 128;

/// The edges past so many openings of a step are asked for early.
const FETCHED_OPENINGS: usize = 4;

/// The set after one more gene, or run. Its *depth* is its number on the trail, from 1.
#[derive(Clone, Copy)]
struct Stage {
    /// The number of its genes.
    size: usize,
    run: Option<Run>,
    /// A later stage has a greater one, so no two of a trail's life have the same.
    serial: u64,
}

/// The stretches of the trail's sets with one more gene, which is abundant. Looking around all its
/// copies would be slow. But a set's stretches can be found by taking its genes in any order, so
/// this takes that gene second, and keeps up with the trail when it is needed.
struct Detour {
    lane: Lane,
    /// That of the stage that its last set is for.
    serial: u64,
}

pub(super) struct Trail<'a> {
    graph: &'a Graph,
    roll: &'a Roll,
    quorum: usize,
    /// The walker's set is that of the last stage, and a gene has the depth of the stage that added
    /// it.
    stretches: Stretches<'a>,
    /// The set, from the seed on.
    genes: Vec<u32>,
    stages: Vec<Stage>,
    serials: u64,
    lane: Lane,
    candidates: Candidates<'a>,
    detours: Vec<Detour>,
    /// By label: the index of its detour, or [`NONE`].
    detour_indices: Vec<u32>,
    /// Those of the set, from when they are listed until it changes.
    openings: Vec<Opening>,
    /// Scratch.
    places: Traced,
    holders: Vec<(u32, u64)>,
}

impl<'a> Trail<'a> {
    pub(super) fn new(Task { request, graph, quorum, .. }: Task<'a>) -> Result<Self> {
        Ok(Self {
            graph,
            roll: &request.roll,
            quorum,
            stretches: Stretches::new(graph)?,
            genes: with_capacity(graph.genes.len())?,
            stages: Vec::new(),
            serials: 0,
            lane: Lane::new(request.roll.blocks()),
            candidates: Candidates::new(graph, request.roll.blocks()),
            detours: Vec::new(),
            detour_indices: filled(NONE, graph.genes.len())?,
            openings: Vec::new(),
            places: Traced::default(),
            holders: Vec::new(),
        })
    }

    /// The number of stages.
    pub(super) fn depth(&self) -> usize {
        self.stages.len()
    }

    pub(super) fn genes(&self) -> &[u32] {
        &self.genes
    }

    #[inline]
    pub(super) fn has(&self, gene: u32) -> bool {
        self.stretches.walker.has(gene)
    }

    /// The genes of the stages past that depth.
    pub(super) fn added_after(&self, depth: usize) -> &[u32] {
        &self.genes[self.stages[depth - 1].size..]
    }

    /// Those of the whole set.
    #[inline]
    pub(super) fn bundles(&self) -> &[Bundle] {
        self.lane.bundles(self.lane.depth())
    }

    /// The bundles of all stages together.
    pub(super) fn bundles_held(&self) -> usize {
        self.lane.bundles_held()
    }

    /// The set's genes, and as much of its whereabouts as takes little room. Its nodes are in the
    /// cache now, and would not be later.
    pub(super) fn whereabouts(&mut self) -> Result<(&[u32], Whereabouts<'_>)> {
        let (held, mut kept) = (self.lane.bundles(self.depth()), Whereabouts::default());
        if self.genes.len() * held.len() <= MOST_KEPT {
            self.places.trace(&self.graph.nodes, held)?;
            (kept.bundles, kept.nodes) = (&self.places.bundles, &self.places.nodes);
        } else if held.len() <= MOST_KEPT {
            self.holders.clear();
            holders(held).try_for_each(|own| self.holders.try_push(own))?;
            kept.holders = &self.holders;
        }
        Ok((&self.genes, kept))
    }

    /// The voters that hold the set, or any number from `enough` on.
    #[inline]
    pub(super) fn own_votes(&self, enough: usize) -> usize {
        self.roll.votes(self.bundles().iter().map(|bundle| (bundle.block, bundle.genomes)), enough)
    }

    /// Those that hold the set of a stage, ascending.
    pub(super) fn voters(&self, depth: usize) -> impl Iterator<Item = u32> {
        self.roll.voters_among(holders(self.lane.bundles(depth)))
    }

    /// The voters of some openings, or any number from `enough` on.
    #[inline]
    pub(super) fn votes(&self, openings: impl Iterator<Item = Opening>, enough: usize) -> usize {
        self.roll
            .votes(openings.map(|Opening { bundle, .. }| (bundle.block, bundle.genomes)), enough)
    }

    /// Whether one of some openings has the quorum in stretches that are all the same. The set with
    /// their gene then also grows the other way along those, from that gene.
    #[inline]
    pub(super) fn is_reversible(&self, openings: impl Iterator<Item = Opening>) -> bool {
        let mut uniform = openings.filter(|Opening { bundle, .. }| {
            !bundle.is_mixed && count_ones(bundle.genomes) as usize >= self.quorum
        });
        uniform.any(|opening| self.votes([opening].into_iter(), self.quorum) >= self.quorum)
    }

    /// False only if no genome has `gene` between two genes of the set. It comes with the
    /// neighbours that it has there.
    #[inline]
    pub(super) fn may_have_inner(&self, (gene, neighbours): (u32, Neighbours)) -> bool {
        if neighbours == Neighbours::UNKNOWN {
            return self.stretches.may_have_inner((Members(&self.genes, None), gene));
        }
        self.graph.contexts.may_lie_among(gene, &self.genes, neighbours)
    }

    /// The work done since the last call, in steps.
    #[inline]
    pub(super) fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.stretches.walker.steps)
    }

    /// Puts a seed on the empty trail.
    pub(super) fn start(&mut self, seed: u32) -> Result<()> {
        debug_assert!(self.stages.is_empty());
        self.stretches.walker.admit(seed, 1);
        self.stretches.find_alone(seed)?;
        self.genes.push(seed);
        self.add_stage(None)
    }

    /// False only if `gene` is between two of the set in fewer genomes than are `lacking`.
    #[inline]
    pub(super) fn may_gain(
        &mut self,
        (gene, neighbours): (u32, Neighbours),
        lacking: usize,
    ) -> Result<bool> {
        let summary = self.graph.summary(gene);
        if (summary.exceptions as usize) < lacking
            && summary.usual.iter().any(|&other| other != gene && !self.has(other))
        {
            return Ok(false);
        }
        if !self.may_have_inner((gene, neighbours)) {
            return Ok(false);
        }
        if summary.is_abundant {
            return Ok(true);
        }
        self.stretches.walker.depths[gene as usize] = 0;
        self.list_inner(gene)?;
        self.stretches.walker.depths[gene as usize] = NONE;
        let copies: usize =
            self.stretches.inner.drain(..).map(|site| count_ones(site.genomes) as usize).sum();
        Ok(copies >= lacking)
    }

    fn list_inner(&mut self, gene: u32) -> Result<()> {
        self.narrow_candidates()?;
        self.stretches.list_inner(gene, self.candidates.row(self.stages.len()))
    }

    /// Adds a gene, to which the set has those openings.
    #[inline]
    pub(super) fn push(
        &mut self,
        (gene, neighbours): (u32, Neighbours),
        openings: impl Iterator<Item = Opening>,
    ) -> Result<()> {
        let depth = self.depth();
        if depth > 1 && self.graph.summary(gene).is_abundant {
            self.follow_detour(gene)?;
            self.stretches.walker.admit(gene, depth + 1);
        } else {
            self.stretches.walker.admit(gene, depth + 1);
            if self.may_have_inner((gene, neighbours)) {
                self.list_inner(gene)?;
                self.lane.note_holders()?;
            }
            let set = (Members(&self.genes, None), gene);
            let past = Past { stages: &self.stages, candidates: &self.candidates };
            self.stretches.find_with(set, openings, |site| past.held(&self.lane, false, site))?;
        }
        self.genes.push(gene);
        self.add_stage(None)
    }

    /// Adds the forced gene to which the openings lead, and with it any run that it starts, as far
    /// as `goes_on` allows. That hears of each gene that is added. Gives whether there was a run.
    /// The openings then lead to the gene after it, which is forced too.
    #[inline]
    pub(super) fn push_forced(&mut self, mut goes_on: impl FnMut(u32) -> bool) -> Result<bool> {
        self.narrow_candidates()?;
        let (depth, mut openings) = (self.depth(), std::mem::take(&mut self.openings));
        let gene = openings[0].gene;
        let take = |walker: &mut Walker<'_>, gene: u32| {
            walker.admit(gene, depth + 1);
            walker.steps += 1;
            self.genes.push(gene);
            goes_on(gene)
        };
        let walker = &mut self.stretches.walker;
        let run = self.candidates.follow_run(depth, openings[0], walker, take);
        if let Some(run) = run {
            self.stretches.find_past(run, &openings)?;
            self.add_stage(Some(run))?;
            openings::list_to(&self.graph.nodes, (self.bundles(), run.next), &mut openings)?;
        } else {
            goes_on(gene);
            self.push((gene, Neighbours::UNKNOWN), openings.iter().copied())?;
        }
        self.openings = openings;
        Ok(run.is_some())
    }

    /// Finds the stretches of the set with `gene`. It leaves the walker's depth and the gene's to
    /// be set.
    #[inline(never)]
    fn follow_detour(&mut self, gene: u32) -> Result<()> {
        self.narrow_candidates()?;
        self.lane.note_holders()?;
        let index = &mut self.detour_indices[gene as usize];
        if *index == NONE {
            *index = self.detours.len() as u32;
            self.detours.try_push(Detour { lane: Lane::new(self.roll.blocks()), serial: 0 })?;
        }
        let (Detour { lane, serial }, openings) =
            (&mut self.detours[*index as usize], &mut self.openings);
        // The last stage is always found anew, as it is what this leaves in `found`.
        let earlier = &self.stages[..self.stages.len() - 1];
        lane.back_to(earlier.partition_point(|stage| stage.serial <= *serial));
        *serial = self.serials;
        self.stretches.walker.depths[gene as usize] = 0;
        for (before, stage) in self.stages.iter().enumerate().skip(lane.depth()) {
            let smaller = if before == 0 { self.lane.bundles(1) } else { lane.bundles(before) };
            self.stretches.walker.depth = before as u32 + 1;
            self.stretches.walker.steps += smaller.len();
            if let Some(run) = stage.run {
                openings::list_to(&self.graph.nodes, (smaller, run.first), openings)?;
                self.stretches.find_past(run, openings)?;
            } else {
                let set = match self.genes[..stage.size] {
                    [ref earlier @ .., added] if before > 0 => {
                        (Members(earlier, Some(gene)), added)
                    }
                    ref seed => (Members(seed, None), gene),
                };
                openings::list_to(&self.graph.nodes, (smaller, set.1), openings)?;
                if self.stretches.may_have_inner(set) {
                    self.stretches.list_inner(set.1, self.candidates.row(before + 1))?;
                    lane.note_holders()?;
                }
                let past = Past { stages: &self.stages[..before], candidates: &self.candidates };
                let held =
                    |site| past.held(lane, true, site).chain(past.held(&self.lane, false, site));
                self.stretches.find_with(set, openings.iter().copied(), held)?;
            }
            lane.push(&self.stretches.found)?;
        }
        Ok(())
    }

    /// Its genes have just been added, and its stretches found.
    #[inline(always)]
    fn add_stage(&mut self, run: Option<Run>) -> Result<()> {
        let Stretches { found, walker, .. } = &self.stretches;
        debug_assert!(found.iter().all(|&Bundle { genomes, ends, is_ring, .. }| {
            genomes != 0 && (is_ring || ends.iter().all(|&end| walker.going_on(end, genomes) == 0))
        }));
        self.serials += 1;
        self.stages.try_push(Stage { size: self.genes.len(), run, serial: self.serials })?;
        self.lane.push(found)
    }

    /// Takes back the stages past that depth.
    #[inline]
    pub(super) fn back_to(&mut self, depth: usize) {
        self.lane.back_to(depth);
        self.candidates.back_to(depth);
        self.stages.truncate(depth);
        let added = self.genes.drain(self.stages.last().map_or(0, |last| last.size)..);
        added.for_each(|gene| self.stretches.walker.depths[gene as usize] = NONE);
        self.stretches.walker.depth = depth as u32;
    }

    /// Works out the candidates of all stages. Many sets never need them.
    #[inline]
    fn narrow_candidates(&mut self) -> Result<()> {
        for stage in &self.stages[self.candidates.depth()..] {
            self.stretches.walker.steps += self.roll.blocks() / 4;
            self.candidates.narrow(self.genes[stage.size - 1])?;
        }
        Ok(())
    }

    /// Gives a gene that is the only step which the set need try; of two, that of the least
    /// `preference`. It lists the openings to that gene, or else all.
    #[inline(never)]
    pub(super) fn look_around(&mut self, preference: impl Fn(u32) -> u64) -> Result<Option<u32>> {
        let (nodes, bundles) = (&self.graph.nodes, self.lane.bundles(self.depth()));
        let mut genes = openings::list_all(nodes, bundles, &mut self.openings)?;
        if genes == [NONE; 2] {
            return Ok(None);
        }
        let mut members = bundles[0].ends.map(|end| nodes.get(end.node()).label);
        if genes[0] != NONE && genes[1] != NONE && preference(genes[1]) < preference(genes[0]) {
            genes.reverse();
            members.reverse();
        }
        for (member, gene) in members.into_iter().zip(genes).filter(|&(_, gene)| gene != NONE) {
            prefetch(self.graph.summary(gene));
            self.narrow_candidates()?;
            if self.candidates.force((self.bundles(), &self.stretches.walker), member, gene) {
                self.openings.retain(|opening| opening.gene == gene);
                self.graph.contexts.fetch_filter(gene);
                self.fetch_step(gene, self.openings.iter().copied());
                return Ok(Some(gene));
            }
        }
        Ok(None)
    }

    /// Asks for what a step with those openings will need.
    #[inline(always)]
    pub(super) fn fetch_step(&self, gene: u32, openings: impl Iterator<Item = Opening>) {
        self.graph.fetch_carriers(gene);
        openings.take(FETCHED_OPENINGS).for_each(|opening| self.graph.nodes.fetch(opening.to));
    }

    /// Those that were last listed.
    #[inline]
    pub(super) fn openings(&self) -> &[Opening] {
        &self.openings
    }
}

/// Some first stages of the trail.
#[derive(Clone, Copy)]
struct Past<'a> {
    stages: &'a [Stage],
    candidates: &'a Candidates<'a>,
}

impl<'a> Past<'a> {
    /// The last sets of a lane that the genomes of a site held, each with those that were anchored
    /// in it.
    #[inline]
    fn held(self, lane: &'a Lane, is_detour: bool, site: Site) -> impl Iterator<Item = Held<'a>> {
        let last_held = lane.last_held(self.stages.len(), (site.block, site.genomes));
        last_held.map(move |(depth, genomes)| Held {
            depths: u32::from(!is_detour)..=depth as u32,
            size: self.stages[depth - 1].size + usize::from(is_detour),
            bundles: lane.bundles(depth),
            genomes: genomes & self.candidates.row(depth)[site.block as usize].anchored,
        })
    }
}
