//! What a caller sees of one cluster.

mod arrangement;
mod bases;
mod chain;
mod cluster;
mod place;

pub use arrangement::Arrangement;
pub use chain::Chain;
pub use cluster::{Cluster, Standing};
pub use place::Place;
