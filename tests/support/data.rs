//! What a user's machine may lack. Tests that need it say that they skipped, or fail if `CI` is
//! set.

use std::io::Write;
use std::path::PathBuf;

use super::programs::in_project;

pub fn skip(reason: &str) {
    assert!(std::env::var_os("CI").is_none(), "CI is set, but {reason}");
    // Not eprintln!, which the test runner hides for a test that passes.
    std::io::stderr().write_all(format!("skipped: {reason}\n").as_bytes()).unwrap();
}

/// Real gene orders belong to their authors, so they live beside the checkout, not in it.
pub fn real_file(name: &str) -> Option<PathBuf> {
    let folder = in_project("../shared/data");
    if !folder.is_dir() {
        skip(&format!("{name} needs ../shared/data, which is absent"));
        return None;
    }
    Some(folder.join(name))
}

/// Where a program is on PATH.
pub fn installed(program: &str) -> Option<PathBuf> {
    let folders = std::env::var_os("PATH").unwrap_or_default();
    let mut paths = std::env::split_paths(&folders).map(|folder| folder.join(program));
    let found = paths.find(|path| path.is_file());
    if found.is_none() {
        skip(&format!("{program} is not on PATH"));
    }
    found
}
