//! The tree, as nested boxes over the reference.

use super::Axis;
use super::canvas::Canvas;
use crate::error::Result;
use crate::permutation::{Node, NodeKind};
use crate::system::memory::with_capacity;

const MOST_LEVELS: usize = 10;
const LEAST_WIDTH: f64 = 2.5;
/// How far a box lies inside its parent: at the top, at the bottom, and at a side that they share.
const INSETS: (f64, f64, f64) = (7.0, 2.5, 2.0);

struct Frame {
    depth: usize,
    left: f64,
    right: f64,
}

/// Gives the number of inner nodes that were too deep or too narrow to draw.
pub(super) fn draw(canvas: &mut Canvas, nodes: &[Node], axis: Axis) -> Result<usize> {
    let mut frames: Vec<Option<Frame>> = with_capacity(nodes.len())?;
    for node in nodes {
        let (left, right) =
            (axis.x(node.start as usize) + 0.8, axis.x((node.start + node.len) as usize) - 0.8);
        let frame = match frames.get(node.parent as usize) {
            _ if node.kind == NodeKind::Leaf => None,
            None => Some(Frame { depth: 0, left, right }),
            Some(parent) => parent.as_ref().map(|parent| Frame {
                depth: parent.depth + 1,
                left: left.max(parent.left + INSETS.2),
                right: right.min(parent.right - INSETS.2),
            }),
        };
        frames.push(
            frame.filter(|frame| {
                frame.depth < MOST_LEVELS && frame.right - frame.left >= LEAST_WIDTH
            }),
        );
    }

    let levels = frames.iter().flatten().map(|frame| frame.depth + 1).max().unwrap_or(0);
    let (top, bottom) = (canvas.y, canvas.y + levels as f64 * (INSETS.0 + INSETS.1) + 4.0);
    let mut hidden = 0;
    for (node, frame) in nodes.iter().zip(frames).filter(|(node, _)| node.kind != NodeKind::Leaf) {
        match frame {
            Some(Frame { depth, left, right }) => {
                let depth = depth as f64;
                canvas.frame(
                    node.kind.name(),
                    left..right,
                    top + depth * INSETS.0..bottom - depth * INSETS.1,
                );
            }
            None => hidden += 1,
        }
    }
    if levels > 0 {
        canvas.text("name note", (axis.left - 12.0, top.midpoint(bottom) + 4.0), "tree");
    }
    canvas.y = bottom + 2.0;
    Ok(hidden)
}
