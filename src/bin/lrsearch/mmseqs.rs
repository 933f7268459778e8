//! Groups proteins with MMseqs2 (Steinegger and Söding, 2017), which must be on PATH.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{self, Path, PathBuf};
use std::process::Command;

use indicatif::ProgressBar;

use crate::job::Job;

const NOT_FOUND: &str = "\
lrsearch families needs MMseqs2, and there is no mmseqs on PATH. Install it with one of
    apt install mmseqs2
    conda install -c conda-forge -c bioconda mmseqs2
    brew install mmseqs2
or group the proteins with another tool, such as DIAMOND, CD-HIT or OrthoFinder:
    lrsearch genes --format proteins genomes/ > proteins.faa
    diamond cluster -d proteins.faa -o families.tsv --approx-id 30 --member-cover 70 -M 8G
    lrsearch clusters --quorum any --families families.tsv genomes/";

/// The modules of `easy-cluster` that take time. MMseqs2 prints a module's name when it starts it.
const STEPS: [&str; 7] =
    ["createdb", "kmermatcher", "rescorediagonal", "prefilter", "align", "clust", "createtsv"];

/// In percent.
#[derive(Clone, Copy)]
pub struct Thresholds {
    pub identity: f64,
    pub coverage: f64,
}

pub struct Mmseqs(PathBuf);

impl Mmseqs {
    pub fn find() -> io::Result<Self> {
        let found = which::which("mmseqs").map_err(|_| io::Error::other(NOT_FOUND))?;
        path::absolute(found).map(Self)
    }

    /// For each of the sequences, the index of the one that stands for its family.
    pub fn cluster(
        &self,
        sequences: &[&str],
        thresholds: Thresholds,
        threads: usize,
        progress: &ProgressBar,
    ) -> io::Result<Vec<usize>> {
        let job =
            Job::new().map_err(|error| failure("cannot make a scratch folder in TMPDIR", error))?;
        write_fasta(&job.folder().join("proteins.faa"), sequences)
            .map_err(|error| failure("cannot write the proteins in TMPDIR", error))?;
        // It runs in the scratch folder, since its own scripts trip on paths with spaces.
        let mut command = Command::new(&self.0);
        command.args(["easy-cluster", "proteins.faa", "families", "tmp"]);
        command.arg("--min-seq-id").arg((thresholds.identity / 100.0).to_string());
        command.arg("-c").arg((thresholds.coverage / 100.0).to_string());
        command.arg("--threads").arg(threads.max(1).to_string());
        let mut steps = 0;
        let ending = job.run(command, |line| {
            if let Some(step) = STEPS.iter().find(|&&step| line.split(' ').next() == Some(step)) {
                steps += 1;
                progress.set_message(format!("MMseqs2, step {steps}: {step}"));
            }
        });
        let ending =
            ending.map_err(|error| failure(&format!("cannot run {}", self.0.display()), error))?;
        let fault = if ending.status.success() {
            let table = fs::read_to_string(job.folder().join("families_cluster.tsv"));
            match table.ok().and_then(|table| representatives(&table, sequences.len())) {
                Some(found) => return Ok(found),
                None => "ended, but left no table with each protein once".to_owned(),
            }
        } else {
            format!("failed ({})", ending.status)
        };
        Err(io::Error::other(format!("MMseqs2 {fault}{}", ending.last_words())))
    }
}

fn failure(doing: &str, error: io::Error) -> io::Error {
    io::Error::other(format!("{doing}: {error}"))
}

fn write_fasta(path: &Path, sequences: &[&str]) -> io::Result<()> {
    let mut out = BufWriter::new(File::create(path)?);
    sequences
        .iter()
        .enumerate()
        .try_for_each(|(index, each)| writeln!(out, ">p{index}\n{each}"))?;
    out.flush()
}

/// From rows of a representative and a member.
fn representatives(table: &str, count: usize) -> Option<Vec<usize>> {
    let index =
        |id: &str| id.strip_prefix('p')?.parse::<usize>().ok().filter(|&index| index < count);
    let mut found = vec![None::<usize>; count];
    for row in table.lines() {
        let (representative, member) = row.split_once('\t')?;
        if found[index(member)?].replace(index(representative)?).is_some() {
            return None;
        }
    }
    found.into_iter().collect()
}
