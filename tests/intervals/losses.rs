//! What a comparison says when it drops many genes, or all.

use std::ops::ControlFlow;

use crate::support::data::real_file;
use lrsearch::{Class, Comparison, GenomeSet, Matrix, Measure, Options, Topology};

/// Each genome is its name and then its genes.
fn set_of(genomes: &[&str]) -> GenomeSet {
    let mut set = GenomeSet::new();
    for genome in genomes {
        let mut words = genome.split(' ');
        set.add_genome(words.next().unwrap()).unwrap();
        set.add_chromosome(None, Topology::Linear, words).unwrap();
    }
    set
}

/// The summary, or else the error.
fn words(set: &GenomeSet) -> String {
    Comparison::new(set, &Options::default())
        .map_or_else(|error| error.to_string(), |comparison| comparison.summary().to_owned())
}

const COLUMNS: &str = "seems to be a column";
const CONTIGS: &str = "seem to be contigs";
const IDS: &str = "do not match";

/// The message names this mistake and no other, and holds `shown`.
#[track_caller]
fn assert_mistake(set: &GenomeSet, mistake: Option<&str>, shown: &str) {
    let words = words(set);
    let named: Vec<_> =
        [COLUMNS, CONTIGS, IDS].into_iter().filter(|each| words.contains(each)).collect();
    assert!(named == Vec::from_iter(mistake) && words.contains(shown), "{words}");
}

#[test]
fn heavy_losses_name_the_costliest_genomes() {
    let set = set_of(&["a 1 2 3 4 5 6 7", "twice 1 2 3 4 5 6 7 7", "poor 3 4", "b 1 2 3 4 5 6 7"]);
    assert_mistake(&set, None, "most genes: poor (5), twice (1). Leave them out");
    assert_mistake(&set, None, "clusters --quorum");
    let none_left = set_of(&["a 1 2 3 4", "b 1 2 3", "c 1 2 4", "d 1 3 4", "e 2 3 4"]);
    assert_mistake(&none_left, None, "clusters --quorum");
    assert_mistake(&set_of(&["fused 1 2 3 1 2 3"]), None, "--genome-per record");
    assert!(!words(&set_of(&["a 1 2 3 4 5", "b 1 2 3 4"])).contains("--quorum"));
}

#[test]
fn contigs_are_told_from_ids_that_never_match() {
    for contigs in [
        &["whole 1 2 3 4 5 6", "c1 1 2 3 4", "c2 -6 -5"][..],
        &["c1 1 2 3", "c2 4 5 6", "d1 1 2", "d2 3 4", "d3 5 6"],
        &["c1 1 2 3", "c2 4 5 6", "d1 3 2 1", "d2 4 6 5"],
    ] {
        assert_mistake(&set_of(contigs), Some(CONTIGS), "c1 and c2 have");
    }
    let versions = set_of(&["a g1.1 g2.1 g3.1", "b g3 g2 g1"]);
    assert_mistake(&versions, Some(IDS), "a and b do not match: one has g1.1 and the other g1.");
    assert!(!words(&versions).contains("--quorum"));
    let two_sources = set_of(&["a x1 x2", "b x2 x1", "c y1 y2", "d y1 y2"]);
    assert_mistake(&two_sources, Some(IDS), "b and c do not match: one has x2 and the other y1.");
    assert_mistake(&set_of(&["a 1 2", "stray 8 9", "b 1 2"]), Some(IDS), "genes: stray (2).");
}

#[test]
fn a_transposed_table_is_recognised() {
    let rows = set_of(&["r1 1 1", "r2 2 -3", "r3 3 -2", "r4 4 4", "r5 5 6", "r6 6 5"]);
    assert_mistake(&rows, Some(COLUMNS), "such as r1, which holds 1.");
    let named_by_genes = set_of(&["cox1 cox1", "cox2 -nad1", "-nad1 cox2", "cob cob"]);
    assert_mistake(&named_by_genes, Some(COLUMNS), "such as cox1,");
}

#[test]
fn a_matrix_with_gaps_names_the_mistake() {
    let set = set_of(&["a Aa1 Aa2", "b Bb1 Bb2"]);
    let go_on = |_, _| ControlFlow::Continue(());
    let matrix =
        Matrix::new(&set, &Options::default(), Class::Common, Measure::Count, go_on).unwrap();
    assert!(matrix.summary().contains("one has Aa1 and the other Bb1"));
}

#[test]
fn real_collections_are_no_mistake() {
    for name in ["mitozoa.fas", "mitochondria.csv"] {
        let Some(path) = real_file(name) else { return };
        let mut set = GenomeSet::new();
        set.read_file(path, lrsearch::Format::Detect).unwrap();
        assert_mistake(&set, None, "clusters --quorum");
    }
}
