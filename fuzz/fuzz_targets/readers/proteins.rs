//! Proteins: those that are read must export, and a table of their families must link back.

use std::collections::HashSet;
use std::fs;
use std::ops::ControlFlow;

use lrsearch::write::{self, Inventory};
use lrsearch::{Families, GenomeSet, Options, ReadOptions, Status};

const ANNOTATION: &[u8] = include_bytes!("../../../tests/samples/genomes/b.gff3");

/// Gives `bytes` as the FASTA beside an annotation, of proteins or of DNA.
pub fn read_beside(bytes: &[u8]) {
    let folder = std::env::temp_dir().join(format!("lrsearch-fuzz-{}", std::process::id()));
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("input.gff3"), ANNOTATION).unwrap();
    fs::write(folder.join("input.fa"), bytes).unwrap();
    let (mut set, mut options) = (GenomeSet::new(), ReadOptions::default());
    options.proteins = true;
    match set.read_files(&[&folder], &options, |_, _| ControlFlow::Continue(())) {
        Ok(()) => drop(export(&set)),
        Err(error) => super::check_refusal(&error),
    }
    fs::remove_dir_all(&folder).unwrap();
}

fn export(set: &GenomeSet) -> Inventory {
    let (inventory, mut fasta) = (Inventory::new(set, &Options::default()).unwrap(), Vec::new());
    write::proteins(&mut fasta, &inventory).unwrap();
    let lines: Vec<_> = str::from_utf8(&fasta).unwrap().lines().collect();
    let mut ids = HashSet::new();
    for record in lines.chunks(2) {
        assert!(ids.insert(&record[0][1..20]));
        assert!(!record[1].is_empty() && record[1].bytes().all(|byte| byte.is_ascii_uppercase()));
    }
    assert_eq!(ids.len(), inventory.proteins().count());
    inventory
}

/// `set` is what `bytes` gave with `options`, which ask for proteins.
pub fn link_back(set: &GenomeSet, bytes: &[u8], options: &ReadOptions<'_>) {
    let mut table = Vec::new();
    write::families(&mut table, &export(set), |protein| protein.sequence().len()).unwrap();
    let families = match Families::read_bytes(&table, "table") {
        // A name at the limit may have been made longer.
        Err(error) if error.status() == Status::TooLarge => return,
        families => families.unwrap(),
    };
    let (mut linked, mut options) = (GenomeSet::new(), *options);
    (options.families, options.proteins) = (Some(&families), false);
    linked.read_bytes_with(bytes, "input", &options).unwrap();
    // Proteins of one length are one family, and those of two lengths are two.
    let proteins = set
        .genomes()
        .iter()
        .flat_map(|genome| (0..genome.genes().len()).map(|index| genome.protein(index)));
    let genes = linked.genomes().iter().flat_map(|genome| genome.genes());
    assert_eq!(proteins.clone().count(), genes.clone().count());
    let pairs = proteins
        .zip(genes)
        .filter_map(|(protein, &gene)| Some((protein?.sequence().len(), linked.gene_name(gene))));
    let pairs: HashSet<_> = pairs.collect();
    let (lengths, names): (HashSet<_>, HashSet<_>) = pairs.iter().copied().unzip();
    assert!(lengths.len() == pairs.len() && names.len() == pairs.len(), "{pairs:?}");
}
