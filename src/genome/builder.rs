//! Builds genomes by calls.

use super::locus::Locus;
use super::model::{Extent, Gene, Genome, Strand, Topology};
use super::names::{Names, check_name};
use super::set::GenomeSet;
use crate::error::{Result, error, refuse};
use crate::system::memory::{TryGrow, collected, try_collected};
use crate::system::shared::SharedVec;
use crate::system::sort::sort_by_key;

/// One copy of a gene, for [`GenomeSet::add_annotated_chromosome`].
#[non_exhaustive]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AnnotatedGene<'a> {
    /// The name by which it is compared, without a sign. If that is empty, no other genome has the
    /// gene, and it is named `genome:id`.
    pub family: &'a str,
    /// The strand that it lies on.
    pub strand: Strand,
    /// Its bases.
    pub extent: Option<Extent>,
    /// Its own words, for output.
    pub locus: Locus<'a>,
}

impl<'a> AnnotatedGene<'a> {
    /// A gene with no extent and no words of its own.
    pub fn new(family: &'a str, strand: Strand) -> Self {
        Self { family, strand, extent: None, locus: Locus::default() }
    }

    fn check(&self, has_extent: bool, topology: Topology) -> Result<()> {
        if !self.family.is_empty() {
            check_name("family", self.family)?;
        }
        if [self.locus.id, self.locus.name, self.locus.product]
            .iter()
            .any(|word| word.contains('\0'))
        {
            refuse!(BadInput, "its id, name or product holds a NUL");
        }
        match self.extent {
            extent if extent.is_some() != has_extent => {
                refuse!(BadArgument, "it and gene 0 must both have coordinates, or both lack them")
            }
            Some(Extent { start, end }) if start > end && topology == Topology::Linear => {
                refuse!(
                    BadInput,
                    "the start, {start}, is after the end, {end}, on a linear chromosome"
                )
            }
            _ => Ok(()),
        }
    }
}

impl GenomeSet {
    /// Starts a genome. If its name is taken, it gets `#` and its number from 1, with a warning.
    pub fn add_genome(&mut self, name: &str) -> Result<()> {
        let genome = Genome::new(name)?;
        Self::all_or_nothing(self, |set| set.push(genome))
    }

    /// Adds a chromosome to the last genome. A gene is a name, with `-` before it on the reverse
    /// strand and optionally `+` on the forward one. Without a `name`, the chromosome is numbered.
    pub fn add_chromosome<'a>(
        &mut self,
        name: Option<&str>,
        topology: Topology,
        genes: impl IntoIterator<Item = &'a str>,
    ) -> Result<()> {
        self.add_named(name, topology, |names| {
            try_collected(genes.into_iter().enumerate().map(|(index, gene)| {
                intern_signed(names, gene)
                    .map_err(|error| error.within(format_args!("gene {index}")))
            }))
        })
    }

    /// Like [`add_chromosome`](Self::add_chromosome), for genes that are named by numbers.
    pub fn add_numbered_chromosome(
        &mut self,
        name: Option<&str>,
        topology: Topology,
        genes: &[i32],
    ) -> Result<()> {
        self.add_named(name, topology, |names| {
            let mut digits = itoa::Buffer::new();
            try_collected(genes.iter().map(|&number| intern_signed(names, digits.format(number))))
        })
    }

    /// Like [`add_chromosome`](Self::add_chromosome), for genes from the caller's own parser.
    /// `bases` is the chromosome's length, if that is known.
    ///
    /// All genes of a genome have an extent, or none has. Those with one are ordered by start and
    /// then by end, and only on a circle may the start be above the end.
    pub fn add_annotated_chromosome(
        &mut self,
        name: Option<&str>,
        topology: Topology,
        bases: Option<u64>,
        genes: &[AnnotatedGene<'_>],
    ) -> Result<()> {
        let has_extents = genes.first().is_some_and(|first| first.extent.is_some());
        for (index, gene) in genes.iter().enumerate() {
            gene.check(has_extents, topology)
                .map_err(|error| error.within(format_args!("gene {index}")))?;
        }
        let mut order = collected(0..genes.len())?;
        sort_by_key(&mut order, |&index| {
            (genes[index].extent.map(|extent| (extent.start, extent.end)), index)
        })?;
        let genes = order.iter().map(|&index| &genes[index]);
        Self::all_or_nothing(&mut *self, |set| {
            set.extend(name, topology, has_extents, |genome, names, outgrown| {
                let loci = genes.clone().map(|gene| gene.locus);
                genome.loci.extend(genome.genes.len(), loci, outgrown)?;
                for gene in genes {
                    let id = match gene.family {
                        "" => genome.loners.try_push(genome.genes.len() as u32).map(|()| 0)?,
                        family => names.intern(family)?,
                    };
                    genome.genes.to_mut()?.try_push(Gene::new(id, gene.strand))?;
                    if let Some(extent) = gene.extent {
                        genome.extents.to_mut()?.try_push(extent)?;
                    }
                }
                genome.name_loners(names)
            })
        })?;
        if let Some(added) =
            self.genomes.last_mut().and_then(|genome| genome.chromosomes.last_mut())
        {
            added.bases = bases;
        }
        Ok(())
    }

    /// Adds a chromosome of the genes that `intern` gives, which have only names.
    fn add_named(
        &mut self,
        name: Option<&str>,
        topology: Topology,
        intern: impl FnOnce(&mut Names) -> Result<Vec<Gene>>,
    ) -> Result<()> {
        Self::all_or_nothing(self, |set| {
            let genes = intern(&mut set.gene_names)?;
            set.extend(name, topology, false, |genome, _, _| {
                let all = genome.genes.to_mut()?;
                all.try_reserve(genes.len())?;
                all.extend_from_slice(&genes);
                Ok(())
            })
        })
    }

    /// Makes a chromosome of the genes that `add` gives the last genome, or takes them back.
    fn extend(
        &mut self,
        name: Option<&str>,
        topology: Topology,
        has_extents: bool,
        add: impl FnOnce(&mut Genome, &mut Names, &mut Vec<SharedVec<u8>>) -> Result<()>,
    ) -> Result<()> {
        let no_genome = || error!(NoOrders, "a chromosome needs a genome to be added first");
        let genome = self.genomes.last_mut().ok_or_else(no_genome)?;
        let (genes, extents) = (genome.genes.len(), genome.extents.len());
        let outcome = add(genome, &mut self.gene_names, &mut self.outgrown_loci).and_then(|()| {
            let owner = &genome.name;
            if genome.genes.len() == genes {
                refuse!(EmptyOrder, "a chromosome of genome {owner} has no genes");
            } else if !has_extents && extents > 0 {
                refuse!(BadArgument, "genome {owner} has coordinates, which new genes would lack");
            } else if has_extents && extents < genes {
                refuse!(BadArgument, "genome {owner} has no coordinates, but the new genes have");
            }
            genome.end_chromosome(name, topology)
        });
        // Whatever has grown has one holder, so none of this allocates.
        if outcome.is_err() {
            genome.loners.clear();
            genome.loci.truncate(genes)?;
            if genome.genes.len() > genes {
                genome.genes.to_mut()?.truncate(genes);
            }
            if genome.extents.len() > extents {
                genome.extents.to_mut()?.truncate(extents);
            }
        }
        outcome
    }
}

fn intern_signed(names: &mut Names, gene: &str) -> Result<Gene> {
    let name = gene.strip_prefix(['+', '-']).unwrap_or(gene);
    check_name("gene", name)?;
    Ok(Gene::new(names.intern(name)?, Strand::reversed_if(gene.starts_with('-'))))
}
