//! The nodes of the tree, as callers see them.

use crate::permutation::Interval;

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
}
