//! Chromosomes, circles and unequal content against brute force.

use std::collections::BTreeSet;

use crate::support::genomes::{
    GeneSet, Genome, GenomeOracle, any_genomes, gene_set, listed, options, read, set_of, turn,
};
use crate::support::oracle::interval;
use crate::support::{for_seeds, windowed};
use fastrand::Rng;
use lrsearch::{Class, Comparison, Interval, Options, Status, Strand, Topology, Unshared, Window};

const ARC_CLASSES: [Class; 2] = [Class::Common, Class::SameSign];

/// Runs `check` on random genomes, under each rule that lets them be compared.
fn for_comparisons(
    cases: u64,
    most_genes: usize,
    check: impl Fn(&mut Rng, &[Genome], &GenomeOracle, &Options, &Comparison),
) {
    for_seeds(cases, |rng| {
        let genomes = any_genomes(rng, most_genes);
        for &unshared in Unshared::ALL {
            let oracle = GenomeOracle::new(&genomes, unshared == Unshared::Break);
            let options =
                options(|options| (options.unshared, options.threads) = (unshared, rng.usize(..3)));
            let all: GeneSet = genomes
                .iter()
                .flatten()
                .flat_map(|each| &each.genes)
                .map(|gene| gene.abs())
                .collect();
            match Comparison::new(&set_of(&genomes), &options) {
                Err(error) if unshared == Unshared::Error && all.len() > oracle.kept.len() => {
                    assert_eq!(error.status(), Status::UnsharedGenes);
                }
                Err(error) => {
                    assert!(error.status() == Status::NoSharedGenes && oracle.kept.len() < 2)
                }
                Ok(comparison) => {
                    assert_eq!(comparison.kept().len(), oracle.kept.len());
                    assert_eq!(comparison.dropped().len(), all.len() - oracle.kept.len());
                    assert!(unshared != Unshared::Error || comparison.dropped().len() == 0);
                    check(rng, &genomes, &oracle, &options, &comparison);
                }
            }
        }
    });
}

fn assert_counts_and_windows(
    rng: &mut Rng,
    comparison: &Comparison,
    class: Class,
    all: &[Interval],
) {
    assert!(all.is_sorted_by(|one, next| one < next), "{class} {all:?}");
    assert_eq!(comparison.count(class, Window::ALL).unwrap(), all.len() as u64);
    let (window, expected) = windowed(rng, comparison.kept().len(), all);
    assert_eq!(listed(comparison, class, window), expected, "{class} {window:?}");
    assert_eq!(comparison.count(class, window).unwrap(), expected.len() as u64);
}

fn gene_sets(comparison: &Comparison, class: Class) -> Vec<GeneSet> {
    let found = listed(comparison, class, Window::ALL).into_iter();
    let mut sets: Vec<_> = found.map(|each| gene_set(comparison, each)).collect();
    sets.sort();
    sets
}

#[test]
fn arcs_equal_brute_force() {
    for (cases, most_genes) in [(5000, 9), (500, 24), (12, 100)] {
        for_comparisons(cases, most_genes, |rng, genomes, oracle, _, comparison| {
            for class in ARC_CLASSES {
                assert_eq!(
                    gene_sets(comparison, class),
                    Vec::from_iter(oracle.arcs(class)),
                    "{class} {genomes:?}"
                );
                assert_counts_and_windows(
                    rng,
                    comparison,
                    class,
                    &listed(comparison, class, Window::ALL),
                );
            }
        });
    }
}

#[test]
fn opened_circles_equal_brute_force() {
    for_comparisons(2500, 14, |rng, genomes, oracle, options, comparison| {
        let anchor = rng.choice(BTreeSet::from_iter(oracle.kept.iter().copied())).unwrap();
        let (name, mut anchored) = (anchor.to_string(), *options);
        anchored.anchor = Some(&name);
        let anchored = Comparison::new(&set_of(genomes), &anchored).unwrap();
        for (comparison, anchor) in [(comparison, None), (&anchored, Some(anchor))] {
            let oracle = oracle.opened(anchor);
            for &class in
                Class::ALL.iter().filter(|class| anchor.is_some() || !ARC_CLASSES.contains(class))
            {
                let found = listed(comparison, class, Window::ALL);
                assert_eq!(found, oracle.intervals(class), "{class} {anchor:?} {genomes:?}");
                assert_counts_and_windows(rng, comparison, class, &found);
            }
            assert_eq!(comparison.tree().unwrap(), oracle.tree());
        }
    });
}

#[test]
fn turning_circles_and_reordering_genomes_changes_no_arc() {
    for_comparisons(1000, 30, |rng, genomes, _, options, comparison| {
        let mut turned = genomes.to_vec();
        turned
            .iter_mut()
            .flatten()
            .filter(|each| each.is_circle)
            .for_each(|circle| turn(rng, &mut circle.genes));
        rng.shuffle(&mut turned);
        let turned = Comparison::new(&set_of(&turned), options).unwrap();
        for class in ARC_CLASSES {
            assert_eq!(gene_sets(&turned, class), gene_sets(comparison, class));
        }
    });
}

#[test]
fn locations_equal_brute_force() {
    for_comparisons(600, 12, |_, genomes, oracle, _, comparison| {
        let number = |gene| comparison.gene_name(gene).parse::<i32>().unwrap();
        for (genome, chromosomes) in genomes.iter().enumerate() {
            let stretches = oracle.stretches(genome);
            for found in listed(comparison, Class::Common, Window::ALL) {
                let (set, place) =
                    (gene_set(comparison, found), comparison.locate(found, genome).unwrap());
                let stretch = stretches.iter().find(|genes| {
                    genes[0].abs() == number(place.first) && genes.len() == set.len()
                });
                let stretch: Vec<_> = stretch.unwrap().iter().map(|gene| gene.abs()).collect();
                assert!(
                    GeneSet::from_iter(stretch.clone()) == set
                        && stretch.last() == Some(&number(place.last))
                );

                let written = &chromosomes[place.chromosome.name().parse::<usize>().unwrap() - 1];
                let ends =
                    [place.indices.0, place.indices.1].map(|index| written.genes[index].abs());
                assert_eq!(ends, [number(place.first), number(place.last)]);
                if !written.is_circle
                    || written.genes.iter().filter(|gene| oracle.kept.contains(&gene.abs())).count()
                        > set.len()
                {
                    let at = comparison
                        .genes(found)
                        .unwrap()
                        .map(|gene| stretch.iter().position(|&each| each == number(gene)));
                    assert_eq!(
                        place.direction == Strand::Forward,
                        at.clone().next() < at.clone().next_back()
                    );
                }
            }
        }
    });
}

#[test]
fn only_genes_that_are_together_can_be_located() {
    for_comparisons(300, 10, |_, genomes, _, _, comparison| {
        let oracle = GenomeOracle::new(genomes, false);
        let genes = comparison.kept().len();
        for genome in 0..genomes.len() {
            let together: BTreeSet<GeneSet> = oracle
                .stretches(genome)
                .iter()
                .map(|genes| genes.iter().map(|gene| gene.abs()).collect())
                .collect();
            for any in
                (0..=genes).flat_map(|start| (0..=genes + 1).map(move |len| interval(start, len)))
            {
                let expected =
                    comparison.genes(any).is_ok() && together.contains(&gene_set(comparison, any));
                assert_eq!(comparison.locate(any, genome).is_ok(), expected, "{any:?} {genomes:?}");
            }
        }
    });
}

/// Enough rows for several batches, of which only a few have anything to say.
#[test]
fn threads_change_no_interval() {
    for_seeds(12, |rng| {
        let few = any_genomes(rng, 60);
        let mut many = vec![few[0].clone(); 6000];
        for genome in &few[1..] {
            many.insert(rng.usize(1..many.len()), genome.clone());
        }
        let Ok(expected) = Comparison::new(&set_of(&few), &Options::default()) else { return };
        let found =
            Comparison::new(&set_of(&many), &options(|options| options.threads = 3)).unwrap();
        for &class in Class::ALL {
            assert_eq!(listed(&found, class, Window::ALL), listed(&expected, class, Window::ALL));
        }
    });
}

#[test]
fn identical_circles_are_counted_without_listing() {
    let mut set = lrsearch::GenomeSet::new();
    for name in ["a", "b"] {
        set.add_genome(name).unwrap();
        set.add_numbered_chromosome(
            None,
            Topology::Circular,
            &crate::support::orders::identity(200_000),
        )
        .unwrap();
    }
    let comparison = Comparison::new(&set, &Options::default()).unwrap();
    assert_eq!(comparison.count(Class::Common, Window::ALL).unwrap(), 200_000 * 199_998 + 1);
    assert_eq!(listed(&comparison, Class::Common, Window::new(199_999, 0).unwrap()).len(), 200_001);
}

const THREE: &str = ">A one\n a b c d x\n>B two\n a b y c d d\n>B three\n c b a d\n";

#[test]
fn dropped_genes_are_reported_with_their_causes() {
    let comparison = Comparison::new(&read(THREE).unwrap(), &Options::default()).unwrap();
    let dropped: Vec<_> =
        comparison.dropped().map(|gene| (gene.name, gene.missing_from, gene.doubled_in)).collect();
    assert_eq!(dropped, [("d", 0, 1), ("x", 2, 0), ("y", 2, 0)]);
    let expected = "3 genomes, 3 linear chromosomes; the reference is A one\n\
        kept 3 genes that every genome has once\n\
        dropped 2 genes missing from some genome: x, y\n\
        dropped 1 gene doubled in some genome: d";
    assert_eq!(comparison.summary(), expected);
}

#[test]
fn genomes_are_chosen_by_name() {
    let set = read(THREE).unwrap();
    let chosen = |genomes, reference| {
        let comparison = Comparison::new(
            &set,
            &options(|options| (options.genomes, options.reference) = (genomes, reference)),
        );
        comparison
            .map(|each| {
                each.genomes().iter().map(|genome| genome.name()).collect::<Vec<_>>().join("/")
            })
            .unwrap_or_else(|error| error.to_string())
    };
    assert_eq!(chosen(&["B three", "A"], None), "B three/A one");
    assert_eq!(chosen(&[], Some("B two")), "B two/A one/B three");
    assert_eq!(chosen(&["A"], Some("B three")), "B three/A one");
    assert_eq!(chosen(&["A", "A one"], None), "genome A one is chosen twice");
    assert_eq!(chosen(&["B"], None), r#""B" could be "B two" or "B three"; give the whole name"#);
    assert_eq!(
        chosen(&[], Some("C")),
        r#"no genome is named "C"; there are A one, B two, B three"#
    );
}

#[test]
fn refusals_name_their_cause() {
    let refusal = |text: &str, options| {
        Comparison::new(&read(text).unwrap(), &options).err().unwrap().to_string()
    };
    for (anchor, cause) in
        [("z", "is no gene of these genomes"), ("x", "does not occur exactly once")]
    {
        assert!(refusal(THREE, options(|options| options.anchor = Some(anchor))).contains(cause));
    }
    let strict = options(|options| options.unshared = Unshared::Error);
    assert!(
        refusal(THREE, strict)
            .starts_with("gene d is doubled in genome B two (unshared genes in all: 3)")
    );
    let message = refusal(">a\n1 2 3\n>stray\n1 8 9\n>b\n3 2 1", Options::default());
    assert!(
        message.starts_with("only one gene occurs") && message.contains("most genes: stray (2)."),
        "{message}"
    );
}

#[test]
fn letter_case_is_ignored_unless_a_genome_has_both_spellings() {
    let kept = |text: &str| {
        let comparison = Comparison::new(&read(text).unwrap(), &Options::default()).unwrap();
        let names: Vec<_> =
            comparison.kept().iter().map(|&gene| comparison.gene_name(gene)).collect();
        (names.join(" "), comparison.warnings().filter(|each| each.contains("letter case")).count())
    };
    assert_eq!(kept(">a\nCOX1 Écob nad4L\n>b\nnad4l écob cox1"), ("COX1 Écob nad4L".into(), 1));
    assert_eq!(kept(">a\nm M x y\n>b\nM y x"), ("M x y".into(), 0));
}

#[test]
fn a_refused_chromosome_leaves_its_genome_as_it_was() {
    let mut set = lrsearch::GenomeSet::new();
    assert_eq!(
        set.add_chromosome(None, Topology::Linear, ["a"]).unwrap_err().status(),
        Status::NoOrders
    );
    set.add_genome("g").unwrap();
    assert_eq!(
        set.add_chromosome(None, Topology::Linear, ["a", "-"]).unwrap_err().message(),
        "gene 1: a gene has no name"
    );
    assert_eq!(
        set.add_chromosome(Some(""), Topology::Linear, ["a"]).unwrap_err().status(),
        Status::BadInput
    );
    assert_eq!(
        set.add_chromosome(None, Topology::Linear, []).unwrap_err().status(),
        Status::EmptyOrder
    );
    assert_eq!(
        Comparison::new(&set, &Options::default()).err().unwrap().message(),
        "genome g has no genes"
    );
}
