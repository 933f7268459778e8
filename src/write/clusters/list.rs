//! A row for each cluster.

use std::io::{self, Write};

use super::cells::{columns, write_genes, write_loci};
use crate::cluster::ClusterList;
use crate::genome::Genome;
use crate::write::table::{Syntax, Table};

pub(super) fn write(out: impl Write, syntax: Syntax, list: &ClusterList) -> io::Result<()> {
    let has_loci = list.genomes().iter().any(Genome::has_loci);
    let columns = columns(&[
        (true, "cluster size support arrangements redundant genes"),
        (has_loci, "example ids names products"),
        (true, "skipped near"),
        (list.has_scores(), "lineages score"),
    ])?;
    let mut table = Table::start(out, syntax, &columns)?;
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
        table.number(cluster.skipped())?;
        table.number(cluster.near())?;
        if let Some((lineages, score)) = cluster.lineages().zip(cluster.score()) {
            table.number(lineages)?;
            table.decimal((1000.0 * score).round() as u64, 3)?;
        }
    }
    table.finish()
}
