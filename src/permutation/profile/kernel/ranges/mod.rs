//! What the paths for runs and for scattered genes share: range queries over an order's pieces.

mod pieces;
mod queries;
mod summaries;

pub(super) use pieces::{SignedPiece, all_current};
pub(super) use queries::{Answers, BATCH, Queries, Workspace};
