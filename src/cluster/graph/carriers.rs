//! A gene's *carriers*: the genomes that have it. Most questions about all of them are answered
//! here, with no look at a node.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::genes::{Genes, Site};
use super::survey::{Context, Survey};
use crate::error::Result;
use crate::system::memory::TryGrow;

/// Those of one gene in one block.
#[derive(Clone, Copy, Default)]
pub(in crate::cluster) struct Carriers {
    /// At least one; and those with several copies.
    pub(in crate::cluster) all: u64,
    pub(in crate::cluster) doubled: u64,
    /// For each of the gene's two usual neighbours: those with a copy that it is not beside.
    apart: [u64; 2],
    pub(in crate::cluster) block: u32,
    /// That of their first copies.
    pub(in crate::cluster) node: u32,
}

impl Carriers {
    /// Adds those of the surveyed gene, and gives their indices.
    pub(super) fn add(all: &mut Vec<Self>, survey: &Survey, genes: &Genes) -> Result<Range<usize>> {
        let (start, mut contexts) = (all.len(), &survey.contexts[..]);
        for sites in genes.sites(survey.gene).chunk_by(|one, next| one.block == next.block) {
            let (Site { genomes, node, block }, mut apart) = (sites[0], [0; 2]);
            while let [Context { neighbours: [one, other], block: own, genomes }, ref later @ ..] =
                *contexts
                && own == block
            {
                for (apart, usual) in apart.iter_mut().zip(survey.usual) {
                    *apart |= select_unpredictable((one == usual) | (other == usual), 0, genomes);
                }
                contexts = later;
            }
            let doubled = sites.get(1).map_or(0, |second| second.genomes);
            all.try_push(Self { all: genomes, doubled, apart, block, node })?;
        }
        Ok(start..all.len())
    }

    /// Any other carrier has each copy beside a certain gene. `usual` is the index of that among
    /// the usual neighbours, if it is one.
    #[inline(always)]
    pub(in crate::cluster) fn maybe_apart(&self, usual: Option<usize>) -> u64 {
        usual.map_or(self.all, |index| self.apart[index & 1])
    }

    /// The copies that some of them have, of whom there must be one. `gene` is theirs.
    #[inline(always)]
    pub(in crate::cluster) fn sites(
        &self,
        (genes, gene): (&Genes, u32),
        genomes: u64,
    ) -> impl Iterator<Item = Site> {
        let mut further = match self.doubled & genomes {
            0 => [].iter(),
            _ => genes.sites_from(gene, self.block)[1..].iter(),
        };
        let first = Site { genomes, node: self.node, block: self.block };
        std::iter::successors(Some(first), move |last| {
            let next = further.next()?.within(genomes);
            (next.block == last.block && next.genomes != 0).then_some(next)
        })
    }
}

/// Gives `update` each word of a row of blocks, with a gene's carriers there, who may be none.
#[inline(always)]
pub(in crate::cluster) fn each_block(
    carriers: &[Carriers],
    row: &mut [u64],
    update: impl Fn(&mut u64, &Carriers),
) {
    let (mut next, none) = (0, Carriers::default());
    for own in carriers {
        row[next..own.block as usize].iter_mut().for_each(|word| update(word, &none));
        update(&mut row[own.block as usize], own);
        next = own.block as usize + 1;
    }
    row[next..].iter_mut().for_each(|word| update(word, &none));
}
