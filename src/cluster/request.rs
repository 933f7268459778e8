//! The chosen genomes and what was asked of them, ready to be searched at any quorum.

use super::kept::{Kept, Tally, tally};
use super::lines::Barriers;
use super::options::ClusterOptions;
use super::places::{Numbering, Terrain};
use super::progress::Progress;
use super::search::{GeneSet, search};
use crate::error::{Result, refuse};
use crate::genome::{Genome, GenomeSet, Options, Selection, Unshared};

pub(super) struct Request {
    pub(super) selection: Selection,
    pub(super) options: ClusterOptions,
    /// By gene id.
    pub(super) tallies: Vec<Tally>,
    pub(super) numbering: Numbering,
}

impl Request {
    pub(super) fn new(
        set: &GenomeSet,
        choice: &Options<'_>,
        options: ClusterOptions,
    ) -> Result<Self> {
        if choice.reference.is_some() || choice.anchor.is_some() {
            refuse!(BadArgument, "clusters take no reference and no anchor: no circle is opened");
        }
        let selection = Selection::new(set, choice)?;
        if let [only] = &selection.genomes[..] {
            refuse!(
                BadArgument,
                "there is only one genome, {}, and a cluster needs at least 2; if its records are \
                 genomes, say --genome-per record",
                only.name()
            );
        }
        let tallies = tally(&selection)?;
        Ok(Self { numbering: Numbering::new(&selection.genomes)?, selection, options, tallies })
    }

    pub(super) fn genomes(&self) -> &[Genome] {
        &self.selection.genomes
    }

    pub(super) fn keep(&self, quorum: usize) -> Result<Kept> {
        Kept::new(&self.selection, &self.tallies, quorum, self.options.max_copies)
    }

    pub(super) fn terrain<'a>(&'a self, kept: &'a Kept) -> Terrain<'a> {
        let at_dropped = self.selection.rules.unshared == Unshared::Break;
        let barriers = Barriers { kept, at_dropped, between_strands: self.options.same_strand };
        Terrain {
            genomes: self.genomes(),
            numbering: &self.numbering,
            barriers,
            tallies: &self.tallies,
        }
    }

    /// `kept` is for this quorum.
    pub(super) fn search(
        &self,
        kept: &Kept,
        quorum: usize,
        progress: &mut Progress<'_>,
    ) -> Result<Vec<GeneSet>> {
        if kept.len() < 2 {
            return Ok(Vec::new());
        }
        search(self.genomes(), self.terrain(kept).barriers, quorum, &self.options, progress)
    }
}
