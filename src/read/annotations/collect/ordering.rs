//! Puts a file's records and genes in order.

use std::cmp::Ordering;

use super::entries::{Collector, Entry, Style};
use crate::error::Result;
use crate::system::memory::{collected, filled};
use crate::system::sort::sort_by;

impl Collector {
    /// Sorts by genome, by record, and then by position. Tables may list their rows in any order,
    /// so there names decide what positions do not.
    pub(super) fn sort(&mut self) -> Result<()> {
        let Self { words, records, entries, style, .. } = self;
        let by_name = matches!(style, Style::Blocks | Style::Bed | Style::Table);
        let mut order = collected(0..records.len())?;
        sort_by(&mut order, |&one, &other| {
            let name = |record: usize| natural(words.get(records[record].name));
            let names = if by_name { name(one).cmp(&name(other)) } else { Ordering::Equal };
            records[one].genome.cmp(&records[other].genome).then(names).then(one.cmp(&other))
        })?;
        group_by_record(entries, &order)?;

        // A gene across the origin ends after any other.
        let end = |Entry { extent, .. }: &Entry| (extent.end < extent.start, extent.end);
        let name = |entry: &Entry| words.get(entry.name);
        let compare = |one: &Entry, other: &Entry| {
            let rest = || match style {
                _ if !one.is_placed || !other.is_placed => one.is_placed.cmp(&other.is_placed),
                Style::Stored => Ordering::Equal,
                Style::Annotation => end(one).cmp(&end(other)),
                _ => (end(one), name(one)).cmp(&(end(other), name(other))),
            };
            one.extent
                .start
                .cmp(&other.extent.start)
                .then_with(rest)
                .then(one.line.cmp(&other.line))
        };
        let mut rest = &mut entries[..];
        while let Some(&Entry { record, .. }) = rest.first() {
            let own;
            (own, rest) = rest.split_at_mut(leading(rest, |entry| entry.record == record));
            own.sort_unstable_by(compare);
        }
        Ok(())
    }
}

/// How many of some sorted entries, from the first, are of one record or genome. Entries are large,
/// so this reads few of them.
pub(super) fn leading(entries: &[Entry], belongs: impl Fn(&Entry) -> bool) -> usize {
    let mut end = 1;
    while entries.get(end).is_some_and(&belongs) {
        end *= 2;
    }
    entries[..end.min(entries.len())].partition_point(belongs)
}

/// Brings the entries into the order of their records, and keeps that within each. They are mostly sorted
/// there already, which a sort of all together would not notice.
fn group_by_record(entries: &mut [Entry], order: &[usize]) -> Result<()> {
    // By entry: its record, and then where it goes. By record: the number of its entries, and then
    // where its next one goes.
    let mut targets = collected(entries.iter().map(|entry| entry.record as usize))?;
    let (mut next, mut start) = (filled(0, order.len())?, 0);
    targets.iter().for_each(|&record| next[record] += 1);
    for &record in order {
        (next[record], start) = (start, start + next[record]);
    }
    for target in &mut targets {
        next[*target] += 1;
        *target = next[*target] - 1;
    }
    for index in 0..entries.len() {
        while targets[index] != index {
            let target = targets[index];
            entries.swap(index, target);
            targets.swap(index, target);
        }
    }
    Ok(())
}

/// Puts chr2 before chr10.
fn natural(name: &str) -> (&str, usize, &str) {
    (name.trim_end_matches(|letter: char| letter.is_ascii_digit()), name.len(), name)
}
