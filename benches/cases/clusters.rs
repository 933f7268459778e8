//! Clusters of genomes that have been read, with their places and ranks, on one thread.

use fastrand::Rng;
use lrsearch::{Format, GenomeSet, Options, Topology};

use super::comparisons::{genomes, related};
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
