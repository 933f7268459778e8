//! Lists the tree's nodes with their parents, and without a copy of them.

use super::forest::{Forest, Inner};
use super::node::{Node, NodeKind};
use crate::error::Result;
use crate::permutation::profile::Profile;
use crate::permutation::sweep::sweep;
use crate::system::stack::Stack;

/// The nodes of the forest, in pre-order.
pub(crate) struct Preorder {
    /// Up to `next`, as the forest left them. Those that were listed make room at the far end for
    /// a stack of the ancestors of `parent`, whose top is at `ancestors`.
    inner: Stack<Inner>,
    next: usize,
    ancestors: usize,
    /// The innermost node that is still open, with its index in place of its start.
    parent: Inner,
    /// The next leaf.
    gene: u32,
    index: u32,
    len: u32,
}

impl Preorder {
    pub(crate) fn new(profile: &Profile) -> Result<Self> {
        let genes = profile.genes();
        let Forest { nodes, dissolved, .. } = sweep(profile, Forest::new(genes)?)?;
        let found = nodes.len() - 1;
        Ok(Self {
            inner: nodes,
            next: found,
            ancestors: found + 1,
            parent: Inner::new(Node::NO_PARENT, genes as u32, false),
            gene: 0,
            index: 0,
            len: (genes + found - dissolved) as u32,
        })
    }
}

impl Iterator for Preorder {
    type Item = Node;

    #[inline(always)]
    fn next(&mut self) -> Option<Node> {
        if self.index == self.len {
            return None;
        }
        let (index, start) = (self.index, self.gene);
        self.index += 1;
        while self.parent.end() < start {
            self.parent = self.inner[self.ancestors];
            self.ancestors += 1;
        }
        let parent = self.parent.start;
        while self.inner[self.next].start == start {
            let node = self.inner[self.next];
            self.next -= 1;
            if !node.is_dissolved() {
                self.ancestors -= 1;
                self.inner[self.ancestors] = self.parent;
                self.parent = node;
                self.parent.start = index;
                let kind = if node.is_prime() { NodeKind::Prime } else { NodeKind::Linear };
                return Some(Node { start, len: node.end() - start + 1, parent, kind });
            }
        }
        self.gene += 1;
        Some(Node { start, len: 1, parent, kind: NodeKind::Leaf })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = (self.len - self.index) as usize;
        (left, Some(left))
    }
}

impl ExactSizeIterator for Preorder {}
