//! Chooses the clusters to colour: disjoint common intervals, read off the tree.

use super::Axis;
use crate::{Interval, Node, NodeKind};

/// Paul Tol's "muted" scheme, which colour-blind readers can tell apart.
const COLOURS: [&str; 9] = [
    "#CC6677", "#332288", "#DDCC77", "#117733", "#88CCEE", "#882255", "#44AA99", "#999933",
    "#AA4499",
];

/// For genes in no cluster.
pub(super) const LOOSE: &str = "#EEEEEE";

/// A narrower cluster could not be seen. This also bounds the size of the file.
const LEAST_WIDTH: f64 = 3.0;

pub(super) struct Clusters {
    /// Along the reference.
    pub(super) shown: Vec<Interval>,
    pub(super) too_narrow: usize,
    /// By position: an index in `shown`.
    owners: Vec<Option<usize>>,
}

impl Clusters {
    /// A node that would give much of the figure one colour is opened. Its inner children are then
    /// candidates, and so are the runs of its leaves if it is linear.
    pub(super) fn choose(nodes: &[Node], axis: Axis) -> Self {
        let largest = axis.genes / if axis.shows_genes() { 4 } else { 16 };
        let mut is_opened = vec![false; nodes.len()];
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
                Some(Interval { len, .. }) if joins_run && run_parent == Some(node.parent) => {
                    *len += 1
                }
                _ if node.len as usize > largest.max(1) && !has_only_leaves() => {
                    is_opened[index] = true
                }
                _ => found.push(node.interval()),
            }
            run_parent = joins_run.then_some(node.parent);
        }
        found.retain(|cluster| cluster.len > 1);
        let all = found.len();
        found.retain(|cluster| f64::from(cluster.len) * axis.step >= LEAST_WIDTH);

        let mut owners = vec![None; axis.genes];
        for (index, cluster) in found.iter().enumerate() {
            owners[cluster.start as usize..][..cluster.len as usize].fill(Some(index));
        }
        Self { too_narrow: all - found.len(), shown: found, owners }
    }

    /// The cluster of the gene with this label.
    pub(super) fn of(&self, label: i32) -> Option<usize> {
        self.owners[label.unsigned_abs() as usize - 1]
    }
}

pub(super) fn colour(cluster: usize) -> &'static str {
    COLOURS[cluster % COLOURS.len()]
}

/// A, B, ... Z, AA, AB, ...: colours repeat, and letters do not.
pub(super) fn letters(cluster: usize) -> String {
    let digits = std::iter::successors(Some(cluster), |rest| (rest / 26).checked_sub(1));
    let backwards: Vec<_> = digits.map(|rest| char::from(b'A' + (rest % 26) as u8)).collect();
    backwards.into_iter().rev().collect()
}
