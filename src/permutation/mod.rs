//! The search handle, the sweep, and all that is read from the sweep.

mod contracted;
mod count;
mod filter;
mod handle;
mod intervals;
mod lr_stack;
pub(crate) mod profile;
mod query;
mod sweep;
mod tree;
mod weighted;

pub(crate) use count::{count, count_within};
pub use handle::Search;
pub use intervals::Intervals;
pub(crate) use intervals::IntervalsByStart;
pub(crate) use query::Windows;
pub use query::{Class, Interval, Window};
pub(crate) use tree::Preorder;
pub use tree::{Node, NodeKind};
pub(crate) use weighted::{Weight, count_weighted};
