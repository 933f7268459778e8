//! Asks the library for clusters, and holds them against the definition.

use std::collections::BTreeSet;

use fastrand::Rng;
use lrsearch::{Cluster, ClusterList, Gene, MaxGap, Quorum, Standing, Strand, Unshared, Window};

use super::definition::{Expected, Rules, chains};
use crate::support::clusters::{at_quorum, find};
use crate::support::genomes::{Chromosome, GeneSet, Genome, options, set_of};
use crate::support::orders::invert;

pub fn line(genes: Vec<i32>) -> Genome {
    vec![Chromosome { genes, is_circle: false }]
}

/// With a fixed quorum.
pub fn any_rules(rng: &mut Rng, genomes: usize) -> Rules {
    let min_len = if rng.u8(..5) == 0 { rng.usize(1..6) } else { 0 };
    Rules {
        quorum: Some(if rng.u8(..4) == 0 { genomes } else { rng.usize(2..=genomes) }),
        max_copies: [0, 0, 0, 1, 2][rng.usize(..5)],
        max_gap: [None, None, None, Some(0), Some(0), Some(1), Some(3)][rng.usize(..7)],
        same_strand: rng.u8(..4) == 0,
        sizes: (min_len, if rng.u8(..5) == 0 { min_len + rng.usize(1..5) } else { 1 << 30 }),
    }
}

pub fn find_by(genomes: &[Genome], rules: Rules, plain: bool, threads: usize) -> ClusterList {
    let mut wanted = at_quorum(2);
    wanted.quorum = rules.quorum.map_or(Quorum::Any, Quorum::Genomes);
    (wanted.max_copies, wanted.same_strand, wanted.plain) =
        (rules.max_copies as u32, rules.same_strand, plain);
    wanted.window = Window::new(rules.sizes.0 as u32, rules.sizes.1 as u32).unwrap();
    // There are two ways to ask for no gap.
    let unshared;
    (unshared, wanted.max_gap) = match rules.max_gap {
        Some(0) if plain => (Unshared::Break, MaxGap::Default),
        Some(most) => (Unshared::Ignore, MaxGap::Genes(most as u32)),
        None => (Unshared::Ignore, MaxGap::Unbounded),
    };
    find(
        &set_of(genomes),
        &options(|choice| (choice.unshared, choice.threads) = (unshared, threads)),
        &wanted,
    )
    .unwrap()
}

fn numbers(list: &ClusterList, genes: impl Iterator<Item = Gene>) -> Vec<i32> {
    genes
        .map(|gene| format!("{}{}", gene.strand().symbol(), list.gene_name(gene)).parse().unwrap())
        .collect()
}

pub fn members(list: &ClusterList, cluster: Cluster) -> GeneSet {
    numbers(list, cluster.distinct_genes()).into_iter().collect()
}

/// The default columns, and every arrangement.
pub fn rows(list: &ClusterList) -> Vec<String> {
    let row = |cluster: Cluster| {
        let orders = cluster
            .arrangements()
            .map(|each| (numbers(list, each.genes()), each.places(), each.genomes()));
        format!(
            "{} {} {} {:?} {:?}",
            cluster.size(),
            cluster.support(),
            cluster.is_redundant(),
            (cluster.lineages(), cluster.score(), cluster.skipped(), cluster.near()),
            orders.collect::<Vec<_>>()
        )
    };
    list.iter().map(row).collect()
}

fn check_arrangements(list: &ClusterList, cluster: Cluster, expected: &Expected) {
    let lines: BTreeSet<_> = expected
        .places
        .iter()
        .filter(|place| !place.is_circle)
        .map(|place| place.writings())
        .collect();
    let circles =
        expected.places.iter().filter(|place| place.is_circle).map(|place| place.writings());
    let circles: BTreeSet<_> =
        circles.filter(|circle| lines.iter().all(|line| line.is_disjoint(circle))).collect();
    assert_eq!(cluster.arrangements().len(), lines.len() + circles.len());

    for (place, wanted) in cluster.places().zip(&expected.places) {
        let mut genes = numbers(list, cluster.arrangement(place.arrangement()).unwrap().genes());
        if place.direction() == Strand::Reverse {
            invert(&mut genes);
        }
        let rounds =
            [&wanted.genes[..], if wanted.is_circle { &wanted.genes } else { &[] }].concat();
        assert!(
            genes.len() == wanted.genes.len()
                && rounds.windows(genes.len()).any(|each| each == genes)
        );
    }
    for (index, arrangement) in cluster.arrangements().enumerate() {
        let genomes = cluster
            .places()
            .filter(|place| place.arrangement() == index)
            .map(|place| place.genome_index());
        assert_eq!(arrangement.places(), genomes.clone().count());
        assert_eq!(arrangement.genomes(), genomes.collect::<BTreeSet<_>>().len());
    }
    assert!(
        cluster
            .arrangements()
            .map(|each| each.places())
            .collect::<Vec<_>>()
            .is_sorted_by(|a, b| a >= b)
    );
    assert!(cluster.genes().eq(cluster.arrangement(0).unwrap().genes()));
}

fn check_gaps(cluster: Cluster, expected: &Expected) {
    let mut skipped = Vec::new();
    for (place, wanted) in cluster.places().zip(&expected.places) {
        let len = if wanted.is_circle {
            place.chromosome().genes().len()
        } else {
            place.all_indices().count()
        };
        skipped.push(len - wanted.genes.len());
        assert_eq!(Some(&place.skipped()), skipped.last());
    }
    skipped.sort();
    assert_eq!(cluster.skipped(), skipped[(skipped.len() - 1) / 2]);
}

pub fn check_chains(genomes: &[Genome], list: &ClusterList, cluster: Cluster) {
    let (own, holders) = (members(list, cluster), BTreeSet::from_iter(cluster.holders()));
    let others = (0..genomes.len()).filter(|genome| !holders.contains(genome));
    let of_genome = |genome: usize| {
        chains(&genomes[genome], &own).into_iter().map(move |chain| (genome, chain))
    };
    let wanted: Vec<_> = others.flat_map(of_genome).collect();
    let found = cluster.chains().unwrap();
    let indices =
        found.iter().map(|chain| (chain.genome_index(), chain.indices().collect::<Vec<_>>()));
    assert_eq!(indices.collect::<Vec<_>>(), wanted, "{genomes:?}");
    assert_eq!(cluster.near(), wanted.chunk_by(|one, next| one.0 == next.0).count());
    for chain in found {
        let genes = numbers(list, chain.indices().map(|at| chain.genome().genes()[at]));
        let has: GeneSet = genes.iter().map(|gene| gene.abs()).collect();
        let missing = GeneSet::from_iter(numbers(list, chain.missing().unwrap().into_iter()));
        assert_eq!((chain.size(), missing), (has.len(), &own - &has));
        assert_eq!(chain.skipped(), chain.all_indices().count() - genes.len());
    }
}

pub fn check(genomes: &[Genome], list: &ClusterList, expected: &[Expected]) {
    let found: Vec<_> = list
        .iter()
        .map(|each| (members(list, each), each.support(), each.is_redundant()))
        .collect();
    let wanted: Vec<_> = expected
        .iter()
        .map(|each| (each.genes.clone(), each.holders.len(), each.is_redundant))
        .collect();
    assert_eq!(found, wanted, "{genomes:?}");
    for (cluster, expected) in list.iter().zip(expected) {
        assert!(cluster.holders().eq(expected.holders.iter().copied()));
        let places = cluster
            .places()
            .map(|place| (place.genome_index(), place.indices().collect::<Vec<_>>()));
        let wanted = expected.places.iter().map(|place| (place.genome, place.indices.clone()));
        assert_eq!(places.collect::<Vec<_>>(), wanted.collect::<Vec<_>>(), "{genomes:?}");
        let scored = (expected.votes, expected.millis as f64 / 1000.0);
        assert_eq!(cluster.lineages().zip(cluster.score()), list.has_scores().then_some(scored));
        check_arrangements(list, cluster, expected);
        check_gaps(cluster, expected);
        check_chains(genomes, list, cluster);
        for (index, genome) in genomes.iter().enumerate() {
            let present: GeneSet =
                genome.iter().flat_map(|each| &each.genes).map(|gene| gene.abs()).collect();
            let missing = &expected.genes - &present;
            assert_eq!(GeneSet::from_iter(numbers(list, cluster.missing(index).unwrap())), missing);
            let standing = match (expected.holders.contains(&index), missing.is_empty()) {
                (true, _) => Standing::Holds,
                (false, true) => Standing::Apart,
                (false, false) => Standing::Missing,
            };
            assert_eq!(cluster.standing(index).unwrap(), standing);
        }
    }
}
