//! Clusters and intervals against their definitions. They are one program, since they share most of
//! what it takes to compile them.

mod clusters;
mod intervals;
mod support;
