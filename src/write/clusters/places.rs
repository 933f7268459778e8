//! A row for each place, and for each chain of a near genome.

use std::io::{self, Write};

use super::ClusterDetails;
use super::cells::{columns, write_genes, write_loci};
use crate::cluster::{Chain, ClusterList, Place};
use crate::genome::{Chromosome, Extent, Gene, Genome, Strand};
use crate::system::memory::TryGrow;
use crate::write::table::{Syntax, Table};

pub(super) fn write(
    out: impl Write,
    syntax: Syntax,
    list: &ClusterList,
    details: ClusterDetails<'_>,
) -> io::Result<()> {
    let columns = columns(&[
        (true, "cluster genome chromosome first last start end genes ids names products"),
        (true, "arrangement direction skipped"),
        (details.near, "near missing"),
        (details.groups.is_some(), "group"),
    ])?;
    let table = Table::start(out, syntax, &columns)?;
    let mut rows = Rows { table, list, details, indices: Vec::new() };
    for cluster in list.iter() {
        let number = cluster.index() + 1;
        cluster.places().try_for_each(|place| rows.write_place(number, place))?;
        details
            .chains(cluster)?
            .into_iter()
            .try_for_each(|chain| rows.write_chain(number, chain))?;
    }
    rows.table.finish()
}

struct Rows<'a, W> {
    table: Table<'a, W>,
    list: &'a ClusterList,
    details: ClusterDetails<'a>,
    /// Those of the cluster's genes in the row at hand.
    indices: Vec<usize>,
}

impl<W: Write> Rows<'_, W> {
    fn write_place(&mut self, cluster: usize, place: Place<'_>) -> io::Result<()> {
        self.start(cluster, place.genome(), place.chromosome(), place.bases(), place.indices())?;
        self.table.number(place.arrangement() + 1)?;
        self.table.text(if place.direction() == Strand::Forward {
            "forward"
        } else {
            "reverse"
        })?;
        self.end(place.genome_index(), place.skipped(), None)
    }

    fn write_chain(&mut self, cluster: usize, chain: Chain<'_>) -> io::Result<()> {
        self.start(cluster, chain.genome(), chain.chromosome(), chain.bases(), chain.indices())?;
        // It has no arrangement, and so no direction.
        self.table.absent("")?;
        self.table.absent("")?;
        self.end(chain.genome_index(), chain.skipped(), Some(&chain.missing()?))
    }

    /// The columns up to `products`.
    fn start(
        &mut self,
        cluster: usize,
        genome: &Genome,
        chromosome: &Chromosome,
        bases: Option<Extent>,
        mut found: impl Iterator<Item = usize>,
    ) -> io::Result<()> {
        let Self { table, list, indices, .. } = self;
        indices.clear();
        found.try_for_each(|index| indices.try_push(index))?;
        let [first, last] = [indices[0], indices[indices.len() - 1]]
            .map(|index| list.gene_name(genome.genes()[index]));
        table.number(cluster)?;
        [genome.name(), chromosome.name(), first, last]
            .into_iter()
            .try_for_each(|name| table.text(name))?;
        table.optional(bases.map(|bases| bases.start), "")?;
        table.optional(bases.map(|bases| bases.end), "")?;
        write_genes(table, list, indices.iter().map(|&index| genome.genes()[index]))?;
        write_loci(table, genome, indices.iter().copied())
    }

    /// The columns from `skipped` on. Only a chain has `missing`, which may still be empty.
    fn end(&mut self, genome: usize, skipped: usize, missing: Option<&[Gene]>) -> io::Result<()> {
        let Self { table, list, details, .. } = self;
        table.number(skipped)?;
        if details.near {
            table.number(u8::from(missing.is_some()))?;
            table.texts(missing.unwrap_or(&[]).iter().map(|&gene| list.gene_name(gene)), b',')?;
        }
        details.group_name(genome).map_or(Ok(()), |group| table.text(group))
    }
}
