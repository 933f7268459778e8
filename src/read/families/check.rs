//! Tests links against evidence that did not make them.
//!
//! Ids can match and yet mean other genes: a tool has renumbered them, or two genomes have the same
//! ones. Whatever the tool, wrong links show in what the families then hold.

use std::fmt::{self, Display};

use super::table::Families;
use crate::error::Result;
use crate::genome::linking::Makes;
use crate::genome::reading::Matching;
use crate::genome::{Genome, GenomeSet};
use crate::read::source::excerpt;
use crate::system::memory::{TryGrow, zeroed};
use crate::system::text::{Text, counted, text};

/// New genomes are compared with each other, and with so many that the set had before. With all of
/// those, adding files one at a time would take quadratic time.
const EARLIER_GENOMES: usize = 8;

/// For the same reason, no more than so many genomes before one are asked for their column.
const EARLIER_COLUMNS: usize = 1024;

/// Of a genome's RNAs, more than one in so many in the families of proteins is no accident.
const RNAS_PER_MISPLACED: usize = 4;

/// How often, at the least, right links give a gene a relative that is nearer to it in length than
/// its neighbour's relative is. Chance gives a half. By coding bases, five bacterial drafts of
/// hundreds of contigs, with many broken genes, give 0.85.
const LEAST_NEARER_BY_CODING: f64 = 0.7;

/// The same by whole genes, introns included. A lancelet and a scallop give 0.57, and grasses 0.74.
const LEAST_NEARER_BY_EXTENT: f64 = 0.54;

/// With fewer genes than this, a share says nothing.
const LEAST_MEASURED_GENES: usize = 20;

/// Families that join fewer than one linked gene in so many to another genome are no families.
const GENES_PER_JOINED: usize = 100;

/// Warns of what is doubtful in the genomes from `first` on, which have just been linked to `table`.
pub(in crate::read) fn check_links(
    set: &mut GenomeSet,
    first: usize,
    table: Option<&Families>,
) -> Result<()> {
    let Some(table) = table else { return Ok(()) };
    set.note_path(&table.name)?;
    for warning in &table.warnings {
        if !set.warnings.contains(warning) {
            set.warnings.try_push(Text::new(warning)?)?;
        }
    }
    let (genomes, name, advice) = (set.genomes(), &table.name, table.advice());
    let mut holders = Holders::new(set)?;
    let (mut misplaced, mut unlike, mut sharing) = (Doubt::new(), Doubt::new(), Doubt::new());
    let (mut linked, mut joined, mut has_others) = (0, 0, false);
    for (index, genome) in genomes.iter().enumerate().skip(first.saturating_sub(EARLIER_GENOMES)) {
        if genome.reading.matching != Matching::Families {
            continue;
        }
        let evidence = holders.weigh(genome)?;
        if std::mem::replace(&mut has_others, true) && index >= first {
            linked += genome.genes.len() - genome.reading.unmatched;
            joined += evidence.joined;
            misplaced.add(genome, evidence.misplaced_rna());
            unlike.add(genome, evidence.has_unlike_lengths().then_some(()));
            sharing
                .add(genome, rival(genome, &genomes[index.saturating_sub(EARLIER_COLUMNS)..index]));
        }
    }
    let warnings = [
        sharing.first.map(|(genome, other)| {
            let (one, other, more) = (&other.name, &genome.name, sharing.more());
            text!(
                "{name}: {one} and {other}{more} have the same ids, and were linked through one \
                 column; {advice}"
            )
        }),
        misplaced.first.map(|(genome, id)| {
            let (id, genome, more) = (excerpt(id), &genome.name, misplaced.more());
            text!(
                "{name}: linking {genome}{more} puts RNAs such as {id} in the families of proteins, \
                 so the table's ids seem to mean other genes; {advice}"
            )
        }),
        unlike.first.map(|(genome, ())| {
            text!(
                "{name}: the genes of {}{} are hardly nearer in length to those of their families \
                 than to any other, so the table's ids seem to mean other genes; {advice}",
                genome.name,
                unlike.more()
            )
        }),
        (GENES_PER_JOINED * joined < linked).then(|| {
            text!(
                "{name}: its families join {} to another genome; if it gives each gene a family of \
                 its own, it is no family table, or it needs another format (--family-format)",
                counted(joined, "gene")
            )
        }),
    ];
    warnings.into_iter().flatten().try_for_each(|warning| set.warnings.try_push(warning?))
}

/// The genomes of which one thing is doubtful.
struct Doubt<'a, T> {
    /// The first, with an example.
    first: Option<(&'a Genome, T)>,
    genomes: usize,
}

impl<'a, T> Doubt<'a, T> {
    fn new() -> Self {
        Self { first: None, genomes: 0 }
    }

    fn add(&mut self, genome: &'a Genome, example: Option<T>) {
        if let Some(example) = example {
            self.first.get_or_insert((genome, example));
            self.genomes += 1;
        }
    }

    fn more(&self) -> impl Display {
        fmt::from_fn(|out| match self.genomes - 1 {
            0 => Ok(()),
            more => write!(out, " (and {more} more)"),
        })
    }
}

/// An earlier genome that took the same column by the same ids. The chromosomes of one genome take
/// one column too, but by different ids.
fn rival<'a>(genome: &Genome, earlier: &'a [Genome]) -> Option<&'a Genome> {
    /// So many of its genes, evenly spread, are sought in the other.
    const PROBES: usize = 16;
    let column = genome.linking.column?;
    let other = earlier.iter().rfind(|other| other.linking.column == Some(column))?;
    let is_in_other = |&index: &usize| {
        let (family, id) = (genome.genes[index].id(), genome.locus(index).id);
        let mut genes = other.genes.iter().enumerate();
        genes.any(|(at, gene)| gene.id() == family && other.locus(at).id == id)
    };
    let probes = (0..genome.genes.len()).step_by(genome.genes.len().div_ceil(PROBES));
    (2 * probes.clone().filter(is_in_other).count() > probes.len()).then_some(other)
}

/// The latest gene of each family, among the genomes that have been weighed.
struct Holders<'a> {
    /// By family: the number of the gene's genome in `genomes`, from 1; or 0.
    owners: Vec<u32>,
    /// By family: the gene's index in that genome.
    genes: Vec<u32>,
    genomes: Vec<&'a Genome>,
}

/// How the genes of one genome compare with their families' genes in earlier ones.
#[derive(Default)]
struct Evidence<'a> {
    /// How many have such a gene.
    joined: usize,
    /// How many RNAs it has.
    rnas: usize,
    /// How often an RNA and a protein are in one family, and the id of one such RNA.
    misplaced: usize,
    misplaced_id: &'a str,
    by_coding: Lengths,
    by_extent: Lengths,
}

/// How many genes are nearer in length to their relative than to their neighbour's, and how many
/// are further. A gene's relative is its family's gene in an earlier genome.
#[derive(Default)]
struct Lengths {
    nearer: usize,
    further: usize,
    neighbours_relative: Option<f64>,
}

impl<'a> Holders<'a> {
    fn new(set: &GenomeSet) -> Result<Self> {
        let families = set.gene_names.list().len();
        Ok(Self { owners: zeroed(families)?, genes: zeroed(families)?, genomes: Vec::new() })
    }

    fn weigh(&mut self, genome: &'a Genome) -> Result<Evidence<'a>> {
        let mut evidence = Evidence::default();
        for (index, gene) in genome.genes.iter().enumerate() {
            let makes = genome.linking.makes(index);
            evidence.rnas += usize::from(makes == Makes::Rna);
            let Some(owner) = self.owners[gene.id()].checked_sub(1) else { continue };
            let (other, at) = (self.genomes[owner as usize], self.genes[gene.id()] as usize);
            evidence.joined += 1;
            let rna = match (makes, other.linking.makes(at)) {
                (Makes::Rna, Makes::Protein { .. }) => Some(genome.locus(index)),
                (Makes::Protein { .. }, Makes::Rna) => Some(other.locus(at)),
                _ => None,
            };
            if let Some(rna) = rna {
                (evidence.misplaced, evidence.misplaced_id) = (evidence.misplaced + 1, rna.id);
            }
            match (makes, other.linking.makes(at)) {
                (Makes::Protein { bases: own @ 1.. }, Makes::Protein { bases: relative @ 1.. }) => {
                    evidence.by_coding.add(own.into(), relative.into());
                }
                _ if let Some((own, relative)) = length(genome, index).zip(length(other, at)) => {
                    evidence.by_extent.add(own, relative);
                }
                _ => {}
            }
        }
        self.genomes.try_push(genome)?;
        for (gene, index) in genome.genes.iter().zip(0..) {
            (self.owners[gene.id()], self.genes[gene.id()]) = (self.genomes.len() as u32, index);
        }
        Ok(evidence)
    }
}

impl<'a> Evidence<'a> {
    fn misplaced_rna(&self) -> Option<&'a str> {
        (RNAS_PER_MISPLACED * self.misplaced > self.rnas).then_some(self.misplaced_id)
    }

    fn has_unlike_lengths(&self) -> bool {
        self.by_coding.are_below(LEAST_NEARER_BY_CODING)
            || self.by_extent.are_below(LEAST_NEARER_BY_EXTENT)
    }
}

impl Lengths {
    fn add(&mut self, own: f64, relative: f64) {
        let Some(neighbours) = self.neighbours_relative.replace(relative) else { return };
        let ratio = |other: f64| (own / other).max(other / own);
        self.nearer += usize::from(ratio(relative) < ratio(neighbours));
        self.further += usize::from(ratio(relative) > ratio(neighbours));
    }

    /// The share of nearer genes must fall short by two standard errors, so that chance raises no alarm.
    fn are_below(&self, least: f64) -> bool {
        let genes = (self.nearer + self.further) as f64;
        genes >= LEAST_MEASURED_GENES as f64
            && self.nearer as f64 / genes + genes.sqrt().recip() < least
    }
}

/// `None` without coordinates, and across an origin.
fn length(genome: &Genome, index: usize) -> Option<f64> {
    let extent = genome.extents.get(index).filter(|extent| extent.start < extent.end)?;
    Some((extent.end - extent.start) as f64)
}
