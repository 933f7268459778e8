//! The chosen genomes and what was asked of them, ready to be searched at any quorum.

use super::kept::{Kept, Tally, tally};
use super::lines::Barriers;
use super::numbering::Numbering;
use super::roll::Roll;
use crate::cluster::lineage::{Lineages, relatives_together};
use crate::cluster::options::{ClusterOptions, Quorum};
use crate::cluster::progress::Progress;
use crate::error::{Result, refuse};
use crate::genome::{Genome, GenomeSet, Options, Selection};
use crate::system::memory::collected;

pub(in crate::cluster) struct Request {
    pub(in crate::cluster) selection: Selection,
    pub(in crate::cluster) options: ClusterOptions,
    /// In voters.
    pub(in crate::cluster) quorum: usize,
    pub(in crate::cluster) threads: usize,
    pub(in crate::cluster) barriers: Barriers,
    /// With [`Quorum::Any`], and only then.
    pub(in crate::cluster) lineages: Option<Lineages>,
    pub(in crate::cluster) roll: Roll,
    /// By gene id.
    pub(in crate::cluster) tallies: Vec<Tally>,
    pub(in crate::cluster) numbering: Numbering,
}

impl Request {
    pub(in crate::cluster) fn new(
        set: &GenomeSet,
        choice: &Options<'_>,
        options: ClusterOptions,
        progress: &mut Progress<'_>,
    ) -> Result<Self> {
        if choice.reference.is_some() || choice.anchor.is_some() {
            refuse!(BadArgument, "clusters take no reference and no anchor: no circle is opened");
        }
        let max_gap = options.max_gap.under(options.quorum, choice.unshared)?;
        let selection = Selection::new(set, choice)?;
        let genomes = &selection.genomes[..];
        if let [only] = genomes {
            refuse!(
                BadArgument,
                "there is only one genome, {}, and a cluster needs at least 2; if its records are \
                 genomes, read one genome per record (--genome-per record)",
                only.name()
            );
        }
        let (quorum, numbering) = (options.quorum.of(genomes.len())?, Numbering::new(genomes)?);
        let lineages = (options.quorum == Quorum::Any).then(|| Lineages::new(&selection, progress));
        let lineages = lineages.transpose()?;
        let roll = match &lineages {
            Some(lineages) => Roll::of_lineages(lineages)?,
            None if is_low(quorum, genomes.len()) => {
                Roll::of_genomes(relatives_together(&selection, progress)?)?
            }
            None => Roll::of_genomes(collected(0..genomes.len() as u32)?)?,
        };
        Ok(Self {
            tallies: tally(&selection, &roll)?,
            barriers: Barriers { max_gap, between_strands: options.same_strand },
            threads: choice.threads,
            selection,
            options,
            quorum,
            lineages,
            roll,
            numbering,
        })
    }

    pub(in crate::cluster) fn genomes(&self) -> &[Genome] {
        &self.selection.genomes
    }

    #[inline]
    pub(in crate::cluster) fn genome_in(&self, slot: usize) -> &Genome {
        &self.genomes()[self.roll.genome(slot)]
    }

    pub(in crate::cluster) fn keep(&self, quorum: usize) -> Result<Kept> {
        Kept::new((&self.selection, &self.roll), &self.tallies, quorum, self.options.max_copies)
    }

    pub(in crate::cluster) fn has_low_quorum(&self) -> bool {
        is_low(self.quorum, self.genomes().len())
    }
}

/// Whether what only some relatives share can reach the quorum. The search then takes most of the
/// time.
pub(in crate::cluster) fn is_low(quorum: usize, genomes: usize) -> bool {
    2 * quorum <= genomes
}
