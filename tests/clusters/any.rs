//! Every quorum at once: lineages, scores and the list.

use std::fs;

use lrsearch::{
    Cluster, ClusterList, ClusterOptions, Format, GenomeSet, MAX_LINEAGE_GENOMES, MaxGap, Options,
    Quorum, Status, Topology,
};

use super::checks::{any_rules, check, find_by, line, members, rows};
use super::definition::{Rules, brute_force};
use super::history::{History, join};
use crate::support::clusters::{at_quorum, find, lossy_genomes, strains};
use crate::support::data::real_file;
use crate::support::for_seeds;
use crate::support::genomes::{options, read, set_of};

fn at_any() -> ClusterOptions {
    let mut wanted = at_quorum(2);
    wanted.quorum = Quorum::Any;
    wanted
}

#[test]
fn clusters_equal_brute_force() {
    for_seeds(1200, |rng| {
        let count = rng.usize(2..25);
        let genomes =
            if rng.u8(..4) == 0 { strains(rng, 10, count) } else { lossy_genomes(rng, 11, 18) };
        let rules = Rules { quorum: None, ..any_rules(rng, genomes.len()) };
        let expected = brute_force(&genomes, rules);
        for plain in [false, true] {
            check(&genomes, &find_by(&genomes, rules, plain, 1), &expected);
        }
    });
}

/// Over 256 genomes fill more than one chunk of a row, and over 255 pairs more than one sum.
#[test]
fn lineages_and_their_tree_equal_brute_force() {
    for_seeds(100, |rng| {
        let genomes = match rng.u8(..25) {
            0 => strains(rng, 20, 300),
            1 => strains(rng, 600, 30),
            _ => lossy_genomes(rng, 40, 40),
        };
        let wanted = if rng.bool() { at_any() } else { at_quorum(genomes.len()) };
        let (list, history) =
            (find(&set_of(&genomes), &Options::default(), &wanted).unwrap(), History::of(&genomes));
        let (lineages, mut groups) = (list.lineages().unwrap(), Vec::from_iter(0..genomes.len()));
        for (genome, own) in history.lineages.iter().enumerate() {
            let mut members: Vec<_> = lineages.members(lineages.of(genome).unwrap()).collect();
            members.sort();
            assert!(
                (0..genomes.len()).filter(|&other| history.lineages[other] == *own).eq(members)
            );
        }
        // At each length, the groups that the links have joined are the runs of the order.
        let order: Vec<_> = lineages.order().collect();
        for ties in history.links.chunk_by(|one, next| one.0 == next.0) {
            ties.iter().for_each(|&(_, one, other)| assert!(join(&mut groups, one, other)));
            for (two, &length) in order.windows(2).zip(&lineages.links()[1..]) {
                assert_eq!(groups[two[0]] == groups[two[1]], length as usize <= ties[0].0);
            }
        }
        let mut lengths = lineages.links()[1..].to_vec();
        lengths.sort();
        assert!(history.links.iter().map(|link| link.0 as u32).eq(lengths));
    });
}

#[test]
fn reordering_genomes_or_copying_one_changes_no_cluster_and_no_score() {
    for_seeds(400, |rng| {
        let mut genomes = lossy_genomes(rng, 25, 25);
        let rules = Rules { quorum: None, ..any_rules(rng, genomes.len()) };
        let before = find_by(&genomes, rules, false, 1);
        rng.shuffle(&mut genomes);
        assert_eq!(rows(&find_by(&genomes, rules, false, 1)), rows(&before));
        genomes.push(genomes[0].clone());
        let scores = |list: &ClusterList| {
            let score = |each: Cluster| {
                (members(list, each), each.lineages(), format!("{:?}", each.score()))
            };
            list.iter().map(score).collect::<std::collections::BTreeSet<_>>()
        };
        assert_eq!(scores(&find_by(&genomes, rules, false, 1)), scores(&before));
    });
}

#[test]
fn the_summary_tells_of_lineages() {
    let summary = |text: &str, wanted| {
        find(&read(text).unwrap(), &Options::default(), &wanted).unwrap().summary().to_owned()
    };
    let mixed = summary(">a\n1 2 3 4\n>b\n1 2 3 4\n>c\n1 2 4 3", at_any());
    assert!(mixed.contains("2 lineages; the largest has 2 genomes: a, b"), "{mixed}");
    let alike = summary(">a\n1 2 3\n>b\n-3 -2 -1", at_any());
    assert!(
        alike.contains("1 lineage, since") && alike.contains("found no cluster, as one needs 2"),
        "{alike}"
    );
    assert!(summary(">a\n1 2 3\n>b\n1 2 3\n>c\n4 5 1", at_quorum(3)).contains("--quorum any"));
    assert!(!summary(">a\n1 2 3\n>b\n1 2 3\n>c\n1 2 3", at_quorum(3)).contains("--quorum any"));
}

#[test]
fn too_many_genomes_are_refused() {
    let set = set_of(&vec![line(vec![1, 2]); MAX_LINEAGE_GENOMES + 1]);
    let error = find(&set, &Options::default(), &at_any()).err().unwrap();
    assert!(
        error.status() == Status::TooLarge && error.message().contains("at most 50000"),
        "{error}"
    );
}

#[test]
fn real_files_give_the_expected_clusters() {
    let Some(table) = real_file("expected-any.tsv") else { return };
    let table = fs::read_to_string(table).unwrap();
    assert!(table.lines().count() > 1);
    let mut wrong = Vec::new();
    for row in table.lines().skip(1) {
        let cells: Vec<_> = row.split('\t').collect();
        let mut set = GenomeSet::new();
        set.read_file(real_file(cells[0]).unwrap(), Format::Detect).unwrap();
        let (mut choice, mut wanted) = (options(|choice| choice.threads = 2), at_any());
        match cells[1] {
            "--circular" => choice.topology = Some(Topology::Circular),
            "--same-strand --max-gap 0" => {
                (wanted.same_strand, wanted.max_gap) = (true, MaxGap::Genes(0))
            }
            other => assert_eq!(other, ""),
        }
        let list = find(&set, &choice, &wanted).unwrap();
        let sum = |of: fn(Cluster) -> usize| list.iter().map(of).sum::<usize>();
        let found = [
            list.lineages().unwrap().count(),
            list.len(),
            sum(|each| each.size()),
            sum(|each| each.support()),
            sum(|each| (!each.is_redundant()).into()),
            sum(|each| (1000.0 * each.score().unwrap()).round() as usize),
            list.iter().take(100).map(Cluster::near).sum(),
        ];
        if found.map(|number| number.to_string()) != cells[2..] {
            wrong.push(format!("{row} gave {found:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
