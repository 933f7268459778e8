//! Scratch files, and programs that are run by the tests.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// An empty folder of the build directory.
pub fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    if folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// Runs a command that must succeed, and gives its standard output and error.
#[track_caller]
pub fn succeed(command: &mut Command) -> (String, String) {
    let shown = format!("{:?} {:?}", command.get_program(), command.get_args());
    let output = command.output().unwrap_or_else(|error| panic!("{shown}: {error}"));
    let [out, errors] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(output.status.success(), "{shown}: {}\n{out}{errors}", output.status);
    (out, errors)
}

/// A scratch folder with these paths and contents.
pub fn folder_of(name: &str, files: &[(&str, &str)]) -> PathBuf {
    let folder = scratch(name);
    for (path, content) in files {
        let path = folder.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    folder
}

/// Writes a shell script into `folder`, and gives a PATH on which it comes first.
#[cfg(unix)]
pub fn path_with_script(folder: &Path, name: &str, script: &str) -> std::ffi::OsString {
    // Written by another process: a file that any of our threads has open for writing cannot be run.
    let write = r#"printf '#!/bin/sh\n%s\n' "$1" >"$0" && chmod +x "$0""#;
    succeed(Command::new("sh").args(["-c", write]).arg(folder.join(name)).arg(script));
    let usual = std::env::var_os("PATH").unwrap();
    let folders = std::iter::once(folder.to_owned()).chain(std::env::split_paths(&usual));
    std::env::join_paths(folders).unwrap()
}
