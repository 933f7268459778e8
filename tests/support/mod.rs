//! Helpers that the tests and the benchmarks share.
#![allow(dead_code, reason = "each test binary uses its own part")]

pub mod data;
