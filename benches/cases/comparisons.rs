//! Counts and matrices of genomes that have been read, on one thread.

use std::ops::ControlFlow;

use fastrand::Rng;
use lrsearch::{Class, Comparison, Format, GenomeSet, Matrix, Measure, Options, Topology, Window};

use super::support::data::real_file;
use super::support::genomes::{Chromosome, options, set_of};
use super::support::orders::{identity, inverted, shuffled};
use super::support::search_of;
use super::{Visit, contender};

const GENES: usize = 5000;

/// Descendants of one shuffled order, each with 25 inversions of 2 to 20 genes.
pub(super) fn related(genomes: usize) -> Vec<Vec<i32>> {
    let rng = &mut Rng::with_seed(1);
    let ancestor = shuffled(rng, &identity(GENES));
    (0..genomes).map(|_| inverted(rng, &ancestor, 25)).collect()
}

fn unrelated(genomes: usize) -> Vec<Vec<i32>> {
    let rng = &mut Rng::with_seed(2);
    (0..genomes).map(|_| shuffled(rng, &identity(GENES))).collect()
}

/// Each order loses `lost` genes.
pub(super) fn genomes(orders: &[Vec<i32>], is_circle: bool, lost: usize) -> GenomeSet {
    let mut rng = Rng::with_seed(3);
    let genome = |order: &Vec<i32>| {
        let mut genes = order.clone();
        (0..lost).for_each(|_| _ = genes.remove(rng.usize(..genes.len())));
        vec![Chromosome { genes, is_circle }]
    };
    set_of(&orders.iter().map(genome).collect::<Vec<_>>())
}

fn search(orders: &[Vec<i32>]) -> u64 {
    let search = search_of(orders);
    Class::ALL.iter().map(|&class| search.count(class, Window::ALL).unwrap()).sum()
}

/// All seven classes from genomes, against a search of the bare orders.
pub fn count(visit: Visit) {
    for size in [200, 2000] {
        let orders = related(size);
        let (lines, circles) = (genomes(&orders, false, 0), genomes(&orders, true, 0));
        let count = |set: &GenomeSet| {
            let comparison = Comparison::new(set, &Options::default()).unwrap();
            Class::ALL.iter().map(|&class| comparison.count(class, Window::ALL).unwrap()).sum()
        };
        visit(
            &format!("{size} genomes of {GENES} genes"),
            &[
                contender("search of orders", size * GENES, || search(&orders)),
                contender("comparison of lines", size * GENES, || count(&lines)),
                contender("comparison of circles", size * GENES, || count(&circles)),
            ],
        );
    }
}

/// Distances, against a comparison of some of the pairs alone.
pub fn matrix(visit: Visit) {
    let orders = related(200);
    matrix_case(visit, "200 lines", &genomes(&orders, false, 0), None);
    matrix_case(visit, "200 circles, 25 genes lost", &genomes(&orders, true, 25), None);
    matrix_case(visit, "30 unrelated lines", &genomes(&unrelated(30), false, 0), None);
    for (name, topology) in [("shigella.txt", None), ("mitozoa.fas", Some(Topology::Circular))] {
        let Some(path) = real_file(name) else { continue };
        let mut set = GenomeSet::new();
        set.read_file(path, Format::Detect).unwrap();
        matrix_case(visit, name, &set, topology);
    }
}

fn matrix_case(visit: Visit, name: &str, set: &GenomeSet, topology: Option<Topology>) {
    let options = options(|options| options.topology = topology);
    let size = set.genomes().len();
    let pairs = size * (size + 1) / 2;
    let samples: Vec<_> = (0..size / 2)
        .step_by(size / 30)
        .map(|index| pair_of(set, [index, size - 1 - index]))
        .collect();
    let alone = || {
        let comparisons = samples.iter().filter_map(|pair| Comparison::new(pair, &options).ok());
        comparisons.map(|pair| pair.count(Class::Common, Window::ALL).unwrap()).sum()
    };
    let matrix = |class| {
        let go_on = |_, _| ControlFlow::Continue(());
        let matrix = Matrix::new(set, &options, class, Measure::Distance, go_on).unwrap();
        matrix.row(0).flatten().sum()
    };
    visit(
        name,
        &[
            contender("matrix, common", pairs, || matrix(Class::Common)),
            contender("conserved", pairs, || matrix(Class::Conserved)),
            contender("same-sign", pairs, || matrix(Class::SameSign)),
            contender("comparison of a pair, common", samples.len(), alone),
        ],
    );
}

/// A set of only two genomes, so that their comparison pays for no others.
fn pair_of(set: &GenomeSet, indices: [usize; 2]) -> GenomeSet {
    let mut pair = GenomeSet::new();
    for genome in indices.map(|index| &set.genomes()[index]) {
        pair.add_genome(genome.name()).unwrap();
        for chromosome in genome.chromosomes() {
            let genes = genome.genes()[chromosome.genes()].iter();
            let words: Vec<_> = genes
                .map(|&gene| format!("{}{}", gene.strand().symbol(), set.gene_name(gene)))
                .collect();
            pair.add_chromosome(None, chromosome.topology(), words.iter().map(String::as_str))
                .unwrap();
        }
    }
    pair
}
