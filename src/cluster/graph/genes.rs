//! Where each gene is in the graph, and in how many copies.

use std::ops::Range;

use super::nodes::Nodes;
use crate::cluster::buckets::Buckets;
use crate::cluster::prepare::roll::BLOCK;
use crate::error::Result;
use crate::system::bits::count_ones;
use crate::system::memory::{collected, try_collected};

/// A gene is abundant only among so many with the most copies. Each costs the growth memory, and in
/// a polyploid every gene has several copies.
const MAX_ABUNDANT: usize = 32;

/// The copies that some genomes have in a node.
#[derive(Clone, Copy, Default)]
pub(in crate::cluster) struct Site {
    pub(in crate::cluster) genomes: u64,
    pub(in crate::cluster) node: u32,
    pub(in crate::cluster) block: u32,
}

impl Site {
    /// Only the copies of some genomes.
    #[inline]
    pub(in crate::cluster) fn within(self, genomes: u64) -> Self {
        Self { genomes: self.genomes & genomes, ..self }
    }
}

#[derive(Clone, Copy)]
struct Counts {
    copies: u32,
    is_doubled: bool,
    is_abundant: bool,
}

pub(in crate::cluster) struct Genes {
    /// By label, and then by block. Within a block, each has only genomes of the one before.
    sites: Buckets<Site>,
    /// By label.
    counts: Vec<Counts>,
    /// Some genome has one of them twice.
    pub(in crate::cluster) has_doubled: bool,
}

impl Genes {
    /// `blocks` has the indices of each one's nodes.
    pub(super) fn new(nodes: &Nodes, blocks: &[Range<u32>], labels: usize) -> Result<Self> {
        let sites = (0..).zip(blocks).flat_map(|(block, own)| {
            let site = move |node| Site { genomes: nodes[node].genomes, node, block };
            own.clone().map(move |node| (nodes[node].label, site(node)))
        });
        let mut genes =
            Self { sites: Buckets::new(labels, sites)?, counts: Vec::new(), has_doubled: false };
        genes.counts = collected((0..labels as u32).map(|label| {
            let (mut copies, mut carriers, mut block) = (0, 0, None);
            for site in genes.sites(label) {
                let count = count_ones(site.genomes);
                copies += count;
                carriers += if block.replace(site.block) == Some(site.block) { 0 } else { count };
            }
            let further = copies - carriers;
            Counts { copies, is_doubled: further > 0, is_abundant: further > carriers }
        }))?;
        genes.has_doubled = genes.counts.iter().any(|counts| counts.is_doubled);
        let abundant = genes.counts.iter_mut().filter(|counts| counts.is_abundant);
        let mut abundant = try_collected(abundant.map(Ok))?;
        abundant.sort_unstable_by_key(|counts| std::cmp::Reverse(counts.copies));
        abundant.into_iter().skip(MAX_ABUNDANT).for_each(|counts| counts.is_abundant = false);
        Ok(genes)
    }

    pub(in crate::cluster) fn len(&self) -> usize {
        self.counts.len()
    }

    /// All copies of a gene, by block.
    #[inline]
    pub(in crate::cluster) fn sites(&self, label: u32) -> &[Site] {
        self.sites.of(label)
    }

    /// Those of one block after another. The first has all genomes with the gene, and the second
    /// all that have it twice. It takes no longer for a gene with thousands.
    #[inline]
    pub(in crate::cluster) fn sites_by_block(&self, label: u32) -> impl Iterator<Item = &[Site]> {
        let mut rest = self.sites(label);
        std::iter::from_fn(move || {
            let block = rest.first()?.block;
            let is_own = |site: &Site| site.block == block;
            let len =
                if rest.get(1).is_some_and(is_own) { rest.partition_point(is_own) } else { 1 };
            rest.split_off(..len)
        })
    }

    /// Whether the genome of that slot has the gene.
    pub(in crate::cluster) fn is_in(&self, label: u32, slot: usize) -> bool {
        let (sites, block) = (self.sites(label), (slot / BLOCK) as u32);
        let first = sites.get(sites.partition_point(|site| site.block < block));
        first.is_some_and(|site| site.block == block && site.genomes >> (slot % BLOCK) & 1 == 1)
    }

    #[inline]
    pub(in crate::cluster) fn copies(&self, label: u32) -> u32 {
        self.counts[label as usize].copies
    }

    #[inline]
    pub(in crate::cluster) fn is_doubled(&self, label: u32) -> bool {
        self.counts[label as usize].is_doubled
    }

    /// Whether the genomes that have it have over two copies on average, as of a transposase; see
    /// also [`MAX_ABUNDANT`].
    #[inline]
    pub(in crate::cluster) fn is_abundant(&self, label: u32) -> bool {
        self.counts[label as usize].is_abundant
    }
}
