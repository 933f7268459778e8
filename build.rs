//! Generates the C header into `OUT_DIR`, and names the shared library.
//!
//! A test keeps `include/lrsearch.h` equal to the generated header.

use std::env;
use std::error::Error;
use std::fs;
use std::path::Path;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=src");
    println!("cargo::rerun-if-changed=cbindgen.toml");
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
    let mut config = cbindgen::Config::from_file("cbindgen.toml")?;
    // Not in that file, since the Python package's header parser takes no #ifdef.
    config.cpp_compat = true;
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
        // C89 has no comma after the last enumerator, and no `//`.
        .replace(",\n}", "\n}")
        .replace("  // ", " // ")
        .replace(" // __cplusplus", "")
        .replace(" // extern \"C\"", "")
        .replace("/**", "/*")
        .replace("LRSEARCH_STATUS_", "LRSEARCH_")
        .replace("LRSEARCH_CLASS_", "LRSEARCH_");
    let items =
        header.split("\n\n").map(|item| item.trim_matches('\n')).filter(|item| !item.is_empty());
    items.map(|item| tidy_comments(&shorten(item)) + "\n").collect::<Vec<_>>().join("\n")
}

/// A handle keeps only the first paragraph of its Rust documentation, and a function names types
/// without `struct`.
fn shorten(item: &str) -> String {
    let Some((comment, code)) = item.rsplit_once("*/") else { return item.to_owned() };
    match comment.split_once("\n *\n") {
        Some((summary, _)) if code.starts_with("\ntypedef struct") => {
            format!("{summary}\n */{code}")
        }
        _ if code.contains("typedef") => item.to_owned(),
        _ => format!("{comment}*/{}", code.replace("struct ", "")),
    }
}

/// Lifts a `# Heading` into a banner, and puts a one-line comment on one line.
fn tidy_comments(item: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for line in item.lines() {
        match (&lines[..], line.trim()) {
            ([opening, heading], "*") if heading.starts_with(" * # ") => {
                let banner = format!("/* {:=<94} */\n", format!("== {} ", &heading[5..]));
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
