//! Many files at once, genomes from a caller's own parser, and the forms that `genes` stores.

use std::fs;
use std::ops::ControlFlow;
use std::path::PathBuf;

use crate::gzip::gzipped;
use crate::support::for_seeds;
use crate::support::genomes::read;
use crate::support::programs::scratch;
use fastrand::Rng;
use lrsearch::write::{self, Inventory, Syntax};
use lrsearch::{
    AnnotatedGene, Extent, Format, GenomeSet, Options, ReadOptions, Result, Status, Strand,
    Topology,
};

fn written(
    set: &GenomeSet,
    write: impl Fn(&mut Vec<u8>, &Inventory) -> std::io::Result<()>,
) -> String {
    let mut text = Vec::new();
    write(&mut text, &Inventory::new(set, &Options::default()).unwrap()).unwrap();
    String::from_utf8(text).unwrap()
}

fn table(set: &GenomeSet, syntax: Syntax) -> String {
    written(set, |out, inventory| write::genes(out, syntax, inventory))
}

fn orders(set: &GenomeSet) -> String {
    written(set, |out, inventory| write::gene_orders(out, inventory))
}

fn files(folder: &str, contents: impl IntoIterator<Item = (String, Vec<u8>)>) -> Vec<PathBuf> {
    let folder = scratch(folder);
    let write = |(name, bytes): (String, Vec<u8>)| {
        let path = folder.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, bytes).unwrap();
        path
    };
    contents.into_iter().map(write).collect()
}

fn read_files(set: &mut GenomeSet, paths: &[PathBuf], threads: usize) -> Result<()> {
    let mut options = ReadOptions::default();
    options.threads = threads;
    set.read_files(paths, &options, |_, _| ControlFlow::Continue(()))
}

#[test]
fn threads_change_neither_the_genomes_nor_the_error() {
    let mut rng = Rng::with_seed(0);
    let contents = (0..60).map(|index| {
        let genes: String =
            (0..rng.usize(1..3000)).map(|_| format!("-g{} ", rng.u32(..5000))).collect();
        let text = format!("title {index}\n>g{}\n{genes}", index % 50).into_bytes();
        (format!("{index}.txt"), if rng.bool() { gzipped(&text) } else { text })
    });
    let paths = files("threads", contents);
    let mut one_by_one = GenomeSet::new();
    paths.iter().for_each(|path| one_by_one.read_file(path, Format::Detect).unwrap());
    for threads in [1, 2, 7] {
        let mut set = GenomeSet::new();
        read_files(&mut set, &paths, threads).unwrap();
        assert_eq!(orders(&set), orders(&one_by_one));
        assert!(set.warnings().eq(one_by_one.warnings()));
    }

    fs::write(&paths[30], format!(">late\n{} -", "1 ".repeat(100_000))).unwrap();
    fs::remove_file(&paths[31]).unwrap();
    for threads in [1, 2, 7] {
        let mut set = read(">a\n1 2").unwrap();
        let error = read_files(&mut set, &paths, threads).unwrap_err();
        assert!(error.message().contains("30.txt, line 2"), "{error}");
        assert_eq!((set.genomes().len(), set.warnings().len()), (1, 0));
    }
}

#[test]
fn progress_is_told_and_can_cancel() {
    let paths = files("progress", (0..3).map(|index| (format!("{index}.txt"), b"1 2".to_vec())));
    for (limit, expected) in [(9, Ok(3)), (1, Err(Status::Stopped)), (3, Err(Status::Stopped))] {
        let (mut set, mut reports) = (GenomeSet::new(), Vec::new());
        let outcome = set.read_files(&paths, &ReadOptions::default(), |done, total| {
            reports.push((done, total));
            if done < limit { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        assert_eq!(set.genomes().len(), expected.unwrap_or(0));
        assert_eq!(outcome.map_err(|error| error.status()), expected.map(drop));
        assert!(reports.into_iter().eq((0..=limit.min(3)).map(|done| (done, 3))));
    }
}

#[test]
fn files_of_one_name_are_named_after_their_folders() {
    let genes = "chromosome\tgene\tstart\tend\nI\tx\t100\t200\n";
    let bed = "I\t100\t200\tx\t0\t+\n";
    let expected = [
        ("all/man/run/t.tsv", genes, "man"),
        ("all/ape/old/run/t.csv", genes, "ape/old"),
        ("all/rat/run/t.tsv", genes, "rat"),
        ("all/rat/other.tsv", genes, "other"),
        ("a/x.bed", bed, "x"),
        ("b/x.bed", bed, "x#6"),
        ("a/y.txt", "1 2", "y"),
        ("b/y.txt", "1 2", "y#8"),
    ];
    let paths = files("folders", expected.map(|(path, text, _)| (path.into(), text.into())));
    let mut set = GenomeSet::new();
    read_files(&mut set, &paths, 2).unwrap();
    let names: Vec<_> = set.genomes().iter().map(|genome| genome.name()).collect();
    assert_eq!(names, expected.map(|(.., name)| name));
}

fn gene<'a>(family: &'a str, id: &'a str, bases: Option<(u64, u64)>) -> AnnotatedGene<'a> {
    let mut gene = AnnotatedGene::new(family, Strand::Reverse);
    (gene.extent, gene.locus.id) = (bases.map(|(start, end)| Extent { start, end }), id);
    gene
}

#[test]
fn the_stored_forms_are_fixed() {
    let mut set = read(">b\n+1 -x $\n# Chromosome p\n1 trnL(CUN) @").unwrap();
    set.add_genome("a, c").unwrap();
    let genes = [gene("x", "=2", Some((90, 5))), gene("", "p 1", Some((10, 20)))];
    set.add_annotated_chromosome(Some("I"), Topology::Circular, Some(99), &genes).unwrap();
    assert_eq!(
        table(&set, Syntax::Tsv),
        "genome\tchromosome\tgene\tstrand\tstart\tend\tid\tproduct\ttopology\n\
         b\t1\t1\t+\t\t\t\t\tlinear\n\
         b\t1\tx\t-\t\t\t\t\tlinear\n\
         b\tp\t1\t+\t\t\t\t\tcircular\n\
         b\tp\ttrnL(CUN)\t+\t\t\t\t\tcircular\n\
         a, c\tI\ta, c:p 1\t-\t10\t20\tp 1\t\tcircular\n\
         a, c\tI\tx\t-\t90\t5\t%3D2\t\tcircular\n"
    );
    assert_eq!(
        orders(&set),
        "# lrsearch gene-orders\n>b\n1 -x $\n# Chromosome p\n1 trnL(CUN) @\n\
         >a, c\n# Chromosome I\n-a%2C%20c:p%201 -x @\n"
    );
    assert_eq!(
        written(&set, |out, inventory| write::census(out, Syntax::Tsv, inventory)),
        "gene\tgenomes\tdoubled_in\tmissing_from\n1\t1\t1\ta\\, c\nx\t2\t0\t\n\
         trnL(CUN)\t1\t0\ta\\, c\na, c:p 1\t1\t0\tb\n"
    );
    let rows: serde_json::Value = serde_json::from_str(&table(&set, Syntax::Json)).unwrap();
    assert!(rows[0]["start"].is_null() && rows[5]["id"] == "=2" && rows[5]["end"] == 5);
}

#[test]
fn a_refused_chromosome_adds_nothing() {
    let mut set = GenomeSet::new();
    set.add_genome("a").unwrap();
    set.add_annotated_chromosome(None, Topology::Linear, None, &[gene("x", "1", Some((0, 9)))])
        .unwrap();
    let before = table(&set, Syntax::Tsv);
    let placed = gene("", "2", Some((0, 9)));
    for (name, genes, cause) in [
        (None, &[][..], "has no genes"),
        (Some(""), &[placed], "a chromosome has no name"),
        (None, &[gene("y", "2", None)], "has coordinates"),
        (None, &[placed, gene("y", "3", None)], "gene 1: it and gene 0"),
        (None, &[gene("y", "2", Some((9, 0)))], "on a linear chromosome"),
        (None, &[gene("y", "\0", Some((0, 9)))], "NUL"),
    ] {
        let error = set.add_annotated_chromosome(name, Topology::Linear, None, genes).unwrap_err();
        assert!(error.message().contains(cause), "{error}");
        assert_eq!(table(&set, Syntax::Tsv), before);
    }
    set.add_annotated_chromosome(None, Topology::Linear, None, &[gene("y", "", Some((0, 9)))])
        .unwrap();
    assert_eq!(table(&set, Syntax::Tsv), before + "a\t2\ty\t-\t0\t9\t\t\tlinear\n");
}

fn awkward(rng: &mut Rng) -> String {
    let words = [
        "na",
        "NA",
        "s",
        "chr1",
        "7",
        "0",
        "%41",
        "(+)",
        "(x)",
        "//",
        "*$",
        "#NAME?",
        "the",
        "ACGTACGTAC",
    ];
    let letters = "  \t\n\r\x01\"'#$%()*+,-./:;<=>?@[\\]_`|é\u{a0}\u{85}\u{2212}\u{2013}\u{201c}\u{feff}\u{2028}";
    let parts = rng.usize(1..4);
    let part = |_| match rng.bool() {
        true => rng.choice(words).unwrap().to_owned(),
        false => rng.choice(letters.chars().collect::<Vec<_>>()).unwrap().into(),
    };
    (0..parts).map(part).collect()
}

#[test]
fn awkward_names_read_back() {
    for_seeds(500, |rng| {
        let (mut set, mut plain) = (GenomeSet::new(), GenomeSet::new());
        for _ in 0..rng.usize(1..4) {
            let (name, has_extents) = (awkward(rng), rng.bool());
            [&mut set, &mut plain].into_iter().for_each(|set| set.add_genome(&name).unwrap());
            for _ in 0..rng.usize(1..3) {
                let words: Vec<_> =
                    (0..rng.usize(1..5)).map(|_| [(); 3].map(|()| awkward(rng))).collect();
                let genes = words.iter().zip(0..).map(|([family, id, product], start)| {
                    let mut gene = gene(family, id, has_extents.then_some((start / 2, 9)));
                    gene.strand = if rng.bool() { Strand::Forward } else { Strand::Reverse };
                    gene.locus.product = product;
                    gene
                });
                let genes: Vec<_> = genes.collect();
                let bare: Vec<_> =
                    genes.iter().map(|gene| AnnotatedGene::new(gene.family, gene.strand)).collect();
                let name = rng.bool().then(|| awkward(rng));
                let topology = if rng.bool() { Topology::Linear } else { Topology::Circular };
                set.add_annotated_chromosome(name.as_deref(), topology, None, &genes).unwrap();
                plain.add_annotated_chromosome(name.as_deref(), topology, None, &bare).unwrap();
            }
        }
        // JSON has no escapes of ours, so it shows the names as they are.
        for (text, expected) in [(table(&set, Syntax::Tsv), &set), (orders(&set), &plain)] {
            let again = read(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
            assert_eq!(table(&again, Syntax::Json), table(expected, Syntax::Json), "{text}");
            assert_eq!(again.warnings().next(), None, "{text}");
        }
    });
}
