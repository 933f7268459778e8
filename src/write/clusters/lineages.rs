//! Each genome's lineage as a table, and the tree of links as Newick.

use std::io::{self, Write};

use super::ClusterDetails;
use super::cells::columns;
use crate::cluster::ClusterList;
use crate::error::Result;
use crate::system::memory::{with_capacity, zeroed};
use crate::write::newick::write_name;
use crate::write::table::{Syntax, Table};

/// Stands for the link beyond the first and the last leaf, which is above every node.
const BEYOND: u32 = u32::MAX;

pub(super) fn write(
    out: impl Write,
    syntax: Syntax,
    list: &ClusterList,
    details: ClusterDetails<'_>,
) -> io::Result<()> {
    let lineages = list.lineages()?;
    let columns = columns(&[(true, "genome lineage"), (details.groups.is_some(), "group")])?;
    let mut table = Table::start(out, syntax, &columns)?;
    for (index, genome) in list.genomes().iter().enumerate() {
        table.text(genome.name())?;
        table.number(lineages.of(index).expect("each genome has a lineage") + 1)?;
        details.group_name(index).map_or(Ok(()), |group| table.text(group))?;
    }
    table.finish()
}

/// The tree of [links](crate::Lineages::links), with genomes for leaves, on one line. Links of one
/// length that meet are one node. The path between two leaves is as long as the link that joins
/// them, so a node is half its link above its leaves.
pub fn lineage_newick(mut out: impl Write, list: &ClusterList) -> io::Result<()> {
    let lineages = list.lineages()?;
    let names = lineages.order().map(|genome| list.genomes()[genome].name());
    write_tree(&mut out, names, &lineages.links()[1..])
}

/// `between` has the link after each of the leaves but the last.
fn write_tree<'a>(
    mut out: impl Write,
    leaves: impl Iterator<Item = &'a str>,
    between: &[u32],
) -> io::Result<()> {
    let starting = nodes_starting_at(between)?;
    let mut open = OpenNodes::new(between.len())?;
    for (leaf, name) in leaves.enumerate() {
        (0..starting[leaf]).try_for_each(|_| out.write_all(b"("))?;
        write_name(&mut out, name)?;
        let (next, mut child) = (between.get(leaf).copied().unwrap_or(BEYOND), 0);
        while let Some(parent) = open.close_below(next) {
            write_branch(&mut out, parent - child, ')')?;
            child = parent;
        }
        if next != BEYOND {
            write_branch(&mut out, next - child, ',')?;
            open.cross(next);
        }
    }
    out.write_all(b";\n")
}

/// For each leaf, the number of nodes whose first leaf it is: those that close at it, walking from
/// right to left.
fn nodes_starting_at(between: &[u32]) -> Result<Vec<u32>> {
    let (mut starting, mut open) = (zeroed(between.len() + 1)?, OpenNodes::new(between.len())?);
    for (leaf, count) in starting.iter_mut().enumerate().rev() {
        let link = leaf.checked_sub(1).map_or(BEYOND, |before| between[before]);
        *count = std::iter::from_fn(|| open.close_below(link)).count() as u32;
        open.cross(link);
    }
    Ok(starting)
}

/// In a walk along the leaves, the links of the nodes that have leaves on both sides. They descend.
struct OpenNodes(Vec<u32>);

impl OpenNodes {
    fn new(links: usize) -> Result<Self> {
        with_capacity(links + 1).map(Self)
    }

    /// Closes the lowest node if it ends before `link`, and gives its own link.
    fn close_below(&mut self, link: u32) -> Option<u32> {
        self.0.pop_if(|lowest| *lowest < link)
    }

    /// Passes `link`, once the nodes below it are closed.
    fn cross(&mut self, link: u32) {
        if self.0.last() != Some(&link) {
            self.0.push(link);
        }
    }
}

/// The length of a branch, which is half of `rise`, and the `mark` after it.
fn write_branch(out: &mut impl Write, rise: u32, mark: char) -> io::Result<()> {
    write!(out, ":{}{}{mark}", rise / 2, if rise % 2 == 1 { ".5" } else { "" })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A node's children are what is left when its longest links are cut.
    fn by_definition(between: &[u32]) -> String {
        let Some(&longest) = between.iter().max() else { return "x".to_owned() };
        let children = between.split(|&link| link == longest).map(|child| {
            let rise = longest - child.iter().max().unwrap_or(&0);
            format!("{}:{}", by_definition(child), f64::from(rise) / 2.0)
        });
        format!("({})", children.collect::<Vec<_>>().join(","))
    }

    #[test]
    fn every_small_tree_is_as_defined() {
        for links in 0..=6 {
            for code in 0..1u32 << (2 * links) {
                let between: Vec<_> = (0..links).map(|link| code >> (2 * link) & 3).collect();
                let mut written = Vec::new();
                write_tree(&mut written, std::iter::repeat_n("x", links + 1), &between).unwrap();
                assert_eq!(String::from_utf8(written).unwrap(), by_definition(&between) + ";\n");
            }
        }
    }
}
