//! A genome as runs of the consensus.

use std::ops::Range;

use super::consensus::{Consensus, StrandBlocks};
use super::copies::Copies;
use crate::error::Result;
use crate::genome::{Gene, Genome, Selection, Topology};
use crate::intervals::content::shared::from_anchor;
use crate::permutation::Class;
use crate::system::memory::{TryGrow, collected, filled, try_collected, zeroed};

/// With fewer genes than this to a run, a pair is counted faster gene by gene.
const LEAST_GENES_PER_RUN: usize = 6;

/// With fewer different genomes than this, their encodings take about as long as all their pairs.
const LEAST_GENOMES: usize = 4;

/// The ranks of the consensus from `start` up to `end`.
#[derive(Clone, Copy, Default)]
pub(super) struct RankSpan {
    pub(super) start: u32,
    pub(super) end: u32,
}

/// Genes that a genome has once each, and that follow the consensus.
#[derive(Clone, Copy)]
pub(super) struct Run {
    /// An index in [`Encoding::spans`].
    pub(super) span: u32,
    pub(super) is_reversed: bool,
}

pub(super) struct EncodedChromosome {
    pub(super) runs: Range<usize>,
    pub(super) genes: Range<usize>,
    pub(super) is_circle: bool,
}

/// A genome's runs. A gene that it has twice is in none.
pub(super) struct Encoding {
    /// Those of the runs, ascending. They do not overlap.
    pub(super) spans: Vec<RankSpan>,
    /// By span: the number of genes before its run.
    pub(super) offsets: Vec<usize>,
    /// Along the genome. A circle with the anchor starts there.
    pub(super) runs: Vec<Run>,
    pub(super) chromosomes: Vec<EncodedChromosome>,
}

pub(super) struct Encodings {
    pub(super) consensus: Consensus,
    /// Only for same-sign intervals.
    pub(super) strands: Option<StrandBlocks>,
    /// A copy has none, nor has a genome whose runs are too short.
    pub(super) by_genome: Vec<Option<Encoding>>,
}

impl Encodings {
    pub(super) fn new(
        selection: &Selection,
        copies: &Copies,
        class: Class,
    ) -> Result<Option<Self>> {
        if copies.originals().count() < LEAST_GENOMES {
            return Ok(None);
        }
        let (genomes, names) = (&selection.genomes, selection.gene_names.len());
        let consensus = Consensus::new(copies.originals().map(|index| &genomes[index]), names)?;
        let strands =
            (class == Class::SameSign).then(|| StrandBlocks::new(&consensus)).transpose()?;
        let mut encoder = Encoder {
            consensus: &consensus,
            anchor: selection.rules.anchor,
            copies: zeroed(names)?,
        };
        let by_genome = try_collected(genomes.iter().enumerate().map(|(index, genome)| {
            if copies.first[index] == index { encoder.encode(genome) } else { Ok(None) }
        }))?;
        Ok(Some(Self { consensus, strands, by_genome }))
    }
}

/// A run as it is found.
struct FoundRun {
    span: RankSpan,
    offset: usize,
    index: usize,
    is_reversed: bool,
}

struct Encoder<'a> {
    consensus: &'a Consensus,
    anchor: Option<usize>,
    /// By gene id: its copies in the genome at hand, up to 2.
    copies: Vec<u8>,
}

impl Encoder<'_> {
    fn encode(&mut self, genome: &Genome) -> Result<Option<Encoding>> {
        let (ids, copies) = (|| genome.genes.iter().map(|gene| gene.id()), &mut self.copies[..]);
        ids().for_each(|id| copies[id] = 1 + u8::from(copies[id] > 0));
        let encoding = self.find_runs(genome);
        let copies = &mut self.copies[..];
        ids().for_each(|id| copies[id] = 0);
        encoding
    }

    fn find_runs(&self, genome: &Genome) -> Result<Option<Encoding>> {
        let (copies, anchor) = (&self.copies[..], self.anchor);
        // Circles open at the anchor, so it is a run of its own.
        let may_join = |gene: Gene| copies[gene.id()] == 1 && Some(gene.id()) != anchor;
        let (mut found, mut chromosomes, mut offset) = (Vec::new(), Vec::new(), 0);
        for chromosome in &genome.chromosomes {
            let first_run = found.len();
            for mut rest in from_anchor(genome, chromosome, anchor) {
                while let Some(&gene) = rest.first() {
                    let first = self.consensus.signed_rank(gene);
                    let follows = |&(rank, &gene): &(i32, &Gene)| {
                        self.consensus.signed_rank(gene) == rank && may_join(gene)
                    };
                    let len = (first..).zip(rest).take_while(follows).count().max(1);
                    if copies[gene.id()] == 1 {
                        let start = if first < 0 { -(first + len as i32) } else { first } as u32;
                        let span = RankSpan { start, end: start + len as u32 };
                        found.try_push(FoundRun {
                            span,
                            offset,
                            index: found.len(),
                            is_reversed: first < 0,
                        })?;
                    }
                    if found.len() > genome.genes.len() / LEAST_GENES_PER_RUN {
                        return Ok(None);
                    }
                    (rest, offset) = (&rest[len..], offset + len);
                }
            }
            chromosomes.try_push(EncodedChromosome {
                runs: first_run..found.len(),
                genes: chromosome.genes(),
                is_circle: chromosome.topology == Topology::Circular,
            })?;
        }
        found.sort_unstable_by_key(|run| run.span.start);
        let mut runs = filled(Run { span: 0, is_reversed: false }, found.len())?;
        for (span, run) in (0..).zip(&found) {
            runs[run.index] = Run { span, is_reversed: run.is_reversed };
        }
        let spans = collected(found.iter().map(|run| run.span))?;
        debug_assert!(spans.array_windows().all(|[one, next]| one.end <= next.start));
        let offsets = collected(found.iter().map(|run| run.offset))?;
        Ok(Some(Encoding { spans, offsets, runs, chromosomes }))
    }
}
