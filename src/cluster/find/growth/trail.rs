//! A set of genes that grows from a seed and shrinks again, with its stretches at every size.

use super::stretches::Stretches;
use crate::cluster::find::Task;
use crate::cluster::graph::walk::Bundle;
use crate::cluster::graph::{BLOCK, Graph, bits_below};
use crate::cluster::prepare::kept::NONE;
use crate::cluster::prepare::request::Request;
use crate::error::Result;
use crate::system::memory::{TryGrow, filled};

/// The set at one size.
#[derive(Clone, Copy)]
struct Stage {
    /// The last gene that it took in.
    gene: u32,
    /// No two stages of a trail's life have the same.
    serial: u64,
    /// Where its parts of [`Trail::bundles`] and [`Trail::lineages`] start.
    first_bundle: usize,
    first_lineage: usize,
}

/// The genomes of a block that may hold a set or a larger one.
#[derive(Clone, Copy, Default)]
struct Candidates {
    /// They have all its genes.
    all: u64,
    /// They have some gene of it only once, so the set and any larger one can be in one place alone.
    anchored: u64,
}

/// The stretches of the trail's sets with one more gene, which is abundant. Looking inside all its
/// contexts would be slow. But a set's stretches can be found by taking its genes in any order, so
/// this takes that gene second, and keeps up with the trail when it is needed.
#[derive(Default)]
struct Detour {
    /// For each size so far: the serial of the trail's stage, and where its part of `bundles` starts.
    stages: Vec<(u64, usize)>,
    bundles: Vec<Bundle>,
}

pub(super) struct Trail<'a> {
    graph: &'a Graph,
    request: &'a Request,
    /// The walker's set is that of the last stage, and a gene's depth is its stage, from 1.
    stretches: Stretches<'a>,
    stages: Vec<Stage>,
    serials: u64,
    /// Stage after stage: its longest stretches, by block.
    bundles: Vec<Bundle>,
    /// Likewise the lineages that hold it, ascending; none with a fixed quorum.
    lineages: Vec<u32>,
    /// A row of blocks for each stage that has been entered. Later rows are stale.
    candidates: Vec<Candidates>,
    detours: Vec<Detour>,
    /// By label: the index of its detour, or [`NONE`].
    detour_indices: Vec<u32>,
}

impl<'a> Trail<'a> {
    pub(super) fn new(Task { request, graph, .. }: Task<'a>) -> Result<Self> {
        Ok(Self {
            graph,
            request,
            stretches: Stretches::new(graph)?,
            stages: Vec::new(),
            serials: 0,
            bundles: Vec::new(),
            lineages: Vec::new(),
            candidates: Vec::new(),
            detours: Vec::new(),
            detour_indices: filled(NONE, graph.genes.len())?,
        })
    }

    pub(super) fn len(&self) -> usize {
        self.stages.len()
    }

    pub(super) fn seed(&self) -> u32 {
        self.stages[0].gene
    }

    pub(super) fn genes(&self) -> impl Iterator<Item = u32> {
        self.stages.iter().map(|stage| stage.gene)
    }

    /// Those of the whole set.
    #[inline]
    pub(super) fn bundles(&self) -> &[Bundle] {
        &self.bundles[self.stages[self.len() - 1].first_bundle..]
    }

    /// The bundles of all sizes together.
    pub(super) fn bundles_held(&self) -> usize {
        self.bundles.len()
    }

    /// Those that hold the set of that size.
    #[inline]
    pub(super) fn lineages(&self, size: usize) -> &[u32] {
        let end = self.stages.get(size).map_or(self.lineages.len(), |stage| stage.first_lineage);
        &self.lineages[self.stages[size - 1].first_lineage..end]
    }

    /// The number of genomes that hold the set.
    #[inline]
    pub(super) fn support(&self) -> usize {
        holders(self.bundles()).map(|(_, genomes)| genomes.count_ones() as usize).sum()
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
        self.add_stage(seed).map(drop)
    }

    /// Adds a gene that is beside the bundles of those indices, and no others. Gives the votes of
    /// the larger set.
    #[inline]
    pub(super) fn push(&mut self, gene: u32, beside: impl Iterator<Item = usize>) -> Result<usize> {
        let size = self.len() + 1;
        if size > 2 && self.graph.genes.is_abundant(gene) {
            self.follow_detour(gene)?;
        } else {
            (self.stretches.walker.depths[gene as usize], self.stretches.walker.depth) =
                (size as u32, size as u32);
            let bundles = &self.bundles[self.stages[size - 2].first_bundle..];
            let row = &self.candidates[(size - 2) * self.graph.blocks()..];
            self.stretches.find_with(gene, size, beside.map(|index| bundles[index]), |block| {
                row[block as usize].all
            })?;
        }
        self.add_stage(gene)
    }

    /// Finds the stretches of the set with `gene`, and adds that to the walker's set.
    #[inline(never)]
    fn follow_detour(&mut self, gene: u32) -> Result<()> {
        let index = &mut self.detour_indices[gene as usize];
        if *index == NONE {
            *index = self.detours.len() as u32;
            self.detours.try_push(Detour::default())?;
        }
        let Detour { stages, bundles } = &mut self.detours[*index as usize];
        // The last size is always found anew, as it is what this leaves in `found`.
        while let Some(&(serial, start)) = stages.last()
            && (stages.len() >= self.stages.len() || self.stages[stages.len() - 1].serial != serial)
        {
            stages.pop();
            bundles.truncate(start);
        }
        self.stretches.walker.depths[gene as usize] = 0;
        for (index, stage) in self.stages.iter().enumerate().skip(stages.len()) {
            let (added, smaller) = match stages.last() {
                None => (gene, &self.bundles[..self.stages[1].first_bundle]),
                Some(&(_, start)) => (stage.gene, &bundles[start..]),
            };
            let beside = smaller.iter().copied().filter(|bundle| bundle.beside.contains(&added));
            let row = &self.candidates[index * self.graph.blocks()..];
            self.stretches.walker.depth = index as u32 + 1;
            self.stretches.walker.steps += smaller.len();
            self.stretches.find_with(added, index + 2, beside, |block| row[block as usize].all)?;
            stages.try_push((stage.serial, bundles.len()))?;
            bundles.try_reserve(self.stretches.found.len())?;
            bundles.extend_from_slice(&self.stretches.found);
        }
        self.stretches.walker.depth += 1;
        self.stretches.walker.depths[gene as usize] = self.stretches.walker.depth;
        Ok(())
    }

    /// Its stretches have just been found. Gives its votes.
    #[inline]
    fn add_stage(&mut self, gene: u32) -> Result<usize> {
        let (first_bundle, first_lineage, found) =
            (self.bundles.len(), self.lineages.len(), &self.stretches.found);
        debug_assert!(found.is_sorted_by_key(|bundle| bundle.block));
        debug_assert!(found.iter().all(|bundle| {
            bundle.genomes != 0
                && !bundle.beside.iter().any(|&gene| self.stretches.walker.has(gene))
        }));
        self.serials += 1;
        self.stages.try_push(Stage { gene, serial: self.serials, first_bundle, first_lineage })?;
        self.bundles.try_reserve(found.len())?;
        self.bundles.extend_from_slice(found);
        if self.request.lineages.is_none() {
            return Ok(self.support());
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
        Ok(self.lineages.len() - first_lineage)
    }

    /// Takes back the last gene.
    #[inline]
    pub(super) fn pop(&mut self) {
        if let Some(stage) = self.stages.pop() {
            self.stretches.walker.depths[stage.gene as usize] = NONE;
            self.stretches.walker.depth -= 1;
            self.bundles.truncate(stage.first_bundle);
            self.lineages.truncate(stage.first_lineage);
        }
    }

    /// Works out the candidates of the last stage. It must be called before that takes a step.
    #[inline]
    pub(super) fn narrow_candidates(&mut self) -> Result<()> {
        let (blocks, gene) = (self.graph.blocks(), self.stages[self.len() - 1].gene);
        let start = (self.len() - 1) * blocks;
        self.candidates.truncate(start);
        self.candidates.try_reserve(blocks)?;
        self.candidates.resize(start + blocks, Candidates::default());
        let (earlier, row) = self.candidates.split_at_mut(start);
        let before = &earlier[start.saturating_sub(blocks)..];
        for carriers in self.graph.genes.carriers(gene) {
            let block = carriers.block as usize;
            let before =
                before.get(block).copied().unwrap_or(Candidates { all: u64::MAX, anchored: 0 });
            row[block] = Candidates {
                all: before.all & carriers.all,
                anchored: before.anchored | carriers.single,
            };
        }
        self.stretches.walker.steps += blocks / 4;
        Ok(())
    }

    /// Whether `gene`, which is beside all the set's stretches, is beside those of every larger set
    /// that lacks it. Each of those could then take it in and lose no holder, so none is a cluster,
    /// and whatever grows from this set also grows from this set with the gene.
    ///
    /// That is so in an anchored genome that holds the set. In any other candidate, it is so if each
    /// copy of the set's gene at that end is next to `gene`.
    pub(super) fn forces(&self, gene: u32) -> bool {
        let (bundles, genes) = (self.bundles(), &self.graph.genes);
        let row = &self.candidates[(self.len() - 1) * self.graph.blocks()..];
        let end = bundles[0].ends[usize::from(bundles[0].beside[1] == gene)];
        let end_gene = self.graph.node(end.node()).label;
        let doubtful = |block: u32| {
            let own = &bundles[bundles.partition_point(|bundle| bundle.block < block)..];
            let holders = holders(own).next().filter(|&(first, _)| first == block);
            let Candidates { all, anchored } = row[block as usize];
            all & !(anchored & holders.map_or(0, |(_, genomes)| genomes))
        };
        if genes.is_abundant(end_gene)
            && (0..self.graph.blocks() as u32).all(|block| doubtful(block) == 0)
        {
            return true;
        }
        let apart =
            genes.contexts(end_gene).iter().filter(|context| !context.beside.contains(&gene));
        apart.flat_map(|context| genes.nodes_in(end_gene, context)).all(|&node| {
            let node = self.graph.node(node);
            node.genomes & row[node.block as usize].all == 0
                || node.genomes & doubtful(node.block) == 0
        })
    }
}

/// Each block of some bundles, which come by block, with all its genomes that have one.
#[inline]
fn holders(bundles: &[Bundle]) -> impl Iterator<Item = (u32, u64)> {
    let by_block = bundles.chunk_by(|one, next| one.block == next.block);
    by_block.map(|own| (own[0].block, own.iter().fold(0, |all, bundle| all | bundle.genomes)))
}
