//! The strong interval tree of permutations.

use std::collections::BTreeSet;
use std::fs;

use crate::support::data::real_file;
use crate::support::oracle::Oracle;
use crate::support::orders::{any_family, identity, permutations};
use crate::support::{for_seeds, search_of};
use lrsearch::{Class, Node, NodeKind, Window};

/// A linear node has one for each run of two or more children, and a prime node has one.
fn common_intervals_in(nodes: &[Node]) -> u64 {
    let mut children = vec![0u64; nodes.len()];
    for node in nodes.iter().filter(|node| node.parent != Node::NO_PARENT) {
        children[node.parent as usize] += 1;
    }
    let count = |(node, children): (&Node, u64)| match node.kind {
        NodeKind::Leaf => 0,
        NodeKind::Linear => children * (children - 1) / 2,
        NodeKind::Prime => 1,
    };
    nodes.iter().zip(children).map(count).sum()
}

fn assert_exact(orders: &[Vec<i32>]) {
    assert_eq!(search_of(orders).tree().unwrap(), Oracle::new(orders).tree(), "{orders:?}");
}

#[test]
fn equals_brute_force() {
    for order in (1..=7).flat_map(permutations) {
        assert_exact(&[identity(order.len()), order]);
    }
    for_seeds(2000, |rng| {
        let genes = rng.usize(1..50);
        assert_exact(&any_family(rng, genes));
    });
}

#[test]
fn accounts_for_every_common_interval() {
    for_seeds(200, |rng| {
        let genes = rng.usize(1..5000);
        let search = search_of(&any_family(rng, genes));
        let count = search.count(Class::Common, Window::ALL).unwrap();
        assert_eq!(common_intervals_in(&search.tree().unwrap()), count);
    });
}

#[test]
fn may_be_a_million_levels_deep() {
    let genes = 1_000_001;
    let (evens, odds) = ((2..=genes).rev().filter(|gene| gene % 2 == 0), (1..=genes).step_by(2));
    let nodes = search_of(&[identity(genes as usize), evens.chain(odds).collect()]).tree().unwrap();
    let first_leaf = nodes.iter().position(|node| node.kind == NodeKind::Leaf).unwrap();
    let path = std::iter::successors(nodes.get(first_leaf), |node| nodes.get(node.parent as usize));
    assert_eq!(path.count(), genes as usize);
}

/// Library Checker's "Common Interval Decomposition Tree".
#[test]
fn equals_the_published_trees() {
    let Some(folder) = real_file("trees") else { return };
    let inputs = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let inputs: Vec<_> = inputs.filter(|path| path.extension().unwrap() == "in").collect();
    assert!(inputs.len() >= 5);
    for input in inputs {
        let text = fs::read_to_string(&input).unwrap();
        let order: Vec<i32> = text.split_whitespace().skip(1).map(|n| n.parse().unwrap()).collect();
        let sorted = (0..order.len() as i32).collect();
        let nodes = search_of(&[order, sorted]).tree().unwrap();
        let span = |node: &Node| (node.start, node.start + node.len - 1);
        let found: BTreeSet<_> = nodes
            .iter()
            .map(|node| {
                (
                    nodes.get(node.parent as usize).map(span),
                    span(node),
                    node.kind == NodeKind::Prime,
                )
            })
            .collect();

        let text = fs::read_to_string(input.with_extension("out")).unwrap();
        let rows: Vec<Vec<_>> = text.lines().skip(1).map(|row| row.split(' ').collect()).collect();
        let span = |row: &Vec<&str>| (row[1].parse().unwrap(), row[2].parse().unwrap());
        let parent = |row: &Vec<&str>| row[0].parse().ok().map(|parent: usize| span(&rows[parent]));
        let expected: BTreeSet<_> =
            rows.iter().map(|row| (parent(row), span(row), row[3] == "prime")).collect();
        assert!(found == expected && nodes.len() == rows.len(), "{}", input.display());
    }
}
