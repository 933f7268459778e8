//! The clusters of the page, from the best on for as long as they fit.

use std::io::{self, Write};

use super::json::{Json, Packer};
use super::vocabulary::Vocabulary;
use crate::cluster::{Cluster, ClusterList};
use crate::genome::Strand;

/// Past the first of these, clusters come without their genomes. Past the second, they do not come.
const BYTES_WITH_GENOMES: usize = 7_000_000;
const BYTES_IN_ALL: usize = 9_000_000;

/// How many of the genes that a genome lacks are named.
const MISSING_GENES: usize = 3;

pub(super) fn write(
    json: &mut Json<impl Write>,
    list: &ClusterList,
    vocabulary: &mut Vocabulary<'_>,
) -> io::Result<()> {
    let start = json.bytes + vocabulary.bytes;
    json.key("clusters")?.array_while(list.iter(), |json, cluster| {
        let example = cluster.example();
        for index in example.indices() {
            vocabulary.describe(example.genome().genes()[index], example.genome().locus(index))?;
        }
        let (size, support, is_redundant) =
            (cluster.size(), cluster.support(), cluster.is_redundant());
        write!(json, r#"{{"size":{size},"support":{support},"redundant":{is_redundant}"#)?;
        json.key("arrangements")?
            .packed(|packer| pack_arrangements(packer, cluster, vocabulary))?;
        if json.bytes + vocabulary.bytes < start + BYTES_WITH_GENOMES {
            json.key("places")?.packed(|packer| pack_places(packer, cluster))?;
            json.key("absences")?.packed(|packer| {
                pack_absences(packer, cluster, list.genomes().len(), vocabulary)
            })?;
        }
        json.write_all(b"}")?;
        Ok(json.bytes + vocabulary.bytes < start + BYTES_IN_ALL)
    })
}

fn pack_arrangements(
    packer: &mut Packer<'_, impl Write>,
    cluster: Cluster<'_>,
    vocabulary: &mut Vocabulary<'_>,
) -> io::Result<()> {
    let mut last = 0;
    for arrangement in cluster.arrangements() {
        packer.number(arrangement.genomes())?;
        packer.number(2 * arrangement.genes().len() + usize::from(arrangement.is_circle()))?;
        for gene in arrangement.genes() {
            let code = vocabulary.code(gene)?;
            packer.step(std::mem::replace(&mut last, code), code)?;
        }
    }
    Ok(())
}

/// Most places are in the next genome, near the same index, and pass over nothing: two letters.
fn pack_places(packer: &mut Packer<'_, impl Write>, cluster: Cluster<'_>) -> io::Result<()> {
    let (mut next_genome, mut last_first) = (0, 0);
    for place in cluster.places() {
        let (genome, first) = (place.genome_index() as u64, place.ends().0 as u64);
        let passed = place.all_indices().count() - place.indices().count();
        let flags = [place.direction() == Strand::Reverse, genome != next_genome, passed > 0];
        packer.number(
            flags.into_iter().fold(place.arrangement(), |bits, flag| 2 * bits + usize::from(flag)),
        )?;
        if genome != next_genome {
            packer.step(next_genome, genome)?;
        }
        if passed > 0 {
            packer.number(passed)?;
        }
        packer.step(last_first, first)?;
        (next_genome, last_first) = (genome + 1, first);
    }
    Ok(())
}

/// For each genome that does not hold it: how many genes it lacks, and the first few.
fn pack_absences(
    packer: &mut Packer<'_, impl Write>,
    cluster: Cluster<'_>,
    genomes: usize,
    vocabulary: &mut Vocabulary<'_>,
) -> io::Result<()> {
    let mut holders = cluster.holders().peekable();
    for genome in (0..genomes).filter(|genome| holders.next_if_eq(genome).is_none()) {
        let missing = cluster.missing(genome)?;
        let count = missing.clone().count();
        packer.number(count)?;
        missing
            .take(count.min(MISSING_GENES))
            .try_for_each(|gene| packer.step(0, vocabulary.code(gene)?))?;
    }
    Ok(())
}
