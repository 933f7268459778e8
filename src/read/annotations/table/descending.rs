//! Rows whose start is above their end: genes on the reverse strand, or across a circle's origin.

use crate::error::Result;
use crate::genome::{Extent, Strand};
use crate::read::annotations::collect::{Collector, Entry, Style};
use crate::read::source::{Source, fault, note};
use crate::system::memory::filled;

use super::layout::{Column, Layout};

/// Settles each such entry. Their extents are still as written.
pub(super) fn settle(
    source: &mut Source<'_>,
    collector: &mut Collector,
    layout: &Layout,
) -> Result<()> {
    let descends = |entry: &Entry| entry.extent.start > entry.extent.end;
    let Collector { entries, records, .. } = collector;
    if layout.style == Style::Stored || !entries.iter().any(descends) {
        return Ok(());
    }
    let mut reach = filled(0, records.len())?;
    for entry in entries.iter().filter(|entry| !descends(entry)) {
        reach[entry.record as usize] = entry.extent.end.max(reach[entry.record as usize]);
    }
    // Read backwards, a gene across the origin would cover most of its chromosome.
    let crosses = |&Entry { record, extent: Extent { start, end }, .. }: &Entry| {
        let reach = reach[record as usize];
        records[record as usize].is_circular()
            || (reach > end && start - end > reach.max(start) / 2)
    };
    let may_be_reverse = |entry: &Entry| entry.strand != Some(Strand::Forward);
    // Some programs, such as BUSCO, write every reverse gene from its end to its start.
    let marks_reverse = layout.has(Column::Status)
        || entries.iter().any(|entry| descends(entry) && may_be_reverse(entry) && !crosses(entry));
    let (mut crossing, mut turned) = (None, None);
    for entry in entries.iter_mut().filter(|entry| descends(entry)) {
        let Extent { start, end } = entry.extent;
        if marks_reverse && (may_be_reverse(entry) || layout.has(Column::Status)) {
            entry.extent = Extent { start: end, end: start };
            turned = turned.or(entry.strand.is_none().then_some(entry.line));
            entry.strand.get_or_insert(Strand::Reverse);
        } else if !crosses(entry) {
            return Err(fault!(source, entry.line, "the start, {start}, is after the end, {end}"));
        } else if !records[entry.record as usize].is_circular() {
            crossing.get_or_insert(entry.line);
        }
    }
    if turned.is_some() {
        note!(
            source,
            turned,
            "genes that start after their end were read as reverse, and others as forward"
        )?;
        entries.iter_mut().for_each(|entry| entry.strand = entry.strand.or(Some(Strand::Forward)));
    }
    if crossing.is_some() {
        note!(
            source,
            crossing,
            "this gene was read as lying across the origin; to close the circle, take \
             chromosomes as circular (--circular)"
        )?;
    }
    Ok(())
}
