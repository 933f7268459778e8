//! Helpers that the tests and the benchmarks share.
//!
//! None may name a crate that the test profile leaves unoptimised: a binary that links to one calls its
//! copies of generic code. So `gzip.rs` is included only where it is needed.
#![allow(dead_code, reason = "each test binary uses its own part")]

pub mod clusters;
pub mod data;
pub mod genomes;
pub mod oracle;
pub mod orders;
pub mod programs;

use fastrand::Rng;
use lrsearch::{Interval, Kernel, Pair, Search, Window};

/// Runs `check` on seeds 0 to `cases`, and names the seed that fails. `LRSEARCH_TEST_SCALE`
/// multiplies the number of cases: below 1 under valgrind, far above it for a long run.
pub fn for_seeds(cases: u64, check: impl Fn(&mut Rng)) {
    struct NameOnPanic(u64);
    impl Drop for NameOnPanic {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("failed with seed {}", self.0);
            }
        }
    }
    let scale = std::env::var("LRSEARCH_TEST_SCALE").map_or(1.0, |scale| scale.parse().unwrap());
    for seed in 0..(cases as f64 * scale).ceil() as u64 {
        let _name = NameOnPanic(seed);
        check(&mut Rng::with_seed(seed));
    }
}

pub fn search_of(orders: &[Vec<i32>]) -> Search {
    search_with(Kernel::Tuned, orders)
}

pub fn search_with(kernel: Kernel, orders: &[Vec<i32>]) -> Search {
    let mut search = Search::with_kernel(kernel);
    for order in orders {
        search.add(order).unwrap();
    }
    search
}

pub fn profile_of(search: &Search) -> Vec<Pair> {
    search.profile().unwrap().collect()
}

/// A random window for up to `genes` genes, and those of `intervals` that lie in it.
pub fn windowed(rng: &mut Rng, genes: usize, intervals: &[Interval]) -> (Window, Vec<Interval>) {
    let min = rng.u32(0..=genes as u32 / 2 + 1);
    let max = if rng.bool() { 0 } else { rng.u32(min..=genes as u32 + 1) };
    let inside = intervals.iter().filter(|each| each.len >= min && (max == 0 || each.len <= max));
    (Window::new(min, max).unwrap(), inside.copied().collect())
}
