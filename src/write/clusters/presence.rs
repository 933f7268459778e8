//! A row for each cluster, with a column for each genome or each group.

use std::io::{self, Write};

use super::ClusterDetails;
use crate::cluster::{Chain, ClusterList};
use crate::error::Result;
use crate::genome::{Genome, Names};
use crate::read::Groups;
use crate::system::memory::{TryGrow, collected, zeroed};
use crate::system::text::{Text, text};
use crate::write::table::{Syntax, Table};

/// The percentage of a holder. A near genome stays below it, even if its chain has every gene.
const HELD: u8 = 100;

pub(super) fn write(
    out: impl Write,
    syntax: Syntax,
    list: &ClusterList,
    details: ClusterDetails<'_>,
) -> io::Result<()> {
    let headings = headings(syntax, list, details)?;
    let columns = collected(headings.iter().map(|heading| &**heading))?;
    let mut table = Table::start(out, syntax, &columns)?;
    let mut percentages: Vec<u8> = zeroed(list.genomes().len())?;
    let mut counts = zeroed(columns.len() - 1)?;
    for cluster in list.iter() {
        percentages.fill(0);
        cluster.holders().for_each(|genome| percentages[genome] = HELD);
        for chain in details.chains(cluster)? {
            let best = &mut percentages[chain.genome_index()];
            *best = percentage(chain, cluster.size()).max(*best);
        }
        table.number(cluster.index() + 1)?;
        if let Some(groups) = details.groups {
            count_by_group(&percentages, groups, &mut counts);
            counts.iter().try_for_each(|&count| table.number(count))?;
            continue;
        }
        percentages.iter().try_for_each(|&percentage| match percentage {
            0 | HELD => table.number(percentage / HELD),
            _ => table.decimal(percentage.into(), 2),
        })?;
    }
    table.finish()
}

/// Of a cluster's `size` genes, to the nearest whole number.
fn percentage(chain: Chain<'_>, size: usize) -> u8 {
    (((100 * chain.size() + size / 2) / size) as u8).min(HELD - 1)
}

/// Sets `counts` to each group's holders, and after those to each group's near genomes.
fn count_by_group(percentages: &[u8], groups: &Groups, counts: &mut [usize]) {
    counts.fill(0);
    for (genome, &percentage) in percentages.iter().enumerate() {
        if percentage > 0
            && let Some(group) = groups.of(genome)
        {
            counts[if percentage == HELD { group } else { groups.count() + group }] += 1;
        }
    }
}

/// In JSON, whose keys must differ, a name that is taken is marked, as in `cluster#genome`.
fn headings(syntax: Syntax, list: &ClusterList, details: ClusterDetails<'_>) -> Result<Vec<Text>> {
    let (mut headings, mut keys) = (Vec::new(), Names::default());
    let noun = if details.groups.is_some() { "group" } else { "genome" };
    let mut add = |name: &str, ending: &str| {
        let mut heading = text!("{name}{ending}")?;
        while syntax == Syntax::Json && (keys.intern(&heading)? as usize) < headings.len() {
            heading = text!("{heading}#{noun}")?;
        }
        headings.try_push(heading)
    };
    add("cluster", "")?;
    match details.groups {
        None => list.genomes().iter().map(Genome::name).try_for_each(|name| add(name, ""))?,
        Some(groups) => {
            groups.names().try_for_each(|name| add(name, ""))?;
            groups.names().filter(|_| details.near).try_for_each(|name| add(name, "_near"))?;
        }
    }
    Ok(headings)
}
