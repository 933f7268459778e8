//! Real gene orders. They belong to their authors, so they live beside the checkout, not in it.

use std::io::Write;
use std::path::{Path, PathBuf};

/// The path of a file in `../shared/data`. Without that folder it says so and gives `None`, unless
/// `CI` is set.
pub fn real_file(name: &str) -> Option<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data");
    if folder.is_dir() {
        return Some(folder.join(name));
    }
    assert!(std::env::var_os("CI").is_none(), "CI is set but {} is absent", folder.display());
    // Not eprintln!, which the test runner hides for a test that passes.
    writeln!(std::io::stderr(), "skipped: {name} needs ../shared/data").unwrap();
    None
}
