//! Standard names for organelle genes.

use lrsearch::Naming;

use crate::genbank::record;
use crate::gff::rows;
use crate::helpers::{assert_reads, assert_set, loci, order, read, read_all, with};

/// The name that a feature gets in an organelle.
fn named(organelle: &str, key: &str, qualifiers: &str) -> String {
    let set = read(&record(
        "linear",
        &format!("source 1..9 /organelle=\"{organelle}\"\n{key} 1..70 {qualifiers}"),
    ));
    set.gene_name(set.genomes()[0].genes()[0]).to_owned()
}

#[track_caller]
fn assert_spellings(organelle: &str, genes: &[(&str, &str, &str)]) {
    for (key, expected, spellings) in genes {
        for spelling in spellings.split(", ").chain([*expected]) {
            for qualifier in ["gene", "product"] {
                assert_eq!(
                    named(organelle, key, &format!("/{qualifier}=\"{spelling}\"")),
                    *expected,
                    "{spelling}"
                );
            }
        }
    }
}

#[test]
fn mitochondria() {
    assert_spellings(
        "mitochondrion",
        &[
            (
                "CDS",
                "cox1",
                "COI, CO1, COX1, COXI, cox-1, MT-CO1, mt:CoI, cox1_2, cytochrome c oxidase subunit I",
            ),
            ("CDS", "cox3", "COIII, cytochrome oxidase subunit 3"),
            ("CDS", "cob", "CYTB, Cyt b, cyt-b, MT-CYB, cytochrome b, apocytochrome b"),
            ("CDS", "nad4L", "ND4L, nad4l, NADH4L, NADH dehydrogenase subunit 4L"),
            ("CDS", "nad5", "ND5, nad5-a, NADH-ubiquinone oxidoreductase chain 5"),
            ("CDS", "atp6", "ATPase 6, MTATP6, ATP synthase F0 subunit 6"),
            ("CDS", "ccmFC", "ccmFc"),
            ("CDS", "rps3", "ribosomal protein S3"),
            (
                "rRNA",
                "rrnS",
                "12S ribosomal RNA, 12S, s-rRNA, srRNA, SSU, RNR1, mt-rnr1, rns, rrn12, rrn18, small subunit ribosomal RNA",
            ),
            (
                "rRNA",
                "rrnL",
                "16S rRNA, l-rRNA, LSU, RNR2, rnl, rrn16, rrn26, large subunit ribosomal RNA",
            ),
            ("tRNA", "trnF", "tRNA-Phe, TRNF, F, trnF(gaa), trnF-GAA, MT-TF, tRNA Phe"),
            ("tRNA", "trnA", "TRNA, tRNA-Ala, A"),
            ("tRNA", "trnL1", "L1, trnL(CUN), trnL(tag), tRNA-Leu (UAG), trnL2(tag), MT-TL2"),
            ("tRNA", "trnL2", "tRNA-Leu2, tRNA-Leu(UUR), trnL-UAA, MT-TL1"),
            ("tRNA", "trnS1", "S1, trnS(AGY), trnS(gct), trnS(tct)"),
            ("tRNA", "trnS2", "tRNA-Ser(UCN), trnS(tga), MT-TS1"),
        ],
    );
    for (qualifiers, expected) in [
        ("/gene=\"TRNL1\" /anticodon=(pos:3..5,aa:Leu,seq:taa)", "trnL2"),
        ("/gene=\"TRNS1\" /codon_recognized=\"UCN\"", "trnS2"),
        ("/product=\"tRNA-Ser\" /codon_recognized=\"UCU\"", "trnS2"),
        ("/product=\"tRNA-Leu\" /note=\"codons recognized: CUN\"", "trnL1"),
    ] {
        assert_eq!(named("mitochondrion", "tRNA", qualifiers), expected);
    }
    assert_eq!(named("mitochondrion", "CDS", "/gene=\"orf99\""), "orf99");
}

#[test]
fn plastids() {
    assert_spellings(
        "plastid:chloroplast",
        &[
            ("CDS", "psbA", "PSBA, photosystem II protein D1"),
            ("CDS", "rpoC2", "RNA polymerase beta'' subunit"),
            ("CDS", "ndhE", "NADH-plastoquinone oxidoreductase subunit 4L"),
            ("CDS", "ycf3", "pafI, hypothetical protein Ycf3"),
            ("CDS", "rps12", "rps12', 30S ribosomal protein S12"),
            ("rRNA", "rrn16", "rrn16S, 16S ribosomal RNA, 16SrDNA"),
            ("rRNA", "rrn4.5", "4.5S ribosomal RNA, rrn4.5S"),
            ("tRNA", "trnK-UUU", "trnK, tRNA-Lys, trnK-TTT, tRNA-Lys (UUU), trnK(uuu)"),
            ("tRNA", "trnfM-CAU", "trnfM, tRNA-fMet (CAT)"),
            ("tRNA", "trnI-CAU", "tRNA-Ile (CAU)"),
        ],
    );
    let text = record(
        "linear",
        "source 1..9 /organelle=\"plastid\"\ntRNA join(1..35,540..589) /gene=\"trnL\" /note=\"UUR\"",
    );
    assert_reads(&text, "a: trnL-UAA $", "");
}

#[test]
fn the_anticodon_is_read_from_the_sequence() {
    let arm = |anticodon: &str| format!("gcgcact{anticodon}aatgcgc");
    // A poorer stem around the other anticodon, and a T arm that looks like trnL-CAA.
    let gene = |anticodon, decoy| {
        format!(
            "gcgaact{decoy}aatgcgcaaaaa{}aaaaaaaaaaaaaaaaaagaggttcaaatcctctaaaaaaaa",
            arm(anticodon)
        )
    };
    let reversed = |bases: String| -> String {
        bases
            .bytes()
            .rev()
            .map(|base| char::from(b"tgca"["acgt".find(char::from(base)).unwrap()]))
            .collect()
    };
    let (bases, len) =
        (gene("tag", "taa") + &reversed(gene("taa", "tag")), gene("tag", "taa").len());
    let features = format!(
        "source 1..9 /organelle=\"mitochondrion\"\ntRNA 1..{len} /gene=\"trnL2\"\ntRNA complement({}..{}) /product=\"tRNA-Leu\"",
        len + 1,
        2 * len
    );
    let lines: String = bases
        .as_bytes()
        .chunks(60)
        .map(|line| format!("  1 {}\n", str::from_utf8(line).unwrap()))
        .collect();
    let without = record("linear", &features);
    assert_reads(&without.replace("//", &format!("ORIGIN\n{lines}//")), "a: trnL1 -trnL2 $", "");
    assert_reads(&without, "a: trnL2 -trnL $", "line 7: the anticodon of 1 tRNA is unclear");

    let gff =
        rows(&format!("region 1 999 + genome=mitochondrion\ntRNA 1 {len} + product=tRNA-Leu"));
    assert_reads(&format!("{gff}##FASTA\n>other\naaaa\n>c\n{bases}\n"), "a: trnL1 $", "");
    assert_reads(&gff.replace("Leu", "Leu;gene=TRNL1;codons=2,3"), "a: trnL2 $", "");
}

#[test]
fn which_input_gets_standard_names() {
    let organelle = rows("CDS 1 9 + gene=COI\nCDS 11 19 + gene=ND1\nCDS 21 29 + gene=CYTB");
    let bacterium = rows("CDS 1 9 + gene=ATPA\nCDS 11 19 + gene=RPOB\nCDS 21 29 + gene=dnaA");
    let bed = "c\t1\t9\tCOI\t0\t+\nc\t11\t19\ttrnL1(tag)\t0\t+\nc\t21\t29\tOH\t0\t+";
    for (text, names, expected) in [
        (&*organelle, Naming::Detect, "cox1 nad1 cob $"),
        (&organelle, Naming::AsWritten, "COI ND1 CYTB $"),
        (&bacterium, Naming::Detect, "ATPA RPOB dnaA $"),
        (bed, Naming::Detect, "COI trnL1(tag) OH $"),
        (bed, Naming::Standard, "cox1 trnL1 OH $"),
    ] {
        let set = read_all(&[text], &with(|options| options.names = names)).unwrap();
        assert_eq!(order(&set, &set.genomes()[0]), expected);
    }
    assert_eq!(loci(&read(&organelle))[0][1], "COI");
    let mitos = rows(
        "gene 1 9 + ID=gene_cox1;Name=cox1\nexon 1 9 + Parent=gene_cox1\nncRNA_gene 11 19 - ID=gene_trnL2;Name=trnL2
         tRNA 11 19 - ID=transcript_trnL2(taa);Parent=gene_trnL2(taa);Name=trnL2(taa)
         gene 21 29 + ID=gene_nad4l;Name=nad4l\ngene 31 39 + ID=gene_cob;Name=cob",
    );
    let set = read_all(&[&mitos], &with(|options| options.names = Naming::Standard)).unwrap();
    assert_set(&set, "a: cox1 -trnL2 nad4L cob $", "no CDS");
}
