//! The tuned kernel, with and without vectors, against the paper's; and what it refuses.

use std::collections::HashMap;

use crate::support::orders::{
    any_family, any_reference, identity, invert, inverted, rearranged, shapes, shuffled,
};
use crate::support::{for_seeds, profile_of, search_of, search_with};
use fastrand::Rng;
use foldhash::fast::FixedState;
use lrsearch::{Class, Kernel, Search, Status, Window};

const KERNELS: [Kernel; 3] = [Kernel::Tuned, Kernel::Portable, Kernel::Paper];

/// Around the sizes of words, vectors and blocks, and well past them.
fn any_size(rng: &mut Rng) -> usize {
    match rng.u8(..8) {
        0..2 => rng.usize(1..70),
        2..4 => (32 << rng.u8(..6)) + rng.usize(..5) - 2,
        4..7 => rng.usize(65..700),
        _ => rng.usize(700..9000),
    }
}

/// A search of the orders by each kernel.
fn searches(orders: &[Vec<i32>]) -> [Search; 3] {
    KERNELS.map(|kernel| search_with(kernel, orders))
}

fn assert_kernels_agree(orders: &[Vec<i32>]) -> [Search; 3] {
    let searches = searches(orders);
    let [tuned, portable, paper] = searches.each_ref().map(profile_of);
    assert!(tuned == paper, "the tuned kernel is wrong on {orders:?}");
    assert!(portable == paper, "the portable kernel is wrong on {orders:?}");
    searches
}

#[test]
fn all_kernels_give_one_profile() {
    for_seeds(2500, |rng| {
        let genes = any_size(rng);
        assert_kernels_agree(&any_family(rng, genes));
    });
}

#[test]
fn all_kernels_agree_on_hard_shapes() {
    for (_, order) in [2, 63, 64, 65, 1000, 20_001].into_iter().flat_map(shapes) {
        assert_kernels_agree(&[identity(order.len()), order]);
    }
}

/// Many orders, so that what a kernel remembers between orders comes into play.
#[test]
fn all_kernels_agree_on_long_series() {
    for_seeds(100, |rng| {
        let genes = rng.usize(2..200);
        let mut orders = vec![any_reference(rng, genes)];
        for _ in 0..100 {
            let events = rng.usize(..2);
            orders.push(rearranged(rng, &orders[rng.clone().usize(..orders.len())], events));
        }
        assert_kernels_agree(&orders);
    });
}

/// Damages `order` so that it still looks like stretches of the reference.
fn damage(rng: &mut Rng, order: &mut [i32]) {
    let len = if rng.bool() { 1 } else { rng.usize(1..=order.len()) };
    let [from, to] = [(); 2].map(|()| rng.usize(..=order.len() - len));
    match rng.u8(..7) {
        0 => {
            order[to] =
                [rng.i32(..), 0, order[to.saturating_sub(1)].wrapping_add(1)][rng.usize(..3)]
        }
        1 => order[to..to + len].fill(i32::MIN),
        2 => order.iter_mut().filter(|label| **label == 0).for_each(|label| *label = i32::MIN),
        3 => order.copy_within(from..from + len, to),
        4 => {
            order.copy_within(from..from + len, to);
            invert(&mut order[to..to + len]);
        }
        // The same in its low byte, or its low two.
        5 => order[to] ^= 1 << [8, 16][rng.usize(..2)],
        _ => {
            // A palindrome: backwards to the first gene, and forwards again from it.
            let half = len / 2;
            order.copy_within(..half, half);
            invert(&mut order[..half]);
        }
    }
}

/// The status and position of the first label that is wrong.
fn first_fault(reference: &[i32], order: &[i32]) -> Option<(Status, usize)> {
    let mut unseen: HashMap<_, _, FixedState> =
        reference.iter().map(|label| (label.unsigned_abs(), true)).collect();
    order.iter().enumerate().find_map(|(position, &label)| {
        let status = match unseen.insert(label.unsigned_abs(), false) {
            Some(true) => return None,
            Some(false) => Status::RepeatedLabel,
            None if label == i32::MIN => Status::InvalidLabel,
            None => Status::UnknownLabel,
        };
        Some((status, position))
    })
}

fn assert_folded_and_refused_alike(rng: &mut Rng, orders: &[Vec<i32>]) {
    let searches = assert_kernels_agree(orders);
    assert_refused_once_damaged(rng, (orders, searches), orders.last().unwrap().clone());
}

fn assert_refused_once_damaged(
    rng: &mut Rng,
    (orders, searches): (&[Vec<i32>], [Search; 3]),
    mut damaged: Vec<i32>,
) {
    if rng.bool() {
        invert(&mut damaged);
    }
    damage(rng, &mut damaged);
    let Some((status, position)) = first_fault(&orders[0], &damaged) else { return };
    let later = rearranged(rng, &orders[0], 2);
    let expected = profile_of(&search_of(&[orders, std::slice::from_ref(&later)].concat()));
    for mut search in searches {
        let error = search.add(&damaged).unwrap_err();
        let place =
            format!("order {}, position {position}: label {}", orders.len(), damaged[position]);
        assert!(error.status() == status && error.message().starts_with(&place), "{error}");
        search.add(&later).unwrap();
        assert!(profile_of(&search) == expected);
    }
}

#[test]
fn a_damaged_order_is_refused_at_its_first_fault_and_changes_nothing() {
    for_seeds(2500, |rng| {
        let genes = any_size(rng).min(2000);
        let orders = any_family(rng, genes);
        assert_folded_and_refused_alike(rng, &orders);
    });
}

/// After some thousands of short runs, the kernel compares labels in 16 bits if they fit.
#[test]
fn series_with_many_runs_are_folded_and_refused_alike() {
    for_seeds(150, |rng| {
        let genes = rng.i32(300..1500);
        let smallest = [0, 1, 32_767 - genes, 32_768 - genes][rng.usize(..4)];
        let labels = shuffled(rng, &Vec::from_iter(smallest..smallest + genes));
        let reference = rearranged(rng, &labels, 3);
        // Repeats of one order leave room in the profile for the last to show.
        let [usual, last] = [(); 2].map(|()| inverted(rng, &reference, genes as usize / 16));
        let mut orders = vec![usual; 80_000 / genes as usize];
        orders[0] = reference;
        orders.push(rearranged(rng, &last, 2));
        assert_folded_and_refused_alike(rng, &orders);
    });
}

/// Tiny orders skip the lookup once their labels have been seen, if those are bytes.
#[test]
fn tiny_orders_of_known_labels_are_refused_alike() {
    for_seeds(1000, |rng| {
        let genes = rng.i32(1..=64);
        let smallest = rng.i32(0..=130 - genes);
        let mut orders = vec![shuffled(rng, &Vec::from_iter(smallest..smallest + genes)); 3];
        invert(&mut orders[2]);
        orders.push(rearranged(rng, &orders[0], 2));
        assert_folded_and_refused_alike(rng, &orders);
    });
}

/// The profile of a large pair is a list, while the paper's kernel gives an array.
#[test]
fn a_large_pair_has_the_same_intervals_from_every_kernel() {
    for_seeds(8, |rng| {
        let reference = any_reference(rng, (1 << 18) + 100);
        // Events at small scales, so that the runs stay long, and then a few of whole stretches.
        let mut order = inverted(rng, &reference, 2000);
        for _ in 0..500 {
            let stretch = &mut order[rng.usize(..1 << 18)..][..100];
            stretch.copy_from_slice(&rearranged(rng, stretch, 2));
        }
        for _ in 0..rng.usize(..4) {
            invert(&mut order[rng.usize(..1 << 17)..rng.usize(1 << 17..1 << 18)]);
        }
        let orders = [reference, order];
        let [listed, array] =
            [Kernel::Tuned, Kernel::Paper].map(|kernel| search_with(kernel, &orders));
        for search in [&listed, &listed.try_clone().unwrap()] {
            assert!(search.tree().unwrap() == array.tree().unwrap());
            for &class in Class::ALL {
                let count = |search: &Search| search.count(class, Window::ALL).unwrap();
                assert_eq!(count(search), count(&array), "{class}");
            }
        }
    });
}

/// The sweep reads the profile in stretches, whose borders fall elsewhere in a mirror image.
#[test]
fn counts_do_not_depend_on_the_direction_of_a_long_reference() {
    for_seeds(200, |rng| {
        let genes = rng.usize(2040..4200);
        let (reference, events) = (identity(genes), rng.usize(..genes / 4));
        let mut orders = [reference.clone(), inverted(rng, &reference, events)];
        let forwards = search_of(&orders);
        invert(&mut orders[0]);
        let backwards = search_of(&orders);
        for &class in Class::ALL {
            let count = |search: &Search| search.count(class, Window::ALL).unwrap();
            assert_eq!(count(&forwards), count(&backwards), "{class}");
        }
    });
}

/// Past 2¹⁸ genes the kernel prefetches, keeps one strand, and finds runs through a bitmap.
#[test]
fn orders_too_large_for_the_cache_are_folded_and_refused_alike() {
    for_seeds(12, |rng| {
        let genes = (1 << 18) + rng.usize(1..=64);
        let reference = any_reference(rng, genes);
        let (far, near) = (shuffled(rng, &reference), rearranged(rng, &reference, 60));
        let mut orders = vec![reference, near];
        match rng.u8(..4) {
            0 => orders.insert(1, far),
            1 => orders.push(far),
            _ => {}
        }
        assert_folded_and_refused_alike(rng, &orders);
    });
}

/// A shuffled reference past 2¹⁸ genes whose labels lie close together, so that its table of ranks
/// is deferred. With an even step, the labels may all be odd, and then none is sampled.
fn large_reference(rng: &mut Rng) -> Vec<i32> {
    let genes = (1 << 18) + rng.i32(1..600);
    let (smallest, step) = (rng.i32(0..3), [1, 1, 1, 2, 3][rng.usize(..5)]);
    let labels = Vec::from_iter((0..genes).map(|index| smallest + step * index));
    let labels = shuffled(rng, &labels);
    rearranged(rng, &labels, 5)
}

/// The first order after such a reference is split by samples if it is related, and is looked up in
/// the profile's own room if it is not.
#[test]
fn the_first_large_order_is_folded_and_refused_alike() {
    for_seeds(25, |rng| {
        let reference = large_reference(rng);
        let mut order = inverted(rng, &reference, 3000);
        if rng.bool() {
            // Shuffles of every size give ranges of every length, and leave few runs.
            let mut rest = &mut order[..];
            while !rest.is_empty() {
                let len = rng.usize(1..4 << rng.clone().u8(..12)).min(rest.len());
                rng.shuffle(rest.split_off_mut(..len).unwrap());
            }
        }
        let orders = [reference, rearranged(rng, &order, 20)];
        assert_kernels_agree(&orders);
        assert_refused_once_damaged(rng, (&orders[..1], searches(&orders[..1])), orders[1].clone());
    });
}

#[test]
fn all_kernels_agree_on_large_hard_shapes() {
    let reference = large_reference(&mut Rng::with_seed(0));
    for (_, shape) in shapes(reference.len()) {
        let relabel = |label: i32| label.signum() * reference[label.unsigned_abs() as usize - 1];
        assert_kernels_agree(&[reference.clone(), shape.into_iter().map(relabel).collect()]);
    }
}

#[test]
fn a_repeat_in_a_large_reference_is_found() {
    for_seeds(10, |rng| {
        let mut reference = large_reference(rng);
        let again = rng.usize(1..reference.len());
        reference[again] = -reference[rng.usize(..again)];
        let error = Search::new().add(&reference).unwrap_err();
        assert_eq!(error.status(), Status::RepeatedLabel);
        assert!(error.message().starts_with(&format!("order 0, position {again}:")), "{error}");
    });
}

/// A count of common intervals skips idle steps, and their listing does not.
#[test]
fn counts_agree_with_listings_among_unrelated_genes() {
    for_seeds(300, |rng| {
        let reference = identity(rng.usize(100..5000));
        let mut blocks: Vec<Vec<i32>> = Vec::new();
        for &gene in &reference {
            match blocks.last_mut() {
                Some(block) if rng.u8(..40) == 0 => block.push(gene),
                _ => blocks.push(vec![gene]),
            }
        }
        let [start, end] =
            [rng.usize(..blocks.len() / 2), rng.usize(blocks.len() / 2..blocks.len())];
        rng.shuffle(&mut blocks[start..end]);
        let search = search_of(&[reference, rearranged(rng, &blocks.concat(), 3)]);
        let listed = search.intervals(Class::Common, Window::ALL).unwrap().count();
        assert_eq!(search.count(Class::Common, Window::ALL).unwrap(), listed as u64);
    });
}

#[test]
fn a_bad_reference_is_refused() {
    for (order, status, message) in [
        (&[][..], Status::EmptyOrder, "order 0 is empty"),
        (
            &[4, 9, -4],
            Status::RepeatedLabel,
            "order 0, position 2: label -4 repeats the gene at position 0",
        ),
        (
            &[1, 1 << 30, 1 << 30],
            Status::RepeatedLabel,
            "order 0, position 2: label 1073741824 repeats",
        ),
        (&[1, i32::MIN], Status::InvalidLabel, "order 0, position 1: label -2147483648"),
    ] {
        let mut search = Search::new();
        let error = search.add(order).unwrap_err();
        assert!(error.status() == status && error.message().starts_with(message), "{error}");
        assert_eq!((search.orders(), search.genes()), (0, 0));
    }
}
