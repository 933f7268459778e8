//! A set's *candidates*: the genomes that have all its genes, and so may hold it or a larger set. What
//! is true of them all is true of every set that grows from it.

use super::stretches::Run;
use crate::cluster::graph::walk::{Bundle, Walker, holders};
use crate::cluster::graph::{End, Graph};
use crate::cluster::prepare::kept::NONE;
use crate::error::Result;

/// Those of one block.
#[derive(Clone, Copy, Default)]
pub(super) struct InBlock {
    pub(super) all: u64,
    /// They have some gene of the set only once, so it and any larger set can be in one place alone.
    anchored: u64,
}

/// Those of each stage of the trail.
pub(super) struct Candidates<'a> {
    graph: &'a Graph,
    /// A row of blocks for each stage that has been entered. Later rows are stale.
    rows: Vec<InBlock>,
}

impl<'a> Candidates<'a> {
    pub(super) fn new(graph: &'a Graph) -> Self {
        Self { graph, rows: Vec::new() }
    }

    #[inline]
    pub(super) fn row(&self, stage: usize) -> &[InBlock] {
        &self.rows[stage * self.graph.blocks()..][..self.graph.blocks()]
    }

    /// Works out the row of a stage, which has added `gene`, or a run with it, to the stage before.
    #[inline]
    pub(super) fn narrow(&mut self, stage: usize, gene: u32) -> Result<()> {
        let blocks = self.graph.blocks();
        self.rows.truncate(stage * blocks);
        self.rows.try_reserve(blocks)?;
        self.rows.resize((stage + 1) * blocks, InBlock::default());
        let (earlier, row) = self.rows.split_at_mut(stage * blocks);
        let before = &earlier[earlier.len().saturating_sub(blocks)..];
        for carriers in self.graph.genes.carriers(gene) {
            let block = carriers.block as usize;
            let before =
                before.get(block).copied().unwrap_or(InBlock { all: u64::MAX, anchored: 0 });
            row[block] = InBlock {
                all: before.all & carriers.all,
                anchored: before.anchored | carriers.single,
            };
        }
        Ok(())
    }

    /// Whether `gene`, which is beside all `bundles` of a stage, is beside the stretches of every larger
    /// set that lacks it. Each of those could then take it in and lose no holder, so none is a cluster,
    /// and whatever grows from the set also grows from the set with the gene.
    ///
    /// That is so in an anchored genome that holds the set. In any other candidate, it is so if each
    /// copy of the set's gene at that end is next to `gene`.
    pub(super) fn force(&self, stage: usize, bundles: &[Bundle], gene: u32) -> bool {
        let (graph, row) = (self.graph, self.row(stage));
        let end_gene = graph.node(end_beside(&bundles[0], gene).node()).label;
        let doubtful = |block: u32| {
            let own = &bundles[bundles.partition_point(|bundle| bundle.block < block)..];
            let holders = holders(own).next().filter(|&(first, _)| first == block);
            let InBlock { all, anchored } = row[block as usize];
            all & !(anchored & holders.map_or(0, |(_, genomes)| genomes))
        };
        if graph.genes.is_abundant(end_gene)
            && (0..row.len() as u32).all(|block| doubtful(block) == 0)
        {
            return true;
        }
        let (first, contexts) = graph.genes.contexts(end_gene);
        for (context, _) in
            (first..).zip(contexts).filter(|&(_, &[low, high])| low != gene && high != gene)
        {
            for (_, node) in graph.nodes_at(graph.genes.nodes_in(context)) {
                if node.genomes & row[node.block as usize].all != 0
                    && node.genomes & doubtful(node.block) != 0
                {
                    return false;
                }
            }
        }
        true
    }

    /// Follows the run that starts with `first`, a forced gene beside `bundle`, and gives it unless it is
    /// empty. Each of its genes is forced in turn, and changes no holder. `take` adds one to the walker's
    /// set, and says whether to go on.
    #[inline]
    pub(super) fn follow_run(
        &self,
        stage: usize,
        (bundle, first): (&Bundle, u32),
        walker: &mut Walker<'_>,
        mut take: impl FnMut(&mut Walker<'_>, u32) -> bool,
    ) -> Option<Run> {
        let (graph, row) = (self.graph, self.row(stage));
        let blocks = row.iter().filter(|block| block.all != 0).count();
        // All agree along a run, so one genome shows the way.
        let guide = bundle.genomes & bundle.genomes.wrapping_neg();
        let (mut end, mut run) = (end_beside(bundle, first), None);
        loop {
            let (_, edge) = graph.some_edge(end, guide);
            let (node, next) = (graph.node(edge.to.node()), edge.beside);
            // A detour has an abundant gene in its set, so no run may lead up to one.
            let goes_on = next != NONE
                && !walker.has(next)
                && next != node.label
                && !graph.genes.is_abundant(next);
            if !goes_on || !self.all_have_once(row, blocks, node.label, node.context) {
                return run;
            }
            (end, run) = (edge.to, Some(Run { first, last_context: node.context, next }));
            if !take(walker, node.label) {
                return run;
            }
        }
    }

    /// Whether the candidates of `row`, which are in so many `blocks`, have the gene once, in that context.
    #[inline]
    fn all_have_once(&self, row: &[InBlock], blocks: usize, gene: u32, context: u32) -> bool {
        let genes = &self.graph.genes;
        let (mut whole_blocks, mut block, mut left) = (0, NONE, 0);
        for (_, node) in self.graph.nodes_at(genes.nodes_in(context)) {
            let before = if node.block == block { left } else { row[node.block as usize].all };
            (block, left) = (node.block, before & !node.genomes);
            whole_blocks += usize::from((before != 0) & (left == 0));
        }
        whole_blocks == blocks
            && (!genes.is_doubled(gene)
                || genes
                    .carriers(gene)
                    .iter()
                    .all(|each| row[each.block as usize].all & !each.single == 0))
    }
}

#[inline]
fn end_beside(bundle: &Bundle, gene: u32) -> End {
    bundle.ends[usize::from(bundle.beside[1] == gene)]
}
