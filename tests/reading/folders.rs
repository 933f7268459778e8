//! Folders as input, and Prodigal's FASTA as a genome.

use std::fs;
use std::ops::ControlFlow;
use std::path::Path;

use lrsearch::write::Inventory;
use lrsearch::{Families, Format, GenomeSet, Options, ReadOptions, Status};

use crate::gzip::gzipped;
use crate::helpers::{assert_fails, assert_refused, assert_set, extents, read_all, shown, with};
use crate::support::data::real_file;
use crate::support::programs::folder_of;

fn gff(gene: &str) -> String {
    format!("##gff-version 3\nc\t.\tCDS\t1\t9\t.\t+\t0\tID=x1;gene={gene}\n")
}

fn genbank(gene: &str) -> String {
    format!(
        "LOCUS       c 9 bp DNA linear\nFEATURES             Location/Qualifiers\n     \
         CDS             1..9\n                     /gene=\"{gene}\"\n//\n"
    )
}

fn bed(gene: &str) -> String {
    format!("c\t0\t9\t{gene}\t0\t+\n")
}

const PRODIGAL: &str = ">c_1_2 # 50 # 58 # -1 # ID=1_2;partial=00\nMK\nL*\n\
                        >c_1_1 # 3 # 11 # 1 # ID=1_1;partial=10\nAAA\n>p_1 # 1 # 9 # 1 # ID=2_1\nMW*\n";

fn read_folder(folder: &Path, options: &ReadOptions) -> lrsearch::Result<GenomeSet> {
    let mut set = GenomeSet::new();
    set.read_files(&[folder], options, |_, _| ControlFlow::Continue(())).map(|()| set)
}

fn read(name: &str, files: &[(&str, &str)]) -> lrsearch::Result<GenomeSet> {
    read_folder(&folder_of(name, files), &with(|options| options.threads = 3))
}

fn summary(set: &GenomeSet) -> String {
    Inventory::new(set, &Options::default()).unwrap().summary().into()
}

#[test]
fn a_folder_is_its_annotations_in_the_order_of_their_paths() {
    let files = [
        ("z.gff", &*gff("one")),
        ("b/deep/y.txt", &genbank("two")),
        ("README", "These are the genomes of the paper, in the order of the table.\n"),
        ("families.tsv", ""),
        ("old.tsv", "family\tgenome\tid\nf\tz\tx1\n"),
        ("._z.gff", "\0\u{5}"),
        (".checkpoints/z.gff", &gff("hidden")),
    ];
    let folder = folder_of("folder-order", &files);
    fs::write(folder.join("a.gff3.gz"), gzipped(gff("three").as_bytes())).unwrap();
    #[cfg(unix)]
    std::os::unix::fs::symlink(&folder, folder.join("b/circle")).unwrap();
    let mut set = GenomeSet::new();
    set.read_file(&folder, Format::Detect).unwrap();
    assert_set(&set, "a: three $; y: two $; z: one $", "");
    let summary = summary(&set);
    assert!(summary.contains("read 1 genbank file (b/deep/y.txt), 2 gff files (a.gff3.gz, z.gff)"));
    assert!(summary.contains("passed over 3 other files (README, families.tsv, old.tsv)"));
}

#[test]
fn one_file_is_read_of_what_annotators_leave() {
    let (wrong, wrong_genbank, table) = (&*gff("wrong"), &*genbank("wrong"), &*bed("wrong"));
    let files = [
        ("bakta/b.embl", "ID   c; SV 1; linear;\nFT   CDS             1..9\n//\n"),
        ("bakta/b.gbff", &genbank("bakta")),
        ("bakta/b.gff3", wrong),
        ("bakta/b.inference.tsv", table),
        ("ensembl/Sp.asm.110.abinitio.gff3", wrong),
        ("ensembl/Sp.asm.110.chr.gff3", wrong),
        ("ensembl/Sp.asm.110.gff3", &gff("ensembl")),
        ("ftp/G_genomic.gff", &gff("ftp")),
        ("ftp/G_protein.gpff", wrong_genbank),
        ("ftp/G_rna.gbff", wrong_genbank),
        ("gbk/s.gbk", &genbank("sorted")),
        ("gff/s.gff", wrong),
        ("ncbi/GCF_1/genomic.gbff", &genbank("first")),
        ("ncbi/GCF_1/genomic.gff", wrong),
        ("ncbi/GCF_2/genomic.gff", &gff("second")),
        ("ncbi/GCF_2/protein.faa", ">x1\nMKLMKLMKLMKL\n"),
        ("prodigal/p.faa", PRODIGAL),
        ("prodigal/p.gbk", "DEFINITION  seqnum=1\nFEATURES\n     CDS             1..9\n//\n"),
        ("prodigal/p.gff", &gff("prodigal")),
        ("two/t.gff", &gff("one")),
        ("two/t_genome.gff", &gff("other")),
    ];
    let set = read("folder-annotators", &files).unwrap();
    let expected = "b: bakta $; Sp.asm.110: ensembl $; G_genomic: ftp $; s: sorted $; \
                    GCF_1: first $; GCF_2: second $; p: prodigal $; t: one $; t_genome: other $";
    assert_set(&set, expected, "");
    assert!(
        summary(&set).contains("passed over 12 more files (bakta/b.embl, "),
        "{}",
        summary(&set)
    );
}

#[test]
fn tables_count_only_in_a_folder_with_no_annotation() {
    let trnas = "##gff-version 3\nc\t.\ttRNA\t1\t70\t.\t+\t.\tID=t\n";
    let files = [("a.gff", &*gff("one")), ("hits.bed", &bed("two")), ("trnas.gff", trnas)];
    let set = read("folder-strays", &files).unwrap();
    assert_set(&set, "a: one $", "passed over 2 files (hits.bed, trnas.gff)");
    let only_bed = with(|options| options.format = Format::Bed);
    assert_set(
        &read_folder(&folder_of("folder-bed", &files), &only_bed).unwrap(),
        "hits: two $",
        "",
    );

    let files = [
        ("a.bed", &*bed("one")),
        ("busco_sequences/1at2.gff", &gff("wrong")),
        ("o.txt", ">o\n1 2"),
    ];
    assert_set(&read("folder-tables", &files).unwrap(), "a: one $", "");
    assert_set(&read("folder-orders", &files[2..]).unwrap(), "o: 1 2 $", "");
    let single = with(|options| options.format = Format::Single);
    let folder = folder_of("folder-single", &[("s.txt", "1\n2\n")]);
    assert_eq!(shown(&read_folder(&folder, &single).unwrap()), "s: 1 2 $");
}

#[test]
fn no_genome_is_lost_without_a_word() {
    assert_fails(read("folder-empty", &[]), "folder-empty: the folder has no files");
    assert_fails(
        read("folder-dna", &[("a.fna", ">c\nACGTACGTACGT\n")]),
        "1 file, but no annotation",
    );
    let good = gff("one");
    let page = [("a.gff", &*good), ("b.gbk.gz", "<html>Not found</html>")];
    assert_fails(read("folder-page", &page), "b.gbk.gz");
    assert_set(
        &read("folder-void", &[("a.gff", &good), ("b.gbk", "")]).unwrap(),
        "a: one $",
        "(b.gbk)",
    );

    let folder = folder_of("folder-voids", &[("a.gff", ""), ("b.gff", &good), ("c.gff", "")]);
    let paths = ["a.gff", "b.gff", "c.gff"].map(|name| folder.join(name));
    let go_on = |_, _| ControlFlow::Continue(());
    let error = GenomeSet::new().read_files(&paths, &ReadOptions::default(), go_on).unwrap_err();
    assert!(error.message().contains("2 files are empty") && error.message().ends_with("c.gff"));

    let (mut set, folder) = (GenomeSet::new(), folder_of("folder-cancel", &[("a.gff", &good)]));
    let outcome = set.read_files(&[folder], &ReadOptions::default(), |_, _| ControlFlow::Break(()));
    assert_eq!((outcome.unwrap_err().status(), set.genomes().len()), (Status::Stopped, 0));
}

#[test]
fn real_folders() {
    let folders = [
        ("proteins/bacteria", 8),
        ("proteins/fungal-clusters", 5),
        ("annotations/animals", 3),
        ("annotations/erwinia", 5),
        ("annotations/butterflies", 3),
        ("annotations/roary", 5),
    ];
    for (name, genomes) in folders {
        let Some(folder) = real_file(name) else { return };
        let set = read_folder(&folder, &ReadOptions::default()).unwrap();
        assert_eq!(set.genomes().len(), genomes, "{name}");
    }
}

#[test]
fn the_headers_of_prodigal_place_its_genes() {
    for table in ["f\tc_1_1\nf\tp_1\ng\tc_1_2\n", "f\t1_1\nf\t2_1\ng\t1_2\n"] {
        let families = Families::read_bytes(table.as_bytes(), "table").unwrap();
        let set =
            read_all(&[PRODIGAL], &with(|options| options.families = Some(&families))).unwrap();
        assert_eq!(shown(&set), "a: f -g $ f $");
        assert_eq!(extents(&set), [(2, 11), (49, 58), (0, 9)]);
        let names: Vec<_> = set.genomes()[0].chromosomes().iter().map(|each| each.name()).collect();
        assert_eq!(names, ["c_1", "p"]);
    }
    assert_refused(
        &format!("{PRODIGAL}>other protein\nMK\n"),
        "line 8: expected a header of Prodigal's",
    );
    assert_refused(">gene # 1 # 9 # 1 # ID=1_1\nMK\n", "\"gene\" is not a sequence's name");
}
