//! Collections of genomes that have evolved along a tree.

use std::ops::RangeFrom;

use fastrand::Rng;

use super::support::orders::{identity, invert};

const TRANSPOSASE: i32 = 1_000_000;

/// Splits a random member in two changed ones, until there are `count`.
fn descend<T>(
    rng: &mut Rng,
    ancestor: T,
    count: usize,
    mut change: impl FnMut(&mut Rng, &T) -> T,
) -> Vec<T> {
    let mut members = vec![ancestor];
    while members.len() < count {
        let parent = members.swap_remove(rng.usize(..members.len()));
        members.extend([change(rng, &parent), change(rng, &parent)]);
    }
    members
}

/// Runs of new genes, of which half are single and few are long.
fn operons(rng: &mut Rng, count: usize, genes: &mut RangeFrom<i32>) -> Vec<Vec<i32>> {
    let len = |rng: &mut Rng| (1.0 - 2.0 * (1.0 - rng.f64()).ln()).min(20.0) as usize;
    (0..count).map(|_| genes.take(len(rng)).collect()).collect()
}

/// Each branch has an inversion, gains an island and a transposase, and loses two short runs.
fn strains_of(
    rng: &mut Rng,
    ancestor: Vec<i32>,
    count: usize,
    islands: &[Vec<i32>],
) -> Vec<Vec<i32>> {
    descend(rng, ancestor, count, |rng, parent| {
        let mut genes = parent.clone();
        let longest = if rng.u8(..3) == 0 { 1000 } else { 20 };
        let (len, at) = (rng.usize(2..=longest), rng.usize(..genes.len() - longest));
        invert(&mut genes[at..at + len]);
        for gained in [&islands[rng.usize(..islands.len())][..], &[TRANSPOSASE]] {
            let [at, lost] = [(); 2].map(|()| rng.usize(..genes.len() - 3));
            genes.splice(at..at, gained.iter().copied());
            genes.drain(lost..lost + rng.usize(1..=3));
        }
        genes
    })
}

/// Of one species with 4,000 genes.
pub(super) fn strains(count: usize) -> Vec<Vec<i32>> {
    let rng = &mut Rng::with_seed(1);
    let islands = operons(rng, 3000, &mut (10_000..));
    strains_of(rng, identity(4000), count, &islands)
}

/// Of about 3,500 genes in operons. A third are species, of which a few have most of the strains.
pub(super) fn diverse(count: usize) -> Vec<Vec<i32>> {
    const FIRST_ACCESSORY: i32 = 10_000;
    let (rng, mut own_genes) = (&mut Rng::with_seed(1), TRANSPOSASE + 1..);
    let (core, accessory) =
        (operons(rng, 400, &mut (1..)), operons(rng, 8000, &mut (FIRST_ACCESSORY..)));
    let mut ancestor = [&core, &accessory[..850]].concat();
    rng.shuffle(&mut ancestor);
    let species = descend(rng, ancestor, count / 3, |rng, parent| {
        let mut operons = parent.clone();
        for operon in operons.iter_mut().filter(|operon| operon[0].abs() >= FIRST_ACCESSORY) {
            if rng.f64() < 0.15 {
                operon.clone_from(&accessory[rng.usize(..accessory.len())]);
            }
        }
        for _ in 0..operons.len() / 6 {
            let mut moved = operons.remove(rng.usize(..operons.len()));
            invert(&mut moved);
            operons.insert(rng.usize(..operons.len()), moved);
        }
        for _ in 0..parent.len() / 12 {
            let operon = &mut operons[rng.usize(..parent.len())];
            let at = rng.usize(1..=operon.len());
            operon.splice(at..operon.len().min(at + rng.usize(..2)), own_genes.next());
        }
        operons
    });
    // A species' share of the further strains falls as one over its rank.
    let mut sizes = vec![1; species.len()];
    (species.len()..count)
        .for_each(|_| sizes[(species.len() as f64).powf(rng.f64()) as usize - 1] += 1);
    species
        .iter()
        .zip(sizes)
        .flat_map(|(operons, size)| strains_of(rng, operons.concat(), size, &accessory))
        .collect()
}

/// Of 37 genes. One branch in five moves or inverts a few of them.
pub(super) fn mitochondria(count: usize) -> Vec<Vec<i32>> {
    descend(&mut Rng::with_seed(1), identity(37), count, |rng, parent| {
        let (mut genes, at) = (parent.clone(), rng.usize(..30));
        match rng.u8(..15) {
            0 => invert(&mut genes[at..at + rng.usize(1..7)]),
            1 | 2 => genes[at..rng.usize(at + 3..37)].rotate_left(rng.usize(1..3)),
            _ => {}
        }
        genes
    })
}
