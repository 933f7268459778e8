//! How much of `lrsearch families` is its own time, and how much MMseqs2's:
//! `cargo bench --bench families`. One run takes over a minute, so it is no table of `ratios`.

#[path = "../tests/support/mod.rs"]
mod support;

#[cfg(unix)]
fn main() {
    use std::fs;
    use std::process::Command;
    use std::time::Instant;

    use support::data::{installed, real_file};
    use support::programs::{path_with_script, scratch, succeed};

    let (Some(genomes), Some(mmseqs)) = (real_file("proteins/bacteria"), installed("mmseqs"))
    else {
        return;
    };
    let folder = scratch("families-share");
    let stopwatch = r#": >"$FOLDER/start"; "$MMSEQS" "$@" && : >"$FOLDER/end""#;
    let mut command = Command::new(env!("CARGO_BIN_EXE_lrsearch"));
    command.args(["families", "--threads", "1"]).arg(genomes);
    command.env("PATH", path_with_script(&folder, "mmseqs", stopwatch));
    let start = Instant::now();
    let (table, summary) = succeed(command.env("FOLDER", &folder).env("MMSEQS", mmseqs));
    let whole = start.elapsed().as_secs_f64();
    fs::write(folder.join("families.tsv"), table).unwrap();

    let [start, end] = ["start", "end"].map(|mark| folder.join(mark).metadata().unwrap());
    let theirs = end.modified().unwrap().duration_since(start.modified().unwrap()).unwrap();
    let own = whole - theirs.as_secs_f64();
    println!(
        "{summary}\n{whole:.1} s in all; {own:.2} s, or {:.1}%, in lrsearch",
        100.0 * own / whole
    );
}

#[cfg(not(unix))]
fn main() {}
