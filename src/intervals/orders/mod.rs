//! Genomes as orders of labels for the kernel. An order is made when it is needed, and then
//! overwritten.

pub(super) mod cuts;
pub(super) mod group;
pub(super) mod order;
pub(super) mod passes;
