//! What makes one gene: the shapes that the specifications of GFF3, GTF and GenBank describe, and
//! those that gene callers write.

use lrsearch::{Format, GenomeSet, Naming};

use crate::genbank::record;
use crate::gff::rows;
use crate::helpers::{extents, order, read, read_all, tabbed, with};
use crate::support::for_seeds;

/// As `name:start-end`, from 1.
fn genes(set: &GenomeSet) -> String {
    let order = order(set, &set.genomes()[0]);
    let gene = |(name, (start, end)): (&str, (u64, u64))| format!("{name}:{}-{end}", start + 1);
    order.split(' ').zip(extents(set)).map(gene).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_genes(text: &str, expected: &str) {
    assert_eq!(genes(&read(&rows(text))), expected, "{text}");
}

#[track_caller]
fn assert_genes_in_any_order(text: &str, expected: &str) {
    assert_genes(text, expected);
    for_seeds(30, |rng| {
        let mut lines: Vec<_> = text.lines().collect();
        rng.shuffle(&mut lines);
        assert_genes(&lines.join("\n"), expected);
    });
}

#[test]
fn isoforms_that_share_rows_or_have_two_starts_are_one_gene() {
    assert_genes_in_any_order(
        "gene 100 900 + ID=g;Name=x
         TF_binding_site 100 112 + Parent=g
         mRNA 120 900 + ID=s;Parent=g;Name=x.1
         mRNA 150 900 + ID=t;Parent=g;Name=x.2
         exon 120 300 + Parent=s,t
         CDS 201 300 + ID=p;Parent=s,t;Name=p1
         CDS 501 700 + ID=p;Parent=s,t;Name=p1
         CDS 231 300 + ID=q;Parent=t;Name=p2
         CDS 501 700 + ID=q;Parent=t;Name=p2",
        "x:100-900",
    );
}

#[test]
fn a_transcript_of_several_genes_joins_none() {
    let operon = "operon 1 900 + ID=o;Name=op
         gene 11 200 + ID=g;Parent=o;Name=x
         gene 301 500 + ID=h;Parent=o;Name=y
         mRNA 5 800 + ID=t;Parent=g,h\n";
    let expected = "x:11-200 y:301-500";
    let derived = "CDS 11 200 + Parent=t;Derives_from=g\nCDS 301 500 + Parent=t;Derives_from=h";
    assert_genes_in_any_order(&format!("{operon}{derived}"), expected);
    let placed = "CDS 11 200 + Parent=t\nCDS 301 350 + Parent=t\nCDS 401 500 + Parent=t";
    assert_genes(&format!("{operon}{placed}"), expected);
    for text in [
        "operon 1 900 + ID=o\nCDS 11 200 + ID=p;Parent=o;Name=x\nCDS 301 500 + ID=q;Parent=o;Name=y",
        "mRNA 1 900 + ID=t\nCDS 11 200 + Parent=t;gene=x\nCDS 301 500 + Parent=t;gene=y",
        "CDS 11 200 + Parent=c;Name=x\nCDS 301 500 + Parent=c;Name=y",
    ] {
        assert_genes(text, expected);
    }
}

#[test]
fn inteins_leaders_and_frameshifts() {
    assert_genes(
        "gene 1 900 + ID=g;Name=x\ngene 301 600 + ID=h;Name=intein\nmRNA 1 900 + ID=t;Parent=g,h
         CDS 1 900 + ID=p;Parent=t\nintein 301 600 + Derives_from=h",
        "x:1-900",
    );
    assert_genes(
        "gene 1 50 + ID=h;Name=leader\ngene 501 900 + ID=g;Name=x
         mRNA 1 50 + ID=t;Parent=g,h\nmRNA 501 900 + ID=t;Parent=g,h
         spliced_leader_RNA 1 50 + ID=l;Parent=t;Derives_from=h\nCDS 531 800 + ID=p;Parent=t",
        "x:501-900",
    );
    assert_genes_in_any_order(
        "gene 1 900 + ID=g;Name=x\nmRNA 1 900 + ID=t;Parent=g
         CDS 1 300 + ID=p;Parent=t\nCDS 299 900 + ID=p;Parent=t",
        "x:1-900",
    );
}

#[test]
fn a_type_may_be_a_number_and_any_landmark_a_circle() {
    assert_genes("SO:0000704 1 99 + ID=g;Name=x\nSO:0000316 11 90 + Parent=g", "x:1-99");
    let set = read(&rows("viral_sequence 1 500 + ID=c;Is_circular=true\nCDS 401 520 + Name=x"));
    assert_eq!((order(&set, &set.genomes()[0]), extents(&set)), ("x @".into(), vec![(400, 20)]));
}

#[test]
fn rows_without_parents_belong_to_the_gene_that_holds_them() {
    assert_genes(
        "gene 1 900 - ID=g;Name=x\nCDS 11 100 - ID=p1\nCDS 501 600 - ID=p2\nCDS 951 990 - Name=y",
        "-x:1-900 -y:951-990",
    );
    assert_genes(
        "mRNA 1 90 + ID=s;geneID=g\nCDS 1 90 + Parent=s\nmRNA 51 190 + ID=t;geneID=g\nCDS 51 190 + Parent=t",
        "g:1-190",
    );
}

#[test]
fn each_row_shows_its_own_dialect() {
    let text = rows(
        r#"gene 1 600 + g1
           transcript 1 600 + g1.t1
           CDS 11 200 + transcript_id "g1.t1"; gene_id "g1";
           CDS 401 590 + transcript_id "g1.t1"; gene_id "g1";
           gene 701 900 - g2
           transcript 701 900 - ID=g2.t1;Parent=g2
           CDS 701 750 - Parent=g2.t1
           CDS 801 900 - Parent=g2.t1
           CDS 1001 1100 + g3
           CDS 1201 1300 + g3"#,
    );
    for format in [Format::Detect, Format::Gff, Format::Gtf] {
        let set = read_all(&[&text], &with(|options| options.format = format)).unwrap();
        assert_eq!(genes(&set), "g1:1-600 -g2:701-900 g3:1001-1300");
    }
}

#[test]
fn braker_gives_a_gene_another_id_than_its_transcripts_have() {
    assert_genes(
        r#"gene 1 600 + g1
           transcript 1 600 + transcript_id "f_g1.t1"; gene_id "f_g1"
           transcript 1 600 + transcript_id "f_g1.t2"; gene_id "f_g1"
           CDS 1 600 + transcript_id "f_g1.t1"; gene_id "f_g1";
           CDS 301 600 + transcript_id "f_g1.t2"; gene_id "f_g1";
           transcript 1 600 + transcript_id "7_t"; gene_id "7_g"
           CDS 1 600 + transcript_id "7_t"; gene_id "7_g";"#,
        "g1:1-600 7_g:1-600",
    );
}

#[test]
fn in_gtf_the_gene_id_decides() {
    let cds = |start: u64, gene: &str, transcript: &str| {
        format!("CDS {start} {} + gene_id \"{gene}\"; transcript_id \"{transcript}\";\n", start + 8)
    };
    for (parts, expected) in [
        ([(1, "g", "t"), (11, "h", "t"), (21, "k", "t")], "g:1-9 h:11-19 k:21-29"),
        ([(1, "g", "s"), (11, "h", "u"), (21, "g", "t")], "g:1-29 h:11-19"),
        ([(1, "g", "s"), (50001, "g", "t"), (60001, "h", "u")], "g:1-50009 h:60001-60009"),
        // UCSC gives the copies of a gene one id.
        ([(1, "g", "s"), (11, "h", "u"), (50001, "g", "t")], "g:1-9 h:11-19 g:50001-50009"),
    ] {
        assert_genes(&parts.map(|(start, gene, id)| cds(start, gene, id)).concat(), expected);
    }
}

#[test]
fn a_biotype_tells_an_rna() {
    assert_genes(
        r#"gene 1 70 + gene_id "F"; transcript_id ""; gbkey "Gene"; gene "f"; gene_biotype "tRNA";
           transcript 1 70 + gene_id "F"; transcript_id "u1"; transcript_biotype "tRNA";
           exon 1 70 + gene_id "F"; transcript_id "u1"; transcript_biotype "tRNA";
           exon 81 400 + gene_id ""; transcript_id "u2"; gbkey "rRNA"; gene "r";
           exon 411 900 + gene_id ""; transcript_id "u2"; gbkey "rRNA"; gene "s";
           exon 911 950 + gene_id "L"; transcript_id "u3"; transcript_biotype "lnc_RNA";
           CDS 1001 1090 + gene_id "P"; transcript_id "u4"; gene "p";"#,
        "f:1-70 r:81-400 s:411-900 p:1001-1090",
    );
    assert_genes(
        "transcript 1 70 + ID=t;gene_type=Mt_tRNA;gene=f\nCDS 81 89 + gene=p",
        "f:1-70 p:81-89",
    );
}

#[test]
fn miniprot_names_a_gene_by_its_target() {
    let text = rows("mRNA 1 90 + ID=MP1;Target=P7 1 30\nCDS 1 90 + Parent=MP1;Target=P7 1 30");
    assert_eq!(genes(&read(&text.replace("c\t.", "c\tminiprot"))), "P7:1-90");
}

#[test]
fn an_exception_does_not_hide_trans_splicing() {
    let features = "CDS join(1..90,501..590) /gene=x /exception=\"RNA editing\" /trans_splicing
                    CDS 201..290 /gene=y";
    assert_eq!(genes(&read(&record("linear", features))), "x:1-90 y:201-290 x:501-590");
}

#[test]
fn the_parts_that_mitos_lists_are_one_gene() {
    let bed = |rows: &[(u64, &str, char)]| {
        let row = |&(start, name, strand): &(u64, &str, char)| {
            format!("c\t{start}\t{}\t{name}\t1.0\t{strand}\n", start + 50)
        };
        genes(&read(&rows.iter().map(row).collect::<String>()))
    };
    for (rows, expected) in [
        (&[(0, "nad3-a", '+'), (60, "nad3-b", '+'), (200, "nad3-c", '+')][..], "nad3:1-250"),
        (&[(0, "cob_b", '-'), (60, "giy", '-'), (200, "cob_a", '-')], "-cob:1-250 -giy:61-110"),
        (&[(0, "trnL1-a(tag)", '+'), (60, "trnL1-b(tag)", '+')], "trnL1(tag):1-110"),
        (
            &[(0, "cob_0-a", '+'), (60, "cob_0-b", '+'), (200, "cob_1", '+')],
            "cob_0:1-110 cob_1:201-250",
        ),
        // Across the origin.
        (
            &[(0, "cox1-b", '+'), (900, "cob", '+'), (15000, "cox1-a", '+')],
            "cob:901-950 cox1:15001-50",
        ),
        (
            &[(0, "cox1-a", '-'), (900, "cob", '+'), (15000, "cox1-b", '-')],
            "cob:901-950 -cox1:15001-50",
        ),
        // Far apart, on two strands, or no gene of a mitochondrion.
        (&[(0, "cob-a", '+'), (15000, "cob-b", '+')], "cob-a:1-50 cob-b:15001-15050"),
        (&[(0, "cob-a", '+'), (60, "cob-b", '-')], "cob-a:1-50 -cob-b:61-110"),
        (&[(0, "hox-a", '+'), (60, "hox-b", '+')], "hox-a:1-50 hox-b:61-110"),
    ] {
        assert_eq!(bed(rows), expected);
    }
    let table = [(0, "0 | ."), (60, "1 | .")].map(|(start, part)| {
        format!(
            "mt | gene | cob | mitos | {start} | {} | 1 | 7.5 | . | - | - | {part} | .\n",
            start + 49
        )
    });
    assert_eq!(genes(&read(&tabbed(&table.concat()))), "cob:1-110");
    let orders = ">x\ncox1-a giy cox1-b -cob_0-b -cob_0-a cob_1 $ cox1-c $";
    let set = read_all(&[orders], &with(|options| options.names = Naming::Standard)).unwrap();
    assert_eq!(order(&set, &set.genomes()[0]), "cox1 giy -cob cob $ cox1 $");
    assert_genes("gene 1 50 + Name=nad5-0_a\ngene 61 90 + Name=nad5-0_b", "nad5-0:1-90");
    assert_genes("CDS 1 50 + gene=atp6-a\nCDS 61 90 + gene=atp6-b", "atp6-a:1-50 atp6-b:61-90");
}

/// Random genes, which may overlap and nest, with isoforms. Every format must give one locus for each.
#[test]
fn every_format_gives_the_genes_that_were_written() {
    for_seeds(200, |rng| {
        let (mut gff, mut gtf, mut flat) = (Vec::new(), Vec::new(), String::new());
        let mut expected = Vec::new();
        for gene in 0..rng.usize(1..12) {
            let (sign, strand) = if rng.bool() { ("", '+') } else { ("-", '-') };
            let (origin, mut span) = (rng.u64(1..3000), (u64::MAX, 0));
            for isoform in 0..rng.usize(1..4) {
                let mut exons = Vec::new();
                for _ in 0..rng.usize(1..4) {
                    let start = exons.last().map_or(origin, |&(_, end)| end) + rng.u64(2..300);
                    exons.push((start, start + rng.u64(2..200)));
                }
                let (start, end) = (exons[0].0, exons[exons.len() - 1].1);
                span = (span.0.min(start), span.1.max(end));
                let transcript = format!("t{gene}.{isoform}");
                gff.push(format!("mRNA {start} {end} {strand} ID={transcript};Parent=g{gene}"));
                for (start, end) in &exons {
                    gff.push(format!("CDS {start} {end} {strand} ID=p{start};Parent={transcript}"));
                    // Transcripts are numbered within their gene.
                    let ids = format!("gene_id \"g{gene}\"; transcript_id \"t{isoform}\";");
                    gtf.push(format!("CDS {start} {end} {strand} {ids}"));
                }
                let parts: Vec<_> =
                    exons.iter().map(|(start, end)| format!("{start}..{end}")).collect();
                let operator = if strand == '+' { "order" } else { "complement" };
                flat += &format!("CDS {operator}(join({})) /locus_tag=g{gene}\n", parts.join(","));
            }
            let (start, end) = span;
            gff.push(format!("gene {start} {end} {strand} ID=g{gene}"));
            let operator = if strand == '+' { "order" } else { "complement" };
            flat += &format!("gene {operator}({start}..{end}) /locus_tag=g{gene}\n");
            expected.push(format!("{sign}g{gene}:{start}-{end}"));
        }
        rng.shuffle(&mut gff);
        rng.shuffle(&mut gtf);
        expected.sort();
        for text in [rows(&gff.join("\n")), rows(&gtf.join("\n")), record("linear", &flat)] {
            let genes = genes(&read(&text));
            let mut genes: Vec<_> = genes.split(' ').collect();
            genes.sort_unstable();
            assert_eq!(genes, expected, "{text}");
        }
    });
}
