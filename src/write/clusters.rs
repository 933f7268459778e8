//! Clusters as tables and as BED.

use std::io::{self, Write};

use super::bed::rows::Sequences;
use super::table::{Syntax, Table};
use crate::cluster::{Cluster, ClusterList, Place};
use crate::genome::{Gene, Genome, Strand};
use crate::system::memory::{TryGrow, filled, with_capacity};
use crate::system::text::text;

/// Columns `cluster size support arrangements redundant genes`. If the input describes its genes,
/// `example ids names products` follow: a genome with the commonest arrangement, and its genes there.
pub fn clusters(out: impl Write, syntax: Syntax, list: &ClusterList) -> io::Result<()> {
    const COLUMNS: [&str; 10] = [
        "cluster",
        "size",
        "support",
        "arrangements",
        "redundant",
        "genes",
        "example",
        "ids",
        "names",
        "products",
    ];
    let has_loci = list.genomes().iter().any(Genome::has_loci);
    let mut table = Table::start(out, syntax, if has_loci { &COLUMNS } else { &COLUMNS[..6] })?;
    let mut indices = Vec::new();
    for cluster in list.iter() {
        let redundant = cluster.is_redundant().into();
        for number in [
            cluster.index() + 1,
            cluster.size(),
            cluster.support(),
            cluster.arrangements().len(),
            redundant,
        ] {
            table.number(number)?;
        }
        write_genes(&mut table, list, cluster.genes())?;
        if has_loci {
            let place = cluster.example();
            place.arranged_indices(&mut indices)?;
            table.text(place.genome().name())?;
            write_loci(&mut table, place.genome(), indices.iter().copied())?;
        }
    }
    table.finish()
}

/// A row for each place, with the columns `cluster genome chromosome first last start end genes ids
/// names products arrangement direction`. Genes come as the genome is written.
pub fn cluster_places(out: impl Write, syntax: Syntax, list: &ClusterList) -> io::Result<()> {
    const COLUMNS: [&str; 13] = [
        "cluster",
        "genome",
        "chromosome",
        "first",
        "last",
        "start",
        "end",
        "genes",
        "ids",
        "names",
        "products",
        "arrangement",
        "direction",
    ];
    let mut table = Table::start(out, syntax, &COLUMNS)?;
    for cluster in list.iter() {
        cluster.places().try_for_each(|place| write_place(&mut table, list, cluster, place))?;
    }
    table.finish()
}

fn write_place(
    table: &mut Table<'_, impl Write>,
    list: &ClusterList,
    cluster: Cluster<'_>,
    place: Place<'_>,
) -> io::Result<()> {
    let (genome, (first, last), bases) = (place.genome(), place.ends(), place.bases());
    let [first, last] = [first, last].map(|index| list.gene_name(genome.genes()[index]));
    table.number(cluster.index() + 1)?;
    [genome.name(), place.chromosome().name(), first, last]
        .into_iter()
        .try_for_each(|name| table.text(name))?;
    table.optional(bases.map(|bases| bases.start), "")?;
    table.optional(bases.map(|bases| bases.end), "")?;
    write_genes(table, list, place.indices().map(|index| genome.genes()[index]))?;
    write_loci(table, genome, place.indices())?;
    table.number(place.arrangement() + 1)?;
    table.text(if place.direction() == Strand::Forward { "forward" } else { "reverse" })
}

fn write_genes(
    table: &mut Table<'_, impl Write>,
    list: &ClusterList,
    genes: impl Iterator<Item = Gene>,
) -> io::Result<()> {
    table.list(genes.map(|gene| (list.gene_name(gene), gene.strand().symbol())))
}

fn write_loci(
    table: &mut Table<'_, impl Write>,
    genome: &Genome,
    indices: impl Iterator<Item = usize> + Clone,
) -> io::Result<()> {
    let loci = indices.map(|index| genome.locus(index));
    table.texts(loci.clone().map(|locus| locus.id), b',')?;
    table.texts(loci.clone().map(|locus| locus.name), b',')?;
    table.texts(loci.map(|locus| locus.product), b';')
}

/// A column `cluster`, then one of 0 or 1 for each genome. In JSON, whose keys must differ, a genome
/// that is itself named `cluster` is `cluster#genome`.
pub fn cluster_presence(out: impl Write, syntax: Syntax, list: &ClusterList) -> io::Result<()> {
    let mut columns = with_capacity(1 + list.genomes().len())?;
    columns.push("cluster");
    columns.extend(list.genomes().iter().map(|genome| match genome.name() {
        "cluster" if syntax == Syntax::Json => "cluster#genome",
        name => name,
    }));
    let mut table = Table::start(out, syntax, &columns)?;
    let mut holds = filled(0u8, list.genomes().len())?;
    for cluster in list.iter() {
        table.number(cluster.index() + 1)?;
        cluster.holders().for_each(|genome| holds[genome] = 1);
        holds.iter_mut().try_for_each(|holds| table.number(std::mem::take(holds)))?;
    }
    table.finish()
}

/// A sorted line for each place, on chromosomes named `genome.chromosome`. It is named as in
/// `cluster_1`, and its score is the size, up to 1000. A place across the origin takes two lines.
pub fn cluster_bed(mut out: impl Write, list: &ClusterList) -> io::Result<()> {
    let sequences = Sequences::new(list.genomes(), true)?;
    let (mut rows, mut names) = (Vec::new(), with_capacity(list.len())?);
    for cluster in list.iter() {
        names.push((text!("cluster_{}", cluster.index() + 1)?, cluster.size()));
        for place in cluster.places() {
            for extent in place.extents() {
                let key = sequences.place(place.genome_index(), place.chromosome_index(), extent);
                rows.try_push((key, cluster.index(), place.direction() == Strand::Reverse))?;
            }
        }
    }
    rows.sort_unstable();
    rows.into_iter().try_for_each(|(place, cluster, is_reversed)| {
        let (name, size) = &names[cluster];
        sequences.write_row(&mut out, place, &[name], *size, Strand::reversed_if(is_reversed))
    })
}
