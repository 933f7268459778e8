//! Real files, as their authors saved them.

use std::collections::BTreeSet;
use std::fs;

use crate::support::data::real_file;
use crate::support::genomes::{gene_set, listed, options};
use lrsearch::{Class, Comparison, Format, GenomeSet, Options, Status, Topology, Window};

fn read(name: &str) -> Option<GenomeSet> {
    let mut set = GenomeSet::new();
    set.read_file(real_file(name)?, Format::Detect).unwrap();
    Some(set)
}

#[test]
fn every_expected_count() {
    let Some(path) = real_file("expected.tsv") else { return };
    let table = fs::read_to_string(path).unwrap();
    let rows: Vec<Vec<_>> = table.lines().map(|row| row.split('\t').collect()).collect();
    assert!(rows.len() > 13);
    for row in &rows[1..] {
        assert!(["", "--linear"].contains(&row[1]));
        let options = options(|options| {
            options.topology = (row[1] == "--linear").then_some(Topology::Linear)
        });
        let comparison = Comparison::new(&read(row[0]).unwrap(), &options).unwrap();
        let mut found = vec![comparison.genomes().len(), comparison.kept().len()];
        for class in rows[0][4..].iter().map(|name| name.parse().unwrap()) {
            found.push(listed(&comparison, class, Window::ALL).len());
            assert_eq!(
                comparison.count(class, Window::ALL).unwrap(),
                *found.last().unwrap() as u64
            );
        }
        assert_eq!(found.iter().map(usize::to_string).collect::<Vec<_>>(), row[2..], "{}", row[0]);
    }
}

#[test]
fn the_two_streptococcus_files_agree() {
    let [Some(orders), Some(coordinates)] =
        ["spyogenes-permutations.txt", "spyogenes-coords.txt"].map(read)
    else {
        return;
    };
    for &class in Class::ALL {
        let [from_orders, from_coordinates] = [&orders, &coordinates].map(|set| {
            let comparison = Comparison::new(set, &Options::default()).unwrap();
            let found = listed(&comparison, class, Window::ALL).into_iter();
            found.map(|interval| gene_set(&comparison, interval)).collect::<BTreeSet<_>>()
        });
        assert!(from_orders == from_coordinates, "{class}");
    }
}

#[test]
fn files_without_a_gene_in_all_genomes() {
    for (name, genomes) in [("unimog.txt", 8), ("mitozoa.fas", 2077)] {
        let Some(set) = read(name) else { return };
        assert_eq!(set.genomes().len(), genomes);
        assert_eq!(
            Comparison::new(&set, &Options::default()).err().unwrap().status(),
            Status::NoSharedGenes
        );
    }
}

#[test]
fn the_shipped_example_equals_mitozoa() {
    let Some(mitozoa) = read("mitozoa.fas") else { return };
    let mut example = GenomeSet::new();
    example
        .read_file(
            concat!(env!("CARGO_MANIFEST_DIR"), "/examples/mitochondria.txt"),
            Format::Detect,
        )
        .unwrap();
    let from_cox1 = |set: &GenomeSet, genome: &lrsearch::Genome| {
        let codons =
            [("(CUN)", "1"), ("(UUR)", "2"), ("(AGN)", "1"), ("(AGY)", "1"), ("(UCN)", "2")];
        let name = |gene| {
            codons
                .iter()
                .fold(set.gene_name(gene).to_owned(), |name, (old, new)| name.replace(old, new))
        };
        let mut genes: Vec<_> =
            genome.genes().iter().map(|&gene| (name(gene), gene.strand())).collect();
        let start = genes.iter().position(|(name, _)| name == "cox1").unwrap();
        genes.rotate_left(start);
        genes
    };
    let accessions = ["J01415", "NC_001323", "NC_001626", "NC_003057", "NC_001709"];
    assert_eq!(example.genomes().len(), accessions.len());
    for (genome, accession) in example.genomes().iter().zip(accessions) {
        let published =
            mitozoa.genomes().iter().find(|each| each.name().starts_with(accession)).unwrap();
        assert_eq!(
            from_cox1(&example, genome),
            from_cox1(&mitozoa, published),
            "{}",
            genome.name()
        );
    }
}
