//! Links that need no guess, and links that other evidence speaks against.

use fastrand::Rng;
use lrsearch::{Families, GenomeSet};

use crate::families::{assert_links, bed, link};
use crate::gff::rows;
use crate::helpers::{assert_fails, assert_set, tabbed, warnings, with};
use crate::support::for_seeds;

/// By the manual's rule, the id of the protein of a gene that [`bed`] puts at `place`.
fn protein_id(file: &str, place: u64) -> String {
    let tag = |bytes: &[u8], digits: usize| -> String {
        let step = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        let hash = bytes.iter().fold(0xcbf2_9ce4_8422_2325, step);
        let hash = (hash ^ hash >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let hash = (hash ^ hash >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        let digit = |at| char::from_digit(((hash ^ hash >> 31) >> (59 - 5 * at)) as u32 % 32, 32);
        (0..digits).filter_map(digit).collect()
    };
    let numbers = [100 * place, 100 * place + 90, 0, 0].map(u64::to_le_bytes);
    format!("g{}_{}", tag(file.as_bytes(), 6), tag(&[b"c", numbers.as_flattened()].concat(), 11))
}

#[test]
fn exported_proteins_link_from_any_table() {
    // Both genomes have the same ids at the same places, so only the file's tag tells them apart.
    let genomes = ["x y z", "x y z"];
    for files in [["a", "b"], ["a", "renamed"]] {
        let [[a1, a2], [b1, b2]] = files.map(|file| [1, 2].map(|place| protein_id(file, place)));
        let b3 = protein_id(files[1], 3);
        for (table, [f, g, h]) in [
            (
                format!("{a1} | {a1}\n{a1} | {b2}\n{b1} | {b1}\n{b1} | {a2}\n{b3} | {b3}"),
                [&*a1, &b1, &b3],
            ),
            (
                format!("Orthogroup | all\nF | {a1}, {b2}\nG | {a2}, {b1}\nH | {b3}"),
                ["F", "G", "H"],
            ),
            (
                format!(
                    ">Cluster 0\n0 | 9aa, >{a1}... *\n1 | 9aa, >{b2}... at 99%\n>Cluster 1
                     0 | 9aa, >{a2}... *\n1 | 9aa, >{b1}... at 99%\n>Cluster 2\n0 | 9aa, >{b3}... *"
                ),
                ["cluster_0", "cluster_1", "cluster_2"],
            ),
        ] {
            assert_links(&table, &genomes, &format!("a: {f} {g} a:z $; b: {g} {f} {h} $"), "");
        }
    }
    // A strain that is not in the table does not pass for one that has some of its places.
    let table = format!("F\t{}\nG\t{}\n", protein_id("other", 1), protein_id("other", 7));
    assert_fails(link(&table, &[&bed("x y")]), "proteins that lrsearch exported");
}

#[test]
fn the_table_that_the_command_writes() {
    let table = format!(
        "family | genome | id\nNA | a | x\nf%2C%201 | a | y;1\nG | a | {}\nH | a | {}\nI | a | s.1
         G | b | x\nNA | b | y;1",
        protein_id("a", 3),
        protein_id("a", 4)
    );
    let (genomes, expected) = (["x y;1 z z s.2", "x y;1"], "a: NA f, 1 G H a:s.2 $; b: G NA $");
    assert_links(&table, &genomes, expected, "");
    let quoted = "\"family\";\"genome\";\"id\"\nF;a;x\n;a;y\n";
    assert_links(quoted, &["x y"], "a: F a:y $", "");
    let edited = "Ours\nFamily | Genome | ID | note\nf%2C1 | a | x | y\n```";
    assert_links(edited, &["x y"], "a: f,1 a:y $", "");
    assert_links("family | genome | id\nF | old | x", &["x"], "a: F $", "sought under any");
    assert_links(
        "family | genome | id\nG | a | y\nF | a#2 | x",
        &["x"],
        "a: F $",
        "sought under any",
    );
    assert_links("family | genome | id\nF | a | x1.1", &["x1"], "a: F $", "so others were tried");
}

#[test]
fn hits_are_no_families() {
    for ids in [["x", "y", "z"].map(String::from), [1, 2, 3].map(|place| protein_id("a", place))] {
        let [x, y, z] = &ids;
        let hits = ids
            .iter()
            .flat_map(|one| ids.iter().map(move |other| format!("{one}\t{other}\t91.5\n")));
        assert_fails(
            link(&hits.collect::<String>(), &[&bed("x y z")]),
            "cluster those into families",
        );
        let chimeric = format!("Orthogroup | a\nF | {x}, {y}\nG | {y}, {z}");
        assert_links(&chimeric, &["x y z"], "a: F a:y G $", "in no family");
    }
}

#[test]
fn two_genomes_do_not_take_one_column() {
    let rows = "F | p1 | md5_2\nG | p2 | md5_1";
    let (same, expected) = (["p1 p2", "p1 p2"], "a: F G $; b: F G $");
    assert_links(
        &format!("Orthogroup | x | y\n{rows}"),
        &same,
        expected,
        "a and b have the same ids",
    );
    assert_links(
        &format!("Orthogroup | a | b\n{rows}"),
        &same,
        expected,
        "not in the column \"b\"",
    );
    let roary = tabbed("Gene | Avg group size nuc | a | b\nF | 9 | p1 | md5_2\nG | 9 | p2 | md5_1");
    assert_fails(link(&roary, &[&bed("p1 p2"), &bed("p1 p2")]), "fixed_input_files");
    // Two chromosomes of one genome, and a table whose columns are no genomes.
    assert_links("Orthogroup | x | y\nF | p1, p2 | q1", &["p1", "p2"], "a: F $; b: F $", "");
    let by_gene = "family | gene | length\nF | p1 | 90\nF | q1 | 80\nG | p2 | 70";
    assert_links(by_gene, &same, expected, "");
}

#[test]
fn a_family_of_proteins_holds_no_rna() {
    let genome = |second: &str| rows(&format!("CDS 1 99 + ID=g1\n{second} 101 199 + ID=g2"));
    let table = tabbed("gene_family | max_length(bp) | a | b\nF | 9 | g1 | g1\nG | 9 | g2 | g2");
    for (kinds, warning) in [
        (["CDS", "tRNA"], "RNAs such as \"g2\" in the families of proteins"),
        (["rRNA", "CDS"], "modified_gffs"),
        (["tRNA", "tRNA"], ""),
    ] {
        let [a, b] = kinds.map(genome);
        assert_set(&link(&table, &[&a, &b]).unwrap(), "a: F G $; b: F G $", warning);
    }
}

#[test]
fn the_genes_of_a_family_are_alike_in_length() {
    const GENES: usize = 250;
    for_seeds(20, |rng| {
        let lengths: Vec<_> = (0..GENES).map(|_| rng.usize(300..3000)).collect();
        let genome = |rng: &mut Rng, prefix: char| {
            let row = |(gene, length): (usize, &usize)| {
                let start = 1 + 5000 * gene;
                format!("CDS {start} {} + ID={prefix}{gene}\n", start + length + rng.usize(..90))
            };
            rows(&lengths.iter().enumerate().map(row).collect::<String>())
        };
        let (a, b) = (genome(rng, 'p'), genome(rng, 'q'));
        let right = Vec::from_iter(0..GENES);
        let (mut shifted, mut shuffled) = (right.clone(), right.clone());
        shifted.rotate_left(rng.usize(1..5));
        rng.shuffle(&mut shuffled);
        for (partners, is_wrong) in [(right, false), (shifted, true), (shuffled, true)] {
            let row = |(gene, partner)| format!("F{gene}\tp{gene}\tq{partner}\n");
            let table: String = partners.into_iter().enumerate().map(row).collect();
            let warnings = warnings(&link(&table, &[&a, &b]).unwrap());
            assert_eq!(warnings.contains("genes of b are hardly nearer in length"), is_wrong);
        }
    });
}

#[test]
fn families_join_genomes() {
    assert_links("p1 | 0.5 | x\nq1 | 0.7 | y", &["p1", "q1"], "a: p1 $; b: q1 $", "join 0 genes");
    // Unrelated groups may take turns, within a call or over many.
    let families = Families::read_bytes(b"F\tp1\tp2\nG\tq1\tq2\n", "table").unwrap();
    let (mut set, options) = (GenomeSet::new(), with(|options| options.families = Some(&families)));
    let table = "genome,gene,start,strand\na,p1,1,+\nb,q1,1,+\nc,p2,1,+";
    set.read_bytes_with(table.as_bytes(), "three", &options).unwrap();
    set.read_bytes_with(bed("q2").as_bytes(), "d", &options).unwrap();
    assert_set(&set, "a: F $; b: G $; c: F $; d: G $", "");
}
