//! What is measured. Each case is a few contenders to compare with its first.

mod annotations;
mod clusters;
mod comparisons;
mod files;
mod generators;
mod permutations;
mod simulated;
#[path = "../../tests/support/mod.rs"]
mod support;

pub struct Contender<'a> {
    pub name: &'static str,
    /// How many of the table's units one call handles.
    pub units: usize,
    pub work: Box<dyn Fn() -> u64 + 'a>,
}

fn contender<'a>(name: &'static str, units: usize, work: impl Fn() -> u64 + 'a) -> Contender<'a> {
    Contender { name, units, work: Box::new(work) }
}

/// Takes each case of a table in turn, so that only one input is in memory at a time.
type Visit<'a> = &'a mut dyn FnMut(&str, &[Contender]);

#[derive(PartialEq)]
pub enum Measure {
    Time,
    /// The most bytes allocated at once.
    Allocated,
    /// The growth of the resident set, which leaves out pages that are never touched.
    Resident,
}

pub struct Table {
    pub name: &'static str,
    pub unit: &'static str,
    pub measure: Measure,
    pub cases: fn(Visit),
}

const fn timed(name: &'static str, unit: &'static str, cases: fn(Visit)) -> Table {
    Table { name, unit, measure: Measure::Time, cases }
}

pub const TABLES: &[Table] = &[
    timed("workloads", "gene", permutations::workloads),
    Table {
        name: "resident",
        unit: "gene",
        measure: Measure::Resident,
        cases: permutations::large,
    },
    timed("threads", "gene", permutations::threads),
    timed("shapes", "gene", permutations::shapes),
    timed("counting", "gene", permutations::counting),
    timed("listing", "gene or interval", permutations::listing),
    timed("callback", "interval", permutations::callback),
    timed("tree", "gene", permutations::tree),
    timed("reading", "byte", files::reading),
    timed("scaling", "byte", files::scaling),
    Table { name: "memory", unit: "byte", measure: Measure::Allocated, cases: files::scaling },
    timed("count", "gene", comparisons::count),
    timed("matrix", "pair", comparisons::matrix),
    timed("clusters", "gene", clusters::against_plain),
    timed("cluster-scaling", "gene", clusters::scaling),
    Table {
        name: "cluster-memory",
        unit: "gene",
        measure: Measure::Resident,
        cases: clusters::scaling,
    },
    timed("any", "gene", clusters::any),
    timed("low-scaling", "gene", clusters::low_scaling),
    Table {
        name: "low-memory",
        unit: "gene",
        measure: Measure::Resident,
        cases: clusters::low_scaling,
    },
    timed("cluster-threads", "gene", clusters::threads),
    timed("genbank", "byte", annotations::genbank),
    timed("gff", "byte", annotations::gff),
    timed("pangenome", "gene", annotations::pangenome),
    Table {
        name: "pangenome-memory",
        unit: "gene",
        measure: Measure::Resident,
        cases: annotations::pangenome,
    },
];
