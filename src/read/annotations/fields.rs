//! Strands and coordinates, as every format writes them, and rows that end too soon.

use crate::error::{Error, Result, Status, error};
use crate::genome::Strand;
use crate::read::source::{Source, excerpt, fault};
use crate::read::text::values::whole_number;

pub(super) fn strand(field: &str) -> Option<Strand> {
    match field {
        "+" => Some(Strand::Forward),
        "-" => Some(Strand::Reverse),
        _ => None,
    }
}

/// `what` names the field in a message.
#[inline]
pub(super) fn coordinate(source: &Source<'_>, line: usize, what: &str, field: &str) -> Result<u64> {
    whole_number(field)
        .ok_or_else(|| fault!(source, line, "the {what} {} is not a whole number", excerpt(field)))
}

/// For the fault of a last row that has no line ending.
pub(super) fn cut_off(fault: Error) -> Error {
    match fault.status() {
        Status::BadInput => error!(BadInput, "{fault}; the file seems cut off"),
        _ => fault,
    }
}
