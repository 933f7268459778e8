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

    /// Likewise where their ends are known, though the stretches of a bundle may differ between
    /// those.
    #[inline]
    pub(in crate::cluster) fn trace(&mut self, nodes: &Nodes, bundles: &[Bundle]) -> Result<()> {
        self.bundles.clear();
        self.copies.clear();
        for &bundle in bundles {
            let (Bundle { ends: [first, last], block, .. }, mut left) = (bundle, bundle.genomes);
            while left != 0 {
                let (start, mut front, mut genomes) = (self.copies.len(), first.other(), left);
                self.copies.try_push(Site { genomes, node: front.node(), block })?;
                while front != last {
                    Edge { genomes, to: front, .. } = nodes.some_edge(front, genomes);
                    self.copies.try_push(Site { genomes, node: front.node(), block })?;
                }
                if genomes != left {
                    self.copies[start..].iter_mut().for_each(|copy| copy.genomes = genomes);
                }
                self.bundles.try_push(Bundle { genomes, ..bundle })?;
                left ^= genomes;
            }
        }
        Ok(())
    }
}
