//! The strong interval tree, in O(n) and with no recursion. One more filter on the sweep finds the
//! inner nodes, and the leaves are put between them as they are listed.

mod forest;
mod node;
mod preorder;

pub use self::node::{Node, NodeKind};
pub(crate) use self::preorder::Preorder;
use crate::error::Result;
use crate::permutation::profile::Profile;
use crate::system::memory::collected;

/// The nodes of the forest, in pre-order.
pub(crate) fn tree(profile: &Profile) -> Result<Vec<Node>> {
    collected(Preorder::new(profile)?)
}
