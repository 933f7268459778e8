//! The ids of GFF3 and GTF, and which is part of which.
//!
//! Both formats say that an id names one feature. Real files reuse ids, as NCBI does with
//! `unknown_transcript_1`. So where a file contradicts itself, the id gets a new node, and from
//! there on stands for that.

use std::ops::{Index, IndexMut};

use crate::error::Result;
use crate::read::annotations::collect::Scoped;
use crate::system::memory::TryGrow;

/// No gene has more levels below it. The limit also ends a cycle of parents.
const MAX_DEPTH: usize = 8;

/// What an id stands for. It need not have a row.
#[derive(Clone, Copy, Default)]
pub(crate) struct Node {
    parent: Option<u32>,
    pub(super) has_children: bool,
    /// It holds several genes, as an operon does, so it joins none of them.
    pub(super) is_group: bool,
    /// The feature that its own latest row is in.
    pub(super) feature: Option<u32>,
    /// The latest CDS that is a part of it.
    pub(super) cds: Option<u32>,
}

#[derive(Default)]
pub(crate) struct Hierarchy {
    /// Each record has its own ids.
    ids: Scoped,
    /// By id: the node that it stands for now.
    current: Vec<u32>,
    nodes: Vec<Node>,
}

impl Hierarchy {
    pub(super) fn len(&self) -> usize {
        self.nodes.len()
    }

    /// The node of an id, as a part of `parent` if that is given. An empty id stands for its parent.
    #[inline(always)]
    pub(crate) fn node(
        &mut self,
        record: u32,
        id: &str,
        parent: Option<u32>,
    ) -> Result<Option<u32>> {
        if id.is_empty() {
            return Ok(parent);
        }
        let number = self.ids.intern(record, id)? as usize;
        if number == self.current.len() {
            let node = self.add(None)?;
            self.current.try_push(node)?;
        }
        let node = self.current[number];
        match (self[node].parent, parent.filter(|&parent| parent != node)) {
            (Some(known), Some(given)) if known != given => {
                self.current[number] = self.add(parent)?
            }
            (None, Some(given)) => (self[node].parent, self[given].has_children) = (parent, true),
            _ => {}
        }
        Ok(Some(self.current[number]))
    }

    /// The node of an id that a row above has declared.
    pub(crate) fn declared(&self, record: u32, id: &str) -> Option<u32> {
        let node = self.current[self.ids.find(record, id)? as usize];
        self[node].feature.map(|_| node)
    }

    /// Gives an id a new node, under the same parent.
    pub(super) fn renew(&mut self, record: u32, id: &str) -> Result<u32> {
        let number = self.ids.intern(record, id)? as usize;
        self.current[number] = self.add(self[self.current[number]].parent)?;
        Ok(self.current[number])
    }

    /// A node that no id stands for yet.
    pub(super) fn add(&mut self, parent: Option<u32>) -> Result<u32> {
        self.nodes.try_push(Node { parent, ..Node::default() })?;
        if let Some(parent) = parent {
            self[parent].has_children = true;
        }
        Ok(self.nodes.len() as u32 - 1)
    }

    /// Says that an id holds several genes.
    pub(crate) fn add_group(&mut self, record: u32, id: &str) -> Result<()> {
        if let Some(node) = self.node(record, id, None)? {
            self[node].is_group = true;
        }
        Ok(())
    }

    /// The topmost node that `node` is a part of, short of a group.
    pub(super) fn gene(&self, node: Option<u32>) -> Option<u32> {
        let lineage = std::iter::successors(node, |&node| self[node].parent);
        lineage.take(MAX_DEPTH).take_while(|&node| !self[node].is_group).last()
    }
}

impl Index<u32> for Hierarchy {
    type Output = Node;

    fn index(&self, node: u32) -> &Node {
        &self.nodes[node as usize]
    }
}

impl IndexMut<u32> for Hierarchy {
    fn index_mut(&mut self, node: u32) -> &mut Node {
        &mut self.nodes[node as usize]
    }
}
