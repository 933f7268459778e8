//! Every case under criterion: `cargo bench -F criterion --bench times -- workloads/bacteria`.

mod cases;

use std::time::Duration;

use criterion::{Criterion, SamplingMode, Throughput};

fn main() {
    let quick = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(300));
    let mut criterion = quick.measurement_time(Duration::from_secs(1)).configure_from_args();
    for table in cases::TABLES.iter().filter(|table| table.measure == cases::Measure::Time) {
        (table.cases)(&mut |case, contenders| {
            let mut group = criterion.benchmark_group(format!("{}/{case}", table.name));
            group.sampling_mode(SamplingMode::Flat);
            for contender in contenders {
                group.throughput(Throughput::Elements(contender.units as u64));
                group.bench_function(format!("{} by {}", contender.name, table.unit), |bencher| {
                    bencher.iter(&contender.work)
                });
            }
        });
    }
    criterion.final_summary();
}
