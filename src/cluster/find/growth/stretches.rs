//! The longest stretches of a set with one more gene, from those of the set without it.

use super::dead_ends::DeadEnds;
use crate::cluster::buckets::Buckets;
use crate::cluster::graph::walk::{Bundle, Walker};
use crate::cluster::graph::{End, Graph};
use crate::error::Result;
use crate::system::memory::TryGrow;

/// A new bundle is compared with so many before it, to join one that has the same ends. Joining only
/// saves work, and a block seldom has more.
const JOINED_WITHIN: usize = 6;

/// For a set with more genes, asking the filter about each takes longer than reading the contexts.
const MAX_FILTERED: usize = 16;

/// The genes of a set: some of the trail's, and on a detour its abundant gene.
#[derive(Clone, Copy)]
pub(super) struct Members<'a>(pub(super) &'a [u32], pub(super) Option<u32>);

impl Members<'_> {
    fn len(self) -> usize {
        self.0.len() + usize::from(self.1.is_some())
    }

    fn iter(self) -> impl DoubleEndedIterator<Item = u32> {
        self.1.into_iter().chain(self.0.iter().copied())
    }
}

/// Genes that every candidate has once, and side by side in one order.
#[derive(Clone, Copy)]
pub(super) struct Run {
    /// The one that is beside the set.
    pub(super) first: u32,
    /// The context that the last has, and the gene that follows it.
    pub(super) last_context: u32,
    pub(super) next: u32,
}

/// A smaller set on the trail.
pub(super) struct Earlier<'a> {
    pub(super) depth: u32,
    pub(super) size: usize,
    pub(super) bundles: &'a [Bundle],
}

pub(super) struct Stretches<'a> {
    graph: &'a Graph,
    pub(super) walker: Walker<'a>,
    /// What was last found: every longest stretch with all genes of the set, once, by block.
    pub(super) found: Vec<Bundle>,
    /// Scratch: the contexts and the stretches that have the new gene inside, and room to merge those in.
    inner_contexts: Vec<u32>,
    gained: Vec<Bundle>,
    spare: Vec<Bundle>,
    dead_ends: DeadEnds,
}

impl<'a> Stretches<'a> {
    pub(super) fn new(graph: &'a Graph) -> Result<Self> {
        Ok(Self {
            graph,
            walker: Walker::new(graph)?,
            found: Vec::new(),
            inner_contexts: Vec::new(),
            gained: Vec::new(),
            spare: Vec::new(),
            dead_ends: DeadEnds::new(graph)?,
        })
    }

    /// For the walker's set, which is `gene` alone.
    pub(super) fn find_alone(&mut self, gene: u32) -> Result<()> {
        self.found.clear();
        for (index, node) in self.graph.nodes_at(self.graph.genes.nodes(gene)) {
            if node.beside.contains(&gene) {
                self.walker.around((index, node.genomes), 1, &mut self.found, |_, _| {})?;
            } else {
                self.found.try_push(Bundle::of_node(self.graph, index, node.genomes))?;
            }
        }
        self.walker.steps += self.found.len();
        self.walker.clear_marks();
        let by_block = self.found.iter().map(|&bundle| (bundle.block, bundle));
        self.found = Buckets::new(self.graph.blocks(), by_block)?.into_items();
        Ok(())
    }

    /// For the walker's set, which is `others` and `gene`. `beside` are the bundles of `others` that
    /// have the gene beside them. `may_hold` gives, for a block, at least the genomes that hold the set.
    /// `recent` are a few smaller sets, the latest first.
    #[inline]
    pub(super) fn find_with<'b>(
        &mut self,
        (others, gene): (Members<'_>, u32),
        beside: impl Iterator<Item = Bundle>,
        may_hold: impl Fn(u32) -> u64,
        recent: impl Iterator<Item = Earlier<'b>> + Clone,
    ) -> Result<()> {
        self.list_inner_contexts(others, gene)?;
        let Self { graph, walker, found, inner_contexts, dead_ends, gained, spare } = self;
        found.clear();
        for bundle in beside {
            walker.take_in(bundle, gene, |bundle| join(found, bundle))?;
        }
        for &context in inner_contexts.iter() {
            for (index, node) in graph.nodes_at(graph.genes.nodes_in(context)) {
                let genomes = dead_ends.open(
                    walker,
                    index,
                    walker.unmarked(index, node.genomes & may_hold(node.block)),
                );
                // Past a short inversion, a genome held the set until a few genes ago.
                let mut untried = genomes;
                for Earlier { depth, size, bundles } in recent.clone() {
                    if untried == 0 {
                        break;
                    }
                    for bundle in bundles.iter().filter(|bundle| bundle.block == node.block) {
                        let start = Bundle { genomes: bundle.genomes & untried, ..*bundle };
                        if start.genomes != 0 {
                            walker.beyond(start, gene, (depth, others.len() + 1 - size), gained)?;
                            untried &= !start.genomes;
                        }
                    }
                }
                if genomes != 0 {
                    let note = |partial, met: &[u64]| {
                        dead_ends.note(index, partial, others.iter().rev(), met)
                    };
                    walker.around((index, genomes), others.len() + 1, gained, note)?;
                }
                walker.steps += 1;
            }
        }
        walker.clear_marks();
        if gained.is_empty() {
            return Ok(());
        }
        gained.sort_unstable_by_key(|bundle| bundle.block);
        std::mem::swap(found, spare);
        found.clear();
        found.try_reserve(spare.len() + gained.len())?;
        let mut stepped = &spare[..];
        for bundle in gained.drain(..) {
            let earlier;
            (earlier, stepped) =
                stepped.split_at(stepped.partition_point(|each| each.block <= bundle.block));
            found.extend_from_slice(earlier);
            join(found, bundle)?;
        }
        found.extend_from_slice(stepped);
        Ok(())
    }

    /// Lists the contexts of `gene` that have two genes of the walker's set, which is `others` and
    /// the gene. A stretch of the set has the gene in one of those, unless it has it beside a stretch of
    /// the others. Says whether there is any.
    #[inline]
    pub(super) fn list_inner_contexts(&mut self, others: Members<'_>, gene: u32) -> Result<bool> {
        let Self { graph, walker, inner_contexts, .. } = self;
        inner_contexts.clear();
        // One gene is a stretch wherever it is.
        if others.len() == 1
            || (others.len() <= MAX_FILTERED && !graph.genes.may_lie_within(gene, others.iter()))
        {
            return Ok(false);
        }
        let (first, contexts) = graph.genes.contexts(gene);
        for (context, &[low, high]) in (first..).zip(contexts) {
            if walker.has(low) && walker.has(high) {
                inner_contexts.try_push(context)?;
            }
        }
        walker.steps += contexts.len() / 4;
        Ok(!inner_contexts.is_empty())
    }

    /// For a set with a run, from the `bundles` of the set without it. They keep their genomes.
    #[inline]
    pub(super) fn find_past(&mut self, run: Run, bundles: &[Bundle]) -> Result<()> {
        self.found.clear();
        let mut nodes = self.graph.genes.nodes_in(run.last_context);
        for bundle in bundles {
            debug_assert!(bundle.beside.contains(&run.first));
            let other = usize::from(bundle.beside[0] == run.first);
            nodes.start += self
                .graph
                .nodes_at(nodes.clone())
                .take_while(|(_, node)| node.block < bundle.block)
                .count() as u32;
            for (index, node) in self
                .graph
                .nodes_at(nodes.clone())
                .take_while(|(_, node)| node.block == bundle.block)
            {
                let (genomes, end) =
                    (bundle.genomes & node.genomes, End::new(index, node.beside[1] == run.next));
                if genomes != 0 {
                    let (ends, beside) =
                        ([bundle.ends[other], end], [bundle.beside[other], run.next]);
                    join(&mut self.found, Bundle { genomes, ends, beside, ..*bundle })?;
                }
            }
        }
        self.walker.steps += bundles.len();
        Ok(())
    }
}

/// Adds a bundle that is in no earlier block than the last.
#[inline]
fn join(bundles: &mut Vec<Bundle>, new: Bundle) -> Result<()> {
    let [one, other] = new.ends;
    let nearby =
        bundles.iter_mut().rev().take(JOINED_WITHIN).take_while(|bundle| bundle.block == new.block);
    for bundle in nearby {
        if (bundle.ends == [one, other] || bundle.ends == [other, one])
            && bundle.is_ring == new.is_ring
        {
            bundle.genomes |= new.genomes;
            return Ok(());
        }
    }
    bundles.try_push(new)
}
