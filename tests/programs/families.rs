//! `lrsearch families`: with scripts in place of MMseqs2, and with MMseqs2 itself.

use std::ffi::OsString;
use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::support::data::{installed, real_file};
use crate::support::programs::{folder_of, path_with_script, succeed};

/// Keeps what it was given, and makes a family of the proteins that start with the same two letters.
const BY_FIRST_LETTERS: &str = r#"echo "$@" >"$HOME/arguments"; cp "$2" "$HOME/given"
awk '/^>/ { id = substr($0, 2); next } { key = substr($0, 1, 2) }
     !(key in first) { first[key] = id } { print first[key] "\t" id }' "$2" >"$3_cluster.tsv""#;

/// Each gene is its qualifiers, with a space between them.
fn genbank(genes: &[&str]) -> String {
    let mut text = String::from("LOCUS       c 900 bp DNA linear\nFEATURES\n");
    for (index, gene) in genes.iter().enumerate() {
        let key = if gene.contains("translation") { "CDS " } else { "tRNA" };
        text += &format!("     {key}            {}..{}\n", 100 * index + 1, 100 * index + 90);
        for qualifier in gene.split(' ') {
            text += &format!("{:21}/{}\"\n", "", qualifier.replace('=', "=\"").replace('~', " "));
        }
    }
    text + "//\n"
}

struct Setting {
    home: PathBuf,
    path: OsString,
}

impl Setting {
    fn new(name: &str, script: &str) -> Self {
        let a = genbank(&[
            "locus_tag=a1 gene=dnaA translation=MAKK",
            "locus_tag=a2 product=hypothetical~protein translation=MCKK",
            "locus_tag=a3 product=tRNA-Ala",
            "locus_tag=twice gene=DnaA translation=MDKK",
            "locus_tag=twice translation=MEKK",
        ]);
        let b = genbank(&[
            "gene=dnaX translation=MALL",
            "locus_tag=a1 product=portal,~large translation=MCKK",
            "locus_tag=b3 gene=dnaA translation=MAKK",
        ]);
        let files = [("genomes/a.gbk", &*a), ("genomes/b.gbk", &b), ("tmp dir/.keep", "")];
        let home = folder_of(name, &files);
        Self { path: path_with_script(&home, "mmseqs", script), home }
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.home).env("HOME", &self.home).env("PATH", &self.path);
        command.env("TMPDIR", self.home.join("tmp dir"));
        command
    }

    fn lrsearch(&self, arguments: &str) -> Command {
        let mut command = self.command(env!("CARGO_BIN_EXE_lrsearch"));
        command.args(arguments.split(' '));
        command
    }

    fn text(&self, name: &str) -> String {
        fs::read_to_string(self.home.join(name)).unwrap_or_default()
    }

    /// Gives standard error.
    #[track_caller]
    fn assert_left_nothing(&self, output: &Output) -> String {
        assert_eq!(output.stdout, b"");
        assert_eq!(fs::read_dir(self.home.join("tmp dir")).unwrap().count(), 1);
        String::from_utf8_lossy(&output.stderr).into()
    }
}

fn column(table: &str, index: usize) -> Vec<&str> {
    table.lines().skip(1).map(|row| row.split('\t').nth(index).unwrap()).collect()
}

#[track_caller]
fn wait_until(is_done: impl Fn() -> bool) {
    let start = Instant::now();
    while !is_done() {
        assert!(start.elapsed() < Duration::from_secs(60));
        std::thread::sleep(Duration::from_millis(10));
    }
}

#[test]
fn the_table_has_each_gene_and_links_back() {
    let setting = Setting::new("families-table", BY_FIRST_LETTERS);
    let (table, summary) =
        succeed(&mut setting.lrsearch("families --threads 3 --identity 55% genomes"));
    assert!(setting.text("arguments").ends_with("--min-seq-id 0.55 -c 0.7 --threads 3\n"));
    assert_eq!(setting.text("given"), ">p0\nMAKK\n>p1\nMALL\n>p2\nMCKK\n>p3\nMDKK\n>p4\nMEKK\n");
    assert!(
        summary.contains("proteins: 4; in two genomes or more: 2") && !summary.contains("warning"),
        "{summary}"
    );
    assert_eq!(fs::read_dir(setting.home.join("tmp dir")).unwrap().count(), 1);

    assert!(table.starts_with("family\tgenome\tid\n"));
    let names =
        ["dnaA", "dnaA", "dnaA", "portal large", "portal large", "DnaA_2", "family", "tRNA-Ala"];
    assert_eq!(column(&table, 0), names);
    assert_eq!(column(&table, 1).concat(), "abbabaaa");
    let ids = column(&table, 2).into_iter().map(|id| if id.len() == 19 { "g" } else { id });
    assert_eq!(ids.collect::<Vec<_>>(), ["a1", "g", "b3", "a2", "a1", "g", "g", "a3"]);
    let reversed = "families --quiet genomes/b.gbk genomes/a.gbk";
    assert_eq!(succeed(&mut setting.lrsearch(reversed)), (table.clone(), String::new()));

    fs::write(setting.home.join("families.tsv"), table).unwrap();
    let (genes, summary) = succeed(&mut setting.lrsearch("genes --families families.tsv genomes"));
    assert_eq!(column(&genes, 2), [0, 3, 7, 5, 6, 0, 3, 0].map(|row| names[row]));
    assert!(summary.contains("8 of 8 genes") && !summary.contains("warning"), "{summary}");
}

#[test]
fn records_that_were_genomes_stay_so() {
    let setting = Setting::new("families-records", BY_FIRST_LETTERS);
    let records =
        genbank(&["translation=MA"]) + &genbank(&["translation=MC"]).replace(" c ", " d ");
    fs::write(setting.home.join("two.gbk"), records).unwrap();
    let (table, _) = succeed(&mut setting.lrsearch("families --genome-per record two.gbk"));
    fs::write(setting.home.join("families.tsv"), table).unwrap();
    let (genes, _) = succeed(&mut setting.lrsearch("genes --families families.tsv two.gbk"));
    assert_eq!(column(&genes, 0), ["c", "d"]);
}

#[test]
fn failures_show_their_cause_and_write_nothing() {
    let half = r#"printf 'p0\tp0\n' >"$3_cluster.tsv"; "#;
    let cases = [
        (
            "seq 50; echo 'disk is full' >&2; exit 3",
            "(exit status: 3); its last words were\n    42\n",
        ),
        ("echo prefilter; kill -9 $$", "SIGKILL)); its last words were\n    prefilter"),
        ("exit 0", "left no table with each protein once"),
    ];
    for (script, cause) in cases {
        let setting = Setting::new("families-failure", &format!("{half}{script}"));
        let output = setting.lrsearch("families genomes").output().unwrap();
        let errors = setting.assert_left_nothing(&output);
        assert!(errors.contains(cause) && output.status.code() == Some(1), "{errors}");
    }

    let setting = Setting::new("families-refusals", BY_FIRST_LETTERS);
    let output = setting.lrsearch("families genomes").env("PATH", "/nowhere").output().unwrap();
    let errors = setting.assert_left_nothing(&output);
    assert!(
        errors.contains("apt install mmseqs2") && errors.contains("--format proteins"),
        "{errors}"
    );
    for option in ["--identity 0.3", "--coverage 101", "--identity nan", "--families x"] {
        let output = setting.lrsearch(&format!("families {option} genomes")).output().unwrap();
        assert_eq!(output.status.code(), Some(2), "{option}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_signal_ends_mmseqs_and_its_children() {
    let script = r#"trap '' INT TERM; mkdir tmp; sleep 100 & echo $! >"$HOME/child"; wait"#;
    for (signal, number) in [("INT", 2), ("TERM", 15)] {
        let setting = Setting::new("families-signal", script);
        let mut command = setting.lrsearch("families genomes");
        let running = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        wait_until(|| setting.text("child").ends_with('\n'));
        succeed(Command::new("sh").arg("-c").arg(format!("kill -{signal} {}", running.id())));
        let output = running.wait_with_output().unwrap();
        setting.assert_left_nothing(&output);
        assert_eq!(output.status.signal(), Some(number));
        let child = Path::new("/proc").join(setting.text("child").trim()).join("stat");
        wait_until(|| fs::read_to_string(&child).ok().is_none_or(|status| status.contains(") Z ")));
    }
}

#[test]
fn nohup_still_holds() {
    let setting = Setting::new("families-nohup", &format!("kill -HUP $PPID; {BY_FIRST_LETTERS}"));
    let mut command = setting.command("nohup");
    command.args([env!("CARGO_BIN_EXE_lrsearch"), "families", "genomes"]).stdin(Stdio::null());
    assert_eq!(succeed(&mut command).0.lines().count(), 9);
}

/// The support and the genes of each cluster of a real folder, by the families of the real MMseqs2.
fn real_clusters(folder: &str) -> Option<Vec<(usize, Vec<String>)>> {
    let genomes = real_file("proteins")?.join(folder);
    installed("mmseqs")?;
    let mut setting = Setting::new(&format!("families-of-{folder}"), "");
    setting.path = std::env::var_os("PATH").unwrap();
    let (table, _) = succeed(setting.lrsearch("families --threads 1").arg(&genomes));
    fs::write(setting.home.join("families.tsv"), table).unwrap();
    let clusters = "clusters --quorum any --families families.tsv --format json";
    let (rows, summary) = succeed(setting.lrsearch(clusters).arg(&genomes));
    assert!(summary.contains("(100.0%) are linked"), "{summary}");
    let cluster = |row: Value| {
        let genes = row["genes"].as_array().unwrap().iter().map(|gene| gene.as_str().unwrap());
        let genes = genes.map(|gene| gene.trim_end_matches(['+', '-']).to_owned());
        (row["support"].as_u64().unwrap() as usize, genes.collect())
    };
    Some(serde_json::from_str::<Vec<Value>>(&rows).unwrap().into_iter().map(cluster).collect())
}

#[test]
fn mmseqs_finds_the_cluster_of_five_fungi() {
    let Some(clusters) = real_clusters("fungal-clusters") else { return };
    assert!(
        clusters.iter().any(|(support, genes)| (*support, genes.len()) == (4, 5)),
        "{clusters:?}"
    );
}

#[test]
#[ignore = "MMseqs2 takes over a minute; .ci/run asks for it"]
fn mmseqs_finds_the_operons_of_eight_bacteria() {
    let Some(clusters) = real_clusters("bacteria") else { return };
    let (support, first) = &clusters[0];
    let ribosomal = first.iter().filter(|gene| ["rpl", "rps", "rpm"].contains(&&gene[..3]));
    assert!(ribosomal.count() >= 10 && *support >= 5, "{first:?}");
    for (operon, least) in [("atpA atpG atpD atpC", 6), ("murE murF murD ftsW murG", 4)] {
        let holds_it =
            |genes: &[String]| operon.split(' ').all(|gene| genes.iter().any(|each| each == gene));
        assert!(
            clusters.iter().any(|(support, genes)| *support >= least && holds_it(genes)),
            "{operon}"
        );
    }
}
