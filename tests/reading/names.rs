//! Standard names for organelle genes.

use lrsearch::{Naming, Options};

use crate::genbank::record;
use crate::gff::rows;
use crate::helpers::{assert_fails, assert_reads, assert_set, loci, order, read, read_all, with};
use crate::support::clusters::{at_quorum, find};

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

/// The genes of an organelle with these features, each of which is a key and qualifiers.
fn in_organelle(organelle: &str, features: &[&str]) -> String {
    let placed = features.iter().zip(1..).map(|(feature, at)| {
        let (key, qualifiers) = feature.split_once(' ').unwrap();
        format!("\n{key} {at}00..{at}70 {qualifiers}")
    });
    let features = format!("source 1..9 /organelle=\"{organelle}\"{}", placed.collect::<String>());
    let set = read(&record("linear", &features));
    order(&set, &set.genomes()[0]).trim_end_matches(" $").to_owned()
}

#[test]
fn a_standard_name_never_merges_genes_that_the_file_tells_apart() {
    for (features, expected) in [
        (&["tRNA /gene=trnR(ucu)", "tRNA /gene=trnR(ucg)"][..], "trnR-UCU trnR"),
        (&["tRNA /product=tRNA-Arg /codon_recognized=AGR"], "trnR-UCU"),
        (&["tRNA /gene=trnM(cat)", "tRNA /gene=trnM(tat)"], "trnM trnM-UAU"),
        (&["tRNA /gene=trnM(AUG)", "tRNA /gene=trnM(AUA)"], "trnM trnM-AUA"),
        (&["tRNA /gene=trnG(GGN)", "tRNA /gene=trnG(AGR)"], "trnG trnG-AGR"),
        (
            &[
                "tRNA /gene=trnG1 /anticodon=(aa:Gly,seq:tct)",
                "tRNA /gene=trnG2 /anticodon=(aa:Gly,seq:tcc)",
            ],
            "trnG-UCU trnG",
        ),
        (
            &["tRNA /gene=trnS-GGA", "tRNA /gene=trnS-UGA", "tRNA /gene=trnS-GCU"],
            "trnS-GGA trnS2 trnS1",
        ),
        (&["tRNA /gene=trnM1", "tRNA /gene=trnM2"], "trnM1 trnM2"),
        (
            &["tRNA /gene=trnM /product=tRNA-fMet", "tRNA /gene=trnM /product=tRNA-Met"],
            "trnfM trnM",
        ),
        (
            &["tRNA /gene=trnX /product=tRNA-OTHER", "tRNA /gene=TRNA-SEC", "tRNA /gene=tRNA"],
            "trnX TRNA-SEC tRNA",
        ),
        (&["tRNA /gene=trnX /product=tRNA-Ala", "tRNA /gene=trnA"], "trnX trnA"),
        (&["rRNA /gene=rrn16", "rRNA /gene=rrn26"], "rrn16 rrnL"),
        (&["CDS /gene=cox2a /product=COX2", "CDS /gene=cox2b /product=COX2"], "cox2a cox2b"),
        // Copies stay copies, and a lone gene keeps the standard name.
        (
            &["tRNA /gene=trnK(cuu)", "tRNA /gene=trnK(ctt)", "tRNA /product=tRNA-Lys"],
            "trnK trnK trnK",
        ),
        (
            &["tRNA /gene=trnT1 /anticodon=(seq:tgt)", "tRNA /gene=trnT2 /anticodon=(seq:tgt)"],
            "trnT trnT",
        ),
        (&["tRNA /gene=trnF(ttc)", "tRNA /gene=trnF(gaa)", "tRNA /gene=trnF_1"], "trnF trnF trnF"),
        (
            &["rRNA /gene=rrn16", "rRNA /gene=l-rRNA", "CDS /gene=atp6-1", "CDS /gene=ATP6_2"],
            "rrnL rrnL atp6 atp6",
        ),
    ] {
        assert_eq!(in_organelle("mitochondrion", features), expected);
    }
    for (features, expected) in [
        (&["CDS /gene=ccs1 /product=\"cytochrome c biogenesis protein\""][..], "ccs1"),
        (&["CDS /product=maturase", "CDS /gene=roaA /product=maturase"], "matK roaA"),
        (&["CDS /gene=5'rps12 /product=rps12", "CDS /gene=rps12"], "rps12 rps12"),
        (&["CDS /product=\"RNA polymerase beta\"\" subunit\"", "CDS /gene=rpoB"], "rpoC2 rpoB"),
        (
            &["tRNA /gene=trnF-GAA", "tRNA /gene=trnF-AAA", "tRNA /gene=trnF"],
            "trnF-GAA trnF-AAA trnF-GAA",
        ),
    ] {
        assert_eq!(in_organelle("plastid", features), expected);
    }
    let orders = ">a\ncox1 trnM(cat) trnM(tat) $\n>b\ncox1 trnM(tat) $";
    let set = read_all(&[orders], &with(|options| options.names = Naming::Standard)).unwrap();
    assert_set(&set, "a: cox1 trnM trnM-UAU $; b: cox1 trnM $", "");
}

#[test]
fn the_copies_that_prokka_numbers_are_one_gene() {
    let text = rows("CDS 1 9 + gene=rpoA_1\nCDS 11 19 + gene=rpoA_2\nCDS 21 29 + gene=hin_2");
    assert_reads(&text, "a: rpoA rpoA hin_2 $", "");
    let by_prokka = text.replace("c\t.", "c\tProdigal:002006");
    assert_reads(&by_prokka, "a: rpoA rpoA hin $", "");
    assert_eq!(loci(&read(&by_prokka))[0][1], "rpoA_1");
    let set = read_all(&[&by_prokka], &with(|options| options.names = Naming::AsWritten)).unwrap();
    assert_set(&set, "a: rpoA_1 rpoA_2 hin_2 $", "");
    let flat = record("linear", "CDS 1..9 /gene=COQ5_3\nCDS 11..19 /gene=PROKKA_00002");
    let comment = "COMMENT     Annotated using prokka 1.14.6 from\nFEATURES";
    assert_reads(&flat.replace("FEATURES", comment), "a: COQ5 PROKKA_00002 $", "");
}

#[test]
fn an_attribute_gives_the_names() {
    let by =
        |key, text: &str| read_all(&[text], &with(|options| options.gene_attribute = Some(key)));
    let gff = rows(
        "gene 1 9 + ID=g;Name=x\nCDS 1 9 + Parent=g;phrog=7;product=tail
         CDS 11 19 + ID=q;gene=y;phrog=No_PHROG;product=hypothetical protein\nCDS 21 29 + ID=r;gene=COI",
    );
    assert_set(&by("phrog", &gff).unwrap(), "a: 7 a:q a:r $", "");
    assert_set(&by("product", &gff).unwrap(), "a: tail a:q a:r $", "");
    assert_set(&by("ID", &gff).unwrap(), "a: g q r $", "");
    assert_fails(by("PHROG", &gff), "no gene has an attribute or qualifier \"PHROG\"");
    let gtf = rows("CDS 1 9 + gene_id \"g\"; transcript_id \"t\"; og \"OG1\";");
    assert_set(&by("og", &gtf).unwrap(), "a: OG1 $", "");
    let flat = record(
        "linear",
        "source 1..9 /organelle=mitochondrion\nCDS 1..9 /gene=COI /note=n /og=OG1",
    );
    for (key, expected) in [("og", "a: OG1 $"), ("note", "a: n $"), ("gene", "a: COI $")] {
        assert_set(&by(key, &flat).unwrap(), expected, "");
    }
}

/// How many clusters these annotations have, and the first warning of comparing them.
fn compared(genomes: &[String], attribute: Option<&str>) -> (usize, String) {
    let texts: Vec<_> = genomes.iter().map(String::as_str).collect();
    let set = read_all(&texts, &with(|options| options.gene_attribute = attribute)).unwrap();
    let clusters = find(&set, &Options::default(), &at_quorum(2)).unwrap();
    (clusters.len(), clusters.warnings().next().unwrap_or("").to_owned())
}

fn annotation(attributes: impl Iterator<Item = String>) -> String {
    rows(
        &attributes
            .zip(1..)
            .map(|(text, at)| format!("CDS {at}00 {at}90 + {text}\n"))
            .collect::<String>(),
    )
}

#[test]
fn serial_numbers_make_no_clusters() {
    let numbered = |form: &str, numbers: &[u32]| {
        annotation(numbers.iter().map(|number| form.replace('#', &number.to_string())))
    };
    let (rising, moved) = ([8, 9, 10, 11], [9, 8, 11, 10]);
    for form in
        ["locus_tag=ctg1_#", "ID=1_#", "ID=g#.t1", "ID=g#;Name=g#", "ID=a#;gene=orf#", "gene=#"]
    {
        let serial = numbered(form, &rising);
        let (clusters, warning) = compared(&[serial.clone(), serial.clone()], None);
        assert!(clusters == 0 && warning.contains("only serial numbers"), "{form}: {warning}");
        // In another order they follow the genes.
        assert!(compared(&[serial.clone(), serial, numbered(form, &moved)], None).0 > 0, "{form}");
    }
    let serial = numbered("ID=g#", &rising);
    assert_eq!(compared(&[serial.clone(), serial.clone()], Some("ID")), (1, String::new()));
    assert_eq!(compared(&[serial.clone(), serial.replace("c\t.", "c\tLiftoff")], None).0, 1);
    let named = numbered("gene=hox#", &rising);
    assert_eq!(compared(&[named.clone(), named], None), (1, String::new()));
}

#[test]
fn many_nameless_genes_are_warned_of() {
    let genome = |nameless: usize| {
        annotation(
            (0..20).map(|at| if at < nameless { ".".to_owned() } else { format!("gene=g{at}") }),
        )
    };
    assert_eq!(compared(&[genome(1), genome(2)], None).1, "");
    let (_, warning) = compared(&[genome(2), genome(8)], None);
    for part in ["10 of 40 have none", "lrsearch families genomes/", "--families families.tsv"] {
        assert!(warning.contains(part), "{warning}");
    }
}
