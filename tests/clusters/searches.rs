//! Which search answers, as a list's debug text tells.

use std::ops::ControlFlow;

use lrsearch::Topology::{Circular, Linear};
use lrsearch::{ClusterList, ClusterOptions, GenomeSet, Options, Quorum};

/// `$` ends a line and `@` a circle. It gives the debug text, and the genes of all clusters.
fn search(genomes: &[&str], quorum: Quorum, plain: bool) -> (String, Vec<Vec<lrsearch::Gene>>) {
    let mut set = GenomeSet::new();
    for (index, genome) in genomes.iter().enumerate() {
        set.add_genome(&index.to_string()).unwrap();
        for chromosome in genome.split('$') {
            let topology = if chromosome.ends_with('@') { Circular } else { Linear };
            let genes = chromosome.trim_end_matches('@').split_whitespace();
            set.add_chromosome(None, topology, genes).unwrap();
        }
    }
    let mut options = ClusterOptions::default();
    (options.quorum, options.plain, options.redundant) = (quorum, plain, true);
    let unheard = |_, _| ControlFlow::Continue(());
    let list = ClusterList::new(&set, &Options::default(), &options, unheard).unwrap();
    (format!("{list:?}"), list.iter().map(|cluster| cluster.genes().collect()).collect())
}

fn assert_answered_by(method: &str, genomes: &[&str], quorum: Quorum) {
    let [(plain, expected), (fast, found)] =
        [true, false].map(|plain| search(genomes, quorum, plain));
    assert!(plain.contains("method: Levels") && !expected.is_empty(), "{plain}");
    assert!(fast.contains(&format!("method: {method}")), "{fast}");
    assert_eq!(found, expected);
}

#[test]
fn the_papers_case_takes_lr_search() {
    assert_answered_by("Permutations", &["a b c $ d", "b a rare c d"], Quorum::All);
}

#[test]
fn circles_copies_and_lower_quorums_take_the_growth() {
    assert_answered_by("Growth", &["a b c d @", "b a c d"], Quorum::All);
    assert_answered_by("Growth", &["a b c a d", "b a c d"], Quorum::All);
    for quorum in [Quorum::Genomes(2), Quorum::Any] {
        assert_answered_by("Growth", &["a b c d", "b a c d", "d a c b"], quorum);
    }
}

/// Nearly every set is nested here, and most genomes have any gene between two others of it.
#[test]
fn the_growth_gives_way_among_many_shuffled_genomes() {
    let mut rng = fastrand::Rng::with_seed(0);
    let mut genes = Vec::from_iter((1..=14).map(|gene| gene.to_string()));
    let genomes = Vec::from_iter((0..1000).map(|_| {
        rng.shuffle(&mut genes);
        genes.join(" ")
    }));
    let genomes = Vec::from_iter(genomes.iter().map(String::as_str));
    assert_answered_by("Levels", &genomes, Quorum::Genomes(2));
}
