//! From the shared options to genomes, and the notes on them.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::thread::available_parallelism;
use std::time::Duration;

use clap::Args;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use lrsearch::write::Inventory;
use lrsearch::{
    Comparison, Families, FamilyFormat, Format, GenomePer, GenomeSet, Naming, Options, ReadOptions,
    Result, Topology, Unshared,
};

use crate::usage::one_of;

/// More would bury the summary.
const MOST_WARNINGS: usize = 10;

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub struct Input {
    /// Annotations, gene orders or tables, gzipped or not, or folders of them; - is standard input
    #[arg(required_unless_present = "files_from", value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Read the files that this one lists too, one a line
    #[arg(long, value_name = "LIST")]
    pub files_from: Option<PathBuf>,
    /// The files' format
    #[arg(long, value_name = "FORMAT", default_value = "detect", value_parser = one_of(Format::ALL, Format::name))]
    pub input_format: Format,
    /// Compare genes by the families of this table: OrthoFinder's, Roary's, Panaroo's, MMseqs2's and others
    #[arg(long, value_name = "FILE")]
    pub families: Option<PathBuf>,
    /// That table's format
    #[arg(long, value_name = "FORMAT", default_value = "detect", requires = "families", value_parser = one_of(FamilyFormat::ALL, FamilyFormat::name))]
    pub family_format: FamilyFormat,
    /// The columns of a table with one gene a row: genome, chromosome, gene, start, end, strand, or - to skip one
    #[arg(long, value_name = "A,B,...", allow_hyphen_values = true)]
    pub columns: Option<String>,
    /// Name each gene by this attribute or qualifier of its annotation, such as phrog or locus_tag
    #[arg(long, value_name = "KEY")]
    pub gene_attribute: Option<String>,
    /// In gene orders, each line is a chromosome
    #[arg(long)]
    pub chromosome_per_line: bool,
    /// Whether a file is one genome, or each of its records is
    #[arg(long, value_name = "UNIT", default_value = "detect", value_parser = one_of(GenomePer::ALL, GenomePer::name))]
    pub genome_per: GenomePer,
    /// Give organelle genes standard names, such as cox1 for COI, in any input or in none
    #[arg(long, value_name = "RULE", default_value = "detect", value_parser = one_of(Naming::ALL, Naming::name))]
    pub names: Naming,
    /// Compare only these genomes, in this order; a name's first word is enough if it is unique
    #[arg(long, value_name = "A,B,...")]
    pub genomes: Vec<String>,
    /// Take every chromosome as linear
    #[arg(long, conflicts_with = "circular")]
    pub linear: bool,
    /// Take every chromosome as circular
    #[arg(long)]
    pub circular: bool,
    /// A missing or doubled gene is passed over, ends an interval, or is an error [default: ignore]
    #[arg(long, value_name = "RULE", value_parser = one_of(Unshared::ALL, Unshared::name))]
    pub unshared: Option<Unshared>,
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

pub fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// One a line, in UTF-8, or in the UTF-16 that PowerShell writes. Spaces around a path are dropped,
/// unless a file has them.
fn listed_paths(list: &Path) -> io::Result<Vec<PathBuf>> {
    let mut bytes = Vec::new();
    if is_stdin(list) {
        io::stdin().read_to_end(&mut bytes)?
    } else {
        File::open(list)?.read_to_end(&mut bytes)?
    };
    let text = match bytes.strip_prefix(b"\xff\xfe") {
        Some(utf16) => {
            let units = utf16.as_chunks().0.iter().map(|&unit| u16::from_le_bytes(unit));
            String::from_utf16(&units.collect::<Vec<_>>()).ok()
        }
        None => String::from_utf8(bytes).ok(),
    };
    let text = text.ok_or_else(|| io::Error::other("it is not a list of paths in UTF-8"))?;
    let paths = text
        .trim_start_matches('\u{feff}')
        .lines()
        .filter(|line| !line.trim().is_empty())
        .map(|line| PathBuf::from(if Path::new(line).exists() { line } else { line.trim() }));
    Some(paths.collect::<Vec<_>>())
        .filter(|paths| !paths.is_empty())
        .ok_or_else(|| io::Error::other("it lists no file"))
}

impl Input {
    /// Reads the files, and lends them to `work` with the options. If that fails, the warnings of
    /// reading are shown, since they often say why.
    pub fn with_genomes<T>(
        &self,
        origin: &Origin,
        work: impl FnOnce(&GenomeSet, &Options<'_>) -> Result<T>,
    ) -> Result<T> {
        self.lend(&self.read(false)?, origin, work)
    }

    /// The chosen genomes, with their notes shown.
    pub fn inventory(&self, with_proteins: bool) -> Result<Inventory> {
        let inventory =
            self.lend(&self.read(with_proteins)?, &Origin::default(), Inventory::new)?;
        self.report(inventory.warnings(), inventory.summary());
        Ok(inventory)
    }

    fn lend<T>(
        &self,
        set: &GenomeSet,
        origin: &Origin,
        work: impl FnOnce(&GenomeSet, &Options<'_>) -> Result<T>,
    ) -> Result<T> {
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
        options.unshared = self.unshared.unwrap_or_default();
        options.threads = self.threads();
        work(set, &options).inspect_err(|_| self.report(set.warnings(), ""))
    }

    pub fn threads(&self) -> usize {
        self.threads.unwrap_or_else(|| available_parallelism().map_or(1, usize::from))
    }

    fn read(&self, with_proteins: bool) -> Result<GenomeSet> {
        let mut files = self.files.clone();
        if let Some(list) = &self.files_from {
            files.extend(listed_paths(list).unwrap_or_else(|error| {
                tell(format_args!("error: {}: {error}", list.display()));
                std::process::exit(1)
            }));
        }
        let families = self.families.as_deref().map(|path| match is_stdin(path) {
            true => Families::read_as(io::stdin().lock(), "stdin", self.family_format),
            false => Families::read_file_as(path, self.family_format),
        });
        let families = families.transpose()?;
        let mut options = ReadOptions::default();
        options.families = families.as_ref();
        options.format = self.input_format;
        options.columns = self.columns.as_deref();
        options.gene_attribute = self.gene_attribute.as_deref();
        options.chromosome_per_line = self.chromosome_per_line;
        options.genome_per = self.genome_per;
        options.names = self.names;
        options.proteins = with_proteins;
        options.threads = self.threads();

        let (mut set, bar) = (GenomeSet::new(), self.progress_bar("files"));
        for run in files.chunk_by(|one, next| !is_stdin(one) && !is_stdin(next)) {
            if is_stdin(&run[0]) {
                set.read_with(io::stdin().lock(), "stdin", &options)?;
                continue;
            }
            set.read_files(run, &options, |done, total| {
                if total > 1 {
                    bar.set_length(total);
                    bar.set_position(done);
                }
                ControlFlow::Continue(())
            })?;
        }
        Ok(set)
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

    /// For work whose length is not known.
    pub fn spinner(&self) -> ProgressBar {
        self.ticking_bar("{spinner} {msg} ({elapsed})")
    }

    /// For work whose parts take very unequal times, so that the time left cannot be told.
    pub fn share_bar(&self) -> ProgressBar {
        self.ticking_bar("{wide_bar} {percent:>3}% after {elapsed_precise}")
    }

    /// For like things, whose pace tells the time left. It is drawn only once it advances.
    pub fn progress_bar(&self, unit: &'static str) -> ProgressBar {
        self.bar("{wide_bar} {human_pos}/{human_len} {msg}, {eta} left").with_message(unit)
    }

    /// Its clock runs even while the work reports nothing.
    fn ticking_bar(&self, template: &str) -> ProgressBar {
        let bar = self.bar(template);
        if self.shows_progress() {
            bar.enable_steady_tick(Duration::from_millis(200));
        }
        bar
    }

    /// It is cleared when it is dropped.
    fn bar(&self, template: &str) -> ProgressBar {
        let bar =
            if self.shows_progress() { ProgressBar::no_length() } else { ProgressBar::hidden() };
        bar.with_style(ProgressStyle::with_template(template).expect("the template is valid"))
            .with_finish(ProgressFinish::AndClear)
    }
}
