//! What is taken as a genome.

use lrsearch::{Comparison, GenomePer, Options};

use crate::helpers::{assert_reads, assert_set, read, read_all, with};

/// A GFF with a sequence for each list of genes.
fn records(lists: &[&str]) -> String {
    let mut text = String::new();
    for (genes, record) in lists.iter().zip(1..) {
        for (gene, place) in genes.split(' ').zip(1..) {
            let name = if gene == "?" { String::new() } else { format!(";gene={gene}") };
            text +=
                &format!("r{record}\t.\tCDS\t{place}00\t{place}90\t.\t+\t0\tID={place}{name}\n");
        }
    }
    text
}

#[test]
fn records_with_the_same_genes_are_genomes() {
    assert_reads(
        &records(&["a b c", "c a b", "a c d"]),
        "r1: a b c $; r2: c a b $; r3: a c d $",
        "",
    );
    assert_reads(&records(&["a b c", "d e f a"]), "a: a b c $ d e f a $", "");
    let polyploid = records(&["a b", "a b", "c d", "c d", "e f", "e f"]);
    let unnamed = format!("t u{}", " ?".repeat(30));
    for text in [polyploid, records(&[&unnamed, &unnamed])] {
        assert_eq!(read(&text).genomes().len(), 1);
    }
    let bed = "c\t1\t2\tx\t0\t+\nc\t3\t4\ty\t0\t+\nd\t1\t2\tx\t0\t+\nd\t3\t4\ty\t0\t+";
    assert_reads(bed, "a: x y $ x y $", "");
}

#[test]
fn the_choice_can_be_overridden_and_is_in_the_summary() {
    let column = "genome,chr,gene,start,strand\nm,c,x,1,+\nm,c,y,2,+\nn,c,x,1,+\nm,d,z,1,+";
    for (text, genome_per, expected) in [
        (&*records(&["x y", "y x"]), GenomePer::File, "a: x y $ y x $"),
        (&records(&["x y", "z"]), GenomePer::Record, "r1: x y $; r2: z $"),
        (column, GenomePer::Detect, "m: x y $ z $; n: x $"),
        (column, GenomePer::File, "a: x y $ z $ x $"),
        (column, GenomePer::Record, "m c: x y $; m d: z $; n c: x $"),
    ] {
        assert_set(
            &read_all(&[text], &with(|options| options.genome_per = genome_per)).unwrap(),
            expected,
            "",
        );
    }
    for (lists, expected) in
        [(&["x y"][..], "a whole file"), (&["x y", "y x"], "one record of a file")]
    {
        let comparison = Comparison::new(&read(&records(lists)), &Options::default()).unwrap();
        assert!(comparison.summary().contains(expected), "{}", comparison.summary());
    }
}

#[test]
fn records_of_different_organisms() {
    let record = |organism: &str, features: &str| {
        format!("LOCUS       x 99 bp\n  ORGANISM  {organism}\nFEATURES\n{features}//\n")
    };
    let gene =
        |name: &str| format!("     CDS             1..9\n                     /gene=\"{name}\"\n");
    let text = record("Aa bb", &gene("x")) + &record("Cc dd", &gene("y")) + &record("Ee ff", "");
    assert_reads(&text, "a: x $ y $", "--genome-per record");
    assert_eq!(read(&text).genomes()[0].chromosomes()[1].name(), "x#2");
    let set = read_all(&[&text], &with(|options| options.genome_per = GenomePer::Record)).unwrap();
    assert_set(&set, "Aa bb x: x $; Cc dd x: y $", "line 13: left out 1 record");
}
