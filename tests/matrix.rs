//! Matrices against the comparison of each pair alone.

mod support;

use std::ops::ControlFlow;

use lrsearch::{Class, Comparison, GenomeSet, Matrix, Measure, Options, Status, Unshared, Window};
use support::for_seeds;
use support::genomes::{Chromosome, any_genomes, options, read, set_of};
use support::orders::{identity, rearranged};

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

fn count(set: &GenomeSet, options: &Options, pair: [usize; 2], class: Class) -> Option<u64> {
    let mut names = vec![
        set.genomes()[pair[0].min(pair[1])].name(),
        set.genomes()[pair[0].max(pair[1])].name(),
    ];
    names.dedup();
    let mut options = *options;
    options.genomes = &names;
    Some(Comparison::new(set, &options).ok()?.count(class, Window::ALL).unwrap())
}

#[test]
fn each_entry_is_the_count_of_that_pair_alone() {
    for_seeds(600, |rng| {
        let mut genomes = any_genomes(rng, 12);
        genomes.extend(any_genomes(rng, 4));
        let set = set_of(&genomes);
        let options = options(|options| {
            options.unshared = Unshared::ALL[rng.usize(..2)];
            options.anchor =
                Some(set.gene_name(set.genomes()[0].genes()[0])).filter(|_| rng.u8(..4) == 0);
            options.threads = rng.usize(..4);
        });
        for &class in Class::ALL {
            for (row, values) in
                values(&set, &options, class, Measure::Count).into_iter().enumerate()
            {
                let expected: Vec<_> = (0..genomes.len())
                    .map(|column| count(&set, &options, [row, column], class))
                    .collect();
                assert_eq!(values, expected, "{class}");
            }
        }
    });
}

#[test]
fn a_distance_follows_from_counts_on_the_shared_genes() {
    for_seeds(1000, |rng| {
        let mut genomes = any_genomes(rng, 12);
        genomes.resize(2, genomes[0].clone());
        let whole = set_of(&genomes);
        let kept = support::genomes::GenomeOracle::new(&genomes, false).kept;
        for genome in &mut genomes {
            genome
                .iter_mut()
                .for_each(|chromosome| chromosome.genes.retain(|gene| kept.contains(&gene.abs())));
            genome.retain(|chromosome| !chromosome.genes.is_empty());
        }
        let (shared, options) = (set_of(&genomes), Options::default());
        for class in [Class::Common, Class::Conserved, Class::SameSign] {
            let count = |pair| count(&shared, &options, pair, class);
            let expected = count([0, 1])
                .map(|both| count([0, 0]).unwrap() + count([1, 1]).unwrap() - 2 * both);
            assert_eq!(
                values(&whole, &options, class, Measure::Distance)[0][1],
                expected,
                "{class} {genomes:?}"
            );
        }
    });
}

fn related_lines(rng: &mut fastrand::Rng, count: usize, genes: usize) -> GenomeSet {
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
    let set = related_lines(&mut fastrand::Rng::with_seed(0), 70, 200);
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
