//! Real annotations, as their authors saved them.

use std::collections::BTreeSet;
use std::fs;

use lrsearch::{Class, Comparison, Extent, Families, Format, GenomeSet, Options, Window};

use crate::helpers::{assert_fails, order, read_real, real_files, warnings};
use crate::support::clusters::{at_quorum, find};
use crate::support::data::real_file;

fn read(folder: &str, arguments: &str) -> Option<GenomeSet> {
    read_real(folder, arguments).map(Result::unwrap)
}

#[test]
fn every_expected_row() {
    let Some(path) = real_file("annotations/expected.tsv") else { return };
    // Values that were worked out without linking Maizepco103560(319) to OrthoFinder's
    // Maizepco103560_319_ lack one cluster of the grasses.
    let table = fs::read_to_string(path).unwrap();
    let table = table.replace("2798\t7193\t13990\t2738", "2799\t7195\t13995\t2739");
    assert!(table.lines().count() > 11);
    let mut wrong = Vec::new();
    for row in table.lines().skip(1).map(|row| row.split('\t').collect::<Vec<_>>()) {
        let set = read(row[0], row[1]).unwrap();
        let common = Comparison::new(&set, &Options::default())
            .map(|comparison| comparison.count(Class::Common, Window::ALL).unwrap().to_string());
        let clusters =
            find(&set, &Options::default(), &at_quorum(row[4].parse().unwrap())).unwrap();
        let found = [
            set.genomes().len().to_string(),
            if row[3].is_empty() { String::new() } else { common.unwrap() },
            row[4].to_owned(),
            clusters.len().to_string(),
            clusters.iter().map(|cluster| cluster.size()).sum::<usize>().to_string(),
            clusters.iter().map(|cluster| cluster.support()).sum::<usize>().to_string(),
            clusters.iter().filter(|cluster| !cluster.is_redundant()).count().to_string(),
        ];
        let doubts_links =
            row[1].split(' ').nth(1).is_some_and(|table| warnings(&set).contains(table));
        if found != row[2..] || doubts_links {
            wrong.push(format!("{row:?} gave {found:?}\n{}", warnings(&set)));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn sharks_have_the_vertebrate_order() {
    let Some(set) = read("sharks", "*.gb.gz") else { return };
    let expected =
        fs::read_to_string(&real_files("sharks", "expected-orders.txt").unwrap()[0]).unwrap();
    let expected: Vec<_> = expected.lines().collect();
    let twice = expected[1].replace('@', "").repeat(2);
    let is_vertebrate = |order: &str| {
        2 * (order.len() - 1) == twice.len() && twice.contains(order.trim_end_matches('@'))
    };
    assert_eq!((set.genomes().len(), expected.len()), (68, 2 * 68));
    let mut usual = 0;
    for (genome, record) in set.genomes().iter().zip(expected.chunks(2)) {
        let (organism, accession) = genome.name().rsplit_once(' ').unwrap();
        assert!(organism.contains(' ') && accession == &record[0][1..], "{}", genome.name());
        let order = order(&set, genome);
        assert!(
            ["trnL1", "trnL2", "trnS1", "trnS2"].iter().all(|name| order.contains(name)),
            "{order}"
        );
        usual += usize::from(is_vertebrate(&order));
        assert!(order == record[1] || !is_vertebrate(record[1]), "{accession}: {order}");
    }
    assert_eq!(usual, 66);
}

/// The sorted names of a genome's genes.
fn content(set: &GenomeSet, genome: usize) -> Vec<&str> {
    let mut names: Vec<_> =
        set.genomes()[genome].genes().iter().map(|&gene| set.gene_name(gene)).collect();
    names.sort_unstable();
    names
}

#[test]
fn animals_have_the_same_37_genes_but_for_atp8() {
    let Some(sharks) = read("sharks", "*.gb.gz") else { return };
    let all = content(&sharks, 0);
    let without_atp8: Vec<_> = all.iter().copied().filter(|&name| name != "atp8").collect();
    let set = read("animal-mitochondria", "*.gb*").unwrap();
    for (genome, expected) in [&all, &without_atp8, &all, &all].into_iter().enumerate() {
        assert_eq!(&content(&set, genome), expected);
    }
    assert_eq!(order(&set, &set.genomes()[0]), order(&sharks, &sharks.genomes()[0]));
    for (folder, genomes) in [("moths", 4), ("flatworms", 21)] {
        let set = read(folder, "*.gb*").unwrap();
        assert_eq!((set.genomes().len(), warnings(&set).as_str()), (genomes, ""));
        for genome in 0..genomes {
            let content = content(&set, genome);
            assert!([&all, &without_atp8].contains(&&content), "{content:?}");
        }
    }
}

#[test]
fn plastomes_hold_the_three_operons() {
    let Some(set) = read("plastomes", "*.gb.gz") else { return };
    let clusters = find(&set, &Options::default(), &at_quorum(16)).unwrap();
    for operon in [
        "atpA atpF atpH atpI rps2 rpoC2 rpoC1 rpoB",
        "psbE psbF psbL psbJ",
        "rpoA rps11 rpl36 rps8 rpl14 rpl16 rps3",
    ] {
        let holds_it = clusters.iter().any(|cluster| {
            let genes: BTreeSet<_> = cluster.genes().map(|gene| clusters.gene_name(gene)).collect();
            operon.split(' ').all(|gene| genes.contains(gene))
        });
        assert!(holds_it, "{operon}");
    }
    for genome in set.genomes() {
        let is_short =
            |each: &Extent| each.end.checked_sub(each.start).unwrap_or(each.end) < 17_000;
        assert!(genome.extents().unwrap().iter().all(is_short), "{}", genome.name());
    }
    let cress = set.genomes().iter().find(|genome| genome.name() == "AP000423").unwrap();
    let copies = |name| cress.genes().iter().filter(|&&gene| set.gene_name(gene) == name).count();
    assert_eq!(["rps12", "rrn16", "trnK-UUU", "psbA"].map(copies), [3, 2, 1, 1]);
}

#[test]
fn drafts_and_plasmids_are_one_genome_each() {
    let Some(set) = read("chlamydia", "*.g?f*.gz") else { return };
    assert_eq!(set.genomes().len(), 7);
    assert!(set.genomes()[3].chromosomes().len() > 10);
    let extents = set.genomes().iter().flat_map(|genome| genome.extents().unwrap());
    let across: Vec<_> =
        extents.filter(|each| each.start > each.end).map(|each| (each.start, each.end)).collect();
    assert_eq!(across, [(1042396, 1176), (1041793, 1176)]);
    assert_eq!(read("roary", "*.gff.gz").unwrap().genomes().len(), 5);
}

#[test]
fn a_busco_sequence_loses_its_range() {
    let Some(set) = read("butterflies", "Inachis*") else { return };
    let names: Vec<_> = set.genomes()[0].chromosomes().iter().map(|each| each.name()).collect();
    assert!(names.contains(&"LR989898.1") && !names.concat().contains(':'), "{names:?}");
}

#[test]
fn odd_flat_files_are_read_or_have_no_genes() {
    let Some(paths) = real_files("flat-files", "*") else { return };
    let mut empty = Vec::new();
    for path in paths {
        if let Err(error) = GenomeSet::new().read_file(&path, Format::Detect) {
            assert!(error.message().contains("no genes"), "{error}");
            empty.push(path.file_name().unwrap().to_str().unwrap().to_owned());
        }
    }
    let expected = "AAA03323.embl DS830848.embl DS830848.gb Human_contigs.embl NT_019265.gb iro.gb \
        origin_line.gb pri1.gb";
    assert_eq!(empty.join(" "), expected);
}

#[test]
fn tables_alone() {
    let Some(outcome) = read_real("tables-alone", "full_table.tsv") else { return };
    assert_fails(outcome, "no coordinates");
    let set = read("tables-alone", "--families N0.tsv *.bed").unwrap();
    let genes = content(&set, 0);
    assert!(2 * genes.iter().filter(|name| name.starts_with("N0.HOG")).count() > genes.len());
    for table in ["Orthogroups.csv", "Orthogroups.txt", "gene_presence_absence.csv.gz"] {
        let outcome = read_real("tables-alone", &format!("--families {table} *.bed")).unwrap();
        assert_fails(outcome, "the genome has ids such as \"GO593_");
    }
}

#[test]
fn no_family_table_passes_for_a_genome() {
    for (folder, pattern) in [
        ("animals", "*.tsv"),
        ("chlamydia", "*.tsv"),
        ("erwinia", "*.tsv.gz"),
        ("flies", "*.tsv"),
        ("grasses", "*.tsv.gz"),
        ("roary", "*.csv.gz"),
        ("viruses", "*.tsv"),
        ("tables-alone", "N0.tsv"),
        ("tables-alone", "Orthogroups.*"),
        ("tables-alone", "*.csv.gz"),
    ] {
        for path in real_files(folder, pattern).unwrap_or_default() {
            Families::read_file(&path).unwrap();
            let error = GenomeSet::new().read_file(&path, Format::Detect).expect_err(folder);
            assert!(error.message().contains("--families"), "{error}");
        }
    }
}
