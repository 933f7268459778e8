//! One entry of a matrix: from the pair's pieces if both genomes are encoded, or else from genes.

use super::copies::Copies;
use super::encoding::{Encoding, Encodings};
use super::pair::OrderPair;
use super::pieces::Pieces;
use crate::error::Result;
use crate::genome::{Genome, Selection, Strand, Unshared};
use crate::intervals::circles::has_arcs;
use crate::intervals::content::shared::SharedGenes;
use crate::intervals::content::{census, losses};
use crate::intervals::orders::group::Layout;
use crate::intervals::orders::order::Circles;
use crate::permutation::Class;
use crate::system::memory::zeroed;

/// What the entries of a matrix are. N(A, B) is the number of intervals of genomes A and B.
#[repr(C)]
#[non_exhaustive]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    /// N(A, B).
    Count = 0,
    /// N(A, A) + N(B, B) - 2 N(A, B), all on the genes that A and B share. Only for common,
    /// conserved and same-sign intervals.
    Distance = 1,
}

/// All that the entries of one matrix share.
pub(super) struct Plan<'a> {
    selection: &'a Selection,
    class: Class,
    measure: Measure,
    encodings: Option<Encodings>,
    /// Every genome has each gene once, so what a pair shares depends on its reference alone.
    has_one_content: bool,
}

impl<'a> Plan<'a> {
    pub(super) fn new(
        selection: &'a Selection,
        copies: &Copies,
        class: Class,
        measure: Measure,
    ) -> Result<Self> {
        let dropped = census::dropped(selection)?;
        if selection.rules.unshared == Unshared::Error {
            losses::forbid(selection, &dropped)?;
        }
        let encodings = Encodings::new(selection, copies, class)?;
        Ok(Self { selection, class, measure, encodings, has_one_content: dropped.is_empty() })
    }

    /// Whether it never matters which genome of a pair is the reference.
    pub(super) fn is_symmetric(&self) -> bool {
        has_arcs(self.class, self.selection.rules)
            || self.selection.genomes.iter().all(|genome| genome.circles() == 0)
    }

    /// About how many runs or genes an entry reads.
    pub(super) fn cost(&self, pair: [usize; 2]) -> usize {
        match self.encodings(pair) {
            Some((_, [one, other])) => one.runs.len() + other.runs.len(),
            None => pair.iter().map(|&index| self.selection.genomes[index].genes.len()).sum(),
        }
    }

    fn encodings(&self, [one, other]: [usize; 2]) -> Option<(&Encodings, [&Encoding; 2])> {
        let all = self.encodings.as_ref()?;
        Some((all, [all.by_genome[one].as_ref()?, all.by_genome[other].as_ref()?]))
    }
}

/// One thread's scratch memory for working out entries.
pub(super) struct EntryCounter<'a> {
    plan: &'a Plan<'a>,
    pair: OrderPair,
    pieces: Pieces,
    /// By position of a piece: whether the reference has it on its reverse strand.
    is_reversed: Vec<bool>,
    shared: SharedGenes,
    /// The reference of the pair that `shared` is for.
    numbered: Option<usize>,
    /// By gene id: its tally, if the reference has it. 0 between pairs.
    tallies: Vec<u8>,
}

/// A gene's tally is its copies in the reference, plus this for each in the other genome.
const IN_OTHER: u8 = 16;

impl<'a> EntryCounter<'a> {
    pub(super) fn new(plan: &'a Plan<'a>) -> Result<Self> {
        let names = plan.selection.gene_names.len();
        let (pair, pieces, is_reversed) = Default::default();
        Ok(Self {
            plan,
            pair,
            pieces,
            is_reversed,
            shared: SharedGenes::new(names)?,
            numbered: None,
            tallies: zeroed(names)?,
        })
    }

    /// For the genomes of these indices, reference first. `None` if they share fewer than two
    /// genes, or not the anchor.
    pub(super) fn get(&mut self, pair: [usize; 2]) -> Result<Option<u64>> {
        let Plan { class, measure, .. } = *self.plan;
        let hidden = match self.plan.encodings(pair) {
            Some((all, encodings)) => self.write_pieces(all, encodings)?,
            None => self.write_genes(pair)?.then_some(0),
        };
        let Some(hidden) = hidden else { return Ok(None) };
        // The orders for same-sign intervals already end a fragment at each change of strand.
        let class = if class == Class::SameSign { Class::Common } else { class };
        Ok(Some(match measure {
            Measure::Count => hidden + self.pair.count(class)?,
            Measure::Distance => self.pair.intervals_alone() - 2 * self.pair.count(class)?,
        }))
    }

    /// If there is an entry: the number of intervals that both genomes have, but the orders lack.
    fn write_pieces(&mut self, all: &Encodings, encodings: [&Encoding; 2]) -> Result<Option<u64>> {
        let (Plan { selection, class, .. }, Encodings { consensus, strands, .. }) =
            (self.plan, all);
        let (rules, breaks) = (selection.rules, selection.rules.unshared == Unshared::Break);
        let hidden = self.pieces.find(encodings, strands.as_ref())?;
        self.pieces.write(encodings, &mut self.pair)?;
        let anchor = rules.anchor.and_then(|id| self.pieces.position(consensus.rank(id)));
        if matches!(self.pair.sizes[..], [] | [1]) || anchor.is_some() != rules.anchor.is_some() {
            return Ok(None);
        }
        let circles =
            if has_arcs(*class, rules) { Circles::Closed } else { Circles::Opened { anchor } };
        for (genome, order) in self.pair.orders.iter_mut().enumerate() {
            if breaks {
                self.pieces.add_barriers(encodings[genome], genome, order)?;
            }
            order.arrange(circles, breaks)?;
        }
        if *class == Class::SameSign {
            self.pieces.find_strands(consensus, &mut self.is_reversed)?;
            self.pair.split_strands(|position| self.is_reversed[position])?;
        }
        Ok(Some(hidden))
    }

    /// Says whether there is an entry.
    fn write_genes(&mut self, pair: [usize; 2]) -> Result<bool> {
        let Plan { selection, class, has_one_content, .. } = *self.plan;
        let (genomes, rules) = (pair.map(|index| &selection.genomes[index]), selection.rules);
        if self.numbered.replace(pair[0]) != Some(pair[0]) || !has_one_content {
            self.find_shared(genomes, rules.anchor)?;
        }
        let shared = &self.shared;
        if shared.genes().len() < 2 || rules.anchor.is_some_and(|id| shared.position(id).is_none())
        {
            return Ok(false);
        }
        let layout = Layout::new(shared, rules, has_arcs(class, rules));
        self.pair.sizes.clear();
        for (genome, order) in genomes.into_iter().zip(&mut self.pair.orders) {
            layout.write(genome, order)?;
        }
        if class == Class::SameSign {
            self.pair
                .split_strands(|position| shared.genes()[position].strand() == Strand::Reverse)?;
        }
        Ok(true)
    }

    fn find_shared(
        &mut self,
        [reference, other]: [&Genome; 2],
        anchor: Option<usize>,
    ) -> Result<()> {
        let tallies = &mut self.tallies[..];
        for id in reference.genes.iter().map(|gene| gene.id()) {
            tallies[id] = 1 + u8::from(tallies[id] > 0);
        }
        for id in other.genes.iter().map(|gene| gene.id()) {
            tallies[id] = tallies[id].saturating_add(IN_OTHER * (tallies[id] & 1));
        }
        self.shared.number(reference, anchor, |id| std::mem::take(&mut tallies[id]) == 1 + IN_OTHER)
    }
}
