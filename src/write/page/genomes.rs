//! The genomes of the page: all names, and for as many as fit, their genes and loci.

use std::io::{self, Write};

use super::json::Json;
use super::vocabulary::Vocabulary;
use crate::cluster::ClusterList;
use crate::genome::{Genome, Topology};

/// Each part ends with the genome that passes its share.
const ORDER_BYTES: usize = 6_000_000;
const LOCUS_BYTES: usize = 8_000_000;

pub(super) fn write(
    json: &mut Json<impl Write>,
    list: &ClusterList,
    vocabulary: &mut Vocabulary<'_>,
) -> io::Result<()> {
    let genomes = list.genomes();
    json.key("genomeNames")?.texts(genomes.iter().map(Genome::name))?;

    let (limit, mut written) = (json.bytes + vocabulary.bytes + ORDER_BYTES, 0);
    json.key("orders")?.array_while(genomes.iter(), |json, genome| {
        write_order(json, genome, vocabulary)?;
        written += 1;
        Ok(json.bytes + vocabulary.bytes < limit)
    })?;

    let has_loci = genomes.iter().any(|genome| genome.has_loci() || genome.extents().is_some());
    let limit = json.bytes + vocabulary.bytes + LOCUS_BYTES;
    json.key("loci")?.array_while(
        genomes.iter().take(if has_loci { written } else { 0 }),
        |json, genome| {
            write_loci(json, genome, vocabulary)?;
            Ok(json.bytes + vocabulary.bytes < limit)
        },
    )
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
            packer.number(
                2 * chromosome.genes().len()
                    + usize::from(chromosome.topology() == Topology::Circular),
            )
        })
    })?;
    json.key("runs")?.packed(|packer| {
        let (mut last, mut len) = (0u64, 0);
        for &gene in genome.genes() {
            let code = vocabulary.code(gene)?;
            if len == 0 || code != last.wrapping_add(1) {
                if len > 0 {
                    packer.number(std::mem::take(&mut len))?;
                }
                packer.step(last, code)?;
            }
            (last, len) = (code, len + 1);
        }
        packer.number(len)
    })?;
    json.write_all(b"}")
}

fn write_loci(
    json: &mut Json<impl Write>,
    genome: &Genome,
    vocabulary: &mut Vocabulary<'_>,
) -> io::Result<()> {
    let loci = (0..if genome.has_loci() { genome.genes().len() } else { 0 })
        .map(|index| genome.locus(index));
    json.write_all(br#"{"ids":"#)?;
    json.texts(loci.clone().map(|locus| locus.id))?;
    json.key("words")?.packed(|packer| {
        { loci }.try_for_each(|locus| {
            vocabulary.words(locus)?.into_iter().try_for_each(|word| packer.number(word))
        })
    })?;
    json.key("bases")?.packed(|packer| {
        let mut last = 0;
        let mut bases =
            genome.extents().into_iter().flatten().flat_map(|extent| [extent.start, extent.end]);
        bases.try_for_each(|base| packer.step(std::mem::replace(&mut last, base), base))
    })?;
    json.write_all(b"}")
}
