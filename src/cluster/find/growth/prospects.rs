//! A set's *prospects*: those of its openings that may be to a step. Most others are to a gene that
//! follows it by chance, in one voter.

use super::openings::Opening;
use crate::cluster::find::Task;
use crate::cluster::graph::{Contexts, Filter, Neighbours, SMALL_SET};
use crate::cluster::prepare::kept::NONE;
use crate::cluster::prepare::request::is_low;
use crate::error::Result;
use crate::system::memory::{TryGrow, with_capacity};

pub(super) struct Prospects<'a> {
    contexts: &'a Contexts,
    /// At a high quorum, the genes' usual neighbours rule out more than filters would.
    has_low_quorum: bool,
    /// Scratch: those of the set's genes.
    filters: Vec<Filter<'a>>,
    /// For each: the index of its opening, and the neighbours that its gene has in the set.
    pub(super) chosen: Vec<(u32, Neighbours)>,
}

impl<'a> Prospects<'a> {
    pub(super) fn new(Task { request, graph, quorum, .. }: Task<'a>) -> Result<Self> {
        Ok(Self {
            contexts: &graph.contexts,
            has_low_quorum: is_low(quorum, request.roll.len()),
            filters: with_capacity(SMALL_SET)?,
            chosen: Vec::new(),
        })
    }

    /// For a set with these genes, which are those that it `has`.
    #[inline(never)]
    pub(super) fn choose(
        &mut self,
        openings: &[Opening],
        (set, has): (&[u32], impl Fn(u32) -> bool),
    ) -> Result<()> {
        let Self { contexts, filters, chosen, .. } = self;
        let genes = (0..).zip(openings).map(|(index, opening)| (index, opening.gene));
        chosen.clear();
        if !self.has_low_quorum || set.len() > SMALL_SET {
            return chosen.try_push_some(openings.len(), |chosen| {
                for (index, gene) in genes {
                    let may_border = gene != NONE && contexts.may_border(gene, &has);
                    chosen.push_if(may_border, (index, Neighbours::UNKNOWN));
                }
            });
        }
        filters.clear();
        filters.extend(set.iter().map(|&gene| contexts.filter(gene)));
        let filters = &filters[..];
        chosen.try_push_some(openings.len(), |chosen| {
            for (index, gene) in genes {
                let (neighbours, may_join) = Filter::prospect(filters, gene);
                chosen.push_if(may_join & (gene != NONE), (index, neighbours));
            }
        })
    }
}
