//! The `lrsearch` command: a thin front on the library.

mod arguments;
mod clusters;
mod families;
mod genes;
mod input;
mod job;
mod mmseqs;
mod usage;

use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::process::ExitCode;

use clap::Parser;
use lrsearch::write::{self, Details};
use lrsearch::{Class, Matrix, Measure};

use crate::arguments::{Arguments, Command};
use crate::input::tell;
use crate::usage::{Output, bad_usage, moving};

/// A listing moves its progress bar once in this many intervals.
const INTERVALS_PER_TICK: u64 = 1 << 20;

fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let outcome = match &command {
        Command::Clusters(arguments) => arguments.run(&mut out),
        Command::Families(arguments) => arguments.run(&mut out),
        Command::Genes(arguments) => arguments.run(&mut out),
        Command::Find(arguments) => find(&mut out, arguments),
        Command::Count(arguments) => count(&mut out, arguments),
        Command::Tree(arguments) => tree(&mut out, arguments),
        Command::Matrix(arguments) => matrix(&mut out, arguments),
    };
    match outcome.and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            let is_own = matches!(error.kind(), ErrorKind::Other | ErrorKind::OutOfMemory);
            let doing = if is_own { "" } else { "cannot write the result: " };
            tell(format_args!("error: {doing}{error}"));
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn find(out: impl Write, arguments: &arguments::Find) -> io::Result<()> {
    let arguments::Find { class, sizes, genes, locate, format, input, origin } = arguments;
    if *genes && *format == Output::Bed {
        bad_usage("BED has no column for --genes");
    }
    let window = sizes.window();
    let comparison = input.compare(origin)?;
    let bar = input.progress_bar("intervals");
    // Rows that scroll past are their own sign of progress, and BED lists all before it writes any.
    let shows_bar = input.shows_progress() && !io::stdout().is_terminal() && *format != Output::Bed;
    let total = if shows_bar { comparison.count(*class, window)? } else { 0 };
    let intervals = comparison.intervals(*class, window)?.zip(1u64..).map(|(interval, done)| {
        if shows_bar && done.is_multiple_of(INTERVALS_PER_TICK) {
            bar.set_length(total);
            bar.set_position(done);
        }
        interval
    });
    if *format == Output::Bed {
        return write::bed(out, &comparison, intervals, *locate);
    }
    let mut details = Details::default();
    (details.genes, details.locate) = (*genes, *locate);
    write::intervals(out, format.syntax(), &comparison, intervals, details)
}

fn count(out: impl Write, arguments: &arguments::Count) -> io::Result<()> {
    let window = arguments.sizes.window();
    let comparison = arguments.input.compare(&arguments.origin)?;
    let classes = if arguments.class.is_empty() { Class::ALL } else { &arguments.class };
    let counts = classes.iter().map(|&class| Ok((class, comparison.count(class, window)?)));
    write::counts(out, arguments.format.syntax(), &counts.collect::<lrsearch::Result<Vec<_>>>()?)
}

fn tree(out: impl Write, arguments: &arguments::Tree) -> io::Result<()> {
    let comparison = arguments.input.compare(&arguments.origin)?;
    match arguments.format {
        Output::Newick => write::newick(out, &comparison),
        Output::Svg => write::svg(out, &comparison),
        format => write::tree(out, format.syntax(), &comparison),
    }
}

fn matrix(out: impl Write, arguments: &arguments::Matrix) -> io::Result<()> {
    let &arguments::Matrix { class, distance, format, ref input, ref origin } = arguments;
    if distance && !Matrix::has_distance(class) {
        bad_usage("--distance needs the class common, conserved or same-sign");
    }
    let measure = if distance { Measure::Distance } else { Measure::Count };
    let matrix = input.with_genomes(origin, |set, options| {
        Matrix::new(set, options, class, measure, moving(input.progress_bar("pairs")))
    })?;
    input.report(matrix.warnings(), matrix.summary());
    if format != Output::Phylip {
        return write::matrix(out, format.syntax(), &matrix);
    }
    write::phylip(out, &matrix)?;
    if !distance {
        input.note("warning: these are counts, and tree programs expect --distance");
    }
    for (name, short) in
        matrix.names().zip(write::phylip_names(&matrix)).filter(|(name, short)| name != short)
    {
        input.note(format_args!("{short} stands for {name}"));
    }
    Ok(())
}
