//! Knows a family table that is given as a genome.

use super::layout::{FAMILY_HEADINGS, LEADING_LINES, is_among};
use crate::read::text::lines::{Line, data_lines, lines};

const GENE_HEADINGS: &str = "gene geneid featid protein proteinid locustag member";
const SAMPLED_ROWS: usize = 200;

/// Whether a text is plainly a family table, and so no genome.
pub(in crate::read) fn resembles(opening: &str) -> bool {
    lines(opening).take(LEADING_LINES).any(|line| is_known_heading(line) || is_orthogroup(line))
        || has_representatives(opening)
        || has_a_column_for_each_genome(opening)
}

fn is_known_heading(line: Line<'_>) -> bool {
    // R and pandas leave the cell above their row numbers empty.
    let text = line.text.trim_start_matches(['"', ',', '\t']);
    let mut cells = text.split(['\t', ',', ';']).flat_map(|cell| cell.split("\" \""));
    let [first, second, third] = [(); 3].map(|()| cells.next().unwrap_or(""));
    (is_among(first, "orthogroup hog") && !second.is_empty())
        || is_among(second, "nonuniquegenename")
        || is_among(second, "genefamily") && is_among(first, "allelename")
        || is_among(third, "algconn spingrp")
        || is_among(third, "orthogroup") && is_among(first, GENE_HEADINGS) && cells.next().is_none()
        || (is_among(first, FAMILY_HEADINGS) && is_among(second, GENE_HEADINGS))
}

/// A numbered orthogroup, before a colon or before a cell that lists ids.
fn is_orthogroup(line: Line<'_>) -> bool {
    let Some(number) = line.text.strip_prefix("OG_").or(line.text.strip_prefix("OG0")) else {
        return false;
    };
    let rest = number.trim_start_matches(|letter: char| letter.is_ascii_digit());
    rest.len() < number.len()
        && (rest.starts_with(':') || rest.starts_with('\t') && rest.contains(", "))
}

/// MMseqs2 and PPanGGOLiN name a family after a member, which so stands beside itself.
fn has_representatives(opening: &str) -> bool {
    let (mut heads, mut members, mut family) = (0, 0, "");
    for line in data_lines(opening).take(SAMPLED_ROWS) {
        let mut cells = line.text.split('\t');
        let (Some(first), Some(second), 0..=2) = (cells.next(), cells.next(), cells.count()) else {
            return false;
        };
        heads += usize::from(first == second);
        members += usize::from(std::mem::replace(&mut family, first) == first);
    }
    let rows = data_lines(opening).take(SAMPLED_ROWS).count();
    heads > 0 && members > 0 && heads + members >= rows
}

/// Many rows of ids, where those of a column start alike, and unlike those of the next.
fn has_a_column_for_each_genome(opening: &str) -> bool {
    fn starts(line: Line<'_>) -> impl Iterator<Item = Option<&str>> + Clone {
        line.text.split('\t').map(|id| {
            let is_id =
                id.contains(|letter: char| letter.is_ascii_digit()) && !id.contains([' ', ',']);
            id.get(..2).filter(|start| is_id && start.starts_with(char::is_alphabetic))
        })
    }
    let mut rows = data_lines(opening).skip(1).take(SAMPLED_ROWS);
    let Some(first) = rows.next().map(starts) else { return false };
    first.clone().all(|start| start.is_some())
        && first.clone().count() > 1
        && first.clone().zip(first.clone().skip(1)).all(|(one, next)| one != next)
        && rows.filter(|&line| starts(line).eq(first.clone())).count() >= SAMPLED_ROWS / 4
}
