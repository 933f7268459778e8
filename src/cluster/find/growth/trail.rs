//! A set of genes that grows from a seed and shrinks again, with its stretches at every stage.

use super::candidates::Candidates;
use super::stretches::{Earlier, Members, Run, Stretches};
use crate::cluster::find::Task;
use crate::cluster::graph::walk::{Bundle, Walker, holders};
use crate::cluster::graph::{BLOCK, Graph, bits_below};
use crate::cluster::prepare::kept::NONE;
use crate::cluster::prepare::request::Request;
use crate::error::Result;
use crate::system::memory::{TryGrow, filled, with_capacity};

/// A walk starts from an earlier stage only if that is among the last so many, and lacks under one in
/// so many of the genes. Otherwise it would save too little.
const RECENT_STAGES: usize = 64;
const RECENT_SHARE: usize = 4;

/// The set after one more gene, or run.
#[derive(Clone, Copy)]
struct Stage {
    /// The number of its genes.
    size: usize,
    run: Option<Run>,
    /// No two stages of a trail's life have the same.
    serial: u64,
    /// Where its parts of [`Trail::bundles`] and [`Trail::lineages`] start.
    first_bundle: usize,
    first_lineage: usize,
}

/// The stretches of the trail's sets with one more gene, which is abundant. Looking inside all its
/// contexts would be slow. But a set's stretches can be found by taking its genes in any order, so
/// this takes that gene second, and keeps up with the trail when it is needed.
#[derive(Default)]
struct Detour {
    /// For each stage so far: its serial, and where its part of `bundles` starts.
    stages: Vec<(u64, usize)>,
    bundles: Vec<Bundle>,
}

pub(super) struct Trail<'a> {
    graph: &'a Graph,
    request: &'a Request,
    quorum: usize,
    /// The walker's set is that of the last stage, and a gene's depth is its stage, from 1.
    stretches: Stretches<'a>,
    /// The set, from the seed on.
    genes: Vec<u32>,
    stages: Vec<Stage>,
    serials: u64,
    /// Stage after stage: its longest stretches, by block.
    bundles: Vec<Bundle>,
    /// Likewise the lineages that hold it, ascending; none with a fixed quorum.
    lineages: Vec<u32>,
    candidates: Candidates<'a>,
    detours: Vec<Detour>,
    /// By label: the index of its detour, or [`NONE`].
    detour_indices: Vec<u32>,
}

impl<'a> Trail<'a> {
    pub(super) fn new(Task { request, graph, quorum, .. }: Task<'a>) -> Result<Self> {
        Ok(Self {
            graph,
            request,
            quorum,
            stretches: Stretches::new(graph)?,
            stages: Vec::new(),
            serials: 0,
            bundles: Vec::new(),
            lineages: Vec::new(),
            candidates: Candidates::new(graph),
            genes: with_capacity(graph.genes.len())?,
            detours: Vec::new(),
            detour_indices: filled(NONE, graph.genes.len())?,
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

    /// What tells the stage at that depth from any other that has been there, if there is one.
    #[inline]
    pub(super) fn serial(&self, depth: usize) -> Option<u64> {
        Some(self.stages.get(depth.checked_sub(1)?)?.serial)
    }

    /// The number of genes at that depth.
    pub(super) fn size(&self, depth: usize) -> usize {
        self.stages[depth - 1].size
    }

    /// Those of the whole set.
    #[inline]
    pub(super) fn bundles(&self) -> &[Bundle] {
        &self.bundles[self.stages[self.depth() - 1].first_bundle..]
    }

    /// The bundles of all stages together.
    pub(super) fn bundles_held(&self) -> usize {
        self.bundles.len()
    }

    /// Those that hold the set at that depth.
    #[inline]
    pub(super) fn lineages(&self, depth: usize) -> &[u32] {
        let end = self.stages.get(depth).map_or(self.lineages.len(), |stage| stage.first_lineage);
        &self.lineages[self.stages[depth - 1].first_lineage..end]
    }

    /// The number of genomes that hold the set.
    #[inline]
    pub(super) fn support(&self) -> usize {
        holders(self.bundles()).map(|(_, genomes)| genomes.count_ones() as usize).sum()
    }

    pub(super) fn has_quorum(&self) -> bool {
        self.votes(self.bundles().iter()) >= self.quorum
    }

    /// The work done since the last call, in steps.
    #[inline]
    pub(super) fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.stretches.walker.steps)
    }

    /// Puts a seed on the empty trail.
    pub(super) fn start(&mut self, seed: u32) -> Result<()> {
        debug_assert!(self.stages.is_empty());
        (self.stretches.walker.depths[seed as usize], self.stretches.walker.depth) = (1, 1);
        self.stretches.find_alone(seed)?;
        self.genes.push(seed);
        self.add_stage(None)
    }

    /// False only if too few copies of `gene` are next to a gene of the set.
    #[inline]
    pub(super) fn may_take(&self, gene: u32) -> bool {
        let ([one, other], unusual_copies) = self.graph.genes.usual_context(gene);
        (unusual_copies >= self.quorum)
            | self.has(one)
            | self.has(other)
            | (one == gene)
            | (other == gene)
    }

    /// Whether the set with `gene` has the quorum, as far as that is plain without taking the step.
    /// The gene is beside the bundles of those indices, and no others.
    #[inline]
    pub(super) fn would_reach(
        &mut self,
        gene: u32,
        beside: impl Iterator<Item = usize>,
    ) -> Result<Option<bool>> {
        let (bundles, quorum) = (self.bundles(), self.quorum);
        let votes = self.votes(beside.map(|index| &bundles[index]));
        if votes >= quorum || self.genes.len() == 1 {
            return Ok(Some(votes >= quorum));
        }
        // Any further holder has the gene between two of the set.
        let (usual, unusual_copies) = self.graph.genes.usual_context(gene);
        if votes + unusual_copies < quorum
            && usual.iter().any(|&other| other != gene && !self.has(other))
        {
            return Ok(Some(false));
        }
        if self.graph.genes.is_abundant(gene) {
            return Ok(None);
        }
        self.stretches.walker.depths[gene as usize] = 0;
        let may_gain = self.stretches.list_inner_contexts(Members(&self.genes, None), gene)?;
        self.stretches.walker.depths[gene as usize] = NONE;
        Ok((!may_gain).then_some(false))
    }

    /// The votes of some bundles, which come by block. It stops counting at the quorum.
    #[inline]
    fn votes<'b>(&self, bundles: impl Iterator<Item = &'b Bundle>) -> usize {
        let roll = &self.request.roll;
        let (mut votes, mut block, mut counted, mut relatives) = (0, NONE, 0, 0..0);
        for bundle in bundles {
            if self.request.lineages.is_none() {
                counted = if bundle.block == block { counted } else { 0 };
                votes += (bundle.genomes & !counted).count_ones() as usize;
                (block, counted) = (bundle.block, counted | bundle.genomes);
            } else {
                debug_assert_eq!(
                    self.quorum, 2,
                    "only the first lineage is kept from counting twice"
                );
                let bits = [bundle.genomes.trailing_zeros(), bundle.genomes.ilog2()];
                let slots = bits.map(|bit| bundle.block as usize * BLOCK + bit as usize);
                if votes == 0 {
                    relatives = roll.slots_of(roll.voter(slots[0]));
                }
                votes = if slots.iter().all(|slot| relatives.contains(slot)) { 1 } else { 2 };
            }
            if votes >= self.quorum {
                break;
            }
        }
        votes
    }

    /// Adds a gene that is beside the bundles of those indices, and no others.
    #[inline]
    pub(super) fn push(&mut self, gene: u32, beside: impl Iterator<Item = usize>) -> Result<()> {
        let depth = self.depth() as u32 + 1;
        if depth > 2 && self.graph.genes.is_abundant(gene) {
            self.follow_detour(gene)?;
            (self.stretches.walker.depths[gene as usize], self.stretches.walker.depth) =
                (depth, depth);
        } else {
            (self.stretches.walker.depths[gene as usize], self.stretches.walker.depth) =
                (depth, depth);
            let last = self.depth() - 1;
            let (bundles, row) =
                (&self.bundles[self.stages[last].first_bundle..], self.candidates.row(last));
            let set = (Members(&self.genes, None), gene);
            let recent = (0..last).rev().take(RECENT_STAGES).map(|index| Earlier {
                depth: index as u32 + 1,
                size: self.stages[index].size,
                bundles: &self.bundles
                    [self.stages[index].first_bundle..self.stages[index + 1].first_bundle],
            });
            let recent = recent.take_while(|earlier| {
                RECENT_SHARE * (self.genes.len() - earlier.size) < self.genes.len()
            });
            self.stretches.find_with(
                set,
                beside.map(|index| bundles[index]),
                |block| row[block as usize].all,
                recent,
            )?;
        }
        self.genes.push(gene);
        self.add_stage(None)
    }

    /// Adds the run that starts with `gene`, which is forced, as far as `goes_on` allows. That hears of
    /// each gene that is added. Gives the gene after the run, which is forced too; or `None` if there is no run.
    #[inline]
    pub(super) fn push_run(
        &mut self,
        gene: u32,
        mut goes_on: impl FnMut(u32) -> bool,
    ) -> Result<Option<u32>> {
        let last = self.depth() - 1;
        let (bundles, walker) =
            (&self.bundles[self.stages[last].first_bundle..], &mut self.stretches.walker);
        let take = |walker: &mut Walker<'_>, gene: u32| {
            (walker.depths[gene as usize], walker.depth) = (last as u32 + 2, last as u32 + 2);
            walker.steps += 1;
            self.genes.push(gene);
            goes_on(gene)
        };
        let Some(run) = self.candidates.follow_run(last, (&bundles[0], gene), walker, take) else {
            return Ok(None);
        };
        self.stretches.find_past(run, bundles)?;
        self.add_stage(Some(run)).map(|()| Some(run.next))
    }

    /// Finds the stretches of the set with `gene`. It leaves the walker's depth and the gene's to be set.
    #[inline(never)]
    fn follow_detour(&mut self, gene: u32) -> Result<()> {
        let index = &mut self.detour_indices[gene as usize];
        if *index == NONE {
            *index = self.detours.len() as u32;
            self.detours.try_push(Detour::default())?;
        }
        let Detour { stages, bundles } = &mut self.detours[*index as usize];
        // The last stage is always found anew, as it is what this leaves in `found`.
        while let Some(&(serial, start)) = stages.last()
            && (stages.len() >= self.stages.len() || self.stages[stages.len() - 1].serial != serial)
        {
            stages.pop();
            bundles.truncate(start);
        }
        self.stretches.walker.depths[gene as usize] = 0;
        for (index, stage) in self.stages.iter().enumerate().skip(stages.len()) {
            let smaller = match stages.last() {
                None => &self.bundles[..self.stages[1].first_bundle],
                Some(&(_, start)) => &bundles[start..],
            };
            self.stretches.walker.depth = index as u32 + 1;
            self.stretches.walker.steps += smaller.len();
            if let Some(run) = stage.run {
                self.stretches.find_past(run, smaller)?;
            } else {
                let (others, added) = match self.genes[..stage.size] {
                    [ref earlier @ .., added] if index > 0 => (Members(earlier, Some(gene)), added),
                    ref seed => (Members(seed, None), gene),
                };
                let beside =
                    smaller.iter().copied().filter(|bundle| bundle.beside.contains(&added));
                let row = self.candidates.row(index);
                self.stretches.find_with(
                    (others, added),
                    beside,
                    |block| row[block as usize].all,
                    std::iter::empty(),
                )?;
            }
            stages.try_push((stage.serial, bundles.len()))?;
            bundles.try_reserve(self.stretches.found.len())?;
            bundles.extend_from_slice(&self.stretches.found);
        }
        Ok(())
    }

    /// Its genes have just been added, and its stretches found.
    #[inline]
    fn add_stage(&mut self, run: Option<Run>) -> Result<()> {
        let (first_bundle, first_lineage, found) =
            (self.bundles.len(), self.lineages.len(), &self.stretches.found);
        debug_assert!(found.is_sorted_by_key(|bundle| bundle.block));
        debug_assert!(found.iter().all(|bundle| {
            bundle.genomes != 0
                && !bundle.beside.iter().any(|&gene| self.stretches.walker.has(gene))
        }));
        self.serials += 1;
        self.stages.try_push(Stage {
            size: self.genes.len(),
            run,
            serial: self.serials,
            first_bundle,
            first_lineage,
        })?;
        self.bundles.try_reserve(found.len())?;
        self.bundles.extend_from_slice(found);
        if self.request.lineages.is_none() {
            return Ok(());
        }
        let (roll, mut counted_to) = (&self.request.roll, 0);
        for (block, mut genomes) in holders(found) {
            while genomes != 0 {
                let slot = block as usize * BLOCK + genomes.trailing_zeros() as usize;
                if slot >= counted_to {
                    self.lineages.try_push(roll.voter(slot))?;
                    counted_to = roll.slots_of(roll.voter(slot)).end;
                }
                genomes &= !bits_below(block, counted_to);
            }
        }
        Ok(())
    }

    /// Takes back the last stage.
    #[inline]
    pub(super) fn pop(&mut self) {
        if let Some(stage) = self.stages.pop() {
            let added = self.genes.drain(self.stages.last().map_or(0, |before| before.size)..);
            added.for_each(|gene| self.stretches.walker.depths[gene as usize] = NONE);
            self.stretches.walker.depth -= 1;
            self.bundles.truncate(stage.first_bundle);
            self.lineages.truncate(stage.first_lineage);
        }
    }

    /// Works out the candidates of the last stage. It must be called before that takes a step.
    #[inline]
    pub(super) fn narrow_candidates(&mut self) -> Result<()> {
        self.stretches.walker.steps += self.graph.blocks() / 4;
        self.candidates.narrow(self.depth() - 1, self.genes[self.genes.len() - 1])
    }

    /// Whether the set need try no step but `gene`, which is beside all its stretches.
    #[inline]
    pub(super) fn forces(&self, gene: u32) -> bool {
        self.candidates.force(self.depth() - 1, self.bundles(), gene)
    }
}
