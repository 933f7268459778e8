//! A genome as runs of the consensus.

use std::ops::Range;

use super::consensus::Consensus;
use crate::compare::content::shared::from_anchor;
use crate::error::Result;
use crate::genome::{Gene, Genome, Rules, Topology, Unshared};
use crate::system::memory::{TryGrow, collected, zeroed};

/// With fewer genes than this to a run, a pair is counted faster gene by gene.
const LEAST_GENES_PER_RUN: usize = 6;

/// The places from `start` up to `end`.
#[derive(Clone, Copy, Default)]
pub(super) struct Span {
    pub(super) start: u32,
    pub(super) end: u32,
}

/// What comes next along a genome.
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// Genes that it has once and that follow the consensus; `span` indexes [`Sketch::spans`].
    Run { span: u32, is_reversed: bool },
    /// Genes that it has more than once, if those end intervals.
    Doubled,
}

pub(super) struct Sketch {
    /// Those of the runs, ascending. They do not overlap.
    pub(super) spans: Vec<Span>,
    pub(super) steps: Vec<Step>,
    /// Each chromosome's steps, and whether it is a circle.
    pub(super) chromosomes: Vec<(Range<usize>, bool)>,
}

pub(super) struct Sketcher<'a> {
    consensus: &'a Consensus,
    rules: Rules,
    /// By gene id: its copies in the genome at hand, up to 2.
    copies: Vec<u8>,
}

impl<'a> Sketcher<'a> {
    pub(super) fn new(consensus: &'a Consensus, rules: Rules, names: usize) -> Result<Self> {
        Ok(Self { consensus, rules, copies: zeroed(names)? })
    }

    /// `None` if the runs are too short to be worth it.
    pub(super) fn sketch(&mut self, genome: &Genome) -> Result<Option<Sketch>> {
        let (ids, copies) = (|| genome.genes.iter().map(|gene| gene.id()), &mut self.copies[..]);
        ids().for_each(|id| copies[id] = 1 + u8::from(copies[id] > 0));
        let sketch = self.find_runs(genome);
        let copies = &mut self.copies[..];
        ids().for_each(|id| copies[id] = 0);
        sketch?.map(Sketch::sorted).transpose()
    }

    /// The spans are in the genome's order.
    fn find_runs(&self, genome: &Genome) -> Result<Option<Sketch>> {
        let (consensus, Rules { anchor, unshared }) = (self.consensus, self.rules);
        // Circles open at the anchor, so it is a run of its own.
        let may_join = |gene: Gene| self.copies[gene.id()] == 1 && Some(gene.id()) != anchor;
        let (mut spans, mut steps, mut chromosomes) = (Vec::new(), Vec::new(), Vec::new());
        for chromosome in &genome.chromosomes {
            let first_step = steps.len();
            for mut rest in from_anchor(genome, chromosome, anchor) {
                while let Some(&gene) = rest.first() {
                    let first = consensus.signed_place(gene);
                    let follows = |&(place, &gene): &(i32, &Gene)| {
                        consensus.signed_place(gene) == place && may_join(gene)
                    };
                    let len = (first..).zip(rest).take_while(follows).count().max(1);
                    rest = &rest[len..];
                    if self.copies[gene.id()] == 1 {
                        let start = if first < 0 { -(first + len as i32) } else { first } as u32;
                        steps.try_push(Step::Run {
                            span: spans.len() as u32,
                            is_reversed: first < 0,
                        })?;
                        spans.try_push(Span { start, end: start + len as u32 })?;
                    } else if unshared == Unshared::Break {
                        steps.try_push(Step::Doubled)?;
                    }
                    if steps.len() > genome.genes.len() / LEAST_GENES_PER_RUN {
                        return Ok(None);
                    }
                }
            }
            chromosomes
                .try_push((first_step..steps.len(), chromosome.topology == Topology::Circular))?;
        }
        Ok(Some(Sketch { spans, steps, chromosomes }))
    }
}

impl Sketch {
    fn sorted(mut self) -> Result<Self> {
        let mut order = collected(self.spans.iter().copied().enumerate())?;
        order.sort_unstable_by_key(|(_, span)| span.start);
        let mut ranks = zeroed(order.len())?;
        for (rank, (index, span)) in order.into_iter().enumerate() {
            (ranks[index], self.spans[rank]) = (rank as u32, span);
        }
        for step in &mut self.steps {
            if let Step::Run { span, .. } = step {
                *span = ranks[*span as usize];
            }
        }
        Ok(self)
    }
}
