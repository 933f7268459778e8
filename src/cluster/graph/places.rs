//! The places of a set of genes: its longest stretches, in all genomes that hold it.

use super::walk::{Bundle, Walker};
use super::{Edge, Nodes, Site};
use crate::error::Result;
use crate::system::memory::TryGrow;

#[derive(Default)]
pub(in crate::cluster) struct Places {
    /// By block. The stretches of one bundle run through the same nodes.
    pub(in crate::cluster) bundles: Vec<Bundle>,
    /// Their gene copies, each once.
    pub(in crate::cluster) copies: Vec<Site>,
}

impl Places {
    /// Replaces these by the places of the walker's set, which has `size` genes. `pivots` are
    /// copies of one of those, by block, and must include one in each place.
    #[inline]
    pub(in crate::cluster) fn find(
        &mut self,
        walker: &mut Walker<'_>,
        pivots: impl Iterator<Item = Site>,
        size: usize,
    ) -> Result<()> {
        self.bundles.clear();
        self.copies.clear();
        for site in pivots.filter(|site| site.genomes != 0) {
            let holders = walker.around(site, size, &mut self.bundles)?;
            let held = walker.path.iter().filter(|passed| passed.genomes & holders != 0);
            self.copies.try_reserve(walker.path.len())?;
            self.copies.extend(held.map(|passed| Site {
                genomes: passed.genomes & holders,
                node: passed.node,
                block: site.block,
            }));
        }
        walker.clear_marks();
        Ok(())
    }

    /// Replaces the copies by those of some [`Traced`] bundles, with these nodes.
    #[inline]
    pub(in crate::cluster) fn list_copies(
        &mut self,
        bundles: &[Bundle],
        nodes: &[u32],
    ) -> Result<()> {
        let mut index = 0;
        self.copies.clear();
        self.copies.try_reserve(nodes.len())?;
        self.copies.extend(nodes.iter().map(|&node| {
            let Bundle { genomes, ends: [_, last], block, .. } = bundles[index];
            index += usize::from(node == last.node());
            Site { genomes, node, block }
        }));
        Ok(())
    }
}

/// Places in a form that takes little room.
#[derive(Default)]
pub(in crate::cluster) struct Traced {
    /// By block. The stretches of one bundle run through the same nodes.
    pub(in crate::cluster) bundles: Vec<Bundle>,
    /// Those of one bundle after another, from its first end to its second.
    pub(in crate::cluster) nodes: Vec<u32>,
}

impl Traced {
    /// Replaces these by the places with known ends, between which the stretches of a bundle may
    /// differ.
    #[inline]
    pub(in crate::cluster) fn trace(&mut self, nodes: &Nodes, bundles: &[Bundle]) -> Result<()> {
        self.bundles.clear();
        self.nodes.clear();
        for &bundle in bundles {
            let ([first, last], mut left) = (bundle.ends, bundle.genomes);
            while left != 0 {
                let (mut front, mut genomes) = (first.other(), left);
                self.nodes.try_push(front.node())?;
                while front != last {
                    Edge { genomes, to: front, .. } = nodes.some_edge(front, genomes);
                    self.nodes.try_push(front.node())?;
                }
                self.bundles.try_push(Bundle { genomes, ..bundle })?;
                left ^= genomes;
            }
        }
        Ok(())
    }
}
