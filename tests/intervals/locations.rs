//! The bases of intervals, and BED, against brute force.

use std::fmt::Write;

use crate::support::genomes::{any_genomes, listed, options};
use crate::support::{for_seeds, windowed};
use fastrand::Rng;
use lrsearch::{Class, Comparison, Format, GenomeSet, Interval, Topology, Window, write};

/// Random genomes as BED files. Genes start 10 bases apart, and some reach over the next few.
fn with_coordinates(rng: &mut Rng) -> Option<Comparison> {
    let (mut set, longest) = (GenomeSet::new(), [9, 45][rng.usize(..2)]);
    for (genome, name) in any_genomes(rng, 14).iter().zip(["b", "a.2", "a", "=c"]) {
        let mut text = String::new();
        for (chromosome, name) in genome.iter().zip(["chr2", "chr10", "2.chr10"]) {
            for (start, gene) in (20..).step_by(10).zip(&chromosome.genes) {
                let (end, strand) =
                    (start + rng.u64(1..=longest), if *gene < 0 { '-' } else { '+' });
                writeln!(text, "{name}\t{start}\t{end}\tg{}\t0\t{strand}", gene.abs()).unwrap();
            }
        }
        set.read_bytes(text.as_bytes(), &format!("{name}.bed"), Format::Detect).unwrap();
    }
    let topology = rng.bool().then_some(Topology::Circular);
    Comparison::new(&set, &options(|options| options.topology = topology)).ok()
}

#[test]
fn an_interval_covers_all_its_genes() {
    for_seeds(400, |rng| {
        let Some(comparison) = with_coordinates(rng) else { return };
        for interval in listed(&comparison, Class::Common, Window::ALL) {
            for (index, genome) in comparison.genomes().iter().enumerate() {
                let location = comparison.locate(interval, index).unwrap();
                let members: Vec<_> = location.members().collect();
                let genes: Vec<_> = members.iter().map(|&member| genome.genes()[member]).collect();
                let sorted = |genes: Vec<_>| {
                    let mut names =
                        Vec::from_iter(genes.into_iter().map(|gene| comparison.gene_name(gene)));
                    names.sort_unstable();
                    names
                };
                assert_eq!([genes[0], genes[genes.len() - 1]], [location.first, location.last]);
                assert_eq!(sorted(genes), sorted(comparison.genes(interval).unwrap().collect()));

                let extents = genome.extents().unwrap();
                let furthest = |genes: &[usize]| genes.iter().map(|&gene| extents[gene].end).max();
                let length = furthest(&Vec::from_iter(location.chromosome.genes())).unwrap();
                let start = extents[members[0]].start;
                let (front, back) =
                    members.split_at(members.partition_point(|&gene| gene >= members[0]));
                let expected = match furthest(back) {
                    None => vec![(start, furthest(front).unwrap())],
                    Some(end) if end > start => vec![(0, length)],
                    Some(end) => vec![(start, length), (0, end)],
                };
                assert_eq!(
                    Vec::from_iter(location.extents().map(|each| (each.start, each.end))),
                    expected
                );
                assert_eq!(location.bases, Some((expected[0].0, expected[expected.len() - 1].1)));
            }
        }
    });
}

fn bed(comparison: &Comparison, intervals: &[Interval], all_genomes: bool) -> Vec<String> {
    let mut out = Vec::new();
    write::bed(&mut out, comparison, intervals.iter().copied(), all_genomes).unwrap();
    String::from_utf8(out).unwrap().lines().map(str::to_owned).collect()
}

#[test]
fn bed_has_the_lines_of_each_interval_in_sorted_order() {
    for_seeds(300, |rng| {
        let Some(comparison) = with_coordinates(rng) else { return };
        let class = if rng.bool() { Class::Common } else { *rng.choice(Class::ALL).unwrap() };
        let mut intervals = listed(&comparison, class, Window::ALL);
        match rng.u8(..4) {
            0 => rng.shuffle(&mut intervals),
            1 => intervals = windowed(rng, comparison.kept().len(), &intervals).1,
            _ => {}
        }
        let all_genomes = rng.bool();
        let mut lines = bed(&comparison, &intervals, all_genomes);
        let places = lines.iter().map(|line| {
            let cells: Vec<_> = line.split('\t').collect();
            (cells[0], cells[1].parse::<u64>().unwrap(), cells[2].parse::<u64>().unwrap())
        });
        assert!(places.is_sorted(), "{lines:#?}");

        let genomes = 0..if all_genomes { comparison.genomes().len() } else { 1 };
        let pieces = |&interval: &Interval| -> usize {
            let locations =
                genomes.clone().map(|genome| comparison.locate(interval, genome).unwrap());
            locations.map(|location| location.extents().count()).sum()
        };
        assert_eq!(lines.len(), intervals.iter().map(pieces).sum::<usize>());
        let mut one_by_one: Vec<_> =
            intervals.iter().flat_map(|&each| bed(&comparison, &[each], all_genomes)).collect();
        one_by_one.sort();
        lines.sort();
        assert_eq!(lines, one_by_one);
    });
}

fn circles(files: [&str; 2], extension: &str) -> Comparison {
    let mut set = GenomeSet::new();
    for (text, name) in files.into_iter().zip(["a", "b"]) {
        set.read_bytes(text.as_bytes(), &format!("{name}.{extension}"), Format::Detect).unwrap();
    }
    Comparison::new(&set, &options(|options| options.topology = Some(Topology::Circular))).unwrap()
}

#[test]
fn a_gene_across_the_origin_takes_two_lines() {
    let text = "mt\t30\t900\tw\t0\t+\nmt\t910\t980\tx\t0\t+\nmt\t1000\t2500\ty\t0\t+\nmt\t3950\t25\tz\t0\t+\n";
    let comparison = circles([text; 2], "bed");
    let expected = [
        "mt\t0\t25\ty..z\t2\t+",
        "mt\t0\t900\tz..w\t2\t+",
        "mt\t30\t980\tw..x\t2\t+",
        "mt\t910\t2500\tx..y\t2\t+",
        "mt\t1000\t3951\ty..z\t2\t+",
        "mt\t3950\t3951\tz..w\t2\t+",
    ];
    let pairs = listed(&comparison, Class::Common, Window::new(2, 2).unwrap());
    assert_eq!(bed(&comparison, &pairs, false), expected);
    let location = comparison.locate(pairs[2], 1).unwrap();
    assert!(location.wraps() && location.bases == Some((1000, 25)) && location.indices == (2, 3));
}

#[test]
fn located_genes_show_their_ids_and_products() {
    let gff = |genome: &str, names: [&str; 3]| {
        let mut text = "##gff-version 3\n".to_owned();
        for (number, name) in (1..).zip(names) {
            let (start, end) = (100 * number, 100 * number + 50);
            let words = format!("ID={genome}{number};gene={name};product=makes {name}");
            writeln!(text, "c\t.\tCDS\t{start}\t{end}\t.\t+\t0\t{words}").unwrap();
        }
        text
    };
    let comparison =
        circles([&gff("A", ["p", "q", "only"]), &gff("B", ["q", "other", "p"])], "gff");
    let (mut out, mut details) = (Vec::new(), write::Details::default());
    details.locate = true;
    let intervals = comparison.intervals(Class::Common, Window::ALL).unwrap();
    write::intervals(&mut out, write::Syntax::Tsv, &comparison, intervals, details).unwrap();
    let out = String::from_utf8(out).unwrap();
    let added: Vec<_> = out.lines().map(|line| line.splitn(12, '\t').last().unwrap()).collect();
    assert_eq!(added, ["ids\tproducts", "A1,A2\tmakes p;makes q", "B1,B3\tmakes q;makes p"]);
}
