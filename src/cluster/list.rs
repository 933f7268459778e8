//! The clusters of a group of genomes, ranked.

use std::fmt;
use std::ops::ControlFlow;

use super::advice::{Advice, advise};
use super::findings::Findings;
use super::lineage::Lineages;
use super::options::ClusterOptions;
use super::prepare::kept::NONE;
use super::progress::Progress;
use super::summary::{summarize, warn_of_gaps};
use super::views::Cluster;
use crate::error::Result;
use crate::genome::{Gene, Genome, GenomeSet, Options};
use crate::intervals::{Dropped, why_unrelated};
use crate::system::memory::TryGrow;
use crate::system::text::{Text, TextRef, text};

/// The gene clusters that a quorum of genomes holds, best first.
///
/// Genes may be missing or doubled, and circles stay closed. A genome *holds* a set of genes if some
/// stretch of it has exactly those, in any order. A set that a quorum holds is *nested* if it has
/// two genes, or if a stretch of a nested set becomes it by taking in the next gene. A *cluster* is a
/// nested set that no such step makes into a larger one.
///
/// ```
/// use std::ops::ControlFlow::Continue;
/// use lrsearch::{ClusterList, ClusterOptions, Format, GenomeSet, Options, Quorum, Standing};
///
/// let mut set = GenomeSet::new();
/// set.read_bytes(b">x\n a b c $ d\n>y\n -c -b rare -a $ d\n>z\n a d c", "example", Format::Detect)?;
/// let mut options = ClusterOptions::default();
/// options.quorum = Quorum::Genomes(2);
/// let list = ClusterList::new(&set, &Options::default(), &options, |_, _| Continue(()))?;
///
/// let best = list.get(0).unwrap();
/// assert_eq!(best.genes().map(|gene| list.gene_name(gene)).collect::<Vec<_>>(), ["a", "b", "c"]);
/// assert_eq!(best.holders().collect::<Vec<_>>(), [0, 1]);
/// assert_eq!(best.standing(2)?, Standing::Missing);
/// # Ok::<(), lrsearch::Error>(())
/// ```
pub struct ClusterList {
    findings: Findings,
    lower_quorum: Option<usize>,
    pub(crate) summary: Text,
}

/// For diagnosis, it says which search found the clusters. The text may change.
impl fmt::Debug for ClusterList {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("ClusterList");
        fields
            .field("len", &self.len())
            .field("method", &self.findings.method)
            .finish_non_exhaustive()
    }
}

impl ClusterList {
    /// Finds the clusters of the genomes that `choice` selects, which takes no reference or anchor.
    ///
    /// `progress` is called now and then on the caller's thread, with the work done and its total. If
    /// it breaks, the error's status is [`Stopped`](crate::error::Status::Stopped).
    pub fn new(
        set: &GenomeSet,
        choice: &Options<'_>,
        options: &ClusterOptions,
        mut progress: impl FnMut(u64, u64) -> ControlFlow<()>,
    ) -> Result<Self> {
        let progress = &mut Progress::new(&mut progress);
        let mut findings = Findings::new(set, choice, *options, progress)?;
        let advice = advise(&findings, progress)?;
        progress.finish()?;

        if let Some(warning) = warn_of_gaps(&findings)? {
            findings.request.selection.warnings.try_push(warning)?;
        }
        let mut summary = text!("{}", fmt::from_fn(|out| summarize(&findings, advice, out)))?;
        if let Some(Advice::NoneDownTo(_)) = advice
            && let Some(cause) = why_unrelated(&findings.request.selection)?
        {
            summary = text!("{summary}\n{cause}")?;
        }
        let lower_quorum =
            if let Some(Advice::Lower(quorum)) = advice { Some(quorum) } else { None };
        Ok(Self { findings, lower_quorum, summary })
    }

    /// The number of clusters that are listed.
    pub fn len(&self) -> usize {
        self.findings.clusters.len()
    }

    /// Whether there is none; see [`lower_quorum`](Self::lower_quorum).
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The cluster of that index, from 0.
    pub fn get(&self, index: usize) -> Option<Cluster<'_>> {
        (index < self.len()).then(|| Cluster::new(&self.findings, index))
    }

    /// By size times support, or by score and then by size times lineages; then by size, then by name.
    /// The redundant ones come last.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Cluster<'_>> + Clone {
        (0..self.len()).map(|index| Cluster::new(&self.findings, index))
    }

    /// The chosen genomes, with all their genes.
    pub fn genomes(&self) -> &[Genome] {
        self.findings.request.genomes()
    }

    /// The quorum, as a number of genomes; or 2, the number of lineages, with [`Quorum::Any`](super::Quorum::Any).
    pub fn quorum(&self) -> usize {
        self.findings.request.quorum
    }

    /// Whether the quorum is [`Quorum::Any`](super::Quorum::Any), so that clusters have scores.
    pub fn has_scores(&self) -> bool {
        self.findings.request.lineages.is_some()
    }

    /// The lineages of the genomes. With a fixed quorum they play no part in the clusters, and the first
    /// call works them out, which fails past [`MAX_LINEAGE_GENOMES`](super::MAX_LINEAGE_GENOMES).
    pub fn lineages(&self) -> Result<&Lineages> {
        self.findings.lineages()
    }

    /// How many dropped genes in a row a stretch may pass over, if that is bounded.
    pub fn max_gap(&self) -> Option<u32> {
        self.findings.request.barriers.max_gap
    }

    /// If there is no cluster: a lower quorum at which the same options give some, if one was found.
    pub fn lower_quorum(&self) -> Option<usize> {
        self.lower_quorum
    }

    /// The name of a gene of these genomes.
    pub fn gene_name(&self, gene: Gene) -> &str {
        self.gene_text(gene).as_str()
    }

    pub(crate) fn gene_text(&self, gene: Gene) -> TextRef<'_> {
        self.findings.name(gene.id())
    }

    /// One more than the greatest id of a gene.
    pub(crate) fn gene_ids(&self) -> usize {
        self.findings.request.tallies.len()
    }

    /// Whether a gene of these genomes is kept, and so may be in a cluster.
    pub fn is_kept(&self, gene: Gene) -> bool {
        self.findings.kept.label(gene.id()) != NONE
    }

    /// The genes that too few genomes or lineages have, or some genome too often.
    pub fn dropped(&self) -> impl ExactSizeIterator<Item = Dropped<'_>> + Clone {
        self.findings.dropped.iter().map(|&id| self.findings.dropped_gene(id))
    }

    pub(crate) fn dropped_at(&self, index: usize) -> Option<(TextRef<'_>, Dropped<'_>)> {
        let &id = self.findings.dropped.get(index)?;
        Some((self.findings.name(id as usize), self.findings.dropped_gene(id)))
    }

    /// The warnings of the genome set, then those of choosing genomes.
    pub fn warnings(&self) -> impl ExactSizeIterator<Item = &str> {
        self.warning_texts().iter().map(|warning| &**warning)
    }

    pub(crate) fn warning_texts(&self) -> &[Text] {
        &self.findings.request.selection.warnings
    }

    /// How the paths in the warnings and the summary may start.
    pub(crate) fn given_folders(&self) -> impl Iterator<Item = &str> {
        self.findings.request.selection.given_folders.iter()
    }

    /// A few lines for people on what was read, kept and found, and on what to try next.
    pub fn summary(&self) -> &str {
        &self.summary
    }
}
