//! The readers, on each format as programs write it and as people save it.

use std::io::Read;

use crate::gzip::gzipped;
use crate::support::for_seeds;
use crate::support::genomes::{any_genomes, options, read, set_of};
use lrsearch::{
    Comparison, Format, GenomePer, GenomeSet, MAX_INPUT_BYTES, MAX_LINE_BYTES, MAX_NAME_BYTES,
    Naming, ReadOptions, Status, Strand, Topology,
};

/// As `name: genes $ genes @; name: ...`.
fn shown(set: &GenomeSet) -> String {
    let genomes = set.genomes().iter().map(|genome| {
        let mut text = format!("{}:", genome.name());
        for chromosome in genome.chromosomes() {
            for &gene in &genome.genes()[chromosome.genes()] {
                text += if gene.strand() == Strand::Reverse { " -" } else { " " };
                text += set.gene_name(gene);
            }
            text += if chromosome.topology() == Topology::Circular { " @" } else { " $" };
        }
        text
    });
    genomes.collect::<Vec<_>>().join("; ")
}

#[track_caller]
fn assert_reads(text: impl AsRef<[u8]>, expected: &str, warning: &str) {
    let context = String::from_utf8_lossy(text.as_ref()).into_owned();
    let set = read(&text).unwrap_or_else(|error| panic!("{context:?}: {error}"));
    assert_eq!(shown(&set), expected, "{context:?}");
    let warnings = set.warnings().collect::<Vec<_>>().join("\n");
    assert!(
        warnings.contains(warning) && warnings.is_empty() == warning.is_empty(),
        "{context:?}: {warnings}"
    );
}

#[track_caller]
fn assert_refused(text: impl AsRef<[u8]>, expected: &str) {
    let message = read(text).map(|set| shown(&set)).unwrap_err().to_string();
    assert!(message.starts_with("dir/test.txt") && message.contains(expected), "{message}");
}

#[test]
fn gene_orders() {
    for (text, expected) in [
        (">a\n1 -2 +3\n4\t5,6 $", "a: 1 -2 3 4 5 6 $"),
        (">a\n1\n-2\n3", "a: 1 -2 3 $"),
        (">a\n1 2\n;3 4", "a: 1 2 $ 3 4 $"),
        (">a\na b|c d|e f", "a: a b $ c d $ e f $"),
        (">a\nx,y z,w\n>b\nw,z,y,x", "a: x y z w $; b: w z y x $"),
        (">a\n1 2\n# contig 2\n3 4 $ #NOTE! see below", "a: 1 2 3 4 $"),
        (">a\n# Chromosome 1\n1 2\n# Chromosome 2\n3 4", "a: 1 2 $ 3 4 $"),
        (">a\n#chr1\n1 2\n// Scaffold 7, reversed\n3 4", "a: 1 2 $ 3 4 $"),
        (">a\ncox1,trnK atp8,dnaA recF,x,y", "a: cox1 trnK atp8 dnaA recF x y $"),
        (">a\n1 2 $ 3 4; 5| 6 @ 7) 8*$ 9 *$ $ 10", "a: 1 2 $ 3 4 $ 5 $ 6 @ 7 @ 8 @ 9 @ 10 $"),
        (
            ">a\nD-loop -OH-b trnF* trnL(CUN) -trnL(UUR)) x[a,b]$",
            "a: D-loop -OH-b trnF* trnL(CUN) -trnL(UUR) @ x[a,b] $",
        ),
        ("# c\n> a b  # c\n1 # 2\n// 3\n4// 5\n6#7\n>5463_3#10\n1", "a b: 1 4 6 $; 5463_3#10: 1 $"),
        (">\n0 -0 007 7 12345678901234567890", "test_1: 0 -0 007 7 12345678901234567890 $"),
        ("\">a\",,\n\"x\",\"-y\",,\n,,\n", "a: x -y $"),
        (">a\nx 1 2\n>b\n1 x 2", "a: x 1 2 $; b: 1 x 2 $"),
        (">a\n+x 1 2", "a: x 1 2 $"),
        (
            ">E.coli\n1 2\n>E.alberti\n2 1\n>S.boydii\n1 2",
            "E.coli: 1 2 $; E.alberti: 2 1 $; S.boydii: 1 2 $",
        ),
    ] {
        assert_reads(text, expected, "");
    }
}

#[test]
fn quirks_that_are_worth_a_warning() {
    for (text, expected, warning) in [
        (
            "Table 1 - orders\n>a\n1 2",
            "a: 1 2 $",
            "line 1: skipped \"Table 1 - orders\" as a title",
        ),
        (
            ">a\nchr_1 1 2\nchr_2 3\n>b\nchr_1 3 2\n1",
            "a: 1 2 $ 3 $; b: 3 2 1 $",
            "line 2: skipped row labels",
        ),
        (">a\n20,x,12S\n>b\n3,12S,x", "a: x 12S $; b: 12S x $", "such as \"20\""),
        (">a\n1\n>a\n2\n>a\n3", "a: 1 $; a#2: 2 $; a#3: 3 $", "the later one is now a#2"),
        (
            ">a;;\n1;-2;3\n>b;;\n3;2;1;",
            "a: 1 -2 3 $; b: 3 2 1 $",
            "semicolons were read as separating genes",
        ),
        (">a\nx orf#1 y", "a: x orf $", "the # after orf starts a comment"),
        (">a\nx+,y-", "a: x -y $", "was read as its strand"),
        (">a\nx:+ y:-", "a: x -y $", "was read as its strand"),
        (">a\nx\t+\ny\t-", "a: x -y $", "was read as its strand"),
        (
            ">a\nx trnL(CUN)(-) z(+) trnL(CUN)(-) z",
            "a: x -trnL(CUN) z -trnL(CUN) z $",
            "\"trnL(CUN)(-)\"",
        ),
        (">a\n1 2\n# contig order checked by PCR\n3 4", "a: 1 2 3 4 $", "were joined"),
        (">a\nx,Cyt b,y", "a: x Cyt b y $", "were read as one gene"),
        (
            ">a|1\nX\t+\nf\t-\nX\t+\n>a|2\nf\t+\n>b|1\nX\t-",
            "a: a:1 -f a:3 $ f $; b: -b:1 $",
            "CSBFinder",
        ),
        (">a\n1 2 3\n4 5", "a: 1 2 3 4 5 $", "line 3: lines with no $ or @"),
        (">a\nchr 1 2\nchr 3 4", "a: 1 2 $ 3 4 $", "row labels"),
        (">a\nchr1\n1 2\nchr2\n3 4", "a: 1 2 $ 3 4 $", "row labels"),
        (">a\nChromosome 1: 1 2\nChromosome X: 3 4", "a: 1 2 $ 3 4 $", "row labels"),
        (">a\nchr1 x y\nchrX z w", "a: x y $ z w $", "row labels"),
        (">a\nI: x y\nII: z w", "a: x y $ z w $", "row labels"),
        (
            ">a\nx y\n;y has moved\n% so it seems",
            "a: x y $",
            "line 3: lines such as \";y has moved\"",
        ),
        (">a\n1 2 3 inverted $", "a: 1 2 3 inverted $", "\"inverted\" was read as a gene"),
        (">a\nx,y,#z,x,y", "a: x y $", "holds genes, but was skipped as a comment"),
        (">a\nx y z ; moved here", "a: x y z $ moved here $", "\"moved\" was read as a gene"),
        (">a\nHA NA M", "a: HA NA M $", "NA was read as a gene"),
        (
            ">a\ngi|1|x -gi|2|x | gi|3|x gi|1|x",
            "a: gi|1|x -gi|2|x $ gi|3|x gi|1|x $",
            "part of names",
        ),
        (">a\nx@a y@a @", "a: x@a y@a @", "part of names"),
        (">a\n1|2|-3", "a: 1 2 -3 $", "bars were read as separating"),
        (">a\nx,12S rRNA,y @", "a: x 12S rRNA y @", "\"12S rRNA\" were read as one gene"),
        (">r\n1 2 3\n>d.1\n1 2\n>d.2\n3", "r: 1 2 3 $; d: 1 2 $ 3 $", "read as chromosomes"),
        (
            ">E.c\n1 2\n>d.1\n1\n>E.a\n2 1\n>d.2\n2",
            "E.c: 1 2 $; d: 1 $ 2 $; E.a: 2 1 $",
            "read as chromosomes",
        ),
        (
            ">r\n1 2 3\n>c1\n1 2\n>c2\n3",
            "r: 1 2 3 $; c1: 1 2 $; c2: 3 $",
            "c1 and c2 were read as genomes",
        ),
        (">I\n1 2\n>II\n3 4", "I: 1 2 $; II: 3 4 $", "--genome-per file"),
        (
            ">a.1\n1 2 $\n>b.1\n1 2 3 @\n>a.p\n3 @",
            "a: 1 2 $ 3 @; b: 1 2 3 @",
            "read as chromosomes",
        ),
    ] {
        assert_reads(text, expected, warning);
    }
}

#[test]
fn files_without_headers() {
    for (text, expected, warning) in [
        ("1 2 3\n3 -2 1 @", "test_1: 1 2 3 $; test_2: 3 -2 1 @", ""),
        ("cox1,x,y\ncox1,y,x", "test_1: cox1 x y $; test_2: cox1 y x $", ""),
        ("a b c; d e f\nc b a; f e d", "test_1: a b c $ d e f $; test_2: c b a $ f e d $", ""),
        ("1 2; 3 4 5\n2 1; 5 3 4", "test_1: 1 2 $ 3 4 5 $; test_2: 2 1 $ 5 3 4 $", ""),
        ("1,2,3 $ 4,5\n3,2,1 $ 5,4", "test_1: 1 2 3 $ 4 5 $; test_2: 3 2 1 $ 5 4 $", ""),
        ("1 2 3 $\n4 5\n6 @", "test: 1 2 3 $ 4 5 6 @", ""),
        ("x\n-y\nx\nz", "test: x -y x z $", ""),
        ("chr1 1 2 3\nchr2 4 5 6", "test: 1 2 3 $ 4 5 6 $", "row labels"),
        ("Table 1\n1 2 3\n3 1 2", "test_1: 1 2 3 $; test_2: 3 1 2 $", "as a title"),
        ("My gene order\n1 2 3", "test: 1 2 3 $", "as a title"),
        ("Gene orders\nx y z\nz x y", "test_1: x y z $; test_2: z x y $", "as a title"),
        ("man 1 2 3\nape 3 1 2", "man: 1 2 3 $; ape: 3 1 2 $", "starts with a genome's name"),
        ("man: x y z\nape: z x y", "man: x y z $; ape: z x y $", "starts with a genome's name"),
        (
            "id,g1,g2,g3\nHomo sapiens,x,y,z\nHomo erectus,z,-x,y",
            "Homo sapiens: x y z $; Homo erectus: z -x y $",
            "as a title",
        ),
        // As pandas and R save a matrix.
        (",0,1,2\n0,1,2,3\n1,3,-1,2", "0: 1 2 3 $; 1: 3 -1 2 $", "a genome's name"),
        ("\t0\t1\t2\nman\t1\t2\t3\nape\t3\t1\t2", "man: 1 2 3 $; ape: 3 1 2 $", "as a title"),
        (
            "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,2,3\n\"2\",3,-1,2",
            "1: 1 2 3 $; 2: 3 -1 2 $",
            "a genome's name",
        ),
        (",0,1,2\n0,x,y,z\n1,z,-x,y", "0: x y z $; 1: z -x y $", "a genome's name"),
        ("V1 V2 V3\n1 1 2 3\n2 3 -1 2", "1: 1 2 3 $; 2: 3 -1 2 $", "a genome's name"),
        ("0 1 2\n1 0 2\n2 1 0", "test_1: 0 1 2 $; test_2: 1 0 2 $; test_3: 2 1 0 $", ""),
        ("1 2 3 1 4\n2 1 3 4", "test_1: 1 2 3 1 4 $; test_2: 2 1 3 4 $", ""),
        ("+1 +2 +3\n+2 +1 +3", "test_1: 1 2 3 $; test_2: 2 1 3 $", ""),
        ("1 2 3\n4 5 6", "test: 1 2 3 4 5 6 $", "--chromosome-per-line"),
        ("s 1 2 3\ns 1 2 3\nc 4 5", "test: 1 2 3 $ 1 2 3 $ 4 5 @", "c for a circular one"),
        ("s 1_1 -2_1\ns 2_2", "test: 1_1 -2_1 $ 2_2 $", "row labels"),
        ("x\t+\ny\t-\nz\t+", "test: x -y z $", "its strand"),
        ("1\tx\n2\t-y\n3\tz", "test: x -y z $", "row labels"),
        ("4\n2 1 4 3", "test: 2 1 4 3 $", "line 1: skipped \"4\""),
        (
            "2 4\n1 2 3 4\n2 1 3 4",
            "test_1: 1 2 3 4 $; test_2: 2 1 3 4 $",
            "line 1: skipped \"2 4\"",
        ),
        ("2 3\nA x y z\nB z x y", "A: x y z $; B: z x y $", "line 1: skipped \"2 3\""),
        ("0,1,2\n1,2,3\n3,1,2", "test_1: 1 2 3 $; test_2: 3 1 2 $", "as a title"),
        ("species,1,2,3\nman,1,2,3\nape,3,1,2", "man: 1 2 3 $; ape: 3 1 2 $", "as a title"),
        ("id,g1,g2,g3\n17,1,2,3\n9,3,1,2", "17: 1 2 3 $; 9: 3 1 2 $", "a genome's name"),
        (
            "id,site,g1,g2,g3\nman,k9,x,y,z\nape,k9,z,x,y",
            "man: x y z $; ape: z x y $",
            "column 2, such as \"k9\"",
        ),
        (
            "man,Hominidae,16569,x,y,z\nrat,Muridae,16313,z,x,y",
            "man: x y z $; rat: z x y $",
            "column 3",
        ),
        ("0,man,NC_012920,x,y,z\n1,rat,NC_001665,z,x,y", "man: x y z $; rat: z x y $", "column 3"),
        ("man,old,1,2,3\nrat,old,3,1,2", "man: 1 2 3 $; rat: 3 1 2 $", "column 2"),
        ("man,x,y,z,Primates\nrat,z,x,y,Rodentia", "man: x y z $; rat: z x y $", "the last cells"),
        (
            "man,Dloop,Cytb,x,y\nrat,Dloop,Cytb,y,x",
            "man: Dloop Cytb x y $; rat: Dloop Cytb y x $",
            "a genome's name",
        ),
        (
            "Apis mellifera ligustica x y z\nApis cerana z x y",
            "Apis mellifera ligustica: x y z $; Apis cerana: z x y $",
            "a genome's name",
        ),
        (
            "E. coli K12 1 2 3\nE. albertii 3 1 2",
            "E. coli K12: 1 2 3 $; E. albertii: 3 1 2 $",
            "a genome's name",
        ),
        ("man,x,y,z,NA\nape,z,x,NA,NA", "man: x y z $; ape: z x $", "skipped NA"),
        ("1 2 3 4\n3 1 0 0", "test_1: 1 2 3 4 $; test_2: 3 1 $", "skipped 0"),
        ("PA,HA,NA\nHA,PA,NA", "test_1: PA HA NA $; test_2: HA PA NA $", "NA was read as a gene"),
        (
            "eve for in to\nfor eve to in",
            "test_1: eve for in to $; test_2: for eve to in $",
            "looks like prose",
        ),
        ("1 2 0\n2 1 0", "test_1: 1 2 0 $; test_2: 2 1 0 $", ""),
        ("#1,x,y,z\n#2,z,x,y", "#1: x y z $; #2: z x y $", "a genome's name"),
        (
            "1,2,3\n#2,3,1\n3,1,2",
            "test_1: 1 2 3 $; test_2: 3 1 2 $",
            "line 2: \"2,3,1\" holds genes",
        ),
        (
            "a,x,control region,y\nb,y,x,-control region",
            "a: x control region y $; b: y x -control region $",
            "one gene",
        ),
        ("\"a\n\"\"1\"\"\",x,y,z\nb,z,x,y", "a \"1\": x y z $; b: z x y $", "a genome's name"),
        ("A,B\n1,1\n2,-3\n3,-2\n4,4", "A: 1 2 3 4 $; B: 1 -3 -2 4 $", "each column"),
        (
            "pos\tA\tB\n1\tw\tw\n2\tx\tz\n3\tz\ty\n4\ty\tx\n5\t\tv",
            "A: w x z y $; B: w z y x v $",
            "each column",
        ),
        ("1 1\n2 3\n3 2\n4 4", "test_1: 1 2 3 4 $; test_2: 1 3 2 4 $", "each column"),
        (
            "Orders\n,A,B,note\n0,1,1.0,ok\n1,2,-3.0,\n2,3,-2.0,ok\n3,4,,",
            "A: 1 2 3 4 $; B: 1 -3 -2 $",
            "skipped column 4",
        ),
        ("A B\n1 x x\n2 y z\n3 z y", "A: x y z $; B: x z y $", "skipped column 1"),
        ("a,1,2,3.0\nb,3,1,", "a: 1 2 3 $; b: 3 1 $", "read as the gene 7"),
        (
            "id,g1,g2,g3,notes\nman,x,y,z,k9\nape,z,x,y,",
            "man: x y z $; ape: z x y $",
            "the last cells",
        ),
        ("2\n4\n1 2 3 4\n2 1 3 4", "test_1: 1 2 3 4 $; test_2: 2 1 3 4 $", "line 2: skipped \"4\""),
        ("gene\nx\ny", "test: x y $", "as a title"),
        (
            "species,class,a,b,c\nman,k9,x,y,z\nhen,k8,z,x,y",
            "man: x y z $; hen: z x y $",
            "column 2",
        ),
        ("Apis,cerana,x,y,z\nBombus,florea,z,x,y", "Apis: x y z $; Bombus: z x y $", "column 2"),
        (
            "a,bee,x,y,z\nb,bee,z,x,y",
            "a: bee x y z $; b: bee z x y $",
            "\"bee\" was read as a gene",
        ),
        (
            "A,1 2 3\nA,4 5\nB,1 2\nB,3 4 5",
            "A: 1 2 3 $ 4 5 $; B: 1 2 $ 3 4 5 $",
            "read as chromosomes",
        ),
        ("man;x;y;z\nape;z;x;y", "man: x y z $; ape: z x y $", "semicolons"),
    ] {
        assert_reads(text, expected, warning);
    }
    let unclear = b"1 2 3 4 5 6\n1 2 7 8 9 10";
    assert_refused(unclear, "--input-format lines");
    for (format, genomes) in [(Format::Lines, 2), (Format::Single, 1)] {
        let mut set = GenomeSet::new();
        set.read_bytes(unclear, "x", format).unwrap();
        assert_eq!(set.genomes().len(), genomes);
    }
}

#[test]
fn tables() {
    let expected = "man: x -y z $; ape: z y x $";
    for (text, warning) in [
        ("name,order\nman,\"x,-y,z\"\nape,\"z,y,x\"", ""),
        ("man,x -y z\nape,z y x", ""),
        ("man\tx,-y,z\t\nape\tz,y,x\t", ""),
        ("name;order\nman;x,-y,z\nape;z,y,x", ""),
        ("order,name\nx -y z,man\nz y x,ape", ""),
        ("Orders, 2020\n\nname,gene order\nman,x -y z\nape,z y x", "as a title"),
        (
            "\"\",\"name\",\"order\"\n\"1\",\"man\",\"x -y z\"\n\"2\",\"ape\",\"z y x\"",
            "names were read from column 2",
        ),
        ("\tname\torder\n0\tman\tx -y z\n1\tape\tz y x", "names were read from column 2"),
        (
            "name,species,order\nman,Homo sapiens,x -y z\nape,Pan paniscus,z y x",
            "genes from column 3",
        ),
        ("clade\tname\torder\nA\tman\tx -y z\n\tape\tz y x", "names were read from column 2"),
        ("man\tx -y z\n\tape\tz y x", ""),
        ("man,x;-y;z\nape,z;y;x", "semicolons"),
        ("name,order\nman,\"x -y\nz\"\nape,\"z\n\ny x\n\"", ""),
        (
            "name,note,order\nman,\"a\n#b\",x -y z\nape,\"\"\"c\"\"\n,d\",z y x",
            "genes from column 3",
        ),
        (
            "name\tlineage\tgene order\nman\tA, B, C, D, E\tx -y z\nape\tA, B, C, D, F\tz y x",
            "genes from column 3",
        ),
        ("name,a,b,c,genes\nman,#N/A,1,2,x -y z\nape,0,1,2,z y x", "genes from column 5"),
    ] {
        assert_reads(text, expected, warning);
    }
    assert_reads(
        "1,\"1 2 3\"\n\"a \"\"b\"\", c\",\"3 2 1\"",
        "1: 1 2 3 $; a \"b\", c: 3 2 1 $",
        "",
    );
    let quoted = "\"# a, comment\",\"\"\n\"K1\",\"1 2 3\"\n\"#7 b\",\"3 2 1\"";
    assert_reads(quoted, "K1: 1 2 3 $; #7 b: 3 2 1 $", "");
    assert_reads("name,order\nman,1 2 3", "man: 1 2 3 $", "");
    assert_refused("man,\"x,y,z\"\nrat,\"x,z\nape,\"z,y,x\"", "line 2: a quote is not closed");
    assert_refused("man,x y z\nrat,\nape,z y x", "line 2: expected 2 cells");
}

#[test]
fn options_override_what_is_detected() {
    type Change = fn(&mut ReadOptions<'_>);
    let by_line: Change = |options| options.chromosome_per_line = true;
    let per_file: Change = |options| options.genome_per = GenomePer::File;
    let per_record: Change = |options| options.genome_per = GenomePer::Record;
    let standard: Change = |options| options.names = Naming::Standard;
    for (change, text, expected) in [
        (by_line, "1 2 3\n1 2 @\n3", "x: 1 2 3 $ 1 2 @ 3 $"),
        (by_line, ">a\n1 2\n3\n>b\n3 2\n1", "a: 1 2 $ 3 $; b: 3 2 $ 1 $"),
        (per_file, ">I\n1 2 $\n>II\n1 @ 2", "x: 1 2 $ 1 @ 2 $"),
        (per_file, "1 2 3\n3 2 1", "x: 1 2 3 $ 3 2 1 $"),
        (per_record, ">a.1\n1 2\n>a.2\n3", "a.1: 1 2 $; a.2: 3 $"),
        (per_record, "1 2\n3 4", "x_1: 1 2 $; x_2: 3 4 $"),
        (standard, ">a\nCOI -ND4L 12S tRNA-Phe orf1", "a: cox1 -nad4L rrnS trnF orf1 $"),
    ] {
        let (mut set, mut options) = (GenomeSet::new(), ReadOptions::default());
        change(&mut options);
        set.read_with(text.as_bytes(), "x.txt", &options).unwrap();
        assert_eq!((shown(&set).as_str(), set.warnings().next()), (expected, None));
    }
}

#[test]
fn hints_are_given_only_where_they_help() {
    let hints = |text: &str, names, topology| {
        let (mut set, mut reading) = (GenomeSet::new(), ReadOptions::default());
        reading.names = names;
        set.read_bytes_with(text.as_bytes(), "x", &reading).unwrap();
        let comparison =
            Comparison::new(&set, &options(|options| options.topology = topology)).unwrap();
        ["--circular", "--names"].map(|hint| comparison.warnings().any(|each| each.contains(hint)))
    };
    let (open, detect) = (">a\ncox1 cox2 nad1 cob\n>b\ncox1 cox2 ND1 cob", Naming::Detect);
    assert_eq!(hints(open, detect, None), [true, true]);
    assert_eq!(hints(open, Naming::AsWritten, Some(Topology::Linear)), [false, false]);
    assert_eq!(hints(&open.replace("cob", "cob $"), Naming::Standard, None), [false, false]);
    assert_eq!(
        hints(">a\ncox1 cox2 nad1 ND1\n>b\ncox1 cox2 @", detect, Some(Topology::Circular)),
        [false, false]
    );
    assert_eq!(hints(">a\nA C D E\n>b\nA C D trnE", detect, None), [false, false]);
}

/// A file is decoded in chunks, and the genes of a large one are packed in blocks.
#[test]
fn large_files_read_as_small_ones_do() {
    let mut rng = fastrand::Rng::with_seed(0);
    let sizes = (0..300).map(|_| rng.usize(1..9000)).chain([400_000, 7]).collect::<Vec<_>>();
    let (mut text, mut expected) = (String::new(), Vec::new());
    for (index, size) in sizes.into_iter().enumerate() {
        let genes: String =
            (0..size).map(|gene| format!("{} ", (gene * 7 + index) as i32 % 900 - 300)).collect();
        text += &format!(">é{index}\r\n{}€ @\r\n", genes.replace('-', "\u{2212}"));
        expected.push(format!("é{index}: {genes}€ @"));
    }
    assert!(shown(&read(gzipped(text.as_bytes())).unwrap()) == expected.join("; "));
    assert_refused(text + "1 -", "line 605: the sign");

    for padding in 65_520..65_540 {
        let text = format!(">a\r\n#{}\r\n\u{2212}𝛂 x\r\n", " ".repeat(padding));
        let units = format!("\u{feff}{}", text.replacen("  ", "", 16_385));
        assert_reads(&text, "a: -𝛂 x $", "");
        assert_reads(
            units.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
            "a: -𝛂 x $",
            "",
        );
        assert_refused(text.clone() + "\0", "line 4: it seems to be binary");
        assert_reads(
            [b">a\n#", &text.as_bytes()[5..padding], b"\n\xe9"].concat(),
            "a: é $",
            "line 3: it is not UTF-8",
        );
    }
}

#[test]
fn encodings_and_packing_change_nothing() {
    let (text, expected) = (">Café\nx -y z\n>b\n-z y x @\n", "Café: x -y z $; b: -z y x @");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let marked = format!("\u{feff}{text}");
    for bytes in [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.replace('\n', " \t\n\n  ").into_bytes(),
        text.replace('-', "\u{2212}").replace(' ', "\u{a0}").into_bytes(),
        text.replace('-', "\u{2013}").replace(">b", "\u{feff}>b").into_bytes(),
        format!("{text}\x1a").into_bytes(),
        gzipped(&utf16(&marked, u16::to_le_bytes)),
        [gzipped(&text.as_bytes()[..9]), gzipped(&text.as_bytes()[9..]), vec![0; 9]].concat(),
    ] {
        assert_reads(bytes, expected, "");
    }
    assert_reads(text.chars().map(|letter| letter as u8).collect::<Vec<_>>(), expected, "Latin-1");
}

#[test]
fn bad_input_is_named() {
    for (bytes, cause) in [
        (&b""[..], "it is empty"),
        (b"\xef\xbb\xbf \n", "it is empty"),
        (b"# only a comment", "there are no genes"),
        (
            b">chrM\nGATCACAGGTCTATCACCCT\nATTAACC",
            "line 2: these are not gene orders: it seems to be DNA FASTA",
        ),
        (b">cox1\nMFADRWLFSTNHKDIGTLYLLFGAW", "protein"),
        (b"@read\nGATCACAGGT\n+\nIIIIIIIIII", "FASTQ"),
        (b"a,x,#NAME?,z\nb,#NAME?,z,x", "line 1: a spreadsheet has turned a gene into #NAME?"),
        (b">a\n#NOM?;x;y", "line 2: a spreadsheet has turned a gene into #NOM?"),
        (b"I\tx\nI\ty\nI\tz\nII\tw", "--columns"),
        (b"a,#NAME?\nb,x y z\nc,z y x", "line 1: a spreadsheet"),
        (b">a\nx,Err:509,=-y", "line 2: a spreadsheet has turned a gene into Err:509"),
        (b"locus_tag\tftype\tgene\nA_1\tCDS\tx\nA_2\tCDS\tx", "no column is headed as the start"),
        (b"p\tq\t100.000\t119\t0\t0\t1\t119\t1\t119\t8e-77\t241", "a table of hits"),
        (b"x,1\ny,2\nz,3", "--columns"),
        (b"a 0 0.5 0.25\nb 0.5 0 0.75\nc 0.25 0.75 0", "measurements"),
        (b"This is the folder of our results.\nAsk for the rest.", "prose"),
        (b"\x7fELF\x02\x01", "binary"),
        (b">a\n1 2\n\x00\x01\xff", "line 3: it seems to be binary"),
        (b"PK\x03\x04", "Excel"),
        (b"\xff\xfe>\0a\0\n", "damaged or cut short"),
        (b">a\n1 - 2", "line 2: the sign \"-\" has no gene"),
        (b">a\n1 2 +", "line 2: the sign \"+\" has no gene"),
        (b">a\n1 --2", "line 2: \"--2\" is not a gene"),
        (b">a\n1 2 >b", "line 2: \">b\" is not a gene"),
        (b">a\n(1 2 3)", "line 2: \"(1\" opens a bracket"),
        (b"(1 2 3 4 5 6)\n(6 1 3 2 4 5)", "line 1: \"(1\" opens a bracket"),
        (b"A=[1 2 3 4 5 6]\nB=[6 1 3 2 4 5]", "line 1: \"A=[1\" opens a bracket"),
        (b">a\n(1,2,3)", "line 2: \"(1,2,3)\" is not a gene"),
        (b">a\n1 2\n>b\n$\n>c\n1 2", "line 3: genome b has no genes"),
    ] {
        assert_refused(bytes, cause);
    }
    let mut packed = gzipped(b">a\n1 2 3 4 5 6 7 8 9\n");
    (2..packed.len()).for_each(|len| assert_refused(&packed[..len], "truncated"));
    // The method, a reserved flag, the checksum and the length.
    for (at, bit) in [(2, 1), (3, 0x80), (packed.len() - 8, 1), (packed.len() - 1, 1)] {
        packed[at] ^= bit;
        assert_refused(&packed, "the gzip data is damaged");
        packed[at] ^= bit;
    }
    assert_refused([&packed[..], b"more"].concat(), "followed by something else");
}

#[test]
fn limits_are_refused() {
    let name = "x_".repeat(MAX_NAME_BYTES / 2);
    assert!(read(format!(">{name}\n{name}")).is_ok());
    for text in [format!(">{name}x\n1"), format!(">a\n{name}x")] {
        assert_eq!(read(text).err().unwrap().status(), Status::TooLarge);
    }
    let bomb = gzipped(&[b' '; 1 << 24]).repeat((MAX_INPUT_BYTES >> 24) + 1);
    assert_eq!(read(bomb).err().unwrap().status(), Status::TooLarge);
    let long_line = b"##gff-version 3\n".chain(std::io::repeat(b'x'));
    let error = GenomeSet::new().read(long_line, "x", Format::Detect).unwrap_err();
    assert_eq!(
        error.message(),
        format!("x, line 2: the line is past the limit of {MAX_LINE_BYTES} bytes")
    );
    let endless = b">a\n".chain(std::io::repeat(b' '));
    assert_eq!(
        GenomeSet::new().read(endless, "x", Format::Detect).unwrap_err().status(),
        Status::TooLarge
    );
}

#[test]
fn a_line_break_in_a_name_stays_out_of_a_tree() {
    let set = read("# lrsearch gene-orders\n>a\nx%0Ay z $\n>b\nz x%0Ay $").unwrap();
    let mut tree = Vec::new();
    lrsearch::write::newick(&mut tree, &Comparison::new(&set, &options(|_| {})).unwrap()).unwrap();
    assert_eq!(String::from_utf8(tree).unwrap(), "('x\\ny',z)linear;\n");
}

#[test]
fn a_refused_file_adds_nothing() {
    let mut set = read(">a\n1 2").unwrap();
    set.read_bytes(b"title\n>b\n1 2\n>c\n1 - 2", "x", Format::Detect).unwrap_err();
    set.read_bytes(b">b\n2 1", "y", Format::Detect).unwrap();
    assert_eq!((shown(&set), set.warnings().len()), ("a: 1 2 $; b: 2 1 $".into(), 0));
}

/// After a gene has been read once, a faster path recognises it.
#[test]
fn a_gene_reads_alike_every_time() {
    for_seeds(300, |rng| {
        let parts = ["a", "7", "0", "12", "é", "(x,y)", "(z)", "-", "!", "*", "long_name"];
        let name = |_| {
            (0..rng.usize(1..5))
                .map(|index| parts[rng.usize(..if index == 0 { 5 } else { parts.len() })])
                .collect()
        };
        let names: Vec<String> = (0..12).map(name).collect();
        let (mut text, mut expected) = (String::from(">g\n+a"), String::from("g: a"));
        for _ in 0..400 {
            let (sign, name) = (["", "+", "-"][rng.usize(..3)], &names[rng.usize(..names.len())]);
            text += &format!("{}{sign}{name}", [" ", ",", "\t", "\" "][rng.usize(..4)]);
            expected += &format!(" {}{name}", sign.trim_start_matches('+'));
        }
        assert_reads(text, &(expected + " $"), "");
    });
}

#[test]
fn random_genomes_survive_any_way_of_writing_them() {
    for_seeds(1000, |rng| {
        let genomes = any_genomes(rng, 120);
        let mut text = String::new();
        for (index, genome) in genomes.iter().enumerate() {
            text += &format!("\n>g{index}\n");
            for chromosome in genome {
                for gene in &chromosome.genes {
                    text += [" ", " ", " ", "\t", ",", ", ", "\r\n", " # 1 2\n"][rng.usize(..8)];
                    text += &if rng.bool() { format!("{gene}") } else { format!("{gene:+}") };
                }
                text += if chromosome.is_circle { ["@", " )", "*$"] } else { ["$", " $", "|"] }
                    [rng.usize(..3)];
            }
        }
        assert_reads(text, &shown(&set_of(&genomes)), "");
    });
}
