//! A set's *candidates*: the genomes that have all its genes, and so may hold it or a larger set.
//! What is true of them all is true of every set that grows from it.

use super::stretches::Run;
use crate::cluster::graph::walk::{Bundle, Walker};
use crate::cluster::graph::{End, Graph, Site};
use crate::cluster::prepare::kept::NONE;
use crate::error::Result;
use crate::system::memory::TryGrow;

/// A forced gene is sought past no more than so many genes of the set.
const LOOKED_PAST: usize = 32;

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
    /// Scratch: the end that some candidates have come to along a run, and those genomes.
    fronts: Vec<(End, u64)>,
}

impl<'a> Candidates<'a> {
    pub(super) fn new(graph: &'a Graph, blocks: usize) -> Self {
        Self { graph, blocks, rows: Vec::new(), depth: 0, fronts: Vec::new() }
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
        if self.rows.len() < start + 2 * blocks {
            self.rows.try_reserve(2 * blocks)?;
            self.rows.resize(start + 2 * blocks, InBlock { all: u64::MAX, anchored: 0 });
        }
        let (before, row) = self.rows[start..][..2 * blocks].split_at_mut(blocks);
        row.fill(InBlock::default());
        for sites in self.graph.genes.sites_by_block(gene) {
            let (Site { genomes, block, .. }, doubled) = (sites[0], doubled(sites));
            let InBlock { all, anchored } = before[block as usize];
            row[block as usize] =
                InBlock { all: all & genomes, anchored: anchored | (genomes & !doubled) };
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
        let (nodes, row, mut bundles) = (&self.graph.nodes, self.row(self.depth), bundles);
        self.graph.genes.sites_by_block(member).all(|sites| {
            let (block, mut holders) = (sites[0].block, 0);
            while let [bundle, later @ ..] = bundles
                && bundle.block == block
            {
                (holders, bundles) = (holders | bundle.genomes, later);
            }
            let InBlock { all, anchored } = row[block as usize];
            let doubtful = all & !(anchored & holders);
            sites.iter().take_while(|site| site.genomes & doubtful != 0).all(|site| {
                let ends = End::both(site.node);
                let apart = nodes.apart_from(gene, ends, site.genomes & doubtful);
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

    /// Follows the run that starts with `first`, a forced gene, and gives it unless it is empty.
    /// `second` is beyond that gene in some holder. Each gene of a run is forced in turn, and
    /// changes no holder. `take` adds one to the walker's set, and says whether to go on.
    #[inline]
    pub(super) fn follow_run(
        &mut self,
        depth: usize,
        [first, second]: [u32; 2],
        walker: &mut Walker<'_>,
        mut take: impl FnMut(&mut Walker<'_>, u32) -> bool,
    ) -> Result<Option<Run>> {
        let Self { graph, blocks, rows, fronts, .. } = self;
        let (row, Graph { nodes, genes, .. }) = (&rows[depth * *blocks..], *graph);
        let may_add = |walker: &Walker<'_>, gene: u32, next: u32| {
            let is_single = || {
                genes
                    .sites_by_block(gene)
                    .all(|sites| doubled(sites) & row[sites[0].block as usize].all == 0)
            };
            // A detour has an abundant gene in its set, so no run may lead up to one.
            next != NONE
                && !walker.has(next)
                && !genes.is_abundant(next)
                && (!genes.is_doubled(gene) || is_single())
        };
        if !may_add(walker, first, second) {
            return Ok(None);
        }
        fronts.clear();
        for site in genes.sites(first) {
            let mut left = site.genomes & row[site.block as usize].all;
            if left == 0 {
                continue;
            }
            for end in End::both(site.node) {
                nodes.each_edge((end, left), |edge| {
                    if edge.label != second {
                        return Ok(());
                    }
                    left ^= edge.genomes;
                    fronts.try_push((edge.to, edge.genomes))
                })?;
            }
            if left != 0 {
                return Ok(None);
            }
        }
        let mut run = Run { first, last: first, next: second };
        while take(walker, run.last) {
            let mut next = None;
            let all_agree = fronts.iter_mut().all(|(end, genomes)| {
                let edge = nodes.some_edge(*end, *genomes);
                *end = edge.to;
                edge.genomes == *genomes && edge.label == *next.get_or_insert(edge.label)
            });
            match next.filter(|&next| all_agree && may_add(walker, run.next, next)) {
                Some(next) => run = Run { first, last: run.next, next },
                None => break,
            }
        }
        Ok(Some(run))
    }
}

/// The genomes that have a gene twice, from its sites in a block.
#[inline]
fn doubled(sites: &[Site]) -> u64 {
    sites.get(1).map_or(0, |second| second.genomes)
}
