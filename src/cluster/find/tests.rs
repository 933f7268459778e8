//! Which search answers. That all give the same answer is tested from outside, against brute force.

use std::fmt::Write;
use std::ops::ControlFlow;

use super::{Method, Task, find};
use crate::cluster::graph::Graph;
use crate::cluster::options::{ClusterOptions, Quorum};
use crate::cluster::prepare::request::Request;
use crate::cluster::progress::Progress;
use crate::genome::{GenomeSet, Options};
use crate::read::Format;

/// With the ranks of the clusters' genes, sorted.
fn search(text: &str, quorum: Quorum, plain: bool) -> (Method, Vec<Vec<u32>>) {
    let (mut set, mut unheard) = (GenomeSet::new(), |_, _| ControlFlow::Continue(()));
    set.read_bytes(text.as_bytes(), "test", Format::Detect).unwrap();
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
    let mut sets: Vec<_> = sets.into_iter().map(|set| set.ranks).collect();
    sets.sort();
    (method, sets)
}

fn assert_answered_by(method: Method, text: &str, quorum: Quorum) {
    let (plain_method, expected) = search(text, quorum, true);
    assert!(plain_method == Method::Levels && !expected.is_empty());
    assert_eq!(search(text, quorum, false), (method, expected));
}

#[test]
fn the_papers_case_takes_lr_search() {
    assert_answered_by(Method::Permutations, ">x\n a b c $ d\n>y\n b a rare c d", Quorum::All);
}

#[test]
fn circles_copies_and_lower_quorums_take_the_growth() {
    assert_answered_by(Method::Growth, ">x\n a b c d @\n>y\n b a c d", Quorum::All);
    assert_answered_by(Method::Growth, ">x\n a b c a d\n>y\n b a c d", Quorum::All);
    for quorum in [Quorum::Genomes(2), Quorum::Any] {
        assert_answered_by(Method::Growth, ">x\n a b c d\n>y\n b a c d\n>z\n d a c b", quorum);
    }
}

/// Nearly every set is nested here, and most genomes have any gene between two others of it.
#[test]
fn the_growth_gives_way_among_many_shuffled_genomes() {
    let (mut rng, mut genes, mut text) =
        (fastrand::Rng::with_seed(0), Vec::from_iter(1..=14), String::new());
    for genome in 0..1000 {
        rng.shuffle(&mut genes);
        writeln!(text, ">g{genome}").unwrap();
        genes.iter().for_each(|gene| write!(text, "{gene} ").unwrap());
        text.push('\n');
    }
    assert_answered_by(Method::Levels, &text, Quorum::Genomes(2));
}
