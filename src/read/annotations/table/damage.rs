//! Rows that cannot be read. A few are skipped, and more fail the file.

use crate::error::{Error, Result, Status};
use crate::read::source::{Source, note};
use crate::system::text::{counted, listed};

/// So many sound rows make up for a damaged one.
const ROWS_FOR_EACH: usize = 20;

/// With so many damaged rows, and too few sound ones, the rest of the file is not read.
const PATIENCE: usize = 1000;

#[derive(Default)]
pub(super) struct Damage {
    pub(super) sound_rows: usize,
    rows: usize,
    first: Option<Error>,
    /// Those of the first rows.
    lines: [usize; 20],
}

impl Damage {
    pub(super) fn add(&mut self, line: usize, error: Error) -> Result<()> {
        if error.status() != Status::BadInput {
            return Err(error);
        }
        if let Some(slot) = self.lines.get_mut(self.rows) {
            *slot = line;
        }
        self.rows += 1;
        self.first.get_or_insert(error);
        if self.rows >= PATIENCE { self.check() } else { Ok(()) }
    }

    fn check(&mut self) -> Result<()> {
        self.first.take_if(|_| self.rows * ROWS_FOR_EACH > self.sound_rows).map_or(Ok(()), Err)
    }

    pub(super) fn report(mut self, source: &mut Source<'_>) -> Result<()> {
        self.check()?;
        let Some(first) = &self.first else { return Ok(()) };
        let lines = &self.lines[..self.rows.min(self.lines.len())];
        let cause = first.message().trim_start_matches(source.name).trim_start_matches(", ");
        note!(
            source,
            None,
            "skipped {}, at line{} {}{} ({cause})",
            counted(self.rows, "damaged row"),
            if self.rows > 1 { "s" } else { "" },
            listed(lines.iter()),
            if lines.len() < self.rows { " and later" } else { "" }
        )
    }
}
