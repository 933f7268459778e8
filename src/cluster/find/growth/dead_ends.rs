//! Remembers why a walk found no whole stretch, since the next sets mostly fail there in the same way.

use crate::cluster::graph::Graph;
use crate::cluster::graph::walk::{Bundle, Walker};
use crate::cluster::prepare::kept::NONE;
use crate::error::Result;
use crate::system::memory::filled;

/// The table stays in the processor's cache.
const MAX_ENTRIES: usize = 1 << 14;

/// In some genomes, the copy of a node lies between two genes with no copy of a third between them. So
/// it is in no stretch of a set that has the third gene and neither of the two.
#[derive(Clone, Copy)]
struct DeadEnd {
    genomes: u64,
    node: u32,
    /// The two genes; [`NONE`] where the line ends.
    bounds: [u32; 2],
    lacking: u32,
}

/// The last two for a node and a first genome, until others take their entry.
pub(super) struct DeadEnds(Vec<[DeadEnd; 2]>);

impl DeadEnds {
    pub(super) fn new(graph: &Graph) -> Result<Self> {
        let none = DeadEnd { genomes: 0, node: NONE, bounds: [NONE; 2], lacking: NONE };
        filled([none; 2], graph.node_count().next_power_of_two().min(MAX_ENTRIES)).map(Self)
    }

    #[inline]
    fn entry(&self, node: u32, genomes: u64) -> usize {
        // Fibonacci hashing spreads consecutive numbers evenly.
        ((node << 6 | genomes.trailing_zeros()).wrapping_mul(0x9e37_79b9) >> 16) as usize
            & (self.0.len() - 1)
    }

    /// Those of `genomes` whose copy in `node` may still be in a stretch of the walker's set.
    #[inline]
    pub(super) fn open(&self, walker: &Walker<'_>, node: u32, mut genomes: u64) -> u64 {
        let mut unasked = genomes;
        while unasked != 0 {
            for known in &self.0[self.entry(node, unasked)] {
                if known.node == node
                    && walker.has(known.lacking)
                    && !known.bounds.iter().any(|&gene| walker.has(gene))
                {
                    genomes &= !known.genomes;
                }
            }
            unasked &= (unasked - 1) & genomes;
        }
        genomes
    }

    /// Notes that the walk around `node` gave `partial`. `met` has the genomes in which it met each
    /// gene. The earlier a gene is in `members`, the likelier the next sets have it too.
    pub(super) fn note(
        &mut self,
        node: u32,
        partial: Bundle,
        mut members: impl Iterator<Item = u32>,
        met: &[u64],
    ) {
        if let Some(lacking) = members.find(|&gene| met[gene as usize] & partial.genomes == 0) {
            let entry = self.entry(node, partial.genomes);
            let new = DeadEnd { genomes: partial.genomes, node, bounds: partial.beside, lacking };
            self.0[entry] = [new, self.0[entry][0]];
        }
    }
}
