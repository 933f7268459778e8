//! Finding clusters, and random genomes to try it on.

use std::ops::ControlFlow;

use fastrand::Rng;
use lrsearch::{ClusterList, ClusterOptions, GenomeSet, Options, Quorum};

use super::genomes::{Chromosome, Genome, turn};
use super::orders::{identity, invert, rearranged};

pub fn find(
    set: &GenomeSet,
    choice: &Options,
    options: &ClusterOptions,
) -> lrsearch::Result<ClusterList> {
    ClusterList::new(set, choice, options, |_, _| ControlFlow::Continue(()))
}

/// With the redundant clusters.
pub fn at_quorum(quorum: usize) -> ClusterOptions {
    let mut options = ClusterOptions::default();
    (options.quorum, options.redundant) = (Quorum::Genomes(quorum), true);
    options
}

/// Related genomes with missing, tandem and scattered copies, on any mix of lines and circles.
pub fn lossy_genomes(rng: &mut Rng, most_genes: usize, most_genomes: usize) -> Vec<Genome> {
    let genes = rng.usize(2..=most_genes);
    let mut pick = |choices: &[f64]| choices[rng.usize(..choices.len())];
    let [circles, losses, copies, breaks] =
        [&[0.0, 0.5, 1.0][..], &[0.0, 0.3, 0.6], &[0.0, 0.0, 0.3, 0.7], &[0.0, 0.0, 0.4]]
            .map(&mut pick);
    let (events, stranded, count) = (rng.usize(..4), rng.usize(..2), rng.usize(2..=most_genomes));
    let mut ancestors = vec![rearranged(rng, &identity(genes), stranded)];
    let genome = |_| {
        let (ancestor, events) = (rng.usize(..ancestors.len()), rng.usize(..=events));
        let mut order = rearranged(rng, &ancestors[ancestor], events);
        while order.len() > 1 && rng.f64() < losses {
            order.remove(rng.usize(..order.len()));
        }
        while rng.f64() < copies {
            let from = rng.usize(..order.len());
            let mut copy = order[from..order.len().min(from + rng.usize(1..4))].to_vec();
            if rng.u8(..3) == 0 {
                invert(&mut copy);
            }
            let to = if rng.bool() { from } else { rng.usize(..=order.len()) };
            order.splice(to..to, copy);
        }
        if order.len() < 2 * most_genes {
            ancestors.push(order.clone());
        }
        let mut lines = Vec::new();
        while order.len() > 1 && rng.f64() < breaks {
            lines.push(order.split_off(rng.usize(1..order.len())));
        }
        let chromosome = |mut genes: Vec<i32>| {
            let is_circle = rng.f64() < circles;
            if is_circle {
                turn(rng, &mut genes);
            }
            Chromosome { genes, is_circle }
        };
        lines.into_iter().chain([order]).map(chromosome).collect()
    };

    (0..count).map(genome).collect()
}

/// Descendants along a tree, which gain islands and copies of one abundant gene, and lose genes.
pub fn strains(rng: &mut Rng, genes: usize, count: usize) -> Vec<Genome> {
    let (mut orders, is_circle) = (vec![identity(genes)], rng.bool());
    while orders.len() < count {
        let mut order = orders[rng.usize(..orders.len())].clone();
        for _ in 0..rng.usize(..3) {
            let at = rng.usize(..order.len());
            let (end, island) =
                (order.len().min(at + rng.usize(1..8)), (genes + 3 * rng.usize(1..9)) as i32);
            match rng.u8(..6) {
                0 | 1 => invert(&mut order[at..end]),
                2 | 3 => order.insert(at, 9999),
                4 => drop(order.splice(at..at, island..island + rng.i32(1..4))),
                _ if order.len() > 2 => drop(order.remove(at)),
                _ => {}
            }
        }
        orders.push(order);
    }
    rng.shuffle(&mut orders);
    orders.into_iter().map(|genes| vec![Chromosome { genes, is_circle }]).collect()
}
