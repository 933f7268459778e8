//! All that is known once the clusters are ranked.

use std::sync::OnceLock;

use super::rank::Ranking;
use crate::cluster::buckets::Buckets;
use crate::cluster::prepare::kept::{Kept, NONE};
use crate::cluster::prepare::request::Request;
use crate::error::Result;
use crate::intervals::Dropped;
use crate::system::text::TextRef;

pub(super) struct Findings {
    pub(super) request: Request,
    pub(super) quorum: usize,
    pub(super) kept: Kept,
    /// The ids of the genes that some chosen genome has, and that are not kept.
    pub(super) dropped: Vec<u32>,
    pub(super) ranking: Ranking,
    /// By label: the genome of each copy, ascending. It is made when first needed.
    pub(super) owners: OnceLock<Buckets<u32>>,
}

impl Findings {
    pub(super) fn name(&self, id: usize) -> TextRef<'_> {
        self.request.selection.gene_names.get(id)
    }

    pub(super) fn dropped_gene(&self, id: u32) -> Dropped<'_> {
        let tally = self.request.tallies[id as usize];
        Dropped {
            name: self.name(id as usize).as_str(),
            missing_from: self.request.genomes().len() - tally.genomes as usize,
            doubled_in: tally.doubled_in as usize,
        }
    }

    pub(super) fn owners(&self) -> Result<&Buckets<u32>> {
        if let Some(owners) = self.owners.get() {
            return Ok(owners);
        }
        let copies = self.request.genomes().iter().zip(0..).flat_map(|(genome, index)| {
            genome.genes().iter().map(move |gene| (self.kept.label(gene.id()), index))
        });
        let owners = Buckets::new(self.kept.len(), copies.filter(|&(label, _)| label != NONE))?;
        Ok(self.owners.get_or_init(|| owners))
    }
}
