//! Clusters by brute force, from their definition; and random genomes to try it on.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;

use fastrand::Rng;
use lrsearch::{ClusterList, ClusterOptions, GenomeSet, Options, Quorum};

use super::genomes::{Chromosome, GeneSet, Genome, turn};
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

#[derive(Clone, Copy, Debug)]
pub struct Rules {
    pub quorum: usize,
    pub max_copies: usize,
    pub breaks: bool,
    pub same_strand: bool,
    pub sizes: (usize, usize),
}

/// A run of kept genes: its genome, and its genes' indices there and signed names.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stretch {
    pub genome: usize,
    pub indices: Vec<usize>,
    pub genes: Vec<i32>,
    /// It is all of a circle, and could start anywhere.
    pub is_circle: bool,
}

impl Stretch {
    fn set(&self) -> GeneSet {
        self.genes.iter().map(|gene| gene.abs()).collect()
    }

    /// Every way to write it.
    pub fn writings(&self) -> BTreeSet<Vec<i32>> {
        let mut writings = BTreeSet::new();
        for start in 0..if self.is_circle { self.genes.len() } else { 1 } {
            let mut genes = self.genes.clone();
            genes.rotate_left(start);
            writings.insert(genes.clone());
            invert(&mut genes);
            writings.insert(genes);
        }
        writings
    }
}

#[derive(Debug)]
pub struct Expected {
    pub genes: GeneSet,
    pub holders: BTreeSet<usize>,
    pub places: Vec<Stretch>,
    pub is_redundant: bool,
}

fn stretches(genomes: &[Genome], rules: Rules) -> Vec<Stretch> {
    let copies = |genome: &Genome, gene: i32| {
        genome.iter().flat_map(|each| &each.genes).filter(|other| other.abs() == gene.abs()).count()
    };
    let is_kept = |gene: i32| {
        let copies = genomes.iter().map(|genome| copies(genome, gene));
        copies.clone().filter(|&count| count > 0).count() >= rules.quorum
            && (rules.max_copies == 0 || copies.max().unwrap() <= rules.max_copies)
    };
    let mut found = Vec::new();
    for (genome, chromosomes) in genomes.iter().enumerate() {
        let mut offset = 0;
        for Chromosome { genes, is_circle } in chromosomes {
            let row = (offset..).zip(genes).map(|(index, &gene)| (index, gene, is_kept(gene)));
            let row: Vec<_> = row.filter(|&(.., is_kept)| is_kept || rules.breaks).collect();
            offset += genes.len();
            for start in 0..row.len() {
                let onwards = row[start..].iter().chain(&row[..if *is_circle { start } else { 0 }]);
                let fits = |&&(_, gene, is_kept): &&(usize, i32, bool)| {
                    is_kept && (!rules.same_strand || gene.signum() == row[start].1.signum())
                };
                let (indices, genes): (Vec<_>, Vec<_>) =
                    onwards.take_while(fits).map(|&(index, gene, _)| (index, gene)).unzip();
                found.extend((1..=genes.len()).map(|len| Stretch {
                    genome,
                    indices: indices[..len].to_vec(),
                    genes: genes[..len].to_vec(),
                    is_circle: *is_circle && len == row.len(),
                }));
            }
        }
    }
    found
}

/// The list, with the redundant clusters last.
pub fn brute_force(genomes: &[Genome], rules: Rules) -> Vec<Expected> {
    let mut by_set = BTreeMap::<GeneSet, Vec<Stretch>>::new();
    for stretch in stretches(genomes, rules) {
        by_set.entry(stretch.set()).or_default().push(stretch);
    }
    let holders =
        |set: &GeneSet| by_set[set].iter().map(|stretch| stretch.genome).collect::<BTreeSet<_>>();
    let mut sets: Vec<_> =
        by_set.keys().filter(|set| set.len() > 1 && holders(set).len() >= rules.quorum).collect();
    sets.sort_by_key(|set| set.len());
    let (mut nested, mut grown) = (BTreeSet::new(), BTreeSet::new());
    for set in sets {
        let shorter = by_set[set]
            .iter()
            .flat_map(|each| [&each.genes[1..], &each.genes[..each.genes.len() - 1]]);
        let shorter = shorter.map(|genes| genes.iter().map(|gene| gene.abs()).collect::<GeneSet>());
        let parents: Vec<_> =
            shorter.filter(|parent| parent != set && nested.contains(parent)).collect();
        if set.len() == 2 || !parents.is_empty() {
            nested.insert(set.clone());
            grown.extend(parents);
        }
    }

    let expected = |set: &GeneSet| {
        let all = &by_set[set];
        let is_longest = |stretch: &&Stretch| {
            let covers = |other: &Stretch| {
                other.genome == stretch.genome
                    && stretch.indices.iter().all(|index| other.indices.contains(index))
            };
            all.iter().filter(|other| covers(other)).all(|other| {
                (Reverse(other.indices.len()), &other.indices)
                    >= (Reverse(stretch.indices.len()), &stretch.indices)
            })
        };
        let mut places: Vec<_> = all.iter().filter(is_longest).cloned().collect();
        places.sort();
        Expected { genes: set.clone(), holders: holders(set), places, is_redundant: false }
    };
    let selected = nested
        .difference(&grown)
        .filter(|set| (rules.sizes.0..=rules.sizes.1).contains(&set.len()));
    let mut clusters: Vec<_> = selected.map(expected).collect();
    clusters.sort_by_key(|Expected { genes, holders, .. }| {
        let names: BTreeSet<_> = genes.iter().map(i32::to_string).collect();
        (Reverse(genes.len() * holders.len()), Reverse(genes.len()), names)
    });
    let mut covered = BTreeSet::new();
    for cluster in &mut clusters {
        let copies: BTreeSet<_> = cluster
            .places
            .iter()
            .flat_map(|place| place.indices.iter().map(|&index| (place.genome, index)))
            .collect();
        cluster.is_redundant = 2 * copies.intersection(&covered).count() > copies.len();
        if !cluster.is_redundant {
            covered.extend(copies);
        }
    }
    clusters.sort_by_key(|cluster| cluster.is_redundant);
    clusters
}
