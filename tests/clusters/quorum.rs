//! Clusters with a quorum, against brute force, the paper's class and real files.

use std::collections::BTreeSet;
use std::fs;
use std::ops::ControlFlow;

use fastrand::Rng;
use lrsearch::{
    Class, Cluster, ClusterList, ClusterOptions, Comparison, Format, GenomeSet, MaxGap, Options,
    Quorum, Status, Topology, Unshared, Window,
};

use super::checks::{any_rules, check, check_chains, find_by, line, members, rows};
use super::definition::{Rules, brute_force};
use crate::support::clusters::{at_quorum, find, lossy_genomes, strains};
use crate::support::data::real_file;
use crate::support::for_seeds;
use crate::support::genomes::{Chromosome, Genome, gene_set, options, read, set_of, turn};
use crate::support::orders::{identity, invert, rearranged, shuffled};

#[test]
fn clusters_equal_brute_force() {
    for_seeds(3000, |rng| {
        let genomes = lossy_genomes(rng, 12, 7);
        let rules = any_rules(rng, genomes.len());
        let expected = brute_force(&genomes, rules);
        for plain in [false, true] {
            check(&genomes, &find_by(&genomes, rules, plain, 1), &expected);
        }
    });
}

#[test]
fn the_fast_searches_equal_the_plain_one_on_any_number_of_threads() {
    for_seeds(150, |rng| {
        let genomes = lossy_genomes(rng, 150, 40);
        let rules = any_rules(rng, genomes.len());
        let plain = rows(&find_by(&genomes, rules, true, 1));
        assert_eq!(rows(&find_by(&genomes, rules, false, rng.usize(1..5))), plain);
    });
}

/// They fill several blocks of the graph, share long stretches, and have an abundant gene.
#[test]
fn the_fast_search_equals_the_plain_one_on_strains() {
    for_seeds(120, |rng| {
        let (genes, count) = (rng.usize(8..60), rng.usize(2..200));
        let genomes = strains(rng, genes, count);
        let quorum = [None, Some(2), Some(2 + count / 10), Some(count.max(3) - 1)][rng.usize(..4)];
        let rules = Rules { quorum, ..any_rules(rng, count) };
        let plain = rows(&find_by(&genomes, rules, true, 1));
        assert_eq!(rows(&find_by(&genomes, rules, false, rng.usize(1..4))), plain);
    });
}

#[test]
fn several_blocks_of_genomes_equal_brute_force() {
    for_seeds(20, |rng| {
        let count = rng.usize(65..140);
        let genomes = strains(rng, 9, count);
        let rules = Rules { quorum: rng.bool().then(|| rng.usize(2..40)), ..any_rules(rng, count) };
        check(&genomes, &find_by(&genomes, rules, false, 2), &brute_force(&genomes, rules));
    });
}

/// These are long enough for one genome's chain to stand for its relatives'.
#[test]
fn the_chains_of_strains_equal_brute_force() {
    for_seeds(30, |rng| {
        let (genes, count) = (rng.usize(20..80), rng.usize(10..80));
        let genomes = strains(rng, genes, count);
        let rules = Rules { quorum: Some(count / 2), sizes: (0, 20), ..any_rules(rng, count) };
        let list = find_by(&genomes, rules, false, 1);
        list.iter().take(10).for_each(|cluster| check_chains(&genomes, &list, cluster));
    });
}

/// Without them, most are known to be redundant before their places are found.
#[test]
fn leaving_out_the_redundant_clusters_changes_no_other() {
    for_seeds(400, |rng| {
        let genomes = lossy_genomes(rng, 40, 30);
        let (set, mut wanted) = (set_of(&genomes), at_quorum(rng.usize(2..=genomes.len())));
        wanted.plain = rng.bool();
        if rng.bool() {
            wanted.quorum = Quorum::Any;
        }
        let all = find(&set, &Options::default(), &wanted).unwrap();
        wanted.redundant = false;
        let leading = all.iter().filter(|cluster| !cluster.is_redundant()).count();
        assert_eq!(rows(&find(&set, &Options::default(), &wanted).unwrap()), rows(&all)[..leading]);
    });
}

/// Nearly every set is nested here.
#[test]
fn many_unrelated_genomes_at_a_low_quorum() {
    let rng = &mut Rng::with_seed(0);
    let genomes: Vec<_> = (0..600).map(|_| line(shuffled(rng, &identity(16)))).collect();
    let rules =
        Rules { quorum: Some(2), max_copies: 0, max_gap: None, same_strand: false, sizes: (0, 9) };
    let list = find_by(&genomes, rules, false, 1);
    assert!(list.len() > 10);
    assert_eq!(rows(&list), rows(&find_by(&genomes, rules, true, 1)));
}

/// The last genome lacks 4, and has dropped genes between 1 and 2. A stretch may pass over more of
/// those than a chain.
#[test]
fn a_chain_ends_at_four_dropped_genes_whatever_the_gap() {
    for max_gap in [Some(0), Some(3), Some(4), None] {
        for (dropped, near) in [(3, 1), (4, 0)] {
            let last = [1].into_iter().chain(10..10 + dropped).chain([2, 3]).collect();
            let genomes = [line(identity(4)), line(identity(4)), line(last)];
            let rules = Rules {
                quorum: Some(2),
                max_copies: 0,
                max_gap,
                same_strand: false,
                sizes: (4, 4),
            };
            let list = find_by(&genomes, rules, false, 1);
            assert_eq!(list.get(0).unwrap().near(), near, "{max_gap:?}, {dropped}");
        }
    }
}

/// A cluster's places are listed when they are first asked for.
#[test]
fn threads_that_ask_for_places_at_once_get_them_all() {
    for_seeds(20, |rng| {
        let genomes = lossy_genomes(rng, 25, 8);
        let rules = any_rules(rng, genomes.len());
        let [alone, shared] = [(); 2].map(|()| find_by(&genomes, rules, false, 1));
        let places = |list: &ClusterList| {
            let all = list.iter().flat_map(Cluster::places);
            all.map(|place| (place.genome_index(), place.ends())).collect::<Vec<_>>()
        };
        std::thread::scope(|scope| {
            for thread in [(); 4].map(|()| scope.spawn(|| places(&shared))) {
                assert_eq!(thread.join().unwrap(), places(&alone));
            }
        });
    });
}

#[test]
fn the_way_genomes_are_written_changes_nothing() {
    for_seeds(600, |rng| {
        let mut genomes = lossy_genomes(rng, 25, 8);
        let rules = any_rules(rng, genomes.len());
        let before = rows(&find_by(&genomes, rules, false, 1));
        rng.shuffle(&mut genomes);
        genomes.iter_mut().for_each(|genome| rng.shuffle(genome));
        for chromosome in genomes.iter_mut().flatten() {
            match chromosome.is_circle {
                true => turn(rng, &mut chromosome.genes),
                false if rng.bool() => invert(&mut chromosome.genes),
                false => {}
            }
        }
        assert_eq!(rows(&find_by(&genomes, rules, false, 1)), before);
    });
}

#[test]
fn with_all_genomes_and_single_copies_they_are_the_maximal_nested_intervals() {
    for_seeds(500, |rng| {
        let mut genomes = lossy_genomes(rng, 60, 4);
        genomes.iter_mut().flatten().for_each(|chromosome| chromosome.is_circle = false);
        let set = set_of(&genomes);
        let mut wanted = at_quorum(genomes.len());
        (wanted.max_copies, wanted.plain) = (1, rng.bool());
        let list = find(&set, &Options::default(), &wanted).unwrap();
        let intervals =
            Comparison::new(&set, &Options::default()).map_or(BTreeSet::new(), |comparison| {
                let intervals = comparison.intervals(Class::MaximalNested, Window::ALL).unwrap();
                intervals.map(|interval| gene_set(&comparison, interval)).collect()
            });
        assert_eq!(
            list.iter().map(|cluster| members(&list, cluster)).collect::<BTreeSet<_>>(),
            intervals
        );
    });
}

/// A search that took each size in turn would not end.
#[test]
fn long_clusters_need_no_step_for_each_size() {
    let mut swapped = identity(100_000);
    swapped.chunks_mut(4).for_each(|four| four.swap(1, 2));
    let orders = [line(identity(100_000)), line(swapped)];
    let sizes = |genomes: &[Genome]| {
        let list = find(&set_of(genomes), &Options::default(), &at_quorum(2)).unwrap();
        list.iter().map(Cluster::size).collect::<Vec<_>>()
    };
    assert_eq!(sizes(&orders).len(), maximal_nested(&orders));
    let circle = vec![Chromosome { genes: identity(100_000), is_circle: true }];
    assert_eq!(sizes(&[circle.clone(), circle, line(vec![7])]), [100_000]);
}

#[test]
fn a_place_may_lie_past_gene_65536() {
    let (mut long, short) = (identity(70_000), vec![69_999, 69_998, 69_997]);
    long.swap(65_535, 69_996);
    let list =
        find(&set_of(&[line(short), line(long)]), &Options::default(), &at_quorum(2)).unwrap();
    let ends = list.get(0).unwrap().places().map(|place| place.ends());
    assert_eq!(ends.collect::<Vec<_>>(), [(0, 2), (65_535, 69_998)]);
}

/// Nearly every stretch is nested here, and no two genes are always side by side.
#[test]
fn scattered_copies_need_no_step_for_each_stretch() {
    let mut rng = Rng::with_seed(0);
    let genome = |_| {
        line((1..=30_000).flat_map(|gene| [gene, 99_999][..rng.usize(1..=2)].to_vec()).collect())
    };
    let genomes: Vec<_> = (0..12).map(genome).collect();
    let list = find(&set_of(&genomes), &Options::default(), &at_quorum(2)).unwrap();
    assert_eq!(
        list.iter().map(|each| (each.size(), each.support())).collect::<Vec<_>>(),
        [(30_001, 12)]
    );
}

fn maximal_nested(genomes: &[Genome]) -> usize {
    let comparison = Comparison::new(&set_of(genomes), &Options::default()).unwrap();
    comparison.count(Class::MaximalNested, Window::ALL).unwrap() as usize
}

#[test]
fn a_gene_may_have_thousands_of_copies() {
    let rng = &mut Rng::with_seed(0);
    let genome = |_| {
        line(
            rearranged(rng, &identity(3000), 300)
                .into_iter()
                .flat_map(|gene| [gene, 9999])
                .collect(),
        )
    };
    let genomes: Vec<_> = (0..3).map(genome).collect();
    let rules =
        Rules { quorum: Some(3), max_copies: 0, max_gap: None, same_strand: false, sizes: (0, 40) };
    let list = find_by(&genomes, rules, false, 1);
    assert!(list.len() > 100 && list.iter().all(|cluster| members(&list, cluster).contains(&9999)));
    assert_eq!(rows(&list), rows(&find_by(&genomes, rules, true, 1)));
}

#[test]
fn the_advised_quorum_gives_clusters() {
    for_seeds(1500, |rng| {
        let genomes = lossy_genomes(rng, 8, 9);
        let rules = any_rules(rng, genomes.len());
        let list = find_by(&genomes, rules, false, 1);
        let gives_some = |&quorum: &usize| {
            !brute_force(&genomes, Rules { quorum: Some(quorum), ..rules }).is_empty()
        };
        let highest = list.is_empty().then(|| (2..list.quorum()).rfind(gives_some)).flatten();
        assert_eq!(list.lower_quorum(), highest);
        assert!(
            highest.is_none_or(|quorum| list.summary().contains(&format!("--quorum {quorum}")))
        );
    });
}

#[test]
fn a_quorum_is_a_number_or_a_share_that_is_rounded_up() {
    let set = set_of(&vec![line(vec![1, 2]); 1000]);
    let quorum_of = |text: &str| {
        let mut wanted = ClusterOptions::default();
        wanted.quorum = text.parse()?;
        find(&set, &Options::default(), &wanted).map(|list| list.quorum())
    };
    for (text, quorum) in
        [("2", 2), ("1000", 1000), ("100%", 1000), ("0.7%", 7), ("99.01%", 991), ("0.01%", 2)]
    {
        assert_eq!(quorum_of(text).unwrap(), quorum, "{text}");
    }
    for (text, cause) in [
        ("0", "at least 2"),
        ("1", "at least 2"),
        ("1001", "only 1000 genomes"),
        ("0%", "above 0%"),
        ("101%", "at most 100%"),
        ("NaN%", "at most 100%"),
        ("0.9", "such as 90%"),
    ] {
        let error = quorum_of(text).unwrap_err();
        assert!(
            error.status() == Status::BadArgument && error.message().contains(cause),
            "{text}: {error}"
        );
    }
}

#[test]
fn what_has_no_meaning_is_refused() {
    let refusal = |text: &str, choice: Options| {
        find(&read(text).unwrap(), &choice, &ClusterOptions::default()).err().unwrap().to_string()
    };
    let pair = ">a\n1 2 3\n>b\n1 2";
    assert!(refusal(">a\n1 2 3", Options::default()).contains("only one genome, a"));
    assert!(refusal(pair, options(|choice| choice.anchor = Some("1"))).contains("no anchor"));
    assert!(
        refusal(pair, options(|choice| choice.unshared = Unshared::Error))
            .contains("gene 3 is in 1 of")
    );
}

#[test]
fn wide_gaps_are_warned_of_and_can_be_bounded() {
    let set = read(">a\n1 p q r s t 2 3\n>b\n1 u v w x y 2 3").unwrap();
    let mut wanted = at_quorum(2);
    let list = find(&set, &Options::default(), &wanted).unwrap();
    assert!(
        list.warnings()
            .any(|each| each.contains("hold 3 genes but pass over 5")
                && each.contains("--max-gap 3"))
    );
    wanted.max_gap = MaxGap::Genes(4);
    let list = find(&set, &Options::default(), &wanted).unwrap();
    assert_eq!((list.get(0).unwrap().size(), list.warnings().len()), (2, 0));
    let error =
        find(&set, &options(|choice| choice.unshared = Unshared::Break), &wanted).err().unwrap();
    assert!(error.message().contains("choose one"));
}

#[test]
fn the_summary_tells_of_a_whole_chromosome() {
    let set = read(">a\n1 2 3 4 @\n>b\n3 4 x 1 2 @\n>c\n1 2 $ 3 4").unwrap();
    let summary =
        |quorum| find(&set, &Options::default(), &at_quorum(quorum)).unwrap().summary().to_owned();
    assert!(
        summary(2).contains("cluster 1 is a whole chromosome in 2 of 3 genomes; a higher quorum")
    );
    assert!(summary(2).contains("dropped 1 gene that fewer have: x"));
    assert!(!summary(3).contains("whole chromosome"));
}

#[test]
fn progress_rises_to_its_total_and_can_be_cancelled_at_any_call() {
    let rng = &mut Rng::with_seed(1);
    let genomes: Vec<_> = (0..500).map(|_| line(rearranged(rng, &identity(2000), 10))).collect();
    let (set, choice) = (set_of(&genomes), options(|choice| choice.threads = 2));
    let mut wanted = at_quorum(475);
    wanted.window = Window::new(0, 8).unwrap();
    let run = |calls: usize| {
        let mut heard = Vec::new();
        let outcome = ClusterList::new(&set, &choice, &wanted, |done, total| {
            heard.push((done, total));
            if heard.len() == calls { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        (outcome.err().map(|error| error.status()), heard)
    };
    let (error, heard) = run(0);
    assert!(error.is_none() && heard.len() > 3 && heard.is_sorted());
    assert!(heard.last().is_some_and(|(done, total)| done == total));
    for calls in 1..=3 {
        let (error, heard) = run(calls);
        assert_eq!((error, heard.len()), (Some(Status::Stopped), calls));
    }
}

#[test]
fn real_files_give_the_expected_clusters() {
    let Some(table) = real_file("expected-clusters.tsv") else { return };
    let table = fs::read_to_string(table).unwrap();
    assert!(table.lines().count() > 1);
    for row in table.lines().skip(1) {
        let cells: Vec<_> = row.split('\t').collect();
        let numbers: Vec<usize> = cells[2..].iter().map(|cell| cell.parse().unwrap()).collect();
        let mut set = GenomeSet::new();
        set.read_file(real_file(cells[0]).unwrap(), Format::Detect).unwrap();
        let choice = options(|choice| {
            choice.topology = (cells[1] == "--circular").then_some(Topology::Circular)
        });

        let list = find(&set, &choice, &at_quorum(numbers[0])).unwrap();
        let sum = |of: fn(Cluster) -> usize| list.iter().map(of).sum::<usize>();
        let found = [
            list.len(),
            sum(|each| each.size()),
            sum(|each| each.support()),
            sum(|each| (!each.is_redundant()).into()),
        ];
        assert_eq!(found, numbers[1..], "{row}");
    }
}
