//! Proteins: from translations, from sequences, and from the FASTA files beside annotations.

use std::cell::LazyCell;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write as _;
use std::io::Read;
use std::ops::ControlFlow;
use std::path::Path;

use fastrand::Rng;
use lrsearch::write::{self, Inventory};
use lrsearch::{Families, GenomePer, GenomeSet, Options, ReadOptions};

use crate::helpers::{assert_fails, read_all, shown, tabbed, warnings, with};
use crate::other_readers::{genbank_records, open};
use crate::support::data::real_file;
use crate::support::for_seeds;
use crate::support::programs::folder_of;

fn with_proteins() -> ReadOptions<'static> {
    with(|options| (options.proteins, options.genome_per) = (true, GenomePer::File))
}

/// Of each gene of each genome; `-` for none.
fn proteins(set: &GenomeSet) -> Vec<&str> {
    let genes =
        set.genomes().iter().flat_map(|each| (0..each.genes().len()).map(|at| each.protein(at)));
    genes.map(|protein| protein.map_or("-", |protein| protein.sequence())).collect()
}

fn read_paths(paths: &[&Path], options: &ReadOptions) -> lrsearch::Result<GenomeSet> {
    let mut set = GenomeSet::new();
    set.read_files(paths, options, |_, _| ControlFlow::Continue(())).map(|()| set)
}

fn read_folder(name: &str, files: &[(&str, &str)]) -> lrsearch::Result<GenomeSet> {
    read_paths(&[&folder_of(name, files)], &with_proteins())
}

fn fasta(set: &GenomeSet) -> std::io::Result<String> {
    let mut text = Vec::new();
    write::proteins(&mut text, &Inventory::new(set, &Options::default())?)?;
    Ok(String::from_utf8(text).unwrap())
}

/// Each feature is a key, a location and qualifiers, with spaces between them.
fn genbank(features: &[&str], bases: &str) -> String {
    let mut text = format!("LOCUS       c {} bp DNA circular\nFEATURES\n", bases.len());
    for feature in features {
        let mut words = feature.split(' ');
        writeln!(text, "     {:16}{}", words.next().unwrap(), words.next().unwrap()).unwrap();
        words.for_each(|line| writeln!(text, "{:21}{line}", "").unwrap());
    }
    text += "ORIGIN\n";
    for (line, number) in bases.as_bytes().chunks(60).zip(0..) {
        writeln!(text, "{:9} {}", 60 * number + 1, str::from_utf8(line).unwrap().to_lowercase())
            .unwrap();
    }
    text + "//\n"
}

#[track_caller]
fn assert_translates(feature: &str, bases: &str, expected: &str) {
    let set = read_all(&[&genbank(&[feature], bases)], &with_proteins()).unwrap();
    assert_eq!(proteins(&set), [expected], "{feature}");
}

#[test]
fn starts_stops_and_odd_bases() {
    assert_translates("CDS 1..9 /transl_table=11", "GTGGTGTAA", "MV");
    assert_translates("CDS 1..9", "GTGGTGTAA", "VV");
    assert_translates("CDS <1..9 /transl_table=11", "GTGGTGTAA", "VV");
    assert_translates("CDS complement(1..>9) /transl_table=11", "TTACACCAC", "VV");
    assert_translates("CDS complement(<1..9) /transl_table=11", "AAACACCAC", "MVF");
    assert_translates("CDS 1..10 /codon_start=2 /transl_table=11", "AGTGGTGTAA", "VV");
    assert_translates("CDS 1..>8", "ATGAAAGC", "MKA");
    assert_translates("CDS 1..8 /transl_table=2", "ATATGATA", "MW");
    assert_translates("CDS 1..15", "ATGGCNRAYNNNTAR", "MABX");
    assert_translates("CDS 1..12 /transl_table=28", "ATGTAATGATGA", "MQW");
    assert_translates("CDS 1..12 /transl_except=(pos:4..6, aa:Sec)", "ATGTGAAAATGA", "MUK");
    assert_translates("CDS 1..9 /transl_except=(pos:1..3,aa:Met)", "ACGAAATAA", "MK");
    assert_translates(
        "CDS 1..9 /note=\"no /pseudo here\" /translation=\"MA KL*\"",
        "ATGTGGTAA",
        "MAKL",
    );

    let set = read_all(&[&genbank(&["CDS 1..12 /gene=\"a\""], "ATGTAAAAATAA")], &with_proteins())
        .unwrap();
    assert_eq!(proteins(&set), ["MXK"]);
    assert!(warnings(&set).contains("line 3: wrote X for the stop codons inside 1 protein"));
    let unknown = genbank(&["CDS 1..9 /transl_table=7"], "ATGAAATAA");
    assert_fails(read_all(&[&unknown], &with_proteins()), "line 3: there is no genetic code \"7\"");
    read_all(&[&unknown], &ReadOptions::default()).unwrap();
}

#[test]
fn a_gene_has_its_longest_protein_and_only_if_asked() {
    let features = [
        "CDS 1..9 /locus_tag=\"a\" /translation=\"MK\"",
        "CDS 1..12 /locus_tag=\"a\" /translation=\"MKLL\"",
        "CDS 1..15 /locus_tag=\"a\" /translation=\"MKL\"",
        "tRNA 20..22 /locus_tag=\"b\"",
        "CDS 24..29 /locus_tag=\"c\" /pseudo",
        "CDS join(31..33,X1.1:1..6) /locus_tag=\"d\"",
    ];
    let text = genbank(&features, &"A".repeat(40));
    let set = read_all(&[&text], &with_proteins()).unwrap();
    assert_eq!(proteins(&set), ["MKLL", "-", "-", "-"]);
    assert!(
        warnings(&set).contains("found no protein for 1 gene, such as \"d\""),
        "{}",
        warnings(&set)
    );
    let set = read_all(&[&text], &ReadOptions::default()).unwrap();
    assert_eq!(proteins(&set), ["-"; 4]);
    assert_eq!(fasta(&set).unwrap_err().to_string(), "a was not read with its proteins");

    let gff = tabbed(
        "c | . | gene | 1 | 15 | . | + | . | ID=g
         c | . | mRNA | 1 | 15 | . | + | . | ID=t1;Parent=g
         c | . | mRNA | 1 | 15 | . | + | . | ID=t2;Parent=g
         c | . | CDS | 1 | 3 | . | + | 0 | Parent=t1,t2
         c | . | CDS | 7 | 9 | . | + | 0 | Parent=t2
         c | . | CDS | 10 | 15 | . | + | 0 | Parent=t1,t2",
    );
    let dna = ">c\nATGCCCTGG\nAAATAA\n";
    assert_eq!(
        proteins(&read_all(&[&format!("{gff}##FASTA\n{dna}")], &with_proteins()).unwrap()),
        ["MWK"]
    );
    assert_eq!(
        proteins(&read_folder("isoforms-dna", &[("a.gff", &gff), ("a.fna", dna)]).unwrap()),
        ["MWK"]
    );
    let files = [("a.gff", &*gff), ("a.faa", ">t2\nMWK\n>t1\nMK\n")];
    assert_eq!(proteins(&read_folder("isoforms-proteins", &files).unwrap()), ["MWK"]);
}

/// Three of NCBI's codes, as it prints them: by first, second and third base in the order TCAG.
const CODES: [(u8, &str); 3] = [
    (11, "FFLLSSSSYY**CC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG"),
    (2, "FFLLSSSSYY**CCWWLLLLPPPPHHQQRRRRIIMMTTTTNNKKSS**VVVVAAAADDEEGGGG"),
    (6, "FFLLSSSSYYQQCC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG"),
];

fn random_bases(rng: &mut Rng, len: usize) -> String {
    (0..len).map(|_| rng.choice(['A', 'C', 'G', 'T']).unwrap()).collect()
}

/// A protein, and bases that encode it up to its stop.
fn random_gene(rng: &mut Rng, code: &str) -> (String, String) {
    let (mut protein, mut bases) = (String::from("M"), String::from("ATG"));
    loop {
        let codon = random_bases(rng, 3);
        let index = codon.chars().fold(0, |index, base| 4 * index + "TCAG".find(base).unwrap());
        bases += &codon;
        match code.as_bytes()[index] {
            b'*' => return (protein, bases),
            letter => protein.push(letter.into()),
        }
    }
}

/// One gene on a circle, with exons on either strand and perhaps the origin in one of them.
#[test]
fn a_planted_protein_is_found_in_every_format() {
    for_seeds(300, |rng| {
        let (number, code) = rng.choice(CODES).unwrap();
        let (protein, coding) = random_gene(rng, code);
        let phase = rng.usize(0..3);
        let coding = random_bases(rng, phase) + &coding;
        let (mut bases, mut exons, mut done) = (String::new(), Vec::new(), 0);
        while done < coding.len() {
            let len = rng.usize(3..60).min(coding.len() - done);
            exons.push((bases.len(), bases.len() + len, (3 + phase - done % 3) % 3));
            bases += &coding[done..done + len];
            bases += &"N".repeat(rng.usize(1..9));
            done += len;
        }
        bases += &"N".repeat(rng.usize(30..60));
        let (len, is_reverse) = (bases.len(), rng.bool());
        if is_reverse {
            bases = bases
                .chars()
                .rev()
                .map(|base| b"TGCAN"["ACGTN".find(base).unwrap()] as char)
                .collect();
            exons = exons
                .iter()
                .rev()
                .map(|&(start, end, phase)| (len - end, len - start, phase))
                .collect();
        }
        let &(start, end, _) = rng.choice(&exons).unwrap();
        let origin = if rng.bool() && end - start > 1 { rng.usize(start + 1..end) } else { 0 };
        let bases = format!("{}{}", &bases[origin..], &bases[..origin]);
        // As GFF3 has them: an exon across the origin, and those after it, lie past the last base.
        let shift = (len - origin) % len;
        let exons: Vec<_> =
            exons.iter().map(|&(start, end, phase)| (start + shift, end + shift, phase)).collect();

        let pieces = exons.iter().flat_map(|&(start, end, _)| {
            [(start, end.min(len)), (start.max(len) - len, end.max(len) - len)]
        });
        let pieces = pieces
            .filter(|(start, end)| start < end)
            .map(|(start, end)| format!("{}..{end}", start + 1));
        let location = format!("join({})", pieces.collect::<Vec<_>>().join(","));
        let location = if is_reverse { format!("complement({location})") } else { location };
        let feature = format!("CDS {location} /codon_start={} /transl_table={number}", phase + 1);
        assert_translates(&feature, &bases, &protein);

        let mut rows = exons;
        if rng.bool() {
            rows.reverse();
        }
        let attributes = [
            format!("ID=p;Parent=t;transl_table={number}"),
            format!("gene_id \"g\"; transcript_id \"t\"; transl_table \"{number}\";"),
        ];
        let (attributes, strand) =
            (rng.choice(attributes).unwrap(), if is_reverse { '-' } else { '+' });
        let mut text =
            format!("##gff-version 3\nc\t.\tregion\t1\t{len}\t.\t+\t.\tIs_circular=true\n");
        for (start, end, phase) in rows {
            writeln!(text, "c\t.\tCDS\t{}\t{end}\t.\t{strand}\t{phase}\t{attributes}", start + 1)
                .unwrap();
        }
        let set = read_all(&[&format!("{text}##FASTA\n>c a circle\n{bases}\n")], &with_proteins())
            .unwrap();
        assert_eq!(proteins(&set), [protein], "{text}");
    });
}

/// Genes of four codons end to end, named `{prefix}0` and so on.
fn gff_of(prefix: &str, genes: usize) -> String {
    let row = |gene| {
        format!("c\t.\tCDS\t{}\t{}\t.\t+\t0\tID={prefix}{gene}\n", 12 * gene + 1, 12 * gene + 12)
    };
    (0..genes).map(row).collect()
}

#[test]
fn a_code_that_is_not_named_shows_in_the_stops() {
    let text = format!("{}>c\n{}\n", gff_of("x", 6), "ATGTGAAAATAA".repeat(6));
    let set = read_all(&[&text], &with_proteins()).unwrap();
    assert_eq!(proteins(&set), ["MWK"; 6]);
    assert!(warnings(&set).contains("translated by code 4"), "{}", warnings(&set));
}

#[test]
fn fasta_beside_an_annotation() {
    let (gff, dna) = (&*gff_of("cds-XP_", 1), ">c\nATGTGGTGGTAA\n");
    let layouts = [
        ("a.gff", "a.faa", ">XP_0 a kinase\nmk\r\nl*\r\n"),
        ("a_genomic.gff", "a_protein.faa", ">lcl|c_prot_7 [protein_id=XP_0]\nMKL\n"),
        ("Sp.asm.110.gff3", "Sp.asm.pep.all.fa", ">XP_0.3 pep\nMKL\n"),
        ("a.gtf", "a.fasta", ">jgi|Sp1|XP_0|name\nMKL."),
    ];
    for (annotation, name, content) in layouts {
        let files = [(annotation, gff), (name, content), ("z.gff", gff), ("z.fna", dna)];
        assert_eq!(proteins(&read_folder("beside", &files).unwrap()), ["MKL", "MWW"], "{name}");
    }
    let alone =
        [("G/genomic.gff", gff), ("G/G_asm_genomic.fna", dna), ("H/h.gff", gff), ("H/x.fa", dna)];
    assert_eq!(proteins(&read_folder("beside-alone", &alone).unwrap()), ["MWW", "MWW"]);
    let both = [
        ("a.gff", &*gff_of("x", 2)),
        ("a.faa", ">x1\nMKL\n"),
        ("a.fna", ">c\nATGTGGTGGTAAATGTGGTGGTAA"),
    ];
    assert_eq!(proteins(&read_folder("beside-both", &both).unwrap()), ["MWW", "MKL"]);
    let table = [("a.bed", "c\t0\t12\tx1\t0\t+\n"), ("a.pep", ">x1\nMKL\n")];
    assert_eq!(proteins(&read_folder("beside-table", &table).unwrap()), ["MKL"]);
}

#[test]
fn a_genome_with_no_protein_says_what_it_needs() {
    let gff = &*gff_of("x", 4);
    let advice = "put its proteins beside the file as a1.faa, or its DNA as a1.fna";
    let right = ">x0\nMK\n>x1\nMK\n>x2\nMK\n>x3\nMK\n";
    let neighbours = [("a1.gff", gff), ("a10.gff", gff), ("a10.faa", right), ("a.faa", right)];
    assert_fails(read_folder("lacking", &neighbours), advice);
    let cases = [
        ("a1.faa", ">y1\nMK\n".into(), "names such as \"y1\", and the annotation such as \"x0\""),
        ("a1.fna", ">d\nACGT\n".into(), "names such as \"d\", and the annotation such as \"c\""),
        ("b.faa", right.replace("MK", "MKKKKKKKKK"), "b.faa seems to be of another genome"),
        ("b.fna", format!(">c\n{}\n", "TAA".repeat(9)), "b.fna seems to be of another genome"),
    ];
    for (name, content, cause) in cases {
        assert_fails(read_folder("lacking", &[("a1.gff", gff), (name, &content)]), cause);
    }
    let records =
        genbank(&["CDS 1..9"], "ATGAAATAA") + &genbank(&["tRNA 1..9"], "A").replace(" c ", " d ");
    let each = with(|options| (options.proteins, options.genome_per) = (true, GenomePer::Record));
    assert_fails(read_all(&[&records], &each), "d has no protein, unlike its other genomes");
    assert_fails(read_all(&[">a\n1 2 3"], &with_proteins()), "gene orders have no proteins");
}

#[test]
fn prodigal_gives_its_proteins_or_their_genes() {
    let text = ">c_1 # 1 # 12 # 1 # ID=1_1;partial=00\nMK\nL*\n>c_2 # 21 # 29 # -1 # ID=1_2;partial=01\nGTGAAATAA\n\
                >c_3 # 31 # 39 # -1 # ID=1_3;partial=10\nGTGAAAAAA\n";
    assert_eq!(proteins(&read_all(&[text], &with_proteins()).unwrap()), ["MKL", "VK", "MKK"]);
}

#[test]
fn exported_ids_are_unique_and_link_back() {
    // Two strains with the same places and ids; in each, two genes at one place.
    let twins = "c\t.\tCDS\t1\t9\t.\t+\t0\tID=x;locus_tag=x;product=a>b\n\
                 c\t.\tCDS\t1\t9\t.\t+\t0\tID=y;locus_tag=y\n>c\nATGAAATAA\n";
    let folder = folder_of("exported", &[("a/g.gff", twins), ("b/g.gff", twins)]);
    let (a, b) = (folder.join("a"), folder.join("b"));
    let text = fasta(&read_paths(&[&a, &b], &with_proteins()).unwrap()).unwrap();
    let ids: Vec<_> = text.lines().step_by(2).map(|header| &header[1..20]).collect();
    assert!(text.starts_with(&format!(">{} x a b [a]\nMK\n", ids[0])), "{text}");
    assert_eq!(ids.iter().collect::<BTreeSet<_>>().len(), 4);

    let table: String = ["p", "q", "q", "p"]
        .iter()
        .zip(&ids)
        .map(|(family, id)| format!("{family}\t{id}\n"))
        .collect();
    let families = Families::read_bytes(table.as_bytes(), "table").unwrap();
    let linked =
        read_paths(&[&b, &a], &with(|options| options.families = Some(&families))).unwrap();
    assert_eq!(shown(&linked), "b: q p $; a: p q $");
    let twice = fasta(&read_paths(&[&a, &a], &with_proteins()).unwrap()).unwrap_err();
    assert!(twice.to_string().contains("proteins of g and g#2 would get the same id"));
}

fn without_translations(text: &str) -> String {
    let mut pieces = text.split("/translation=\"");
    let first = pieces.next().unwrap().to_owned();
    pieces.fold(first, |text, piece| text + "/x=\"" + &piece[piece.find('"').unwrap()..])
}

/// Why a feature's own translation may differ from that of its bases.
fn cause(feature: &gb_io::seq::Feature, given: &str, made: &str) -> &'static str {
    let says = |key: &str, words: &str| {
        let mut values = feature.qualifiers.iter().filter(|(name, _)| name == key);
        values.any(|(_, value)| value.as_deref().is_some_and(|value| value.contains(words)))
    };
    let differences: Vec<_> =
        given.chars().zip(made.chars()).filter(|(one, other)| one != other).collect();
    match differences[..] {
        _ if says("exception", "RNA editing") => "RNA editing",
        _ if says("exception", "") => "another /exception",
        _ if given.len() != made.len() => "unknown",
        [('U', 'X')] if !says("transl_except", "") => "selenocysteine with no /transl_except",
        [('X', _) | (_, 'X' | 'B' | 'Z' | 'J')] => "an ambiguous base",
        [(_, 'M')] if given[1..] == made[1..] => "the file's start is not M",
        _ if !says("transl_table", "") => "a mitochondrion with no /transl_table",
        _ => "unknown",
    }
}

#[test]
fn translation_equals_that_of_real_genbank_files() {
    let Some(data) = real_file("") else { return };
    let folders = ["proteins/bacteria", "proteins/phages", "proteins/fungal-clusters"].into_iter();
    let others = ["sharks", "plastomes", "chlamydia", "animal-mitochondria", "moths", "flatworms"];
    let folders = folders
        .map(|name| data.join(name))
        .chain(others.map(|name| data.join("annotations").join(name)));
    let mut counts = BTreeMap::<_, usize>::new();
    for path in
        folders.flat_map(|folder| folder.read_dir().unwrap()).map(|entry| entry.unwrap().path())
    {
        let mut text = String::new();
        open(&path).read_to_string(&mut text).unwrap();
        if !text.starts_with("LOCUS") || !text.contains("/translation=") {
            continue;
        }
        let [given, made] = [&text, &without_translations(&text)]
            .map(|text| read_all(&[text], &with_proteins()).unwrap());
        let features = LazyCell::new(|| {
            let records = genbank_records(Box::new(std::io::Cursor::new(text.clone())));
            records.flat_map(|record| record.features).collect::<Vec<_>>()
        });
        for (given, made) in proteins(&given).into_iter().zip(proteins(&made)) {
            let is_given = |own: &str| {
                own.replace('\n', "").trim_end_matches('*').replace(['*', '-'], "X") == given
            };
            let has_it =
                |each: &&gb_io::seq::Feature| each.qualifier_values("translation").any(is_given);
            let cause = match given {
                "-" => continue,
                _ if given == made => "equal",
                _ => cause(features.iter().find(has_it).unwrap(), given, made),
            };
            *counts.entry(cause).or_default() += 1;
        }
    }
    let expected = [
        ("RNA editing", 170),
        ("a mitochondrion with no /transl_table", 25),
        ("an ambiguous base", 18),
        ("another /exception", 2),
        ("equal", 20854),
        ("selenocysteine with no /transl_except", 2),
        ("the file's start is not M", 1),
    ];
    assert_eq!(Vec::from_iter(counts), expected);
}
