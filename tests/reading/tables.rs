//! Tables with one gene a row.

use lrsearch::{Format, Status};

use crate::helpers::{
    assert_fails, assert_reads, assert_refused, assert_set, extents, loci, read, read_all, tabbed,
    warnings, with,
};

#[test]
fn bed_is_sorted_whatever_parts_its_cells() {
    let bed = include_str!("../samples/genes.bed");
    assert_reads(bed, "a: a -b $ c $ -d $", "");
    assert_eq!(extents(&read(bed)), [(100, 900), (1100, 1900), (500, 900), (100, 400)]);
    for (text, expected) in [
        ("c\t50\t60\ty\t0\t-\t50\t60\nc\t5\t9\tx z\t.\t+", "x z -y"),
        ("c 100 200 x,z 0 +\nc 300 400 y;z 0 -", "x,z -y;z"),
        ("c,100,200,x,0,+\nc,300,400,y,0,-", "x -y"),
        ("\"c\";100;200;\"x\";0;\"+\"\n\"c\";300;400;\"y\";0;\"-\"", "x -y"),
        ("c\t100 200 x 0 +\nc\t300\t400\ty\t0\t-", "x -y"),
        ("c\t100\t\t200\tx\t0\t+\nc\t300\t400\t\ty\t0\t-", "x -y"),
        ("c\t100\t200\tx\t\t+\nc\t300\t400\ty\t\t-", "x -y"),
        ("c\t100\t200\tx\t0\t1\nc\t300\t400\ty\t0\t-1", "x -y"),
        ("1\t100\t200\t7\t0\t+\n1\t300\t400\t8\t0\t-", "7 -8"),
        ("c\t1e+05\t100900.0\ty\t0\t-\nc\t5\t9\tx\t0\t+", "x -y"),
        ("c\t5\t9\ty\t0\t+\nc\t5\t9\tx\t0\t+\nc\t5\t7\tz\t0\t+", "z x y"),
        ("#chrom\tstart\tend\tid\tfamily\tstrand\nc\t5\t9\tx\tf\t+\n#c\t9\t12\ty\tf\t+", "x"),
    ] {
        assert_reads(text, &format!("a: {expected} $"), "");
    }
    assert_reads("My genes\nc\t5\t9\tx\t0\t+", "a: x $", "as a title");
}

#[test]
fn genes_without_strands_are_forward() {
    for (text, expected) in [
        ("1\t1100\t1900\ty\n1\t100\t900\tx\n2\t100\t900\tz", "x y $ z"),
        ("c\t3\t4\ty\nc\t1\t2\tx", "x y"),
        ("c 100 900 7\nc 1100 1900 9\nc 2100 2900 8", "7 9 8"),
        ("c\t100\t900\tx\t55\nc\t1100\t1900\ty\t1", "x y"),
        ("1 50 60 y 0 .\n1 5 9 x 0 -", "-x y"),
        // MCScanX, and syngraph.
        ("c\ty\t1100\t1900\nc\tx\t100\t900", "x y"),
        ("y\tc\t1100\t1900\nx\tc\t100\t900", "x y"),
    ] {
        assert_reads(text, &format!("a: {expected} $"), "no strand, read as forward");
    }
    assert_reads("x\tc\t100\t900\ny\td\t100\t900", "a: x $ y $", "name the columns");
}

#[test]
fn rows_that_hold_the_same_genes_are_no_table() {
    let orders = "man 100 200 300\nape 100 300 200\nrat 200 300 100";
    assert_reads(orders, "man: 100 200 300 $; ape: 100 300 200 $; rat: 200 300 100 $", "name");
    assert_eq!(read("4286\t652\t5524\n4286\t652\t5524").genomes().len(), 2);
    let signed = "man 1204 3310 5522\nape -3310 -5522 +1204";
    assert_reads(signed, "man: 1204 3310 5522 $; ape: -3310 -5522 1204 $", "name");
}

#[test]
fn a_start_above_the_end() {
    let mitos = tabbed(
        "mt | 30 | 900 | rrnS | 0.0 | +\nmt | 3950 | 25 | trnF(gaa) | 1e-9 | -\nmt | 910 | 980 | nad1 | 0 | +",
    );
    assert_reads(&mitos, "a: rrnS nad1 -trnF(gaa) $", "line 2: this gene was read as lying across");
    assert_eq!(extents(&read(&mitos))[2], (3950, 25));
    let turned = tabbed("c | 100 | 200 | x\nc | 400 | 300 | y\nc | 500 | 600 | z");
    assert_reads(&turned, "a: x -y z $", "line 2: genes that start after their end");
    assert_eq!(extents(&read(&turned))[1], (300, 400));
    assert_refused("c\t9\t5\ta\t0\t+", "line 1: the start, 9, is after the end, 5");
}

#[test]
fn busco_and_compleasm() {
    let busco = include_str!("../samples/full_table.tsv");
    let expected = "a: 1at2 4at2 -3at2 $ 3at2 $";
    assert_reads(busco, expected, "");
    assert_eq!(extents(&read(busco)), [(100, 900), (1100, 1300), (2100, 2900), (100, 900)]);
    assert_eq!(loci(&read(busco))[0][2], "a protein");
    assert_reads(&busco.split_inclusive('\n').skip(2).collect::<String>(), expected, "");
    let compleasm = busco.replace("# Busco id", "Gene").replace("Complete", "Single");
    assert_reads(&compleasm, expected, "");
    let old =
        "# Busco id | Status | Contig | Start | End | Score\nE1 | Complete | c | 100 | 900 | 5";
    assert_reads(&tabbed(old), "a: E1 $", "no strand");
    let proteins =
        "# Busco id | Status | Sequence | Score | Length\n1at2 | Complete | p1 | 40.1 | 270";
    assert_refused(&tabbed(proteins), "line 1: this BUSCO table has no coordinates");

    let rows = |sequence: &str, start: fn(usize) -> usize| {
        let row = |number| {
            let start = start(number);
            format!("g{number}\tComplete\t{sequence}_{number}\t{start}00\t{start}90\t+\n")
        };
        (1..=10).map(row).collect::<String>()
    };
    for contig in ["NC_1.1", "chromosome"] {
        let proteins = rows(contig, |number| number);
        assert_reads(&proteins, "a: g1 g2 g3 g4 g5 g6 g7 g8 g9 g10 $", "read as proteins");
    }
    for scaffold in ["scaffold", "v2_scaffold"] {
        let scaffolds = read(&rows(scaffold, |number| number * 7 % 11));
        assert_eq!(scaffolds.genomes()[0].chromosomes().len(), 10);
    }
}

#[test]
fn values_as_people_write_them() {
    for missing in ["", "NA", "N/A", "NULL", "null", "None", "-", "#N/A", "\\N"] {
        let table =
            format!("family,id,start,strand\nf,x,1,Plus\n{missing},y,5,MINUS\ng,{missing},9,+");
        let set = read(&table);
        assert_set(&set, "a: f -a:y g $", "");
        assert_eq!(loci(&set)[2][0], "");
    }
    assert_reads("c\t1\t5\tNA\t0\t+\nc\t6\t9\t.\t0\t+", "a: NA a:2 $", "");
    let grouped = read("gene,start,end,strand,topology\nx,\"1,000\",\"12,000,900\",+,Circular");
    assert_set(&grouped, "a: x @", "");
    assert_eq!(extents(&grouped), [(1000, 12_000_900)]);
    assert_refused("gene;start;end\nx;1.000;1.900\ny;2.000;2.900", "the start \"1.000\" is not");
}

#[test]
fn tables_of_other_programs() {
    let ncbi = read(include_str!("../samples/feature_table.txt"));
    assert_set(&ncbi, "a: dnaA -a:L_3 $", "");
    assert_eq!(loci(&ncbi), [["L_1", "dnaA", "initiator"], ["L_3", "", "tRNA-Ala"]]);
    assert_eq!(extents(&ncbi), [(100, 900), (1100, 1170)]);
    let ntsynt = "0 | x.fa | c | 100 | 900 | + | 9\n0 | y.fa | c | 1100 | 1900 | + | 9\n1 | y.fa | c | 100 | 900 | - | 8";
    assert_reads(&tabbed(ntsynt), "x.fa: 0 $; y.fa: -1 0 $", "");
    let mitos = read(&tabbed(
        "mt | tRNA | trnE | mitfi | 34 | 99 | -1 | 5.9E-10\nmt | gene | cob | mitos | 100 | 999 | 1 | 7.5",
    ));
    assert_set(&mitos, "a: -trnE cob $", "");
    assert_eq!(extents(&mitos), [(34, 100), (100, 1000)]);
}

#[test]
fn a_heading_names_the_columns() {
    let set = read(include_str!("../samples/genes.csv"));
    assert_set(&set, "man: a b $; ape: -b a $", "");
    assert_eq!(loci(&set)[0][2], "first, of all");
    for (text, expected, warning) in [
        (
            "strand | stop | begin | gene_id | seqid\n- | 9 | 5 | y | c\n+ | 4 | 1 | x | c",
            "x -y",
            "",
        ),
        (
            "Table 2\nfamily | id | start | strand\nf | y | 5 | -\nNA | x | 1 | +",
            "a:x -f",
            "as a title",
        ),
        ("chr start end gene strand\n1 c 5 9 y -\n2 c 1 4 x +", "x -y", ""),
        ("family,genome,id,start,strand,groups\nx,a,p,1,+,F@1|root", "x", "no column is headed"),
        ("gene;strand\ny;-\nx;+", "-y x", ""),
        (
            "gene | chr | start | strand\n#NAME? | c | 5 | -\n# a comment\nx | c | 1 | +",
            "x -#NAME?",
            "",
        ),
    ] {
        assert_reads(&tabbed(text), &format!("a: {expected} $"), warning);
    }
}

#[test]
fn tables_of_databases_and_of_r_and_pandas() {
    for text in [
        "Gene stable ID,Gene name,Chromosome/scaffold name,Gene start (bp),Gene end (bp),Strand
         G2,y,c,301,400,-1\nG1,x,c,101,200,1",
        "Ensembl Gene ID | Associated Gene Name | Chromosome Name | Gene Start (bp) | Gene End (bp) | Strand
         G2 | y | c | 301 | 400 | -1\nG1 | x | c | 101 | 200 | 1",
        r#""","external_gene_name","chromosome_name","start_position","end_position","strand"
           "1","y","c",301,400,-1
           "2","x","c",101,200,1"#,
        r#""gene" "product" "seqnames" "start" "end" "strand"
           "1" "y" "a b" "c" 301 400 "-"
           "2" "x" "" "c" 101 200 "+""#,
        r#""V1" "V2" "V3" "V4" "V5" "V6"
           "1" "c" 300 400 "y" 0 "-"
           "2" "c" 100 200 "x" 0 "+""#,
        ",0,1,2,3,4\n0,c,y,301,400,-\n1,c,x,101,200,+",
        "Gene | Status | Sequence | Gene Start | Gene End | Strand | Frameshift events
         y | Single | c | 300 | 400 | - | 0\nx | Retrocopy | c | 100 | 200 | + | 0",
        "#Sequence Id | Type | Start | Stop | Strand | Gene | DbXrefs
         c | cds | 101 | 200 | + | x |\nc | oriC | 210 | 290 | ? | |\nc | cds | 301 | 400 | - | y |",
        "c | gene | x | mitos | 100 | 199 | 1 | 7.5\nc | rep_origin | OH | mitos | 210 | 290 | 1 | 7.5
         c | gene | y | mitos | 300 | 399 | -1 | 7.5",
    ] {
        let set = read(&tabbed(text));
        assert_set(&set, "a: x -y $", "");
        assert_eq!(extents(&set), [(100, 200), (300, 400)], "{text}");
    }
    let ptt = read(&tabbed(
        "A plasmid - 1..900\n2 proteins\nLocation | Strand | Length | PID | Gene | Synonym | Product
         101..200 | + | 33 | 71 | x | L1 | a kinase\n301..400 | - | 33 | 72 | - | L2 | -",
    ));
    assert_set(&ptt, "a: x -a:L2 $", "as a title");
    assert_eq!((extents(&ptt)[0], loci(&ptt)[0]), ((100, 200), ["L1", "", "a kinase"]));
    let unknown = "gene,linkage,start,end,strand\nx,1,5,9,+\ny,2,1,4,+";
    assert_reads(unknown, "a: y x $", "line 1: no column is headed as the chromosome");
}

#[test]
fn the_rows_of_one_gene_are_one_copy() {
    let exons = "0 | + | 0 | 0 | 0 | 1 | 9, | 0,";
    for text in [
        "gene_id,gene,chr,start,end,strand\nG1,x,c,100,300,+\nG1,x,c,290,500,+\nG2,x,c,480,900,+",
        "#bin | name | chrom | strand | txStart | txEnd | name2\n1 | T1 | c | + | 100 | 300 | x
         1 | T3 | c | + | 480 | 900 | x\n1 | T2 | c | + | 120 | 500 | x",
        &format!(
            "c | 100 | 300 | x | {exons}\nc | 100 | 500 | x | {exons}\nc | 480 | 900 | x | {exons}"
        ),
    ] {
        let set = read(&tabbed(text));
        assert_set(&set, "a: x x $", "read 1 row as further transcripts");
        assert_eq!(extents(&set), [(100, 500), (480, 900)], "{text}");
    }
    assert_reads("c\t100\t300\tx\t0\t+\nc\t100\t500\tx\t0\t+", "a: x x $", "");
    let neighbours =
        "id,gene,start,end,strand\nNA,x,1,90,+\nNA,x,87,200,+\n7,y,300,400,+\n7,z,397,500,+";
    assert_reads(neighbours, "a: x x y z $", "");
    let isoforms = |gene| {
        format!("c\t{gene}00\t{gene}90\tp{gene}\t0\t+\nc\t{gene}10\t{gene}90\tq{gene}\t0\t+\n")
    };
    let set = read(&(1..=20).map(isoforms).collect::<String>());
    assert_eq!(set.genomes()[0].genes().len(), 40);
    assert!(warnings(&set).contains("line 2: 20 rows overlap others as isoforms do"));
}

#[test]
fn columns_can_be_named() {
    let read =
        |text: &str, columns| read_all(&[text], &with(|options| options.columns = Some(columns)));
    let rows = "9 y 7 man c\n3 x 2 man c\n3 y 2 ape c";
    let set = read(rows, "-,gene,start,genome,chromosome").unwrap();
    assert_set(&set, "man: x y $; ape: y $", "no strand");
    assert_set(&read("gene,strand\ny,-\nx,+", "gene,strand").unwrap(), "a: -y x $", "");
    for (columns, cause) in
        [("gene,size", "\"size\" is none of"), ("gene,gene", "twice"), ("start", "the gene")]
    {
        assert_eq!(read(rows, columns).err().unwrap().status(), Status::BadArgument);
        assert_fails(read(rows, columns), cause);
    }
    assert_fails(
        read_all(&[rows], &with(|options| options.format = Format::GeneTable)),
        "--columns",
    );
}

#[test]
fn the_table_that_the_command_writes() {
    let set = read(&tabbed(
        "genome | chromosome | gene | strand | start | end | id | product | topology
         %23b%09 | z | NA | + | 90 | 5 | i%25 | p%0Aq | circular
         %23b%09 | z | y | - | 10 | 30 | | | circular
         %23b%09 | z | x | + | 10 | 20 | | | circular
         %23b%09 | c | x | + | 1 | 2 | | | linear
         track | 1 | y | + | | | | | linear
         track | 1 | x | + | | | | | linear",
    ));
    assert_set(&set, "#b\t: -y x NA @ x $; track: y x $", "");
    assert_eq!((extents(&set)[2], loci(&set)[2]), ((90, 5), ["i%", "", "p\nq"]));
    assert!(set.genomes()[1].extents().is_none());
    let edited = "Gene,Genome,Chromosome,Strand,Start,End,Id,Product,Topology\ny,g,1,-,,,,,linear";
    assert_reads(edited, "g: -y $", "");
}

#[test]
fn a_few_damaged_rows_are_skipped() {
    let rows: Vec<_> =
        (1..=100).map(|gene| format!("c\t{gene}00\t{gene}90\tg{gene}\t0\t+\n")).collect();
    let damaged = |lines: &[usize]| {
        let mut rows = rows.clone();
        lines.iter().for_each(|line| rows[line - 1] = "c\t12x\t".to_owned() + "\n");
        rows.concat()
    };
    let set = read(&damaged(&[7, 50]));
    assert_eq!(set.genomes()[0].genes().len(), 98);
    let warning = set.warnings().next().unwrap();
    assert!(
        warning.contains("2 damaged rows, at lines 7, 50 (line 7: the start \"12x\""),
        "{warning}"
    );
    assert_refused(
        &damaged(&[9, 20, 30, 40, 50, 60]),
        "line 9: the start \"12x\" is not a whole number",
    );
    assert_refused(&(rows.concat() + "c\t123"), "cut off");
    assert_refused("c\t5\t9\ta\t0\t+\nc\t1e3\t9\tb\t0\t+\n", "line 2: the start \"1e3\"");
    assert_refused("c\t5\t9\ta\t0\t+\nc\t11\t19\tb\t0\tx\n", "line 2: the strand \"x\"");
    assert_refused("gene,contig,start,end\n", "no genes");
    assert_refused("c\t100\t900\nc\t1100\t1900", "no names in column 4");
}
