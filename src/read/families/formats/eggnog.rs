//! eggNOG-mapper's `.emapper.annotations`: a row for each protein, with its orthologous groups at
//! each level of the taxonomy, as in `COG0001@1|root,1MUY5@1224|Proteobacteria`.
//!
//! Each version has those in another column, and some head it wrongly or not at all. So they are
//! found by their form.

use crate::error::{Result, refuse};
use crate::read::families::builder::Builder;
use crate::read::families::table::{Columns, Traits};
use crate::read::text::grid::LEADING_ROWS;
use crate::read::text::input::Input;
use crate::read::text::lines::{Line, lines};
use crate::read::text::values::is_among;

/// The level that holds all life, in eggNOG 4, 5 and 7.
const ROOTS: [&str; 3] = ["NOG", "1", "131567"];

/// Its heading is the last of many comments, and may have been left out.
pub(super) fn is_marked(opening: &str) -> bool {
    let is_heading = |line: Line<'_>| {
        line.fields()
            .nth(1)
            .is_some_and(|second| is_among(second, "seedortholog seedeggnogortholog"))
    };
    let comments = lines(opening).take_while(|line| line.comment().is_some()).count();
    let mut rows = lines(opening).skip(comments.saturating_sub(1)).take(LEADING_ROWS);
    rows.any(|row| is_heading(row) || row.text.contains("@1|root"))
}

pub(super) fn read(input: &mut Input<'_>, builder: &mut Builder) -> Result<Traits> {
    builder.start_column("")?;
    input.for_each_line(|line| {
        let id = line.fields().next().filter(|_| line.comment().is_none());
        let rest = id.and_then(|id| line.text.split_once(id));
        match id.zip(rest.and_then(|(_, rest)| family(rest))) {
            Some((id, family)) => {
                builder.family(family).and_then(|family| builder.add_with_inner_ids(family, id, 0))
            }
            None => Ok(()),
        }
    })?;
    if builder.families() == 0 {
        refuse!(
            BadInput,
            "{}: no row has eggNOG's groups; give the .emapper.annotations",
            input.name()
        );
    }
    Ok(Traits { columns: Columns::Ragged, changed_ids: None })
}

/// The group at the root, since only one level is alike for all genomes. A protein of several
/// domains has several, in any order, and gets the least. Without any, its first group counts.
fn family(row: &str) -> Option<&str> {
    let is_outside = |letter: char| !letter.is_ascii_alphanumeric();
    let groups = memchr::memchr_iter(b'@', row.as_bytes()).filter_map(|at| {
        let group = row[..at].rsplit(['\t', ',', ';', ' ', '"', '@']).next()?;
        let level = row[at + 1..].split(is_outside).next()?;
        (!group.is_empty() && !level.is_empty()).then_some((group, level))
    });
    let at_root = groups.clone().filter(|(_, level)| ROOTS.contains(level));
    at_root.min().or_else(|| groups.clone().next()).map(|(group, _)| group)
}
