//! A set's *candidates*: the genomes that have all its genes, and so may hold it or a larger set.
//! What is true of them all is true of every set that grows from it.

use super::openings::Opening;
use super::stretches::Run;
use crate::cluster::graph::walk::{Bundle, Walker};
use crate::cluster::graph::{Carriers, Edge, End, Graph};
use crate::cluster::prepare::kept::NONE;
use crate::error::Result;
use crate::system::memory::TryGrow;

/// A forced gene is sought past no more than so many genes of the set.
const LOOKED_PAST: usize = 32;

/// Up to this depth, a candidate that does not hold the set mostly has its genes far apart. A look
/// at its nodes would seldom show a step to be forced.
const SHALLOW: usize = 8;

/// Each block adds candidates that may spoil a forced step or a run, and work to find that out. So
/// those are not sought so hard until the depth is that of the number of blocks, or this.
const DEEP: usize = 24;

/// Those of one block.
#[derive(Clone, Copy, Default)]
pub(super) struct InBlock {
    pub(super) all: u64,
    /// They have some gene of the set only once, so it and any larger set can be in one place
    /// alone.
    pub(super) anchored: u64,
}

/// Those of each stage of the trail.
pub(super) struct Candidates<'a> {
    graph: &'a Graph,
    blocks: usize,
    /// A row of blocks for the empty set, and for each stage. Those past `depth` are stale.
    rows: Vec<InBlock>,
    depth: usize,
}

impl<'a> Candidates<'a> {
    pub(super) fn new(graph: &'a Graph, blocks: usize) -> Self {
        Self { graph, blocks, rows: Vec::new(), depth: 0 }
    }

    #[inline]
    pub(super) fn row(&self, depth: usize) -> &[InBlock] {
        debug_assert!(depth <= self.depth);
        &self.rows[depth * self.blocks..][..self.blocks]
    }

    /// The number of stages whose rows are known.
    #[inline]
    pub(super) fn depth(&self) -> usize {
        self.depth
    }

    #[inline]
    pub(super) fn back_to(&mut self, depth: usize) {
        self.depth = self.depth.min(depth);
    }

    /// Works out the row of the next stage, which has added `gene`, or a run with it.
    #[inline]
    pub(super) fn narrow(&mut self, gene: u32) -> Result<()> {
        let (blocks, start) = (self.blocks, self.depth * self.blocks);
        self.depth += 1;
        self.rows.try_lengthen(InBlock { all: u64::MAX, anchored: 0 }, start + 2 * blocks)?;
        let (before, row) = self.rows[start..][..2 * blocks].split_at_mut(blocks);
        row.fill(InBlock::default());
        for &Carriers { all: own, doubled, block, .. } in self.graph.carriers(gene) {
            let InBlock { all, anchored } = before[block as usize];
            row[block as usize] = InBlock { all: all & own, anchored: anchored | (own & !doubled) };
        }
        Ok(())
    }

    /// Whether `gene`, which is beside the `bundles` of the last stage, is so for every larger set
    /// that lacks it. Each of those could then take it in and lose no holder, so none is a cluster,
    /// and whatever grows from the set also grows from the set with the gene.
    ///
    /// In an anchored holder it is enough that the gene is beside the set. In any other candidate,
    /// each copy of `member`, a gene of the set, must be next to it, or have only genes of the set
    /// between.
    #[inline]
    pub(super) fn force(
        &self,
        (bundles, walker): (&[Bundle], &Walker<'_>),
        member: u32,
        gene: u32,
    ) -> bool {
        let (Graph { nodes, genes, contexts, .. }, mut bundles) = (self.graph, bundles);
        let (row, usual) = (self.row(self.depth), contexts.of(member).index_of(gene));
        self.graph.carriers(member).iter().all(|own| {
            let InBlock { all, anchored } = row[own.block as usize];
            let mut doubtful = all & own.maybe_apart(usual);
            if doubtful == 0 {
                return true;
            }
            let mut holders = 0;
            while let Some(bundle) = bundles.first().filter(|bundle| bundle.block <= own.block) {
                holders |= if bundle.block == own.block { bundle.genomes } else { 0 };
                bundles = &bundles[1..];
            }
            if doubtful & !holders != 0 && self.depth <= self.blocks.clamp(SHALLOW, DEEP) {
                return false;
            }
            doubtful &= !(anchored & holders);
            doubtful == 0
                || own.sites((genes, member), doubtful).all(|site| {
                    let ends = End::both(site.node);
                    let apart = nodes.apart_from(gene, ends, site.genomes);
                    apart == 0 || self.all_lead_to(walker, (ends, apart), gene)
                })
        })
    }

    /// Whether the copies of a node are between genes of the set, which soon lead to `gene`. That
    /// is so at the end of a short inversion, or before a transposase that the set has.
    #[inline(never)]
    fn all_lead_to(
        &self,
        walker: &Walker<'_>,
        (ends, genomes): ([End; 2], u64),
        gene: u32,
    ) -> bool {
        let nodes = &self.graph.nodes;
        let mut left = genomes;
        while left != 0 {
            let (mut fronts, mut together) = (ends, left);
            let arrives = (0..2 * LOOKED_PAST).find_map(|turn| {
                let edge = nodes.some_edge(fronts[turn % 2], together);
                (fronts[turn % 2], together) = (edge.to, edge.genomes);
                (!walker.has(edge.label)).then_some(edge.label == gene)
            });
            if arrives != Some(true) {
                return false;
            }
            left ^= together;
        }
        true
    }

    /// Follows the run that starts with a forced gene, to which the set at `depth` has that
    /// opening, and gives it unless it is empty. Each gene of a run is forced in turn, and changes
    /// no holder. `take` adds one to the walker's set, and says whether to go on.
    #[inline]
    pub(super) fn follow_run(
        &self,
        depth: usize,
        opening: Opening,
        walker: &mut Walker<'_>,
        mut take: impl FnMut(&mut Walker<'_>, u32) -> bool,
    ) -> Option<Run> {
        if depth < self.blocks.min(DEEP) {
            return None;
        }
        let (row, first) = (self.row(depth), opening.gene);
        let (mut run, genomes) = (None, opening.bundle.genomes);
        let mut edge = Edge { genomes, to: opening.to, label: first };
        loop {
            let gene = edge.label;
            edge = self.graph.nodes.some_edge(edge.to, edge.genomes);
            let next = edge.label;
            // A detour has an abundant gene in its set, so no run may lead up to one.
            if next == NONE
                || walker.has(next)
                || self.graph.genes.is_abundant(next)
                || !self.have_once_beside(row, gene, next)
            {
                return run;
            }
            run = Some(Run { first, last: gene, next });
            if !take(walker, gene) {
                return run;
            }
        }
    }

    /// Whether each candidate of a row that has `gene` has it once, and beside `next`.
    #[inline(always)]
    fn have_once_beside(&self, row: &[InBlock], gene: u32, next: u32) -> bool {
        let usual = self.graph.summary(gene).index_of(next);
        self.graph.carriers(gene).iter().all(|own| {
            let doubtful = row[own.block as usize].all & (own.maybe_apart(usual) | own.doubled);
            doubtful == 0
                || (usual.is_none()
                    && doubtful & own.doubled == 0
                    && self.graph.nodes.apart_from(next, End::both(own.node), doubtful) == 0)
        })
    }
}
