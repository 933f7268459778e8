//! Generates the C header into `OUT_DIR`, and names the shared library.
//!
//! A test keeps `include/lrsearch.h` equal to the generated header.

use std::env;
use std::error::Error;
use std::fs;
use std::path::Path;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=src");
    // The tests compile C for the same target.
    println!("cargo::rustc-env=LRSEARCH_TARGET={}", env::var("TARGET")?);
    if matches!(&*env::var("CARGO_CFG_TARGET_OS")?, "linux" | "freebsd" | "netbsd" | "openbsd") {
        // Not rustc-cdylib-link-arg, which would stamp the name on dependants' libraries too.
        println!("cargo::rustc-link-arg=-Wl,-soname,liblrsearch.so.0");
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("lrsearch.h"), header()?)?;
    Ok(())
}

fn header() -> Result<String, Box<dyn Error>> {
    let mut config = cbindgen::Config::from_file("src/ffi/cbindgen.toml")?;
    config.after_includes =
        Some(format!("\n#define LRSEARCH_VERSION \"{}\"", env::var("CARGO_PKG_VERSION")?));
    let mut generated = Vec::new();
    cbindgen::Builder::new()
        .with_config(config)
        .with_src("src/lib.rs")
        .generate()?
        .write(&mut generated);
    Ok(polish(&String::from_utf8(generated)?))
}

/// Does what cbindgen has no option for.
fn polish(header: &str) -> String {
    let header = header
        // C89 allows no comma after the last enumerator.
        .replace(",\n}", "\n}")
        .replace("LRSEARCH_STATUS_", "LRSEARCH_")
        .replace("LRSEARCH_CLASS_", "LRSEARCH_");
    header.split("\n\n").map(tidy_comment).collect::<Vec<_>>().join("\n\n")
}

/// Lifts a comment's `# Heading` into a banner, and puts one-line comments on one line.
fn tidy_comment(item: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for line in item.split('\n') {
        match (&lines[..], line.trim()) {
            ([opening, heading], "*") if heading.starts_with(" * # ") => {
                let banner = format!("/* {:=<74} */\n", format!("== {} ", &heading[5..]));
                lines = vec![banner, opening.clone()];
            }
            ([.., opening, text], "*/") if opening.trim() == "/*" => {
                let joined = format!("{opening}{} */", &text.trim_start()[1..]);
                lines.splice(lines.len() - 2.., [joined]);
            }
            _ => lines.push(line.to_owned()),
        }
    }
    lines.join("\n")
}
