//! Which search answers. That all give the same answer is tested from outside, against brute force.

use std::ops::ControlFlow;

use super::{Method, Task, find};
use crate::cluster::graph::Graph;
use crate::cluster::options::{ClusterOptions, Quorum};
use crate::cluster::prepare::request::Request;
use crate::cluster::progress::Progress;
use crate::genome::Topology::{Circular, Linear};
use crate::genome::{GenomeSet, Options};

/// `$` ends a line and `@` a circle. It gives the ranks of the clusters' genes, sorted.
fn search(genomes: &[&str], quorum: Quorum, plain: bool) -> (Method, Vec<Vec<u32>>) {
    let (mut set, mut unheard) = (GenomeSet::new(), |_, _| ControlFlow::Continue(()));
    for (index, genome) in genomes.iter().enumerate() {
        set.add_genome(&index.to_string()).unwrap();
        for chromosome in genome.split('$') {
            let topology = if chromosome.ends_with('@') { Circular } else { Linear };
            let genes = chromosome.trim_end_matches('@').split_whitespace();
            set.add_chromosome(None, topology, genes).unwrap();
        }
    }
    let (options, progress) =
        (ClusterOptions { quorum, plain, ..Default::default() }, &mut Progress::new(&mut unheard));
    let request = Request::new(&set, &Options::default(), options, progress).unwrap();
    let kept = request.keep(request.quorum).unwrap();
    let graph = Graph::new(&request, &kept, progress).unwrap();
    let (sets, method) = find(
        Task { request: &request, quorum: request.quorum, kept: &kept, graph: &graph },
        progress,
    )
    .unwrap();
    let mut sets: Vec<_> =
        (0..sets.len()).map(|turn| sets.get(turn).unwrap().0.ranks.to_vec()).collect();
    sets.sort();
    (method, sets)
}

fn assert_answered_by(method: Method, genomes: &[&str], quorum: Quorum) {
    let (plain_method, expected) = search(genomes, quorum, true);
    assert!(plain_method == Method::Levels && !expected.is_empty());
    assert_eq!(search(genomes, quorum, false), (method, expected));
}

#[test]
fn the_papers_case_takes_lr_search() {
    assert_answered_by(Method::Permutations, &["a b c $ d", "b a rare c d"], Quorum::All);
}

#[test]
fn circles_copies_and_lower_quorums_take_the_growth() {
    assert_answered_by(Method::Growth, &["a b c d @", "b a c d"], Quorum::All);
    assert_answered_by(Method::Growth, &["a b c a d", "b a c d"], Quorum::All);
    for quorum in [Quorum::Genomes(2), Quorum::Any] {
        assert_answered_by(Method::Growth, &["a b c d", "b a c d", "d a c b"], quorum);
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
    assert_answered_by(Method::Levels, &genomes, Quorum::Genomes(2));
}
