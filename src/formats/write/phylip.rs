//! A square matrix as PHYLIP reads it.

use std::collections::{HashMap, HashSet};
use std::io::{self, Write};

use crate::compare::Matrix;
use crate::error::error;

/// PHYLIP's own programs take exactly this many bytes as the name.
const NAME_BYTES: usize = 10;

/// Rows are named by [`phylip_names`]. A matrix with a missing entry is refused before anything is
/// written.
pub fn phylip(mut out: impl Write, matrix: &Matrix) -> io::Result<()> {
    for (row, one) in matrix.names().enumerate() {
        if let Some((other, _)) =
            matrix.names().zip(matrix.row(row)).find(|(_, value)| value.is_none())
        {
            return Err(error!(
                NoSharedGenes,
                "PHYLIP has no way to write NA, and {one} and {other} share too few genes to be \
                 compared; leave one out with --genomes"
            )
            .into());
        }
    }
    writeln!(out, "{:5}", matrix.names().len())?;
    let mut digits = itoa::Buffer::new();
    for (row, name) in phylip_names(matrix).into_iter().enumerate() {
        write!(out, "{name:NAME_BYTES$}")?;
        for value in matrix.row(row).flatten() {
            out.write_all(b" ")?;
            out.write_all(digits.format(value).as_bytes())?;
        }
        out.write_all(b"\n")?;
    }
    Ok(())
}

/// Distinct names of at most ten bytes, without the characters that Newick reserves. Names that
/// would be alike end in their row's number, from 1.
pub fn phylip_names(matrix: &Matrix) -> Vec<String> {
    let plain = |letter: char| {
        if letter.is_ascii_alphanumeric() || ".-".contains(letter) { letter } else { '_' }
    };
    let mut names: Vec<String> =
        matrix.names().map(|name| name.chars().take(NAME_BYTES).map(plain).collect()).collect();
    let mut uses = HashMap::<_, usize>::new();
    for name in &names {
        *uses.entry(name.clone()).or_default() += 1;
    }
    let mut taken: HashSet<_> = uses.keys().cloned().collect();
    let rows = names.len();
    for (row, name) in names.iter_mut().enumerate().filter(|(_, name)| uses[*name] > 1) {
        let numbered = (row + 1..).step_by(rows).map(|number| {
            let suffix = format!("_{number}");
            format!("{}{suffix}", &name[..name.len().min(NAME_BYTES.saturating_sub(suffix.len()))])
        });
        *name = { numbered }
            .find(|candidate| taken.insert(candidate.clone()))
            .expect("numbers do not run out");
    }
    names
}
