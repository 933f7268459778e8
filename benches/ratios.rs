//! Prints the tables of docs/performance.md: `cargo bench --bench ratios [-- TABLE...]`.
//!
//! The contenders of a row take turns, so that a noisy machine slows them alike. Criterion times
//! each on its own, which gives steadier times but less steady ratios.

mod cases;
#[path = "cases/memory.rs"]
mod memory;

use std::hint::black_box;
use std::time::Instant;

use cases::{Contender, Measure};

const LEAST_ROUNDS: usize = 7;
const LEAST_SECONDS: f64 = 1.5;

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
            Measure::Allocated => ("bytes", memory::allocated_bytes),
            #[cfg(all(target_os = "linux", target_env = "gnu"))]
            Measure::Resident => ("bytes", memory::resident_bytes),
            #[cfg(not(all(target_os = "linux", target_env = "gnu")))]
            Measure::Resident => continue,
        };
        let mut is_first = true;
        (table.cases)(&mut |case, contenders| {
            if std::mem::take(&mut is_first) {
                let others: String =
                    contenders[1..].iter().map(|other| format!(" {} |", other.name)).collect();
                println!(
                    "\n| {} | {}, {unit} per {} |{others}",
                    table.name, contenders[0].name, table.unit
                );
                println!("|---|{}", "--:|".repeat(contenders.len()));
            }
            println!("| {case} |{}", row(contenders, cost));
        });
    }
}
