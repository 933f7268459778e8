//! The longest stretches of a set with one more gene, from those of the set without it.

use crate::cluster::graph::Graph;
use crate::cluster::graph::walk::{Bundle, Walker};
use crate::error::Result;
use crate::system::memory::TryGrow;

/// A new bundle is compared with so many before it, to join one that has the same ends. Joining only
/// saves work, and a block seldom has more.
const JOINED_WITHIN: usize = 6;

pub(super) struct Stretches<'a> {
    graph: &'a Graph,
    pub(super) walker: Walker<'a>,
    /// What was last found: every longest stretch with all genes of the set, once, by block.
    pub(super) found: Vec<Bundle>,
}

impl<'a> Stretches<'a> {
    pub(super) fn new(graph: &'a Graph) -> Result<Self> {
        Ok(Self { graph, walker: Walker::new(graph)?, found: Vec::new() })
    }

    /// For the walker's set, which is `gene` alone.
    pub(super) fn find_alone(&mut self, gene: u32) -> Result<()> {
        self.found.clear();
        for &node in self.graph.genes.nodes(gene) {
            let copies = (node, self.graph.node(node).genomes);
            self.walker.around(copies, 1, &mut self.found, |_, _| Ok(()))?;
        }
        self.walker.steps += self.found.len();
        self.walker.clear_marks();
        self.found.sort_unstable_by_key(|bundle| bundle.block);
        Ok(())
    }

    /// For the walker's set of `size` genes. `beside` are the bundles of that set without `gene` that
    /// have the gene beside them. `may_hold` gives, for a block, at least the genomes that hold the set.
    #[inline]
    pub(super) fn find_with(
        &mut self,
        gene: u32,
        size: usize,
        beside: impl Iterator<Item = Bundle>,
        may_hold: impl Fn(u32) -> u64,
    ) -> Result<()> {
        let Self { graph, walker, found } = self;
        found.clear();
        for bundle in beside {
            walker.take_in(bundle, gene, |bundle| join(found, bundle))?;
        }
        // Any other stretch of the set has the gene only inside, between two of the set's genes. A
        // pair has no such stretch, as its other gene is a stretch by itself.
        let (stepped, contexts) =
            (found.len(), if size > 2 { graph.genes.contexts(gene) } else { &[] });
        walker.steps += contexts.len() / 4;
        for context in contexts {
            if walker.has(context.beside[0]) && walker.has(context.beside[1]) {
                for &index in graph.genes.nodes_in(gene, context) {
                    let node = graph.node(index);
                    let genomes = node.genomes & may_hold(node.block);
                    if genomes != 0 {
                        walker.around((index, genomes), size, found, |_, _| Ok(()))?;
                    }
                    walker.steps += 1;
                }
            }
        }
        walker.clear_marks();
        if found.len() > stepped {
            found.sort_unstable_by_key(|bundle| (bundle.block, unordered_ends(bundle)));
            found.dedup_by(|later, earlier| absorbs(earlier, later));
        }
        Ok(())
    }
}

#[inline]
fn unordered_ends(Bundle { ends: [one, other], .. }: &Bundle) -> [impl Ord + use<>; 2] {
    [*one.min(other), *one.max(other)]
}

/// Adds the genomes of `later` to `earlier` if they have the same ends.
#[inline]
fn absorbs(earlier: &mut Bundle, later: &Bundle) -> bool {
    let is_same =
        unordered_ends(earlier) == unordered_ends(later) && earlier.is_ring == later.is_ring;
    earlier.genomes |= if is_same { later.genomes } else { 0 };
    is_same
}

#[inline]
fn join(bundles: &mut Vec<Bundle>, new: Bundle) -> Result<()> {
    let nearby = bundles.iter_mut().rev().take(JOINED_WITHIN);
    if nearby.take_while(|bundle| bundle.block == new.block).any(|bundle| absorbs(bundle, &new)) {
        return Ok(());
    }
    bundles.try_push(new)
}
