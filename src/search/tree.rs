//! The strong interval tree, as one more filter on the sweep. O(n), with no recursion.

use super::Interval;
use super::sweep::{Filter, Step, sweep};
use crate::error::Result;
use crate::profile::Profile;
use crate::system::stack::Stack;

/// How a node's children hold together.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeKind {
    /// A single gene.
    Leaf = 0,
    /// Every run of consecutive children is a common interval.
    Linear = 1,
    /// Not linear: the orders shuffle the children.
    Prime = 2,
}

impl NodeKind {
    /// `leaf`, `linear` or `prime`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Leaf => "leaf",
            Self::Linear => "linear",
            Self::Prime => "prime",
        }
    }
}

/// A single gene, or a common interval that overlaps no other.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node {
    /// The position of its first gene in the reference, from 0.
    pub start: u32,
    /// The number of its genes.
    pub len: u32,
    /// The index of its parent, or [`NO_PARENT`](Self::NO_PARENT) for a root.
    pub parent: u32,
    /// Leaf, linear or prime.
    pub kind: NodeKind,
}

impl Node {
    /// The [`parent`](Self::parent) of a root.
    pub const NO_PARENT: u32 = u32::MAX;

    /// Its genes.
    pub fn interval(&self) -> Interval {
        Interval { start: self.start, len: self.len }
    }

    fn end(&self) -> u32 {
        self.start + self.len - 1
    }
}

/// The nodes of the forest, in pre-order.
pub(crate) fn tree(profile: &Profile) -> Result<Vec<Node>> {
    let genes = profile.genes();
    // Each inner node, dissolved or not, takes in at least one root.
    let mut forest = Forest { nodes: Stack::new(2 * genes)?, roots: Stack::new(genes)? };
    forest.add(genes as u32 - 1, 1, NodeKind::Leaf);
    forest.roots.push(Root { node: 0, end_on_right: 0 });
    let mut nodes = crate::system::memory::copied(&sweep(profile, forest)?.nodes)?;
    finish(&mut nodes);
    Ok(nodes)
}

/// The forest of the genes that the sweep has passed.
struct Forest {
    /// In reverse pre-order, so a node comes straight after its first child. A node that proved to
    /// overlap a later interval is dissolved: its length is 0.
    nodes: Stack<Node>,
    /// From right to left.
    roots: Stack<Root>,
}

#[derive(Clone, Copy)]
struct Root {
    node: u32,
    /// For an inner node, where its last gene is on R.
    end_on_right: u32,
}

impl Forest {
    #[inline(always)]
    fn add(&mut self, start: u32, len: u32, kind: NodeKind) {
        self.nodes.push(Node { start, len, parent: Node::NO_PARENT, kind });
    }

    /// The common case, done in place: the step's gene and the next are an interval, and the next
    /// is the first child of a linear root. Gives where on R that root ends.
    #[inline(always)]
    fn grow_linear_root(&mut self, step: &Step<'_>) -> Option<usize> {
        let [.., first_child, root] = &mut *self.nodes else { return None };
        let is_pair = step.pushed && step.floor < step.right.len();
        if !(is_pair && root.kind == NodeKind::Linear && first_child.len == 1) {
            return None;
        }
        let len = root.len + 1;
        *root = Node { start: step.start, len: 1, parent: Node::NO_PARENT, kind: NodeKind::Leaf };
        self.add(step.start, len, NodeKind::Linear);
        let root = self.roots.last_mut()?;
        root.node += 1;
        Some(root.end_on_right as usize)
    }

    /// Dissolves the nodes that a new interval overlaps by stopping at `end`, inside `root`. They
    /// are `root` and a line of first children.
    #[inline(always)]
    fn dissolve(&mut self, root: usize, end: u32) {
        let mut node = root;
        while self.nodes[node].end() > end {
            self.nodes[node].len = 0;
            node -= 1;
        }
    }
}

impl Filter for Forest {
    /// Grows a root from the step's gene, by always taking the shortest interval that extends it.
    #[inline(always)]
    fn visit(&mut self, step: &Step<'_>) -> Result<()> {
        let mut end_on_right = step.right.len();
        match self.grow_linear_root(step) {
            Some(end) if end <= step.floor => return Ok(()),
            Some(end) => {
                self.roots.pop();
                end_on_right = end;
            }
            None => self.add(step.start, 1, NodeKind::Leaf),
        }
        while end_on_right > step.floor {
            end_on_right -= 1;
            let end = step.right[end_on_right];
            let mut kind = NodeKind::Linear;
            let (root, last) = loop {
                let root = self.roots.pop().expect("the roots cover every later gene");
                let node = self.nodes[root.node as usize];
                if node.end() >= end {
                    break (root, node);
                }
                kind = NodeKind::Prime;
            };
            if last.end() > end {
                let first_child = self.nodes[root.node as usize - 1];
                if last.kind != NodeKind::Linear || first_child.end() != end {
                    kind = NodeKind::Prime;
                }
                self.dissolve(root.node as usize, end);
                end_on_right = root.end_on_right as usize;
            }
            self.add(step.start, last.end() - step.start + 1, kind);
        }
        let node = self.nodes.len() as u32 - 1;
        self.roots.push(Root { node, end_on_right: end_on_right as u32 });
        Ok(())
    }
}

/// Reverses the nodes into pre-order, drops the dissolved ones and fills in the parents, in one
/// pass.
fn finish(nodes: &mut Vec<Node>) {
    let (all, mut kept) = (&mut nodes[..], 0);
    let (mut parent, mut parent_end) = (Node::NO_PARENT, u32::MAX);
    for index in 0..all.len() {
        let opposite = all.len() - 1 - index;
        let node = all[index.max(opposite)];
        if index < opposite {
            all[opposite] = all[index];
        }
        if node.len == 0 {
            continue;
        }
        while parent_end < node.start {
            parent = all[parent as usize].parent;
            parent_end = all.get(parent as usize).map_or(u32::MAX, Node::end);
        }
        all[kept] = Node { parent, ..node };
        if node.kind != NodeKind::Leaf {
            (parent, parent_end) = (kept as u32, node.end());
        }
        kept += 1;
    }
    nodes.truncate(kept);
}
