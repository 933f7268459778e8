//! Counts and distances for every pair of genomes.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use crate::compare::content::shared::SharedGenes;
use crate::compare::content::{census, losses};
use crate::compare::layout::{Layout, Style};
use crate::compare::plan::Plan;
use crate::compare::why_unrelated;
use crate::error::{Error, Result, error, refuse};
use crate::genome::{Genome, GenomeSet, Options, Selection, Unshared, describe, describe_reading};
use crate::search::{Class, Window};
use crate::system::memory::{TryGrow, collected, zeroed};
use crate::system::text::{Text, text};
use crate::system::threads::{self, lock};

/// Progress is reported, and a cancellation noticed, after pairs with about this many genes.
const GENES_PER_REPORT: usize = 1 << 16;

/// What the entries of a matrix are. N(A, B) is the number of intervals of genomes A and B.
#[repr(C)]
#[non_exhaustive]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    /// N(A, B).
    Count = 0,
    /// N(A, A) + N(B, B) - 2 N(A, B), all on the genes that A and B share. Only for common,
    /// conserved and same-sign intervals.
    Distance = 1,
}

/// A symmetric table with a row and a column for each genome.
pub struct Matrix {
    pub(crate) names: Vec<Text>,
    pub(crate) warnings: Vec<Text>,
    summary: Text,
    /// Row after row. Signed, for the languages that have no unsigned integers; no count nears 2⁶³.
    pub(crate) values: Vec<i64>,
}

impl Matrix {
    /// In `values`, a pair that has no entry.
    pub(crate) const NA: i64 = -1;

    /// Compares each pair of the chosen genomes alone, on the genes that the two share. The earlier
    /// one is the reference.
    ///
    /// `progress` is called now and then on the caller's thread, with the pairs done and their
    /// total. If it breaks, the error's status is [`Stopped`](crate::Status::Stopped).
    pub fn new(
        set: &GenomeSet,
        options: &Options<'_>,
        class: Class,
        measure: Measure,
        mut progress: impl FnMut(u64, u64) -> ControlFlow<()>,
    ) -> Result<Self> {
        if measure == Measure::Distance && !Self::has_distance(class) {
            refuse!(
                BadArgument,
                "{class} intervals give no distance; common, conserved and same-sign do"
            );
        }
        let mut selection = Selection::new(set, options)?;
        if options.unshared == Unshared::Error {
            losses::forbid(&selection, &census::dropped(&selection)?)?;
        }
        let size = selection.genomes.len();
        let mut values = zeroed(size.checked_mul(size).ok_or(Error::OUT_OF_MEMORY)?)?;
        let total = size as u64 * (size as u64 + 1) / 2;
        let job = Job {
            selection: &selection,
            class,
            measure,
            rows: Mutex::new(values.chunks_mut(size).enumerate()),
            done: AtomicU64::new(0),
            stopped: AtomicBool::new(false),
        };
        threads::run(
            options.threads.min(size),
            || job.work(|_| ControlFlow::Continue(())),
            || job.work(|done| progress(done, total)),
        )?;
        if job.stopped.into_inner() || progress(total, total).is_break() {
            return Err(error!(Stopped, "the matrix was cancelled"));
        }
        mirror(&mut values, size);

        if values.contains(&Self::NA)
            && let Some(mistake) = why_unrelated(&selection)?
        {
            selection.warnings.try_push(text!("some pairs share too few genes. {mistake}")?)?;
        }
        let genomes = &selection.genomes;
        let summary = text!("{}{}", describe(genomes), describe_reading(genomes))?;
        let names = collected(selection.genomes.into_iter().map(|genome| genome.name))?;
        Ok(Self { names, warnings: selection.warnings, summary, values })
    }

    /// Whether [`Measure::Distance`] is offered for `class`.
    pub fn has_distance(class: Class) -> bool {
        matches!(class, Class::Common | Class::Conserved | Class::SameSign)
    }

    /// The genomes of the rows, and of the columns.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.names.iter().map(|name| &**name)
    }

    /// The entries of a row. A pair has none if it shares fewer than two genes, or not the anchor.
    ///
    /// # Panics
    /// If there is no such row.
    pub fn row(&self, row: usize) -> impl ExactSizeIterator<Item = Option<u64>> {
        let values = &self.values[row * self.names.len()..][..self.names.len()];
        values.iter().map(|&value| u64::try_from(value).ok())
    }

    /// The warnings of the genome set, then those of choosing genomes.
    pub fn warnings(&self) -> impl ExactSizeIterator<Item = &str> {
        self.warnings.iter().map(|warning| &**warning)
    }

    /// A few lines for people on what was compared.
    pub fn summary(&self) -> &str {
        &self.summary
    }
}

/// Copies the upper triangle to the lower, in tiles that stay in cache.
fn mirror(values: &mut [i64], size: usize) {
    const TILE: usize = 32;
    for first_column in (0..size).step_by(TILE) {
        for row in first_column..size {
            for column in first_column..row.min(first_column + TILE) {
                values[row * size + column] = values[column * size + row];
            }
        }
    }
}

/// The upper triangle, shared out among threads by rows.
struct Job<'a, Rows> {
    selection: &'a Selection,
    class: Class,
    measure: Measure,
    rows: Mutex<Rows>,
    done: AtomicU64,
    stopped: AtomicBool,
}

impl<'a, Rows: Iterator<Item = (usize, &'a mut [i64])>> Job<'_, Rows> {
    fn work(&self, report: impl FnMut(u64) -> ControlFlow<()>) -> Result<()> {
        self.fill_rows(report).inspect_err(|_| self.stopped.store(true, Relaxed))
    }

    fn fill_rows(&self, mut report: impl FnMut(u64) -> ControlFlow<()>) -> Result<()> {
        let genomes = &self.selection.genomes;
        let (mut shared, mut layout) =
            (SharedGenes::new(self.selection.gene_names.len())?, Layout::default());
        let (mut pairs, mut genes) = (0, 0);
        // Not `while let`, which would hold the lock for the whole row.
        for (row, values) in std::iter::from_fn(|| lock(&self.rows).next()) {
            for (other, value) in genomes[row..].iter().zip(&mut values[row..]) {
                *value = self.entry([&genomes[row], other], &mut shared, &mut layout)?;
                (pairs, genes) = (pairs + 1, genes + genomes[row].genes.len() + other.genes.len());
                if genes >= GENES_PER_REPORT {
                    if report(self.done.fetch_add(pairs, Relaxed) + pairs).is_break() {
                        self.stopped.store(true, Relaxed);
                    }
                    if self.stopped.load(Relaxed) {
                        return Ok(());
                    }
                    (pairs, genes) = (0, 0);
                }
            }
        }
        Ok(())
    }

    fn entry(
        &self,
        pair: [&Genome; 2],
        shared: &mut SharedGenes,
        layout: &mut Layout,
    ) -> Result<i64> {
        let rules = self.selection.rules;
        shared.find(&pair, rules.anchor)?;
        if shared.genes().len() < 2 || rules.anchor.is_some_and(|anchor| !shared.holds(anchor)) {
            return Ok(Matrix::NA);
        }
        let style = Style::of(self.class, &pair, rules);
        layout.arrange(&pair, shared, rules, style)?;
        let alone = layout.intervals_within_rows();
        let together = Plan::new(layout, style, 1)?.count(self.class, Window::ALL)?;
        let value = match self.measure {
            Measure::Count => together,
            Measure::Distance => alone - 2 * together,
        };
        Ok(value as i64)
    }
}
