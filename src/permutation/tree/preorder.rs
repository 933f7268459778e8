//! Lists the tree's nodes with their parents, and without a copy of them.

use super::forest::{Forest, Inner};
use super::node::{Node, NodeKind};
use crate::error::Result;
use crate::permutation::profile::Profile;
use crate::permutation::sweep::sweep;
use crate::system::memory::with_capacity;
use crate::system::prefetch::prefetch;
use crate::system::stack::Stack;

/// Nodes are fetched so many ahead, since a deep tree does not stay in the cache.
const AHEAD: usize = 128;

/// The nodes of the forest, ready to be listed in pre-order.
pub(crate) struct Preorder {
    /// As [`Forest::nodes`].
    inner: Stack<Inner>,
    genes: u32,
    len: usize,
}

impl Preorder {
    pub(crate) fn new(profile: &Profile) -> Result<Self> {
        let genes = profile.genes();
        let Forest { nodes, dissolved, .. } = sweep(profile, Forest::new(genes)?)?;
        let len = genes + nodes.len() - 1 - dissolved;
        Ok(Self { inner: nodes, genes: genes as u32, len })
    }

    /// The number of nodes, leaves included.
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn collect(self) -> Result<Vec<Node>> {
        let mut nodes = with_capacity(self.len)?;
        self.for_each(|_, node| nodes.push(node));
        Ok(nodes)
    }

    /// Calls `emit` with each index below [`Self::len`] in turn, and the node that has it.
    #[inline(always)]
    pub(crate) fn for_each(mut self, mut emit: impl FnMut(usize, Node)) {
        let inner = &mut self.inner[..];
        // The innermost node that is still open, with its index in place of its start. Its
        // ancestors are stacked from `ancestors` on, in the room of the nodes that have been
        // listed.
        let mut parent = Inner::new(Node::NO_PARENT, self.genes, false);
        let (mut ancestors, mut gene, mut index) = (inner.len(), 0, 0);
        for next in (0..inner.len()).rev() {
            prefetch(inner.as_ptr().wrapping_add(next).wrapping_sub(AHEAD));
            let node = inner[next];
            if next > 0 && node.is_dissolved() {
                continue;
            }
            let start = node.start.min(self.genes);
            while gene < start {
                let end = start.min(parent.end() + 1);
                while gene < end {
                    let parent = parent.start;
                    emit(index, Node { start: gene, len: 1, parent, kind: NodeKind::Leaf });
                    (gene, index) = (gene + 1, index + 1);
                }
                while parent.end() < gene {
                    prefetch(inner.as_ptr().wrapping_add(ancestors + AHEAD));
                    (parent, ancestors) = (inner[ancestors], ancestors + 1);
                }
            }
            if next > 0 {
                let kind = if node.is_prime() { NodeKind::Prime } else { NodeKind::Linear };
                emit(
                    index,
                    Node { start, len: node.end() - start + 1, parent: parent.start, kind },
                );
                ancestors -= 1;
                inner[ancestors] = parent;
                (parent, parent.start) = (node, index as u32);
                index += 1;
            }
        }
        debug_assert_eq!(index, self.len);
    }
}
