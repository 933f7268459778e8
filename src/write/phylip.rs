//! A square matrix as PHYLIP reads it.

use std::fmt::{self, Write as _};
use std::io::{self, Write};

use crate::error::{Result, refuse};
use crate::genome::Names;
use crate::intervals::Matrix;
use crate::system::memory::{TryGrow, try_collected};
use crate::system::text::{Text, text};

/// PHYLIP's own programs take exactly this many bytes as the name.
const NAME_BYTES: usize = 10;

/// Rows are named by [`phylip_names`]. A matrix with a missing entry is refused before anything is
/// written.
pub fn phylip(mut out: impl Write, matrix: &Matrix) -> io::Result<()> {
    check_for_phylip(matrix)?;
    writeln!(out, "{:5}", matrix.names().len())?;
    let mut digits = itoa::Buffer::new();
    for (row, name) in short_names(matrix)?.into_iter().enumerate() {
        write!(out, "{name:NAME_BYTES$}")?;
        for value in matrix.row(row).flatten() {
            out.write_all(b" ")?;
            out.write_all(digits.format(value).as_bytes())?;
        }
        out.write_all(b"\n")?;
    }
    Ok(())
}

pub(crate) fn check_for_phylip(matrix: &Matrix) -> Result<()> {
    for (row, one) in matrix.names().enumerate() {
        if let Some((other, _)) =
            matrix.names().zip(matrix.row(row)).find(|(_, value)| value.is_none())
        {
            refuse!(
                NoSharedGenes,
                "PHYLIP has no way to write NA, and {one} and {other} share too few genes to be \
                 compared; leave one out of the chosen genomes (--genomes)"
            );
        }
    }
    Ok(())
}

/// Distinct names of at most ten bytes, without the characters that Newick reserves. Names that
/// would be alike end in their row's number, from 1.
///
/// # Panics
/// If memory runs out.
pub fn phylip_names(matrix: &Matrix) -> Vec<String> {
    short_names(matrix).expect("there is memory").iter().map(Text::to_string).collect()
}

fn short_names(matrix: &Matrix) -> Result<Vec<Text>> {
    let plain = |letter: char| {
        if letter.is_ascii_alphanumeric() || ".-".contains(letter) { letter } else { '_' }
    };
    let shortened = |name: &str| {
        text!(
            "{}",
            fmt::from_fn(|out| name
                .chars()
                .take(NAME_BYTES)
                .try_for_each(|letter| out.write_char(plain(letter))))
        )
    };
    let mut names = try_collected(matrix.names().map(shortened))?;
    let (mut taken, mut is_shared) = (Names::default(), Vec::new());
    for name in &names {
        match is_shared.get_mut(taken.intern(name)? as usize) {
            Some(is_shared) => *is_shared = true,
            None => is_shared.try_push(false)?,
        }
    }
    let rows = names.len();
    for (row, name) in names.iter_mut().enumerate() {
        if !is_shared[taken.intern(name)? as usize] {
            continue;
        }
        for number in (row + 1..).step_by(rows) {
            let suffix = text!("_{number}")?;
            let numbered = text!(
                "{}{suffix}",
                &name[..name.len().min(NAME_BYTES.saturating_sub(suffix.len()))]
            )?;
            if taken.find(&numbered).is_none() {
                taken.intern(&numbered)?;
                *name = numbered;
                break;
            }
        }
    }
    Ok(names)
}
