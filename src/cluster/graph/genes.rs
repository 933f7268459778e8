//! Where each gene is in the graph, and in how many copies.

use crate::cluster::buckets::Buckets;
use crate::cluster::prepare::roll::BLOCK;
use crate::error::Result;
use crate::system::bits::count_ones;
use crate::system::memory::{TryGrow, with_capacity};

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
struct Kind {
    is_doubled: bool,
    is_abundant: bool,
}

pub(in crate::cluster) struct Genes {
    /// By label, and then by block. Within a block, each has only genomes of the one before.
    sites: Buckets<Site>,
    /// By label.
    copies: Vec<u32>,
    kinds: Vec<Kind>,
    /// Some genome has one of them twice.
    pub(in crate::cluster) has_doubled: bool,
}

impl Genes {
    /// `blocks` has the label and site of each node.
    pub(super) fn new(blocks: Vec<Vec<(u32, Site)>>, labels: usize) -> Result<Self> {
        let sites = Buckets::new(labels, blocks.iter().flatten().copied())?;
        let (mut copies, mut kinds, mut abundant) =
            (with_capacity(labels)?, with_capacity(labels)?, Vec::new());
        for label in 0..labels {
            let (mut own, mut carriers, mut block) = (0, 0, None);
            for site in sites.of(label as u32) {
                let count = count_ones(site.genomes);
                own += count;
                carriers += if block.replace(site.block) == Some(site.block) { 0 } else { count };
            }
            if own - carriers > carriers {
                abundant.try_push(u64::from(own) << u32::BITS | label as u64)?;
            }
            copies.push(own);
            kinds.push(Kind { is_doubled: own > carriers, is_abundant: false });
        }
        abundant.sort_unstable();
        for &copies_and_label in abundant.iter().rev().take(MAX_ABUNDANT) {
            kinds[copies_and_label as u32 as usize].is_abundant = true;
        }
        let has_doubled = kinds.iter().any(|kind| kind.is_doubled);
        Ok(Self { sites, copies, kinds, has_doubled })
    }

    pub(in crate::cluster) fn len(&self) -> usize {
        self.kinds.len()
    }

    /// The number of all nodes.
    pub(super) fn nodes(&self) -> usize {
        self.sites.items().len()
    }

    /// All copies of a gene, by block.
    #[inline]
    pub(in crate::cluster) fn sites(&self, label: u32) -> &[Site] {
        self.sites.of(label)
    }

    /// Those from a block on.
    #[inline]
    pub(super) fn sites_from(&self, label: u32, block: u32) -> &[Site] {
        let sites = self.sites(label);
        &sites[sites.partition_point(|site| site.block < block)..]
    }

    /// Whether the genome of that slot has the gene.
    pub(in crate::cluster) fn is_in(&self, label: u32, slot: usize) -> bool {
        let block = (slot / BLOCK) as u32;
        let first = self.sites_from(label, block).first();
        first.is_some_and(|site| site.block == block && site.genomes >> (slot % BLOCK) & 1 == 1)
    }

    #[inline]
    pub(in crate::cluster) fn copies(&self, label: u32) -> u32 {
        self.copies[label as usize]
    }

    #[inline]
    pub(in crate::cluster) fn is_doubled(&self, label: u32) -> bool {
        self.kinds[label as usize].is_doubled
    }

    /// Whether the genomes that have it have over two copies on average, as of a transposase; see
    /// also [`MAX_ABUNDANT`].
    #[inline]
    pub(in crate::cluster) fn is_abundant(&self, label: u32) -> bool {
        self.kinds[label as usize].is_abundant
    }
}
