//! Places and chains as BED6.

use std::fmt;
use std::io::{self, Write};

use super::ClusterDetails;
use crate::cluster::{Chain, ClusterList};
use crate::error::Result;
use crate::system::memory::TryGrow;
use crate::system::text::{Text, text};
use crate::write::bed::rows::Sequences;

/// The strand of a chain, which has no direction.
const NO_STRAND: char = '.';

/// A sorted line for each place, on chromosomes named `genome.chromosome`. It is named as in
/// `cluster_1`, and its score is the size, up to 1000. A place across the origin takes two lines.
pub fn cluster_bed(out: impl Write, list: &ClusterList) -> io::Result<()> {
    cluster_bed_with(out, list, ClusterDetails::default())
}

/// [`cluster_bed`], with details. A chain is named as in `cluster_1_near`, or with the genes that it
/// lacks as in `cluster_1_near;missing=cox1,cox2`. Its score is its own size, and it has no strand.
/// Groups play no part.
pub fn cluster_bed_with(
    mut out: impl Write,
    list: &ClusterList,
    details: ClusterDetails<'_>,
) -> io::Result<()> {
    let sequences = Sequences::new(list.genomes(), true)?;
    // A row refers to its name and score in `labels`, since all places of a cluster share those.
    let (mut rows, mut labels) = (Vec::new(), Vec::new());
    for cluster in list.iter() {
        let number = cluster.index() + 1;
        for place in cluster.places() {
            for extent in place.extents() {
                let key = sequences.place(place.genome_index(), place.chromosome_index(), extent);
                rows.try_push((key, labels.len(), place.direction().symbol()))?;
            }
        }
        labels.try_push((text!("cluster_{number}")?, cluster.size()))?;
        for chain in details.chains(cluster)? {
            for extent in chain.extents() {
                let key = sequences.place(chain.genome_index(), chain.chromosome_index(), extent);
                rows.try_push((key, labels.len(), NO_STRAND))?;
            }
            labels.try_push((chain_name(list, number, chain)?, chain.size()))?;
        }
    }
    rows.sort_unstable();
    rows.into_iter().try_for_each(|(key, label, strand)| {
        let (name, score) = &labels[label];
        sequences.write_row(&mut out, key, &[name], *score, strand)
    })
}

fn chain_name(list: &ClusterList, cluster: usize, chain: Chain<'_>) -> Result<Text> {
    let missing = chain.missing()?;
    let missing = fmt::from_fn(|out| {
        missing.iter().enumerate().try_for_each(|(index, &gene)| {
            write!(out, "{}{}", if index == 0 { ";missing=" } else { "," }, list.gene_name(gene))
        })
    });
    text!("cluster_{cluster}_near{missing}")
}
