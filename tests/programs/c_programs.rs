//! Compiles the C tests and examples, and runs them against the shared library.
#![cfg(unix)]

use std::fs;
use std::process::Command;

use crate::compiling::{build, compiler, wrapped};
use crate::gzip::gzipped;
use crate::support::data::{real_file, skip};
use crate::support::programs::{in_project, succeed};

const EXAMPLE: &str = "examples/mitochondria.txt";
const HARNESS: [&str; 7] = [
    "c_tests/main.c",
    "c_tests/search.c",
    "c_tests/genomes.c",
    "c_tests/clusters.c",
    "c_tests/lineages.c",
    "c_tests/null_pointers.c",
    "c_tests/threads.c",
];

#[test]
fn the_harness_passes_and_the_library_prints_nothing() {
    let harness = build("harness", "c11", &HARNESS);
    assert_eq!(succeed(wrapped(&harness).arg(in_project(EXAMPLE))), (String::new(), String::new()));
}

#[test]
fn text_that_a_set_has_lent_stays() {
    let program = build("lent", "c11", &["c_tests/lent.c"]);
    assert_eq!(succeed(wrapped(&program).current_dir(program.parent().unwrap())).0, "");
}

#[test]
fn the_harness_calls_every_function() {
    let sources = HARNESS[..5].iter().chain(&["c_tests/check.h"]);
    let harness: String =
        sources.map(|source| fs::read_to_string(in_project(source)).unwrap()).collect();
    let header = fs::read_to_string(in_project("include/lrsearch.h")).unwrap();
    let calls = header
        .split_inclusive([' ', '*', '('])
        .filter(|word| word.starts_with("lrsearch_") && word.ends_with('(') && !word.contains(')'));
    assert!(calls.clone().count() > 40);
    assert_eq!(calls.filter(|call| !harness.contains(call)).collect::<Vec<_>>(), [""; 0]);
}

#[test]
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn any_allocation_may_fail() {
    let sources = ["allocation", "searches", "comparisons", "reading", "clusters"]
        .map(|name| format!("c_tests/scarcity/{name}.c"));
    let program = build("allocation", "c11", &sources.each_ref().map(String::as_str));
    let packed = program.with_file_name("utf16.gz");
    let utf16: Vec<_> =
        "\u{feff}>a\n1 \u{2212}2".encode_utf16().flat_map(u16::to_le_bytes).collect();
    fs::write(&packed, gzipped(&utf16)).unwrap();
    let samples = fs::read_dir(in_project("tests/samples")).unwrap().map(|entry| entry.unwrap());
    let genomes =
        samples.filter(|entry| !entry.file_name().to_string_lossy().starts_with("families"));
    let mut command = Command::new(program);
    command
        .current_dir(in_project(""))
        .arg(EXAMPLE)
        .arg(packed)
        .args(genomes.map(|entry| entry.path()));
    let (report, _) = succeed(&mut command);
    assert!(report.ends_with("allocations failed in turn\n"));
    print!("{report}");
}

#[test]
#[cfg(target_os = "linux")]
fn a_memory_limit_gives_a_status() {
    let program = build("limits", "c11", &["c_tests/scarcity/limits.c"]);
    let limited = r#"ulimit -s 400000 && ulimit -v 200000 && exec "$0""#;
    assert_eq!(succeed(Command::new("sh").args(["-c", limited]).arg(program)).1, "");
}

#[test]
fn the_c_examples_run() {
    let (printed, _) =
        succeed(&mut wrapped(&build("permutations", "c99", &["examples/permutations.c"])));
    assert_eq!(printed, "3 genes from position 0\n4 genes from position 2\n");

    let clusters = build("clusters", "c99", &["examples/clusters.c"]);
    let (printed, _) = succeed(wrapped(&clusters).arg(in_project("examples/animals.txt")));
    assert!(
        printed.starts_with("cox2 trnK trnD atp8 atp6 cox3 trnG nad3 in 5 genomes\n"),
        "{printed}"
    );

    let intervals = build("intervals", "c99", &["examples/intervals.c"]);
    let (printed, _) = succeed(wrapped(&intervals).arg(in_project(EXAMPLE)));
    assert!(printed.starts_with("trnD to nad3: 8 genes on chromosome 1\n"), "{printed}");
    if let Some(file) = real_file("yeast-infercars.txt") {
        assert_eq!(succeed(wrapped(&intervals).arg(file)).0.lines().count(), 132);
    }
}

#[test]
fn the_header_is_c89() {
    succeed(compiler(false).args(["-std=c89", "-fsyntax-only", "-xc", "include/lrsearch.h"]));
}

#[test]
fn the_headers_are_cpp() {
    if compiler(true).arg("--version").output().is_err() {
        return skip("there is no C++ compiler");
    }
    succeed(compiler(true).args(["-std=c++98", "-fsyntax-only", "-xc++", "include/lrsearch.h"]));
    succeed(wrapped(&build("wrapper", "c++17", &["c_tests/wrapper.cpp"])).arg(in_project(EXAMPLE)));
}
