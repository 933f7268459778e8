//! From the shared options to genomes, and the notes on them.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::thread::available_parallelism;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use lrsearch::{Comparison, GenomeSet, Options, Result, Topology};

use crate::arguments::Input;

/// More would bury the summary.
const MOST_WARNINGS: usize = 10;

/// Not `eprintln!`, which panics if standard error is closed.
pub fn tell(message: impl Display) {
    let _ = writeln!(io::stderr(), "lrsearch: {message}");
}

impl Input {
    /// Reads the files, and lends them to `work` with the options. If that fails, the warnings of
    /// reading are shown, since they often say why.
    pub fn with_genomes<T>(
        &self,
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
        options.reference = self.reference.as_deref();
        options.topology =
            self.linear.then_some(Topology::Linear).or(self.circular.then_some(Topology::Circular));
        options.anchor = self.anchor.as_deref();
        options.unshared = self.unshared;
        options.threads =
            self.threads.unwrap_or_else(|| available_parallelism().map_or(1, usize::from));
        work(&set, &options).inspect_err(|_| self.report(set.warnings(), ""))
    }

    pub fn compare(&self) -> Result<Comparison> {
        let comparison = self.with_genomes(Comparison::new)?;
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
