//! Family tables, and linking genes to them.

use lrsearch::{Comparison, Families, FamilyFormat, GenomeSet, Options};

use crate::gff::rows;
use crate::helpers::{
    assert_fails, assert_refused, assert_set, loci, read_all, shown, tabbed, warnings, with,
};

pub fn link(table: &str, genomes: &[&str]) -> lrsearch::Result<GenomeSet> {
    let families = Families::read_bytes(table.as_bytes(), "table")?;
    read_all(genomes, &with(|options| options.families = Some(&families)))
}

pub fn bed(ids: &str) -> String {
    ids.split(' ')
        .zip(1..)
        .map(|(id, place)| format!("c\t{place}00\t{place}90\t{id}\t0\t+\n"))
        .collect()
}

#[track_caller]
pub fn assert_links(table: &str, genomes: &[&str], expected: &str, warning: &str) {
    let beds: Vec<_> = genomes.iter().map(|ids| bed(ids)).collect();
    let beds: Vec<_> = beds.iter().map(String::as_str).collect();
    assert_set(&link(&tabbed(table), &beds).unwrap(), expected, warning);
}

#[test]
fn every_layout() {
    for (table, [f, g]) in [
        ("Orthogroup | x | y\nF | p1, p3 | q2\nG | p2 | q1\nH | | q9", ["F", "G"]),
        (
            "HOG | OG | Gene Tree Parent Clade | x | y\nF | O | n0 | p1, p3 | q2\nG | O | n1 | p2 | q1",
            ["F", "G"],
        ),
        (",x,y\nF,\"p1, p3\",q2\nG,p2,q1", ["F", "G"]),
        ("F: p1 q2 p3\nG: q1 p2", ["F", "G"]),
        (
            "Gene,Non-unique Gene name,Annotation,x,y\nF,,p4,p1;p3,q2\nG,p4,a b,p2_len,q1",
            ["F", "G"],
        ),
        (
            "Gene;Non-unique Gene name;No. isolates;x;y\nF;;2;\"p1\tp3\";q2\nG;;2;p2___7;q1",
            ["F", "G"],
        ),
        (
            "# Species | Genes | Alg.-Conn. | x | y\n2 | 3 | 1 | p1,p3 | q2\n2 | 2 | 1 | p2 | q1\n1 | 1 | 1 | * | q9",
            ["family_1", "family_2"],
        ),
        (
            "allele_name | cluster_family | gene_names | max_length(bp) | x | y
             F_1 | F | p4 | 9 | (p1:p3) | q2\nG_1 | G | p4 | 9 | p2 | q1",
            ["F", "G"],
        ),
        ("Orthogroup | x | y | z\nF | p1, p3 | q2 | N/A\nG | p2 | q1 | N/A", ["F", "G"]),
        (
            ">Cluster 0\n0 | 9aa, >p1... *\n1 | 9aa, >p3... at 91%\n2 | 9nt, >q2 kinase... at +/95%
             >Cluster 1\n0 | 9aa, >p2... at 1:9:1:9/90%\n1 | 9aa, >q1... *",
            ["cluster_0", "cluster_1"],
        ),
        // eggNOG-mapper 2.1, 2.0 and 1.
        (
            "## emapper-2.1.12\n#query | seed_ortholog | eggNOG_OGs | Description
             p1 | 1.a | F@1|root,X@2|Bacteria | \"a\np3 | 1.a | H@1|root,F@1|root | b\np4 | 1.a | - | -
             q2 | 1.b | F@1|root,Y@2157|Archaea | c\np2 | 1.c | G@10239|Viruses,Z@35237|dsDNA, no RNA | d
             q1 | 1.c | G@10239|Viruses | e\n## 6 queries scanned",
            ["F", "G"],
        ),
        (
            "Our run\n#query_name | seed_eggNOG_ortholog\np1 | 1.a | X@2,F@1\np3 | 1.a | F@1\nq2 | 1.b | Y@bactNOG,F@NOG
             p2 | 1.c | G@1\nq1 | 1.c | G@NOG",
            ["F", "G"],
        ),
        ("family | genome | id\nF | a | p1\nG | a | p2\nF | a | p3\nG | b | q1\nF | b | q2", ["F", "G"]),
        ("x,y,Avg group size nuc,Gene\np1;p3,q2,9,F\np2,q1,9,G", ["F", "G"]),
        // MCL, and a table with no heading or names.
        ("p1 | q2 | p3\nq1 | p2\nq9", ["p1", "q1"]),
        ("p1,p3 | q2\np2 | q1", ["p1", "p2"]),
        // MMseqs2, PPanGGOLiN, and their like.
        ("q2 | q2\nq2 | p1\np2 | p2\nq2 | p3\np2 | q1", ["q2", "p2"]),
        ("F | p1 | F\nF | p3 |\nF | q2 |\nG | p2 |\nG | q1 | F", ["F", "G"]),
        ("gene,cluster\np1,F\np2,G\np3,F\nq1,G\nq2,F", ["F", "G"]),
        ("p1 | F\np2 | G\np3 | F\nq1 | G\nq2 | F", ["F", "G"]),
        ("F: p1 | q2 | p3\nG: q1 | p2", ["F", "G"]),
        ("gene_family | x | y\nF | (p1:p3) | q2\nG | p2 | q1", ["F", "G"]),
        // As R and pandas save them.
        ("family | gene\n1 | F | p1\n2 | G | p2\n3 | F | p3\n4 | G | q1\n5 | F | q2", ["F", "G"]),
        (
            "\"HOG\" \"x\" \"y\"\n\"1\" \"F\" \"p1, p3\" \"q2\"\n\"2\" \"G\" \"p2\" \"q1\"",
            ["F", "G"],
        ),
        ("family,genes\nF,\"['p1', 'p3', 'q2']\"\nG,\"['p2', 'q1']\"", ["F", "G"]),
        ("Our families\n\nfamily | x | y\n# a comment\nF | p1 p3 | q2\nG | p2 | q1", ["F", "G"]),
    ] {
        let expected = format!("a: {f} {g} {f} a:p4 $; b: {g} {f} b:p4 $");
        assert_links(table, &["p1 p2 p3 p4", "q1 q2 p4"], &expected, "");
    }
}

#[test]
fn a_format_overrides_what_is_detected() {
    let read = |table: &str, format| {
        let families = Families::read_bytes_as(tabbed(table).as_bytes(), "table", format)?;
        read_all(&[&bed("p q")], &with(|options| options.families = Some(&families)))
    };
    for (table, format, expected) in [
        ("p | F\nq | G", FamilyFormat::IdFirst, "a: F G $"),
        ("F | p\nG | p\nH | q\nI | p\nJ | p", FamilyFormat::FamilyFirst, "a: a:p H $"),
        ("cluster | p\nog | q", FamilyFormat::FamilyFirst, "a: cluster og $"),
        ("p | q\nF | q", FamilyFormat::Headed, "a: a:p F $"),
        ("F | a | p\nNA | a | q", FamilyFormat::Lrsearch, "a: F NA $"),
        ("p | 1.a | F@1\nq | 1.a | G@1", FamilyFormat::Eggnog, "a: F G $"),
        (">one\n0 | 9aa, >q... *", FamilyFormat::CdHit, "a: a:p cluster_0 $"),
    ] {
        assert_eq!(shown(&read(table, format).unwrap()), expected);
        let detected = read(table, FamilyFormat::Detect).map(|set| shown(&set));
        assert_ne!(detected.ok().as_deref(), Some(expected), "{table}");
    }
    assert_fails(read("F | p", FamilyFormat::CdHit), "table, line 1: expected a cluster");
    assert_fails(read("F | p", FamilyFormat::Eggnog), "no row has eggNOG's groups");
    assert_fails(read("F | p", FamilyFormat::Lrsearch), "line 1: expected a family, a genome");
}

#[test]
fn ids_that_tools_rewrite() {
    for (in_table, in_genome) in [
        ("l_2_gl-RA", "l(2)gl-RA"),
        ("NC_1.1_prot_WP_1.1_7", "WP_1.1"),
        ("A_1_len_pseudo", "A_1"),
        ("g1.t1", "file_1_file_1_g1.t1"),
        ("PF3D7_01.1-p1", "PF3D7_01.1"),
    ] {
        assert_links(&format!("Orthogroup | a\nF | {in_table}"), &[in_genome], "a: F $", "");
    }
}

#[test]
fn a_table_that_is_not_utf8_is_warned_of_once() {
    let families = Families::read_bytes(b"Orthogroup\ta\tb\n\xe9\tp\tq\n", "table").unwrap();
    let set =
        read_all(&[&bed("p"), &bed("q")], &with(|options| options.families = Some(&families)))
            .unwrap();
    assert_set(&set, "a: é $; b: é $", "table, line 2: it is not UTF-8");
    assert_eq!(set.warnings().len(), 1);
}

#[test]
fn any_id_of_a_locus_links_it() {
    let gff = rows(
        "gene 1 99 + ID=gene:G1;Name=abc;locus_tag=L1;old_locus_tag=O1\nmRNA 1 99 + ID=rna-T1.2;Parent=gene:G1
         CDS 1 99 + ID=c1;Parent=rna-T1.2;protein_id=P1.1;product=kinase
         mRNA 1 99 + ID=T2;Parent=gene:G1\nCDS 1 99 + Parent=T2;protein_id=P2.1",
    );
    for id in [
        "gene:G1",
        "G1",
        "gene_G1",
        "abc",
        "L1",
        "O1",
        "T1.2",
        "T1",
        "transcript:T1.2",
        "c1",
        "P1.1",
        "P1",
        "P1.2",
        "T2",
        "T2.1",
        "T2.p1",
        "P2.1",
        "man|P2.1",
        "gi|5|gb|P2.1|",
        "lcl|NC_1.1_prot_P2.1_77",
        "P2.1.p",
        "man:P2.1",
        "man@P2.1",
        "sp|P2.1|KIN_MAN",
    ] {
        let set = link(&format!("F\t{id}\tz\n"), &[&gff]).unwrap();
        assert_set(&set, "a: F $", "");
        assert_eq!(loci(&set), [["L1", "abc", "kinase"]]);
    }
    let prodigal = "contig\tProdigal_v2.6.3\tCDS\t1\t99\t.\t+\t0\tID=1_7;partial=00\n";
    assert_set(&link("F\tcontig_7\n", &[prodigal]).unwrap(), "a: F $", "");
    let set = link("F\tx\nG\ty\n", &[">g\nx -y z @"]).unwrap();
    assert_set(&set, "g: F -G g:z @", "");
    assert_eq!(loci(&set)[1][0], "y");
}

#[test]
fn an_id_may_stand_inside_another() {
    let table = "Orthogroup | man\nF | PROT0001.1|TRAN0001.2|abc\nG | PROT0002|man\nH | man_PROT0003\nI | x|PROT0004|y";
    assert_links(table, &["PROT0001 PROT0002 PROT0003 PROT0004"], "a: F G H I $", "");
    // Phytozome's proteins.
    assert_links("F | s.1.p\nG | s.2.p", &["s.2 s.1"], "a: G F $", "");
}

#[test]
fn the_rows_of_a_gene_table_link_by_any_id() {
    let heading = "Gene stable ID,Protein stable ID,Gene name,chr,start,end,strand";
    let mart = format!("{heading}\nG1,,x,c,1,90,1\nG1,P1,x,c,1,90,1\nG2,P2,,c,100,190,1");
    assert_set(&link("F\tP1\nG\tP2\n", &[&mart]).unwrap(), "a: F G $", "further transcripts");
    let row =
        |start, name| format!("c\t{start}\t{}\t{name}\t0\t+\t0\t0\t0\t1\t9,\t0,\n", start + 90);
    let ucsc = row(5, "s.1") + &row(1, "s.2") + &row(100, "t.1");
    assert_set(&link("F\ts.1\nG\tt.1\nH\ts.2\n", &[&ucsc]).unwrap(), "a: F G $", "further");
}

#[test]
fn the_gene_calls_and_clusters_of_anvio() {
    let calls = tabbed(
        "gene_callers_id | contig | start | stop | direction\n1 | c | 0 | 90 | f\n2 | c | 99 | 190 | r",
    );
    let clusters = tabbed(&format!(
        "unique_id | gene_cluster_id | genome_name | gene_callers_id | max_num_paralogs | aa_sequence
         1 | F | a | 2 | 1 | {}\n2 | G | a | 1 | 1 | M",
        "M".repeat(2000)
    ));
    assert_set(&link(&clusters, &[&calls]).unwrap(), "a: G -F $", "");
}

#[test]
fn the_column_of_families_is_found_without_a_heading() {
    let ids: Vec<_> = (0..24).map(|gene| format!("p{gene}")).collect();
    let genome = bed(&ids.join(" "));
    let table = |row: fn(usize, usize) -> String| {
        (0..24).map(|gene| row(gene, gene % 12)).collect::<String>()
    };
    let families: String = (0..24).map(|gene| format!("F{} ", gene % 12)).collect();
    for table in [
        table(|gene, family| format!("p{gene}\tman\tF{family}\n")),
        ",V1,V2\n".to_owned() + &table(|gene, family| format!("{gene},F{family},p{gene}\n")),
    ] {
        assert_set(&link(&table, &[&genome]).unwrap(), &format!("a: {families}$"), "");
    }
    let set = link(&table(|gene, family| format!("man\tp{gene}\tF{family}\n")), &[&genome]);
    assert!(warnings(&set.unwrap()).contains("got the family of their neighbour"));
}

#[test]
fn a_looser_form_links_only_where_it_is_unambiguous() {
    assert_links("F | s_1.4\nG | t", &["s_1.4 s_1.5 t.1"], "a: F a:s_1.5 G $", "");
    assert_links("F | s\nG | t", &["s.1 s.2 t.1 t.1"], "a: a:s.1 a:s.2 G G $", "");
    assert_links(
        "F | s.1\nG | s.2\nH | t.1, t.2",
        &["s t"],
        "a: a:s H $",
        "ids such as \"s\" in several",
    );
    assert_links("F | 7\nG | t", &["gene_7 7.1 t"], "a: a:gene_7 a:7.1 G $", "");
}

#[test]
fn an_id_may_recur_in_several_genomes() {
    let rows = "F | g1 | g2\nG | g2 | g3\nH | g3 | g1\nI | | g4";
    let (genomes, expected) = (["g1 g2 g3 g4", "g1 g2 g3 g4"], "a: F G H a:g4 $; b: H F G I $");
    assert_links(&format!("Orthogroup | a.faa | b.faa\n{rows}"), &genomes, expected, "");
    let long = "family | genome | gene\nF | a | g1\nG | a | g2\nH | a | g3\nF | b | g2\nG | b | g3\nH | b | g1\nI | b | g4";
    assert_links(long, &genomes, expected, "");
    // Ids outweigh names, and a doubt is said.
    assert_links(
        "Orthogroup | b | a\nF | p | q\nG | w | w",
        &["p w", "q w"],
        "a: F G $; b: F G $",
        "",
    );
    assert_links(rows, &["g1 g2 g3"], "a: F G H $", "head its column with its name");
    assert_fails(
        link(&tabbed("F | g1 | g2 | x\nG | g2 | g1"), &[&bed("g1 g2")]),
        "in several families",
    );
}

#[test]
fn a_gene_in_no_family_is_in_no_other_genome() {
    let families = Families::read("F\tx\nG\ty\n".as_bytes(), "table").unwrap();
    let (mut set, options) = (GenomeSet::new(), with(|options| options.families = Some(&families)));
    for ids in ["x y z", "x y z w"] {
        set.read_bytes_with(bed(ids).as_bytes(), "same", &options).unwrap();
    }
    assert_set(&set, "same: F G same:z $; same#2: F G same#2:z same#2:w $", "two genomes");
    let comparison = Comparison::new(&set, &Options::default()).unwrap();
    let expected =
        "4 of 7 genes (57.1%) are linked to families; the worst genome is same#2, with 50.0%";
    assert!(comparison.summary().contains(expected), "{}", comparison.summary());
}

#[test]
fn bad_tables_are_named() {
    let genome = bed("x y");
    for (table, cause) in [
        (
            "Orthogroup\ta\nF\tp\n",
            "no gene of a is in table: the genome has ids such as \"x\", and the table such as \"p\"",
        ),
        ("Gene\ta\nF\t1\nG\t0\nH\t1\n", "it must list the genes, not count them"),
        ("", "table: it is empty"),
        ("Orthogroup\ta\tb\n", "table: there are no ids"),
        ("Orthogroup\ta\tb\nF\tx\tp\nG\ty", "table, line 3: it ends inside this row"),
        ("Gene,Non-unique Gene name,a\nF,,x\nG,,\"y\n", "table, line 3: a quote is not closed"),
        (&format!("F\tx\nG\t{}\n", "y".repeat(2000)), "table, line 2: the gene name"),
    ] {
        assert_fails(link(table, &[&genome]), cause);
    }
    for table in ["\"\",\"Orthogroup\",\"a\"\n\"1\",\"F\",\"p\"\n", "OG_1: p q\nOG_2: r s\n"] {
        assert_refused(table, "a family table; give it as the families");
    }
    for table in [
        include_str!("../samples/families-by-row.tsv"),
        include_str!("../samples/families-by-gene.tsv"),
        include_str!("../samples/families-roary.csv"),
        include_str!("../samples/families-cd-hit.clstr"),
        include_str!("../samples/families-eggnog.tsv"),
        include_str!("../samples/families-stored.tsv"),
    ] {
        assert_refused(table, "a family table; give it as the families");
        link(table, &[include_str!("../samples/genes.gff3")]).unwrap();
    }
}
