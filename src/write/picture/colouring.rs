//! Chooses the clusters to colour: disjoint common intervals, read off the tree.

use std::cmp::Reverse;

use super::Axis;
use crate::error::Result;
use crate::permutation::{Interval, Node, NodeKind};
use crate::system::memory::{TryGrow, collected, filled};
use crate::system::sort::{sort, sort_by_key};

/// Paul Tol's "muted" scheme, which colour-blind readers can tell apart.
const COLOURS: [&str; 9] = [
    "#CC6677", "#332288", "#DDCC77", "#117733", "#88CCEE", "#882255", "#44AA99", "#999933",
    "#AA4499",
];

/// For genes in no cluster.
pub(super) const LOOSE: &str = "#EEEEEE";

/// A narrower cluster could not be seen. This also bounds the size of the file.
const LEAST_WIDTH: f64 = 3.0;

pub(super) struct Cluster {
    pub(super) interval: Interval,
    pub(super) colour: &'static str,
    /// Colours repeat, so the largest clusters have letters too.
    pub(super) letter: Option<char>,
}

pub(super) struct Colouring {
    /// Along the reference.
    pub(super) shown: Vec<Cluster>,
    pub(super) too_narrow: usize,
    /// By position: an index in `shown`.
    owners: Vec<Option<usize>>,
}

impl Colouring {
    /// `rows` are the genomes that will be drawn.
    pub(super) fn choose(nodes: &[Node], axis: Axis, rows: &[Vec<Vec<i32>>]) -> Result<Self> {
        let mut wide = candidates(nodes, axis)?;
        let all = wide.len();
        wide.retain(|cluster| f64::from(cluster.len) * axis.step >= LEAST_WIDTH);
        let mut owners = filled(None, axis.genes)?;
        for (index, cluster) in wide.iter().enumerate() {
            owners[cluster.start as usize..][..cluster.len as usize].fill(Some(index));
        }
        let shown = wide.iter().map(|&interval| Cluster { interval, colour: LOOSE, letter: None });
        let mut clusters = Self { shown: collected(shown)?, too_narrow: all - wide.len(), owners };

        let mut by_size = collected(0..wide.len())?;
        sort_by_key(&mut by_size, |&index| (Reverse(wide[index].len), index))?;
        clusters.paint(&by_size, rows)?;
        by_size.truncate(26);
        sort(&mut by_size)?;
        for (index, letter) in by_size.into_iter().zip('A'..='Z') {
            clusters.shown[index].letter = Some(letter);
        }
        Ok(clusters)
    }

    /// The index of the cluster of the gene with this label.
    pub(super) fn of(&self, label: i32) -> Option<usize> {
        self.owners[label.unsigned_abs() as usize - 1]
    }

    /// Gives each cluster in turn the colour that its neighbours have least, and that covers least.
    fn paint(&mut self, turns: &[usize], rows: &[Vec<Vec<i32>>]) -> Result<()> {
        let mut neighbours = collected(self.shown.iter().map(|_| Vec::new()))?;
        for row in rows {
            let order = row.iter().flatten().filter_map(|&label| self.of(label));
            for (left, right) in
                order.clone().zip(order.skip(1)).filter(|(left, right)| left != right)
            {
                neighbours[left].try_push(right)?;
                neighbours[right].try_push(left)?;
            }
        }
        let mut covered = COLOURS.map(|colour| (colour, 0));
        for &index in turns {
            let clashes = |colour| {
                neighbours[index]
                    .iter()
                    .filter(|&&other| self.shown[other].colour == colour)
                    .count()
            };
            if let Some((colour, genes)) =
                covered.iter_mut().min_by_key(|(colour, genes)| (clashes(*colour), *genes))
            {
                self.shown[index].colour = colour;
                *genes += self.shown[index].interval.len;
            }
        }
        Ok(())
    }
}

/// A node that would give much of the figure one colour is opened. Its inner children are then
/// candidates, and so are the runs of its leaves if it is linear.
fn candidates(nodes: &[Node], axis: Axis) -> Result<Vec<Interval>> {
    let largest = axis.genes / if axis.shows_genes() { 4 } else { 16 };
    let mut is_opened = filled(false, nodes.len())?;
    let mut found = Vec::new();
    let mut run_parent = None;
    for (index, node) in nodes.iter().enumerate() {
        let parent = nodes.get(node.parent as usize);
        if parent.is_some() && !is_opened[node.parent as usize] {
            continue;
        }
        let joins_run = node.kind == NodeKind::Leaf
            && parent.is_some_and(|parent| parent.kind == NodeKind::Linear);
        let has_only_leaves = || {
            nodes[index + 1..]
                .iter()
                .take(node.len as usize)
                .all(|each| each.kind == NodeKind::Leaf)
        };
        match found.last_mut() {
            Some(Interval { len, .. }) if joins_run && run_parent == Some(node.parent) => *len += 1,
            _ if node.len as usize > largest.max(1) && !has_only_leaves() => {
                is_opened[index] = true
            }
            _ => found.try_push(node.interval())?,
        }
        run_parent = joins_run.then_some(node.parent);
    }
    found.retain(|cluster| cluster.len > 1);
    Ok(found)
}
