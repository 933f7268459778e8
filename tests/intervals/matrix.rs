//! Matrices against the comparison of each pair alone.

use std::collections::HashMap;
use std::ops::ControlFlow;

use crate::support::for_seeds;
use crate::support::genomes::{
    Chromosome, Genome, GenomeOracle, any_genomes, options, read, set_of, turn,
};
use crate::support::orders::{identity, invert, rearranged};
use fastrand::Rng;
use lrsearch::{Class, Comparison, GenomeSet, Matrix, Measure, Options, Status, Unshared, Window};

fn values(
    set: &GenomeSet,
    options: &Options,
    class: Class,
    measure: Measure,
) -> Vec<Vec<Option<u64>>> {
    let matrix =
        Matrix::new(set, options, class, measure, |_, _| ControlFlow::Continue(())).unwrap();
    (0..matrix.names().len()).map(|row| matrix.row(row).collect()).collect()
}

fn compare(set: &GenomeSet, options: &Options, pair: [usize; 2]) -> Option<Comparison> {
    let mut names = pair.map(|index| set.genomes()[index].name()).to_vec();
    names.dedup();
    let mut options = *options;
    options.genomes = &names;
    Comparison::new(set, &options).ok()
}

/// Each gene becomes a run of genes, so that pairs are counted from their pieces. Some runs are
/// short, and some change strand.
fn inflated(rng: &mut Rng, genomes: &[Genome], longest: i32) -> Vec<Genome> {
    let (mut runs, flips) = (HashMap::new(), [0, 1, 4][rng.usize(..3)]);
    let mut run = |rng: &mut Rng, gene: i32| {
        let mut run = Vec::clone(runs.entry(gene.abs()).or_insert_with(|| {
            let len =
                if rng.u8(..3) == 0 { rng.i32(1..=3) } else { rng.i32(longest / 2..=longest) };
            let sign = |rng: &mut Rng| if rng.u8(..10) < flips { -1 } else { 1 };
            (0..len).map(|index| (gene.abs() * 100 + index) * sign(rng)).collect::<Vec<_>>()
        }));
        if gene < 0 {
            invert(&mut run);
        }
        run
    };
    let mut genomes = genomes.to_vec();
    for chromosome in genomes.iter_mut().flatten() {
        chromosome.genes = chromosome.genes.iter().flat_map(|&gene| run(rng, gene)).collect();
        if chromosome.is_circle && rng.bool() {
            turn(rng, &mut chromosome.genes);
        }
    }
    genomes
}

/// Adds variants of the first genome, since a matrix of very few is counted gene by gene.
fn in_company(genomes: &[Genome]) -> Vec<Genome> {
    let variant = |gene: i32| {
        let own = Chromosome { genes: vec![2_000_000 + gene], is_circle: false };
        [&genomes[0][..], &[own]].concat()
    };
    genomes.iter().cloned().chain((0..3).map(variant)).collect()
}

/// Related genomes, often with some unrelated to those, and some that equal an earlier one.
fn any_collection(rng: &mut Rng) -> Vec<Genome> {
    let most_genes = [5, 12, 40][rng.usize(..3)];
    let mut genomes = any_genomes(rng, most_genes);
    if rng.bool() {
        genomes.extend(any_genomes(rng, 4));
    }
    if rng.u8(..3) > 0 {
        genomes = in_company(&inflated(rng, &genomes, 40));
    }
    while rng.u8(..3) == 0 {
        genomes.push(rng.choice(&genomes).unwrap().clone());
    }
    genomes
}

#[test]
fn each_entry_is_the_count_of_that_pair_alone() {
    for_seeds(350, |rng| {
        let genomes = any_collection(rng);
        let set = set_of(&genomes);
        let anchor = set.gene_name(*rng.choice(set.genomes()[0].genes()).unwrap());
        let options = options(|options| {
            options.unshared = Unshared::ALL[rng.usize(..2)];
            options.anchor = Some(anchor).filter(|_| rng.u8(..4) == 0);
            options.threads = rng.usize(..4);
        });
        let tables: Vec<_> =
            Class::ALL.iter().map(|&class| values(&set, &options, class, Measure::Count)).collect();
        for row in 0..genomes.len() {
            for column in row..genomes.len() {
                let alone = compare(&set, &options, [row, column]);
                for (&class, table) in Class::ALL.iter().zip(&tables) {
                    let expected =
                        alone.as_ref().map(|alone| alone.count(class, Window::ALL).unwrap());
                    assert_eq!(
                        [table[row][column], table[column][row]],
                        [expected; 2],
                        "{class} {row} {column}"
                    );
                }
            }
        }
    });
}

#[test]
fn entries_from_pieces_equal_brute_force() {
    for_seeds(60, |rng| {
        let mut pair = any_genomes(rng, 5);
        pair.resize(2, pair[0].clone());
        let (pair, breaks) = (inflated(rng, &pair, 18), rng.bool());
        let options = options(|options| options.unshared = Unshared::ALL[usize::from(breaks)]);
        let (set, oracle) = (set_of(&in_company(&pair)), GenomeOracle::new(&pair, breaks));
        let opened = (oracle.kept.len() > 1).then(|| oracle.opened(None));
        for &class in Class::ALL {
            let expected = opened.as_ref().map(|opened| match class {
                Class::Common | Class::SameSign => oracle.arcs(class).len() as u64,
                _ => opened.intervals(class).len() as u64,
            });
            assert_eq!(
                values(&set, &options, class, Measure::Count)[0][1],
                expected,
                "{class} {pair:?}"
            );
        }
    });
}

#[test]
fn a_distance_follows_from_counts_on_the_shared_genes() {
    for_seeds(1000, |rng| {
        let mut genomes = any_genomes(rng, 12);
        genomes.resize(2, genomes[0].clone());
        let (whole, breaks) =
            (if rng.bool() { inflated(rng, &genomes, 24) } else { genomes }, rng.bool());
        let options = options(|options| options.unshared = Unshared::ALL[usize::from(breaks)]);
        let set = set_of(&in_company(&whole));
        let both = compare(&set, &options, [0, 1]);
        // A dropped gene becomes one that its genome has twice, so that it is dropped there too.
        let mut marked = whole.clone();
        for (genome, read) in marked.iter_mut().zip(set.genomes()) {
            let genes = genome.iter_mut().flat_map(|chromosome| &mut chromosome.genes);
            for (gene, &read) in genes.zip(read.genes()) {
                if both.as_ref().is_none_or(|both| both.position(read).is_none()) {
                    *gene = 1_000_000;
                }
            }
            genome.push(Chromosome { genes: vec![1_000_000; 2], is_circle: false });
        }
        let marked = set_of(&marked);
        let has_circle = whole.iter().flatten().any(|chromosome| chromosome.is_circle);
        for class in [Class::Common, Class::Conserved, Class::SameSign] {
            // Where a circle opens, and so which of its stretches is split, depends on the pair.
            if class == Class::Conserved && breaks && has_circle {
                continue;
            }
            let count = |comparison: &Comparison| comparison.count(class, Window::ALL).unwrap();
            let alone = |genome| count(&compare(&marked, &options, [genome; 2]).unwrap());
            let expected = both.as_ref().map(|both| alone(0) + alone(1) - 2 * count(both));
            assert_eq!(
                values(&set, &options, class, Measure::Distance)[0][1],
                expected,
                "{class} {whole:?}"
            );
        }
    });
}

fn related_lines(rng: &mut Rng, count: usize, genes: usize) -> GenomeSet {
    let line =
        |_| vec![Chromosome { genes: rearranged(rng, &identity(genes), 2), is_circle: false }];
    set_of(&(0..count).map(line).collect::<Vec<_>>())
}

#[test]
fn distances_of_linear_orders_are_a_metric() {
    for_seeds(100, |rng| {
        let set = related_lines(rng, 6, 20);
        for class in [Class::Common, Class::Conserved, Class::SameSign] {
            let values = values(&set, &Options::default(), class, Measure::Distance);
            let distance = |from: usize, to: usize| values[from][to].unwrap();
            for (a, b, c) in (0..216).map(|index| (index / 36, index / 6 % 6, index % 6)) {
                assert!(distance(a, a) == 0 && distance(a, b) == distance(b, a));
                assert!(distance(a, c) <= distance(a, b) + distance(b, c));
            }
        }
    });
}

#[test]
fn progress_is_reported_and_can_cancel() {
    let set = related_lines(&mut Rng::with_seed(0), 70, 200);
    let one_thread = values(&set, &Options::default(), Class::Common, Measure::Count);
    for threads in [1, 3] {
        let options = options(|options| options.threads = threads);
        assert_eq!(values(&set, &options, Class::Common, Measure::Count), one_thread);
        let mut reports = Vec::new();
        let record = |done, total| {
            reports.push((done, total));
            ControlFlow::Continue(())
        };
        Matrix::new(&set, &options, Class::Common, Measure::Count, record).unwrap();
        assert!(
            reports.is_sorted()
                && reports.last() == Some(&(2485, 2485))
                && (threads > 1 || reports.len() > 5)
        );

        let mut calls = 0;
        let cancel = |_, _| {
            calls += 1;
            ControlFlow::Break(())
        };
        let error =
            Matrix::new(&set, &options, Class::Common, Measure::Count, cancel).err().unwrap();
        assert!(error.status() == Status::Stopped && calls == 1);
    }
}

#[test]
fn impossible_requests_are_refused() {
    let set = read(">a\n1 2 3\n>b\n1 2").unwrap();
    let status = |options, class| {
        Matrix::new(&set, &options, class, Measure::Distance, |_, _| ControlFlow::Continue(()))
            .err()
            .unwrap()
            .status()
    };
    assert_eq!(status(Options::default(), Class::Nested), Status::BadArgument);
    assert_eq!(
        status(options(|options| options.unshared = Unshared::Error), Class::Common),
        Status::UnsharedGenes
    );
}
