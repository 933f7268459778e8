//! Clusters as tables and as BED, and the lineages of their genomes. A file here writes one thing.

mod bed;
mod cells;
mod lineages;
mod list;
mod places;
mod presence;

use std::io::{self, Write};

pub use self::bed::{cluster_bed, cluster_bed_with};
pub use self::lineages::lineage_newick;
use super::table::Syntax;
use crate::cluster::{Chain, Cluster, ClusterList};
use crate::error::Result;
use crate::read::Groups;

/// A table about a list of clusters. Later releases may add columns at the right.
#[repr(C)]
#[non_exhaustive]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClusterTable {
    /// A row for each cluster: cluster size support arrangements redundant genes. If the input
    /// describes its genes, then example ids names products: a genome with the commonest
    /// arrangement, and its genes there. Then skipped near, and with every quorum at once lineages
    /// score.
    Clusters = 0,
    /// A row for each place: cluster genome chromosome first last start end genes ids names products
    /// arrangement direction skipped. Genes come as the genome is written. With near genomes, a
    /// cluster's chains follow its places, and the columns near and missing say which row is a chain
    /// and what it lacks. With groups, the last column is group.
    Places = 1,
    /// A row for each cluster: cluster, then 0 or 1 for each genome; or a near genome's share of the
    /// genes, at most 0.99. With groups: the number of holders in each group, and with near genomes
    /// then their number in each, under the group's name and _near.
    Presence = 2,
    /// A row for each genome: genome lineage, and with groups also group. Lineages count from 1.
    Lineages = 3,
}

impl ClusterTable {
    /// Every table, in the order of their values.
    pub const ALL: &[Self] = &[Self::Clusters, Self::Places, Self::Presence, Self::Lineages];
}

/// What else to write about clusters. Start from [`ClusterDetails::default`]; later releases may add
/// fields.
#[non_exhaustive]
#[derive(Clone, Copy, Default)]
pub struct ClusterDetails<'a> {
    /// The genomes that are [near](Cluster::near) a cluster, beside those that hold it.
    pub near: bool,
    /// The groups of the list's [genomes](ClusterList::genomes).
    pub groups: Option<&'a Groups>,
}

impl<'a> ClusterDetails<'a> {
    /// Refuses groups that are not of this list.
    pub(crate) fn check(self, list: &ClusterList) -> Result<()> {
        self.groups.map_or(Ok(()), |groups| groups.check_fits(list.genomes()))
    }

    /// The chains to write.
    fn chains(self, cluster: Cluster<'_>) -> Result<Vec<Chain<'_>>> {
        if self.near { cluster.chains() } else { Ok(Vec::new()) }
    }

    /// With groups, the name of a genome's, which is empty if it is in none.
    fn group_name(self, genome: usize) -> Option<&'a str> {
        self.groups
            .map(|groups| groups.of(genome).and_then(|group| groups.name(group)).unwrap_or(""))
    }
}

/// One of the tables of `lrsearch clusters`.
pub fn cluster_table(
    out: impl Write,
    syntax: Syntax,
    list: &ClusterList,
    table: ClusterTable,
    details: ClusterDetails<'_>,
) -> io::Result<()> {
    details.check(list)?;
    match table {
        ClusterTable::Clusters => list::write(out, syntax, list),
        ClusterTable::Places => places::write(out, syntax, list, details),
        ClusterTable::Presence => presence::write(out, syntax, list, details),
        ClusterTable::Lineages => lineages::write(out, syntax, list, details),
    }
}

/// [`ClusterTable::Clusters`].
pub fn clusters(out: impl Write, syntax: Syntax, list: &ClusterList) -> io::Result<()> {
    list::write(out, syntax, list)
}

/// [`ClusterTable::Places`], without details.
pub fn cluster_places(out: impl Write, syntax: Syntax, list: &ClusterList) -> io::Result<()> {
    places::write(out, syntax, list, ClusterDetails::default())
}

/// [`ClusterTable::Presence`], without details.
pub fn cluster_presence(out: impl Write, syntax: Syntax, list: &ClusterList) -> io::Result<()> {
    presence::write(out, syntax, list, ClusterDetails::default())
}
