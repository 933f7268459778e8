//! What it takes to draw a cluster in genomes whose genes or loci were left out of the page.

use std::io::{self, Write};

use super::genes::{pack_runs, write_loci};
use super::json::Json;
use super::vocabulary::Vocabulary;
use crate::cluster::{Chain, Cluster};
use crate::genome::{Chromosome, Genome, Topology};

/// How many genes are drawn on each side of a place or chain, as in `assets/data.js`.
const NEIGHBOURS: usize = 2;

/// A place or a chain, with its neighbours.
#[derive(Clone, Copy)]
struct Excerpt<'a> {
    genome: &'a Genome,
    chromosome: &'a Chromosome,
    /// The index in the chromosome of the first gene after the neighbours.
    offset: usize,
    len: usize,
    before: usize,
    after: usize,
}

impl<'a> Excerpt<'a> {
    fn new(genome: &'a Genome, chromosome: &'a Chromosome, (first, last): (usize, usize)) -> Self {
        let (offset, size) = (first - chromosome.genes().start, chromosome.genes().len());
        let len = (last + size - first) % size + 1;
        let (spare, is_circle) = (size - len, chromosome.topology() == Topology::Circular);
        let before = NEIGHBOURS.min(if is_circle { spare / 2 } else { offset });
        let after = NEIGHBOURS.min(spare - if is_circle { before } else { offset });
        Self { genome, chromosome, offset, len, before, after }
    }

    fn copies(self) -> impl Iterator<Item = (&'a Genome, usize)> + Clone {
        let all = self.chromosome.genes();
        let start = self.offset + all.len() - self.before;
        (start..start + self.before + self.len + self.after)
            .map(move |at| (self.genome, all.start + at % all.len()))
    }
}

/// The places and then the chains, in the genomes from `first_genome` on.
pub(super) fn write(
    json: &mut Json<impl Write>,
    cluster: Cluster<'_>,
    chains: &[Chain<'_>],
    first_genome: usize,
    vocabulary: &mut Vocabulary<'_>,
) -> io::Result<()> {
    let places = cluster.places().filter(|place| place.genome_index() >= first_genome);
    let chains = chains.iter().filter(|chain| chain.genome_index() >= first_genome);
    let excerpts = places
        .map(|place| Excerpt::new(place.genome(), place.chromosome(), place.ends()))
        .chain(chains.map(|chain| Excerpt::new(chain.genome(), chain.chromosome(), chain.ends())));

    json.write_all(br#"{"chromosomes":"#)?;
    json.packed(|packer| {
        excerpts.clone().try_for_each(|Excerpt { chromosome, before, after, .. }| {
            packer.number(vocabulary.word(chromosome.name())?)?;
            let sides = (NEIGHBOURS + 1) * before + after;
            packer.flagged(sides, chromosome.topology() == Topology::Circular)
        })
    })?;
    let copies = excerpts.flat_map(Excerpt::copies);
    let genes = copies.clone().map(|(genome, index)| genome.genes()[index]);
    json.key("runs")?.packed(|packer| pack_runs(packer, genes, vocabulary))?;
    write_loci(json.key("loci")?, copies, vocabulary)?;
    json.write_all(b"}")
}
