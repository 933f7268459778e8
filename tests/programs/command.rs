//! The command, run as a user would.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

use crate::gzip::gzipped;
use crate::support::data::real_file;
use crate::support::orders::{identity, inverted};
use crate::support::programs::{in_project, scratch, succeed};
use serde_json::{Value, json};

const PAIR: &str = ">a\nw x -y z\n>b\nz y -x w\n";
const BLOCKS: &str = ">p\na.c1:10-20 +\nb.c9:70-80 -\n>q\na.c1:30-40 +\nb.c9:10-20 +\n\
                      >r\na.c1:50-60 +\nb.c9:30-40 +\n>s\na.c1:70-80 +\nb.c9:50-60 -\n";

pub fn lrsearch(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lrsearch"));
    command.args(arguments.split(' ')).current_dir(in_project(""));
    command
}

fn start(arguments: &str, input: &str) -> Child {
    let mut command = lrsearch(arguments);
    let mut child = command
        .arg("-")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // On bad usage it exits without reading.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child
}

/// The exit status, standard output and standard error.
pub fn run(arguments: &str, input: &str) -> (i32, String, String) {
    let output = start(arguments, input).wait_with_output().unwrap();
    let [out, errors] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), out, errors)
}

/// With spaces for tabs.
#[track_caller]
pub fn table(arguments: &str, input: &str) -> Vec<String> {
    let (status, out, errors) = run(arguments, input);
    assert_eq!(status, 0, "{errors}");
    out.lines().map(|row| row.replace('\t', " ")).collect()
}

pub fn parsed(arguments: &str, input: &str) -> Value {
    serde_json::from_str(&run(&format!("{arguments} --format json"), input).1).unwrap()
}

#[test]
fn clusters() {
    let orders = ">x\n a b rare c $ d\n>y\n -b -a d -c -b @\n>cluster\n a $ b $ c";
    let heading = "cluster size support arrangements redundant genes skipped near";
    assert_eq!(table("clusters --quorum 2", orders), [heading, "1 3 2 2 0 a+,b+,b+,c+ 0 0"]);
    assert_eq!(table("clusters --quorum 2 --presence", orders), ["cluster x y cluster", "1 1 1 0"]);
    assert_eq!(
        parsed("clusters --quorum 60% --presence", orders),
        json!([{"cluster": 1, "x": 1, "y": 1, "cluster#genome": 0}])
    );
    assert_eq!(
        table("clusters --quorum 2 --locate", orders),
        [
            "cluster genome chromosome first last start end genes ids names products arrangement direction skipped",
            "1 x 1 a c   a+,b+,c+    2 forward 1",
            "1 y 1 c a   c-,b-,b-,a-    1 reverse 0",
        ]
    );
    assert_eq!(table("clusters --quorum 2 --unshared break", orders)[1..], ["1 2 2 2 0 a+,b+ 0 0"]);
    assert_eq!(
        table("clusters --quorum 2 --max-copies 1 --same-strand", orders)[1..],
        ["1 2 2 1 0 a+,c+ 2 0"]
    );

    let (status, out, errors) = run("clusters", orders);
    assert_eq!((status, out.lines().count()), (0, 1));
    assert!(errors.contains("found no cluster; there are some at a quorum of 2"), "{errors}");
    for (arguments, status) in [
        ("--quorum 0", 2),
        ("--quorum 1", 2),
        ("--quorum 101%", 2),
        ("--quorum 4", 1),
        ("--genomes x", 1),
        ("--reference x", 2),
        ("--format bed", 1),
        ("--presence --format html", 2),
    ] {
        assert_eq!(run(&format!("clusters {arguments}"), orders).0, status, "{arguments}");
    }
}

#[test]
fn clusters_of_annotated_genes() {
    let genes = "genome chromosome gene strand start end id product topology
                 p c f1 + 10 900 p1 big,_long;_wide circular
                 p c f2 + 20 30 p2 small circular
                 p c f3 + 950 960 p3 other circular
                 q c f2 + 0 40 q2 small circular
                 q c f3 + 50 60 q3 other circular
                 q c f4 + 70 80 q4 other circular
                 q c f1 + 90 99 q1 big circular
                 r c f1 + 1 2 r1 big linear
                 r c f4 + 3 4 r4 other linear";
    let row = |row: &str| row.trim().replace(' ', "\t").replace('_', " ") + "\n";
    let genes: String = genes.lines().map(row).collect();
    let options = "clusters --genomes q,p --unshared break --same-strand";
    let cluster = &parsed(options, &genes)[0];
    assert_eq!(
        (&cluster["example"], &cluster["genes"]),
        (&json!("q"), &json!(["f1+", "f2+", "f3+"]))
    );
    assert_eq!(cluster["ids"], json!(["q1", "q2", "q3"]));
    assert!(
        table(&format!("{options} --locate"), &genes)[2].contains(r"big, long\; wide;small;other")
    );
    assert_eq!(
        table(&format!("{options} --format bed"), &genes),
        ["p.c 10 960 cluster_1 3 +", "q.c 0 60 cluster_1 3 +", "q.c 90 99 cluster_1 3 +"]
    );
}

#[test]
fn find() {
    assert_eq!(
        table("find --max-len 2 --genes", PAIR),
        ["chromosome first last size genes", "1 w x 2 w+,x+", "1 x y 2 x+,y-", "1 y z 2 y-,z+"]
    );
    assert_eq!(table("find --class same-sign", PAIR), ["chromosome first last size"]);
    assert_eq!(table("find --class conserved --reference b", PAIR)[1..], ["1 y x 2"]);
    let expected =
        json!([{"chromosome": "1", "first": "x", "last": "y", "size": 2, "genes": ["x+", "y-"]}]);
    assert_eq!(parsed("find --class conserved --genes", PAIR), expected);
    assert_eq!(parsed("find --min-len 9", PAIR), json!([]));
}

#[test]
fn places() {
    let header = "chromosome first last size genome genome_chromosome genome_first genome_last direction start end ids products";
    let rows = table("find --locate --min-len 3 --max-len 3", BLOCKS);
    assert_eq!(
        rows,
        [header, "c1 q s 3 a c1 q s forward 30 80  ", "c1 q s 3 b c9 q s forward 10 60  "]
    );
    assert_eq!(parsed("find --locate", PAIR)[1]["direction"], "reverse");
    assert_eq!(parsed("find --locate", PAIR)[1]["start"], Value::Null);

    let arcs = table("find --format bed --circular --max-len 2", BLOCKS);
    assert_eq!(
        arcs,
        [
            "c1 0 20 s..p 2 +",
            "c1 10 40 p..q 2 +",
            "c1 30 60 q..r 2 +",
            "c1 50 80 r..s 2 +",
            "c1 70 80 s..p 2 +",
        ]
    );
    assert_eq!(
        table("find --format bed --locate --min-len 4", BLOCKS),
        ["a.c1 10 80 p..s 4 +", "b.c9 10 80 p..s 4 -"]
    );
}

#[test]
fn count() {
    let rows = table("count", PAIR);
    assert!(rows.len() == 8 && rows[..2] == ["class count", "common 6"]);
    assert_eq!(
        parsed("count --class nested,common --circular", PAIR),
        json!([{"class": "nested", "count": 4}, {"class": "common", "count": 9}])
    );
    assert_eq!(table("count --class common --circular --anchor y", PAIR)[1], "common 6");
    assert_eq!(
        table("count --class common --unshared break", ">a\nx y k z\n>b\nx y z")[1],
        "common 1"
    );
    let commas = ">a, 1\nx y z\n>b\nx y z\n>c\ny x z";
    let path = scratch("commas").join("genomes.txt");
    fs::write(&path, commas).unwrap();
    assert!(
        succeed(lrsearch("count --genomes b --genomes").arg("a, 1").arg(path))
            .0
            .contains("\ncommon\t3\n")
    );
    assert_eq!(table("count --genomes c,b", commas)[1], "common 2");
}

#[test]
fn several_files_are_named_after_themselves() {
    let folder = scratch("several");
    fs::write(folder.join("man.txt"), "1 2\n3 4").unwrap();
    fs::write(folder.join("ape.txt.gz"), gzipped(b"2 1 3 4")).unwrap();
    let (out, _) = succeed(lrsearch("matrix man.txt ape.txt.gz").current_dir(folder));
    assert_eq!(out, "genome\tman\tape\nman\t6\t4\nape\t4\t6\n");
}

#[test]
fn tree() {
    let forest = ">a\nv it's x_1 y $ z\n>b\nit's y v x_1 z";
    let rows = table("tree", forest);
    assert_eq!(
        [&rows[..3], &rows[6..]].concat(),
        ["node parent kind first last size", "0  prime v y 4", "1 0 leaf v v 1", "5  leaf z z 1"]
    );
    assert_eq!(parsed("tree", forest)[5]["parent"], Value::Null);
    assert_eq!(table("tree --format newick", forest), ["(v,'it''s','x_1',y)prime;", "z;"]);
    assert_eq!(table("tree --format newick", "1 2 3 4\n1 3 2 4"), ["(1,(2,3)linear,4)linear;"]);
}

#[test]
fn matrix() {
    let genomes = ">long name one\n1 2 3\n>long name two\n2 1 3\n>(c)\n3 9";
    assert_eq!(table("matrix", genomes)[1], "long name one 3 2 NA");
    assert_eq!(
        parsed("matrix --distance", genomes)["values"],
        json!([[0, 2, null], [2, 0, null], [null, null, 0]])
    );
    let (status, out, errors) = run("matrix --distance --format phylip", genomes);
    assert!(status == 1 && out.is_empty() && errors.contains("long name one and (c)"), "{errors}");
    let rows = table("matrix --distance --format phylip", &genomes.replace("3 9", "1 2 3"));
    assert_eq!(rows, ["    3", "long_nam_1 0 2 0", "long_nam_2 2 0 2", "_c_        0 2 0"]);
}

#[test]
fn names_stay_text() {
    let genomes = ">=1+1\tx\\\n=a \u{e9}<b\n>@b\n=a \u{e9}<b";
    assert_eq!(
        table("find --genes --locate", genomes)[1],
        "1 '=a \u{e9}<b 2 '=a+,\u{e9}<b+ '=1+1\\tx\\ 1 '=a \u{e9}<b forward    "
    );
    assert_eq!(table("matrix", genomes)[0], "genome '=1+1\\tx\\ '@b");
    assert_eq!(parsed("matrix", genomes)["genomes"], json!(["=1+1\tx\\", "@b"]));
    assert!(run("tree --format svg", genomes).1.contains(">\u{e9}&lt;b<"));
}

#[test]
fn a_comma_in_a_gene_is_escaped_in_every_list() {
    let orders = "# lrsearch gene-orders\n>a\nx murC%2Cddl $\n>b\nx murC%2Cddl $\n";
    for arguments in ["clusters", "clusters --locate", "find --genes"] {
        let (_, out, _) = run(arguments, orders);
        assert!(out.contains("x+,murC\\,ddl+"), "{arguments}: {out}");
    }
}

#[test]
fn spaces_around_a_listed_path_are_dropped() {
    let listed = succeed(&mut lrsearch("count examples/animals.txt")).0;
    assert_eq!(run("count --files-from", " examples/animals.txt \t\r\n").1, listed);
}

#[test]
fn a_large_picture_sums_up_and_says_so() {
    let rng = &mut fastrand::Rng::with_seed(0);
    let mut genomes = String::new();
    for index in 0..100 {
        let order: Vec<_> = inverted(rng, &identity(5000), 4).iter().map(i32::to_string).collect();
        genomes += &format!(">g{index}\n{}\n", order.join(" "));
    }
    let picture = run("tree --format svg", &genomes).1;
    assert!(picture.len() < 2_000_000 && picture.contains("Not drawn: the last 60 genomes"));
}

#[test]
fn the_picture_in_the_docs_is_current() {
    let (picture, _) = succeed(&mut lrsearch("tree --format svg examples/mitochondria.txt"));
    assert!(picture == fs::read_to_string(in_project("docs/mitochondria.svg")).unwrap());
}

#[test]
fn the_readme_shows_what_the_command_prints() {
    let readme = fs::read_to_string(in_project("README.md")).unwrap();
    let arguments =
        readme.lines().find_map(|line| line.strip_prefix("cargo run --release -- ")).unwrap();
    let (out, _) = succeed(&mut lrsearch(arguments));
    let squeezed = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(squeezed(&readme).contains(&squeezed(&out)));
    assert!(readme.contains(&fs::read_to_string(in_project("examples/permutations.c")).unwrap()));
}

#[test]
fn exit_statuses() {
    for (arguments, input, expected, words) in [
        ("count", "", 1, "stdin: it is empty"),
        ("count", ">a\n1 - 2", 1, "stdin, line 2"),
        ("count --genomes c", PAIR, 1, "no genome is named \"c\""),
        ("count --unshared error", ">a\n1 2 3\n>b\n1 2", 1, "gene 3 is missing from genome b"),
        ("count --input-format bed", PAIR, 1, "stdin"),
        (
            "count --families tests/samples/families-by-row.tsv --family-format cd-hit",
            PAIR,
            1,
            "expected a cluster of CD-HIT",
        ),
        ("count --family-format cd-hit", PAIR, 2, "--families"),
        ("count absent.txt", PAIR, 1, "absent.txt: there is no such file"),
        ("find --format bed", PAIR, 1, "BED needs coordinates"),
        ("find --format svg", PAIR, 2, "svg"),
        ("find --class rare", PAIR, 2, "rare"),
        ("find --linear --circular", PAIR, 2, "--circular"),
        ("find --min-len 5 --max-len 4", PAIR, 2, "--min-len is above --max-len"),
        ("matrix --class nested --distance", PAIR, 2, "--distance"),
    ] {
        let (status, out, errors) = run(arguments, input);
        assert!(
            status == expected && out.is_empty() && errors.contains(words),
            "{arguments}: {errors}"
        );
    }
}

#[test]
fn notes_go_to_standard_error_unless_quiet() {
    assert!(run("count", ">a\nx y\n>a\nX y z").2.matches("warning:").count() == 2);
    assert!(run("count", PAIR).2.contains("kept 4 genes"));
    assert_eq!(run("count --quiet", ">a\nx y\n>a\nX y z").2, "");
}

/// Five billion rows could not be held, so this also shows that output streams.
#[test]
fn a_closed_pipe_ends_it_quietly() {
    let order: Vec<_> = identity(100_000).iter().map(i32::to_string).collect();
    let mut child = start("find --quiet", &order.join(" "));
    assert_eq!(
        BufReader::new(child.stdout.take().unwrap()).lines().nth(1).unwrap().unwrap(),
        "1\t1\t2\t2"
    );
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn the_chloroplasts_as_lines() {
    let Some(path) = real_file("campanulaceae.txt") else { return };
    let (out, _) = succeed(lrsearch("count --linear").arg(path));
    let counts: Vec<_> = out.lines().skip(1).map(|row| row.split_once('\t').unwrap().1).collect();
    assert_eq!(counts, ["289", "287", "270", "76", "270", "17", "69"]);
}
