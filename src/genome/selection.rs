//! Which genomes to compare, and by what rules.

use super::names::NameList;
use super::organelle::Organelle;
use super::serial::distrust_names;
use super::spelling::{suggest_standard_names, unify_case};
use super::{Genome, GenomeSet, Topology};
use crate::error::{Result, error, refuse};
use crate::system::memory::{TryGrow, collected, filled, try_collected};
use crate::system::text::{Text, listed, text};

/// What becomes of a gene that does not occur exactly once in every genome.
#[repr(C)]
#[non_exhaustive]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unshared {
    /// It is passed over, so its neighbours become adjacent.
    #[default]
    Ignore = 0,
    /// It is dropped, and no interval runs across it.
    Break = 1,
    /// The comparison is refused.
    Error = 2,
}

impl Unshared {
    /// Every rule, in the order of their values.
    pub const ALL: &[Self] = &[Self::Ignore, Self::Break, Self::Error];

    /// The name that the command's `--unshared` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ignore => "ignore",
            Self::Break => "break",
            Self::Error => "error",
        }
    }
}

/// How to compare genomes. Start from [`Options::default`]; later releases may add fields.
///
/// A genome is chosen by its whole name, or by its first word if no other genome starts with that.
#[non_exhaustive]
#[derive(Clone, Copy, Debug, Default)]
pub struct Options<'a> {
    /// The genomes to compare, in order. Empty means all.
    pub genomes: &'a [&'a str],
    /// The genome to put first.
    pub reference: Option<&'a str>,
    /// The topology of every chromosome, whatever the input said.
    pub topology: Option<Topology>,
    /// The gene at which circles open. With it, all classes treat circles as opened.
    pub anchor: Option<&'a str>,
    /// What becomes of missing and doubled genes.
    pub unshared: Unshared,
    /// How many threads may be used, the caller's included; 0 and 1 start none.
    pub threads: usize,
}

/// The options that shape the intervals of any group of the chosen genomes.
#[derive(Clone, Copy)]
pub(crate) struct Rules {
    pub(crate) unshared: Unshared,
    /// A gene id.
    pub(crate) anchor: Option<usize>,
}

/// The chosen genomes, reference first. They share their genes with the set, which may change or go.
pub(crate) struct Selection {
    pub(crate) genomes: Vec<Genome>,
    pub(crate) gene_names: NameList,
    pub(crate) rules: Rules,
    /// The set's, then those of choosing.
    pub(crate) warnings: Vec<Text>,
    /// How the paths in messages may start.
    pub(crate) given_folders: NameList,
}

impl Selection {
    pub(crate) fn new(set: &GenomeSet, options: &Options<'_>) -> Result<Self> {
        Self::of(set, options, true)
    }

    /// `checks_names` is false if the genes are only listed on the way to a family table.
    pub(crate) fn of(set: &GenomeSet, options: &Options<'_>, checks_names: bool) -> Result<Self> {
        let chosen =
            choose(set, options)?.into_iter().map(|index| set.genomes()[index].try_clone());
        let mut genomes = try_collected(chosen)?;
        for genome in &mut genomes {
            if genome.genes.is_empty() {
                refuse!(BadInput, "genome {} has no genes", genome.name);
            }
            for chromosome in &mut genome.chromosomes {
                chromosome.topology = options.topology.unwrap_or(chromosome.topology);
            }
        }
        let mut warnings = try_collected(set.warnings().map(Text::new))?;
        let mut gene_names = set.gene_names.list().try_clone()?;
        let of_choosing = [
            unify_case(set, &mut genomes)?,
            suggest_circles(&genomes, &gene_names)
                .filter(|_| options.topology.is_none())
                .transpose()?,
            if set.keeps_names { None } else { suggest_standard_names(&gene_names, &genomes)? },
        ];
        of_choosing.into_iter().flatten().try_for_each(|warning| warnings.try_push(warning))?;
        if checks_names && let Some(warning) = distrust_names(&mut genomes, &mut gene_names)? {
            // It matters more than any warning about one file, so it comes first.
            warnings.try_push(warning)?;
            warnings.rotate_right(1);
        }
        let anchor =
            options.anchor.map(|name| find_anchor(&genomes, &gene_names, name)).transpose()?;
        Ok(Self {
            genomes,
            gene_names,
            rules: Rules { unshared: options.unshared, anchor },
            warnings,
            given_folders: set.given_folders.list().try_clone()?,
        })
    }
}

/// A warning about the first mitochondrion that is linear only because its file did not say.
fn suggest_circles(genomes: &[Genome], names: &NameList) -> Option<Result<Text>> {
    /// Files of one kind are alike, so their first genomes tell.
    const LOOKED_AT: usize = 16;
    let is_mitochondrion = |genome: &&Genome| {
        let genes = genome.genes.iter().map(|gene| names.get(gene.id()).as_str());
        matches!(Organelle::likeliest(genes), (Organelle::Mitochondrion, 4..))
    };
    let unclosed = genomes.iter().filter(|genome| {
        genome.reading.lacks_topology && genome.chromosomes.len() == 1 && genome.genes.len() <= 100
    });
    let name = &unclosed.take(LOOKED_AT).find(is_mitochondrion)?.name;
    Some(text!(
        "{name} seems to be a mitochondrion, and was taken as linear, since its file does \
         not say; for circles, take chromosomes as circular (--circular)"
    ))
}

/// The indices of the chosen genomes, reference first.
fn choose(set: &GenomeSet, options: &Options<'_>) -> Result<Vec<usize>> {
    let count = set.genomes().len();
    if count == 0 {
        refuse!(NoOrders, "no genome has been added yet");
    }
    let mut is_chosen = filled(false, count)?;
    let mut chosen = match options.genomes {
        [] => collected(0..count)?,
        names => try_collected(names.iter().map(|name| {
            let index = find_genome(set, name)?;
            if std::mem::replace(&mut is_chosen[index], true) {
                refuse!(BadArgument, "genome {name} is chosen twice");
            }
            Ok(index)
        }))?,
    };
    if let Some(name) = options.reference {
        let reference = find_genome(set, name)?;
        chosen.retain(|&index| index != reference);
        chosen.try_push(reference)?;
        chosen.rotate_right(1);
    }
    Ok(chosen)
}

fn find_genome(set: &GenomeSet, name: &str) -> Result<usize> {
    if let Some(index) = set.position(name) {
        return Ok(index);
    }
    let names = set.genomes().iter().map(Genome::name);
    let mut matches =
        names.clone().enumerate().filter(|(_, each)| each.split_whitespace().next() == Some(name));
    match (matches.next(), matches.next()) {
        (Some((index, _)), None) => Ok(index),
        (Some((_, one)), Some((_, other))) => {
            refuse!(UnknownName, "{name:?} could be {one:?} or {other:?}; give the whole name")
        }
        (None, _) => {
            let more = if names.len() > 8 { ", ..." } else { "" };
            refuse!(
                UnknownName,
                "no genome is named {name:?}; there are {}{more}",
                listed(names.take(8))
            )
        }
    }
}

fn find_anchor(genomes: &[Genome], names: &NameList, anchor: &str) -> Result<usize> {
    let ids = || genomes.iter().flat_map(Genome::genes).map(|gene| gene.id());
    let exact = ids().find(|&id| names.get(id).as_str() == anchor);
    exact
        .or_else(|| ids().find(|&id| names.get(id).as_str().eq_ignore_ascii_case(anchor)))
        .ok_or_else(|| error!(UnknownName, "the anchor {anchor:?} is no gene of these genomes"))
}
