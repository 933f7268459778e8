//! GenBank and EMBL.

use lrsearch::{Format, GenomeSet};

use crate::gzip::gzipped;
use crate::helpers::{assert_reads, assert_refused, assert_set, extents, loci, read};

/// A record of 100,000 bases. A feature is a line of its key, its location and its qualifiers.
pub fn record(topology: &str, features: &str) -> String {
    let mut text = format!(
        "LOCUS       x 100000 bp DNA {topology}\nFEATURES             Location/Qualifiers\n"
    );
    for feature in features.lines().map(str::trim) {
        let (key, rest) = feature.split_once(' ').unwrap();
        text += &format!("     {key:16}{}\n", rest.replace(" /", &format!("\n{:21}/", "")));
    }
    text + "//\n"
}

#[test]
fn the_samples() {
    let set = read(include_str!("../samples/mitochondria.gb"));
    let first = "Piscis primus XX000001.1: trnL2 cox1 -nad6 rrnS cob @";
    assert_set(
        &set,
        &format!("{first}; Piscis secundus XX000002.1: cox1 trnL2 cob -nad6 rrnS @"),
        "",
    );
    assert_eq!(loci(&set)[1], ["P_1", "COI", "cytochrome c oxidase subunit I"]);
    assert_eq!(extents(&set), [(20, 80), (90, 150), (160, 230), (240, 300), (350, 10)]);

    let set = read(include_str!("../samples/plasmid.embl"));
    assert_set(&set, "a: repA -mobB a:B_3 @", "");
    assert_eq!(set.genomes()[0].chromosomes()[0].name(), "XX000003.2");
    assert_eq!((extents(&set)[1], loci(&set)[1][2]), ((40, 70), "a \"mobile\" protein"));
}

#[test]
fn keys_in_lower_case_as_geneious_writes_them() {
    let features = "cds 1..90 /gene=x\ntrna 101..170 /gene=y\nrrna complement(201..900) /gene=z";
    assert_reads(&record("linear", features), "a: x y -z $", "");
}

#[test]
fn locations() {
    for (topology, location, genes, expected) in [
        ("linear", "<5..>9", "g $", &[(4, 9)][..]),
        ("linear", "7", "g $", &[(6, 7)]),
        ("linear", "7^8", "g $", &[(6, 8)]),
        ("linear", "(5.8)..(20.30)", "g $", &[(4, 30)]),
        ("linear", "join(one-of(5,8)..20,30..one-of(40,50))", "g $", &[(4, 50)]),
        ("linear", "order(5..9,gap(10),X1.1:1..900,20..30)", "g $", &[(4, 30)]),
        ("linear", "complement(join(5..9,50001..50009))", "-g $", &[(4, 50009)]),
        ("linear", "join(complement(20..30),complement(5..9))", "-g $", &[(4, 30)]),
        ("linear", "complement(complement(5..9))", "g $", &[(4, 9)]),
        ("linear", "join(1..9,99991..100000)", "g $", &[(0, 100000)]),
        ("linear", "join(99991..100000,1..9)", "g $", &[(99990, 9)]),
        ("circular", "complement(join(99991..100000,1..9))", "-g @", &[(99990, 9)]),
        ("circular", "join(99001..99500,301..400,501..600)", "g @", &[(99000, 600)]),
        ("circular", "99991..9", "g @", &[(99990, 9)]),
        ("circular", "join(5..9,complement(20..30))", "g -g @", &[(4, 9), (19, 30)]),
        ("circular", "join(5..9,50001..50009,50501..50509)", "g g @", &[(4, 9), (50000, 50509)]),
    ] {
        let set = read(&record(topology, &format!("CDS {location} /gene=\"g\"")));
        assert_set(&set, &format!("a: {genes}"), "");
        assert_eq!(extents(&set), expected, "{location}");
    }
    let remote = record("linear", "CDS 1..9 /gene=\"g\"\nCDS X1.1:1..9 /gene=\"h\"");
    assert_reads(&remote, "a: g $", "line 5: left out 1 feature");
    for location in ["join(1..9", "1..x", "1..9)", "join()", &"join(".repeat(99)] {
        assert_refused(&record("linear", &format!("CDS {location}")), "line 3: ");
    }
}

#[test]
fn a_gene_is_one_copy() {
    let set = read(&record(
        "linear",
        r#"gene 100..9000 /gene="outer" /locus_tag="L1"
           mRNA join(100..300,8000..9000) /locus_tag="L1"
           CDS complement(500..900) /gene="inner"
           CDS join(200..300,8000..8500) /locus_tag="L1" /product="long"
           CDS 8100..8500 /locus_tag="L1" /product="short"
           gene 9100..9200 /gene="pseudo" /pseudo
           ncRNA 9300..9400 /gene="ffs"
           gene 9500..9570 /gene="alaT"
           tRNA 9500..9570 /product="tRNA-Ala"
           CDS 9600..9700 /gene="twin"
           CDS 9800..9900 /gene="twin""#,
    ));
    assert_set(&set, "a: outer -inner alaT twin twin $", "");
    assert_eq!((extents(&set)[0], loci(&set)[0]), ((99, 9000), ["L1", "outer", "long"]));
}

#[test]
fn each_part_of_a_trans_spliced_gene_is_a_copy() {
    let set = read(&record(
        "circular",
        r#"gene 100..90000 /gene="s"
           CDS join(100..200,1000..1100,1600..1700) /gene="s" /trans_splicing
           CDS join(100..200,complement(89000..90000)) /gene="s" /trans_splicing
           CDS 500..600 /gene="between""#,
    ));
    assert_set(&set, "a: s between s -s @", "");
    assert_eq!(extents(&set), [(99, 200), (499, 600), (999, 1700), (88999, 90000)]);
}

#[test]
fn a_cut_off_file_is_refused_wherever_it_ends() {
    for text in [include_str!("../samples/plasmid.embl"), &record("linear", "CDS 1..9 /gene=\"g\"")]
    {
        let (twice, mut set) = (text.repeat(2), GenomeSet::new());
        for len in text.len() + 1..twice.len() - 1 {
            let error = set.read_bytes(&twice.as_bytes()[..len], "x", Format::Detect).unwrap_err();
            assert!(error.message().starts_with("x, line "), "{error}");
        }
        let packed = gzipped(text.as_bytes());
        set.read_bytes(&packed[..packed.len() - 5], "x", Format::Detect).unwrap_err();
        assert!(set.genomes().is_empty() && set.warnings().len() == 0);
    }
    assert_refused(
        &(record("linear", "CDS 1..9").replace("//\n", "") + &record("linear", "CDS 1..9")),
        "has no //",
    );
    assert_refused(&record("linear", "gene 1..9 /gene=\"g\""), "no genes");
}

#[test]
fn odd_qualifiers() {
    let text =
        record("linear", "CDS 1..9 /note=\"a /gene=b\" /gene=g /product=\"open /locus_tag=\"L1\"");
    assert_eq!(loci(&read(&text)), [["L1", "g", "open"]]);
    let geneious = "gene 1..9 /label=gene\nCDS 1..9 /product=tail /label=\"tail CDS\"\nCDS 11..19 /label=\"x CDS\"";
    assert_reads(&record("linear", geneious), "a: a:1 x $", "");
    assert_reads(&record("linear", "CDS 1..9 /label=AmpR"), "a: AmpR $", "");
    assert_reads(&record("linear", "CDS 1..9 /product=\"capsid\""), "a: capsid $", "have no names");
}
