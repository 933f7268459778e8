//! The matrix as callers see it.

use std::ops::ControlFlow;

use super::copies::Copies;
use super::entry::{Measure, Plan};
use super::job;
use crate::error::{Error, Result, refuse};
use crate::genome::{GenomeSet, Options, Selection, describe, describe_reading};
use crate::intervals::content::diagnosis::why_unrelated;
use crate::permutation::Class;
use crate::system::buffer::Buffer;
use crate::system::memory::collected;
use crate::system::text::{Text, text};

/// A symmetric table with a row and a column for each genome.
pub struct Matrix {
    pub(crate) names: Vec<Text>,
    pub(crate) warnings: Vec<Text>,
    summary: Text,
    /// Row after row. Signed, for the languages that have no unsigned integers; no count nears 2⁶³.
    pub(crate) values: Buffer<i64>,
}

impl Matrix {
    /// In `values`, a pair that has no entry.
    pub(crate) const NA: i64 = job::NA;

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
        progress: impl FnMut(u64, u64) -> ControlFlow<()>,
    ) -> Result<Self> {
        if measure == Measure::Distance && !Self::has_distance(class) {
            refuse!(
                BadArgument,
                "{class} intervals give no distance; common, conserved and same-sign do"
            );
        }
        let selection = Selection::new(set, options)?;
        let copies = Copies::new(&selection.genomes)?;
        let plan = Plan::new(&selection, &copies, class, measure)?;
        let size = selection.genomes.len();
        let mut values = Buffer::zeroed(size.checked_mul(size).ok_or(Error::OUT_OF_MEMORY)?)?;
        job::fill(&mut values, &plan, &copies, options.threads, progress)?;

        let genomes = &selection.genomes;
        let mut summary = text!("{}{}", describe(genomes), describe_reading(genomes))?;
        if values.contains(&Self::NA)
            && let Some(mistake) = why_unrelated(&selection)?
        {
            summary = text!("{summary}\nsome pairs share too few genes. {mistake}")?;
        }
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
