//! Runs the stages, and keeps all that they find.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::{Mutex, OnceLock};

use super::find::{GeneSet, Method, Task, find};
use super::graph::Graph;
use super::lineage::Lineages;
use super::locate::chains::{ChainFinder, FoundChain};
use super::locate::{Located, locate};
use super::options::{ClusterOptions, Quorum};
use super::prepare::kept::{Kept, NONE};
use super::prepare::request::Request;
use super::progress::Progress;
use super::rank::{Ranking, rank};
use crate::error::{Result, refuse};
use crate::genome::{Gene, GenomeSet, Options, Strand, Unshared};
use crate::intervals::Dropped;
use crate::system::bits::detect_instruction;
use crate::system::memory::try_collected;
use crate::system::text::TextRef;
use crate::system::threads::lock;

/// The share of the time that has passed, in the benchmarks, when the genomes are linked.
const LINKED_WITH_LINEAGES: f64 = 0.15;
const LINKED_OTHERWISE: f64 = 0.02;

/// Likewise of the rest, when the graph, the search and the ranking are done.
const ENDS_WITH_LINEAGES: [f64; 3] = [0.2, 0.76, 0.81];
const ENDS_AT_LOW_QUORUM: [f64; 3] = [0.03, 0.88, 0.96];
const ENDS_AT_HIGH_QUORUM: [f64; 3] = [0.4, 0.75, 0.85];

pub(super) struct Findings {
    pub(super) request: Request,
    pub(super) kept: Kept,
    /// The ids of the genes that some chosen genome has, and that are not kept.
    pub(super) dropped: Vec<u32>,
    pub(super) graph: Graph,
    pub(super) method: Method,
    /// The list.
    pub(super) clusters: Vec<Located>,
    pub(super) ranking: Ranking,
    /// These two are made when first needed.
    lineages_at_fixed_quorum: OnceLock<Lineages>,
    chain_finder: Mutex<Option<ChainFinder>>,
}

impl Findings {
    pub(super) fn new(
        set: &GenomeSet,
        choice: &Options<'_>,
        options: ClusterOptions,
        progress: &mut Progress<'_>,
    ) -> Result<Self> {
        detect_instruction();
        let linked =
            if options.quorum == Quorum::Any { LINKED_WITH_LINEAGES } else { LINKED_OTHERWISE };
        let request =
            progress.part(0.0..linked, |progress| Request::new(set, choice, options, progress))?;
        let kept = request.keep(request.quorum)?;
        let is_dropped = |&id: &usize| request.tallies[id].genomes > 0 && kept.label(id) == NONE;
        let dropped =
            try_collected((0..request.tallies.len()).filter(is_dropped).map(|id| Ok(id as u32)))?;
        if choice.unshared == Unshared::Error {
            forbid(&request, &dropped)?;
        }

        let ends = match request.lineages {
            Some(_) => ENDS_WITH_LINEAGES,
            None if request.has_low_quorum() => ENDS_AT_LOW_QUORUM,
            None => ENDS_AT_HIGH_QUORUM,
        };
        let [built, found, ranked] = ends.map(|end| linked + (1.0 - linked) * end);
        let graph =
            progress.part(linked..built, |progress| Graph::new(&request, &kept, progress))?;
        let task = Task { request: &request, quorum: request.quorum, kept: &kept, graph: &graph };
        let (sets, method) = progress.part(built..found, |progress| find(task, progress))?;
        let (listed, ranking) =
            progress.part(found..ranked, |progress| rank(sets, task, progress))?;
        let clusters = progress.part(ranked..1.0, |progress| locate(listed, task, progress))?;
        let (lineages_at_fixed_quorum, chain_finder) = Default::default();
        Ok(Self {
            request,
            kept,
            dropped,
            graph,
            method,
            clusters,
            ranking,
            lineages_at_fixed_quorum,
            chain_finder,
        })
    }

    pub(super) fn task(&self) -> Task<'_> {
        let Self { request, kept, graph, .. } = self;
        Task { request, quorum: request.quorum, kept, graph }
    }

    pub(super) fn name(&self, id: usize) -> TextRef<'_> {
        self.request.selection.gene_names.get(id)
    }

    /// On the forward strand.
    pub(super) fn gene(&self, rank: u32) -> Gene {
        self.kept.gene(rank, Strand::Forward)
    }

    pub(super) fn dropped_gene(&self, id: u32) -> Dropped<'_> {
        let tally = self.request.tallies[id as usize];
        Dropped {
            name: self.name(id as usize).as_str(),
            missing_from: self.request.genomes().len() - tally.genomes as usize,
            doubled_in: tally.doubled_in as usize,
        }
    }

    pub(super) fn lineages(&self) -> Result<&Lineages> {
        if let Some(lineages) =
            self.request.lineages.as_ref().or(self.lineages_at_fixed_quorum.get())
        {
            return Ok(lineages);
        }
        let mut unheard = |_, _| ControlFlow::Continue(());
        let lineages = Lineages::new(&self.request.selection, &mut Progress::new(&mut unheard))?;
        Ok(self.lineages_at_fixed_quorum.get_or_init(|| lineages))
    }

    /// Chains are not stored: among close relatives, nearly every genome is near every cluster.
    pub(super) fn chains(
        &self,
        set: &GeneSet,
        holders: impl Iterator<Item = usize>,
    ) -> Result<Vec<FoundChain>> {
        let (task, spare) = (self.task(), lock(&self.chain_finder).take());
        let mut finder = spare.map_or_else(|| ChainFinder::new(task), Ok)?;
        let chains = finder.list(task, set, holders)?;
        *lock(&self.chain_finder) = Some(finder);
        Ok(chains)
    }
}

/// Refuses the first of `dropped`, if there is one.
fn forbid(request: &Request, dropped: &[u32]) -> Result<()> {
    let Some(&id) = dropped.first() else { return Ok(()) };
    let (name, tally) =
        (request.selection.gene_names.get(id as usize), request.tallies[id as usize]);
    let voters = if request.lineages.is_some() { "lineages" } else { "genomes" };
    let fault = fmt::from_fn(|out| match tally.votes as usize {
        votes if votes < request.quorum => {
            write!(out, "is in {votes} of the {voters}, and the quorum is {}", request.quorum)
        }
        _ => write!(out, "has {} copies in some genome", tally.most_copies),
    });
    refuse!(
        UnsharedGenes,
        "gene {name} {fault} (dropped genes in all: {}); to compare the rest, pass over unshared genes \
         or break at them (--unshared ignore or break)",
        dropped.len()
    )
}
