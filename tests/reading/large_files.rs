//! What only shows in files of many chunks, and in genomes of many genes.

use std::io::{Read, repeat};

use fastrand::Rng;
use lrsearch::{Format, GenomeSet, MAX_LINE_BYTES, ReadOptions};

use crate::gff::rows;
use crate::helpers::{loci, read, read_all, shown};
use crate::support::for_seeds;

#[test]
fn line_endings_change_nothing_wherever_a_chunk_ends() {
    let gff: String =
        (1..5000).map(|n| format!("CDS {n}0 {n}9 + gene=g{n};product=p{n}\n")).collect();
    let genbank = include_str!("../samples/mitochondria.gb");
    let genbank: String = (0..150).map(|n| genbank.replace("XX", &format!("X{n}_"))).collect();
    let faults = ["c\tshort\n", "LOCUS       last\n"];
    for (text, fault) in [rows(&gff), genbank].iter().zip(faults) {
        let faulty = format!("{text}{fault}");
        let error =
            |text: &str| read_all(&[text], &ReadOptions::default()).err().unwrap().to_string();
        let (expected, expected_error) = (read(text), error(&faulty));
        // Each space moves the chunks' ends by a byte.
        for spaces in 0..50 {
            let mut rng = Rng::with_seed(spaces as u64);
            let mut ended = |text: &str| -> String {
                let ending = |rng: &mut Rng| if rng.usize(..5000) == 0 { "\r" } else { "\r\n" };
                let text = text.replacen('\n', &format!("{:spaces$}\n", ""), 1);
                text.lines().flat_map(|line| [line, ending(&mut rng)]).collect()
            };
            let set = read(&ended(text));
            assert_eq!((shown(&set), loci(&set)), (shown(&expected), loci(&expected)));
            assert_eq!(error(&ended(&faulty)), expected_error);
        }
    }
}

#[test]
fn a_sequence_on_one_line_has_no_limit() {
    let (start, row) = (rows("CDS 1 9 + gene=x") + "##FASTA\n>c\n", rows("CDS 11 19 + gene=y"));
    let read = |bases: usize, end: &str| {
        let (mut set, end) = (GenomeSet::new(), format!("\r\n{end}"));
        let file = start.as_bytes().chain(repeat(b'A').take(bases as u64)).chain(end.as_bytes());
        set.read(file, "a", Format::Detect).map(|()| shown(&set)).map_err(|error| error.to_string())
    };
    assert_eq!(read(MAX_LINE_BYTES + 9, &row).unwrap(), "a: x y $");
    assert_eq!(read(5 << 20, "c\tshort\n").unwrap_err(), read(9, "c\tshort\n").unwrap_err());
}

#[test]
fn each_genome_keeps_its_own_words_where_others_have_the_same() {
    for_seeds(5, |rng| {
        let (mut set, mut expected) = (GenomeSet::new(), Vec::new());
        for genome in 0..8 {
            let (clade, mut genes) = (rng.usize(..2), Vec::from_iter(0..600));
            rng.shuffle(&mut genes);
            let words = genes.iter().take(rng.usize(400..)).map(|gene| {
                let product = match rng.usize(..20) {
                    0 => String::new(),
                    1 => format!("protéine {clade} of the family {gene} and more"),
                    _ => format!("protéine {clade} of the family {gene}"),
                };
                [format!("G{genome}_{gene}"), format!("g{}", gene.min(&550)), product]
            });
            let words: Vec<_> = words.collect();
            let lines = words.iter().zip(1..).map(|([id, name, product], n)| {
                format!("CDS {n}0 {n}9 + ID={id};gene={name};product={product}\n")
            });
            let text = rows(&lines.collect::<String>());
            set.read_bytes_with(text.as_bytes(), &format!("{genome}"), &ReadOptions::default())
                .unwrap();
            expected.push(words);
        }
        for (genome, words) in set.genomes().iter().zip(&expected) {
            for (index, words) in words.iter().enumerate() {
                let locus = genome.locus(index);
                assert_eq!(&[locus.id, locus.name, locus.product], words);
            }
        }
        let places = set.genomes().iter().flat_map(|genome| {
            (0..genome.genes().len()).map(|index| genome.locus(index).product.as_ptr())
        });
        let stored = places.clone().collect::<std::collections::HashSet<_>>().len();
        assert!(stored < places.count(), "some products are stored once");
    });
}
