//! Reading small texts and real folders, and showing what came of it.

use std::fs;
use std::ops::ControlFlow;
use std::path::PathBuf;

use lrsearch::{Families, Genome, GenomeSet, ReadOptions, Strand, Topology};

use crate::support::data::real_file;

pub fn with<'a>(change: impl FnOnce(&mut ReadOptions<'a>)) -> ReadOptions<'a> {
    let mut options = ReadOptions::default();
    change(&mut options);
    options
}

/// The texts are the files `dir/a.txt`, `dir/b.txt` and so on.
pub fn read_all(texts: &[&str], options: &ReadOptions) -> lrsearch::Result<GenomeSet> {
    let mut set = GenomeSet::new();
    for (text, letter) in texts.iter().zip('a'..) {
        set.read_bytes_with(text.as_bytes(), &format!("dir/{letter}.txt"), options)?;
    }
    Ok(set)
}

#[track_caller]
pub fn read(text: &str) -> GenomeSet {
    read_all(&[text], &ReadOptions::default()).unwrap()
}

/// With a tab for each `|` that has a space on both sides, or stands at a line's end.
pub fn tabbed(text: &str) -> String {
    let cells = |line: &str| line.split(" |").map(str::trim).collect::<Vec<_>>().join("\t") + "\n";
    text.trim().lines().map(cells).collect()
}

/// As `genes $ genes @`.
pub fn order(set: &GenomeSet, genome: &Genome) -> String {
    let mut words = Vec::new();
    for chromosome in genome.chromosomes() {
        for &gene in &genome.genes()[chromosome.genes()] {
            let sign = if gene.strand() == Strand::Reverse { "-" } else { "" };
            words.push(format!("{sign}{}", set.gene_name(gene)));
        }
        words.push(if chromosome.topology() == Topology::Circular { "@" } else { "$" }.into());
    }
    words.join(" ")
}

/// As `name: genes $; name: genes @`.
pub fn shown(set: &GenomeSet) -> String {
    let genomes = set.genomes().iter().map(|each| format!("{}: {}", each.name(), order(set, each)));
    genomes.collect::<Vec<_>>().join("; ")
}

pub fn warnings(set: &GenomeSet) -> String {
    set.warnings().collect::<Vec<_>>().join("\n")
}

pub fn extents(set: &GenomeSet) -> Vec<(u64, u64)> {
    set.genomes()[0].extents().unwrap().iter().map(|extent| (extent.start, extent.end)).collect()
}

/// The id, name and product of each gene of the first genome.
pub fn loci(set: &GenomeSet) -> Vec<[&str; 3]> {
    let genome = &set.genomes()[0];
    let loci = (0..genome.genes().len()).map(|index| genome.locus(index));
    loci.map(|locus| [locus.id, locus.name, locus.product]).collect()
}

/// An empty `warning` means that there is none.
#[track_caller]
pub fn assert_set(set: &GenomeSet, expected: &str, warning: &str) {
    assert_eq!(shown(set), expected);
    let warnings = warnings(set);
    assert!(
        warnings.contains(warning) && warnings.is_empty() == warning.is_empty(),
        "{warnings:?}"
    );
}

#[track_caller]
pub fn assert_reads(text: &str, expected: &str, warning: &str) {
    assert_set(&read(text), expected, warning);
}

#[track_caller]
pub fn assert_fails(outcome: lrsearch::Result<GenomeSet>, cause: &str) {
    let message = outcome.map(|set| shown(&set)).unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[track_caller]
pub fn assert_refused(text: &str, cause: &str) {
    assert_fails(read_all(&[text], &ReadOptions::default()), cause);
}

/// The files of a real folder that fit a pattern with `*` and `?`, sorted.
pub fn real_files(folder: &str, pattern: &str) -> Option<Vec<PathBuf>> {
    fn fits(name: &[u8], pattern: &[u8]) -> bool {
        match pattern {
            [] => name.is_empty(),
            [b'*', rest @ ..] => (0..=name.len()).any(|skipped| fits(&name[skipped..], rest)),
            [first, rest @ ..] => {
                name.first().is_some_and(|own| [*own, b'?'].contains(first))
                    && fits(&name[1..], rest)
            }
        }
    }
    let entries = fs::read_dir(real_file("annotations")?.join(folder)).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| fits(path.file_name().unwrap().as_encoded_bytes(), pattern.as_bytes()));
    paths.sort();
    assert!(!paths.is_empty(), "{folder}/{pattern}");
    Some(paths)
}

/// `arguments` are a pattern, perhaps after `--families FILE`.
pub fn read_real(folder: &str, arguments: &str) -> Option<lrsearch::Result<GenomeSet>> {
    let (table, pattern) = match arguments.split(' ').collect::<Vec<_>>()[..] {
        ["--families", table, pattern] => (Some(table), pattern),
        _ => (None, arguments),
    };
    let paths = real_files(folder, pattern)?;
    let table = table.map(|name| Families::read_file(paths[0].with_file_name(name)).unwrap());
    let (mut set, options) = (GenomeSet::new(), with(|options| options.families = table.as_ref()));
    Some(set.read_files(&paths, &options, |_, _| ControlFlow::Continue(())).map(|()| set))
}
