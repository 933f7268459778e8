//! The filter that finds the tree's inner nodes.

use crate::error::Result;
use crate::permutation::sweep::{Filter, Step, Stride};
use crate::system::stack::Stack;

/// An inner node.
#[derive(Clone, Copy)]
pub(super) struct Inner {
    pub(super) start: u32,
    /// Twice its last gene, plus 1 if it is prime. 0 if it is *dissolved*: it proved to overlap a
    /// later interval.
    end_and_kind: u32,
}

impl Inner {
    #[inline(always)]
    pub(super) fn new(start: u32, end: u32, is_prime: bool) -> Self {
        Self { start, end_and_kind: 2 * end + u32::from(is_prime) }
    }

    #[inline(always)]
    pub(super) fn end(self) -> u32 {
        self.end_and_kind / 2
    }

    #[inline(always)]
    pub(super) fn is_prime(self) -> bool {
        self.end_and_kind % 2 == 1
    }

    #[inline(always)]
    pub(super) fn is_dissolved(self) -> bool {
        self.end_and_kind == 0
    }
}

/// The forest of the genes that the sweep has passed. A gene in no inner node is a root too.
pub(super) struct Forest {
    /// A stand-in that starts past every gene, and then the nodes in reverse pre-order. So a node
    /// comes straight after its first child, unless that is a leaf.
    pub(super) nodes: Stack<Inner>,
    pub(super) dissolved: usize,
    /// From right to left.
    roots: Stack<Root>,
}

#[derive(Clone, Copy)]
struct Root {
    node: u32,
    /// Where its last gene is on R.
    end_on_right: u32,
}

impl Forest {
    #[inline(always)]
    pub(super) fn new(genes: usize) -> Result<Self> {
        // Each inner node, dissolved or not, takes in at least one root.
        let mut nodes = Stack::new(genes)?;
        nodes.push(Inner::new(u32::MAX, 0, false));
        Ok(Self { nodes, dissolved: 0, roots: Stack::new(genes / 2)? })
    }

    /// The common case, done in place: the step's gene and the next are an interval, and the next
    /// is the first child of a linear root. Gives that root.
    #[inline(always)]
    fn grow_linear_root(&mut self, step: &Step<'_>) -> Option<Root> {
        let [.., earlier, root] = &mut *self.nodes else { return None };
        let next = step.start + 1;
        if !(step.pushed && root.start == next && earlier.start != next && !root.is_prime()) {
            return None;
        }
        root.start = step.start;
        self.roots.last().copied()
    }

    /// The last gene of the first child of `node`.
    #[inline(always)]
    fn first_child_end(&self, node: usize) -> u32 {
        let (earlier, start) = (self.nodes[node - 1], self.nodes[node].start);
        if earlier.start == start { earlier.end() } else { start }
    }

    /// Dissolves the nodes that a new interval overlaps by stopping at `end`, inside `root`. They
    /// are `root` and a line of first children.
    #[inline(always)]
    fn dissolve(&mut self, root: usize, end: u32) {
        let start = self.nodes[root].start;
        let line = self.nodes[..=root].iter_mut().rev();
        for node in line.take_while(|node| node.start == start && node.end() > end) {
            node.end_and_kind = 0;
            self.dissolved += 1;
        }
    }
}

impl Filter for Forest {
    const NEEDS_ENDS: bool = true;

    /// After the first step, the last root is linear and holds the whole set. The others add
    /// leaves.
    #[inline(always)]
    fn visit_stride(&mut self, stride: &Stride<'_>) -> Result<()> {
        self.visit(&stride.step(0))?;
        if let Some(root) = self.nodes.last_mut() {
            root.start -= stride.steps as u32 - 1;
        }
        Ok(())
    }

    /// Grows a root from the step's gene, by always taking the shortest interval that extends it.
    #[inline(always)]
    fn visit(&mut self, step: &Step<'_>) -> Result<()> {
        if step.ends().is_empty() {
            return Ok(());
        }
        let (mut reached, mut end_on_right) = (step.start, step.right.len());
        if let Some(root) = self.grow_linear_root(step) {
            end_on_right = root.end_on_right as usize;
            if end_on_right <= step.floor {
                return Ok(());
            }
            reached = self.nodes[root.node as usize].end();
            self.roots.pop();
        }
        while end_on_right > step.floor {
            end_on_right -= 1;
            let mut end = step.right[end_on_right];
            // The node is linear if it adds just one child, which starts here.
            let mut last_child = end;
            while let Some(root) =
                self.roots.pop_if(|root| self.nodes[root.node as usize].start <= end)
            {
                let node = self.nodes[root.node as usize];
                if node.end() < end {
                    continue;
                }
                last_child = node.start;
                if node.end() > end {
                    if node.is_prime() || self.first_child_end(root.node as usize) != end {
                        last_child = u32::MAX;
                    }
                    self.dissolve(root.node as usize, end);
                    (end, end_on_right) = (node.end(), root.end_on_right as usize);
                }
                break;
            }
            self.nodes.push(Inner::new(step.start, end, last_child != reached + 1));
            reached = end;
        }
        let node = self.nodes.len() as u32 - 1;
        self.roots.push(Root { node, end_on_right: end_on_right as u32 });
        Ok(())
    }
}
