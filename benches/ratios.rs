//! Prints the tables of docs/performance.md: `cargo bench --bench ratios [-- TABLE...]`.
//!
//! The contenders of a row take turns, so that a noisy machine slows them alike. Criterion times
//! each on its own, which gives steadier times but less steady ratios.

mod cases;

use std::alloc::{GlobalAlloc, Layout, System};
use std::hint::black_box;
use std::sync::atomic::{AtomicBool, AtomicIsize, Ordering::Relaxed};
use std::time::Instant;

use cases::{Contender, Measure};

const LEAST_ROUNDS: usize = 7;
const LEAST_SECONDS: f64 = 1.5;

/// Counts the bytes asked for, but only while [`peak_bytes`] runs.
struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;
static IS_COUNTING: AtomicBool = AtomicBool::new(false);
static HELD: AtomicIsize = AtomicIsize::new(0);
static PEAK: AtomicIsize = AtomicIsize::new(0);

fn count(bytes: isize) {
    if IS_COUNTING.load(Relaxed) {
        PEAK.fetch_max(HELD.fetch_add(bytes, Relaxed) + bytes, Relaxed);
    }
}

// SAFETY: every call is passed on to the system's allocator unchanged.
#[expect(unsafe_op_in_unsafe_fn, reason = "each has the contract of the call that it makes")]
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        System.alloc(layout)
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        System.alloc_zeroed(layout)
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        System.realloc(block, layout, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        System.dealloc(block, layout);
    }
}

fn peak_bytes(contender: &Contender) -> f64 {
    HELD.store(0, Relaxed);
    PEAK.store(0, Relaxed);
    IS_COUNTING.store(true, Relaxed);
    black_box((contender.work)());
    IS_COUNTING.store(false, Relaxed);
    PEAK.load(Relaxed) as f64
}

fn nanoseconds(contender: &Contender) -> f64 {
    let start = Instant::now();
    black_box((contender.work)());
    start.elapsed().as_secs_f64() * 1e9
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The first contender's cost per unit, and that of each other as a multiple of it.
fn row(contenders: &[Contender], cost: fn(&Contender) -> f64) -> String {
    let (start, mut rounds) = (Instant::now(), Vec::<Vec<f64>>::new());
    while rounds.len() < LEAST_ROUNDS || start.elapsed().as_secs_f64() < LEAST_SECONDS {
        rounds.push(
            contenders.iter().map(|contender| cost(contender) / contender.units as f64).collect(),
        );
    }
    let ratio = |index: usize| {
        format!(" {:.2}× |", median(rounds.iter().map(|round| round[index] / round[0])))
    };
    format!(" {:.2} |", median(rounds.iter().map(|round| round[0])))
        + &(1..contenders.len()).map(ratio).collect::<String>()
}

fn main() {
    let wanted: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    for table in cases::TABLES
        .iter()
        .filter(|table| wanted.is_empty() || wanted.iter().any(|name| name == table.name))
    {
        let (unit, cost): (_, fn(&Contender) -> f64) = match table.measure {
            Measure::Time => ("ns", nanoseconds),
            Measure::Memory => ("bytes", peak_bytes),
        };
        let mut is_first = true;
        (table.cases)(&mut |case, contenders| {
            if std::mem::take(&mut is_first) {
                let others: String =
                    contenders[1..].iter().map(|other| format!(" {} |", other.name)).collect();
                println!(
                    "\n| {} | {}, {unit} a {} |{others}",
                    table.name, contenders[0].name, table.unit
                );
                println!("|---|{}", "--:|".repeat(contenders.len()));
            }
            println!("| {case} |{}", row(contenders, cost));
        });
    }
}
