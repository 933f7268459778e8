//! The paper: Rusu's search for seven classes of common intervals of K permutations.
//!
//! | in the paper | here |
//! |---|---|
//! | the LR-stack (section 3.1) | [`lr_stack`] |
//! | the MinMax-profile (section 3.2) | [`profile`] |
//! | ComputeInf and ComputeSup (Algorithm 2) | `profile/kernel/paper.rs`, beside the tuned kernel |
//! | LR-Search (Algorithm 1) | [`sweep`] |
//! | a row of Table 1 | [`sweep::Filter`] |
//! | the filters (sections 5 and 6) | [`filter`], a file for each class |
//!
//! A [`Search`] folds each order into the profile, and each question is then one sweep. The filter
//! reports to a sink: [`intervals`] lists, and [`mod@count`] counts. The rest is not in the paper:
//! the strong interval [`tree`], and counts in which a gene stands for a run ([`weighted`],
//! [`contracted`]). `docs/algorithm.md` gives the costs, and the departures from the paper.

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

pub(crate) use count::{count, count_common_within};
pub use handle::Search;
pub use intervals::Intervals;
pub(crate) use intervals::IntervalsByStart;
pub(crate) use query::Windows;
pub use query::{Class, Interval, Window};
pub(crate) use tree::Preorder;
pub use tree::{Node, NodeKind};
pub(crate) use weighted::{Weight, count_weighted};
