//! Reads many files on threads, and adds them in their order.

use std::ops::{ControlFlow, DerefMut};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use super::contents::Contents;
use super::families::check_links;
use super::folders::{Expansion, fasta_beside, telling_folders};
use super::options::ReadOptions;
use super::text::input::with_file;
use crate::error::{Error, Result, Status, error, refuse};
use crate::genome::GenomeSet;
use crate::system::folder::{Target, target};
use crate::system::memory::{TryGrow, collected, try_collected};
use crate::system::text::{listed, text};
use crate::system::threads::{self, lock};

struct Queue<'a, Set> {
    set: &'a mut Set,
    /// By file: what was read, while an earlier file is still being read.
    waiting: Vec<Option<Result<Contents>>>,
    started: usize,
    added: usize,
    /// No more files are started.
    is_closed: bool,
    /// That of the first file that failed, whichever thread was the quickest.
    outcome: Result<()>,
}

impl<Set: DerefMut<Target = GenomeSet>> Queue<'_, Set> {
    fn has_more(&self) -> bool {
        !self.is_closed && self.started < self.waiting.len()
    }

    fn start(&mut self) -> Option<usize> {
        let index = self.has_more().then_some(self.started)?;
        self.started += 1;
        Some(index)
    }

    fn finish(&mut self, index: usize, contents: Result<Contents>) {
        self.is_closed |= contents.is_err();
        self.waiting[index] = Some(contents);
        while self.outcome.is_ok()
            && let Some(contents) = self.waiting.get_mut(self.added).and_then(Option::take)
        {
            self.outcome = contents.and_then(|contents| contents.add_to(self.set));
            self.is_closed |= self.outcome.is_err();
            self.added += 1;
        }
    }
}

/// [`GenomeSet::read_files`]. While `progress` runs, `set` holds whole files and is not borrowed,
/// so a caller from C may look at it.
pub(crate) fn read_files(
    set: impl DerefMut<Target = GenomeSet> + Send,
    paths: &[&Path],
    options: &ReadOptions<'_>,
    mut progress: impl FnMut(u64, u64) -> ControlFlow<()>,
) -> Result<()> {
    let files = Expansion::of(paths, options, &mut progress)?;
    GenomeSet::all_or_nothing(set, |set| {
        let first = set.genomes().len();
        files.warn(set)?;
        add_in_order(set, &files.paths, options, progress)
            .or_else(|error| Err(naming_empty_files(error, &files.paths)?))?;
        files.describe(set, first)?;
        check_links(set, first, options.families)
    })
}

/// A pipeline that fails leaves many empty files, and reading stops at the first.
fn naming_empty_files(error: Error, paths: &[PathBuf]) -> Result<Error> {
    /// More would bury the cause.
    const NAMED: usize = 5;
    let mut empty = Vec::new();
    for path in paths.iter().filter(|_| error.status() == Status::BadInput) {
        if target(path)? == (Target::File { is_empty: true }) {
            empty.try_push(path.display())?;
        }
    }
    Ok(match empty.len() {
        0 | 1 => error,
        count => {
            let (names, more) =
                (listed(empty.iter().take(NAMED)), if count > NAMED { ", ..." } else { "" });
            error!(BadInput, "{error}; {count} files are empty: {names}{more}")
        }
    })
}

/// After an error, `set` holds the files before it.
fn add_in_order(
    set: &mut (impl DerefMut<Target = GenomeSet> + Send),
    paths: &[PathBuf],
    options: &ReadOptions<'_>,
    mut progress: impl FnMut(u64, u64) -> ControlFlow<()>,
) -> Result<()> {
    let folders =
        telling_folders(&try_collected(paths.iter().map(|path| text!("{}", path.display())))?)?;
    let beside = if options.proteins { fasta_beside(paths)? } else { Vec::new() };
    let waiting = collected(paths.iter().map(|_| None))?;
    let queue =
        Mutex::new(Queue { set, waiting, started: 0, added: 0, is_closed: false, outcome: Ok(()) });
    let read_next = || {
        let index = lock(&queue).start()?;
        let folders = folders[index].as_deref().unwrap_or("");
        let beside = beside.get(index).map_or(&[][..], Vec::as_slice);
        let contents =
            with_file(&paths[index], |input| Contents::read(input, folders, beside, options));
        lock(&queue).finish(index, contents);
        Some(())
    };
    let mut report = || {
        // The lock keeps the other threads from changing the set under `progress`.
        let mut queue = lock(&queue);
        if progress(queue.added as u64, paths.len() as u64).is_break() {
            queue.is_closed = true;
            refuse!(Stopped, "reading was cancelled");
        }
        Ok(())
    };
    report()?;
    let help = || {
        while read_next().is_some() {}
        Ok(())
    };
    threads::run(options.threads.min(paths.len()), help, || {
        while read_next().is_some() && lock(&queue).has_more() {
            report()?;
        }
        Ok(())
    })?;
    std::mem::replace(&mut lock(&queue).outcome, Ok(()))?;
    report()
}
