//! Clusters, against brute force and on real files.

mod quorum;
#[path = "../support/mod.rs"]
mod support;
