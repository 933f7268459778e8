//! The clusters of a group of genomes, ranked.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::OnceLock;

use super::advice::{Advice, advise};
use super::findings::Findings;
use super::options::ClusterOptions;
use super::progress::Progress;
use super::rank::rank;
use super::summary::summarize;
use super::views::Cluster;
use crate::cluster::locate::locate;
use crate::cluster::prepare::kept::NONE;
use crate::cluster::prepare::request::Request;
use crate::error::{Result, refuse};
use crate::genome::{Gene, Genome, GenomeSet, Options, Unshared};
use crate::intervals::{Dropped, why_unrelated};
use crate::system::memory::try_collected;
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
        let request = Request::new(set, choice, *options)?;
        let quorum = options.quorum.of(request.genomes().len())?;
        let kept = request.keep(quorum)?;
        let is_dropped = |&id: &usize| request.tallies[id].genomes > 0 && kept.label(id) == NONE;
        let dropped =
            try_collected((0..request.tallies.len()).filter(is_dropped).map(|id| Ok(id as u32)))?;
        if choice.unshared == Unshared::Error {
            forbid(&request, quorum, &dropped)?;
        }

        let sets = request.search(&kept, quorum, progress)?;
        let advice = sets.is_empty().then(|| advise(&request, quorum, progress)).transpose()?;
        let clusters = locate(sets, request.terrain(&kept), choice.threads, progress)?;
        let ranking = rank(clusters, request.terrain(&kept), options.redundant, progress)?;
        progress.finish()?;

        let findings =
            Findings { request, quorum, kept, dropped, ranking, owners: OnceLock::new() };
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
        self.findings.ranking.clusters.len()
    }

    /// Whether there is none; see [`lower_quorum`](Self::lower_quorum).
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The cluster of that index, from 0.
    pub fn get(&self, index: usize) -> Option<Cluster<'_>> {
        (index < self.len()).then(|| Cluster::new(&self.findings, index))
    }

    /// By size times support, then by size, then by name; and the redundant ones last.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Cluster<'_>> + Clone {
        (0..self.len()).map(|index| Cluster::new(&self.findings, index))
    }

    /// The chosen genomes, with all their genes.
    pub fn genomes(&self) -> &[Genome] {
        self.findings.request.genomes()
    }

    /// The quorum, as a number of genomes.
    pub fn quorum(&self) -> usize {
        self.findings.quorum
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

    /// The genes that too few genomes have, or some genome too often.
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

    /// A few lines for people on what was read, kept and found, and on what to try next.
    pub fn summary(&self) -> &str {
        &self.summary
    }
}

/// Refuses the first of `dropped`, if there is one.
fn forbid(request: &Request, quorum: usize, dropped: &[u32]) -> Result<()> {
    let Some(&id) = dropped.first() else { return Ok(()) };
    let (name, tally) =
        (request.selection.gene_names.get(id as usize), request.tallies[id as usize]);
    let fault = fmt::from_fn(|out| match tally.genomes as usize {
        genomes if genomes < quorum => {
            write!(out, "is in {genomes} of the genomes, and the quorum is {quorum}")
        }
        _ => write!(out, "has {} copies in some genome", tally.most_copies),
    });
    refuse!(
        UnsharedGenes,
        "gene {name} {fault} (dropped genes in all: {}); use --unshared ignore or break to compare the rest",
        dropped.len()
    )
}
