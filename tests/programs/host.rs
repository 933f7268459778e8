//! What the library does to the process that it is in: the C programs of `c_tests/host/`.
#![cfg(target_os = "linux")]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::compiling::build;
use crate::gzip::gzipped;
use crate::support::programs::{in_project, succeed};

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

/// Runs a program on a file of each format, plain and gzipped, and gives what it prints.
fn run_on_samples(name: &str) -> String {
    let program = build(name, "c11", &[&format!("c_tests/host/{name}.c")]);
    let mut files = files_under(&in_project("tests/samples"));
    files.extend([in_project("examples/mitochondria.txt"), in_project("Cargo.lock")]);
    let mut command = Command::new(&program);
    for file in files {
        let packed = program.with_file_name(file.file_name().unwrap()).with_added_extension("gz");
        fs::write(&packed, gzipped(&fs::read(&file).unwrap())).unwrap();
        command.arg(file).arg(packed);
    }
    succeed(command.arg("no/such/file")).0
}

#[test]
fn a_cancelled_thread_finishes_its_call() {
    assert_eq!(run_on_samples("cancel"), "");
}

#[test]
fn a_call_fits_a_small_stack() {
    let report = run_on_samples("stack");
    assert!(report.ends_with("bytes of stack\n"));
    print!("{report}");
}

#[test]
#[cfg(target_env = "gnu")]
fn no_advice_stays_on_the_heap() {
    let program = build("pages", "c11", &["c_tests/host/pages.c"]);
    assert_eq!(succeed(&mut Command::new(program)).0, "");
}
