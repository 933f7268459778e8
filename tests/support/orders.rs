//! Orders to test and to time.

use std::collections::HashSet;

use fastrand::Rng;

pub fn identity(genes: usize) -> Vec<i32> {
    (1..=genes as i32).collect()
}

pub fn shuffled(rng: &mut Rng, order: &[i32]) -> Vec<i32> {
    let mut order = order.to_vec();
    rng.shuffle(&mut order);
    order
}

pub fn invert(stretch: &mut [i32]) {
    stretch.reverse();
    stretch.iter_mut().for_each(|label| *label = -*label);
}

/// `order` after `inversions` inversions of 2 to 20 genes.
pub fn inverted(rng: &mut Rng, order: &[i32], inversions: usize) -> Vec<i32> {
    let mut order = order.to_vec();
    for _ in 0..inversions {
        let len = rng.usize(2..=20);
        let start = rng.usize(..=order.len() - len);
        invert(&mut order[start..start + len]);
    }
    order
}

/// `order` after `events` rearrangements of every kind and scale. Unlike a shuffle, it keeps many
/// intervals.
pub fn rearranged(rng: &mut Rng, order: &[i32], events: usize) -> Vec<i32> {
    let mut order = order.to_vec();
    for _ in 0..events {
        let longest = [3, 8, 80, order.len()][rng.usize(..4)].min(order.len());
        let len = rng.usize(1..=longest);
        let start = rng.usize(..=order.len() - len);
        let stretch = &mut order[start..start + len];
        match rng.u8(..10) {
            0..4 => invert(stretch),
            4..8 => stretch.rotate_left(rng.usize(..len)),
            8 => stretch.reverse(),
            _ => rng.shuffle(stretch),
        }
    }
    order
}

/// Distinct labels spread over the whole range of magnitudes.
pub fn sparse_labels(rng: &mut Rng, genes: usize) -> Vec<i32> {
    let mut seen = HashSet::new();
    std::iter::repeat_with(|| rng.i32(0..))
        .filter(|&label| seen.insert(label))
        .take(genes)
        .collect()
}

/// A reference with any kind of labels, order and signs.
pub fn any_reference(rng: &mut Rng, genes: usize) -> Vec<i32> {
    let top = i32::MAX;
    let mut labels = match rng.u8(..7) {
        5 => return identity(genes),
        6 => return (0..genes as i32).rev().map(|index| top - index).collect(),
        0 => identity(genes),
        1 => (0..genes as i32).collect(),
        2 => (0..genes as i32).map(|index| top - 3 * index).collect(),
        3 => (0..genes as i32).map(|index| index * 1000).collect(),
        _ => sparse_labels(rng, genes),
    };
    if rng.bool() {
        rng.shuffle(&mut labels);
    }
    let inversions = rng.usize(..4) * rng.usize(..4);
    rearranged(rng, &labels, inversions)
}

/// From 1 to 6 related orders.
pub fn any_family(rng: &mut Rng, genes: usize) -> Vec<Vec<i32>> {
    let mut orders = vec![any_reference(rng, genes)];
    let most_events = [1, 3, 8, genes / 8][rng.usize(..4)];
    for _ in 0..rng.usize(..6) {
        let (parent, events) = (rng.usize(..orders.len()), rng.usize(..=most_events));
        orders.push(rearranged(rng, &orders[parent], events));
    }
    orders
}

/// Every order of the labels 1 to `genes`, all positive.
pub fn permutations(genes: usize) -> Vec<Vec<i32>> {
    identity(genes).into_iter().fold(vec![vec![]], |shorter, label| {
        let with_label = |order: &Vec<i32>, at| [&order[..at], &[label], &order[at..]].concat();
        shorter
            .iter()
            .flat_map(|order| (0..=order.len()).map(move |at| with_label(order, at)))
            .collect()
    })
}

pub fn signed_permutations(genes: usize) -> Vec<Vec<i32>> {
    let signed = |order: &[i32], signs: u32| {
        (0..)
            .zip(order)
            .map(|(bit, label)| if signs >> bit & 1 == 1 { -label } else { *label })
            .collect()
    };
    let orders = permutations(genes);
    orders.iter().flat_map(|order| (0..1 << genes).map(move |signs| signed(order, signs))).collect()
}

/// Orders of 1 to `genes` that are hard for one algorithm or another.
pub fn shapes(genes: usize) -> Vec<(&'static str, Vec<i32>)> {
    let (up, half) = (identity(genes), genes / 2);
    let every_other = |from: usize| up.iter().copied().skip(from).step_by(2);
    let mut inverted = up.clone();
    invert(&mut inverted);
    let zigzag = (0..genes).map(|at| up[if at % 2 == 0 { at / 2 } else { genes - 1 - at / 2 }]);
    // Each prefix of the reference is common, and turned round inside the next.
    let nested = every_other(1).rev().map(|label| -label).chain(every_other(0));
    let spiral =
        (0..genes).map(|at| up[if at % 2 == 0 { half + at / 2 } else { half - 1 - at / 2 }]);
    let mut blocks: Vec<_> = up.chunks(16).collect();
    Rng::with_seed(0).shuffle(&mut blocks);
    vec![
        ("identical", up.clone()),
        ("inverted", inverted),
        ("reversed", up.iter().copied().rev().collect()),
        ("spiral", spiral.collect()),
        ("zigzag", zigzag.collect()),
        ("odds-then-evens", every_other(0).chain(every_other(1)).collect()),
        ("deeply-nested", nested.collect()),
        ("block-shuffled", blocks.concat()),
    ]
}
