//! The strong interval tree, in O(n) and with no recursion. One more filter on the sweep finds the
//! inner nodes, and the leaves are put between them as they are listed.

mod forest;
mod node;
mod preorder;

pub use self::node::{Node, NodeKind};
pub(crate) use self::preorder::Preorder;
