//! Clusters of genomes that have been read, with their places and ranks, on one thread.

use fastrand::Rng;
use lrsearch::{Format, GenomeSet, Options, Quorum, Topology};

use super::comparisons::{genomes, related};
use super::simulated::{diverse, mitochondria, strains};
use super::support::clusters::{at_quorum, find};
use super::support::data::real_file;
use super::support::genomes::options;
use super::support::orders::{identity, shuffled};
use super::{Contender, Visit, contender};

fn search<'a>(
    name: &'static str,
    set: &'a GenomeSet,
    choice: Options<'a>,
    quorum: usize,
    plain: bool,
) -> Contender<'a> {
    let mut wanted = at_quorum(quorum);
    wanted.plain = plain;
    let genes = set.genomes().iter().map(|genome| genome.genes().len()).sum();
    contender(name, genes, move || find(set, &choice, &wanted).unwrap().len() as u64)
}

/// Against the search that hashes every stretch.
pub fn against_plain(visit: Visit) {
    let mut case = |name: &str, set: &GenomeSet, choice: Options, quorum: usize| {
        let contenders = [("lrsearch", false), ("plain search", true)];
        visit(
            &format!("{name}, quorum {quorum}"),
            &contenders.map(|(name, plain)| search(name, set, choice, quorum, plain)),
        );
    };
    case(
        "2,000 circles, 25 genes lost",
        &genomes(&related(2000), true, 25),
        Options::default(),
        1800,
    );
    for (name, quorum) in [
        ("ecoli73.txt", 37),
        ("shigella.txt", 394),
        ("mammals-genes.txt", 3),
        ("mitozoa.fas", 1662),
    ] {
        let Some(path) = real_file(name) else { continue };
        let mut set = GenomeSet::new();
        set.read_file(path, Format::Detect).unwrap();
        let choice = options(|choice| {
            choice.topology = (name == "mitozoa.fas").then_some(Topology::Circular)
        });
        [quorum, 2].into_iter().for_each(|quorum| case(name, &set, choice, quorum));
    }
}

/// Ten times the input, where a multiple of 1 is linear time.
pub fn scaling(visit: Visit) {
    let mut case = |name: &str, make: &dyn Fn(usize) -> GenomeSet, percent: usize| {
        let sets = [("once", make(1)), ("ten times", make(10))];
        let quorum = |set: &GenomeSet| set.genomes().len() * percent / 100;
        visit(
            name,
            &sets
                .each_ref()
                .map(|(name, set)| search(name, set, Options::default(), quorum(set), false)),
        );
    };
    case(
        "200 circles, 25 genes lost, at 90%",
        &|times| genomes(&related(200 * times), true, 25),
        90,
    );
    let identical = |times: usize| {
        let order = shuffled(&mut Rng::with_seed(1), &identity(100_000 * times));
        genomes(&[order.clone(), order], false, 0)
    };
    case("two identical orders of 100,000 genes", &identical, 100);
    let with_transposon = |times: usize| {
        let (mut rng, mut orders) = (Rng::with_seed(1), related(20 * times));
        for order in &mut orders {
            (0..2000).for_each(|_| order.insert(rng.usize(..order.len()), 1 << 20));
        }
        genomes(&orders, true, 0)
    };
    case("20 circles, one gene in 2,000 copies, at 90%", &with_transposon, 90);
}

/// The list as the command gives it: without the redundant clusters.
fn listing<'a>(
    name: &'static str,
    set: &'a GenomeSet,
    quorum: Quorum,
    threads: usize,
) -> Contender<'a> {
    let (mut wanted, choice) = (at_quorum(2), options(|choice| choice.threads = threads));
    (wanted.quorum, wanted.redundant) = (quorum, false);
    let genes = set.genomes().iter().map(|genome| genome.genes().len()).sum();
    contender(name, genes, move || find(set, &choice, &wanted).unwrap().len() as u64)
}

/// Every quorum at once, against one fixed quorum.
pub fn any(visit: Visit) {
    let mut case = |name: &str, set: &GenomeSet, quorum: usize| {
        let contenders = [
            listing("fixed quorum", set, Quorum::Genomes(quorum), 1),
            listing("any", set, Quorum::Any, 1),
        ];
        visit(&format!("{name}, against {quorum}"), &contenders);
    };
    case("1,500 diverse genomes", &genomes(&diverse(1500), true, 0), 100);
    case("300 strains", &genomes(&strains(300), true, 0), 30);
    if let Some(path) = real_file("collections/bacteria.tsv.gz") {
        let mut set = GenomeSet::new();
        set.read_file(path, Format::Detect).unwrap();
        case("44 bacteria", &set, 2);
    }
}

/// Ten times the genomes at a low quorum, where a multiple of 1 is linear.
pub fn low_scaling(visit: Visit) {
    let mut case = |name: &str, make: fn(usize) -> Vec<Vec<i32>>, count: usize, quorum: Quorum| {
        let sets = [("once", count), ("ten times", 10 * count)]
            .map(|(name, count)| (name, genomes(&make(count), true, 0)));
        visit(name, &sets.each_ref().map(|(name, set)| listing(name, set, quorum, 1)));
    };
    case("150 diverse genomes, any", diverse, 150, Quorum::Any);
    case("100 strains, at 10%", strains, 100, Quorum::Percent(10.0));
    case("3,000 mitochondria, at 2", mitochondria, 3000, Quorum::Genomes(2));
}

pub fn threads(visit: Visit) {
    let mut case = |name: &str, set: &GenomeSet, quorum: Quorum| {
        visit(name, &[listing("one thread", set, quorum, 1), listing("two", set, quorum, 2)]);
    };
    case("2,000 circles, at 90%", &genomes(&related(2000), true, 25), Quorum::Percent(90.0));
    case("1,000 strains, at 10%", &genomes(&strains(1000), true, 0), Quorum::Percent(10.0));
    case("1,500 diverse genomes, any", &genomes(&diverse(1500), true, 0), Quorum::Any);
}
