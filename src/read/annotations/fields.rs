//! Strands and coordinates, as every format writes them, and rows that end too soon.

use crate::error::{Error, Result, Status, error};
use crate::genome::Strand;
use crate::read::source::{Source, excerpt, fault};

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

/// Also as pandas writes it, `100.0`, and as R does, `1e+05`. It is below 2⁶⁰, so sums cannot overflow.
#[inline]
pub(super) fn whole_number(field: &str) -> Option<u64> {
    let power = || {
        let (digit, zeros) = field.split_once("e+").filter(|(digit, _)| digit.len() == 1)?;
        10u64.checked_pow(zeros.parse().ok()?)?.checked_mul(digit.parse().ok()?)
    };
    let other = || field.strip_suffix(".0").unwrap_or(field).parse().ok().or_else(power);
    digits(field).or_else(|| other().filter(|&number| number < 1 << 60))
}

/// The value of 1 to 18 digits.
#[inline]
pub(super) fn digits(text: &str) -> Option<u64> {
    let append =
        |value, byte: u8| byte.is_ascii_digit().then(|| 10 * value + u64::from(byte - b'0'));
    matches!(text.len(), 1..=18).then(|| text.bytes().try_fold(0, append))?
}

/// For the fault of a last row that has no line ending.
pub(super) fn cut_off(fault: Error) -> Error {
    match fault.status() {
        Status::BadInput => error!(BadInput, "{fault}; the file seems cut off"),
        _ => fault,
    }
}
