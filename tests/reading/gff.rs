//! GFF3 and GTF.

use crate::helpers::{assert_reads, assert_refused, assert_set, extents, loci, read};
use crate::support::for_seeds;

/// Each line is a type, a start, an end, a strand and attributes, on the sequence `c`.
pub fn rows(text: &str) -> String {
    let row = |line: &str| {
        let [kind, start, end, strand, attributes] =
            line.trim().splitn(5, ' ').collect::<Vec<_>>()[..]
        else {
            panic!("{line}");
        };
        format!("c\t.\t{kind}\t{start}\t{end}\t.\t{strand}\t.\t{attributes}\n")
    };
    text.lines().map(row).collect()
}

const SAMPLE: &str = include_str!("../samples/genes.gff3");

#[test]
fn the_samples() {
    let set = read(SAMPLE);
    assert_set(&set, "a: abc1 -inner $ trnL rep @", "");
    assert_eq!(extents(&set), [(100, 2000), (700, 900), (30, 100), (400, 20)]);
    assert_eq!(loci(&set)[0], ["G1", "abc1", "first, long"]);
    let set = read(include_str!("../samples/genes.gtf"));
    assert_set(&set, "a: abc1 -rn5s $", "");
    assert_eq!(extents(&set), [(100, 2000), (4000, 4100)]);
}

#[test]
fn the_order_of_rows_does_not_matter() {
    let (head, expected) = (SAMPLE.lines().take(3).collect::<Vec<_>>().join("\n"), read(SAMPLE));
    for_seeds(200, |rng| {
        let mut rows: Vec<_> = SAMPLE.lines().filter(|line| line.contains('\t')).collect();
        rng.shuffle(&mut rows);
        let set = read(&format!("{head}\n{}\n", rows.join("\n")));
        assert_eq!((extents(&set), loci(&set)), (extents(&expected), loci(&expected)));
    });
}

#[test]
fn what_makes_a_locus() {
    for (text, genes, expected) in [
        // Parents that have no rows.
        (
            "CDS 1 9 + Parent=t;gene=x\nCDS 20 29 - gene=y\nCDS 50001 50009 + Parent=t",
            "x -y",
            &[(0, 50009), (19, 29)][..],
        ),
        // One CDS on several rows, even around another gene.
        ("CDS 1 9 + ID=p;gene=x\nCDS 20 29 + ID=p;gene=x", "x", &[(0, 29)]),
        (
            "CDS 1 9 + ID=p;gene=x\nCDS 11 19 + ID=q;gene=y\nCDS 21 29 + ID=p;gene=x",
            "x y",
            &[(0, 29), (10, 19)],
        ),
        (
            "CDS 1 10 + ID=p;gene=x\nCDS 21 29 + ID=q;gene=y\nCDS 50001 50008 + ID=p;gene=x",
            "x y",
            &[(0, 50008), (20, 29)],
        ),
        // One id at two loci, which are whole each, or have their own tags, names or parents.
        (
            "CDS 1 9 + ID=p;gene=x\nCDS 11 19 + ID=q;gene=y\nCDS 50001 50009 + ID=p;gene=x",
            "x y x",
            &[(0, 9), (10, 19), (50000, 50009)],
        ),
        (
            "tRNA 1 70 + ID=t;gene=x\nCDS 81 89 + gene=y\ntRNA 101 170 + ID=t;gene=x",
            "x y x",
            &[(0, 70), (80, 89), (100, 170)],
        ),
        ("CDS 1 9 + ID=p;gene=x\nCDS 21 29 + ID=p;gene=y", "x y", &[(0, 9), (20, 29)]),
        (
            "gene 1 9 + ID=g;Name=x\ngene 21 29 + ID=h;Name=y\nmRNA 1 9 + ID=t;Parent=g\nCDS 1 9 + Parent=t\nmRNA 21 29 + ID=t;Parent=h\nCDS 21 29 + Parent=t",
            "x y",
            &[(0, 9), (20, 29)],
        ),
        (
            "CDS 1 9 + ID=p;gene=x;locus_tag=1\nCDS 21 29 + ID=p;gene=x;locus_tag=2",
            "x x",
            &[(0, 9), (20, 29)],
        ),
        (
            "gene 1 9 + ID=g;Name=x\nCDS 1 9 + Parent=g\ngene 21 29 + ID=g;Name=x\nCDS 21 29 + Parent=g",
            "x x",
            &[(0, 9), (20, 29)],
        ),
        // A tag in place of a parent.
        ("gene 1 19 + locus_tag=L;gene=x\nCDS 5 19 + ID=7;locus_tag=L", "x", &[(0, 19)]),
        // An operon joins no genes, and two genes stay two.
        (
            "operon 1 29 + ID=o\ngene 1 19 + ID=g;Parent=o;Name=x\nCDS 1 19 + Parent=g\ngene 11 29 + ID=h;Parent=o;Name=x\nCDS 11 29 + Parent=h",
            "x x",
            &[(0, 19), (10, 29)],
        ),
        (
            "gene 1 99 + ID=g;Name=x\nmRNA 1 9 + ID=s;Parent=g\nmRNA 51 99 + ID=t;Parent=g\nCDS 1 9 + Parent=s,t\nCDS 51 99 + Parent=t",
            "x",
            &[(0, 99)],
        ),
        (
            "mRNA 1 9 + ID=s;Parent=t;gene=x\nmRNA 1 9 + ID=t;Parent=s\nCDS 1 9 + Parent=s;gene=x",
            "x",
            &[(0, 9)],
        ),
        (
            "gene 1 99 + ID=g;Name=x\nCDS 1 9 + Parent=g;exception=trans-splicing\nCDS 21 29 + gene=y\nCDS 91 99 + Parent=g;exception=trans-splicing",
            "x y x",
            &[(0, 9), (20, 29), (90, 99)],
        ),
        // GTF without rows for genes.
        (
            "exon 1 19 + gene_id \"g\"; transcript_id \"s\"; gene_name \"x\";\nCDS 11 19 + gene_id \"g\"; transcript_id \"s\";\nexon 51 99 + gene_id \"g\"; transcript_id \"s\";",
            "x",
            &[(0, 99)],
        ),
        (
            "CDS 1 9 + gene_id \"g\"; transcript_id \"s\"; gene_name \"x\";\nCDS 51 99 + gene_id \"g\"; transcript_id \"t\"; gene_name \"x\";",
            "x",
            &[(0, 99)],
        ),
    ] {
        let set = read(&rows(text));
        assert_set(&set, &format!("a: {genes} $"), "");
        assert_eq!(extents(&set), expected, "{text}");
    }
}

#[test]
fn a_gene_across_the_origin_sits_at_its_start() {
    let circle = "region 1 1000 + Is_circular=true\n";
    for text in [
        "CDS 901 1020 + ID=p;gene=x\nCDS 101 200 + gene=y",
        "CDS 901 20 + ID=p;gene=x\nCDS 101 200 + gene=y",
        "CDS 1 20 + ID=p;gene=x\nCDS 101 200 + gene=y\nCDS 901 1000 + ID=p;gene=x",
        "gene 901 1000 + ID=g;Name=x\ngene 1 20 + ID=g\nCDS 901 1000 + Parent=g\nCDS 1 20 + Parent=g\nCDS 101 200 + gene=y",
    ] {
        let set = read(&rows(&format!("{circle}{text}")));
        assert_set(&set, "a: y x @", "");
        assert_eq!(extents(&set), [(100, 200), (900, 20)]);
    }
}

#[test]
fn what_is_assumed_is_said() {
    assert_reads(&rows("gene 1 9 + ID=g;Name=x\ngene 11 19 - ID=h;Name=y"), "a: x -y $", "no CDS");
    assert_reads(&rows("CDS 1 9 + ID=x"), "a: x $", "have no names");
    assert_reads(&rows("CDS 1 9 . gene=x"), "a: x $", "no strand");
    assert_reads(rows("CDS 1 9 + gene=x").trim_end(), "a: x $", "cut off");
}

#[test]
fn joined_files_have_rows_after_a_sequence() {
    let text = rows("CDS 1 9 + gene=x")
        + "##FASTA\n>c\nACGT\n##gff-version 3\n"
        + &rows("CDS 11 19 + gene=y");
    assert_reads(&text, "a: x y $", "");
}

#[test]
fn as_a_spreadsheet_saves_it() {
    let text = rows("CDS 101 900 + gene=x\nCDS 1001 1900 - gene=y\nCDS 2001 2900 + gene=z");
    assert_reads(&text.replace("1\t", "1.0\t").replace("0\t.", "0.0\t."), "a: x -y z $", "");
    let quoted = text.lines().map(|line| format!("\"{}\"\n", line.replace('\t', "\"\t\"")));
    for text in [text.replace('\t', ","), text.replace('\t', ";"), quoted.collect()] {
        assert_refused(&text, "they need tabs, and no quotes");
    }
}

#[test]
fn bad_rows_are_named() {
    let first = rows("CDS 1 9 + gene=x");
    for (row, cause) in [
        (rows("CDS 1x 9 + gene=y"), "line 2: the start \"1x\" is not a whole number"),
        (rows("CDS 9 5 + gene=y"), "line 2: the start, 9, is after the end, 5"),
        (rows("CDS 1 9 plus gene=y"), "line 2: the strand \"plus\""),
        ("c . CDS 1 9 . + . gene=y\n".to_owned(), "line 2: expected 9 columns"),
        (rows("CDS 11 19 + gene=y")[1..].to_owned(), "line 2: the type is the number 11"),
        ("c\t.\tCDS\t11\t1".to_owned(), "cut off"),
    ] {
        assert_refused(&(first.clone() + &row), cause);
    }
    assert_refused("##gff-version 3\n", "no genes");
    assert_refused(&rows("repeat_region 1 9 + ID=r"), "no genes");
}
