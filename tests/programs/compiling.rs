//! Compiles C and C++ programs against the shared library.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::support::programs::{in_project, scratch, succeed};

pub fn compiler(is_cpp: bool) -> Command {
    let target = env!("LRSEARCH_TARGET");
    let mut build = cc::Build::new();
    build.target(target).host(target).cpp(is_cpp).cargo_metadata(false);
    // A wrapper's reports need debug information. CI has such a run, which optimises too.
    let is_wrapped = env::var_os("LRSEARCH_TEST_WRAPPER").is_some();
    build.opt_level(is_wrapped.into()).debug(is_wrapped);
    let mut command = build.get_compiler().to_command();
    command
        .args(["-Wall", "-Wextra", "-Werror", "-pedantic", "-Iinclude"])
        .current_dir(in_project(""));
    command
}

pub fn build(name: &str, standard: &str, sources: &[&str]) -> PathBuf {
    let folder = scratch(name);
    // Cargo leaves the library beside the test, but makes no file with its soname.
    let library = env::current_exe()
        .unwrap()
        .with_file_name(format!("liblrsearch{}", env::consts::DLL_SUFFIX));
    std::os::unix::fs::symlink(&library, folder.join("liblrsearch.so.0")).unwrap();
    let mut command = compiler(standard.contains("++"));
    command.arg(format!("-std={standard}")).args(sources).arg(&library).arg("-pthread");
    succeed(
        command.arg(format!("-Wl,-rpath,{}", folder.display())).arg("-o").arg(folder.join(name)),
    );
    folder.join(name)
}

/// Under `LRSEARCH_TEST_WRAPPER`, such as a valgrind command line, if that is set.
pub fn wrapped(program: &Path) -> Command {
    let mut command = Command::new("env");
    command
        .args(env::var("LRSEARCH_TEST_WRAPPER").unwrap_or_default().split_whitespace())
        .arg(program);
    command
}
