//! The genomes of the page: the names, tree and groups of all, and the genes of as many as fit.

use std::io::{self, Write};

use super::genes::{pack_runs, write_loci};
use super::json::Json;
use super::shares::{END_OF_LOCI, END_OF_ORDERS};
use super::vocabulary::Vocabulary;
use crate::cluster::{ClusterList, MAX_LINEAGE_GENOMES};
use crate::genome::{Genome, Topology};
use crate::read::Groups;

/// Gives the number of genomes, from the first on, of which nothing was left out.
pub(super) fn write(
    json: &mut Json<impl Write>,
    list: &ClusterList,
    vocabulary: &mut Vocabulary<'_>,
) -> io::Result<usize> {
    let genomes = list.genomes();
    json.key("genomeNames")?.texts(genomes.iter().map(Genome::name))?;
    write_tree(json, list)?;

    let mut whole = json.key("orders")?.array_while(genomes.iter(), |json, genome| {
        write_order(json, genome, vocabulary)?;
        Ok(vocabulary.page_bytes(json) < END_OF_ORDERS)
    })?;
    json.key("loci")?;
    if genomes.iter().any(|genome| genome.has_loci() || genome.extents().is_some()) {
        whole = json.array_while(genomes[..whole].iter(), |json, genome| {
            write_loci(json, (0..genome.genes().len()).map(|index| (genome, index)), vocabulary)?;
            Ok(vocabulary.page_bytes(json) < END_OF_LOCI)
        })?;
    } else {
        json.write_all(b"[]")?;
    }
    write!(json.key("wholeGenomes")?, "{whole}")?;
    Ok(whole)
}

/// For each leaf: its genome, and its link with a flag if a lineage starts there. Too many genomes
/// have no tree.
fn write_tree(json: &mut Json<impl Write>, list: &ClusterList) -> io::Result<()> {
    json.key("tree")?.packed(|packer| {
        if list.genomes().len() > MAX_LINEAGE_GENOMES {
            return Ok(());
        }
        let (lineages, mut last) = (list.lineages()?, None);
        lineages.order().zip(lineages.links()).try_for_each(|(genome, &link)| {
            let lineage = lineages.of(genome);
            packer.number(genome)?;
            packer.flagged(link as usize, std::mem::replace(&mut last, lineage) != lineage)
        })
    })
}

/// Each genome's group is numbered from 1, and 0 is none.
pub(super) fn write_groups(
    json: &mut Json<impl Write>,
    groups: &Groups,
    genomes: usize,
) -> io::Result<()> {
    json.key("groups")?.write_all(br#"{"heading":"#)?;
    json.text(groups.heading().filter(|heading| !heading.is_empty()).unwrap_or("group"))?;
    json.key("names")?.texts(groups.names())?;
    json.key("members")?.packed(|packer| {
        (0..genomes).try_for_each(|genome| packer.number(groups.of(genome).map_or(0, |at| at + 1)))
    })?;
    json.write_all(b"}")
}

fn write_order(
    json: &mut Json<impl Write>,
    genome: &Genome,
    vocabulary: &mut Vocabulary<'_>,
) -> io::Result<()> {
    json.write_all(br#"{"names":"#)?;
    json.texts(genome.chromosomes().iter().map(|chromosome| chromosome.name()))?;
    json.key("chromosomes")?.packed(|packer| {
        genome.chromosomes().iter().try_for_each(|chromosome| {
            packer.flagged(chromosome.genes().len(), chromosome.topology() == Topology::Circular)
        })
    })?;
    json.key("runs")?
        .packed(|packer| pack_runs(packer, genome.genes().iter().copied(), vocabulary))?;
    json.write_all(b"}")
}
