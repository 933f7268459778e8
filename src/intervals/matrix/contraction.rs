//! Joins pieces that lie side by side in both orders, for common intervals on lines.
//!
//! Two such pieces make a linear node of the strong interval tree. To an interval from outside, a
//! node is no different from a run with a gene for each of its children. So the intervals inside
//! the children are counted, and the node becomes one piece. Between related genomes, few are left.

use std::hint::select_unpredictable;

use crate::error::Result;
use crate::intervals::orders::order::{GeneOrder, position_of};
use crate::system::memory::TryGrow;

/// The intervals of a run.
#[inline]
pub(super) fn intervals_within(genes: u64) -> u64 {
    genes * (genes - 1) / 2
}

/// A piece, or several that were joined.
#[derive(Clone, Copy, Default)]
struct Node {
    /// It holds the slots from `start` up to `end`.
    start: u32,
    end: u32,
    children: u32,
    /// 1 if the other genome has the children as the reference does, or else -1.
    sign: i32,
}

/// Its buffers are reused from one pair to the next.
#[derive(Default)]
pub(super) struct Contraction {
    /// By position: the piece's *slot*. That is its index in the reference, with one skipped after
    /// each fragment, so that pieces of two fragments are never neighbours.
    slots: Vec<u32>,
    /// Along the other order.
    nodes: Vec<Node>,
    /// By slot: the node that starts there.
    starting: Vec<u32>,
}

impl Contraction {
    /// Rewrites orders without rings and the `sizes` of their pieces. Returns the number of common
    /// intervals that the new ones lack.
    pub(super) fn run(&mut self, orders: &mut [GeneOrder; 2], sizes: &mut Vec<u32>) -> Result<u64> {
        let [reference, other] = orders;
        self.slots.try_refill(0, sizes.len())?;
        for (skipped, fragment) in reference.fragments.iter().enumerate() {
            for index in fragment.range.clone() {
                self.slots[position_of(reference.labels[index])] = (index + skipped) as u32;
            }
        }
        let hidden = self.join(other, sizes)?;
        self.renumber(orders, sizes)?;
        Ok(hidden)
    }

    /// Leaves the order's fragments as ranges of `nodes`.
    fn join(&mut self, order: &mut GeneOrder, sizes: &[u32]) -> Result<u64> {
        self.nodes.try_refill(Node::default(), sizes.len())?;
        let (nodes, slots, mut count, mut hidden) =
            (&mut self.nodes[..], &self.slots[..sizes.len()], 0, 0);
        for fragment in &mut order.fragments {
            let floor = count;
            for &label in &order.labels[fragment.range.clone()] {
                let (start, children) = (slots[position_of(label)], sizes[position_of(label)]);
                let mut node = Node { start, end: start + 1, children, sign: label >> 31 | 1 };
                while count > floor {
                    let top = nodes[count - 1];
                    if node.end != top.start && top.end != node.start {
                        break;
                    }
                    let sign = select_unpredictable(top.end == node.start, 1, -1);
                    // A node that runs the other way becomes a single child.
                    let mut as_children = |part: Node| {
                        let lost = select_unpredictable(part.sign == sign, 1, part.children);
                        hidden += intervals_within(lost.into());
                        part.children + 1 - lost
                    };
                    let children = as_children(top) + as_children(node);
                    let (start, end) = (top.start.min(node.start), top.end.max(node.end));
                    node = Node { start, end, children, sign };
                    count -= 1;
                }
                nodes[count] = node;
                count += 1;
            }
            fragment.range = floor..count;
        }
        self.nodes.truncate(count);
        Ok(hidden)
    }

    fn renumber(
        &mut self,
        [reference, other]: &mut [GeneOrder; 2],
        sizes: &mut Vec<u32>,
    ) -> Result<()> {
        self.starting.try_refill(0, sizes.len() + reference.fragments.len())?;
        for (index, node) in (0..).zip(&self.nodes) {
            self.starting[node.start as usize] = index;
        }
        let mut count = 0;
        for (skipped, fragment) in reference.fragments.iter_mut().enumerate() {
            let (first, mut slot) = (count, fragment.range.start + skipped);
            while slot < fragment.range.end + skipped {
                let index = self.starting[slot] as usize;
                let (node, label) = (self.nodes[index], count as i32 + 1);
                (reference.labels[count], sizes[count]) = (label, node.children);
                other.labels[index] = node.sign * label;
                (count, slot) = (count + 1, node.end as usize);
            }
            fragment.range = first..count;
        }
        reference.labels.truncate(count);
        other.labels.truncate(count);
        sizes.truncate(count);
        Ok(())
    }
}
