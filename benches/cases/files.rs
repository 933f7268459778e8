//! Cases on real files. They are skipped where the files are absent.

use std::fs;
use std::path::Path;
use std::process::Command;

use lrsearch::{Class, Comparison, Format, GenomeSet, Strand, Window};

use super::permutations::Rows;
use super::support::data::real_file;
use super::support::genomes::options;
use super::support::programs::{scratch, succeed};
use super::{Visit, contender};

fn read(path: &Path) -> GenomeSet {
    let mut set = GenomeSet::new();
    set.read_file(path, Format::Detect).unwrap();
    set
}

/// The shared genes of some genomes of a file, or of all, as permutations. Chromosomes are joined.
pub fn shared_rows(name: &str, genomes: &[&str]) -> Option<Rows> {
    let comparison =
        Comparison::new(&read(&real_file(name)?), &options(|options| options.genomes = genomes))
            .unwrap();
    let genes = comparison.genomes().iter().flat_map(|genome| genome.genes());
    let labels = genes.filter_map(|&gene| {
        let label = comparison.position(gene)? as i32 + 1;
        Some(if gene.strand() == Strand::Reverse { -label } else { label })
    });
    Some(Rows { labels: labels.collect(), genes: comparison.kept().len() })
}

/// The six mammals with each chromosome there ten times, on new genes.
fn ten_times_the_genes(text: &str) -> String {
    let renumbered = |line: &str, copy: i32| {
        let shifted = |word: &str| {
            word.parse().map_or(word.to_owned(), |gene: i32| {
                format!("{:+}", gene + gene.signum() * copy * 25_000)
            })
        };
        line.split(' ').map(shifted).collect::<Vec<_>>().join(" ") + "\n"
    };
    text.lines()
        .flat_map(|line| {
            (0..if line.starts_with('>') { 1 } else { 10 }).map(move |copy| renumbered(line, copy))
        })
        .collect()
}

/// Both read the file from disk. So that starting `wc` hardly counts, it gets the file ten times.
pub fn reading(visit: Visit) {
    let Some(mammals) = real_file("mammals-genes.txt") else { return };
    let larger = scratch("reading").join("ten times the mammals' genes");
    fs::write(&larger, ten_times_the_genes(&fs::read_to_string(&mammals).unwrap())).unwrap();
    let others = ["ecoli73.txt", "shigella.txt", "mitozoa.fas"].into_iter().filter_map(real_file);
    for path in [mammals, larger].into_iter().chain(others) {
        let bytes = fs::metadata(&path).unwrap().len() as usize;
        let words = || {
            succeed(Command::new("wc").env("LC_ALL", "C").arg("-w").args([&path; 10])).0.len()
                as u64
        };
        visit(
            &path.file_name().unwrap().to_string_lossy(),
            &[
                contender("lrsearch", bytes, || read(&path).genomes().len() as u64),
                contender("wc -w", 10 * bytes, words),
            ],
        );
    }
}

/// Reading, comparing, and counting all seven classes.
pub fn scaling(visit: Visit) {
    let Some(path) = real_file("mammals-genes.txt") else { return };
    let text = fs::read_to_string(path).unwrap();
    let (more_genes, more_genomes) = (ten_times_the_genes(&text), format!("{text}\n").repeat(10));
    for (name, topology) in [("as lines", None), ("as circles", Some(lrsearch::Topology::Circular))]
    {
        let count = |text: &str| {
            let mut set = GenomeSet::new();
            set.read_bytes(text.as_bytes(), "mammals", Format::Detect).unwrap();
            let comparison =
                Comparison::new(&set, &options(|options| options.topology = topology)).unwrap();
            Class::ALL.iter().map(|&class| comparison.count(class, Window::ALL).unwrap()).sum()
        };
        visit(
            name,
            &[
                contender("mammals-genes.txt", text.len(), || count(&text)),
                contender("10× the genes", more_genes.len(), || count(&more_genes)),
                contender("10× the genomes", more_genomes.len(), || count(&more_genomes)),
            ],
        );
    }
}
