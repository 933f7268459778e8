//! Ways to split the work: tightening, cloning, and matrices on threads.

use crate::support::oracle::Oracle;
use crate::support::orders::{any_family, any_reference, identity, rearranged};
use crate::support::{for_seeds, profile_of, search_of};
use lrsearch::{Class, Pair, Search, Status, Window};

#[test]
fn two_halves_tightened_equal_the_whole() {
    for_seeds(500, |rng| {
        let genes = rng.usize(1..200);
        let orders = any_family(rng, genes);
        let (front, back) = orders[1..].split_at(orders.len() / 2);
        let mut search = search_of(&orders[..1]);
        let mut other = search.try_clone().unwrap();
        front.iter().for_each(|order| search.add(order).unwrap());
        back.iter().for_each(|order| other.add(order).unwrap());
        search.tighten(&profile_of(&other)).unwrap();
        assert_eq!(profile_of(&search), profile_of(&search_of(&orders)));
    });
}

#[test]
fn a_cut_acts_as_the_end_of_a_chromosome() {
    for_seeds(500, |rng| {
        let genes = rng.usize(2..30);
        let (orders, cut) = (any_family(rng, genes), rng.usize(..genes - 1));
        let mut pairs: Vec<_> = (0..genes as u32 - 1).map(Pair::free).collect();
        pairs[cut].high = Pair::CUT;
        let mut search = search_of(&orders[..1]);
        search.tighten(&pairs).unwrap();
        orders.iter().for_each(|order| search.add(order).unwrap());

        let mut lines = vec![vec![orders[0][..=cut].to_vec(), orders[0][cut + 1..].to_vec()]];
        lines.extend(orders.iter().map(|order| vec![order.clone()]));
        let oracle = Oracle::of_lines(&lines);
        for &class in Class::ALL {
            let found: Vec<_> = search.intervals(class, Window::ALL).unwrap().collect();
            assert_eq!(found, oracle.intervals(class), "{class}");
        }
        assert_eq!(search.tree().unwrap(), oracle.tree());
    });
}

#[test]
fn an_impossible_profile_is_refused_whole() {
    let mut search = search_of(&[identity(4)]);
    let before = profile_of(&search);
    for (low, high, flags) in [(3, 3, 0), (2, 2, 0), (2, 4, 0), (2, 3, 8)] {
        let pairs = [Pair { low: 0, high: 3, flags: 1 }, Pair::free(1), Pair { low, high, flags }];
        let error = search.tighten(&pairs).unwrap_err();
        assert!(error.status() == Status::BadProfile && error.message().starts_with("pair 2:"));
    }
    assert_eq!(search.tighten(&before[1..]).unwrap_err().status(), Status::WrongLength);
    assert_eq!(profile_of(&search), before);
}

/// Enough rows for several threads to get some.
fn many_orders(rng: &mut fastrand::Rng) -> Vec<Vec<i32>> {
    let genes = [37, 500, 5000][rng.usize(..3)];
    let reference = any_reference(rng, genes);
    let rows = 400_000 / genes;
    let events = |rng: &mut fastrand::Rng| usize::from(rng.usize(..rows) < 10);
    (0..rows)
        .map(|_| (events(rng), rng.fork()))
        .map(|(n, mut rng)| rearranged(&mut rng, &reference, n))
        .collect()
}

#[test]
fn a_matrix_equals_its_rows_on_any_number_of_threads() {
    for_seeds(12, |rng| {
        let orders = many_orders(rng);
        let expected = profile_of(&search_of(&orders));
        for threads in [0, 1, 2, 5, usize::MAX] {
            let added_before = rng.usize(..3);
            let mut search = search_of(&orders[..added_before]);
            search.add_matrix(&orders[added_before..].concat(), orders[0].len(), threads).unwrap();
            assert!(profile_of(&search) == expected);
            assert_eq!(search.orders(), orders.len() as u64);
        }
    });
}

#[test]
fn the_first_bad_row_refuses_a_matrix() {
    for_seeds(12, |rng| {
        let mut orders = many_orders(rng);
        let (reference, rows) = (orders[0].clone(), orders.len());
        let bad_rows = [(); 3].map(|()| rng.usize(..rows));
        bad_rows.iter().for_each(|&row| orders[row][1] = orders[row][0]);
        let first = bad_rows.iter().min().unwrap();
        for threads in [1, 2, 5] {
            let mut search = search_of(std::slice::from_ref(&reference));
            let before = profile_of(&search);
            let error = search.add_matrix(&orders.concat(), reference.len(), threads).unwrap_err();
            let place = format!("row {first} of the matrix: order {}, position 1:", first + 1);
            assert!(error.message().starts_with(&place), "{error}");
            assert!(profile_of(&search) == before && search.orders() == 1);

            let mut empty = Search::new();
            assert!(empty.add_matrix(&orders.concat(), reference.len(), threads).is_err());
            assert_eq!(empty.genes(), 0);
        }
    });
}
