//! Puts a file's records and genes in order.

use std::cmp::Ordering;

use super::entries::{Collector, Entry, Style};
use crate::error::Result;
use crate::system::memory::{collected, filled};

impl Collector {
    /// Sorts by genome, by record, and then by position. Tables may list their rows in any order,
    /// so there names decide what positions do not.
    pub(super) fn sort(&mut self) -> Result<()> {
        let Self { words, records, entries, style, .. } = self;
        let by_name = matches!(style, Style::Blocks | Style::Bed | Style::Table);
        let mut order = collected(0..records.len())?;
        order.sort_unstable_by(|&one, &other| {
            let name = |record: usize| natural(words.get(records[record].name));
            let names = if by_name { name(one).cmp(&name(other)) } else { Ordering::Equal };
            records[one].genome.cmp(&records[other].genome).then(names).then(one.cmp(&other))
        });
        let mut ranks = filled(0u32, records.len())?;
        order.into_iter().zip(0..).for_each(|(record, rank)| ranks[record] = rank);

        let position = |entry: &Entry| (ranks[entry.record as usize], entry.extent.start);
        // A gene across the origin ends after any other.
        let end = |Entry { extent, .. }: &Entry| (extent.end < extent.start, extent.end);
        let name = |entry: &Entry| words.get(entry.name);
        entries.sort_unstable_by(|one, other| {
            let rest = || match style {
                _ if !one.is_placed || !other.is_placed => one.is_placed.cmp(&other.is_placed),
                Style::Stored => Ordering::Equal,
                Style::Annotation => end(one).cmp(&end(other)),
                _ => (end(one), name(one)).cmp(&(end(other), name(other))),
            };
            position(one).cmp(&position(other)).then_with(rest).then(one.line.cmp(&other.line))
        });
        Ok(())
    }
}

/// Puts chr2 before chr10.
fn natural(name: &str) -> (&str, usize, &str) {
    (name.trim_end_matches(|letter: char| letter.is_ascii_digit()), name.len(), name)
}
