//! The headings and cells that several tables of clusters have.

use std::io::{self, Write};

use crate::cluster::ClusterList;
use crate::error::Result;
use crate::genome::{Gene, Genome};
use crate::system::memory::try_collected;
use crate::write::table::Table;

/// The names in those parts that are wanted. A part has spaces between its names.
pub(super) fn columns(parts: &[(bool, &'static str)]) -> Result<Vec<&'static str>> {
    let wanted = parts.iter().filter(|(is_wanted, _)| *is_wanted);
    try_collected(wanted.flat_map(|(_, names)| names.split(' ')).map(Ok))
}

pub(super) fn write_genes(
    table: &mut Table<'_, impl Write>,
    list: &ClusterList,
    genes: impl Iterator<Item = Gene>,
) -> io::Result<()> {
    table.list(genes.map(|gene| (list.gene_name(gene), gene.strand().symbol())))
}

/// The columns `ids names products`.
pub(super) fn write_loci(
    table: &mut Table<'_, impl Write>,
    genome: &Genome,
    indices: impl Iterator<Item = usize>,
) -> io::Result<()> {
    let loci = try_collected(indices.map(|index| Ok(genome.locus(index))))?;
    let loci = loci.iter();
    table.texts(loci.clone().map(|locus| locus.id), b',')?;
    table.texts(loci.clone().map(|locus| locus.name), b',')?;
    table.texts(loci.map(|locus| locus.product), b';')
}
