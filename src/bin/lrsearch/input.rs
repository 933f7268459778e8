//! From the shared options to genomes, and the notes on them.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::thread::available_parallelism;

use clap::Args;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use lrsearch::{Comparison, Format, GenomeSet, Options, Result, Topology, Unshared};

use crate::arguments::one_of;

/// More would bury the summary.
const MOST_WARNINGS: usize = 10;

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub struct Input {
    /// Gene orders, tables or coordinates, gzipped or not; - is standard input
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// The files' format
    #[arg(long, value_name = "FORMAT", default_value = "detect", value_parser = one_of(Format::ALL, Format::name))]
    pub input_format: Format,
    /// Compare only these genomes, in this order; a name's first word is enough if it is unique
    #[arg(long, value_name = "A,B,...")]
    pub genomes: Vec<String>,
    /// Take every chromosome as linear
    #[arg(long, conflicts_with = "circular")]
    pub linear: bool,
    /// Take every chromosome as circular
    #[arg(long)]
    pub circular: bool,
    /// A missing or doubled gene is passed over, ends an interval, or is an error
    #[arg(long, value_name = "RULE", default_value = "ignore", value_parser = one_of(Unshared::ALL, Unshared::name))]
    pub unshared: Unshared,
    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "N")]
    pub threads: Option<usize>,
    /// Print no summary, warnings or progress
    #[arg(long, short)]
    pub quiet: bool,
}

/// Where the positions of a comparison count from.
#[derive(Args, Default)]
#[command(next_help_heading = "Input")]
pub struct Origin {
    /// The genome that results are given along [default: the first]
    #[arg(long, value_name = "NAME")]
    pub reference: Option<String>,
    /// Open circles at this gene, for every class
    #[arg(long, value_name = "GENE")]
    pub anchor: Option<String>,
}

/// Not `eprintln!`, which panics if standard error is closed.
pub fn tell(message: impl Display) {
    let _ = writeln!(io::stderr(), "lrsearch: {message}");
}

impl Input {
    /// Reads the files, and lends them to `work` with the options. If that fails, the warnings of
    /// reading are shown, since they often say why.
    pub fn with_genomes<T>(
        &self,
        origin: &Origin,
        work: impl FnOnce(&GenomeSet, &Options<'_>) -> Result<T>,
    ) -> Result<T> {
        let mut set = GenomeSet::new();
        for file in &self.files {
            match file.to_str() {
                Some("-") => set.read(io::stdin().lock(), "stdin", self.input_format)?,
                _ => set.read_file(file, self.input_format)?,
            }
        }
        let mut genomes = Vec::new();
        for list in &self.genomes {
            // A name may have commas of its own.
            match set.genomes().iter().any(|genome| genome.name() == list) {
                true => genomes.push(&list[..]),
                false => genomes.extend(list.split(',').map(str::trim)),
            }
        }
        let mut options = Options::default();
        options.genomes = &genomes;
        options.reference = origin.reference.as_deref();
        options.topology =
            self.linear.then_some(Topology::Linear).or(self.circular.then_some(Topology::Circular));
        options.anchor = origin.anchor.as_deref();
        options.unshared = self.unshared;
        options.threads =
            self.threads.unwrap_or_else(|| available_parallelism().map_or(1, usize::from));
        work(&set, &options).inspect_err(|_| self.report(set.warnings(), ""))
    }

    pub fn compare(&self, origin: &Origin) -> Result<Comparison> {
        let comparison = self.with_genomes(origin, Comparison::new)?;
        self.report(comparison.warnings(), comparison.summary());
        Ok(comparison)
    }

    pub fn report<'a>(&self, warnings: impl ExactSizeIterator<Item = &'a str>, summary: &str) {
        let more = warnings.len().saturating_sub(MOST_WARNINGS);
        warnings
            .take(MOST_WARNINGS)
            .for_each(|warning| self.note(format_args!("warning: {warning}")));
        if more > 0 {
            self.note(format_args!("warning: and {more} more"));
        }
        summary.lines().for_each(|line| self.note(line));
    }

    pub fn note(&self, message: impl Display) {
        if !self.quiet {
            tell(message);
        }
    }

    pub fn shows_progress(&self) -> bool {
        !self.quiet && io::stderr().is_terminal()
    }

    /// It is drawn only once it advances, and cleared when it is dropped.
    pub fn progress_bar(&self, unit: &'static str) -> ProgressBar {
        let bar =
            if self.shows_progress() { ProgressBar::no_length() } else { ProgressBar::hidden() };
        let style =
            ProgressStyle::with_template("{wide_bar} {human_pos}/{human_len} {msg}, {eta} left");
        bar.with_style(style.expect("the template is valid"))
            .with_message(unit)
            .with_finish(ProgressFinish::AndClear)
    }
}
