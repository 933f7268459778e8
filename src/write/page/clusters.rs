//! The clusters of the page, from the best on for as long as they fit.

use std::io::{self, Write};

use super::excerpts;
use super::genes::pack_runs;
use super::json::{Json, Packer};
use super::shares::{ABSENCES, CHAINS, END_OF_CLUSTERS, END_OF_PLACES, EXCERPTS, Share};
use super::vocabulary::Vocabulary;
use crate::cluster::{Chain, Cluster, ClusterList};
use crate::error::Result;
use crate::genome::Strand;

/// How many of the genes that a genome lacks are named, as in `assets/data.js`.
const MISSING_GENES: usize = 3;

/// The page has all genes and loci of the first `whole` genomes.
pub(super) fn write(
    json: &mut Json<impl Write>,
    list: &ClusterList,
    whole: usize,
    vocabulary: &mut Vocabulary<'_>,
) -> io::Result<()> {
    let genomes = list.genomes().len();
    let [mut for_chains, mut for_excerpts, mut for_absences] =
        [CHAINS, EXCERPTS, ABSENCES].map(Share::new);
    json.key("clusters")?.array_while(list.iter(), |json, cluster| {
        write_counts(json, cluster)?;
        json.key("arrangements")?
            .packed(|packer| pack_arrangements(packer, cluster, vocabulary))?;
        let example = cluster.example();
        for index in example.indices() {
            vocabulary.describe(example.genome().genes()[index], example.genome().locus(index))?;
        }
        if vocabulary.page_bytes(json) < END_OF_PLACES {
            json.key("places")?.packed(|packer| pack_places(packer, cluster))?;
            let chains = best_chains(cluster)?;
            let mut written: &[Chain<'_>] = &[];
            if !chains.is_empty() {
                json.key("near")?.packed(|packer| pack_near(packer, &chains))?;
                for_chains.spend(json, vocabulary, |json, vocabulary| {
                    written = &chains;
                    json.key("chains")?.packed(|packer| pack_chains(packer, &chains, vocabulary))
                })?;
            }
            if whole < genomes {
                for_excerpts.spend(json, vocabulary, |json, vocabulary| {
                    excerpts::write(json.key("excerpts")?, cluster, written, whole, vocabulary)
                })?;
            }
            for_absences.spend(json, vocabulary, |json, _| {
                json.key("absences")?.packed(|packer| pack_absences(packer, cluster, genomes))
            })?;
        }
        json.write_all(b"}")?;
        Ok(vocabulary.page_bytes(json) < END_OF_CLUSTERS)
    })?;
    Ok(())
}

/// Opens the cluster's object.
fn write_counts(json: &mut Json<impl Write>, cluster: Cluster<'_>) -> io::Result<()> {
    json.write_all(br#"{"counts":"#)?;
    json.packed(|packer| {
        packer.flagged(cluster.size(), cluster.is_redundant())?;
        [cluster.support(), cluster.near(), cluster.lineages().unwrap_or(0)]
            .into_iter()
            .try_for_each(|count| packer.number(count))?;
        packer.number((1000.0 * cluster.score().unwrap_or(0.0)).round() as usize)
    })
}

/// For each genome that is near, the first of its chains with the most genes.
fn best_chains(cluster: Cluster<'_>) -> Result<Vec<Chain<'_>>> {
    let mut chains = cluster.chains()?;
    chains.dedup_by(|later, best| {
        let is_same_genome = later.genome_index() == best.genome_index();
        if is_same_genome && later.size() > best.size() {
            *best = *later;
        }
        is_same_genome
    });
    Ok(chains)
}

fn pack_arrangements(
    packer: &mut Packer<'_, impl Write>,
    cluster: Cluster<'_>,
    vocabulary: &mut Vocabulary<'_>,
) -> io::Result<()> {
    let mut last = 0;
    for arrangement in cluster.arrangements() {
        packer.number(arrangement.genomes())?;
        packer.flagged(arrangement.genes().len(), arrangement.is_circle())?;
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

fn pack_near(packer: &mut Packer<'_, impl Write>, chains: &[Chain<'_>]) -> io::Result<()> {
    let (mut genomes, mut last) = (chains.iter().map(|chain| chain.genome_index()), 0);
    genomes.try_for_each(|genome| packer.number(genome - std::mem::replace(&mut last, genome)))
}

/// A chain comes with its genes, so that it can be drawn like an arrangement, without its genome.
/// Close relatives often have the same genes as the chain before, which the length 0 stands for.
fn pack_chains(
    packer: &mut Packer<'_, impl Write>,
    chains: &[Chain<'_>],
    vocabulary: &mut Vocabulary<'_>,
) -> io::Result<()> {
    let genes =
        |at: usize| chains[at].all_indices().map(move |index| chains[at].genome().genes()[index]);
    let is_new = |&at: &usize| at == 0 || !genes(at).eq(genes(at - 1));
    let mut last_first = 0;
    for (at, chain) in chains.iter().enumerate() {
        let first = chain.ends().0 as u64;
        packer.step(std::mem::replace(&mut last_first, first), first)?;
        packer.number(if is_new(&at) { genes(at).count() } else { 0 })?;
    }
    pack_runs(packer, (0..chains.len()).filter(is_new).flat_map(genes), vocabulary)
}

/// For each genome that does not hold it: how many genes it lacks, and unless that is all, where the
/// first few are in the commonest arrangement.
fn pack_absences(
    packer: &mut Packer<'_, impl Write>,
    cluster: Cluster<'_>,
    genomes: usize,
) -> io::Result<()> {
    let mut holders = cluster.holders().peekable();
    for genome in (0..genomes).filter(|genome| holders.next_if_eq(genome).is_none()) {
        let missing = cluster.missing(genome)?;
        let count = missing.clone().count();
        packer.number(count)?;
        for gene in missing.take(if count < cluster.size() { MISSING_GENES } else { 0 }) {
            packer.number(cluster.genes().take_while(|other| other.id() != gene.id()).count())?;
        }
    }
    Ok(())
}
