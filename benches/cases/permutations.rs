//! Cases on permutations. Unless a table says otherwise, the work is: make a search, add every
//! order with validation, count the common intervals, and free it.

use std::hint::black_box;
use std::ops::ControlFlow;

use fastrand::Rng;
use lrsearch::{Class, Interval, Kernel, Search, Window};

use super::support::orders::{self, identity, inverted, shuffled, sparse_labels};
use super::{Visit, contender, files, generators};

/// K orders of n genes, row after row.
pub struct Rows {
    pub labels: Vec<i32>,
    pub genes: usize,
}

impl Rows {
    /// The genes that are folded in.
    fn work(&self) -> usize {
        self.labels.len() - self.genes
    }

    fn search(&self, kernel: Kernel) -> Search {
        let mut search = Search::with_kernel(kernel);
        self.labels.chunks(self.genes).for_each(|order| search.add(order).unwrap());
        search
    }

    pub fn count(&self, kernel: Kernel) -> u64 {
        self.search(kernel).count(Class::Common, Window::ALL).unwrap()
    }
}

/// A name, n, K, and the inversions in each order (`None` shuffles it). Every reference is shuffled,
/// as real ones are.
type Workload = (&'static str, usize, usize, Option<usize>);

const BACTERIA: Workload = ("bacteria", 5000, 2000, Some(25));
const EUKARYOTES: Workload = ("eukaryotes", 20_000, 200, Some(1000));
const CLOSE_PAIR: Workload = ("close pair", 10_000_000, 2, Some(100_000));
const SHUFFLED_PAIR: Workload = ("shuffled pair", 5_000_000, 2, None);
const WORKLOADS: [Workload; 6] = [
    BACTERIA,
    EUKARYOTES,
    ("organelles", 37, 100_000, Some(3)),
    CLOSE_PAIR,
    ("shuffled ten", 100_000, 10, None),
    SHUFFLED_PAIR,
];

fn generate((_, genes, orders, inversions): Workload) -> Rows {
    let rng = &mut Rng::with_seed(1);
    let reference = shuffled(rng, &identity(genes));
    let mut labels = reference.clone();
    for _ in 1..orders {
        labels.extend(match inversions {
            Some(inversions) => inverted(rng, &reference, inversions),
            None => shuffled(rng, &reference),
        });
    }
    Rows { labels, genes }
}

pub fn workloads(visit: Visit) {
    let generated = WORKLOADS.into_iter().map(|workload| (workload.0, generate(workload)));
    let real = ["ecoli73.txt", "shigella.txt", "mammals-genes.txt"].into_iter();
    for (name, rows) in
        generated.chain(real.filter_map(|name| Some((name, files::shared_rows(name, &[])?))))
    {
        let baseline = || generators::count_common(&rows.labels, rows.genes);
        assert_eq!(rows.count(Kernel::Tuned), baseline());
        let read = || {
            black_box(&rows.labels).iter().fold(0i32, |sum, &label| sum.wrapping_add(label)) as u64
        };
        visit(
            name,
            &[
                contender("lrsearch", rows.work(), || rows.count(Kernel::Tuned)),
                contender("generators", rows.work(), baseline),
                contender("paper's kernel", rows.work(), || rows.count(Kernel::Paper)),
                contender("no AVX2", rows.work(), || rows.count(Kernel::Portable)),
                contender("plain read", rows.work(), read),
            ],
        );
    }
}

/// Orders so large that all their memory is fresh from the system.
pub fn large(visit: Visit) {
    let workloads = [
        CLOSE_PAIR,
        ("twenty close", 5_000_000, 20, Some(50_000)),
        ("twenty distant", 5_000_000, 20, Some(500_000)),
        ("three shuffled", 5_000_000, 3, None),
    ];
    for workload in workloads {
        let rows = generate(workload);
        let baseline = || generators::count_common(&rows.labels, rows.genes);
        visit(
            workload.0,
            &[
                contender("lrsearch", rows.genes, || rows.count(Kernel::Tuned)),
                contender("generators", rows.genes, baseline),
            ],
        );
    }
}

pub fn threads(visit: Visit) {
    for workload in [BACTERIA, EUKARYOTES] {
        let rows = generate(workload);
        let on = |threads| {
            let mut search = Search::new();
            search.add_matrix(&rows.labels, rows.genes, threads).unwrap();
            search.count(Class::Common, Window::ALL).unwrap()
        };
        visit(
            workload.0,
            &[
                contender("two threads", rows.work(), || on(2)),
                contender("one thread", rows.work(), || on(1)),
            ],
        );
    }
}

fn shape_rows(genes: usize) -> Vec<(&'static str, Rows)> {
    let rng = &mut Rng::with_seed(1);
    let pair =
        |reference: &[i32], order: &[i32]| Rows { labels: [reference, order].concat(), genes };
    let reference = shuffled(rng, &identity(genes));
    let label = |&gene: &i32| gene.signum() * reference[gene.unsigned_abs() as usize - 1];
    let relabelled = |(name, order): (_, Vec<i32>)| {
        (name, pair(&reference, &order.iter().map(label).collect::<Vec<_>>()))
    };
    let mut rows: Vec<_> = orders::shapes(genes).into_iter().map(relabelled).collect();
    let sparse = sparse_labels(rng, genes);
    rows.push(("sparse labels, inversions", pair(&sparse, &inverted(rng, &sparse, genes / 100))));
    rows.push(("sparse labels, shuffled", pair(&sparse, &shuffled(rng, &sparse))));
    rows
}

/// Every label becomes its rank plus 1, which the baseline needs.
fn renumbered(rows: &Rows) -> Vec<i32> {
    let ranks: std::collections::HashMap<_, _> =
        rows.labels[..rows.genes].iter().map(|label| label.abs()).zip(1..).collect();
    rows.labels.iter().map(|label| ranks[&label.abs()]).collect()
}

pub fn shapes(visit: Visit) {
    for ((name, small), (_, large)) in shape_rows(300_000).into_iter().zip(shape_rows(3_000_000)) {
        let dense = renumbered(&small);
        visit(
            name,
            &[
                contender("n = 300,000", small.work(), || small.count(Kernel::Tuned)),
                contender("10 n", large.work(), || large.count(Kernel::Tuned)),
                contender("generators at n", small.work(), || {
                    generators::count_common(&dense, small.genes)
                }),
            ],
        );
    }
}

/// Searches with many intervals, some, and next to none. They are so large that the allocator
/// keeps no memory between calls, which at smaller sizes it does for some classes only.
fn searches() -> impl Iterator<Item = (&'static str, Search)> {
    let workloads = [
        CLOSE_PAIR,
        ("distant pair", 10_000_000, 2, Some(2_000_000)),
        ("shuffled pair", 10_000_000, 2, None),
    ];
    workloads.into_iter().map(|workload| (workload.0, generate(workload).search(Kernel::Tuned)))
}

/// The count alone.
pub fn counting(visit: Visit) {
    for (name, search) in searches() {
        let search = &search;
        let count = |&class: &Class| {
            contender(class.name(), search.genes(), move || {
                search.count(class, Window::ALL).unwrap()
            })
        };
        visit(name, &Class::ALL.iter().map(count).collect::<Vec<_>>());
    }
}

/// A function pointer that the compiler cannot see through.
fn hidden_tally() -> fn(&mut u64, Interval) -> ControlFlow<()> {
    black_box(|sum, interval| {
        *sum += u64::from(interval.start + interval.len);
        ControlFlow::Continue(())
    })
}

fn list(search: &Search, class: Class, window: Window) -> u64 {
    let (mut sum, tally) = (0, hidden_tally());
    let _ = search.intervals(class, window).unwrap().emit(|interval| tally(&mut sum, interval));
    sum
}

/// The listing alone, of intervals of up to 30 genes.
pub fn listing(visit: Visit) {
    let window = Window::new(0, 30).unwrap();
    for (name, search) in searches() {
        let search = &search;
        let listing = |&class: &Class| {
            let units = search.genes() + search.count(class, window).unwrap() as usize;
            contender(class.name(), units, move || list(search, class, window))
        };
        visit(name, &Class::ALL.iter().map(listing).collect::<Vec<_>>());
    }
}

pub fn callback(visit: Visit) {
    const GENES: u32 = 10_000;
    let search = generate(("", GENES as usize, 2, Some(0))).search(Kernel::Tuned);
    let alone = || {
        let (mut sum, tally) = (0, hidden_tally());
        for start in 0..GENES {
            for len in 2..GENES - start + 1 {
                let _ = tally(&mut sum, Interval { start, len });
            }
        }
        sum
    };
    let listed = || list(&search, Class::Common, Window::ALL);
    assert_eq!(alone(), listed());
    let intervals = search.count(Class::Common, Window::ALL).unwrap() as usize;
    visit(
        "identical pair",
        &[
            contender("the callback alone", intervals, alone),
            contender("listing", intervals, listed),
        ],
    );
}

pub fn tree(visit: Visit) {
    let deep = shape_rows(1_000_000)
        .into_iter()
        .filter(|(name, _)| ["identical", "deeply-nested"].contains(name));
    for (name, rows) in [BACTERIA, CLOSE_PAIR, SHUFFLED_PAIR]
        .into_iter()
        .map(|each| (each.0, generate(each)))
        .chain(deep)
    {
        let search = rows.search(Kernel::Tuned);
        visit(
            name,
            &[
                contender("add and count", rows.work(), || rows.count(Kernel::Tuned)),
                contender("tree", rows.work(), || search.tree().unwrap().len() as u64),
                contender("add and tree", rows.work(), || {
                    rows.search(Kernel::Tuned).tree().unwrap().len() as u64
                }),
            ],
        );
    }
}
