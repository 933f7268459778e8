//! The chosen genomes and what was asked of them, ready to be searched at any quorum.

use crate::cluster::find::{GeneSet, search};
use crate::cluster::locate::{Numbering, Terrain};
use crate::cluster::options::ClusterOptions;
use crate::cluster::prepare::kept::{Kept, Tally, tally};
use crate::cluster::prepare::lines::Barriers;
use crate::cluster::progress::Progress;
use crate::error::{Result, refuse};
use crate::genome::{Genome, GenomeSet, Options, Selection, Unshared};

pub(in crate::cluster) struct Request {
    pub(in crate::cluster) selection: Selection,
    pub(in crate::cluster) options: ClusterOptions,
    /// By gene id.
    pub(in crate::cluster) tallies: Vec<Tally>,
    pub(in crate::cluster) numbering: Numbering,
}

impl Request {
    pub(in crate::cluster) fn new(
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

    pub(in crate::cluster) fn genomes(&self) -> &[Genome] {
        &self.selection.genomes
    }

    pub(in crate::cluster) fn keep(&self, quorum: usize) -> Result<Kept> {
        Kept::new(&self.selection, &self.tallies, quorum, self.options.max_copies)
    }

    pub(in crate::cluster) fn terrain<'a>(&'a self, kept: &'a Kept) -> Terrain<'a> {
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
    pub(in crate::cluster) fn search(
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
