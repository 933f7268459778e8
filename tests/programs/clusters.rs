//! `lrsearch clusters`: every quorum at once, gaps, near genomes, lineages and groups.

use std::fs;
use std::process::{Command, Stdio};

use serde_json::json;

use crate::command::{lrsearch, parsed, run, table};
use crate::support::data::real_file;
use crate::support::programs::{folder_of, scratch, succeed};

/// x and its twin are one lineage. y holds a b c d over a gap of two, and z has it but for d.
const ORDERS: &str = ">x\n a b c d $ e\n>twin of x\n a b c d $ e\n\
                      >y\n a b rare odd c d $ e\n>z\n c -b e a $ d";
const ANY: &str = "clusters --quorum any --min-len 4";

#[test]
fn every_quorum_adds_lineages_and_scores() {
    // x has 3 pairs and y 5, of which they share 2: 3 × ln(√(4 × 6) / 3) is 1.470.
    assert_eq!(
        table(ANY, ORDERS),
        [
            "cluster size support arrangements redundant genes skipped near lineages score",
            "1 4 3 1 0 a+,b+,c+,d+ 0 1 2 1.470"
        ]
    );
    assert_eq!(parsed(ANY, ORDERS)[0]["score"], json!(1.47));
}

#[test]
fn the_gap_is_bounded_as_asked() {
    let with_gap = |gap: usize| {
        let rare: String = (0..gap).map(|gene| format!("r{gene} ")).collect();
        format!(">x\n a b\n>y\n a {rare} b")
    };
    for (options, widest) in [
        ("--quorum any", 3),
        ("--quorum any --max-gap 5", 5),
        ("--quorum any --max-gap 1 --unshared ignore", 1),
        ("--quorum any --unshared ignore", 9),
        ("--quorum 2", 9),
        ("--quorum 2 --max-gap 2", 2),
        ("--quorum 2 --max-gap 0", 0),
        ("--quorum 2 --max-gap 0 --unshared break", 0),
    ] {
        let rows = |gap| table(&format!("clusters {options}"), &with_gap(gap)).len() - 1;
        assert_eq!((rows(widest), rows(widest + 1)), (1, usize::from(widest == 9)), "{options}");
    }
}

#[test]
fn near_genomes_are_marked() {
    let places = table(&format!("{ANY} --locate --near"), ORDERS);
    assert!(places[0].ends_with(" arrangement direction skipped near missing"));
    assert_eq!(
        places[3..],
        ["1 y 1 a d   a+,b+,c+,d+    1 forward 2 0 ", "1 z 1 c a   c+,b-,a+      1 1 d"]
    );
    assert_eq!(table(&format!("{ANY} --locate"), ORDERS).len(), 4);
    let chain = &parsed(&format!("{ANY} --locate --near"), ORDERS)[3];
    assert_eq!((&chain["arrangement"], &chain["missing"]), (&json!(null), &json!(["d"])));
    assert!(run(&format!("{ANY} --near"), ORDERS).2.contains("--near shows only in"));
}

#[test]
fn presence_gives_the_share_of_the_best_chain() {
    let orders = ">x\n 1 2 3 4 5 6 7 8 $ 9\n>y\n 1 2 3 4 5 6 7 8 $ 9\n>whole\n 1 2 3 4 9 5 6 7 8\n\
                  >two\n 1 2 3 4 5 6 7 $ 1 2 3 4 5 6\n>half\n 1 2 3 4";
    let presence =
        |near| table(&format!("clusters --quorum 2 --min-len 8 --presence{near}"), orders);
    assert_eq!(presence(" --near")[1..], ["1 1 1 0.99 0.88 0"]);
    assert_eq!(presence("")[1..], ["1 1 1 0 0 0"]);
}

#[test]
fn bed_names_chains_and_what_they_lack() {
    let mut genes = String::from("genome\tchromosome\tgene\tstart\tend\tstrand\n");
    for (genome, order) in [("p", "abcd"), ("q", "abcd"), ("r", "axbc")] {
        for (gene, start) in order.chars().zip((0..).step_by(100)) {
            genes += &format!("{genome}\tc\t{gene}\t{start}\t{}\t+\n", start + 90);
        }
    }
    assert_eq!(
        table("clusters --quorum 2 --near --format bed", &genes),
        [
            "p.c 0 390 cluster_1 4 +",
            "q.c 0 390 cluster_1 4 +",
            "r.c 0 390 cluster_1_near;missing=d 3 ."
        ]
    );
    assert_eq!(table("clusters --quorum 2 --format bed", &genes).len(), 2);
}

#[test]
fn lineages_are_a_table_and_a_tree() {
    for quorum in ["", " --quorum 3"] {
        assert_eq!(
            table(&format!("clusters --lineages{quorum}"), ORDERS),
            ["genome lineage", "x 1", "twin of x 1", "y 2", "z 3"]
        );
        assert_eq!(
            table(&format!("clusters --format newick{quorum}"), ORDERS),
            ["((('twin of x':0,x:0):245,y:245):101.5,z:346.5);"]
        );
    }
}

#[test]
fn groups_count_their_holders() {
    let hosts = "genome,host,site\nz,cluster,gut\ntwin,hen,gut\nx,hen,skin\nother,eel,gut\n";
    let folder = folder_of("groups", &[("hosts.csv", hosts), ("none.csv", "genome,host\nq,eel")]);
    fs::write(folder.join("orders.txt"), ORDERS).unwrap();
    let command = |options: &str| {
        let mut command = lrsearch(&format!("{ANY} orders.txt --groups {options}"));
        command.current_dir(&folder);
        command
    };
    let written = |options| succeed(&mut command(options)).0.replace('\t', " ");

    assert_eq!(written("hosts.csv --presence"), "cluster cluster hen\n1 0 2\n");
    assert_eq!(
        written("hosts.csv --presence --format json"),
        "[\n{\"cluster\":1,\"cluster#group\":0,\"hen\":2}\n]\n"
    );
    assert_eq!(
        written("hosts.csv --group-by site --presence --near"),
        "cluster gut skin gut_near skin_near\n1 1 1 1 0\n"
    );
    assert_eq!(written("hosts.csv --presence --genomes x,y"), "cluster hen\n1 1\n");
    assert!(written("hosts.csv --lineages").ends_with("\ntwin of x 1 hen\ny 2 \nz 3 cluster\n"));
    assert!(written("hosts.csv --locate").lines().nth(1).unwrap().ends_with("forward 0 hen"));
    assert!(written("hosts.csv --format html").contains("\"hen\""));

    let (list, notes) = succeed(&mut command("hosts.csv"));
    assert_eq!(list, run(ANY, ORDERS).1);
    assert!(notes.contains("warning: hosts.csv lacks 1 genome, left in no group: y\n"), "{notes}");
    let refused = command("none.csv").output().unwrap();
    assert_eq!((refused.status.code(), refused.stdout.len()), (Some(1), 0));
}

#[test]
fn options_that_cannot_go_together() {
    for options in [
        "--max-gap 1 --unshared break",
        "--group-by host",
        "--locate --presence",
        "--lineages --locate",
        "--lineages --format html",
        "--locate --format newick",
        "--presence --format newick",
    ] {
        assert_eq!(run(&format!("clusters {options}"), ORDERS).0, 2, "{options}");
    }
}

#[test]
fn every_quorum_recovers_known_operons() {
    let (Some(bacteria), Some(script)) =
        (real_file("collections/bacteria.tsv.gz"), real_file("../bench/operons"))
    else {
        return;
    };
    let places = scratch("operons").join("places.tsv");
    let mut command = lrsearch("clusters --quorum any --same-strand --locate");
    succeed(command.arg(bacteria).stdout(fs::File::create(&places).unwrap()));
    let places = Stdio::from(fs::File::open(places).unwrap());
    let (scores, _) = succeed(Command::new(script).args(["Escherichia_coli", "Eco"]).stdin(places));
    assert!(scores.ends_with("\t0.77\t222\n"), "{scores}");
}
