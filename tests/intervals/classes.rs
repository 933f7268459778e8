//! The seven classes against the paper's examples and against brute force.

use std::ops::ControlFlow;

use crate::support::oracle::{Oracle, interval};
use crate::support::orders::{any_family, identity, permutations, shapes, signed_permutations};
use crate::support::{for_seeds, profile_of, search_of, search_with, windowed};
use fastrand::Rng;
use lrsearch::{Class, Interval, Kernel, Pair, Search, Window};

/// As the paper writes them: first and last gene, from 1.
fn spans(search: &Search, class: Class) -> Vec<(u32, u32)> {
    let intervals = search.intervals(class, Window::ALL).unwrap();
    intervals.map(|Interval { start, len }| (start + 1, start + len)).collect()
}

#[test]
fn the_papers_unsigned_example() {
    for kernel in [Kernel::Tuned, Kernel::Paper] {
        let search = search_with(kernel, &[identity(7), vec![7, 2, 1, 3, 6, 4, 5]]);
        let bounds: Vec<_> =
            profile_of(&search).iter().map(|pair| (pair.low + 1, pair.high + 1)).collect();
        assert_eq!(bounds, [(1, 2), (1, 3), (3, 6), (4, 5), (4, 6), (1, 7)]);
        let common = [(1, 2), (1, 3), (1, 6), (1, 7), (3, 6), (4, 5), (4, 6)];
        assert_eq!(spans(&search, Class::Common), common);
        assert_eq!(spans(&search, Class::Nested), [(1, 2), (1, 3), (3, 6), (4, 5), (4, 6)]);
        assert_eq!(spans(&search, Class::MaximalNested), [(1, 3), (3, 6)]);
        let irreducible = [(1, 2), (1, 3), (1, 7), (3, 6), (4, 5), (4, 6)];
        assert_eq!(spans(&search, Class::IrreducibleCommon), irreducible);
    }
}

#[test]
fn the_papers_signed_example() {
    let search = search_of(&[identity(7), vec![1, -3, -2, 6, -4, -5, 7]]);
    assert_eq!(spans(&search, Class::Conserved), [(1, 7), (2, 3)]);
    let common = [(1, 3), (1, 6), (1, 7), (2, 3), (2, 6), (2, 7), (4, 5), (4, 6), (4, 7)];
    assert_eq!(spans(&search, Class::Common), common);
}

#[test]
fn the_case_that_the_printed_maximal_nested_filter_misses() {
    let search = search_of(&[identity(3), vec![1, 3, 2]]);
    assert_eq!(spans(&search, Class::MaximalNested), [(1, 3)]);
}

fn assert_finds(search: &Search, class: Class, window: Window, expected: &[Interval]) {
    let context = || format!("{class} {window:?} of {:?}", profile_of(search));
    let pulled: Vec<_> = search.intervals(class, window).unwrap().collect();
    assert_eq!(pulled, expected, "{}", context());
    let mut pushed = Vec::new();
    let flow = search.intervals(class, window).unwrap().emit(|interval| {
        pushed.push(interval);
        ControlFlow::<()>::Continue(())
    });
    assert!(flow.is_continue() && pushed == expected, "{}", context());
    assert_eq!(search.count(class, window).unwrap(), expected.len() as u64, "{}", context());
}

fn assert_matches(rng: &mut Rng, search: &Search, oracle: &Oracle, classes: &[Class]) {
    for &class in classes {
        let expected = oracle.intervals(class);
        assert_finds(search, class, Window::ALL, &expected);
        let (window, expected) = windowed(rng, search.genes(), &expected);
        assert_finds(search, class, window, &expected);
    }
}

fn assert_exact(rng: &mut Rng, orders: &[Vec<i32>]) {
    assert_matches(rng, &search_of(orders), &Oracle::new(orders), Class::ALL);
}

#[test]
fn every_small_case() {
    let rng = &mut Rng::with_seed(0);
    let unsigned = (1..=7).flat_map(permutations);
    for order in unsigned.chain((1..=5).flat_map(signed_permutations)) {
        assert_exact(rng, &[identity(order.len()), order]);
    }
    for (others, genes) in [(signed_permutations(3), 3), (permutations(5), 5)] {
        for (first, second) in others.iter().flat_map(|a| others.iter().map(move |b| (a, b))) {
            assert_exact(rng, &[first.clone(), second.clone(), identity(genes)]);
        }
    }
}

#[test]
fn random_rearrangements() {
    for (cases, sizes) in [(4000, 1..20), (400, 20..80), (40, 80..300)] {
        for_seeds(cases, |rng| {
            let genes = rng.usize(sizes.clone());
            let orders = any_family(rng, genes);
            assert_exact(rng, &orders);
        });
    }
}

#[test]
fn hard_shapes() {
    for (_, order) in [31, 130].into_iter().flat_map(shapes) {
        assert_exact(&mut Rng::with_seed(0), &[identity(order.len()), order]);
    }
}

/// A caller's bounds need not be those of any order.
#[test]
fn arbitrary_profiles() {
    for_seeds(3000, |rng| {
        let genes = rng.u32(2..16);
        let pairs: Vec<_> = (0..genes - 1)
            .map(|t| {
                let mut reach = || if rng.u8(..4) == 0 { rng.u32(..4) } else { 0 };
                let (low, high) = (t.saturating_sub(reach()), (t + 1 + reach()).min(genes - 1));
                Pair { low, high: if rng.u8(..20) == 0 { Pair::CUT } else { high }, flags: 0 }
            })
            .collect();
        let mut search = search_of(&[identity(genes as usize)]);
        search.tighten(&pairs).unwrap();

        let spans = (0..genes).flat_map(|first| (first + 1..genes).map(move |last| (first, last)));
        let common = spans.filter(|&(first, last)| {
            pairs[first as usize..last as usize]
                .iter()
                .all(|pair| pair.low >= first && pair.high <= last)
        });
        let common = common.map(|(first, last)| (first as usize, last as usize)).collect();
        let oracle = Oracle::of_common(genes as usize, common);
        let classes =
            [Class::Common, Class::Nested, Class::IrreducibleCommon, Class::MaximalNested];
        assert_matches(rng, &search, &oracle, &classes);
        assert_eq!(search.tree().unwrap(), oracle.tree());
    });
}

#[test]
fn a_million_identical_genes_are_counted_and_windowed_without_listing() {
    let genes = 1_000_000;
    let search = search_of(&[identity(genes), identity(genes)]);
    let counts = Class::ALL.iter().map(|&class| search.count(class, Window::ALL).unwrap());
    let all = 499_999_500_000;
    assert_eq!(counts.collect::<Vec<_>>(), [all, all, all, 999_999, all, 1, 999_999]);

    let longest: Vec<_> = (0..=5)
        .flat_map(|start| (genes - 5..=genes - start).map(move |len| interval(start, len)))
        .collect();
    for class in [Class::Common, Class::Nested, Class::Conserved, Class::SameSign] {
        assert_finds(&search, class, Window::new(genes as u32 - 5, 0).unwrap(), &longest);
    }
}
